/**
 * One step of a schedule as a product of its own, and its pullbacks. A step's sign is explicit, so it is a product of ordinary
 * arrays, and the cotangent of an operand is that of the result times the other's conjugate, under the same sign.
 */
import { BoundedCache } from "../bounded-cache.js";
import { type Contraction, contraction } from "../contraction.js";
import type { Parity, Schedule, ScheduleInput, SignTerm } from "../schedule.js";
import { zeros } from "../shaping/construction.js";
import type { Outline } from "../slicing/outline.js";
import type { Leg } from "../space.js";
import type { Tensor } from "../tensor.js";

/** A step with its indices numbered in order of first use, so that equal steps share their tapes. */
interface Description {
  readonly inputs: readonly ScheduleInput[];
  readonly indices: readonly string[];
  readonly carried: readonly string[];
  readonly sign: readonly SignTerm[];
  readonly parities: readonly number[];
}

/** Takes the cotangent of the result, and the operands. */
type Pullback = (share: Tensor, operands: readonly Tensor[]) => Tensor;

export class Step {
  readonly forward: Contraction;
  private readonly pullbacks: Pullback[] = [];

  constructor(private readonly description: Description) {
    const { inputs, indices, carried } = description;
    this.forward = this.signed(inputs, indices, carried);
  }

  pull(position: number, share: Tensor, operands: readonly Tensor[]): Tensor {
    this.pullbacks[position] ??= this.pullbackOf(position);
    return this.pullbacks[position](share, operands);
  }

  private signed(
    inputs: readonly ScheduleInput[],
    indices: readonly string[],
    carried?: readonly string[],
  ): Contraction {
    const { sign, parities } = this.description;
    return contraction({
      inputs,
      steps: [{ operands: inputs.length > 1 ? [0, 1] : [0], indices, carried, sign }],
      parities,
    });
  }

  private pullbackOf(position: number): Pullback {
    const { inputs, indices, carried } = this.description;
    const { indices: own, conj = false } = inputs[position];
    const other = inputs.at(1 - position);
    const legOf = (operands: readonly Tensor[], at: number): Leg => operands[position].legs[at];

    // A product cannot make an index, so the cotangent is first spread over those that the step has summed or merged.
    let present = [...indices, ...carried.map((index) => `parity ${index}`)];
    const spreads: Pullback[] = [];
    const spread = (added: readonly string[], factor: Pullback, summed?: string): void => {
      const next = [...new Set([...present, ...added])].filter((index) => index !== summed);
      const times = contraction({
        inputs: [{ indices: present }, { indices: added }],
        steps: [{ operands: [0, 1], indices: next }],
      });
      spreads.push((share, operands) => times(share, factor(share, operands)));
      present = next;
    };
    for (const index of carried) {
      const [parity, holder] = [`parity ${index}`, inputs.findIndex((input) => input.indices.includes(index))];
      const [at, from] = [present.indexOf(parity), inputs[holder].indices.indexOf(index)];
      spread([parity, index], (share, operands) => statesByParity(share.legs[at], operands[holder].legs[from]), parity);
    }
    const output = own.map((index, at) => (own.indexOf(index) === at ? index : `${index} at ${at}`));
    own.forEach((index, at) => {
      if (output[at] !== index)
        spread([index, output[at]], (_, operands) => diagonal(conj ? legOf(operands, at).dual : legOf(operands, at)));
    });
    own.forEach((index, at) => {
      if (!present.includes(index) && !other?.indices.includes(index))
        spread([index], (_, operands) => ones(legOf(operands, at)));
    });

    const partner = other && [{ indices: other.indices, conj: conj === Boolean(other.conj) }];
    const times = this.signed([{ indices: present, conj }, ...(partner ?? [])], output);
    return (share, operands) => {
      const whole = spreads.reduce((sofar, next) => next(sofar, operands).asType(share.type), share);
      return other ? times(whole, operands[1 - position]) : times(whole);
    };
  }
}

const steps = new BoundedCache<string, Step>(4096);

/** The step that makes a slot. */
export function stepOf({ schedule, slots, inputCount, parityOf }: Outline, slot: number): Step {
  const { operands, indices, carried = [], sign = [] }: Schedule["steps"][number] = schedule.steps[slot - inputCount];
  const names = [...new Set(operands.flatMap((operand) => slots[operand].indices))];
  const renamed = (index: string): string => String(names.indexOf(index));
  const parities: number[] = [];
  const fixed = (of: Parity): Parity => (typeof of === "string" ? renamed(of) : parities.push(parityOf(of)) - 1);
  const description: Description = {
    inputs: operands.map((operand) => ({ indices: slots[operand].indices.map(renamed), conj: slots[operand].conj })),
    indices: slots[slot].indices.slice(0, indices.length).map(renamed),
    carried: carried.map(renamed),
    sign: sign.map(([first, ...others]) => [fixed(first), ...others.map(fixed)]),
    parities,
  };
  return steps.obtain(JSON.stringify(description), () => new Step(description));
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
