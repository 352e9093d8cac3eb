/** Products whose factors or indices are known only at run time. Each is checked, signed and planned when first met. */
import { BoundedCache } from "../../runtime/bounded-cache.js";
import { scale } from "../../runtime/combination.js";
import type { ScheduledContraction } from "../../runtime/contraction.js";
import { WickError } from "../../runtime/errors.js";
import { preparing } from "../../runtime/memory.js";
import type { ProductPart } from "../../runtime/product-parts.js";
import { Scalar } from "../../runtime/scalar.js";
import type { Tensor } from "../../runtime/tensor.js";
import { checkIndices, checkLegs, type WrittenProduct } from "./check.js";
import { compileNetwork, signPattern } from "./dynamic.js";
import { foldWeights } from "./fold-weights.js";
import type { Factor } from "./network.js";
import { sharedOrder } from "./shared-order.js";

export interface Assembled {
  readonly product: WrittenProduct;
  readonly tensors: readonly Tensor[];
  /** Absent if no number stands among the factors. */
  readonly coefficient: Scalar | undefined;
}

export function assemble(parts: readonly ProductPart[], output: readonly string[], planar = false): Assembled {
  const factors: Factor[] = [];
  const tensors: Tensor[] = [];
  const swaps: [string, string][] = [];
  const metric: string[] = [];
  const sums: string[] = [];
  let coefficient: Scalar | undefined;
  for (const part of parts) {
    if (part.kind === "factor") {
      factors.push(part);
      tensors.push(part.tensor);
    } else if (part.kind === "number") coefficient = coefficient?.times(part.value) ?? part.value;
    else if (part.kind === "swap") swaps.push([part.indices[0], part.indices[1]]);
    else for (const index of part.indices) (part.kind === "metric" ? metric : sums).push(index);
  }
  return { product: { factors, output, swaps, metric, sums, planar }, tensors, coefficient };
}

export function contractParts(parts: readonly ProductPart[], output: readonly string[], planar = false): Tensor {
  const { product, tensors, coefficient } = assemble(parts, output, planar);
  const value = contractNetwork(product, tensors);
  return coefficient ? scale(value, coefficient) : value;
}

/** Throws the first rule that a product breaks. */
export function checkProduct(product: WrittenProduct, tensors: readonly Tensor[]): void {
  throwFirst(checkIndices(product));
  const legs = tensors.map((tensor) => tensor.legs);
  throwFirst(checkLegs(product, legs));
}

function throwFirst([fault]: ReturnType<typeof checkIndices>): void {
  if (fault) throw new WickError(fault.code, fault.message, { hint: fault.hint });
}

/** Both are weighed by the length of their keys, which grows with the network as a schedule does. */
const byStructures = new BoundedCache<string, { run: ScheduledContraction; weight: number }>(
  2 ** 22,
  ({ weight }) => weight,
);
const bySigns = new BoundedCache<string, { run: ScheduledContraction; weight: number }>(
  2 ** 20,
  ({ weight }) => weight,
);

/** Takes one tensor for each factor. The names of indices and factors matter only to messages. */
export function contractNetwork(written: WrittenProduct, given: readonly Tensor[]): Tensor {
  const [product, tensors] = foldWeights(written, given);
  if (isUnchanged(product)) {
    throwFirst(new Set(product.output).size < product.output.length ? checkIndices(product) : []);
    return tensors[0];
  }
  if (tensors.length === 0) {
    checkProduct(product, tensors);
    return Scalar.of(1).toTensor();
  }
  return contractionOf(product, tensors)(...tensors);
}

/** The product as it is written, checked and planned for these tensors. */
export function contractionOf(product: WrittenProduct, tensors: readonly Tensor[]): ScheduledContraction {
  const pattern = patternOf(product);
  let key = pattern;
  for (const { structure } of tensors) key += ` ${structure.id}`;
  return byStructures.obtain(key, () => ({
    run: preparing(() => compiled(product, pattern, tensors)),
    weight: 64 + key.length,
  })).run;
}

function compiled(product: WrittenProduct, pattern: string, tensors: readonly Tensor[]): ScheduledContraction {
  checkProduct(product, tensors);
  const structures = tensors.map(({ structure }) => structure);
  const legs = structures.map((structure) => structure.legs);
  const plan = sharedOrder(product, structures);
  const key = `${pattern} ${legs.map((own) => own.map(signPattern))} ${plan.steps}`;
  const factors = product.factors.map(({ name, indices, conj }) => ({ name, indices, conj }));
  return bySigns.obtain(key, () => ({ run: compileNetwork({ ...product, factors }, legs, plan), weight: key.length }))
    .run;
}

function isUnchanged({ factors, output, swaps, metric, sums }: WrittenProduct): boolean {
  if (factors.length !== 1 || factors[0].conj || swaps?.length || metric?.length || sums?.length) return false;
  const { indices } = factors[0];
  return indices.length === output.length && indices.every((index, position) => index === output[position]);
}

/** The product with its indices numbered in order of first use. */
function patternOf({ factors, output, swaps = [], metric = [], sums = [], planar }: WrittenProduct): string {
  const numbers = new Map<string, number>();
  let pattern = planar ? "p" : "";
  const add = (indices: readonly string[], end: string): void => {
    for (const index of indices) {
      let number = numbers.get(index);
      if (number === undefined) {
        number = numbers.size;
        numbers.set(index, number);
      }
      pattern += `${number},`;
    }
    pattern += end;
  };
  for (const { indices, conj } of factors) add(indices, conj ? "*" : ";");
  add(output, ">");
  for (const pair of swaps) add(pair, "x");
  add(metric, "m");
  add(sums, "s");
  return pattern;
}
