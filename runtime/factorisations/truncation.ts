import type { Truncation } from "./options.js";

export interface Cut {
  /** How many leading values each sector keeps. */
  readonly counts: readonly number[];
  /** The sum of the discarded squares over that of all squares. */
  readonly error: number;
}

/** Each list of magnitudes descends. Of equal values, those of an earlier list are kept first. */
export function truncate(lists: readonly Float64Array[], { keep, cutoff, weight, multiplets }: Truncation): Cut {
  const whole = { counts: lists.map(({ length }) => length), error: 0 };
  const total = whole.counts.reduce((sum, count) => sum + count, 0);
  let kept = Math.min(total, keep ?? total);
  if (total === 0 || (kept === total && cutoff === undefined && weight === undefined)) return whole;

  const values = new Float64Array(total);
  let filled = 0;
  for (const list of lists) for (const value of list) values[filled++] = value;
  values.sort().reverse();
  const largest = values[0];
  // Summed from the small end, so that a tiny weight keeps its digits.
  const tails = new Float64Array(total + 1);
  for (let at = total - 1; at >= 0 && largest > 0; at--) tails[at] = tails[at + 1] + (values[at] / largest) ** 2;

  if (cutoff) while (kept > 1 && (values[kept - 1] < cutoff * largest || largest === 0)) kept--;
  if (weight !== undefined) while (kept > 1 && tails[kept - 1] <= weight * tails[0]) kept--;
  if (multiplets !== undefined && largest > 0) kept = betweenMultiplets(values, kept, multiplets);

  const least = values[kept - 1];
  let ties = kept - values.indexOf(least);
  const counts = lists.map((list) => {
    let count = 0;
    while (count < list.length && (list[count] > least || (list[count] === least && ties-- > 0))) count++;
    return count;
  });
  return { counts, error: largest > 0 ? tails[kept] / tails[0] : 0 };
}

function betweenMultiplets(values: Float64Array, wanted: number, gap: number): number {
  const parts = (kept: number): boolean =>
    kept < values.length && values[kept - 1] - values[kept] <= gap * values[kept - 1];
  let kept = wanted;
  while (kept > 0 && parts(kept)) kept--;
  if (kept > 0) return kept;
  for (kept = wanted; parts(kept); ) kept++;
  return kept;
}
