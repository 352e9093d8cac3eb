import type { Value } from "../../runtime/arguments-types.js";
import { WickError } from "../../runtime/errors.js";
import { Graph } from "../../runtime/graphs/graph.js";
import { Operator } from "../../runtime/operators/operator.js";
import { Random } from "../../runtime/random.js";
import { Scalar } from "../../runtime/scalar.js";
import { Space } from "../../runtime/space.js";
import { Tensor } from "../../runtime/tensor.js";

export type Leaf = number | boolean | string | Space | Tensor | Graph;

/** The field names and list positions that lead to a leaf. */
export type LeafPath = readonly (string | number)[];

/** Everything in a result that is not a list or a record. A Scalar comes as a tensor with no legs. */
export function* leavesOf(value: Value, path: LeafPath = []): Generator<[LeafPath, Leaf]> {
  if (value instanceof Scalar) yield [path, value.toTensor()];
  else if (value instanceof Operator) yield [path, String(value)];
  else if (value instanceof Graph) yield [path, value];
  else if (typeof value === "function" || value instanceof Random) throw unprintable(path);
  else if (typeof value !== "object" || value instanceof Tensor || value instanceof Space) yield [path, value];
  else {
    const items = Array.isArray(value) ? value.entries() : Object.entries(value);
    for (const [step, item] of items) yield* leavesOf(item, [...path, step]);
  }
}

export function unprintable(path: LeafPath): WickError {
  const reason = `the result '${path.join(".")}' is a function or a random stream, which only a module's caller can use`;
  return new WickError("argument-type", reason);
}
