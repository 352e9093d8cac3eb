import type { SourceText } from "../../../dsl/diagnostics.js";
import { formatBytes } from "../../../runtime/memory.js";
import { formatCount, formatSizes } from "../figures.js";
import type { Drawing, ProductReport, SymbolicReport } from "../report.js";
import { figuresOf } from "../text.js";
import { drawSource } from "./excerpt.js";
import { html, type Markup, panel } from "./markup.js";
import { drawMemory } from "./memory.js";
import { drawNetwork } from "./network.js";
import { drawTree } from "./tree.js";

/** Of more sliced indices only the number is given. */
const MOST_LISTED = 6;

/** `measured` are more pairs of a label and a figure. */
export function drawProduct(
  report: ProductReport,
  drawing: Drawing,
  sources: readonly SourceText[],
  measured: readonly (readonly string[])[],
): Markup {
  const { symbolic, totals } = report;
  const sizes = symbolic && `at ${formatSizes(symbolic.sizes)}`;
  const hasArrows = drawing.tensors.some(({ legs }) => legs.some(({ direction }) => direction !== "none"));
  const legend = [hasArrows && "arrows leave kets", drawing.sliced.length > 0 && "dashed legs are sliced"].filter(
    Boolean,
  );
  const cuts = drawing.sliced.length;
  const figures = [...figuresOf(report), ...measured].flatMap(([label, value]) => {
    if (label !== "sliced" || (cuts > 0 && cuts <= MOST_LISTED)) return [[label, value]];
    return cuts > 0 ? [[label, `${cuts} indices: ${formatCount(totals?.slices ?? 1)} slices`]] : [];
  });
  return html`${drawSource(drawing, sources)}
<dl>${figures.map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>
<div class="panels">${panel("Network", drawNetwork(drawing, totals !== undefined), legend.join("; "))}${panel("Contraction tree", drawTree(drawing), "larger dots cost more")}</div>
${panel("Steps", drawSteps(report, drawing), "select one to see its tensors")}
${panel("Live memory", drawMemory(drawing), sizes)}
${symbolic && drawCandidates(symbolic)}`;
}

function drawSteps({ steps }: ProductReport, drawing: Drawing): Markup {
  const [isSliced, isSigned] = [steps.some(({ runs }) => runs > 1), steps.some(({ sign }) => sign)];
  const rows = steps.map(
    ({ equation, sign, runs, multiplyAdds, bytes }, step) =>
      html`<tr class="step" data-step="${step}" data-operands="${drawing.steps[step].operands.join(" ")}" tabindex="${step === 0 ? 0 : -1}"><td class="code">${equation}</td>${isSigned && html`<td class="code sign">${sign}</td>`}${isSliced && html`<td class="number">${formatCount(runs)}</td>`}<td class="number">${typeof multiplyAdds === "number" ? formatCount(multiplyAdds) : multiplyAdds}</td><td class="number">${typeof bytes === "number" ? formatBytes(bytes) : `${bytes} B`}</td><td class="kernel">${drawing.steps[step].kernel}</td></tr>`,
  );
  return html`<div class="scrolls"><table data-inputs="${drawing.tensors.length}"><thead><tr><th>step</th>${isSigned && html`<th>sign</th>`}${isSliced && html`<th class="number">runs</th>`}<th class="number">multiply-adds</th><th class="number">result</th><th>kernel</th></tr></thead><tbody>${rows}</tbody></table></div>`;
}

function drawCandidates({ candidates = [] }: SymbolicReport): Markup | false {
  const rows = candidates.map(
    ({ order, cost, chosen, winsAt }) =>
      winsAt &&
      html`<tr><td class="code">${order}${chosen && html` <b>shown</b>`}</td><td>${cost}</td><td>${formatSizes(winsAt)}</td></tr>`,
  );
  const table = html`<div class="scrolls"><table><thead><tr><th>order</th><th>cost</th><th>quickest at</th></tr></thead><tbody>${rows}</tbody></table></div>`;
  return candidates.length > 1 && panel("Orders", table, `the quickest of ${candidates.length} is chosen at run time`);
}
