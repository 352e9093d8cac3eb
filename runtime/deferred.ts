import type { ElementType, Reals } from "./element.js";
import type { Schedule } from "./schedule.js";
import type { Structure } from "./structure.js";
import { Tensor } from "./tensor.js";

const NO_DATA = new Float32Array(0);

/**
 * A product that the GPU has yet to compute. It has its legs already, so it can be checked and planned with, and be an operand
 * of one other product without leaving the device.
 */
export class Deferred extends Tensor {
  constructor(
    readonly schedule: Schedule,
    /** One for each input of the schedule. Each is deferred itself, or else has the type of this product. */
    readonly operands: readonly Tensor[],
    structure: Structure,
    type: ElementType,
  ) {
    super(structure, type, NO_DATA);
  }

  override get data(): Reals {
    throw new Error("a deferred product was read before it was computed");
  }
}
