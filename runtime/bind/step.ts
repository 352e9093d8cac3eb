import { LINE, ZERO } from "../tape.js";
import { CopyWriter } from "./copy-writer.js";
import { copiedCycles, gatheredCycles, loopCycles, productCycles, specialCycles } from "./cycles.js";
import { GatherWriter } from "./gather-writer.js";
import { GroupMatrix } from "./group-matrix.js";
import type { Meeting } from "./meeting.js";
import { MOST_SPECIALISED } from "./nest.js";
import { PairWriter } from "./pair-writer.js";
import { RESULT, type StepShape } from "./step-shape.js";
import type { TapeBuilder } from "./tape-builder.js";

/** With less work than this for each, threads would spend longer waking than working. */
const CYCLES_PER_THREAD = 150_000;
/** A product this deep and this long for each thread gets two tasks for each, so that a slow core holds it up less. */
const DEEP = 128;
const LONG_CYCLES = 2e7;
/** In reals. Fewer threads with this much workspace each beat more with less. */
const LEAST_SHARE = 16_384;
/** Blocks beyond this many multiply-adds each are worth packing on their own. */
const LARGE_PAIR = 2 ** 18;

/** With many groups, few pairs have the same shapes. Planning each then counts, here shared out over a few dozen runs. */
const MANY_GROUPS = 4;
const PLAN_CYCLES = 1000;

interface Choice {
  readonly way: "pairs" | "copied" | "gathered";
  readonly matrix: GroupMatrix;
  readonly cycles: number;
}

/** Writes the operations of one step, in the cheapest way for each group of blocks, and shares them among threads. */
export function writeOperations(tape: TapeBuilder, shape: StepShape, { groups, signs }: Meeting): void {
  const pairs = new PairWriter(tape, shape, signs);
  const copies = new CopyWriter(tape, shape, signs);
  const gathers = new GatherWriter(tape, shape, signs);
  const choose = (matrix: GroupMatrix, share: number): Choice => {
    const { sizes, bands } = matrix;
    const pair = {
      rows: sizes.rows / bands.rows,
      columns: sizes.columns / bands.columns,
      depth: sizes.depth / bands.depth,
      batches: sizes.batches,
    };
    const volume = pair.rows * pair.columns * pair.depth;
    const isSpecialised =
      volume * pair.batches * tape.width ** 2 <= MOST_SPECIALISED && pairs.isSpecialised(matrix.group);
    const each = isSpecialised
      ? specialCycles(tape, pair)
      : Math.min(loopCycles(tape, pair, bands.depth > 1 && shape.sumsSeveral), productCycles(tape, pair));
    let best: Choice = { way: "pairs", matrix, cycles: each * bands.rows * bands.columns * bands.depth };
    if (!shape.isMatrixProduct || sizes.batches > 1 || volume > LARGE_PAIR) return best;
    if (!isSpecialised && groups.length > MANY_GROUPS) best = { ...best, cycles: best.cycles + PLAN_CYCLES };
    for (const turned of [matrix, matrix.transposed()]) {
      const copied = copiedCycles(tape, turned.sizes, turned.bands) + shape.scatterCycles(turned.columnSide);
      if (copied < best.cycles && copies.fits(turned, share)) best = { way: "copied", matrix: turned, cycles: copied };
      const gathered = gatheredCycles(tape, turned.sizes);
      if (gathered < best.cycles && gathers.fits(turned, share))
        best = { way: "gathered", matrix: turned, cycles: gathered };
    }
    return best;
  };

  const matrices = Array.from(groups, (group) => GroupMatrix.of(group, shape));
  let choices = Array.from(matrices, (matrix) => choose(matrix, tape.workspace));
  const total = choices.reduce((sum, { cycles }) => sum + cycles, 0);
  const packs =
    shape.isMatrixProduct && matrices.some(({ sizes }) => Math.min(sizes.rows, sizes.columns, sizes.depth) > 1);
  const roomFor = packs ? Math.max(2, tape.workspace / LEAST_SHARE) : Infinity;
  // Where groups add to the same blocks of the result, they must take turns.
  const threads = shape.hasOverlappingGroups
    ? 1
    : Math.max(1, Math.floor(Math.min(tape.threads, total / CYCLES_PER_THREAD, roomFor)));
  const share = Math.floor(tape.workspace / threads / LINE) * LINE;
  if (threads > 1) choices = matrices.map((matrix) => choose(matrix, share)).sort((a, b) => b.cycles - a.cycles);

  const written = new Uint8Array(shape.structures[RESULT].blockCount);
  for (const { way, matrix, cycles } of choices) {
    const { group } = matrix;
    /** How many tasks to make of some work, so that none holds the others up. */
    const piecesOf = (work: number): number => (threads > 1 && work > total / (3 * threads) ? threads : 1);
    if (way === "pairs") {
      const each = cycles / group.result.length;
      const isLong = threads > 1 && matrix.sizes.depth >= DEEP && each > LONG_CYCLES * threads;
      pairs.write(group, piecesOf(each) * (isLong ? 2 : 1), share, written);
    } else {
      if (way === "copied") copies.write(matrix, piecesOf(cycles), share);
      else gathers.write(matrix);
      for (const block of group.result) written[block] = 1;
    }
  }
  for (let start = written.indexOf(0); start >= 0; ) {
    const next = written.indexOf(1, start);
    const end = next < 0 ? written.length : next;
    tape.operation(ZERO, shape.offset(RESULT, start), shape.offset(RESULT, end) - shape.offset(RESULT, start));
    start = written.indexOf(0, end);
  }
  tape.endStep(threads, share);
}
