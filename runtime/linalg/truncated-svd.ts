import { builtinRunner, type Runner } from "./builtin.js";
import { isOrdinary } from "./guard.js";
import { blankBatch, factorShapes } from "./matrices.js";
import { Room } from "./room.js";
import type { Batch, Solver } from "./solver.js";

/** Beyond so many triples, keeping the vectors orthogonal costs more than a full SVD does. */
const MOST_KEPT = 64;
/** Beyond this size, a library's threads may win. */
const LARGEST = 512;

export interface TruncatedSvd {
  /** The leading values of each matrix, of which there may be more than vectors. */
  readonly values: readonly Float64Array[];
  readonly counts: readonly number[];
  readonly u: Batch;
  readonly vh: Batch;
  /** The sum of the squares of all values without vectors. */
  readonly discarded: number;
}

/** Whether finding only `keep` triples of the whole batch saves time. */
export function suitsTruncatedSvd(batch: Batch, keep: number): boolean {
  const { shapes } = batch;
  let total = 0;
  for (let at = 0; at < shapes.length; at += 2) {
    const lesser = Math.min(shapes[at], shapes[at + 1]);
    if (lesser === 0 || lesser > LARGEST) return false;
    total += lesser;
  }
  return keep <= MOST_KEPT && 4 * keep <= total && isOrdinary(batch);
}

/** Whether `trimmedSvd` can take the batch, and saves time on it. */
export function suitsTrimmedSvd(batch: Batch, keep: number, needsLeft: boolean): boolean {
  const { shapes } = batch;
  let most = 0;
  for (let at = 0; at < shapes.length; at += 2) most = Math.max(most, Math.min(shapes[at], shapes[at + 1]));
  return (keep < most || !needsLeft) && most <= LARGEST && isOrdinary(batch);
}

/** All values, but at most `keep` vectors of each matrix. Unless `needsLeft`, only a wide matrix has any in `u`. */
export function trimmedSvd(
  batch: Batch,
  keep: number,
  needsLeft: boolean,
  run: Runner = builtinRunner,
): ReturnType<Solver["svd"]> {
  const { complex, shapes } = batch;
  const [wanted, tall, wide] = [shapes.slice(), shapes.slice(), shapes.slice()];
  for (let at = 0; at < shapes.length; at += 2) {
    wanted[at + 1] = wide[at] = Math.min(keep, shapes[at], shapes[at + 1]);
    tall[at + 1] = needsLeft || shapes[at] < shapes[at + 1] ? wide[at] : 0;
  }
  const [u, vh] = [blankBatch(complex, tall), blankBatch(complex, wide)];
  const values = blankBatch(false, factorShapes(shapes, "one", "lesser")).data;
  run(needsLeft ? "svd" : "svdRights", batch, [u.data, values, vh.data], wanted);
  return { u, values, vh };
}

const reducedForms = new Room();

/** `choose` sees the `keep` largest values of each matrix, and says for how many of them it wants vectors. */
export function truncatedSvd(
  batch: Batch,
  keep: number,
  choose: (values: readonly Float64Array[]) => readonly number[],
  run: Runner = builtinRunner,
): TruncatedSvd {
  const { complex, shapes } = batch;
  const lengths = factorShapes(shapes, "one", "lesser");
  let entries = 0;
  for (let at = 0; at < shapes.length; at += 2) {
    const lesser = lengths[at + 1];
    entries += (Math.max(shapes[at], shapes[at + 1]) + 12) * lesser + (2 * lesser + 7) * (lesser + 12);
    lengths[at + 1] = Math.min(lesser, keep);
  }
  const reduced = { complex, shapes, data: reducedForms.take(entries * (complex ? 2 : 1)) };
  const all = blankBatch(false, lengths).data;
  run("svdValues", batch, [reduced.data, all], lengths);
  const values: Float64Array[] = [];
  for (let at = 1, start = 0; at < shapes.length; start += lengths[at], at += 2)
    values.push(all.subarray(start, start + lengths[at]));

  const counts = choose(values);
  const [tall, wide] = [shapes.slice(), shapes.slice()];
  for (let matrix = 0; matrix < counts.length; matrix++) tall[2 * matrix + 1] = wide[2 * matrix] = counts[matrix];
  const [u, vh] = [blankBatch(complex, tall), blankBatch(complex, wide)];
  const squares = blankBatch(false, factorShapes(shapes, "one", "one")).data;
  run("svdVectors", reduced, [u.data, vh.data, squares], tall);
  let discarded = 0;
  for (let matrix = 0; matrix < counts.length; matrix++) discarded += squares[matrix];
  return { values, counts, u, vh, discarded };
}
