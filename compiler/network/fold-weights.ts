import { currentSettings } from "../../runtime/settings.js";
import { type Load, withWeights } from "../../runtime/shaping/weights.js";
import type { Tensor } from "../../runtime/tensor.js";
import type { WrittenProduct } from "./check.js";

/** In elements. A pass over a larger tensor takes longer than binding the step for its weight does. */
const MOST_FOLDED = 2 ** 15;

const isWeight = ({ legs }: Tensor): boolean =>
  legs.length === 1 && legs[0].flow === 0 && legs[0].space.symmetry !== undefined;

/**
 * Multiplies graded weights into the small tensors beside them, which leaves fewer steps to plan and bind. A weight has no
 * sign, so this changes no value. One that does not fit its neighbour stays, for the checks to find.
 */
export function foldWeights(product: WrittenProduct, tensors: readonly Tensor[]): [WrittenProduct, readonly Tensor[]] {
  const { backend, precision } = currentSettings();
  // Folding is done on the CPU, in double precision.
  if (backend === "gpu" || precision === "single") return [product, tensors];
  const { factors, output } = product;
  const others: number[] = [];
  /** The factors that are weights, by their index. */
  const weights = new Map<string, number[]>();
  for (let factor = 0; factor < tensors.length; factor++) {
    const index = factors[factor].indices[0];
    if (!isWeight(tensors[factor])) others.push(factor);
    else if (weights.get(index)?.push(factor) === undefined) weights.set(index, [factor]);
  }
  const first = factors[others[0]];
  const staysInPlace =
    others.length === 1 && !first.conj && first.indices.every((index, position) => index === output[position]);
  // In a permutation or a pair, a bound step applies the weights faster, and such products are the ones that repeat.
  if (weights.size === 0 || (others.length < 3 && !staysInPlace)) return [product, tensors];

  const left: (Tensor | undefined)[] = tensors.slice();
  for (const holder of others.reverse()) {
    const tensor = tensors[holder];
    if (tensor.structure.size > MOST_FOLDED) continue;
    const loads: (Load & { readonly factor: number })[] = [];
    tensor.legs.forEach(({ space }, position) => {
      const index = factors[holder].indices[position];
      weights.get(index)?.forEach((factor) => {
        const weight = tensors[factor];
        if (space.equals(weight.legs[0].space)) loads.push({ position, weight, factor });
      });
      weights.delete(index);
    });
    const weighted = loads.length > 0 ? withWeights(tensor, loads) : undefined;
    if (!weighted) continue;
    left[holder] = weighted;
    for (const { factor } of loads) left[factor] = undefined;
  }
  const { swaps, metric, sums, planar } = product;
  return [
    { factors: factors.filter((_, factor) => left[factor]), output, swaps, metric, sums, planar },
    left.filter((tensor) => tensor !== undefined),
  ];
}
