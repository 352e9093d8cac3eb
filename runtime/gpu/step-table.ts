import { type Meeting, meetingOf } from "../bind/meeting.js";
import type { Slot } from "../bind/slots.js";
import { LEFT, type Operand, RESULT, RIGHT, StepShape } from "../bind/step-shape.js";
import type { ScheduleStep } from "../schedule.js";
import { space } from "../space.js";
import { structureOf } from "../structure.js";
import { type Task, WORKGROUP } from "./kernels/kernel.js";
import { EXACT_IN_GPU_JS, loopKernel } from "./kernels/loops.js";
import { BLOCK, HEAD, TERM, type Widths } from "./kernels/step-layout.js";
import { tileKernel } from "./kernels/tiles.js";
import { type Bundle, levelsOf, type StepLevels, sizeIn, strideIn } from "./step-levels.js";
import { depthIn, extentsOf, roleOf, summedSizeIn, tileCount, type Way, wayOf } from "./step-way.js";

/** A step with every block, sign and offset resolved. Its tables lack only the places of the gauges. */
export interface BoundStep {
  readonly task: Task;
  /** If the task writes shares of the sums, this adds them up. Its right operand is the number 1. */
  readonly gathering: Task | undefined;
  readonly reals: number;
}

export interface StepTarget {
  /** The room for the shares of long sums. */
  readonly scratchReals: number;
  readonly isStaged: boolean;
}

/** The right operand of a step on one tensor. */
export function oneSlot(): Slot {
  return { structure: structureOf([]), indices: [], conj: false };
}

/** Loop kernels are compiled for these numbers of levels, and a step with fewer is padded. */
const LEVEL_COUNTS = [0, 1, 2, 4, 8, 16, 32, 64];

export function bindStep(
  step: ScheduleStep,
  slots: readonly [Slot, Slot, Slot],
  widths: Widths,
  { scratchReals, isStaged }: StepTarget,
  slotParity: (slot: number) => number,
): BoundStep {
  const shape = new StepShape(slots, step.carried ?? [], 1);
  const meeting = meetingOf(shape, step, slotParity);
  const levels = levelsOf(shape);
  const way = wayOf(shape, levels, meeting, widths, scratchReals / widths[2]);
  const { size } = shape.structures[RESULT];
  const shares = way.pairShares * way.depthShares;
  return {
    task: taskOf(shape, levels, meeting, widths, way, isStaged),
    gathering: shares > 1 ? gatheringOf(shares, size * widths[2]) : undefined,
    reals: size * widths[2],
  };
}

function gatheringOf(shares: number, reals: number): Task {
  const slotOf = (indices: string[], sizes: number[]): Slot => ({
    structure: structureOf(sizes.map((size) => space(size).leg(0))),
    indices,
    conj: false,
  });
  const slots = [slotOf(["share", "real"], [shares, reals]), oneSlot(), slotOf(["real"], [reals])] as const;
  return bindStep({ operands: [0], indices: ["real"] }, slots, [1, 1, 1], { scratchReals: 0, isStaged: false }, () => 0)
    .task;
}

function taskOf(
  shape: StepShape,
  levels: StepLevels,
  meeting: Meeting,
  widths: Widths,
  way: Way,
  isStaged: boolean,
): Task {
  const { tile } = way;
  const shares = way.pairShares * way.depthShares;
  if (tile) {
    const roles = ["batches", "rows", "columns"].map((role) => levels.kept.filter((own) => roleOf(own) === role));
    const summed = levels.summed.length > 0 ? levels.summed : [[]];
    const isFlat = [...roles, levels.summed].every(({ length }) => length <= 1);
    const table = tableOf(shape, { kept: roles.flat(), summed }, meeting, widths, way);
    const kernel = tileKernel({ widths, tile, isStaged, isFlat });
    return { kernel, table, threads: WORKGROUP * table[HEAD.ITEMS] * shares };
  }
  const [kept, summed] = [padded(levels.kept, 1), padded(levels.summed, 0)];
  const table = tableOf(shape, { kept, summed }, meeting, widths, way);
  const [left, right, result] = shape.structures.map(({ size }, side) => size * widths[side]);
  // A pair's depth is within an operand, unless each has summed indices of its own.
  const deepest = shape.isMatrixProduct || right === 1 ? 0 : deepestPair(shape, levels);
  const largest = Math.max(left, right, result * shares, table.length, deepest);
  const language = largest + shares <= EXACT_IN_GPU_JS ? "gpu.js" : "wgsl";
  const isLone =
    shares === 1 && meeting.groups.length === 1 && shape.structures.every(({ blockCount }) => blockCount === 1);
  const kernel = loopKernel(language, { widths, kept: kept.length, summed: summed.length, isLone });
  return { kernel, table, threads: table[HEAD.SIZE] * shares };
}

