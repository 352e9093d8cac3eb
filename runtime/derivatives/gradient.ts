/** What a program calls to differentiate. */
import { inner } from "../algebra.js";
import { WickError } from "../errors.js";
import { largestMagnitude } from "../exponent.js";
import { isFiniteData } from "../linalg/matrices.js";
import { Scalar } from "../scalar.js";
import { isFiniteValue } from "../shaping/doubles.js";
import { formatLegs, sameLegs } from "../space.js";
import { formatCharge } from "../symmetry.js";
import { Tensor } from "../tensor.js";
import type { Leaf } from "../tracked.js";
import { isLeaf, mapTree } from "../trees.js";
import { implicit } from "./implicit.js";
import { likeLeaf, type Share, shareOf, untracked } from "./leaves.js";
import { Linearisation } from "./linearisation.js";
import { stopGradient, within } from "./recording.js";
import type { Cotangent } from "./rule.js";

/** An imaginary part below this share of a number is rounding. */
const ROUNDING = { 64: 1e-9, 32: 1e-4 };

/** `f` gives a real number, or a list that begins with one. */
export function valueAndGrad<Argument, Result>(f: (x: Argument) => Result, x: Argument): readonly [Result, Argument] {
  const call = new Linearisation(f, x, {});
  const { value } = call;
  const number = Scalar.of((Array.isArray(value) ? value[0] : value) as number | Scalar);
  if (Math.abs(number.im) > ROUNDING[number.bits === 32 ? 32 : 64] * Math.abs(number.re)) {
    throw new WickError("not-real", "a gradient needs a real result, but this one is complex", {
      hint: "return real(...), imag(...) or abs(...) of it",
    });
  }
  const seed = Array.isArray(value) ? [Scalar.of(1)] : Scalar.of(1);
  return [value, pulled(call, x, seed, true)];
}

/** The value, and the map from its cotangent to that of the argument. */
export function vjp<Argument, Result>(
  f: (x: Argument) => Result,
  x: Argument,
): { readonly value: Result; readonly call: Linearisation<Argument, Result>; readonly x: Argument } {
  const call = new Linearisation(f, x, {});
  return { value: call.value, call, x: untracked(x) };
}

export function pullBack<Argument, Result>(
  { value, call, x }: ReturnType<typeof vjp<Argument, Result>>,
  cotangent: Result,
): Argument {
  return pulled(call, x, sharesLike(value, untracked(cotangent), "the cotangent"), false);
}

function pulled<Argument, Result>(
  call: Linearisation<Argument, Result>,
  x: Argument,
  seed: unknown,
  isLast: boolean,
): Argument {
  const shares = within(undefined, () => call.pull(seed as Cotangent<Result>, isLast));
  return mapTree(untracked(x), (leaf, share) => likeLeaf(leaf as Leaf, finite(share as Share | undefined)), shares);
}

function finite(share: Share | undefined): Share | undefined {
  if (!share || (share instanceof Tensor ? isFiniteTensor(share) : isFiniteValue(share))) return share;
  throw new WickError("not-finite", "the derivative is not finite", {
    hint: "look for a logarithm, a root or a quotient at zero",
  });
}

/** In reals. A shorter pass is over before the kernels would be called. */
const LEAST_FOR_KERNELS = 2 ** 10;

function isFiniteTensor(tensor: Tensor): boolean {
  const { data } = tensor;
  return data.length < LEAST_FOR_KERNELS ? isFiniteData(data) : Number.isFinite(inner(tensor, tensor).re);
}

/** `value` as a function of `x`, with a program's own rule from the cotangent of the one to that of the other. */
export function withPullback<Argument, Result>(
  value: Result,
  x: Argument,
  rule: (cotangent: Result) => Argument,
): Result {
  const own = untracked(value);
  return implicit(own, x, [], (shares) => {
    const cotangent = mapTree(own, (leaf, share) => likeLeaf(leaf as Leaf, share as Share | undefined), shares);
    const result = stopGradient(() => rule(cotangent));
    return { given: sharesLike(untracked(x), result, "the result of the rule") };
  });
}

/** A cotangent that a program made, once it is seen to fit its value. */
function sharesLike(value: unknown, cotangent: unknown, what: string): unknown {
  checkLengths(value, cotangent, what);
  return mapTree(value, (leaf, own) => (isLeaf(leaf) ? checkedShare(leaf, own as Leaf, what) : undefined), cotangent);
}

function checkLengths(value: unknown, cotangent: unknown, what: string): void {
  if (isLeaf(value) || typeof value !== "object" || value === null) return;
  if (Array.isArray(value) && (cotangent as unknown[]).length !== value.length) {
    const reason = `${what} has a list of ${(cotangent as unknown[]).length} items in the place of one of ${value.length}`;
    throw new WickError("wrong-shape", reason);
  }
  for (const [key, part] of Object.entries(value)) checkLengths(part, Reflect.get(Object(cotangent), key), what);
}

function checkedShare(leaf: Leaf, own: Leaf, what: string): Share {
  if (!(leaf instanceof Tensor && own instanceof Tensor) || own.structure.equals(leaf.structure)) return shareOf(own);
  if (!sameLegs(own.legs, leaf.legs))
    throw new WickError("wrong-legs", `${what} has the legs ${formatLegs(own.legs)}, not ${formatLegs(leaf.legs)}`);
  if (largestMagnitude(own.data) === 0) return own;
  const reason = `${what} has the charge ${formatCharge(own.charge)}, not ${formatCharge(leaf.charge)}`;
  throw new WickError("different-charges", reason);
}
