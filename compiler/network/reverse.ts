/** What differentiated code calls: the runtime's twins, and those for products that are put together at run time. */

import { untracked } from "../../runtime/derivatives/leaves.js";
import { combine } from "../../runtime/derivatives/linear.js";
import { onScalars, productOfScalars, scalar } from "../../runtime/derivatives/numbers.js";
import { contract } from "../../runtime/derivatives/products/index.js";
import { isVarying } from "../../runtime/derivatives/recording.js";
import { conjugateParts as conjugatedWith, type ProductPart } from "../../runtime/product-parts.js";
import type { Scalar } from "../../runtime/scalar.js";
import type { Tensor } from "../../runtime/tensor.js";
import { assemble, contractionOf, contractNetwork } from "./run-time.js";

export * from "../../runtime/derivatives/index.js";

export function numberPart(value: Scalar | number): ProductPart {
  return { kind: "number", value: scalar(value) };
}

export function conjugateParts(parts: readonly ProductPart[]): ProductPart[] {
  return conjugatedWith(parts, (value) => onScalars("conj", value));
}

export function contractParts(parts: readonly ProductPart[], output: readonly string[], planar = false): Tensor {
  const numbers = parts.flatMap((part) => (part.kind === "number" ? [part.value] : []));
  const others = parts.filter(({ kind }) => kind !== "number");
  const { product, tensors } = assemble(others, output, planar);
  const values = untracked(tensors);
  const value = tensors.some(isVarying)
    ? contract(contractionOf(product, values), ...tensors)
    : contractNetwork(product, values);
  return numbers.length > 0 ? combine([productOfScalars(numbers), value]) : value;
}
