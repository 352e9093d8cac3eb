import { currentSettings } from "../../runtime/settings.js";
import { withWeights } from "../../runtime/shaping/weights.js";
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
  const others = tensors.filter((tensor) => !isWeight(tensor)).length;
  const first = factors[tensors.findIndex((tensor) => !isWeight(tensor))];
  const staysInPlace =
    others === 1 && !first.conj && first.indices.every((index, position) => index === output[position]);
  // In a permutation or a pair, a bound step applies the weights faster, and such products are the ones that repeat.
  if (others === tensors.length || (others < 3 && !staysInPlace)) return [product, tensors];

  const holders = new Map<string, readonly [factor: number, position: number]>();
  factors.forEach(({ indices }, factor) => {
    const tensor = tensors[factor];
    if (isWeight(tensor) || tensor.structure.size > MOST_FOLDED) return;
    for (const [position, index] of indices.entries()) holders.set(index, [factor, position]);
  });
  const loads = new Map<number, { weights: [number, Tensor][]; factors: number[] }>();
  tensors.forEach((weight, factor) => {
    const holder = isWeight(weight) ? holders.get(factors[factor].indices[0]) : undefined;
    if (!holder || !tensors[holder[0]].legs[holder[1]].space.equals(weight.legs[0].space)) return;
    const load = loads.get(holder[0]) ?? { weights: [], factors: [] };
    loads.set(holder[0], load);
    load.weights.push([holder[1], weight]);
    load.factors.push(factor);
  });
  const left: (Tensor | undefined)[] = [...tensors];
  for (const [holder, load] of loads) {
    const weighted = withWeights(tensors[holder], load.weights);
    if (!weighted) continue;
    left[holder] = weighted;
    for (const factor of load.factors) left[factor] = undefined;
  }
  return [
    { ...product, factors: factors.filter((_, factor) => left[factor]) },
    left.filter((tensor) => tensor !== undefined),
  ];
}
