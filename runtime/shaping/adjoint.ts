import { ELEMENTS } from "../element.js";
import { allocate } from "../memory.js";
import { exchangeBit } from "../symmetry.js";
import { Tensor } from "../tensor.js";

/** The tensor whose conjugate is the adjoint of M[rows..., columns...]: M with a twist on each bra row and ket column. */
export function withAdjointMetric(matrix: Tensor, rowCount: number): Tensor {
  const { structure, legs, type, exponent } = matrix;
  const twisted = legs.flatMap(({ direction }, leg) => (direction === (leg < rowCount ? "bra" : "ket") ? [leg] : []));
  if (twisted.length === 0 || !structure.symmetry?.rules.length) return matrix;
  const data = allocate(type, structure.size, "the adjoint");
  const { sectors, offsets } = structure.blocks;
  const { width } = ELEMENTS[type];
  for (let block = 0; block < structure.blockCount; block++) {
    let parity = 0;
    for (const leg of twisted) parity ^= legs[leg].space.sectors[sectors[block * legs.length + leg]].parity;
    const sign = exchangeBit(parity, parity) ? -1 : 1;
    for (let at = offsets[block] * width; at < offsets[block + 1] * width; at++) data[at] = sign * matrix.data[at];
  }
  return new Tensor(structure, type, data, exponent);
}
