import type { Window } from "../../slicing/window.js";
import { GAUGE } from "../gauge.js";
import { bindings, entryPoint, type Kernel, stridingThreads, type Task } from "./kernel.js";
import { GAUGE_FUNCTIONS } from "./measure.js";

/** Words among the gauges that the host writes for each slice. The piece that each sliced index is at follows. */
export const SLICE = { IS_FIRST: 0, WORDS: 1 } as const;

/** Words that follow the gauge of a total. The last two are the powers of two for the old total and the new slice. */
const TOTAL = { HAS_BEGUN: GAUGE.WORDS, RESCALE: GAUGE.WORDS + 1, SHIFT: GAUGE.WORDS + 2 } as const;
export const TOTAL_WORDS = 2 * GAUGE.WORDS;

/** The total is rescaled when a slice would exceed 2^HIGHEST, so that it comes to 2^SETTLED. That leaves room for 2^37 slices. */
const HIGHEST = 90;
const SETTLED = 64;

/** A window's table. Each block follows: its start in the piece and in the whole, its moves, and its sizes and strides. */
const WINDOW = { REALS: 0, BLOCKS: 1, DIGITS: 2, LEVELS: 3, SLICE: 4, TOTAL: 5, WORDS: 6 } as const;

const PLACE_IN_WHOLE = `
fn placeInWhole(inPiece: i32) -> i32 {
  let digits = table[${WINDOW.DIGITS}];
  let levels = table[${WINDOW.LEVELS}];
  let blockWords = 2 + digits + 2 * levels;
  var block = ${WINDOW.WORDS};
  for (var candidates = table[${WINDOW.BLOCKS}]; candidates > 1; candidates -= candidates / 2) {
    let middle = block + (candidates / 2) * blockWords;
    if (table[middle] <= inPiece) { block = middle; }
  }
  var place = table[block + 1];
  for (var digit = 0; digit < digits; digit++) {
    place += gauges[table[${WINDOW.SLICE}] + ${SLICE.WORDS} + digit] * table[block + 2 + digit];
  }
  var rest = inPiece - table[block];
  for (var level = block + 2 + digits; level < block + blockWords; level += 2) {
    place += rest % table[level] * table[level + 1];
    rest /= table[level];
  }
  return place;
}`;

/** Exact for any power, where `ldexp` may give zero early. A denormal becomes zero. */
const TIMES_POWER = `
fn timesPowerOfTwo(x: f32, power: i32) -> f32 {
  let bits = bitcast<i32>(x);
  let field = (bits >> 23) & 255;
  return bitcast<f32>(select(bits + (power << 23), 0, field == 0 || field + power <= 0));
}`;

function wgsl(key: string, source: () => string): Kernel {
  return { key, language: "wgsl", source };
}

const CUT = wgsl(
  "cut",
  () => `
${bindings("read gauges: i32", "read whole: i32", "read_write piece: i32")}
${PLACE_IN_WHOLE}
${entryPoint(`if (thread < table[${WINDOW.REALS}]) { piece[thread] = whole[placeInWhole(thread)]; }`)}`,
);

const SETTLE = wgsl(
  "settle",
  () => `
${bindings("read_write gauges: atomic<i32>")}
${GAUGE_FUNCTIONS}
${entryPoint(`
  if (thread > 0) { return; }
  let total = table[0];
  let piece = table[1];
  let hasBegun = word(total + ${TOTAL.HAS_BEGUN}) == 1;
  let before = exponent(total);
  let moves = !isZero(piece) && (!hasBegun || top(piece) - before > ${HIGHEST});
  let after = select(before, top(piece) - ${SETTLED}, moves);
  let rescale = select(0, before - after, hasBegun);
  if (moves) { atomicStore(&gauges[total + ${TOTAL.HAS_BEGUN}], 1); }
  atomicStore(&gauges[total + ${GAUGE.EXPONENT}], after);
  atomicStore(&gauges[total + ${TOTAL.RESCALE}], rescale);
  atomicStore(&gauges[total + ${TOTAL.SHIFT}], exponent(piece) - after);
  addDoubt(total, doubt(piece));
  if (rescale != 0 || (!isZero(piece) && low(piece) + exponent(piece) - after < -126)) { addDoubt(total, after - 126); }`)}`,
);

