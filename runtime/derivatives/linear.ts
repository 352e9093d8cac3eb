/** The rules of the operations that are linear in each tensor, and of the norm. */
import * as algebra from "../algebra.js";
import * as combination from "../combination.js";
import { WickError } from "../errors.js";
import { largestMagnitude } from "../exponent.js";
import * as lists from "../program/lists.js";
import * as tables from "../program/tables.js";
import { Scalar } from "../scalar.js";
import { summands } from "../shaping/direct-sum.js";
import * as shaping from "../shaping/index.js";
import type { Leg } from "../space.js";
import type { Tensor } from "../tensor.js";
import { untracked } from "./leaves.js";
import { differentiable, varies } from "./recording.js";
import type { Rule } from "./rule.js";

type Term = readonly [factor: Scalar | number, tensor: Tensor];

function scaled(tensor: Tensor, by: Scalar): Tensor {
  return by.re === 1 && by.im === 0 && by.exponent === 0 ? tensor : combination.scale(tensor, by);
}

/** For a primitive whose rule reads nothing but its arguments. */
function withAdjoint<Arguments extends readonly unknown[], Result>(
  primitive: (...given: Arguments) => Result,
  adjoint: (...given: Arguments) => ReturnType<Rule<Arguments, Result>>["pull"],
): (...given: Arguments) => Result {
  return differentiable(primitive, (...given) => ({ value: primitive(...given), pull: adjoint(...given) }));
}

export const combine: (...terms: readonly Term[]) => Tensor = (...terms) =>
  combineParts(...ledByVarying(terms).flatMap((term): (Term[0] | Tensor)[] => [...term]));

/** A sum that is zero has the charge of its first term. A small change must fit that charge, so a term that can change goes first. */
function ledByVarying(terms: readonly Term[]): readonly Term[] {
  const haveOneCharge = (some: readonly Term[]): boolean =>
    some.every(([, tensor]) => untracked(tensor).structure.equals(untracked(some[0][1]).structure));
  if (haveOneCharge(terms)) return terms;
  const changing = terms.filter(
    ([factor, tensor]) =>
      (varies(factor) && !isZero(tensor)) || (varies(tensor) && !Scalar.of(untracked(factor)).isZero),
  );
  const sum = (): Tensor => lists.sumOfTensors(untracked(terms).map((term) => combination.combine(term)));
  if (changing.length === 0 || !isZero(sum())) return terms;
  if (haveOneCharge(changing)) return [...changing, ...terms.filter((term) => !changing.includes(term))];
  throw unknownCharge();
}

function isZero(tensor: Tensor): boolean {
  return largestMagnitude(untracked(tensor).data) === 0;
}

function unknownCharge(): WickError {
  const reason = "this sum is zero and its terms have different charges, so the charge of its derivative is unknown";
  return new WickError("no-derivative", reason, { hint: "start the sum from zeros(...), or from its first term" });
}

/** Factors and tensors alternate, so that each is wanted or not on its own. */
const combineParts = /* @__PURE__ */ withAdjoint(
  (...parts: (Term[0] | Tensor)[]) =>
    combination.combine(...parts.flatMap((part, at) => (at % 2 ? [[parts[at - 1], part] as Term] : []))),
  (...parts) =>
    (share, wanted) =>
      parts.map((_, at) => {
        if (!wanted[at]) return undefined;
        return at % 2
          ? scaled(share, Scalar.of(parts[at - 1] as Term[0]).conj())
          : algebra.inner(parts[at + 1] as Tensor, share);
      }),
);

export function sumOfTensors(terms: readonly Tensor[]): Tensor {
  return sumInOrder(ledByVarying(terms.map((term) => [1, term])).map(([, term]) => term));
}

const sumInOrder: typeof lists.sumOfTensors = /* @__PURE__ */ withAdjoint(lists.sumOfTensors, (terms) => (share) => [
  terms.map(() => share),
]);

export const inner: typeof algebra.inner = /* @__PURE__ */ withAdjoint(
  algebra.inner,
  (first, second) => (share, wanted) => [
    wanted[0] ? scaled(second, share.conj()) : undefined,
    wanted[1] ? scaled(first, share) : undefined,
  ],
);

export const norm: typeof algebra.norm = /* @__PURE__ */ differentiable(algebra.norm, (tensor) => {
  const value = algebra.norm(tensor);
  return { value, pull: (share) => [value.isZero ? undefined : scaled(tensor, share.over(value))] };
});

export const fixIndex: typeof algebra.fixIndex = /* @__PURE__ */ withAdjoint(
  algebra.fixIndex,
  (tensor, position, state) => (share) => [algebra.unfixIndex(share, tensor.structure, position, state)],
);

export const fuse: typeof shaping.fuse = /* @__PURE__ */ withAdjoint(shaping.fuse, ({ legs }, counts) => (share) => {
  const rest = [...legs];
  return [
    shaping.split(
      share,
      counts.map((count) => rest.splice(0, count)),
    ),
  ];
});

export const splitLegs: typeof tables.splitLegs = /* @__PURE__ */ withAdjoint(
  tables.splitLegs,
  (_, parts) => (share) => [
    shaping.fuse(
      share,
      parts.map((own: readonly Leg[]) => Math.max(own.length, 1)),
    ),
  ],
);

export function directSum(first: Tensor, second: Tensor, positions: readonly number[]): Tensor {
  const isUndecided = String(first.charge) !== String(second.charge) && isZero(first) && isZero(second);
  if (!isUndecided || !varies(second)) return stacked(first, second, positions);
  if (varies(first)) throw unknownCharge();
  return stacked(shaping.zeros(first.legs, second.charge).asType(untracked(first).type), second, positions);
}

const stacked: typeof shaping.directSum = /* @__PURE__ */ withAdjoint(
  shaping.directSum,
  (first, second) => (share) => summands(share, first.structure, second.structure),
);

export const withAdjointMetric: typeof shaping.withAdjointMetric = /* @__PURE__ */ withAdjoint(
  shaping.withAdjointMetric,
  (_, rows) => (share) => [shaping.withAdjointMetric(share, rows)],
);

export const realPart: typeof shaping.realPart = /* @__PURE__ */ withAdjoint(shaping.realPart, () => (share) => [
  share,
]);

export const imagPart: typeof shaping.imagPart = /* @__PURE__ */ withAdjoint(shaping.imagPart, () => (share) => [
  combination.scale(share, { re: 0, im: 1 }),
]);
