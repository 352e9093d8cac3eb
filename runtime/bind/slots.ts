import { WickError } from "../errors.js";
import type { Schedule, ScheduleStep } from "../schedule.js";
import { type Leg, type Space, space } from "../space.js";
import { type Structure, structureOf, symmetryOf } from "../structure.js";
import type { Charge } from "../symmetry.js";
import { type Legs, legOrder } from "./leg-order.js";

/** An input or the result of a step, with its legs in the order in which they are stored. */
export interface Slot {
  readonly structure: Structure;
  readonly indices: readonly string[];
  readonly conj: boolean;
}

/** Works out the structure of every value, inputs first. It lists no blocks, so it is cheap even for a huge network. */
export function resolveSlots({ inputs, steps }: Schedule, structures: readonly Structure[]): Slot[] {
  const slots = inputs.map(
    ({ indices, conj = false }, input): Slot => ({ structure: structures[input], indices, conj }),
  );
  checkInputs(slots, structures.length);
  const ends = new Map<string, number>();
  steps.forEach(({ indices }, number) => {
    for (const index of indices) ends.set(index, number + 1);
  });
  const endOf = (index: string): number => ends.get(index) ?? 0;
  steps.forEach((step, number) => {
    const operands = step.operands.map((slot) => slots[slot]);
    slots.push(resultOf(step, operands, number === steps.length - 1, endOf));
  });
  return slots;
}

/** Kernels trust the tape, so nothing may be bound that does not fit, whatever the compiler checked before. */
function checkInputs(slots: readonly Slot[], given: number): void {
  if (given !== slots.length)
    throw new WickError("wrong-legs", `a product of ${slots.length} tensors was given ${given}`);
  const spaces = new Map<string, Space>();
  for (const { structure, indices } of slots) {
    if (structure.rank !== indices.length) {
      throw new WickError(
        "wrong-legs",
        `a tensor with ${structure.rank} legs was given the indices [${indices.join(", ")}]`,
      );
    }
    structure.legs.forEach(({ space: own }, position) => {
      const other = spaces.get(indices[position]) ?? own;
      if (!other.equals(own)) {
        throw new WickError("wrong-legs", `the index '${indices[position]}' joins the spaces ${other} and ${own}`);
      }
      spaces.set(indices[position], own);
    });
  }
  const symmetry = slots.find(({ structure }) => structure.symmetry)?.structure.symmetry;
  if (slots.some(({ structure }) => structure.symmetry && structure.symmetry !== symmetry))
    symmetryOf(slots.flatMap(({ structure }) => structure.legs));
}

export function resultOf(
  { indices: kept, carried = [] }: ScheduleStep,
  operands: readonly Slot[],
  isLast: boolean,
  endOf: Legs["endOf"],
): Slot {
  const joined = new Map<string, Leg>();
  let charge: Charge | undefined;
  for (const { structure, indices, conj } of operands) {
    const { symmetry, legs } = structure;
    charge = symmetry?.combine(charge ?? symmetry.neutral, structure.charge, conj ? -1 : 1) ?? charge;
    legs.forEach((leg, position) => {
      const flow = (joined.get(indices[position])?.flow ?? 0) + (conj ? -leg.flow : leg.flow);
      if (Math.abs(flow) > 1) throw unmatched(indices[position]);
      joined.set(indices[position], leg.space.leg(flow));
    });
  }
  const stays = new Set(kept);
  joined.forEach(({ flow }, index) => {
    if (flow !== 0 && !stays.has(index)) throw unmatched(index);
  });
  const legOf = (index: string): Leg => joined.get(index) as Leg;
  const indices = isLast ? kept : legOrder(stays, operands, { sizeOf: (index) => legOf(index).space.size, endOf });
  const legs = indices.map(legOf).concat(carried.map((index) => parityLeg(legOf(index).space)));
  return { structure: structureOf(legs, charge), indices: indices.concat(carried), conj: false };
}

/** One state for each parity that the space has. */
function parityLeg({ symmetry, sectors }: Space): Leg {
  const representatives = new Map(sectors.map(({ parity, charge }) => [parity, [charge, 1] as const]));
  return (symmetry ? space(symmetry, [...representatives.values()]) : space(1)).leg(0);
}

function unmatched(index: string): WickError {
  return new WickError("wrong-legs", `the index '${index}' must join one ket and one bra`);
}
