import type { Value } from "../../runtime/arguments-types.js";
import { spellSpace } from "../../runtime/arguments-types.js";
import { denseToNested } from "../../runtime/dense.js";
import { Graph } from "../../runtime/graphs/graph.js";
import { Operator } from "../../runtime/operators/operator.js";
import { Random } from "../../runtime/random.js";
import { Scalar } from "../../runtime/scalar.js";
import { Space } from "../../runtime/space.js";
import { product } from "../../runtime/structure.js";
import { Tensor } from "../../runtime/tensor.js";
import { type LeafPath, unprintable } from "./result-leaves.js";

const MAX_SHOWN_ELEMENTS = 1000;
/** An empty tensor can still nest any number of empty lists. */
const MAX_SHOWN_LISTS = 100_000;

export interface ResultJson {
  readonly result: unknown;
  /** Present only if something is beyond its range. It mirrors `result`, with one number for each tensor or scalar. */
  readonly exponent2?: unknown;
}

/** Whether a tensor's entries are printed, or only its shape. */
export function isShown({ shape }: Tensor): boolean {
  if (!shape.includes(0)) return product(shape) <= MAX_SHOWN_ELEMENTS;
  return product(shape.slice(0, shape.indexOf(0))) <= MAX_SHOWN_LISTS;
}

export function resultJson(value: Value, path: LeafPath = []): ResultJson {
  if (typeof value === "function" || value instanceof Random) throw unprintable(path);
  if (value instanceof Operator) return { result: String(value) };
  if (value instanceof Graph) {
    const { names, edges, positions } = value.data;
    return { result: { names, edges: edges.map(({ from, to }) => [from, to]), positions } };
  }
  if (typeof value !== "object") return { result: value };
  if (value instanceof Space) return { result: value.symmetry ? spellSpace(value) : value.size };
  if (value instanceof Scalar) return resultJson(value.toTensor());
  if (value instanceof Tensor) {
    if (!isShown(value)) return { result: { shape: value.shape } };
    const { dense, exponent } = value.toScaledDense();
    return { result: denseToNested(dense), exponent2: exponent || undefined };
  }
  const parts = Object.entries(value).map(([key, item]) => ({ key, ...resultJson(item, [...path, key]) }));
  const assemble = (pick: (part: ResultJson) => unknown): unknown =>
    Array.isArray(value) ? parts.map(pick) : Object.fromEntries(parts.map((part) => [part.key, pick(part)]));
  const outOfRange = parts.some((part) => part.exponent2 !== undefined);
  return {
    result: assemble((part) => part.result),
    exponent2: outOfRange ? assemble((part) => part.exponent2 ?? 0) : undefined,
  };
}
