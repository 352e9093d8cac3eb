import type { Parity, SignTerm } from "../schedule.js";
import { exchangeBit } from "../symmetry.js";
import type { Group } from "./groups.js";
import { LEFT, type Operand, RESULT, RIGHT, type Side, type StepShape, type Variable } from "./step-shape.js";

/** For each block of the left operand and of the right one: the part of the step's sign, 1 or -1, that packing applies. */
export type BlockSigns = readonly [left: Int8Array, right: Int8Array];

export interface SignedGroup extends Group {
  /** The rest of the sign, for each entry of `result`. */
  readonly signs: readonly number[];
}

/** The parity of an index in each block of an operand that has it. */
interface Parities {
  readonly side: Operand;
  readonly ofBlocks: readonly number[];
}

/** The parity of `first` times the sum of `constant` and the parities of `others`. */
interface Term {
  readonly first: Parities;
  readonly others: readonly Parities[];
  readonly constant: number;
}

export function blockSigns(
  shape: StepShape,
  groups: readonly Group[],
  terms: readonly SignTerm[],
  slotParity: (slot: number) => number,
): { signs: BlockSigns; groups: SignedGroup[] } {
  const parts = splitTerms(shape, terms, slotParity);
  const signsOn = (side: Operand): Int8Array => {
    const signs = new Int8Array(shape.structures[side].blockCount);
    for (let block = 0; block < signs.length; block++) signs[block] = evaluate(parts[side], block, block);
    return signs;
  };
  const signed = ({ left, right, result }: Group): SignedGroup => {
    const signs: number[] = [];
    const columns = right[0].length;
    for (let at = 0; at < result.length; at++)
      signs.push(evaluate(parts[RESULT], left[0][Math.floor(at / columns)], right[0][at % columns]));
    return { left, right, result, signs };
  };
  return { signs: [signsOn(LEFT), signsOn(RIGHT)], groups: Array.from(groups, signed) };
}

/** The terms that the left operand decides alone, those that the right one does, and the rest. */
function splitTerms(shape: StepShape, terms: readonly SignTerm[], slotParity: (slot: number) => number): Term[][] {
  const variableOf = (index: Parity): Variable => shape.variables.find(({ name }) => name === index) as Variable;
  const paritiesOf = (variable: Variable, part: Side): Parities => {
    const side = part === RESULT ? variable.owner : part;
    const ofBlocks: number[] = [];
    for (let block = 0; block < shape.structures[side].blockCount; block++)
      ofBlocks.push(variable.sectors[shape.sectorIn(side, block, variable)].parity);
    return { side, ofBlocks };
  };
  return ([LEFT, RIGHT, RESULT] as const).map((part) => {
    const own: Term[] = [];
    for (const term of terms) {
      const first = variableOf(term[0]);
      const others: Parities[] = [];
      let constant = 0;
      for (const of of term.slice(1)) {
        if (typeof of === "number") constant ^= part === first.owner ? slotParity(of) : 0;
        else if (partOf(first, variableOf(of)) === part) others.push(paritiesOf(variableOf(of), part));
      }
      if (others.length > 0 || constant !== 0) own.push({ first: paritiesOf(first, part), others, constant });
    }
    return own;
  });
}

function partOf(a: Variable, b: Variable): Side {
  if (a.legs[LEFT].length > 0 && b.legs[LEFT].length > 0) return LEFT;
  return a.legs[RIGHT].length > 0 && b.legs[RIGHT].length > 0 ? RIGHT : RESULT;
}

function evaluate(terms: readonly Term[], left: number, right: number): number {
  let bit = 0;
  for (let term = 0; term < terms.length; term++) {
    const { first, others, constant } = terms[term];
    let sum = constant;
    for (let at = 0; at < others.length; at++) sum ^= others[at].ofBlocks[others[at].side === LEFT ? left : right];
    bit ^= exchangeBit(first.ofBlocks[first.side === LEFT ? left : right], sum);
  }
  return 1 - 2 * bit;
}
