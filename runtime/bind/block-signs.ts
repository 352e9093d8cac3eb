import type { Parity, SignTerm } from "../schedule.js";
import { exchangeBit } from "../symmetry.js";
import type { Group } from "./groups.js";
import { LEFT, RESULT, RIGHT, type StepShape, type Variable } from "./step-shape.js";

/** For each block of the left operand and of the right one: the part of the step's sign, 1 or -1, that packing applies. */
export type BlockSigns = readonly [left: Int8Array, right: Int8Array];

export interface SignedGroup extends Group {
  /** The rest of the sign, for each entry of `result`. */
  readonly signs: readonly number[];
}

/** The parity of `first` times the sum of `constant` and the parities of `others`. */
interface Term {
  readonly first: Variable;
  readonly others: Variable[];
  readonly constant: number;
}

export function blockSigns(
  shape: StepShape,
  groups: readonly Group[],
  terms: readonly SignTerm[],
  slotParity: (slot: number) => number,
): { signs: BlockSigns; groups: SignedGroup[] } {
  const variableOf = (index: Parity): Variable => shape.variables.find(({ name }) => name === index) as Variable;
  const parts: [Term[], Term[], Term[]] = [[], [], []];
  for (const [index, ...partners] of terms) {
    const first = variableOf(index);
    const constant = partners.reduce((sum: number, of) => (typeof of === "number" ? sum ^ slotParity(of) : sum), 0);
    const split = parts.map((_, part): Term => ({ first, others: [], constant: part === first.owner ? constant : 0 }));
    for (const other of partners.filter((of) => typeof of === "string").map(variableOf)) {
      const part = [LEFT, RIGHT].find((side) => first.legs[side].length > 0 && other.legs[side].length > 0);
      split[part ?? RESULT].others.push(other);
    }
    split.forEach((term, part) => {
      if (term.others.length > 0 || term.constant !== 0) parts[part].push(term);
    });
  }

  const parityIn = (side: typeof LEFT | typeof RIGHT, block: number, variable: Variable): number =>
    variable.sectors[shape.sectorIn(side, block, variable)].parity;
  const evaluate = (part: readonly Term[], parityOf: (variable: Variable) => number): number => {
    let bit = 0;
    for (const { first, others, constant } of part) {
      const own = parityOf(first);
      if (own === 0) continue;
      let sum = constant;
      for (const other of others) sum ^= parityOf(other);
      bit ^= exchangeBit(own, sum);
    }
    return 1 - 2 * bit;
  };
  const signsOn = (side: typeof LEFT | typeof RIGHT): Int8Array =>
    new Int8Array(shape.structures[side].blockCount).map((_, block) =>
      evaluate(parts[side], (variable) => parityIn(side, block, variable)),
    );
  const signed = ({ left, right, result }: Group): SignedGroup => {
    const signs = left[0].flatMap((row) =>
      right[0].map((column) =>
        evaluate(parts[RESULT], (variable) =>
          parityIn(variable.owner, variable.owner === LEFT ? row : column, variable),
        ),
      ),
    );
    return { left, right, result, signs };
  };
  return { signs: [signsOn(LEFT), signsOn(RIGHT)], groups: groups.map(signed) };
}
