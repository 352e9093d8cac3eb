/** The steps of a product that run once for each slice. The way back goes slice by slice too, and runs each forward again. */
import { type Contraction, contraction } from "../contraction.js";
import { commonType, ELEMENTS, type ElementType } from "../element.js";
import { allocate } from "../memory.js";
import type { Fit } from "../slicing/fit.js";
import { Odometer } from "../slicing/odometer.js";
import { type SliceShapes, Slices } from "../slicing/slices.js";
import { Total } from "../slicing/total.js";
import { copier, type Window } from "../slicing/window.js";
import type { Structure } from "../structure.js";
import { Tensor } from "../tensor.js";
import { Linearisation } from "./linearisation.js";
import { record } from "./recording.js";
import { type Move, movesOf, recordMoves } from "./stepwise.js";

export class SlicedBody {
  private readonly forward: Contraction;
  private readonly moves: readonly Move[];
  private readonly slices: Slices;

  constructor(private readonly fit: Fit) {
    const { outline, cuts, footprint } = fit;
    const { inputs, steps } = footprint.body;
    this.forward = contraction({
      inputs: inputs.map((slot) => ({ indices: outline.slots[slot].indices, conj: outline.slots[slot].conj })),
      steps,
      slices: [...cuts].map(([index, chunk]) => ({ index, chunk })),
      parities: outline.slots.map((_, slot) => outline.parityOf(slot)),
    });
    this.moves = movesOf(outline, footprint.body);
    this.slices = new Slices(fit);
  }

  /** `values` has a tensor in each slot that the body reads. */
  record(values: readonly (Tensor | undefined)[]): Tensor {
    return record(
      (...tensors: Tensor[]) => ({
        value: this.forward(...tensors),
        pull: (share, wanted) => this.pull(tensors, share, wanted),
      }),
      this.forward,
      this.fit.footprint.body.inputs.map((slot) => values[slot] as Tensor),
    );
  }

  private pull(given: readonly Tensor[], cotangent: Tensor, wanted: readonly boolean[]): (Tensor | undefined)[] {
    const type = given.map((tensor) => tensor.type).reduce(commonType, cotangent.type);
    const [share, ...tensors] = [cotangent, ...given].map((tensor) => tensor.asType(type));
    const { width } = ELEMENTS[type];
    const sums = tensors.map(({ structure }, at) =>
      wanted[at] ? allocate(type, structure.size, "a gradient") : undefined,
    );
    const totals = sums.map((data) => data && new Total(type, data, undefined));
    const odometer = new Odometer(this.slices.stretches);
    let shapes: SliceShapes | undefined;
    let windows: Window[] = [];
    while (!odometer.isFinished) {
      if (!shapes || odometer.hasNewStretch) {
        const next = this.slices.shapesOf(odometer.stretch);
        if (next.kind === "empty") {
          odometer.skipStretch(next.digit);
          continue;
        }
        shapes = next;
        windows = [...tensors.map((_, at) => next.inputWindow(at, width)), next.resultWindow(width)];
      }
      const { slots } = shapes;
      const cut = (tensor: Tensor, at: number): Tensor =>
        pieceOf(
          tensor,
          (at < tensors.length ? slots[at] : slots[slots.length - 1]).structure,
          windows[at],
          odometer.along,
        );
      this.pullSlice(tensors.map(cut), cut(share, tensors.length), wanted).forEach((piece, at) => {
        const { data, exponent } = piece?.asType(type) ?? {};
        if (data) totals[at]?.add(data, windows[at], odometer.along, data.length, exponent as number);
      });
      odometer.markSeen();
      odometer.advance();
    }
    return sums.map((data, at) => data && new Tensor(tensors[at].structure, type, data, totals[at]?.exponent));
  }

  private pullSlice(
    pieces: readonly Tensor[],
    share: Tensor,
    wanted: readonly boolean[],
  ): readonly (Tensor | undefined)[] {
    const { inputs, result } = this.fit.footprint.body;
    const slice = (varying: readonly (Tensor | undefined)[]): Tensor => {
      const values: (Tensor | undefined)[] = [];
      for (const [at, slot] of inputs.entries()) values[slot] = varying[at] ?? pieces[at];
      recordMoves(this.moves, values);
      return values[result] as Tensor;
    };
    const varying = pieces.map((piece, at) => (wanted[at] ? piece : undefined));
    return new Linearisation(slice, varying, {}).pull(share, true) ?? [];
  }
}

function pieceOf(whole: Tensor, structure: Structure, window: Window, along: readonly number[]): Tensor {
  if (structure === whole.structure) return whole;
  const type: ElementType = whole.type;
  const data = allocate(type, structure.size, "a slice");
  window.walk(along, copier(whole.data, data));
  return new Tensor(structure, type, data, whole.exponent);
}
