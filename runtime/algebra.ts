import { checkSameLegs } from "./combination.js";
import { cpuContraction } from "./contraction.js";
import { checkedType, commonType, ELEMENTS, type ElementType } from "./element.js";
import { WickError } from "./errors.js";
import { allocate } from "./memory.js";
import { Random } from "./random.js";
import { Scalar } from "./scalar.js";
import { copyRun } from "./shaping/boxes.js";
import { checkedCharge, type Leg, type Space, space, toLegs } from "./space.js";
import { type Structure, structureOf, symmetryOf } from "./structure.js";
import { type Charge, exchangeBit } from "./symmetry.js";
import { Tensor } from "./tensor.js";

const dotProduct = cpuContraction({
  inputs: [{ indices: ["i"], conj: true }, { indices: ["i"] }],
  steps: [{ operands: [0, 1], indices: [] }],
});

/** Conjugates the first tensor and includes the metric on every leg, which leaves the ordinary sum over entries. */
export function inner(first: Tensor, second: Tensor): Scalar {
  checkSameLegs("take the inner product of", first, second);
  if (!first.structure.equals(second.structure)) {
    const type = commonType(first.type, second.type);
    return Scalar.fromElement(type, allocate(type, 1, "a scalar"), 0);
  }
  const flat = structureOf([space(first.structure.size).leg(0)]);
  const flatten = ({ type, data, exponent }: Tensor): Tensor => new Tensor(flat, type, data, exponent);
  return dotProduct(flatten(first), flatten(second)).item();
}

export function norm(tensor: Tensor): Scalar {
  return inner(tensor, tensor).real().sqrt();
}

/** Removes a leg by fixing its state. The leg first moves to the front, which costs a sign if it is odd. */
export function fixIndex(tensor: Tensor, position: number, state: number): Tensor {
  const { structure, legs, type } = tensor;
  if (position >= legs.length) throw new WickError("wrong-rank", "the tensor has no leg left to fix");
  const { space: fixed, flow } = legs[position];
  if (!Number.isInteger(state) || state < 0 || state >= fixed.size) {
    throw new WickError("index-range", `cannot fix a leg of size ${fixed.size} to the value ${state}`, {
      hint: "the states of a leg count from 0",
    });
  }
  const { charge } = fixed.sectors[fixed.sectorOf(state)];
  const remaining = flow === 0 ? tensor.charge : structure.symmetry?.combine(tensor.charge, charge, -flow);
  const result = structureOf(legs.toSpliced(position, 1), remaining);
  const data = allocate(type, result.size, "the tensor");
  forEachFixedRun(structure, result, ELEMENTS[type].width, position, state, (wholeAt, partAt, length, sign) =>
    copyRun(data, partAt, tensor.data, wholeAt, length, sign),
  );
  return new Tensor(result, type, data, tensor.exponent);
}

/** The adjoint of `fixIndex`: a tensor of the structure `whole`, which is zero on the other states. */
export function unfixIndex(part: Tensor, whole: Structure, position: number, state: number): Tensor {
  const { type } = part;
  const data = allocate(type, whole.size, "the tensor");
  forEachFixedRun(whole, part.structure, ELEMENTS[type].width, position, state, (wholeAt, partAt, length, sign) =>
    copyRun(data, wholeAt, part.data, partAt, length, sign),
  );
  return new Tensor(whole, type, data, part.exponent);
}

function forEachFixedRun(
  { legs, rank, blocks, blockCount }: Structure,
  part: Structure,
  width: number,
  position: number,
  state: number,
  visit: (wholeAt: number, partAt: number, length: number, sign: number) => void,
): void {
  const { space: fixed, flow } = legs[position];
  const chosen = fixed.sectorOf(state);
  const { parity, start, size } = fixed.sectors[chosen];
  for (let block = 0; block < blockCount; block++) {
    if (blocks.sectors[block * rank + position] !== chosen) continue;
    const sectors = Array.from(blocks.sectors.subarray(block * rank, (block + 1) * rank));
    let [passed, run] = [0, width];
    legs.forEach((leg, other) => {
      const sector = leg.space.sectors[sectors[other]];
      if (other < position && leg.flow !== 0) passed ^= sector.parity;
      if (other > position) run *= sector.size;
    });
    const sign = flow !== 0 && exchangeBit(passed, parity) ? -1 : 1;
    let to = part.blocks.offsets[part.blockAt(sectors.toSpliced(position, 1))] * width;
    const end = blocks.offsets[block + 1] * width;
    for (let from = blocks.offsets[block] * width + (state - start) * run; from < end; from += size * run, to += run)
      visit(from, to, run, sign);
  }
}

export interface RandomOptions {
  readonly seed: number;
  readonly type?: ElementType;
  /** The tensor's own charge; zero by default. */
  readonly charge?: number | Charge;
}

/** A tensor whose allowed reals are drawn from the standard normal distribution. */
export function random(legs: readonly (Leg | Space)[], { seed, type = "f64", charge }: RandomOptions): Tensor {
  const ownLegs = toLegs(legs);
  const symmetry = symmetryOf(ownLegs);
  const structure = structureOf(
    ownLegs,
    symmetry && charge !== undefined ? checkedCharge(symmetry, charge) : undefined,
  );
  const data = allocate(checkedType(type), structure.size, "a random tensor");
  const stream = new Random(seed);
  for (let at = 0; at < data.length; at++) data[at] = stream.normal();
  return new Tensor(structure, type, data);
}
