/** The rules of arithmetic on Reals and Scalars. */
import { modulo, realValue as plainRealValue } from "../arguments-support.js";
import { WickError } from "../errors.js";
import { Scalar, type ScalarLike } from "../scalar.js";
import type { Tensor } from "../tensor.js";
import { differentiable, record } from "./recording.js";

type OnReals = readonly [
  value: (x: number, y: number) => number,
  slopes: (x: number, y: number) => readonly ScalarLike[],
];

/** At a kink the slope is the mean of those on either side. */
const ON_REALS = {
  "+": [(x, y) => x + y, () => [1, 1]],
  "-": [(x, y) => x - y, () => [1, -1]],
  "*": [(x, y) => x * y, (x, y) => [y, x]],
  "/": [(x, y) => x / y, (x, y) => [1 / y, Scalar.of(x / y).times(-1 / y)]],
  negative: [(x) => -x, () => [-1]],
  modulo: [modulo, (x, y) => [1, -Math.floor(x / y)]],
  abs: [Math.abs, (x) => [Math.sign(x)]],
  min: [Math.min, (x, y) => [(1 + Math.sign(y - x)) / 2, (1 + Math.sign(x - y)) / 2]],
  max: [Math.max, (x, y) => [(1 + Math.sign(x - y)) / 2, (1 + Math.sign(y - x)) / 2]],
  sin: [Math.sin, (x) => [Math.cos(x)]],
  cos: [Math.cos, (x) => [-Math.sin(x)]],
  tan: [Math.tan, (x) => [Math.cos(x) ** -2]],
  sinh: [Math.sinh, (x) => [Math.cosh(x)]],
  cosh: [Math.cosh, (x) => [Math.sinh(x)]],
  tanh: [Math.tanh, (x) => [Math.cosh(x) ** -2]],
  asin: [Math.asin, (x) => [1 / Math.sqrt(1 - x * x)]],
  acos: [Math.acos, (x) => [-1 / Math.sqrt(1 - x * x)]],
  atan: [Math.atan, (x) => [1 / (1 + x * x)]],
  atan2: [Math.atan2, (y, x) => [x, -y].map((side) => side / Math.hypot(x, y) / Math.hypot(x, y))],
} as const satisfies Record<string, OnReals>;

export type RealOperation = keyof typeof ON_REALS;

export function onReals(name: RealOperation, first: number, second = 0): number {
  const [value, slopes]: OnReals = ON_REALS[name];
  return record(
    (x: number, y: number) => ({
      value: value(x, y),
      pull: (share) => slopes(x, y).map((slope) => share.times(slope)) as [Scalar, Scalar],
    }),
    value,
    [first, second],
  );
}

/** The cotangent of one operand, from both operands, the value and its cotangent. */
type Back = (x: Scalar, y: Scalar, value: Scalar, share: Scalar) => Scalar;

const I = /* @__PURE__ */ Scalar.of({ re: 0, im: 1 });

/** For a function that has a complex derivative. */
const analytic =
  (slope: (x: Scalar, y: Scalar, value: Scalar) => Scalar): Back =>
  (x, y, value, share) =>
    slope(x, y, value).conj().times(share);

const same: Back = (_x, _y, _value, share) => share;
const negated: Back = (_x, _y, _value, share) => share.neg();
const turned: Back = (_x, _y, _value, share) => share.real().times(I);

export function slopeOfPower(x: Scalar, power: Scalar): Scalar {
  if (power.isZero) return power;
  const lower = power.minus(1);
  if (x.isZero && lower.re < 0) throw steepAtZero(`the power ${power.re}`);
  return x.pow(lower).times(power);
}

function steepAtZero(what: string): WickError {
  return new WickError("no-derivative", `${what} has no derivative at zero`, {
    hint: "keep its argument away from zero; for singular values, use a cutoff",
  });
}

function reciprocal(x: Scalar, what: string): Scalar {
  if (x.isZero) throw steepAtZero(what);
  return x.pow(-1);
}

const ON_SCALARS = {
  plus: [same, same],
  minus: [same, negated],
  times: [analytic((_, y) => y), analytic((x) => x)],
  over: [analytic((_, y) => y.pow(-1)), analytic((_, y, value) => value.over(y).neg())],
  pow: [analytic(slopeOfPower), analytic((x, _, value) => (value.isZero ? value : value.times(x.log())))],
  neg: [negated],
  conj: [(_x, _y, _value, share) => share.conj()],
  abs: [(x, _, value, share) => (value.isZero ? value : x.over(value).times(share.real()))],
  sqrt: [analytic((_x, _y, value) => reciprocal(value.times(2), "sqrt"))],
  log: [analytic((x) => reciprocal(x, "log"))],
  exp: [analytic((_x, _y, value) => value)],
  real: [(_x, _y, _value, share) => share.real()],
  imag: [turned],
} as const satisfies Record<string, readonly Back[]>;

export type ScalarOperation = keyof typeof ON_SCALARS;

export function onScalars(name: ScalarOperation, first: Scalar | number, second: Scalar | number = 0): Scalar {
  const primitive = (x: Scalar | number, y: Scalar | number): Scalar => Scalar.of(x)[name](y as ScalarLike);
  const backs: readonly Back[] = ON_SCALARS[name];
  return record(
    (x: Scalar | number, y: Scalar | number) => {
      const value = primitive(x, y);
      const pull = (share: Scalar, wanted: readonly boolean[]): (Scalar | undefined)[] =>
        backs.map((back, at) => (wanted[at] ? back(Scalar.of(x), Scalar.of(y), value, share) : undefined));
      return { value, pull: (share, wanted) => pull(share, wanted) as [Scalar?, Scalar?] };
    },
    primitive,
    [first, second],
  );
}

export const scalar: (value: Scalar | number) => Scalar = /* @__PURE__ */ differentiable(
  (value: Scalar | number) => Scalar.of(value),
  (value) => ({ value: Scalar.of(value), pull: (share) => [share] }),
);

export function complex(re: number, im: number): Scalar {
  return onScalars("plus", re, onScalars("times", im, I));
}

export const realValue: (value: Scalar) => number = /* @__PURE__ */ differentiable(plainRealValue, (value) => ({
  value: plainRealValue(value),
  pull: (share) => [share],
}));

export const item: (tensor: Tensor) => Scalar = /* @__PURE__ */ differentiable(
  (tensor: Tensor) => tensor.item(),
  (tensor) => ({ value: tensor.item(), pull: (share) => [share.toTensor()] }),
);

export function sumOfNumbers(terms: readonly number[]): number {
  return terms.reduce((sum, term) => onReals("+", sum, term), 0);
}

export function sumOfScalars(terms: readonly Scalar[]): Scalar {
  return terms.reduce((sum, term) => onScalars("plus", sum, term), Scalar.of(0));
}

export function productOfScalars(factors: readonly (Scalar | number)[]): Scalar {
  return factors.reduce<Scalar>((product, factor) => onScalars("times", product, factor), Scalar.of(1));
}
