/** The gaps between the eigenvalues of a matrix that need not be Hermitian. */
import type { Complex } from "../../element.js";
import { type Matrix, range } from "../../factorisations/matrix.js";
import { largestFrom, sizeAt } from "./arithmetic.js";
import { cutsMultiplet, tooClose, turnsMultiplet, turnsZeros } from "./refusals.js";
import { areTied } from "./spectrum.js";
import { leastGap } from "./splitting.js";
import type { Scale } from "./tolerances.js";

const sizeOf = ({ re, im }: Complex): number => Math.hypot(re, im);
const less = (first: Complex, second: Complex): Complex => ({ re: first.re - second.re, im: first.im - second.im });

/** The values of one block, by descending magnitude. */
export class ComplexSpectrum {
  readonly values: readonly Complex[];
  /** All the values, of which the kept ones are split or lifted as those of a `Spectrum` are. */
  readonly moved: Complex[];
  readonly live: number;

  constructor(
    pairs: Float64Array,
    readonly count: number,
    private readonly scale: Scale,
  ) {
    const { zero, least, lifted, largest } = scale;
    this.values = range(0, pairs.length / 2).map((at) => ({ re: pairs[2 * at], im: pairs[2 * at + 1] }));
    this.live = this.values.filter((own, at) => at < count && sizeOf(own) > zero).length;
    this.moved = this.values.map((own, at) =>
      at < count && sizeOf(own) < least * largest ? { re: lifted * largest, im: 0 } : own,
    );
    const seen = new Set<number>();
    for (const first of range(0, this.live)) {
      const centre = this.values[first];
      const gap = leastGap(sizeOf(centre), this.live, scale);
      const members = range(first, this.live).filter(
        (at) => !seen.has(at) && sizeOf(less(this.values[at], centre)) < gap,
      );
      // Along the value itself, so that real values stay real and conjugate ones stay conjugate.
      members.forEach((at, rank) => {
        const factor = 1 + (((members.length - 1) / 2 - rank) * gap) / sizeOf(centre);
        this.moved[at] = { re: this.values[at].re * factor, im: this.values[at].im * factor };
        seen.add(at);
      });
    }
  }

  /**
   * Divides the cotangent of the mixing of row and column by the conjugate of their gap, in place. `terms` has one of the two
   * terms whose difference it is, where both are kept, and `overall` is the size of the whole cotangent.
   */
  overGaps(mixing: Matrix, overall: number, isTransposed: boolean, terms?: Matrix): Matrix {
    const { values, moved, count, live, scale } = this;
    const { data, rows, columns } = mixing;
    let noise = 0;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const own = row < count ? moved : values;
        const gap = isTransposed ? less(own[row], own[column]) : less(own[column], own[row]);
        const [size, coupling] = [sizeOf(values[column]), sizeAt(mixing, row, column)];
        const isTied =
          row !== column && column < live && areTied(sizeOf(less(values[column], values[row])), size, scale);
        if (isTied && row >= count && coupling > scale.coupling * overall) throw cutsMultiplet("eig");
        if (isTied && coupling > overall * Math.max(scale.doubt, (100 * sizeOf(gap)) / size))
          throw turnsMultiplet("eig");
        const isDropped = row === column || (row >= live && column >= live) || (isTied && row >= count);
        if (terms && !isDropped && row < count)
          noise = Math.max(noise, (scale.epsilon * sizeAt(terms, row, column)) / sizeOf(gap));
        const at = 2 * (row * columns + column);
        if (isDropped) data.fill(0, at, at + 2);
        else overConjugate(data, at, isTransposed ? { re: gap.re, im: -gap.im } : gap);
      }
    }
    if (noise > scale.doubt * Math.max(overall / scale.largest, largestFrom(mixing, 0))) throw tooClose("eig");
    return mixing;
  }

  /** Fills in `core` between kept zeros whose vectors count only as multiplied by their values. */
  amongZeros(core: Matrix, terms: Matrix, norms: Float64Array, ofValues: Float64Array, overall: number): void {
    const { moved, count, live, scale } = this;
    for (const column of range(live, count)) {
      const [{ re, im }, at] = [moved[column], 2 * column * (count + 1)];
      const [gRe, gIm] = [ofValues[2 * column], ofValues[2 * column + 1]];
      const defect = Math.hypot(terms.data[at] - gRe * re - gIm * im, terms.data[at + 1] - gIm * re + gRe * im);
      const isSmall = live === 0 || scale.coupling * norms[column] * scale.largest <= sizeOf(moved[column]) * overall;
      const isProportional = isSmall && defect <= scale.coupling * norms[column];
      for (const row of range(live, count).filter((own) => own !== column)) {
        const place = 2 * (row * count + column);
        if (isProportional) {
          core.data.set(terms.data.subarray(place, place + 2), place);
          overConjugate(core.data, place, moved[column]);
        } else if (count === moved.length && sizeAt(terms, row, column) > scale.coupling * overall)
          throw turnsZeros("eig");
      }
    }
  }
}

function overConjugate(data: Float64Array, at: number, by: Complex): void {
  const size = sizeOf(by);
  const [re, im, cos, sin] = [data[at] / size, data[at + 1] / size, by.re / size, by.im / size];
  data[at] = re * cos - im * sin;
  data[at + 1] = re * sin + im * cos;
}
