import { ELEMENTS, type ElementType, type Reals } from "../element.js";
import { exponentAbove, largestMagnitude, timesPowerOfTwo } from "../exponent.js";
import type { RowVisitor, Window } from "./window.js";

/**
 * Adds the results of slices into the whole result. Each slice has its own exponent, and the total has one for all
 * entries. That stays 0 while the largest entry is of a size that the type can hold, so small entries are not lost.
 */
export class Total {
  exponent = 0;
  readonly #maxExponent: number;
  /** A little under the type's largest number, to allow for rounding. */
  readonly #limit: number;
  /** Bounds on the entries, in units of the exponent: of the present window, and of all the earlier ones. */
  #bound = 0;
  #earlierBound = 0;
  /** The slice that is being added, and its factor. */
  private piece: Reals;
  private scale = 1;

  constructor(
    type: ElementType,
    private readonly data: Reals,
    /** What rounding has cost each entry of the present window, as in Kahan's summation. */
    private readonly lost: Reals | undefined,
  ) {
    this.piece = data;
    this.#maxExponent = ELEMENTS[type].maxExponent;
    this.#limit = 2 ** (this.#maxExponent - 1) * 1.9999;
  }

  /** The next slices add to other entries. */
  moveOn(): void {
    this.#earlierBound = Math.max(this.#earlierBound, this.#bound);
    this.#bound = 0;
    this.lost?.fill(0);
  }

  /** Adds the first `length` reals of the piece, times 2 to the `exponent`. */
  add(piece: Reals, window: Window, along: readonly number[], length: number, exponent: number): void {
    this.piece = piece;
    const largest = largestMagnitude(piece, length);
    if (largest > 0) this.#makeRoom(largest, exponent);
    const shift = exponent - this.exponent;
    if (Math.abs(shift) <= 1000) this.scale = 2 ** shift;
    else {
      this.scale = 1;
      for (let at = 0; at < length; at++) piece[at] = timesPowerOfTwo(piece[at], shift);
    }
    this.#bound += timesPowerOfTwo(largest, shift);
    window.walk(along, this.lost ? this.#addCompensated : this.#addPlainly);
  }

  #makeRoom(largest: number, exponent: number): void {
    const maxExponent = this.#maxExponent;
    const top = exponentAbove(largest) + exponent;
    const isTiny = top < -maxExponent / 4;
    if (this.#bound === 0 && this.#earlierBound === 0) this.exponent = isTiny ? top : 0;
    else if (this.exponent < 0 && !isTiny) this.#rescale(0);
    if (this.#bound + timesPowerOfTwo(largest, exponent - this.exponent) < this.#limit) return;
    // Half the range is left free, so that growing slices seldom cost a pass over the result.
    const wanted = Math.max(top, this.exponent + maxExponent) - maxExponent / 2;
    this.#rescale(wanted);
  }

  #rescale(exponent: number): void {
    const shift = this.exponent - exponent;
    for (const data of this.lost ? [this.data, this.lost] : [this.data]) {
      for (let at = 0; at < data.length; at++) data[at] = timesPowerOfTwo(data[at], shift);
    }
    this.#bound = timesPowerOfTwo(this.#bound, shift);
    this.#earlierBound = timesPowerOfTwo(this.#earlierBound, shift);
    this.exponent = exponent;
  }

  readonly #addPlainly: RowVisitor = (wholeAt, pieceAt, rows, stride, length) => {
    const { data, piece, scale } = this;
    for (let row = 0, to = wholeAt, from = pieceAt; row < rows; row++, to += stride, from += length) {
      for (let at = 0; at < length; at++) data[to + at] += scale * piece[from + at];
    }
  };

  readonly #addCompensated: RowVisitor = (wholeAt, pieceAt, rows, stride, length) => {
    const { data, piece, scale } = this;
    const lost = this.lost as Reals;
    for (let row = 0, to = wholeAt, from = pieceAt; row < rows; row++, to += stride, from += length) {
      for (let at = 0; at < length; at++) {
        const before = data[to + at];
        const term = scale * piece[from + at] + lost[from + at];
        data[to + at] = before + term;
        const error = term - (data[to + at] - before);
        // An infinite entry would otherwise turn into NaN.
        lost[from + at] = Number.isFinite(error) ? error : 0;
      }
    }
  };
}
