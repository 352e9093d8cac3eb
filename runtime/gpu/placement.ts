import { ELEMENTS } from "../element.js";
import { WickError } from "../errors.js";
import { checkAddressable, formatBytes } from "../memory.js";
import { type Fit, fit } from "../slicing/fit.js";
import { fixedBytesOf, footprintOf, type Part } from "../slicing/footprint.js";
import { finestCuts, fitsIn } from "../slicing/greedy-cuts.js";
import type { Cuts, Outline } from "../slicing/outline.js";

export interface OperandState {
  /** Reals in one element. A real operand of a complex product is read as it is. */
  readonly width: number;
  readonly isOnDevice: boolean;
  /** The first operand that is the same tensor. */
  readonly first: number;
}

/** What a product has to fit into. */
export interface Situation {
  /** With the device. */
  readonly outline: Outline;
  readonly operands: readonly OperandState[];
  /** Whether its result goes back to the host. */
  readonly isLast: boolean;
  readonly cap: number;
  /** What is alive already, with the operands where they now lie. */
  readonly heldBytes: number;
}

/** The slices of a product, and every buffer that it reserves. */
export interface Placement {
  readonly fit: Fit;
  /** For each operand: whether it lies whole on the device. Otherwise the host cuts it, and uploads each piece. */
  readonly isResident: readonly boolean[];
  /** Whether the whole result lies on the device. Otherwise the host reads each slice and adds it. */
  readonly keepsResult: boolean;
  /** The bytes of the working buffers. A kernel may not read the buffer that it writes, so they are not one arena. */
  readonly pool: readonly number[];
  /** The working buffer of each piece of an operand, each intermediate and the result of one slice. */
  readonly bufferOf: ReadonlyMap<number, number>;
  /** For the shares of long sums. */
  readonly scratchReals: number;
  /** Beside what is held already, on the host and on the device. */
  readonly bytes: number;
}

/** Whole tensors stay on the device unless they would leave the slices less than a tenth of the room. */
const MOST_RESIDENT = 0.9;
const MOST_TRIES = 12;
const SCRATCH = { mostReals: 2 ** 20, operandsPerReal: 16 };

export function place(situation: Situation): Placement {
  const { outline, cap, heldBytes } = situation;
  const room = cap - heldBytes;
  const given = fitWith(outline, outline.cutsOf(outline.schedule.slices));
  const asGiven = reserve(situation, given, true);
  const fits = ({ fit: own, bytes }: Placement): boolean =>
    bytes <= room && fitsIn(own.outline, own.footprint, Infinity);
  if (fits(asGiven)) return asGiven;
  checkAddressable("the result", outline.type, outline.result.structure.size);

  const finest = fitWith(outline, finestCuts(outline));
  const [resident, streamed] = [true, false].map((isResident) => reserve(situation, finest, isResident));
  if (!fits(streamed)) throw tooLarge(situation, heldBytes + Math.min(streamed.bytes, asGiven.bytes));
  const isResident = resident.bytes <= MOST_RESIDENT * room;
  const least = isResident ? resident : streamed;
  // `fit` counts for a back end with one arena, so its cap is lowered until the buffers that are really needed fit.
  const fixed = fixedBytesOf(outline);
  let budget = room - least.bytes;
  for (let tries = 0; tries < MOST_TRIES && fixed + budget >= finest.footprint.peakBytes; tries++) {
    const found = reserve(situation, fit(outline, fixed + budget), isResident);
    if (fits(found)) return found;
    const excess = (found.bytes - least.bytes) / (room - least.bytes);
    budget = Math.floor((found.fit.footprint.peakBytes - fixed) / Math.max(1.1, excess));
  }
  return least;
}

function fitWith(outline: Outline, cuts: Cuts): Fit {
  return { outline, cuts, footprint: footprintOf(outline, cuts) };
}

function tooLarge({ cap }: Situation, least: number): WickError {
  const reason = `the contraction needs ${formatBytes(least)} (${least} bytes) on the gpu back end, and the memory cap is ${formatBytes(cap)}`;
  return new WickError("too-large", reason, { hint: "a cap near the least that slicing can meet is very slow" });
}

function reserve({ operands, isLast }: Situation, fitted: Fit, prefersResident: boolean): Placement {
  const { outline, cuts, footprint } = fitted;
  const { slots, type } = outline;
  const { body, hoisted, sizes, isCompensated } = footprint;
  const { width, bytes: elementBytes } = ELEMENTS[type];
  const most = outline.device?.tensorBytes ?? Infinity;
  const bytesOf = (slot: number, elements: number): number => 4 * elements * (operands[slot]?.width ?? width);
  const wholeBytes = (slot: number): number => bytesOf(slot, slots[slot].structure.size);
  const pieceBytes = (slot: number): number => bytesOf(slot, sizes[slot]);
  const isCut = (slot: number): boolean => slots[slot].indices.some((index) => cuts.has(index));

  const whole = new Set(operands.flatMap(({ first }, slot) => (isCut(slot) ? [] : [first])));
  const isResident = operands.map(
    ({ isOnDevice, first }) => isOnDevice || whole.has(first) || (prefersResident && wholeBytes(first) <= most),
  );
  const keepsResult = cuts.size === 0 || (prefersResident && wholeBytes(body.result) <= most);
  const { pool, bufferOf } = poolOf(outline, [...hoisted, body], isCut, pieceBytes);
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0) * width;
  const scratchReals = Math.floor(Math.min(SCRATCH.mostReals, largest / SCRATCH.operandsPerReal));

  let bytes = pool.reduce((sum, own) => sum + own, 4 * scratchReals);
  operands.forEach(({ isOnDevice, first }, slot) => {
    if (!isResident[slot]) bytes += pieceBytes(slot);
    else if (!isOnDevice && first === slot) bytes += wholeBytes(slot);
  });
  const [result, piece] = [outline.result.structure.size * elementBytes, pieceBytes(body.result)];
  if (isCompensated) bytes += piece;
  // What is read back lies in a buffer for the transfer, and then in the host's own.
  if (keepsResult) bytes += (cuts.size > 0 ? result : 0) + (isLast ? 2 * result : 0);
  else bytes += result + piece;
  return { fit: fitted, isResident, keepsResult, pool, bufferOf, scratchReals, bytes };
}

/** A step's result takes the smallest free buffer that holds it, or else makes the largest free one grow. */
function poolOf(
  { schedule, inputCount }: Outline,
  parts: readonly Part[],
  isCut: (slot: number) => boolean,
  bytesOf: (slot: number) => number,
): Pick<Placement, "pool" | "bufferOf"> {
  const pool: number[] = [];
  const bufferOf = new Map<number, number>();
  const free: number[] = [];
  for (const { made, result, inputs } of parts) {
    for (const slot of inputs) if (slot < inputCount && isCut(slot)) bufferOf.set(slot, pool.push(bytesOf(slot)) - 1);
    const own = new Set(made);
    for (const slot of made) {
      free.sort((a, b) => pool[a] - pool[b]);
      const fitting = free.findIndex((buffer) => pool[buffer] >= bytesOf(slot));
      // A part's result outlives it, so it should not hold on to a larger buffer.
      const buffer = slot === result || free.length === 0 ? pool.push(0) - 1 : free.splice(fitting, 1)[0];
      pool[buffer] = Math.max(pool[buffer], bytesOf(slot));
      bufferOf.set(slot, buffer);
      for (const operand of schedule.steps[slot - inputCount].operands)
        if (own.has(operand)) free.push(bufferOf.get(operand) as number);
    }
  }
  return { pool, bufferOf };
}
