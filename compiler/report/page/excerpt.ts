import type { SourceText } from "../../../dsl/diagnostics.js";
import type { Drawing } from "../report.js";
import { type Content, html, type Markup } from "./markup.js";

/** The lines that hold a product, with each factor marked. The first of `sources` is the file that was built. */
export function drawSource({ source, tensors }: Drawing, sources: readonly SourceText[]): Markup {
  const text = (source?.span.file ? sources.find(({ file }) => file === source.span.file) : sources[0])?.text;
  if (!source || text === undefined) {
    const factors = tensors.map(({ name, legs }, k) => [
      k > 0 && " * ",
      marked([k], `${name}[${legs.map(({ index }) => index).join(", ")}]`),
    ]);
    return html`<pre class="source">${factors}</pre>`;
  }
  // One factor of a `prod` stands for many tensors.
  const factors = new Map<number, { end: number; tensors: number[] }>();
  for (const [k, { start, end }] of source.factors.entries()) {
    const factor = factors.get(start) ?? { end, tensors: [] };
    factors.set(start, factor);
    factor.tensors.push(k);
  }
  const first = source.factors.reduce((least, span) => (span.start < least.start ? span : least), source.span);
  const last = source.factors.reduce((most, { end }) => Math.max(most, end), source.span.end);
  let at = first.start - first.column + 1;
  const parts: Content[] = [];
  for (const [start, { end, tensors: own }] of [...factors].sort(([a], [b]) => a - b)) {
    if (start < at) continue;
    parts.push(text.slice(at, start), marked(own, text.slice(start, end)));
    at = end;
  }
  return html`<pre class="source">${parts}${text.slice(at, last)}${text.slice(last).split(/[\r\n]/, 1)}</pre>`;
}

function marked(tensors: readonly number[], text: string): Markup {
  return html`<span class="factor" data-tensors="${tensors.join(" ")}">${text}</span>`;
}
