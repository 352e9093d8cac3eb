import type { Contraction } from "./contraction.js";
import { Deferred } from "./deferred.js";
import { host } from "./host.js";
import type { Tensor } from "./tensor.js";

/** In bytes. A smaller result may share its buffer. */
const LEAST_FREED = 2 ** 17;

/**
 * Products that are called several times, with one operand changing and the others not. While it applies one, the product
 * can leave here the parts that do not depend on that operand.
 */
export class Repetition {
  static current: Repetition | undefined;
  /** The one that changes. */
  operand: Tensor | undefined;
  /** On `gpu` a value is deferred at first, and is then replaced by its result. */
  readonly kept: { readonly key: string; readonly inputs: readonly Tensor[]; value: Tensor }[] = [];

  constructor(readonly calls: number) {}

  /** Runs a call of the product on this operand, or one stretch of a call that waits. */
  on<Result>(operand: Tensor, call: () => Result): Result {
    this.operand = operand;
    return during(this, call);
  }

  /** Runs a product as it is. */
  aside(product: () => Tensor): Tensor {
    return during(undefined, product);
  }

  once(key: string, inputs: readonly Tensor[], product: Contraction): Tensor {
    const known = this.kept.find((own) => own.key === key && own.inputs.every((input, k) => input === inputs[k]));
    if (known) return known.value;
    const value = this.aside(() => product(...inputs));
    this.kept.push({ key, inputs, value });
    return value;
  }

  /** Frees what was kept. Left to the collector, so many large buffers would set off a collection at each step. */
  end(): void {
    for (const { value } of this.kept.splice(0))
      if (!(value instanceof Deferred) && value.data.byteLength >= LEAST_FREED)
        host().free(value.data.buffer as ArrayBuffer);
  }
}

function during<Result>(repetition: Repetition | undefined, action: () => Result): Result {
  const outer = Repetition.current;
  Repetition.current = repetition;
  try {
    return action();
  } finally {
    Repetition.current = outer;
  }
}
