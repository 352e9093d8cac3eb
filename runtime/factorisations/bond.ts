import { BoundedCache } from "../bounded-cache.js";
import { ELEMENTS, type ElementType, elementType } from "../element.js";
import { fromDoubles } from "../shaping/doubles.js";
import { compareCharges } from "../shaping/fusion.js";
import { diag, type Leg, type Space, sameLegs, space } from "../space.js";
import { structureOf } from "../structure.js";
import { type Charge, exchangeBit, type Symmetry } from "../symmetry.js";
import type { Tensor } from "../tensor.js";
import { type Layout, layoutOf } from "./layout.js";
import { blank, type Matrix, negate, range } from "./matrix.js";
import { chargesOf, type Folding, foldBy, foldingOf } from "./unfolding.js";

/** Weighed like the layouts that they keep alive. */
const bonds = new BoundedCache<string, { bond: Bond; weight: number }>(2 ** 22, ({ weight }) => weight);

function serves(folding: Folding | undefined, legs: readonly Leg[], charge: Charge | undefined): folding is Folding {
  const structure = folding?.layout.structure;
  return (
    structure !== undefined &&
    sameLegs(structure.legs, legs) &&
    structure.charge.every((part, k) => part === (charge?.[k] ?? 0))
  );
}

/** The new leg of a factorisation. Its lists, and those that its methods take, have one item for each matrix. */
export class Bond {
  private readonly space: Space;
  /** On the right factor. */
  private readonly flow: number;
  /** The matrices that keep some state, in the order of their sectors. */
  private readonly order: number[];
  private lastLeft: Folding | undefined;
  private lastRight: Folding | undefined;

  /** The bond across a layout, where the left factor has the charge `leftCharge`. A sweep meets the same ones again and again. */
  static across(layout: Layout, counts: readonly number[], flipped = false, leftCharge?: Charge): Bond {
    const { id, symmetry, blockCount, rank } = layout.structure;
    return bonds.obtain(`${id} ${layout.rowLegs} ${flipped} ${leftCharge} ${counts}`, () => {
      const flowing = chargesOf(layout).map((own) =>
        symmetry && leftCharge ? symmetry.combine(own, leftCharge, -1) : own,
      );
      return { bond: new Bond(symmetry, flowing, counts, flipped), weight: 500 + blockCount * (2 * rank + 4) };
    }).bond;
  }

  /** `flowing` has the charge that enters the right factor through each matrix, and `counts` the states that it keeps. */
  constructor(
    private readonly symmetry: Symmetry | undefined,
    readonly flowing: readonly Charge[],
    private readonly counts: readonly number[],
    private readonly flipped = false,
  ) {
    this.flow = flipped ? -1 : 1;
    const charges = flipped && symmetry ? flowing.map((own) => symmetry.combine(symmetry.neutral, own, -1)) : flowing;
    this.order = range(0, counts.length).filter((at) => counts[at] > 0);
    if (!symmetry) {
      this.space = space(counts[0] ?? 0);
      return;
    }
    this.order.sort((a, b) => compareCharges(charges[a], charges[b]));
    this.space = space(
      symmetry,
      this.order.map((at) => [charges[at], counts[at]]),
    );
  }

  /** A flipped bond closes as ket, bra. This pays for that in one factor, in place. */
  untwist(factors: readonly { readonly data: Float64Array }[]): void {
    if (!this.flipped) return;
    for (const at of this.order) if (isTwisted(this.symmetry, this.flowing[at])) negate(factors[at]);
  }

  /** The factor [legs..., bond], which has the charge `charge`, from the leading columns of the matrices. */
  left(legs: readonly Leg[], type: ElementType, matrices: readonly Matrix[], exponent = 0, charge?: Charge): Tensor {
    const { symmetry, flowing } = this;
    const all = [...legs, this.space.leg(-this.flow)];
    if (!serves(this.lastLeft, all, charge)) {
      const charges = symmetry && charge ? flowing.map((own) => symmetry.combine(own, charge, 1)) : flowing;
      this.lastLeft = foldingOf(layoutOf(structureOf(all, charge), legs.length), charges);
    }
    return foldBy(this.lastLeft, type, matrices, exponent);
  }

  /** The factor [bond, legs...], from the leading rows of the matrices. */
  right(legs: readonly Leg[], type: ElementType, matrices: readonly Matrix[], exponent = 0, charge?: Charge): Tensor {
    const all = [this.space.leg(this.flow), ...legs];
    if (!serves(this.lastRight, all, charge))
      this.lastRight = foldingOf(layoutOf(structureOf(all, charge), 1), this.flowing);
    return foldBy(this.lastRight, type, matrices, exponent);
  }

  /** The weight of the leading values, in the precision of `type`. */
  weight(type: ElementType, values: readonly Float64Array[], exponent: number, width = 1): Tensor {
    const data = blank(this.space.size * width);
    let to = 0;
    for (const at of this.order)
      for (let from = 0; from < this.counts[at] * width; from++) data[to++] = values[at][from];
    return fromDoubles(structureOf([diag(this.space)]), elementType(width === 2, ELEMENTS[type].bits), data, exponent);
  }

  /** The reverse of `weight`: the part of a weight's data that belongs to each matrix. */
  partsOf(data: Float64Array, width = 1): Float64Array[] {
    const parts = this.counts.map(() => data.subarray(0, 0));
    let from = 0;
    for (const at of this.order) {
      parts[at] = data.subarray(from, from + this.counts[at] * width);
      from += parts[at].length;
    }
    return parts;
  }
}

export function isTwisted(symmetry: Symmetry | undefined, charge: Charge): boolean {
  const parity = symmetry?.parity(charge) ?? 0;
  return exchangeBit(parity, parity) === 1;
}
