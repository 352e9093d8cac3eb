/**
 * The pullback of one step. Its sign is explicit, so it is a product of ordinary arrays: the cotangent of an operand is that
 * of the result times the other's conjugate, under the same sign.
 */
import type { Slot } from "../../bind/slots.js";
import type { ScheduleStep } from "../../schedule.js";
import { zeros } from "../../shaping/construction.js";
import type { Leg } from "../../space.js";
import type { Tensor } from "../../tensor.js";
import type { Circuit, Node } from "./circuit.js";

export interface StepBack {
  readonly circuit: Circuit;
  readonly step: ScheduleStep;
  /** The cotangent of the step's result. */
  readonly share: Node;
  /** The indices of that result. */
  readonly names: readonly string[];
  /** The operand whose cotangent is wanted. */
  readonly own: Slot;
  readonly other?: { readonly node: Node; readonly conj: boolean };
  /** Makes an input of a small tensor. */
  readonly constant: (tensor: Tensor, indices: readonly string[]) => Node;
}

export function stepBack({ circuit, step, share, names, own, other, constant }: StepBack): Node {
  const { carried = [], sign } = step;
  const { indices, conj, structure } = own;

  // A product cannot make an index, so the cotangent is first spread over those that the step has summed or merged.
  let spread = { node: share, indices: names.map((index) => (carried.includes(index) ? `parity ${index}` : index)) };
  const times = (tensor: Tensor, added: readonly string[], summed?: string): void => {
    const kept = [...new Set([...spread.indices, ...added])].filter((index) => index !== summed);
    spread = { node: circuit.step([spread, { node: constant(tensor, added) }], { indices: kept }), indices: kept };
  };
  for (const index of carried) {
    const [parity, holder] = [`parity ${index}`, other?.node.indices.includes(index) ? other.node : own];
    const parities = spread.node.structure.legs[spread.indices.indexOf(parity)];
    times(statesByParity(parities, holder.structure.legs[holder.indices.indexOf(index)]), [parity, index], parity);
  }
  const output = indices.map((index, at) => (indices.indexOf(index) === at ? index : `${index} at ${at}`));
  structure.legs.forEach((leg, at) => {
    if (output[at] !== indices[at]) times(diagonal(conj ? leg.dual : leg), [indices[at], output[at]]);
  });
  structure.legs.forEach((leg, at) => {
    const index = indices[at];
    if (!spread.indices.includes(index) && !other?.node.indices.includes(index)) times(ones(leg), [index]);
  });

  const partner = other ? [{ node: other.node, conj: conj === other.conj }] : [];
  return circuit.step([{ ...spread, conj }, ...partner], { indices: output, sign });
}

function ones(leg: Leg): Tensor {
  const result = zeros([leg]);
  result.data.fill(1);
  return result;
}

/** The identity, with `leg` as its second leg. */
function diagonal(leg: Leg): Tensor {
  const result = zeros([leg.dual, leg]);
  const { structure, data } = result;
  leg.space.sectors.forEach(({ size }, sector) => {
    const first = size > 0 ? structure.blocks.offsets[structure.blockAt([sector, sector])] : 0;
    for (let state = 0; state < size; state++) data[first + state * (size + 1)] = 1;
  });
  return result;
}

/** 1 where a state of a leg has the parity that a state of `parities` stands for. */
function statesByParity(parities: Leg, { space }: Leg): Tensor {
  const result = zeros([parities, space.leg(0)]);
  const { structure, data } = result;
  const { sectors, offsets } = structure.blocks;
  for (let block = 0; block < structure.blockCount; block++) {
    if (parities.space.sectors[sectors[2 * block]].parity === space.sectors[sectors[2 * block + 1]].parity)
      data.fill(1, offsets[block], offsets[block + 1]);
  }
  return result;
}
