import { WickError } from "../errors.js";

/**
 * Every tensor on the device has a gauge: four words that stand in for the processor's overflow flag. A step scales both
 * operands by them so that it cannot overflow, and no number has to come back to the host in between.
 */
export const GAUGE = {
  /** Minus the power of two that brings the largest entry just under 2^TOP, as an f32. 0 if all entries are zero. */
  SCALE: 0,
  /** 256 less the exponent field of the smallest entry that is not zero. */
  LOW: 1,
  EXPONENT: 2,
  /** The binary logarithm of what entries that were flushed to zero may have added, less NOTHING. */
  DOUBT: 3,
  WORDS: 4,
} as const;

export const GAUGE_BYTES = 4 * GAUGE.WORDS;

/** Two such entries multiply to under 2^96, which leaves room for a sum of MOST_TERMS complex products. */
export const TOP = 48;
export const MOST_TERMS = 2 ** 30;

/** Stands for the logarithm of zero. */
export const NOTHING = -(2 ** 29);

/** A result is refused unless its largest entry is this many bits above the doubt. */
const TRUSTED_BITS = 16;

export function gaugeOfShift(shift: number, low = 0, exponent = 0): Int32Array {
  return Int32Array.of(0x80000000 | ((shift + 127) << 23), low, exponent, 0);
}

/** An input as the device gets it. That is the data itself, unless it has denormals, which WebGPU may flush. */
export function gauged(data: Float32Array, exponent = 0): { data: Float32Array; gauge: Int32Array } {
  const words = new Int32Array(data.buffer, data.byteOffset, data.length);
  let largest = 0;
  let belowSmallest = 0x7fffffff;
  for (let at = 0; at < words.length; at++) {
    const magnitude = words[at] & 0x7fffffff;
    // Zero wraps round to the top.
    const below = (magnitude - 1) & 0x7fffffff;
    if (magnitude > largest) largest = magnitude;
    if (below < belowSmallest) belowSmallest = below;
  }
  if (largest === 0) return { data, gauge: new Int32Array(GAUGE.WORDS) };
  const [high, low] = [largest >> 23, (belowSmallest + 1) >> 23];
  if (high === 255) {
    throw new WickError("not-finite", "a factor has an entry that is infinite or not a number, which WebGPU may lose", {
      hint: "find where it comes from on another back end, which carries it through to the result",
    });
  }
  const shift = Math.min(127, TOP + 126 - high);
  if (low > 0 || shift <= 0) return { data, gauge: gaugeOfShift(shift, 256 - low, exponent) };
  const factor = 2 ** shift;
  const lifted = data.map((entry) => entry * factor);
  return gauged(lifted, exponent - shift);
}

/** Binary logarithms of a tensor's largest entry, rounded up, and of the doubt in its entries. */
export interface Reading {
  readonly top: number;
  readonly doubt: number;
}

export function readingOf(gauge: Int32Array): Reading {
  const shift = ((gauge[GAUGE.SCALE] >> 23) & 255) - 127;
  const top = gauge[GAUGE.SCALE] === 0 ? NOTHING : gauge[GAUGE.EXPONENT] + TOP - shift;
  return { top, doubt: gauge[GAUGE.DOUBT] + NOTHING };
}

export function checkReading({ top, doubt }: Reading): void {
  if (doubt === NOTHING || doubt + TRUSTED_BITS <= top) return;
  const reason = "the result rests on entries under 1e-52 of the largest in their tensor, which the GPU takes for zero";
  throw new WickError("out-of-range", reason, { hint: "use double precision on another back end" });
}
