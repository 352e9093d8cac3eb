/**
 * The gaps of a real spectrum, which svd and eigh divide by. The discarded values count too (Francuz, Schuch and Vanhecke,
 * "Stable and efficient differentiation of tensor network algorithms").
 */
import type { Matrix } from "../../factorisations/matrix.js";
import type { Differentiation } from "../../factorisations/options.js";
import { largestFrom, sizeAt, skewPart, weigh } from "./arithmetic.js";
import { cutsMultiplet, tooClose, turnsMultiplet, turnsZeros } from "./refusals.js";
import { splitApart } from "./splitting.js";
import type { Scale } from "./tolerances.js";

/** The size of a cotangent, over all blocks. */
export interface Strength {
  /** That of the vectors, with the values counted in the same unit. */
  readonly overall: number;
  /** The same, without the vectors and values that are zeros. */
  readonly live: number;
  readonly usesValues: boolean;
}

/** Values this close, relative to themselves, are one multiplet whatever the rounding. */
const SAME_VALUE = 1e-11;
/** Values further apart than this, relative to themselves, are not, even if both are near rounding. */
const DISTINCT_VALUES = 1e-4;

export function areTied(gap: number, size: number, { zero }: Scale): boolean {
  return gap <= Math.max(zero, SAME_VALUE * size) && gap <= DISTINCT_VALUES * size;
}

/** The values of one block, by descending magnitude. */
export class Spectrum {
  /** What the rule returns: the kept values, with equal ones split and exact zeros lifted. */
  readonly kept: Float64Array;
  /** How many of those stand before the zeros. A broadening treats zeros like any value. */
  readonly live: number;
  readonly rotates: boolean;
  private readonly widthSquared: number;
  private readonly seesDiscarded: boolean;

  constructor(
    readonly name: string,
    readonly values: Float64Array,
    readonly count: number,
    readonly scale: Scale,
    { derivative = "exact", broadening = 0 }: Differentiation,
    signOfZeros = 1,
  ) {
    const { largest, zero, least, lifted } = scale;
    this.kept = values
      .slice(0, count)
      .map((own) => (Math.abs(own) < least * largest ? signOfZeros * lifted * largest : own));
    this.live = broadening > 0 ? count : this.kept.filter((own) => Math.abs(own) > zero).length;
    this.rotates = derivative !== "subspace";
    this.seesDiscarded = derivative !== "truncated";
    this.widthSquared = broadening * largest * largest;
    if (this.rotates && broadening === 0) splitApart(this.kept.subarray(0, this.live), scale);
  }

  /** Whether the block has no zeros but those that it keeps, so that nothing else can take their place. */
  get keepsAllZeros(): boolean {
    return this.live < this.count && this.count === this.values.length;
  }

  reciprocal(gap: number): number {
    return this.widthSquared > 0 ? gap / (gap * gap + this.widthSquared) : 1 / gap;
  }

  /** 1 / (value + sign * other), for a kept column and any row. It is zero between two zeros. */
  over(row: number, column: number, sign: number): number {
    const { kept, values, count, live } = this;
    if (row >= live && column >= live) return 0;
    if (row < count) return this.reciprocal(kept[column] + sign * kept[row]);
    return this.reciprocal(values[column] + (this.seesDiscarded ? sign * values[row] : 0));
  }

  /** The skew part of `turns`, the cotangent of the kept vectors in the basis of all, over the gaps. */
  overGaps(turns: Matrix, strength: Strength): Matrix {
    const { values, count, live, scale, rotates } = this;
    const skew = skewPart(turns);
    const isExact = this.widthSquared === 0;
    const quotients = weigh(skew, (row, column) => {
      if (row === column || (row < count && !rotates)) return 0;
      const size = Math.abs(values[column]);
      const isTied = isExact && column < live && areTied(Math.abs(values[column] - values[row]), size, scale);
      if (isTied && row < count) this.checkInvariant(sizeAt(skew, row, column), row, column, strength);
      if (!isTied || row < count || !this.seesDiscarded) return this.over(row, column, -1);
      if (sizeAt(skew, row, column) > scale.coupling * strength.overall) throw cutsMultiplet(this.name);
      return 0;
    });
    if (isExact && rotates && strength.usesValues) this.checkResolved(turns, quotients, strength);
    return quotients;
  }

  /**
   * Whether the vector of a zero counts only as multiplied by that value, as in the product of the factors. Its cotangent
   * over the value is then exact, however small both are. `defect` is what Euler's identity for that leaves.
   */
  isProportional(column: number, norm: number, defect: number, { live, usesValues }: Strength): boolean {
    const { coupling, largest } = this.scale;
    const isSmall = live === 0 || coupling * norm * largest <= Math.abs(this.kept[column]) * live;
    return usesValues && isSmall && defect <= coupling * norm;
  }

  /** Refuses a cotangent that turns the vectors of zeros among themselves. */
  checkZeros(coupling: number, { overall }: Strength): void {
    if (!this.rotates || !this.keepsAllZeros || coupling <= this.scale.coupling * overall) return;
    throw turnsZeros(this.name);
  }

  private checkInvariant(coupling: number, row: number, column: number, { overall }: Strength): void {
    const { kept, scale } = this;
    const relativeGap = Math.abs(kept[row] / kept[column] - 1);
    if (coupling > overall * Math.max(scale.doubt, 100 * relativeGap)) throw turnsMultiplet(this.name);
  }

  /** Between values far below the largest, the difference of two cotangents may be lost in their rounding. */
  private checkResolved(turns: Matrix, quotients: Matrix, { overall }: Strength): void {
    const { epsilon, doubt, largest } = this.scale;
    let noise = 0;
    for (let row = 0; row < this.count; row++) {
      for (let column = 0; column < row; column++)
        noise = Math.max(noise, epsilon * sizeAt(turns, row, column) * Math.abs(this.over(row, column, -1)));
    }
    if ((noise * largest) / doubt <= overall || noise <= doubt * largestFrom(quotients, 0)) return;
    throw tooClose(this.name);
  }
}

/** `norms` are those of the cotangents of the kept vectors. */
export function strengthOf(
  spectra: readonly Spectrum[],
  norms: readonly Float64Array[],
  ofValues: readonly Float64Array[],
  usesValues: boolean,
): Strength {
  let [overall, live] = [0, 0];
  spectra.forEach(({ count, live: liveCount, kept, scale }, at) => {
    for (let column = 0; column < count; column++) {
      const ofValue = Math.abs(ofValues[at][column]);
      overall = Math.max(overall, norms[at][column], ofValue * Math.abs(kept[column]));
      if (column < liveCount) live = Math.max(live, norms[at][column], ofValue * scale.largest);
    }
  });
  return { overall, live, usesValues };
}
