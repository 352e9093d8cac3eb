import { norm } from "../algebra.js";
import { ELEMENTS, elementType, isComplex } from "../element.js";
import { exponentAbove, largestMagnitude } from "../exponent.js";
import { reliableBits } from "../precision.js";
import { Scalar } from "../scalar.js";
import { doubles, fromDoubles, shiftInto } from "../shaping/doubles.js";
import { space } from "../space.js";
import { structureOf } from "../structure.js";
import { Tensor } from "../tensor.js";
import type { Leaf } from "../tracked.js";
import type { Share } from "./leaves.js";

/** The cotangent of each leaf. */
export type Shares = readonly (Share | undefined)[];

interface Place {
  readonly like: Tensor;
  readonly isNumber: boolean;
  readonly start: number;
  /** The power of two by which its cotangent is weighed. */
  readonly unit: number;
}

/** As a power of two. A smaller leaf may be small by accident. */
const LEAST_ORDINARY = -8;

const asTensor = (leaf: Leaf): Tensor => (leaf instanceof Tensor ? leaf : Scalar.of(leaf).toTensor());

/** As a power of two, which is -Infinity for zero. */
function sizeOf(leaf: Leaf | undefined): number {
  const size = norm(asTensor(leaf ?? 0));
  return size.isZero ? -Infinity : exponentAbove(size.re) + size.exponent;
}

const largest = (values: readonly number[]): number => values.reduce((most, own) => Math.max(most, own), -Infinity);

/**
 * A cotangent is weighed by the size of its leaf, so that every leaf counts by its relative change. But a small leaf may be a
 * rounded zero that moves by far more than its size. So it weighs up to 1, as far as its cotangent then drowns no other.
 */
function unitsOf(leaves: readonly Leaf[], samples: () => readonly Shares[]): number[] {
  const sizes = leaves.map(sizeOf);
  if (sizes.every((size) => size >= LEAST_ORDINARY)) return sizes;
  const typical = samples();
  const slopes = leaves.map((_, at) => largest(typical.map((shares) => sizeOf(shares[at]))));
  const top = largest(sizes.map((size, at) => size + slopes[at]));
  return sizes.map((size, at) => Math.max(size, top === -Infinity ? 0 : Math.min(0, top - slopes[at])));
}

/** The cotangents of some leaves as one real vector. A pullback is linear over the reals only, so complex entries are pairs. */
export class Flattening {
  /** A residual below this may be out of reach. */
  readonly leastTolerance: number;
  private readonly places: readonly Place[];
  private readonly length: number;

  /** `samples` gives cotangents of the sizes that are to be expected. */
  constructor(leaves: readonly Leaf[], samples: () => readonly Shares[]) {
    const units = unitsOf(leaves, samples);
    let length = 0;
    this.places = leaves.map((leaf, at) => {
      const like = asTensor(leaf);
      length += like.data.length;
      return { like, isNumber: !(leaf instanceof Tensor), start: length - like.data.length, unit: units[at] };
    });
    this.length = length;
    this.leastTolerance = this.places.some(({ like }) => reliableBits(like.type) === 32) ? 1e-4 : 1e-11;
  }

  join(given: Shares): Tensor {
    const shares = given.map(
      (share, at) => share && asTensor(share).asType(elementType(isComplex(this.places[at].like.type), 64)),
    );
    const tops = shares.map((share, at) =>
      share ? exponentAbove(largestMagnitude(share.data)) + share.exponent + this.places[at].unit : -Infinity,
    );
    const top = largest(tops);
    const exponent = Math.abs(top) > 200 && Number.isFinite(top) ? top : 0;
    const data = doubles(this.length);
    shares.forEach((share, at) => {
      const { start, unit } = this.places[at];
      if (share) shiftInto(data.subarray(start), share.data, share.exponent + unit - exponent);
    });
    return new Tensor(structureOf([space(this.length).leg(0)]), "f64", data, exponent);
  }

  split({ data, exponent }: Tensor): Shares {
    return this.places.map(({ like: { structure, type }, isNumber, start, unit }) => {
      const own = data.slice(start, start + structure.size * ELEMENTS[type].width) as Float64Array;
      const share = fromDoubles(structure, type, own, exponent - unit);
      return isNumber ? share.item() : share;
    });
  }
}
