import { BoundedCache } from "../../runtime/bounded-cache.js";
import type { Contraction } from "../../runtime/contraction.js";
import type { NestedArray } from "../../runtime/dense.js";
import { WickError } from "../../runtime/errors.js";
import type { Structure } from "../../runtime/structure.js";
import { type FlatData, Tensor, tensor } from "../../runtime/tensor.js";
import { enableReplanning } from "../network/replan.js";
import { plainContraction } from "./contract.js";
import { ELLIPSIS, readSubscripts, resolveSubscripts, type Subscripts } from "./equation.js";

// Here and not in the entry, so that a bundle without `einsum` needs no planner.
enableReplanning();

export type Operand = Tensor | NestedArray | FlatData;

/** Whole numbers as labels, and `"..."` for an ellipsis. */
export type Sublist = readonly (number | typeof ELLIPSIS)[];

const contractions = new BoundedCache<string, Contraction>(1024);
/** The last use of each equation. Spelling out a key for the shapes would take as long as a small product. */
const latest = new BoundedCache<string, { structures: readonly Structure[]; run: Contraction | undefined }>(256);

/**
 * Contracts plain tensors by NumPy's rules, in an order that Wick finds and remembers.
 * Call it as `einsum("ij,jk->ik", a, b)`, or with numbers for labels as `einsum(a, [0, 1], b, [1, 2], [0, 2])`.
 */
export function einsum(equation: string, ...operands: readonly Operand[]): Tensor;
export function einsum(operand: Operand, labels: Sublist, ...more: readonly (Operand | Sublist)[]): Tensor;
export function einsum(...given: readonly (string | Operand | Sublist)[]): Tensor {
  const [first] = given;
  if (typeof first === "string") return contract(first, () => readSubscripts(first), given.slice(1));
  const pairs = given.slice(0, given.length - (given.length % 2));
  if (pairs.length === 0)
    throw new WickError("bad-equation", "einsum needs an equation, or operands with their labels");
  const subscripts = {
    inputs: pairs.filter((_, position) => position % 2 === 1).map(readSublist),
    output: pairs.length < given.length ? readSublist(given.at(-1)) : undefined,
  };
  const operands = pairs.filter((_, position) => position % 2 === 0);
  return contract(JSON.stringify(subscripts), () => subscripts, operands);
}

function contract(key: string, subscripts: () => Subscripts, operands: readonly unknown[]): Tensor {
  const tensors = operands.map((operand) => (operand instanceof Tensor ? operand : tensor(operand as NestedArray)));
  const recent = latest.obtain(key, () => ({ structures: [], run: undefined }));
  let isSame = recent.structures.length === tensors.length;
  for (let at = 0; at < tensors.length; at++) isSame &&= recent.structures[at] === tensors[at].structure;
  if (!isSame || !recent.run) {
    const structures = tensors.map(({ structure }) => structure);
    recent.run = contractions.obtain(`${key}|${structures.map(({ id }) => id)}`, () => {
      const shapes = tensors.map(({ shape }) => shape);
      return plainContraction(resolveSubscripts(subscripts(), shapes));
    });
    recent.structures = structures;
  }
  return recent.run(...tensors);
}

function readSublist(labels: unknown): string[] {
  const isLabel = (label: unknown): boolean =>
    label === ELLIPSIS || (Number.isSafeInteger(label) && Number(label) >= 0);
  if (Array.isArray(labels) && labels.every(isLabel)) return labels.map(String);
  throw new WickError("bad-equation", 'each operand must be followed by a list of labels: whole numbers, or "..."');
}
