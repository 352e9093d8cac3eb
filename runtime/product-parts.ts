/** The pieces of a product whose factors or indices are known only at run time. `wick/dynamic` contracts a list of them. */
import { WickError } from "./errors.js";
import { Scalar, type ScalarLike } from "./scalar.js";
import type { Tensor } from "./tensor.js";

export type ProductPart =
  | {
      readonly kind: "factor";
      readonly name: string;
      readonly tensor: Tensor;
      readonly indices: readonly string[];
      readonly conj: boolean;
    }
  | { readonly kind: "swap" | "metric" | "sum"; readonly indices: readonly string[] }
  | { readonly kind: "number"; readonly value: Scalar };

/** What can name one of a family of indices. */
export type IndexKey = number | string | boolean | readonly IndexKey[] | { readonly from: number; readonly to: number };

export function factorPart(name: string, tensor: Tensor, indices: readonly string[], conj = false): ProductPart {
  return { kind: "factor", name, tensor: withRank(name, tensor, indices.length), indices, conj };
}

/** Gives the tensor back if it has as many legs as it is written with. */
export function withRank(name: string, tensor: Tensor, indices: number): Tensor {
  const { length } = tensor.legs;
  if (length === indices) return tensor;
  const reason = `'${name}' has ${length} leg${length === 1 ? "" : "s"}, but is written with ${indices} ${indices === 1 ? "index" : "indices"}`;
  throw new WickError("wrong-rank", reason);
}

export function markPart(kind: "swap" | "metric" | "sum", indices: readonly string[]): ProductPart {
  return { kind, indices };
}

export function numberPart(value: ScalarLike): ProductPart {
  return { kind: "number", value: Scalar.of(value) };
}

/** The conjugate of `A * B` is `conj(B) * conj(A)`. */
export function conjugateParts(
  parts: readonly ProductPart[],
  conjugate = (value: Scalar): Scalar => value.conj(),
): ProductPart[] {
  return parts
    .map((part): ProductPart => {
      if (part.kind === "factor") return { ...part, conj: !part.conj };
      return part.kind === "number" ? { ...part, value: conjugate(part.value) } : part;
    })
    .reverse();
}

/** Spelt as the checker spells values that it knows, so that `b(3)` is one index however the 3 came about. */
export function indexName(family: string, ...keys: readonly IndexKey[]): string {
  return `${family}(${keys.length === 1 ? spell(keys[0]) : keys.map(spell).join(", ")})`;
}

function spell(key: IndexKey): string {
  if (typeof key === "string") return JSON.stringify(key);
  if (typeof key !== "object") return String(key);
  return "from" in key ? `${key.from}→${key.to}` : `(${key.map(spell).join(", ")})`;
}

/** The indices that `..family` stands for. */
export function indexGroup(family: string, length: number): string[] {
  const names: string[] = [];
  for (let member = 0; member < length; member++) names.push(`${family}(${member})`);
  return names;
}
