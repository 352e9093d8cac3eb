import type { Direction } from "../../../runtime/space.js";
import type { Drawing } from "../report.js";
import { html, type Markup, shortened } from "./markup.js";
import { boundsOf, type Point, place } from "./placement.js";

/** In pixels. */
const EDGE = 110;
const HALF_HEIGHT = 15;
const LETTER = 7.8;
const OPEN_LEG = 46;
const LEAST_VIEW = { width: 460, height: 280 };
/** With more tensors than these, the labels of indices and then of tensors show only once the reader zooms in. */
const MOST_LABELLED = { indices: 12, tensors: 40 };
/** The least area of the drawing for each tensor, in which a tangle still has room for their names. */
const ROOM = 130 ** 2;

interface End {
  readonly tensor: number;
  readonly direction: Direction;
  readonly size: number;
}

/** One line of the drawing, from a tensor to another, to the dot of a shared index, or to nothing. */
interface Line extends End {
  readonly index: string;
  readonly to: number | undefined;
  readonly isLabelled: boolean;
}

/** `showsSizes` is false where the sizes only stand in for unknown ones. */
export function drawNetwork({ tensors, output, sliced }: Drawing, showsSizes: boolean): Markup {
  const { lines, nodeCount } = linesOf(tensors, new Set(output));
  const neighbours = Array.from({ length: nodeCount }, (): number[] => []);
  for (const { tensor, to } of lines) {
    if (to === undefined || to === tensor || to >= nodeCount) continue;
    neighbours[tensor].push(to);
    neighbours[to].push(tensor);
  }
  const placed = place(neighbours);
  const extent = boundsOf(placed);
  const scale = Math.max(EDGE, Math.sqrt((ROOM * nodeCount) / ((extent.width + 1) * (extent.height + 1))));
  const points = placed.map(({ x, y }) => ({ x: scale * x, y: scale * y }));
  const density =
    tensors.length > MOST_LABELLED.tensors ? " crowded" : tensors.length > MOST_LABELLED.indices && " busy";
  const names = tensors.map(
    ({ name }) => shortened(name.replace(/^conj\((.*)\)$/s, "$1"), 7) + (/^conj\(/.test(name) ? "*" : ""),
  );
  const halfWidth = (node: number): number =>
    node >= tensors.length ? 0 : Math.max(HALF_HEIGHT, (LETTER * [...names[node]].length) / 2 + 8);
  const pieces = new Map(sliced.map((cut) => [cut.index, cut.pieces]));
  const reached = [...points];

  const drawLine = (line: Line, to: Point, bend: number): Markup => {
    const { tensor, index, direction, size, isLabelled } = line;
    const from = points[tensor];
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    const aside = (point: Point, by: number): Point => ({
      x: point.x - by * Math.sin(angle),
      y: point.y + by * Math.cos(angle),
    });
    const share = line.to === undefined || line.to === tensor ? 0.72 : 0.5;
    const middle = aside({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }, bend);
    const [left, right, control] = [aside(to, 40), aside(to, -40), aside(middle, bend)];
    const isLoop = line.to === tensor;
    const path = isLoop
      ? html`C${left.x} ${left.y} ${right.x} ${right.y} ${from.x} ${from.y}`
      : html`Q${control.x} ${control.y} ${to.x} ${to.y}`;
    const text = shortened(index, 10);
    // A label is wider than it is high, so it stands further off to the side than above.
    const clearance = (sideways: number): number => 13 + (Math.abs(sideways) * LETTER * ([...text].length - 1)) / 2;
    const label =
      line.to === undefined || isLoop
        ? toward(to, angle, isLoop ? 0 : clearance(Math.cos(angle)))
        : aside(middle, (bend < 0 ? -1 : 1) * clearance(Math.sin(angle)));
    reached.push(label);
    const turn = (angle * 180) / Math.PI + (direction === "bra" ? 180 : 0) + (isLoop ? -90 : 0);
    const cut = pieces.get(index);
    const title = `${index}${showsSizes ? `: ${size} states` : ""}${cut ? `, sliced in ${cut}` : ""}`;
    return html`<g class="leg${cut ? " sliced" : ""}" data-index="${index}"><title>${title}</title><path d="M${from.x} ${from.y}${path}"/>${
      direction !== "none" &&
      html`<path class="arrow" d="M6 0L-5 -5V5Z" transform="translate(${middle.x} ${middle.y}) rotate(${turn})"/>`
    }${isLabelled && html`<text x="${label.x}" y="${label.y}">${text}</text>`}</g>`;
  };

  const groups = new Map<string, Line[]>();
  for (const line of lines) {
    const key = line.to === undefined || line.to === line.tensor ? `${line.tensor}` : `${line.tensor} ${line.to}`;
    groups.set(key, [...(groups.get(key) ?? []), line]);
  }
  const drawn = [...groups.values()].flatMap((group) => {
    const [{ tensor, to }] = group;
    if (to !== undefined && to !== tensor)
      return group.map((line, k) =>
        drawLine(line, points[to], (k - (group.length - 1) / 2) * Math.min(26, 90 / group.length)),
      );
    const angles = freeAngles(
      points[tensor],
      neighbours[tensor].map((other) => points[other]),
      group.length,
    );
    return group.map((line, k) =>
      drawLine(
        line,
        toward(
          points[tensor],
          angles[k],
          OPEN_LEG + 14 + (halfWidth(tensor) - HALF_HEIGHT) * Math.abs(Math.cos(angles[k])),
        ),
        0,
      ),
    );
  });
  const nodes = points.map(({ x, y }, node) =>
    node >= tensors.length
      ? html`<circle class="joint" cx="${x}" cy="${y}" r="4"/>`
      : html`<g class="tensor" data-tensors="${node}"><title>${tensors[node].name}[${tensors[node].legs.map(({ index }) => index).join(", ")}]</title><rect x="${x - halfWidth(node)}" y="${y - HALF_HEIGHT}" width="${2 * halfWidth(node)}" height="${2 * HALF_HEIGHT}" rx="${HALF_HEIGHT}"/><text x="${x}" y="${y}">${names[node]}</text></g>`,
  );
  const bounds = boundsOf(reached);
  const [width, height] = [
    Math.max(LEAST_VIEW.width, 1.04 * bounds.width + 80),
    Math.max(LEAST_VIEW.height, 1.04 * bounds.height + 50),
  ];
  const corner = { x: bounds.x + (bounds.width - width) / 2, y: bounds.y + (bounds.height - height) / 2 };
  return html`<svg class="network zooms${density}" role="img" aria-label="The network" viewBox="${corner.x} ${corner.y} ${width} ${height}">${drawn}${nodes}</svg>`;
}

/** An index on two legs is one line. On more, or on several and open, it is a dot, which is placed like a tensor. */
function linesOf(tensors: Drawing["tensors"], open: ReadonlySet<string>): { lines: Line[]; nodeCount: number } {
  const ends = new Map<string, End[]>();
  for (const [tensor, { legs }] of tensors.entries())
    for (const { index, direction, size } of legs)
      ends.set(index, [...(ends.get(index) ?? []), { tensor, direction, size }]);
  let nodeCount = tensors.length;
  const lines = [...ends].flatMap(([index, own]): Line[] => {
    if (own.length === 1) return [{ ...own[0], index, to: undefined, isLabelled: true }];
    if (own.length === 2 && !open.has(index)) return [{ ...own[0], index, to: own[1].tensor, isLabelled: true }];
    const joint = nodeCount++;
    const spokes = own.map((end, k) => ({ ...end, index, to: joint, isLabelled: k === 0 && !open.has(index) }));
    const { direction, size } = own.find((end) => end.direction !== "none") ?? own[0];
    return open.has(index)
      ? [...spokes, { tensor: joint, direction, size, index, to: undefined, isLabelled: true }]
      : spokes;
  });
  return { lines, nodeCount };
}

function toward({ x, y }: Point, angle: number, length: number): Point {
  return { x: x + length * Math.cos(angle), y: y + length * Math.sin(angle) };
}

/** Directions for open legs, spread over the widest gap between a tensor's bonds. */
function freeAngles(centre: Point, neighbours: readonly Point[], count: number): number[] {
  const taken = neighbours.map(({ x, y }) => Math.atan2(y - centre.y, x - centre.x)).sort((a, b) => a - b);
  if (taken.length === 0) return Array.from({ length: count }, (_, k) => Math.PI + (2 * Math.PI * k) / count);
  const gaps = taken.map((angle, k) => (taken[k + 1] ?? taken[0] + 2 * Math.PI) - angle);
  const widest = gaps.reduce((best, gap, k) => (gap > gaps[best] ? k : best), 0);
  return Array.from({ length: count }, (_, k) => taken[widest] + (gaps[widest] * (k + 1)) / (count + 1));
}
