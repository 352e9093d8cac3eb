import { ChargeNumbering } from "../../../runtime/charge-numbering.js";
import type { Space } from "../../../runtime/space.js";
import type { Charge, Symmetry } from "../../../runtime/symmetry.js";

/** How many joint states of some directed legs have each total charge. */
export interface Distribution {
  /** By the number of the charge. */
  readonly states: ReadonlyMap<number, number>;
  /** The kinds of its legs, sorted. */
  readonly kinds: readonly number[];
  /** The distributions with one more leg, by its kind. */
  readonly extended: (Distribution | undefined)[];
}

/** Numbers the charges of one symmetry, and convolves their distributions. Nothing is worked out twice. */
export class ChargeTable {
  readonly neutral: number;
  /** Of no legs. */
  readonly unit: Distribution;
  private readonly numbering: ChargeNumbering;
  private readonly charges: Charge[] = [];
  private readonly distributions = new Map<string, Distribution>();
  /** The first label with the same space as each. */
  private readonly representatives: readonly number[];

  constructor(
    symmetry: Symmetry | undefined,
    private readonly spaces: readonly Space[],
  ) {
    this.numbering = new ChargeNumbering(symmetry);
    this.neutral = this.numberOf(symmetry?.neutral ?? []);
    this.unit = { states: new Map([[this.neutral, 1]]), kinds: [], extended: [] };
    const first = new Map<Space, number>();
    this.representatives = spaces.map(
      (space, label) => first.get(space) ?? first.set(space, label).get(space) ?? label,
    );
  }

  numberOf(charge: Charge): number {
    return this.numbering.numberOf(charge);
  }

  chargeOf(number: number): Charge {
    this.charges[number] ??= this.numbering.chargeOf(number);
    return this.charges[number];
  }

  /** `a + sign * b`. */
  combine(a: number, b: number, sign: number): number {
    return this.numbering.sumOf(this.numbering, a, this.chargeOf(b), sign);
  }

  /** With one more leg: a ket of the label's space if `flow` is 1, and a bra if it is -1. */
  extend(from: Distribution, label: number, flow: number): Distribution {
    const kind = 2 * this.representatives[label] + Number(flow < 0);
    from.extended[kind] ??= this.convolve(from, kind, this.spaces[label], flow);
    return from.extended[kind];
  }

  private convolve(from: Distribution, kind: number, { sectors }: Space, flow: number): Distribution {
    const kinds = [...from.kinds, kind].sort((a, b) => a - b);
    const known = this.distributions.get(String(kinds));
    if (known) return known;
    const counts: number[] = [];
    from.states.forEach((count, before) => {
      for (const { charge, size } of sectors) {
        const total = this.numbering.sumOf(this.numbering, before, charge, flow);
        while (counts.length <= total) counts.push(0);
        if (size > 0) counts[total] += count * size;
      }
    });
    const states = new Map<number, number>();
    for (let total = 0; total < counts.length; total++) if (counts[total] > 0) states.set(total, counts[total]);
    const made = { states, kinds, extended: [] };
    this.distributions.set(String(kinds), made);
    return made;
  }
}
