import { type Layout, layOutTape, workspaceFor } from "../bind/layout.js";
import { ELEMENTS } from "../element.js";
import type { ScheduleStep } from "../schedule.js";
import type { Cuts, Outline } from "./outline.js";
import { largestPiece } from "./pieces.js";

/** A sum of more slices than this keeps its rounding errors in a buffer of their own. */
const MAX_PLAIN_TERMS = 32;

/** Some steps of a schedule that make one tape. */
export interface Part {
  /** Slots of the whole schedule. */
  readonly inputs: readonly number[];
  /** Those that its steps write, in order. The last is its result. */
  readonly made: readonly number[];
  readonly result: number;
  /** Their operands are numbered within the part, and the slots in their signs as in the whole schedule. */
  readonly steps: readonly ScheduleStep[];
  readonly layout: Layout;
}

/** Everything that a contraction reserves. Execution allocates by this, so the prediction cannot drift from it. */
export interface Footprint {
  /** The subtrees that depend on no sliced index. They run once, and their results are held to the end. */
  readonly hoisted: readonly Part[];
  /** The steps that run for each slice. With no cuts, that is all of them. */
  readonly body: Part;
  /** For each slot, the most elements that it has in one slice. */
  readonly sizes: readonly number[];
  /** The slots with a buffer of their own: pieces of inputs, hoisted values, and the result of one slice. */
  readonly buffered: readonly number[];
  /** Whether a second buffer like the result of one slice holds the rounding errors of the sum. */
  readonly isCompensated: boolean;
  /** One arena serves all the parts in turn. */
  readonly arenaBytes: number;
  /** On a device: the arena, and the copies of a part's inputs and result. Otherwise 0. */
  readonly deviceBytes: number;
  /** The inputs and the result, which no slicing shrinks. */
  readonly fixedBytes: number;
  readonly peakBytes: number;
}

/** The exact peak of live bytes. But for the copies on a device, it is the same on every machine and number of threads. */
export function footprintOf(outline: Outline, cuts: Cuts): Footprint {
  const { slots, inputCount, schedule, type } = outline;
  const resultSlot = slots.length - 1;
  const varies = slots.map(({ indices }, slot) => slot < inputCount && indices.some((index) => cuts.has(index)));
  schedule.steps.forEach(({ operands }, step) => {
    varies[inputCount + step] = cuts.size === 0 || operands.some((slot) => varies[slot]);
  });
  const sizes = slots.map((slot) => largestPiece(outline, slot, cuts));

  const rootOf = slots.map(() => resultSlot);
  const members = new Map<number, number[]>();
  for (let slot = resultSlot; slot >= inputCount; slot--) {
    const root = rootOf[slot];
    if (members.get(root)?.push(slot) === undefined) members.set(root, [slot]);
    for (const operand of schedule.steps[slot - inputCount].operands) {
      rootOf[operand] = varies[slot] && !varies[operand] ? operand : root;
    }
  }
  const [body, ...hoisted] = [...members.values()].map((made) => partOf(outline, made.reverse(), sizes, cuts));

  const buffered = body.inputs.filter((slot) => slot >= inputCount || varies[slot]);
  if (cuts.size > 0) buffered.push(resultSlot);
  let terms = 1;
  for (const [index, chunk] of cuts)
    if (!outline.result.indices.includes(index)) terms *= outline.pieceCount(index, chunk);
  const isCompensated = terms > MAX_PLAIN_TERMS;

  const { bytes } = ELEMENTS[type];
  const fixedBytes = fixedBytesOf(outline);
  const held = buffered.reduce((sum, slot) => sum + sizes[slot], isCompensated ? sizes[resultSlot] : 0);
  const arenaBytes = hoisted.reduce((most, { layout }) => Math.max(most, layout.arenaBytes), body.layout.arenaBytes);
  const copied = ({ inputs, result }: Part): number => inputs.reduce((sum, slot) => sum + sizes[slot], sizes[result]);
  const deviceBytes = outline.device
    ? arenaBytes + bytes * hoisted.reduce((most, part) => Math.max(most, copied(part)), copied(body))
    : 0;
  const peakBytes = fixedBytes + held * bytes + Math.max(arenaBytes, deviceBytes);
  return { hoisted, body, sizes, buffered, isCompensated, arenaBytes, deviceBytes, fixedBytes, peakBytes };
}

export function fixedBytesOf({ structures, result, type, narrowBytes }: Outline): number {
  return narrowBytes + structures.reduce((sum, { size }) => sum + size, result.structure.size) * ELEMENTS[type].bytes;
}

/** The slots that some steps read, and those steps numbered on their own. */
export function stepsOf(
  { schedule, inputCount, slots }: Outline,
  made: readonly number[],
): Pick<Part, "inputs" | "steps"> {
  const own = new Set(made);
  const written = made.map((slot) => schedule.steps[slot - inputCount]);
  const inputs = written.flatMap(({ operands }) => operands.filter((slot) => !own.has(slot))).sort((a, b) => a - b);
  const numbers = new Map([...inputs, ...made].map((slot, number) => [slot, number]));
  const steps = written.map(({ operands, indices, carried, sign }, step) => ({
    operands: operands.map((slot) => numbers.get(slot)) as unknown as ScheduleStep["operands"],
    // The last step stores its legs as listed, and so must list them as its reader expects.
    indices: step === made.length - 1 ? slots[made[step]].indices.slice(0, indices.length) : indices,
    carried,
    sign,
  }));
  return { inputs, steps };
}

function partOf(outline: Outline, made: readonly number[], sizes: readonly number[], cuts: Cuts): Part {
  const { inputCount, slots, sides, type } = outline;
  const { inputs, steps } = stepsOf(outline, made);
  const sizeOf = (index: string): number => cuts.get(index) ?? outline.spaceOf(index).size;
  const needs = made.map((slot) => ({
    size: sizes[slot],
    workspace: workspaceFor(sides[slot - inputCount], sizeOf, type, slots[slot].structure.blockCount > 1),
  }));
  return { inputs, made, result: made[made.length - 1], steps, layout: layOutTape(steps, inputs.length, needs, type) };
}
