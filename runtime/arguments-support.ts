/** Small checks that compiled code calls where the types could not settle a question. */
import { matchArguments } from "./arguments-check.js";
import type { Parameter, Value } from "./arguments-types.js";
import { WickError } from "./errors.js";
import type { Scalar } from "./scalar.js";

/** Gives `at(line, column, action)`, which points a user's mistake inside `action` at that place in the file. */
export function sourceFile(file: string): <Result>(line: number, column: number, action: () => Result) => Result {
  return (line, column, action) => {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof WickError)) throw error;
      const { code, reason, hint, at, calledFrom } = error;
      const here = { file, line, column };
      if (!at) throw new WickError(code, reason, { hint, at: here });
      // An error inside an imported file also names the line that led there.
      throw (calledFrom ?? at).file === file ? error : new WickError(code, reason, { hint, at, calledFrom: here });
    }
  };
}

/** Checks the arguments of one Wick function's call to another. */
export function conform<Checked extends readonly Value[]>(
  parameters: readonly Parameter[],
  values: readonly Value[],
): Checked {
  return matchArguments(parameters, values) as readonly Value[] as Checked;
}

export function element<Item>(list: readonly Item[], position: number): Item {
  if (position >= 0 && position < list.length) return list[position];
  throw new WickError("out-of-bounds", `there is no item ${position} in a list of ${list.length}`, {
    hint: "items count from 0",
  });
}

/** The remainder with the sign of the divisor, so that `(k - 1) % n` wraps round. */
export function modulo(value: number, divisor: number): number {
  if (divisor === 0) throw new WickError("division-by-zero", "division by zero");
  const remainder = value % divisor;
  return remainder !== 0 && remainder < 0 !== divisor < 0 ? remainder + divisor : remainder + 0;
}

/** The result of a rounding. A loop up to NaN would end at once, and one up to infinity never. */
export function whole(rounded: number): number {
  if (Number.isFinite(rounded)) return rounded + 0;
  throw new WickError("not-finite", `${rounded} cannot be rounded to a whole number`);
}

export function realValue(scalar: Scalar): number {
  return checkedReal(scalar).toValue() as number;
}

export function isFiniteScalar({ re, im, exponent }: Scalar): boolean {
  return [re, im, exponent].every(Number.isFinite);
}

/** The sign of a - b, for real numbers of any size. */
export function compareScalars(a: Scalar, b: Scalar): number {
  const [x, y] = [checkedReal(a), checkedReal(b)];
  if (x.exponent !== y.exponent && Number.isFinite(x.re + y.re)) return Math.sign(x.minus(y).re);
  return Number(x.re > y.re) - Number(x.re < y.re);
}

function checkedReal(scalar: Scalar): Scalar {
  // Every comparison with it would be false, and a loop that waits for one would never end.
  if (Number.isNaN(scalar.re + scalar.im))
    throw new WickError("not-finite", "a real number is needed here, but this is NaN");
  if (scalar.im === 0) return scalar.real();
  throw new WickError("not-real", "a real number is needed here, but this one is complex", {
    hint: "use real(...) or abs(...)",
  });
}
