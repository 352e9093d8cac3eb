import { add } from "../combination.js";
import { commonType, ELEMENTS } from "../element.js";
import { WickError } from "../errors.js";
import { exponentAbove, largestMagnitude } from "../exponent.js";
import { allocate } from "../memory.js";
import { type Leg, type Space, space } from "../space.js";
import { type Structure, structureOf } from "../structure.js";
import { type Charge, formatCharge } from "../symmetry.js";
import { Tensor } from "../tensor.js";
import { copyRun, forEachRun } from "./boxes.js";
import { exponentFor, shiftInto } from "./doubles.js";

/**
 * The legs at `positions` add up, and the others must be equal. A sum of spaces has the first one's sectors and then the
 * other's new ones. Within a sector the first one's states come first.
 */
export function directSum(first: Tensor, second: Tensor, positions: readonly number[]): Tensor {
  const legs = summedLegs(first.legs, second.legs, positions);
  if (positions.length === 0) return add(first, second);
  const terms = [first, second]
    .map((term, number) => ({ term, number }))
    .filter(({ term }) => term.data.some(isNonzero));
  if (terms.length === 2 && String(first.charge) !== String(second.charge)) {
    const charges = `${formatCharge(first.charge)} and ${formatCharge(second.charge)}`;
    throw new WickError("different-charges", `cannot take the direct sum of tensors of the charges ${charges}`, {
      hint: "a tensor has one charge, so both parts must have the same",
    });
  }
  const type = commonType(first.type, second.type);
  const result = structureOf(legs, (terms[0]?.term ?? first).charge);
  const tops = (): number[] => terms.map(({ term }) => exponentAbove(largestMagnitude(term.data)) + term.exponent);
  const exponent = first.exponent === second.exponent ? first.exponent : exponentFor(Math.max(...tops()), type);
  const sum = allocate(type, result.size, "a direct sum");
  for (const { term, number } of terms) {
    const { data } = term.asType(type);
    const shift = term.exponent - exponent;
    const source = shift === 0 ? data : shiftInto(allocate(type, term.structure.size, "a direct sum"), data, shift);
    forEachRunOfTerm(result, term.structure, number, ELEMENTS[type].width, (at, from, length) =>
      copyRun(sum, at, source, from, length, 1),
    );
  }
  return new Tensor(result, type, sum, exponent);
}

/** The adjoint of `directSum`: the parts of a sum in which terms of these structures lie. A term of another charge has none. */
export function summands(sum: Tensor, first: Structure, second: Structure): [Tensor?, Tensor?] {
  const { type, structure, exponent } = sum;
  const partOf = (term: Structure, number: number): Tensor | undefined => {
    if (String(term.charge) !== String(structure.charge)) return undefined;
    const data = allocate(type, term.size, "a tensor");
    forEachRunOfTerm(structure, term, number, ELEMENTS[type].width, (at, to, length) =>
      copyRun(data, to, sum.data, at, length, 1),
    );
    return new Tensor(term, type, data, exponent);
  };
  return [partOf(first, 0), partOf(second, 1)];
}

/** `number` is 0 for the first term, and 1 for the second. */
function forEachRunOfTerm(
  sum: Structure,
  { legs, rank, blocks, blockCount }: Structure,
  number: number,
  width: number,
  visit: (sumAt: number, termAt: number, length: number) => void,
): void {
  const places = legs.map((leg, position) =>
    leg.space.sectors.map(({ charge, size }) => {
      const { space: whole } = sum.legs[position];
      const sector = sectorWith(whole, charge);
      return { sector, start: number === 0 ? 0 : whole.sectors[sector].size - size };
    }),
  );
  let termAt = 0;
  for (let block = 0; block < blockCount; block++) {
    const own = places.map((choices, leg) => choices[blocks.sectors[block * rank + leg]]);
    const box = {
      sectors: own.map(({ sector }) => sector),
      starts: own.map(({ start }) => start),
      extents: own.map((_, leg) => blocks.sizes[block * rank + leg]),
    };
    forEachRun(sum, width, box, (at, length) => {
      visit(at, termAt, length);
      termAt += length;
    });
  }
}

function isNonzero(value: number): boolean {
  return value !== 0;
}

function summedLegs(first: readonly Leg[], second: readonly Leg[], positions: readonly number[]): Leg[] {
  const refuse = (reason: string): WickError => new WickError("wrong-legs", `cannot take a direct sum: ${reason}`);
  if (first.length !== second.length) throw refuse(`the tensors have ${first.length} and ${second.length} legs`);
  positions.forEach((position, at) => {
    if (first[position] === undefined) throw refuse(`a tensor with ${first.length} legs has no leg ${position}`);
    if (positions.indexOf(position) < at) throw refuse(`leg ${position} is named twice`);
  });
  return first.map((leg, position) => {
    const other = second[position];
    if (!positions.includes(position)) {
      if (leg.equals(other)) return leg;
      throw refuse(`leg ${position} is not summed, so it must be the same on both, not ${leg} and ${other}`);
    }
    if (leg.flow === other.flow && leg.space.symmetry === other.space.symmetry) {
      return summedSpace(leg.space, other.space).leg(leg.flow);
    }
    throw refuse(`the legs ${leg} and ${other} differ in direction or symmetry`);
  });
}

function summedSpace(first: Space, second: Space): Space {
  if (!first.symmetry) return space(first.size + second.size);
  const sectors = first.sectors.map(({ charge, size }): [Charge, number] => [charge, size]);
  for (const { charge, size } of second.sectors) {
    const shared = sectorWith(first, charge);
    if (shared < 0) sectors.push([charge, size]);
    else sectors[shared][1] += size;
  }
  return space(first.symmetry, sectors);
}

function sectorWith({ sectors }: Space, charge: Charge): number {
  return sectors.findIndex((sector) => sector.charge.every((entry, at) => entry === charge[at]));
}
