import { computed } from "../../runtime/asynchronous/products.js";
import { start } from "../../runtime/asynchronous/waiting.js";
import type { Tensor } from "../../runtime/tensor.js";
import { einsum, type Operand, type Sublist } from "./einsum.js";

/** `einsum` for any back end, `gpu` included. It keeps the settings that hold when it is called. */
export function einsumAsync(equation: string, ...operands: readonly Operand[]): Promise<Tensor>;
export function einsumAsync(
  operand: Operand,
  labels: Sublist,
  ...more: readonly (Operand | Sublist)[]
): Promise<Tensor>;
export function einsumAsync(...given: readonly (string | Operand | Sublist)[]): Promise<Tensor> {
  return start(computed(() => einsum(...(given as Parameters<typeof einsum>))));
}
