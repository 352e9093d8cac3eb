import type { Value } from "../../runtime/arguments-types.js";
import type { DenseArray } from "../../runtime/dense.js";
import { ELEMENTS } from "../../runtime/element.js";
import { WickError } from "../../runtime/errors.js";
import { describeMagnitude, largestMagnitude } from "../../runtime/exponent.js";
import { memoryBudget } from "../../runtime/files/budget.js";
import { Graph } from "../../runtime/graphs/graph.js";
import { Space } from "../../runtime/space.js";
import { product } from "../../runtime/structure.js";
import { Tensor } from "../../runtime/tensor.js";
import { leavesOf } from "./result-leaves.js";
import { tell } from "./terminal.js";

/**
 * A result as `--out` saves it: lists as `NAME_0`, `NAME_1`, ..., records as `NAME_field`, numbers as 0-d arrays, and a
 * graph as a row for each edge.
 */
export function resultArrays(value: Value): Map<string, DenseArray> {
  const arrays = new Map<string, DenseArray>();
  const reserve = memoryBudget();
  for (const [path, leaf] of leavesOf(value)) {
    const key = path.join("_");
    if (arrays.has(key)) {
      throw new WickError("duplicate-array", `two results would be saved as '${key}'`, { hint: "rename one of them" });
    }
    if (typeof leaf === "string" || leaf instanceof Space) {
      tell(`warning: the result '${key}' is not an array of numbers, and is not saved`);
    } else if (leaf instanceof Graph) {
      const data = Float64Array.from(leaf.edges.flatMap(({ from, to }) => [from, to]));
      arrays.set(key, { type: "f64", shape: [leaf.edges.length, 2], data });
    } else if (leaf instanceof Tensor) {
      const name = `the result '${key}'`;
      if (leaf.structure.symmetry)
        reserve(product(leaf.shape) * ELEMENTS[leaf.type].bytes, `the dense form of ${name}`);
      arrays.set(key, denseInRange(leaf, name));
    } else arrays.set(key, { type: "f64", shape: [], data: Float64Array.of(Number(leaf)) });
  }
  return arrays;
}

/** Shares a plain tensor's memory, where `toDense` would copy it. */
export function denseInRange(tensor: Tensor, name: string): DenseArray {
  const { dense, exponent } = tensor.toScaledDense();
  if (exponent === 0) return dense;
  const size = describeMagnitude(largestMagnitude(dense.data), exponent);
  throw new WickError("out-of-range", `${name} is ${size}, beyond the range of ${tensor.type}, and cannot be saved`, {
    hint: "without --out it is printed with its exponent; or rescale the inputs, or return a logarithm",
  });
}
