/** A report as one page that loads nothing else. */
import type { SourceText } from "../../../dsl/diagnostics.js";
import { formatCount, formatDuration, formatMonomial } from "../figures.js";
import { placeOf } from "../profile.js";
import type { ProductReport, ProgramReport } from "../report.js";
import { formatGrowth, notesOn } from "../text.js";
import { type Content, html, Markup, shortened } from "./markup.js";
import { drawProduct } from "./product.js";
import { drawRun, type RunReport } from "./run.js";
import { interact } from "./script.js";
import { STYLE } from "./style.js";

export interface PageContents {
  /** The base name of the file, or an equation. */
  readonly title: string;
  /** Made with `draws`. */
  readonly report: ProgramReport;
  /** The file that was built, and then its imports. */
  readonly sources: readonly SourceText[];
  readonly run?: RunReport;
}

interface Sheet {
  readonly name: string;
  readonly place?: string;
  readonly figure?: string;
  readonly body: Content;
  /** The page opens on the sheet with the most. */
  readonly weight: number;
}

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

export function renderPage(contents: PageContents): string {
  const { title, report, run } = contents;
  const products = report.products.flatMap((product) => productSheet(product, contents));
  const sheets: Sheet[] = [
    ...(run ? [{ name: "The run", body: drawRun(run), weight: Infinity }] : []),
    ...(run?.profile ? products.toSorted((a, b) => b.weight - a.weight) : products),
    ...(report.factorisations.length > 0 ? [factorisationSheet(contents)] : []),
  ];
  const opening = sheets.reduce((best, { weight }, k) => (weight > sheets[best].weight ? k : best), 0);
  const links = sheets.map(
    ({ name, place, figure }, k) =>
      html`<button type="button" aria-current="${String(k === opening)}"><code>${name}</code><small><span>${place}</span><span>${figure}</span></small></button>`,
  );
  const sections = sheets.map(
    ({ name, place, body }, k) =>
      html`<section${k !== opening && html` hidden`}><h2>${place ?? name}</h2>${body}</section>`,
  );
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="content-security-policy" content="${POLICY}">
<title>${shortened(title, 100)} · Wick</title>
<style>${new Markup(STYLE)}</style>
<header><h1>${shortened(title, 100)}</h1>${!run && report.growth && html`<p>${formatGrowth(report.growth)}</p>`}</header>
<div class="sheets">
${sheets.length > 1 && html`<nav aria-label="Products">${links}</nav>`}
<main>${sections}${sheets.length === 0 && html`<p>No exported function's result depends on a product of known shape.</p>`}
<footer>${notesOn(report.products).map((note) => html`<p>${note}</p>`)}</footer></main>
</div>
<script>(${new Markup(String(interact))})()</script>
</html>
`.text;
}

function productSheet(product: ProductReport, { title, sources, run }: PageContents): Sheet[] {
  const { equation, file = title, line, totals, symbolic, drawing } = product;
  if (!drawing) return [];
  const place = line === undefined ? `${product.tensors} tensors` : placeOf(file, line);
  const time = run?.profile?.find((own) => own.place === place);
  // A product that a profile has not seen never ran.
  if (run?.profile && !time) return [];
  const measured = time
    ? [["measured on this line", `${formatDuration(time.seconds)} in ${formatCount(time.calls)} calls`]]
    : [];
  const cost = totals ? formatCount(totals.multiplyAdds) : formatMonomial(symbolic?.growth.time ?? {});
  return [
    {
      name: shortened(equation, 120),
      place,
      figure: time ? formatDuration(time.seconds) : cost,
      body: drawProduct(product, drawing, sources, measured),
      weight: time?.seconds ?? drawing.steps.reduce((sum, { multiplyAdds }) => sum + multiplyAdds, 0),
    },
  ];
}

function factorisationSheet({ title, report }: PageContents): Sheet {
  const rows = report.factorisations.map(
    ({ file = title, line = 0, equation, time }) =>
      html`<tr><td class="kernel">${placeOf(file, line)}</td><td class="code">${equation}</td><td class="number">${time && formatMonomial(time)}</td></tr>`,
  );
  const body = html`<figure><div class="scrolls"><table><thead><tr><th>line</th><th>equation</th><th class="number">order of cost</th></tr></thead><tbody>${rows}</tbody></table></div></figure>`;
  return { name: "Factorisations", body, weight: -1 };
}
