/** Places a graph so that distances on the page follow those along its edges, by stochastic descent on their stress. */
import { Random } from "../../../runtime/random.js";

export interface Point {
  x: number;
  y: number;
}

/** Each node is held to as many of its nearest as this allows, and to a few far ones that keep the whole unfolded. */
const MOST_TERMS = 150_000;
const PIVOTS = 24;
const ROUNDS = 40;

interface Term {
  readonly from: number;
  readonly to: number;
  readonly distance: number;
  /** A pivot pulls on every node, so it is not pulled back. */
  readonly isPivot: boolean;
}

/** An edge has a length near 1, and the longer side of the drawing lies along x. */
export function place(neighbours: readonly (readonly number[])[]): Point[] {
  const random = new Random(1);
  const terms = termsOf(neighbours, random);
  // A descent can end in a fold, so a small graph gets several.
  const tries = Math.max(1, Math.min(8, Math.floor(20_000 / (terms.length + 1))));
  const outcomes = Array.from({ length: tries }, () => descend(neighbours.length, terms, random));
  const stresses = outcomes.map((points) => stressOf(points, terms));
  return turned(outcomes[stresses.indexOf(Math.min(...stresses))]);
}

function distancesFrom(neighbours: readonly (readonly number[])[], start: number, most: number): Map<number, number> {
  const distances = new Map([[start, 0]]);
  for (const [node, distance] of distances)
    for (const next of neighbours[node])
      if (distances.size <= most && !distances.has(next)) distances.set(next, distance + 1);
  return distances;
}

function termsOf(neighbours: readonly (readonly number[])[], random: Random): Term[] {
  const count = neighbours.length;
  const nearest = Math.max(8, MOST_TERMS / count);
  const terms: Term[] = [];
  for (let from = 0; from < count; from++) {
    const near = distancesFrom(neighbours, from, nearest);
    for (const [to, distance] of near)
      if (to > from || (to < from && nearest < count)) terms.push({ from, to, distance, isPivot: false });
    // Parts with no common bond stand a little apart.
    const apart = 1 + Math.sqrt(count) / 2;
    if (nearest >= count)
      for (let to = from + 1; to < count; to++)
        if (!near.has(to)) terms.push({ from, to, distance: apart, isPivot: false });
  }
  for (let pivot = 0; pivot < PIVOTS && nearest < count; pivot++) {
    const to = random.below(count);
    const far = distancesFrom(neighbours, to, count);
    for (let from = 0; from < count; from++)
      if (from !== to) terms.push({ from, to, distance: far.get(from) ?? Math.sqrt(count), isPivot: true });
  }
  for (let k = terms.length - 1; k > 0; k--) {
    const other = random.below(k + 1);
    [terms[k], terms[other]] = [terms[other], terms[k]];
  }
  return terms;
}

function descend(count: number, terms: readonly Term[], random: Random): Point[] {
  const points = Array.from({ length: count }, () => ({
    x: random.below(2 ** 20) / 2 ** 20,
    y: random.below(2 ** 20) / 2 ** 20,
  }));
  const first = terms.reduce((most, { distance }) => Math.max(most, distance), 1) ** 2;
  for (let round = 0; round < ROUNDS; round++) {
    const rate = first * (0.02 / first) ** (round / (ROUNDS - 1));
    for (const { from, to, distance, isPivot } of terms) {
      const a = points[from];
      const b = points[to];
      const x = a.x - b.x;
      const y = a.y - b.y;
      const length = Math.sqrt(x * x + y * y) || 1e-9;
      const pull = (Math.min(1, rate / (distance * distance)) * (length - distance)) / (2 * length);
      a.x -= pull * x;
      a.y -= pull * y;
      if (isPivot) continue;
      b.x += pull * x;
      b.y += pull * y;
    }
  }
  return points;
}

function stressOf(points: readonly Point[], terms: readonly Term[]): number {
  const strain = ({ from, to, distance }: Term): number =>
    Math.hypot(points[from].x - points[to].x, points[from].y - points[to].y) / distance - 1;
  return terms.reduce((sum, term) => sum + strain(term) ** 2, 0);
}

/** To the angle that leaves it the least height. */
function turned(points: readonly Point[]): Point[] {
  const by = (angle: number): Point[] =>
    points.map(({ x, y }) => ({
      x: x * Math.cos(angle) - y * Math.sin(angle),
      y: x * Math.sin(angle) + y * Math.cos(angle),
    }));
  const heights = Array.from({ length: 180 }, (_, degrees) => boundsOf(by((degrees * Math.PI) / 180)).height);
  const flat = by((heights.indexOf(Math.min(...heights)) * Math.PI) / 180);
  // The first factor reads best on the left.
  return flat[0].x > flat[flat.length - 1].x ? flat.map(({ x, y }) => ({ x: -x, y })) : flat;
}

export function boundsOf(points: readonly Point[]): Point & { width: number; height: number } {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points)
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  return { x: left, y: top, width: right - left, height: bottom - top };
}