function deepestPair(shape: StepShape, levels: StepLevels): number {
  const deepest = (side: Operand): number => {
    let depth = 1;
    for (let block = 0; block < shape.structures[side].blockCount; block++)
      depth = Math.max(depth, depthIn(shape, levels, side, block));
    return depth;
  };
  return deepest(LEFT) * deepest(RIGHT);
}

function padded(bundles: readonly Bundle[], least: number): Bundle[] {
  const count = LEVEL_COUNTS.find((own) => own >= Math.max(least, bundles.length)) ?? bundles.length;
  return [...new Array<Bundle>(count - bundles.length).fill([]), ...bundles];
}

function tableOf(shape: StepShape, levels: StepLevels, meeting: Meeting, widths: Widths, way: Way): Int32Array {
  const { kept, summed } = levels;
  const { size, blockCount } = shape.structures[RESULT];
  const blockWords = BLOCK.WORDS + 2 * kept.length;
  const words = new Array<number>(HEAD.WORDS + blockCount * blockWords).fill(0);
  const terms = writeOperands(words, shape, levels, meeting, widths);
  let items = 0;
  for (let block = 0, at = HEAD.WORDS; block < blockCount; block++, at += blockWords) {
    const extents = extentsOf(shape, levels, block);
    words[at + BLOCK.FIRST_ITEM] = items;
    words[at + BLOCK.OFFSET] = shape.offset(RESULT, block);
    words[at + BLOCK.FIRST_TERM] = words.length;
    for (const word of terms[block]) words.push(word);
    words[at + BLOCK.END_TERM] = words.length;
    words[at + BLOCK.ROWS] = extents.rows;
    words[at + BLOCK.COLUMNS] = extents.columns;
    kept.forEach((bundle, level) => {
      words[at + BLOCK.WORDS + level] = sizeIn(shape, RESULT, block, bundle);
      words[at + BLOCK.WORDS + kept.length + level] = strideIn(shape, RESULT, block, bundle);
    });
    items += way.tile ? tileCount(extents, way.tile) : shape.blockSize(RESULT, block);
  }
  words[HEAD.LEFT_IMAGINARY] = shape.slots[LEFT].conj ? -1 : 1;
  words[HEAD.RIGHT_IMAGINARY] = shape.slots[RIGHT].conj ? -1 : 1;
  words[HEAD.SIZE] = size;
  words[HEAD.BLOCKS] = blockCount;
  words[HEAD.ITEMS] = items;
  words[HEAD.PAIR_SHARES] = way.pairShares;
  words[HEAD.DEPTH_SHARES] = way.depthShares;
  words[HEAD.KEPT] = kept.length;
  words[HEAD.SUMMED] = summed.length;
  words[HEAD.BATCH_LEVELS] = kept.filter((bundle) => roleOf(bundle) === "batches").length;
  words[HEAD.ROW_LEVELS] = kept.filter((bundle) => roleOf(bundle) === "rows").length;
  return Int32Array.from(words);
}

/** Writes one record for each block of the operands, and gives the words of the terms of each block of the result. */
function writeOperands(
  words: number[],
  shape: StepShape,
  levels: StepLevels,
  { groups, signs }: Meeting,
  widths: Widths,
): number[][] {
  const strided = [...levels.kept, ...levels.summed];
  /** Gives the first record of each row or column of a group. */
  const writeLines = (side: Operand, byPair: readonly (readonly number[])[]): number[] =>
    byPair[0].map((_, line) => {
      const first = words.length;
      for (const { [line]: block } of byPair) {
        words.push(shape.offset(side, block) * widths[side], signs[side][block], depthIn(shape, levels, side, block));
        for (const bundle of strided) words.push(strideIn(shape, side, block, bundle) * widths[side]);
        for (const bundle of levels.summed) words.push(summedSizeIn(shape, side, block, bundle));
      }
      return first;
    });
  const terms = Array.from({ length: shape.structures[RESULT].blockCount }, (): number[] => []);
  for (const group of groups) {
    const [rows, columns] = [writeLines(LEFT, group.left), writeLines(RIGHT, group.right)];
    group.result.forEach((block, at) => {
      const [own, first] = [terms[block], terms[block].length];
      own[first + TERM.LEFT] = rows[Math.floor(at / columns.length)];
      own[first + TERM.RIGHT] = columns[at % columns.length];
      own[first + TERM.PAIRS] = group.left.length;
      own[first + TERM.SIGN] = group.signs[at];
    });
  }
  return terms;
}

/** The task of a step whose operands have their gauges at these words. */
export function withGauges(task: Task, left: number, right: number): Task {
  const table = task.table.slice();
  table[HEAD.LEFT_GAUGE] = left;
  table[HEAD.RIGHT_GAUGE] = right;
  return { ...task, table };
}
