import { ELEMENTS, type ElementType } from "../element.js";
import type { ScheduleStep } from "../schedule.js";
import { LINE } from "../tape.js";
import { layOutArena } from "./arena.js";
import type { Slot } from "./slots.js";

/** Where a tape keeps things in the arena. It is the same on every machine and back end. */
export interface Layout {
  /** In lines, for each step but the last. */
  readonly offsets: readonly number[];
  readonly workspaceLine: number;
  /** In reals. Products fit their blocking into it. */
  readonly workspace: number;
  readonly arenaBytes: number;
}

/** What a step asks of memory. */
export interface StepNeeds {
  /** The most elements of its result. */
  readonly size: number;
  /** In reals. */
  readonly workspace: number;
}

/** The indices of a step as a matrix product. Those of a batch are left out. */
export interface Sides {
  readonly left: readonly string[];
  readonly right: readonly string[];
  readonly depth: readonly string[];
}

/** The largest register tile and blocks of any back end, in reals but for the tile's breadth. */
const ROOMIEST = {
  tileRows: 8,
  tileBytes: 192,
  blockRows: 256,
  blockColumns: 3584,
  blockDepth: 256,
  groups: 2 ** 17,
  operandsPerReal: 32,
  shared: 2 ** 24,
};

/** Below this many multiply-adds, packing never pays. */
const LEAST_PACKED = 64;

/** Rounds up to whole lines, so that what follows in the workspace is aligned. */
export function aligned(reals: number): number {
  return LINE * toLines(reals);
}

function toLines(reals: number): number {
  return Math.ceil(reals / LINE);
}

export function layOutTape(
  steps: readonly Pick<ScheduleStep, "operands">[],
  inputCount: number,
  needs: readonly StepNeeds[],
  type: ElementType,
): Layout {
  const { width, bytes } = ELEMENTS[type];
  const lifetimes = needs.slice(0, -1).map(({ size }, step) => ({ size: toLines(size * width), from: step, to: step }));
  steps.forEach(({ operands }, step) => {
    for (const slot of operands) if (slot >= inputCount) lifetimes[slot - inputCount].to = step;
  });
  const { offsets, size } = layOutArena(lifetimes);
  const workspace = aligned(needs.reduce((most, step) => Math.max(most, step.workspace), 0));
  // The first line holds the number 1.
  return {
    offsets: offsets.map((offset) => 1 + offset),
    workspaceLine: 1 + size,
    workspace,
    arenaBytes: (((1 + size) * LINE + workspace) * bytes) / width,
  };
}

export function sidesOf({ operands, indices }: ScheduleStep, slots: readonly Slot[]): Sides {
  const left = new Set(slots[operands[0]].indices);
  const right = operands.length === 2 ? slots[operands[1]].indices : [];
  const depth: string[] = [];
  const ownRight: string[] = [];
  for (const index of right) {
    if (!left.delete(index)) ownRight.push(index);
    else if (!indices.includes(index)) depth.push(index);
  }
  return { left: [...left], right: ownRight, depth };
}

/** Reals of packing space in which any back end can block a product as it likes: under 8 MiB, or a 32nd of a larger step. */
export function workspaceFor(
  sides: Sides,
  sizeOf: (index: string) => number,
  type: ElementType,
  isGraded: boolean,
): number {
  const extent = (indices: readonly string[]): number => indices.reduce((total, index) => total * sizeOf(index), 1);
  const [m, n, k] = [extent(sides.left), extent(sides.right), extent(sides.depth)];
  if (!(Math.min(m, n, k) > 1 && m * n * k >= LEAST_PACKED)) return 0;
  const { width, bits } = ELEMENTS[type];
  const { tileRows, tileBytes, blockRows, blockColumns, blockDepth } = ROOMIEST;
  const tileColumns = (8 * tileBytes) / bits;
  const needed = (rows: number, columns: number): number => {
    const height = Math.min(rows + tileRows, blockRows / width);
    const breadth = Math.min(columns * width + tileColumns, blockColumns);
    const panels = (height * width + breadth) * Math.min(k, blockDepth);
    const whole = isGraded
      ? Math.min(2 * (rows + k) * (columns * width + tileColumns) + rows * k * width, ROOMIEST.groups)
      : 0;
    return tileRows * tileColumns + 4 * LINE + Math.max(panels, whole);
  };
  // Either operand may give the rows.
  const alone = Math.max(needed(m, n), needed(n, m));
  // Threads share the workspace, so a step that is large enough for many of them gets more.
  return Math.max(
    alone,
    Math.floor(Math.min((((m + n) * k + m * n) * width) / ROOMIEST.operandsPerReal, ROOMIEST.shared)),
  );
}
