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
import { isLeaf, partsOf, twinsOf, withLeaves } from "../trees.js";
import type { Cotangent } from "./rule.js";

interface Place {
  readonly like: Tensor;
  readonly isNumber: boolean;
  readonly start: number;
  /** The size of the leaf, as a power of two. A cotangent is weighed by it, so that every leaf counts by its relative change. */
  readonly unit: number;
}

const asTensor = (leaf: Leaf): Tensor => (leaf instanceof Tensor ? leaf : Scalar.of(leaf).toTensor());

/** The cotangents of a state as one real vector. A pullback is linear over the reals only, so complex entries are pairs. */
export class Flattening<State> {
  /** A residual below this may be out of reach. */
  readonly leastTolerance: number;
  private readonly places: readonly Place[];
  private readonly length: number;

  constructor(private readonly state: State) {
    let length = 0;
    this.places = partsOf(state, isLeaf).map((leaf) => {
      const like = asTensor(leaf);
      const size = norm(like);
      length += like.data.length;
      const unit = size.isZero || !(leaf instanceof Tensor) ? 0 : exponentAbove(size.re) + size.exponent;
      return { like, isNumber: !(leaf instanceof Tensor), start: length - like.data.length, unit };
    });
    this.length = length;
    this.leastTolerance = this.places.some(({ like }) => reliableBits(like.type) === 32) ? 1e-4 : 1e-11;
  }

  join(cotangent: Cotangent<State>): Tensor {
    const shares = (twinsOf(this.state, isLeaf, cotangent) as (Leaf | undefined)[]).map((share, at) =>
      share === undefined ? undefined : asTensor(share).asType(elementType(isComplex(this.places[at].like.type), 64)),
    );
    const tops = shares.map((share, at) =>
      share ? exponentAbove(largestMagnitude(share.data)) + share.exponent + this.places[at].unit : -Infinity,
    );
    const top = tops.reduce((most, own) => Math.max(most, own), -Infinity);
    const exponent = Math.abs(top) > 200 && Number.isFinite(top) ? top : 0;
    const data = doubles(this.length);
    shares.forEach((share, at) => {
      const { start, unit } = this.places[at];
      if (share) shiftInto(data.subarray(start), share.data, share.exponent + unit - exponent);
    });
    return new Tensor(structureOf([space(this.length).leg(0)]), "f64", data, exponent);
  }

  split({ data, exponent }: Tensor): Cotangent<State> {
    const shares = this.places.map(({ like: { structure, type }, isNumber, start, unit }) => {
      const own = data.slice(start, start + structure.size * ELEMENTS[type].width) as Float64Array;
      const share = fromDoubles(structure, type, own, exponent - unit);
      return isNumber ? share.item() : share;
    });
    return withLeaves(this.state, shares) as Cotangent<State>;
  }
}
