import { ELEMENTS } from "../element.js";
import { allocateResult } from "../memory.js";
import { Tensor } from "../tensor.js";

/** With entries of ordinary size, a product of a few weights and a tensor stays in range. */
const ORDINARY = 2 ** 100;
const MOST_WEIGHTS = 6;

/**
 * A tensor times real weights, each on the leg at its position, without binding anything. Nothing if that could lose
 * digits, for which a contraction has its exponent.
 */
export function withWeights(
  tensor: Tensor,
  weights: readonly (readonly [position: number, weight: Tensor])[],
): Tensor | undefined {
  const { structure, type, data, legs } = tensor;
  const isFit = ([, weight]: readonly [number, Tensor]): boolean => weight.type === "f64" && isOrdinary(weight.data);
  if (ELEMENTS[type].bits !== 64 || weights.length > MOST_WEIGHTS || !weights.every(isFit) || !isOrdinary(data))
    return undefined;
  const { rank, blockCount, blocks } = structure;
  const result = allocateResult(type, structure.size);
  result.set(data);
  const { width } = ELEMENTS[type];
  let { exponent } = tensor;
  for (const [position, weight] of weights) {
    const [factors, { sectors }] = [weight.data, legs[position].space];
    exponent += weight.exponent;
    for (let block = 0, at = 0; block < blockCount; block++) {
      const { start, size } = sectors[blocks.sectors[block * rank + position]];
      let run = width;
      for (let leg = position + 1; leg < rank; leg++) run *= blocks.sizes[block * rank + leg];
      for (const end = blocks.offsets[block + 1] * width; at < end; ) {
        for (let state = start; state < start + size; state++) {
          const factor = factors[state];
          for (const stop = at + run; at < stop; at++) result[at] *= factor;
        }
      }
    }
  }
  return new Tensor(structure, type, result, exponent);
}

function isOrdinary(data: ArrayLike<number>): boolean {
  for (let at = 0; at < data.length; at++) {
    const size = Math.abs(data[at]);
    if (size !== 0 && !(size < ORDINARY && size * ORDINARY > 1)) return false;
  }
  return true;
}
