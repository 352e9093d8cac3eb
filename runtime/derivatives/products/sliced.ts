/** The steps of a product that run once for each slice. The way back goes slice by slice too, and runs each forward again. */
import type { Contraction } from "../../contraction.js";
import { ELEMENTS } from "../../element.js";
import { allocate } from "../../memory.js";
import type { Fit } from "../../slicing/fit.js";
import { Odometer } from "../../slicing/odometer.js";
import { Slices } from "../../slicing/slices.js";
import { Total } from "../../slicing/total.js";
import { copier, type Window } from "../../slicing/window.js";
import type { Structure } from "../../structure.js";
import { Tensor } from "../../tensor.js";
import { Linearisation } from "../linearisation.js";
import type { Outcome } from "../tape.js";

/** Where the piece of a tensor lies in the slices of one combination of stretches. */
interface Piece {
  readonly structure: Structure;
  readonly window: Window;
}

export class SlicedProduct {
  private readonly slices: Slices;

  constructor(
    private readonly fit: Fit,
    private readonly whole: Contraction,
    /** The product of one slice's pieces, some of which vary. */
    private readonly slice: (pieces: readonly Tensor[]) => Tensor,
  ) {
    this.slices = new Slices(fit);
  }

  run(factors: readonly Tensor[]): Outcome {
    return {
      values: [this.whole(...factors)],
      pull: ([share], wanted) => this.pull(factors, (share as Tensor).asType(this.fit.outline.type), wanted),
    };
  }

  private pull(factors: readonly Tensor[], share: Tensor, wanted: readonly boolean[]): (Tensor | undefined)[] {
    const { type } = share;
    const sums = factors.map(({ structure }, at) =>
      wanted[at] ? allocate(type, structure.size, "a gradient") : undefined,
    );
    const totals = sums.map((data) => data && new Total(type, data, undefined));
    for (const [pieces, along] of this.eachSlice(factors.length)) {
      const [ofShare, ...own] = [share, ...factors].map((tensor, at) => cut(tensor, pieces[at], along));
      const slice = (varying: readonly (Tensor | undefined)[]): Tensor =>
        this.slice(own.map((piece, at) => varying[at] ?? piece));
      const varying = own.map((piece, at) => (wanted[at] ? piece : undefined));
      new Linearisation(slice, varying, {}).pull(ofShare, true)?.forEach((found, at) => {
        if (found) totals[at]?.add(found.data, pieces[at + 1].window, along, found.data.length, found.exponent);
      });
    }
    return sums.map((data, at) => data && new Tensor(factors[at].structure, type, data, totals[at]?.exponent));
  }

  /** The pieces of the result and then of each factor, and where they lie along their stretches. */
  private *eachSlice(factors: number): Generator<[readonly Piece[], readonly number[]]> {
    const { width } = ELEMENTS[this.fit.outline.type];
    const odometer = new Odometer(this.slices.stretches);
    let pieces: Piece[] = [];
    while (!odometer.isFinished) {
      if (odometer.hasNewStretch) {
        const shapes = this.slices.shapesOf(odometer.stretch);
        if (shapes.kind === "empty") {
          odometer.skipStretch(shapes.digit);
          continue;
        }
        const { slots } = shapes;
        pieces = [
          { structure: slots[slots.length - 1].structure, window: shapes.resultWindow(width) },
          ...slots.slice(0, factors).map(({ structure }, at) => ({ structure, window: shapes.inputWindow(at, width) })),
        ];
      }
      yield [pieces, odometer.along];
      odometer.markSeen();
      odometer.advance();
    }
  }
}

function cut(whole: Tensor, { structure, window }: Piece, along: readonly number[]): Tensor {
  if (structure === whole.structure) return whole;
  const data = allocate(whole.type, structure.size, "a slice");
  window.walk(along, copier(whole.data, data));
  return new Tensor(structure, whole.type, data, whole.exponent);
}