const RESCALE = wgsl(
  "rescale",
  () => `
${bindings("read gauges: i32", "read_write whole: f32")}
${TIMES_POWER}
${entryPoint(`
  let power = gauges[table[0] + ${TOTAL.RESCALE}];
  if (power == 0) { return; }
  for (var at = thread; at < table[1]; at += threads) { whole[at] = timesPowerOfTwo(whole[at], power); }`)}`,
);

/** Kahan's summation. The minima change no value, and keep the driver from cancelling the error term on paper. */
const COMPENSATED = `
  let isFirst = gauges[table[${WINDOW.SLICE}] + ${SLICE.IS_FIRST}] == 1;
  let carried = select(timesPowerOfTwo(lost[thread], gauges[total + ${TOTAL.RESCALE}]), 0.0, isFirst);
  let corrected = min(term + carried, 3.0e38);
  let before = whole[at];
  let after = min(before + corrected, 3.0e38);
  whole[at] = after;
  lost[thread] = corrected - min(after - before, 3.0e38);`;

function addKernel(isCompensated: boolean): Kernel {
  const lost = isCompensated ? ["read_write lost: f32"] : [];
  return wgsl(
    `add ${isCompensated}`,
    () => `
${bindings("read gauges: i32", "read piece: f32", "read_write whole: f32", ...lost)}
${PLACE_IN_WHOLE}
${TIMES_POWER}
${entryPoint(`
  if (thread >= table[${WINDOW.REALS}]) { return; }
  let total = table[${WINDOW.TOTAL}];
  let at = placeInWhole(thread);
  let term = timesPowerOfTwo(piece[thread], gauges[total + ${TOTAL.SHIFT}]);
  ${isCompensated ? COMPENSATED : "whole[at] += term;"}`)}`,
  );
}

/** Where the host writes the state of a slice, and how many indices are sliced. */
export interface SliceWords {
  readonly at: number;
  readonly digits: number;
}

/** Copies a piece out of a tensor. Takes gauges, whole and piece. */
export function cutting(window: Window, slice: SliceWords): Task {
  return windowTask(CUT, window, slice, 0);
}

/** Chooses the exponent of a total for its next slice. Takes gauges. */
export function settling(total: number, piece: number): Task {
  return { kernel: SETTLE, table: Int32Array.of(total, piece), threads: 1 };
}

/** Brings a total to that exponent, if it has changed. Takes gauges and whole. */
export function rescaling(total: number, reals: number): Task {
  return { kernel: RESCALE, table: Int32Array.of(total, reals), threads: Math.min(2 ** 12, stridingThreads(reals)) };
}

/** Adds a slice to its part of a total. Takes gauges, piece, whole and, if compensated, the rounding errors. */
export function adding(window: Window, slice: SliceWords, total: number, isCompensated: boolean): Task {
  return windowTask(addKernel(isCompensated), window, slice, total);
}

function windowTask(kernel: Kernel, { blocks }: Window, { at, digits }: SliceWords, total: number): Task {
  const levels = blocks.reduce((most, { outer }) => Math.max(most, outer.length + 2), 0);
  const words = [0, blocks.length, digits, levels, at, total];
  for (const { origin, moves, outer, rows, stride, length } of blocks) {
    const strides = new Array<number>(digits).fill(0);
    for (const move of moves) strides[move.digit] += move.stride;
    words.push(words[WINDOW.REALS], origin, ...strides, length, 1, rows, stride);
    for (let level = 1; level <= levels - 2; level++) {
      words.push(outer.at(-level)?.size ?? 1, outer.at(-level)?.strides[0] ?? 0);
    }
    words[WINDOW.REALS] += outer.reduce((reals, { size }) => reals * size, rows * length);
  }
  return { kernel, table: Int32Array.from(words), threads: words[WINDOW.REALS] };
}
