import { formatCount } from "../figures.js";
import type { Drawing } from "../report.js";
import { html, type Markup, shortened } from "./markup.js";
import type { Point } from "./placement.js";

/** In pixels. */
const VIEW = { width: 460, height: 280, margin: 24, labels: 34 };
const MOST_LABELLED = 12;

/** The inputs stand along the bottom, and the area of a step's dot shows its share of the cost. */
export function drawTree({ tensors, steps }: Drawing): Markup {
  const root = tensors.length + steps.length - 1;
  const leaves: number[] = [];
  for (const pending = [root]; pending.length > 0; ) {
    const slot = pending.pop() as number;
    if (slot < tensors.length) leaves.push(slot);
    else pending.push(...steps[slot - tensors.length].operands.toReversed());
  }
  const levels = tensors.map(() => 0);
  for (const { operands } of steps) levels.push(1 + Math.max(...operands.map((slot) => levels[slot])));
  const isCrowded = tensors.length > MOST_LABELLED;
  const floor = VIEW.height - (isCrowded ? VIEW.margin : VIEW.labels);
  const pitch = Math.min(90, (VIEW.width - 2 * VIEW.margin) / leaves.length);
  const rise = Math.min(70, (floor - VIEW.margin) / levels[root]);
  const base = isCrowded ? floor : Math.min(floor, (VIEW.height + rise * levels[root]) / 2 - 10);
  const points: Point[] = [];
  for (const [k, slot] of leaves.entries())
    points[slot] = { x: VIEW.width / 2 + pitch * (k - (leaves.length - 1) / 2), y: base };
  const dearest = steps.reduce((most, { multiplyAdds }) => Math.max(most, multiplyAdds), 1);
  const least = Math.max(0.8, Math.min(5, pitch / 3));

  const forks = steps.map(({ operands, multiplyAdds }, step) => {
    const slot = tensors.length + step;
    const below = operands.map((operand) => points[operand]);
    const { x, y } = { x: (below[0].x + below[below.length - 1].x) / 2, y: base - rise * levels[slot] };
    points[slot] = { x, y };
    const radius = least + (isCrowded ? 6 : 8) * Math.sqrt(multiplyAdds / dearest || 0);
    return {
      branch: html`<path class="branch" data-step="${step}" d="${below.map((end) => html`M${x} ${y}H${end.x}V${end.y}`)}"/>`,
      dot: html`<circle class="step" data-step="${step}" cx="${x}" cy="${y}" r="${radius}"><title>t${step + 1}: ${formatCount(multiplyAdds)} multiply-adds</title></circle>`,
    };
  });
  const labels = leaves.map((slot) => {
    const { x, y } = points[slot];
    const name = shortened(tensors[slot].name.replace(/^conj\((.*)\)$/s, "$1*"), Math.max(3, Math.floor(pitch / 8)));
    return html`<g class="tensor leaf" data-tensors="${slot}"><title>${tensors[slot].name}</title><circle cx="${x}" cy="${y}" r="${Math.min(4, least)}"/>${!isCrowded && html`<text x="${x}" y="${y + 18}">${name}</text>`}</g>`;
  });
  return html`<svg class="tree zooms" role="img" aria-label="The contraction tree" viewBox="0 0 ${VIEW.width} ${VIEW.height}">${forks.map(({ branch }) => branch)}${labels}${forks.map(({ dot }) => dot)}</svg>`;
}
