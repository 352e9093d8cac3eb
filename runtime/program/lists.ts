/** Lists as compiled code uses them. None is changed in place while anything else can see it. */
import { element } from "../arguments-support.js";
import { combine } from "../combination.js";
import { WickError } from "../errors.js";
import { Operator } from "../operators/operator.js";
import { addAll, type Term } from "../operators/polynomial.js";
import { Scalar } from "../scalar.js";
import { type Space, space } from "../space.js";
import type { Tensor } from "../tensor.js";

/** A list of more numbers than this would take over a gigabyte. */
const LONGEST = 2 ** 27;

export function range(from: number, to: number): number[] {
  if (to - from > LONGEST) throw new WickError("too-large", `a list of ${to - from} numbers is too long`);
  const numbers = new Array<number>(Math.max(0, to - from));
  for (let at = 0; at < numbers.length; at++) numbers[at] = from + at;
  return numbers;
}

export function replaced<Item>(list: readonly Item[], position: number, item: Item): Item[] {
  element(list, position);
  return list.with(position, item);
}

export function copied<Item>(list: readonly Item[]): Item[] {
  return list.slice();
}

/** `replaced` for a list that nothing else holds. */
export function overwritten<Item>(list: readonly Item[], position: number, item: Item): Item[] {
  element(list, position);
  const own = list as Item[];
  own[position] = item;
  return own;
}

export function sublist<Item>(list: readonly Item[], from: number, to: number): Item[] {
  if (from >= 0 && to <= list.length) return list.slice(from, Math.max(from, to));
  throw new WickError("out-of-bounds", `there are no items ${from}..${to} in a list of ${list.length}`);
}

export function plainSpaces(sizes: readonly number[]): Space[] {
  return sizes.map((size) => space(size));
}

export function checkSameLength(first: number, second: number): void {
  if (first === second) return;
  throw new WickError(
    "type-mismatch",
    `cannot pair the parts of a list of ${first} with those of a list of ${second}`,
    {
      hint: "both sides need the same length; to join two lists, write [..xs, ..ys]",
    },
  );
}

export function contains(list: readonly (number | string)[], item: number | string): boolean {
  return list.includes(item);
}

export function sumOfNumbers(terms: readonly number[]): number {
  return terms.reduce((sum, term) => sum + term, 0);
}

export function sumOfScalars(terms: readonly Scalar[]): Scalar {
  return terms.reduce((sum, term) => sum.plus(term), Scalar.of(0));
}

export function sumOfOperators(terms: readonly Operator[]): Operator {
  const sum = new Map<string, Term>();
  for (const term of terms) addAll(sum, term.terms);
  return new Operator(sum);
}

export function sumOfTensors(terms: readonly Tensor[]): Tensor {
  if (terms.length === 0)
    throw new WickError("missing-index", "this sum is empty, so it cannot tell the legs of its result");
  // In groups, since a call takes only so many arguments.
  let sum = terms[0];
  for (let at = 1; at < terms.length; at += 64)
    sum = combine([1, sum], ...terms.slice(at, at + 64).map((term) => [1, term] as const));
  return sum;
}

export function productOfScalars(factors: readonly (Scalar | number)[]): Scalar {
  return factors.reduce<Scalar>((product, factor) => product.times(factor), Scalar.of(1));
}

export function productOfOperators(factors: readonly Operator[]): Operator {
  return factors.reduce((product, factor) => product.times(factor), Operator.of(1));
}
