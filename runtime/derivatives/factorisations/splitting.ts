import type { Scale } from "./tolerances.js";

/**
 * The least gap beside a value. A function may vary on the scale of that value or on that of the largest, and the
 * geometric mean serves both. `count` such gaps together never reach zero.
 */
export function leastGap(value: number, count: number, { split, largest }: Scale): number {
  const size = Math.abs(value);
  return Math.min(split * Math.sqrt(size * largest), size / (2 * count));
}

/**
 * Moves real values as little as will leave the least gap between any two of one sign, in place. Each cluster keeps its
 * mean and its order. The values are not zero, and descend by magnitude.
 */
export function splitApart(values: Float64Array, scale: Scale): void {
  for (const sign of [1, -1]) {
    const clusters: { places: number[]; sum: number; gap: number }[] = [];
    const edge = ({ places: { length }, sum, gap }: (typeof clusters)[number], side: number): number =>
      sum / length + (side * gap * (length - 1)) / 2;
    values.forEach((value, place) => {
      if (value * sign < 0) return;
      let next = { places: [place], sum: Math.abs(value), gap: leastGap(value, values.length, scale) };
      for (let last = clusters.at(-1); last && edge(last, -1) - edge(next, 1) < next.gap; last = clusters.at(-1)) {
        clusters.pop();
        next = { places: [...last.places, ...next.places], sum: last.sum + next.sum, gap: next.gap };
      }
      clusters.push(next);
    });
    for (const cluster of clusters) {
      cluster.places.forEach((place, at) => {
        values[place] = sign * (edge(cluster, 1) - at * cluster.gap);
      });
    }
  }
}
