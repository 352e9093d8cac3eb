// An SVD in two calls, between which the runtime decides how many triples each matrix of the batch keeps.
import type { Routine } from "./dialect.js";
import { AFTER_REDUCED, REDUCED } from "./svd.js";

/** Holds what `REDUCED` lays out, and then the scale of the band and its leading values. */
const KEPT = "(max(rows, columns) + 12) * lesser + (2 * lesser + 7) * (lesser + 12)";

/** Finds the `breadth` largest values. */
export const svdValues: Routine = {
  name: "svdValues",
  operands: [
    ["Entries", "rows * columns"],
    ["Entries", KEPT],
    ["Reals", "breadth"],
  ],
  describe: () => `
function svdValues(rows: Int, columns: Int, breadth: Int, given: Entries, a: Entries, values: Reals, work: Entries, indices: Ints, sweeps: Int): Bool {
  ${REDUCED}
  const scaled = ${AFTER_REDUCED};
  reduceToBand(rows, columns, given, a, work);
  e[size - 1] = 0.0;
  const factor = scaleFor(larger(largestOf(size, d), largestOf(size, e)));
  scaleReals(size, factor, d);
  scaleReals(size, factor, e);
  scaled[0] = 1.0 / factor;
  leadingValues(size, d, e, breadth, scaled + 1, reals(work));
  for (let j = 0; j < breadth; j++) values[j] = scaled[j + 1] * scaled[0];
  return true;
}`,
};

/** Finds the vectors of the `breadth` largest values, and the sum of the squares of the others. */
export const svdVectors: Routine = {
  name: "svdVectors",
  operands: [
    ["Entries", KEPT],
    ["Entries", "rows * breadth"],
    ["Entries", "breadth * columns"],
    ["Reals", "1"],
  ],
  describe: () => `
function svdVectors(rows: Int, columns: Int, breadth: Int, a: Entries, u: Entries, vh: Entries, discarded: Reals, work: Entries, indices: Ints, sweeps: Int): Bool {
  ${REDUCED}
  const scaled = ${AFTER_REDUCED};
  const bandLefts = reals(work);
  const bandRights = bandLefts + narrow * size;
  const rest = bandRights + narrow * size;
  let square = 0.0;
  if (breadth === 0) square = sumOfSquares(size, d) + sumOfSquares(size, e);
  else if (2 * breadth <= size && leadingVectors(size, d, e, breadth, scaled + 1, bandLefts, bandRights, narrow, rest, sweeps)) {
    square = squaredRest(size, d, e, breadth, scaled + 1, bandLefts, bandRights, narrow, rest);
    for (let j = 0; j < breadth; j++) indices[size - 1 - j] = j;
  } else {
    solveBand(true, size, d, e, bandLefts, bandRights, narrow, rest, indices, sweeps);
    for (let j = 0; j < size - breadth; j++) square += d[indices[j]] * d[indices[j]];
  }
  discarded[0] = square * scaled[0] * scaled[0];
  if (breadth > 0) liftVectors(rows, columns, a, breadth, true, bandLefts, bandRights, indices, u, vh, entries(rest));
  return true;
}`,
};
