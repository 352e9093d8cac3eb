import type { Scalar } from "./scalar.js";
import type { Tensor } from "./tensor.js";

/** What can have a derivative. */
export type Leaf = number | Scalar | Tensor;

/**
 * Stands for a leaf that depends on the argument of a derivative. It can be stored, passed and asked for its legs, but only
 * `runtime/derivatives` can compute with it. So an operation that the compiler overlooked fails, and drops no term in silence.
 */
export abstract class Tracked {
  constructor(readonly value: Leaf) {}

  get legs(): Tensor["legs"] {
    return (this.value as Tensor).legs;
  }

  get charge(): Tensor["charge"] {
    return (this.value as Tensor).charge;
  }

  /** The same number in the form that a parameter wants. */
  abstract converted(convert: (value: Leaf) => Leaf): Tracked;
}
