import { WickError } from "../errors.js";
import { timesPowerOfTwo } from "../exponent.js";
import { allocate } from "../memory.js";
import type { Scalar } from "../scalar.js";
import type { Leg } from "../space.js";
import { structureOf, symmetryOf } from "../structure.js";
import { type Charge, formatCharge } from "../symmetry.js";
import { Tensor } from "../tensor.js";

export interface Entry {
  /** The state of each leg. */
  readonly states: readonly number[];
  readonly value: Scalar;
  /** The text of a term that it came from. */
  readonly term: string;
}

/** The tensor with these entries, which are distinct and not zero. It is real if they all are. */
export function tensorOfEntries(legs: readonly Leg[], entries: readonly Entry[], hint: string): Tensor {
  const symmetry = symmetryOf(legs);
  const sectorsOf = ({ states }: Entry): number[] => states.map((state, leg) => legs[leg].space.sectorOf(state));
  const chargeOf = (entry: Entry): Charge =>
    sectorsOf(entry).reduce((sum: Charge, sector, leg) => {
      const { space, flow } = legs[leg];
      return symmetry && flow !== 0 ? symmetry.combine(sum, space.sectors[sector].charge, flow) : sum;
    }, symmetry?.neutral ?? []);

  const structure = structureOf(legs, entries.length > 0 ? chargeOf(entries[0]) : undefined);
  const isComplex = entries.some(({ value }) => value.im !== 0);
  const type = isComplex ? "c128" : "f64";
  const data = allocate(type, structure.size, "the tensor of the operator");
  const exponent = entries.reduce((most, { value }) => Math.max(most, value.exponent), entries[0]?.value.exponent ?? 0);
  for (const entry of entries) {
    if (String(chargeOf(entry)) !== String(structure.charge)) {
      const describe = (one: Entry): string =>
        `${one.term || "the constant"} has charge ${formatCharge(chargeOf(one))}`;
      const reason = `the operator has no single charge under ${symmetry}: ${describe(entries[0])}, but ${describe(entry)}`;
      throw new WickError("broken-symmetry", reason, { hint });
    }
    const sectors = sectorsOf(entry);
    const within = sectors.reduce((sofar, sector, leg) => {
      const { start, size } = legs[leg].space.sectors[sector];
      return sofar * size + entry.states[leg] - start;
    }, 0);
    const at = structure.blocks.offsets[structure.blockAt(sectors)] + within;
    const { re, im, exponent: own } = entry.value;
    data[isComplex ? 2 * at : at] = timesPowerOfTwo(re, own - exponent) + 0;
    if (isComplex) data[2 * at + 1] = timesPowerOfTwo(im, own - exponent) + 0;
  }
  return new Tensor(structure, type, data, exponent);
}
