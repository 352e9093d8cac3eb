import { ELEMENTS, type Reals } from "../element.js";
import { allocateResult } from "../memory.js";
import type { Structure } from "../structure.js";
import { Tensor } from "../tensor.js";

/** With entries between these and their inverses, a product of a few weights and a tensor stays in range. */
const ORDINARY = { weight: 2 ** 100, tensor: 2 ** 400 };
const MOST_WEIGHTS = 6;

/** A weight on the leg at a position. */
export interface Load {
  readonly position: number;
  readonly weight: Tensor;
}

const isFit = ({ weight }: Load): boolean => weight.type === "f64" && isWithin(weight.data, ORDINARY.weight);

/**
 * A tensor times real weights, without binding anything. Nothing if that could lose digits, for which a contraction has
 * its exponent.
 */
export function withWeights(tensor: Tensor, loads: readonly Load[]): Tensor | undefined {
  const { structure, type, data } = tensor;
  const { bits, width } = ELEMENTS[type];
  if (bits !== 64 || loads.length > MOST_WEIGHTS || !loads.every(isFit) || !isWithin(data, ORDINARY.tensor))
    return undefined;
  const result = allocateResult(type, structure.size);
  result.set(data);
  let { exponent } = tensor;
  for (const { position, weight } of loads) {
    scaleLeg(result, structure, width, position, weight.data);
    exponent += weight.exponent;
  }
  return new Tensor(structure, type, result, exponent);
}

function scaleLeg(data: Reals, structure: Structure, width: number, position: number, factors: Reals): void {
  const { rank, blockCount, blocks } = structure;
  const { sectors } = structure.legs[position].space;
  for (let block = 0, at = 0; block < blockCount; block++) {
    const { start, size } = sectors[blocks.sectors[block * rank + position]];
    let run = width;
    for (let leg = position + 1; leg < rank; leg++) run *= blocks.sizes[block * rank + leg];
    for (const end = blocks.offsets[block + 1] * width; at < end; ) {
      for (let state = start; state < start + size; state++) {
        const factor = factors[state];
        for (const stop = at + run; at < stop; at++) data[at] *= factor;
      }
    }
  }
}

function isWithin(data: Reals, bound: number): boolean {
  for (let at = 0; at < data.length; at++) {
    const size = Math.abs(data[at]);
    if (size !== 0 && !(size < bound && size * bound > 1)) return false;
  }
  return true;
}
