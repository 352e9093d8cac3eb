import { WickError } from "../errors.js";
import type { Space } from "../space.js";
import { type Charge, exchangeBit, type Symmetry } from "../symmetry.js";

/** Which state of a site's space each set of filled flavours is. Bit f of an occupation is flavour f. */
export interface Occupations {
  readonly stateOf: readonly number[];
  readonly occupationOf: readonly number[];
  /** Of each flavour, under the swap rules. */
  readonly parities: readonly number[];
}

/**
 * The empty state is the first of charge zero. Each flavour in turn takes the charge of the first odd sector with which
 * all occupations still find a state, and a sector holds its occupations in ascending order. So state k is occupation k
 * wherever the declared order allows it, and Z2 { 0: 2, 1: 2 } holds the empty state, both, flavour 0, flavour 1.
 */
export function occupationsOf(space: Space, site: number): Occupations {
  const { symmetry, sectors, size } = space;
  if (!symmetry || !sectors.some((sector) => sector.size > 0 && exchangeBit(sector.parity, sector.parity))) {
    const reason = `site ${site} has fermions, but no state of its space ${space} is odd, so they would commute`;
    throw new WickError("wrong-statistics", reason, { hint: "use a symmetry with a swap rule, like 'Z2(p) swap p'" });
  }
  const charges = Number.isInteger(Math.log2(size)) ? extend(space, symmetry, [symmetry.neutral]) : undefined;
  const stateOf = charges && placed(space, charges);
  if (!charges || !stateOf) {
    throw new WickError("wrong-space", `the space ${space} of site ${site} does not hold the states of some fermions`, {
      hint: "n flavours need 2^n states: an empty one of charge zero, an odd one for each flavour, and all their sums",
    });
  }
  const occupationOf = stateOf.map(() => 0);
  for (const [occupation, state] of stateOf.entries()) occupationOf[state] = occupation;
  const parities = Array.from({ length: Math.log2(size) }, (_, flavour) => symmetry.parity(charges[2 ** flavour]));
  return { stateOf, occupationOf, parities };
}

/** Adds flavours to the charges of the occupations so far, until they fill the space. */
function extend(space: Space, symmetry: Symmetry, charges: readonly Charge[]): readonly Charge[] | undefined {
  if (!placed(space, charges)) return undefined;
  if (charges.length === space.size) return charges;
  for (const { charge, parity } of space.sectors) {
    if (!exchangeBit(parity, parity)) continue;
    const all = extend(space, symmetry, [...charges, ...charges.map((own) => symmetry.combine(own, charge, 1))]);
    if (all) return all;
  }
  return undefined;
}

/** For each charge the next free state that has it, or nothing if they run out. */
function placed(space: Space, charges: readonly Charge[]): number[] | undefined {
  const free = new Map(space.sectors.map(({ charge, start, size }) => [String(charge), { start, end: start + size }]));
  const states: number[] = [];
  for (const charge of charges) {
    const range = free.get(String(charge));
    if (!range || range.start === range.end) return undefined;
    states.push(range.start++);
  }
  return states;
}
