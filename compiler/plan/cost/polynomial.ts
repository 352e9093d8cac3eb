import { replay } from "../measure.js";
import type { Plan } from "../plan.js";

/** A contraction in which some sizes are not known yet. */
export interface SymbolicProblem {
  readonly inputs: readonly (readonly number[])[];
  readonly output: readonly number[];
  /** For each label a size, or the number of the symbol that stands for it, perhaps to a power. */
  readonly sizes: readonly (number | { readonly symbol: number; readonly power?: number })[];
  readonly symbols: number;
}

export interface Term {
  readonly coefficient: number;
  /** For each symbol. */
  readonly powers: readonly number[];
}

/** Highest degree first. */
export type Polynomial = readonly Term[];

export function volumeOf({ sizes, symbols }: SymbolicProblem, labels: Iterable<number>): Term {
  const powers = new Array<number>(symbols).fill(0);
  let coefficient = 1;
  for (const label of labels) {
    const size = sizes[label];
    if (typeof size === "number") coefficient *= size;
    else powers[size.symbol] += size.power ?? 1;
  }
  return { coefficient, powers };
}

/** The labels of each input after the traces and sums that concern it alone, which come first in every order. */
export function reducedInputs({ inputs, output }: SymbolicProblem): number[][] {
  const distinct = inputs.map((labels) => [...new Set(labels)]);
  const holders = new Map<number, number>();
  for (const label of [...distinct.flat(), ...output]) holders.set(label, (holders.get(label) ?? 0) + 1);
  return distinct.map((labels) => labels.filter((label) => holders.get(label) !== 1));
}

/** The multiply-adds of a plan on dense tensors. */
export function costPolynomial(problem: SymbolicProblem, plan: Plan): Polynomial {
  const inputs = reducedInputs(problem);
  const terms = problem.inputs.flatMap((labels, k) =>
    inputs[k].length < labels.length || inputs.length === 1 ? [volumeOf(problem, new Set(labels))] : [],
  );
  const shape = { inputs, output: problem.output, sizes: problem.sizes.map(() => 1) };
  replay(shape, plan, (_step, labels, _kept, involved) => terms.push(volumeOf(problem, labels.subarray(0, involved))));
  return collect(terms);
}

function collect(terms: readonly Term[]): Polynomial {
  const byPowers = new Map<string, Term>();
  for (const { coefficient, powers } of terms) {
    const key = String(powers);
    byPowers.set(key, { coefficient: coefficient + (byPowers.get(key)?.coefficient ?? 0), powers });
  }
  const degree = ({ powers }: Term): number => powers.reduce((sum, power) => sum + power, 0);
  const firstDifference = (a: Term, b: Term): number =>
    a.powers.map((power, k) => power - b.powers[k]).find(Boolean) ?? 0;
  return [...byPowers.values()].sort((a, b) => degree(b) - degree(a) || firstDifference(b, a));
}

/** Such as `2χ³D⁴ + χ²D⁶d`. Longer names are parted by dots. */
export function formatPolynomial(polynomial: Polynomial, names: readonly string[]): string {
  const between = names.every((name) => /^\p{L}'*$/u.test(name)) ? "" : "·";
  const raised = (power: number): string => String(power).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
  const format = ({ coefficient, powers }: Term): string => {
    const factors = powers.flatMap((power, k) => (power === 0 ? [] : [names[k] + (power === 1 ? "" : raised(power))]));
    return (coefficient === 1 && factors.length > 0 ? factors : [coefficient, ...factors]).join(between);
  };
  return polynomial.map(format).join(" + ");
}
