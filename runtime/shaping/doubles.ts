import { ELEMENTS, type ElementType, type Reals } from "../element.js";
import { exponentAbove, largestMagnitude, timesPowerOfTwo } from "../exponent.js";
import { allocate } from "../memory.js";
import { Scalar } from "../scalar.js";
import type { Structure } from "../structure.js";
import { Tensor } from "../tensor.js";

export function doubles(count: number, what = "a tensor"): Float64Array {
  return allocate("f64", count, what) as Float64Array;
}

/** The exponent for a tensor whose largest entry is near 2^top. It is 0 wherever that loses nothing. */
export function exponentFor(top: number, type: ElementType): number {
  const { maxExponent } = ELEMENTS[type];
  return !Number.isFinite(top) || (top < maxExponent - 1 && top > -maxExponent / 4) ? 0 : top;
}

/** Writes `from` times 2^shift. The two may be one array. */
export function shiftInto<Target extends Reals>(to: Target, from: Reals, shift: number): Target {
  if (Math.abs(shift) > 1000) for (let at = 0; at < from.length; at++) to[at] = timesPowerOfTwo(from[at], shift);
  else for (let at = 0, factor = 2 ** shift; at < from.length; at++) to[at] = from[at] * factor;
  return to;
}

/** The tensor of `data` times 2^exponent, rounded to `type`. It may keep `data`, and never writes to it. */
export function fromDoubles(structure: Structure, type: ElementType, data: Float64Array, exponent: number): Tensor {
  const isDouble = ELEMENTS[type].bits === 64;
  if (isDouble && exponent === 0) return new Tensor(structure, type, data);
  const largest = largestMagnitude(data);
  const own = exponentFor(exponentAbove(largest) + exponent, type);
  return new Tensor(structure, type, shiftInto(allocate(type, structure.size, "a tensor"), data, exponent - own), own);
}

/** Gathers numbers that each have their own exponent, and gives them one. */
export class ScalarList {
  private readonly re: Float64Array;
  private im: Float64Array | undefined;
  private exponents: Float64Array | undefined;

  constructor(private readonly count: number) {
    this.re = doubles(count);
  }

  set(at: number, value: number | Scalar): void {
    if (typeof value === "number") {
      this.re[at] = value;
      return;
    }
    this.re[at] = value.re;
    if (value.complex) {
      this.im ??= doubles(this.count);
      this.im[at] = value.im;
    }
    if (value.exponent !== 0) {
      this.exponents ??= doubles(this.count);
      this.exponents[at] = value.exponent;
    }
  }

  /** Complex entries are pairs. They are complex if any number was, or if asked. */
  collect(asComplex = false): { complex: boolean; data: Float64Array; exponent: number } {
    const { re, im, exponents, count } = this;
    const complex = asComplex || im !== undefined;
    if (!complex && !exponents) return { complex, data: re, exponent: 0 };
    let top = Number.NEGATIVE_INFINITY;
    for (let at = 0; exponents && at < count; at++) {
      top = Math.max(top, exponentAbove(Math.max(Math.abs(re[at]), Math.abs(im?.[at] ?? 0))) + exponents[at]);
    }
    const exponent = exponentFor(top, "f64");
    const width = complex ? 2 : 1;
    const data = doubles(count * width);
    for (let at = 0; at < count; at++) {
      const shift = (exponents?.[at] ?? 0) - exponent;
      data[at * width] = timesPowerOfTwo(re[at], shift);
      if (im) data[at * width + 1] = timesPowerOfTwo(im[at], shift);
    }
    return { complex, data, exponent };
  }
}

export function isFiniteValue(value: number | Scalar): boolean {
  if (value instanceof Scalar) return Number.isFinite(value.re) && Number.isFinite(value.im);
  return Number.isFinite(value);
}
