/** The rules of tensors that are made from single entries, or taken apart into them. */
import { WickError } from "../errors.js";
import { largestMagnitude } from "../exponent.js";
import * as tables from "../program/tables.js";
import { Scalar } from "../scalar.js";
import { Formula } from "../shaping/construction.js";
import * as entrywise from "../shaping/entrywise.js";
import { entryAt, fromEntries, storedEntries } from "../shaping/entrywise.js";
import { type Leg, space } from "../space.js";
import { product, rowMajorStrides, structureOf } from "../structure.js";
import { Tensor } from "../tensor.js";
import { untracked } from "./leaves.js";
import { slopeOfPower } from "./numbers.js";
import { differentiable } from "./recording.js";

type Entry = Scalar | number;

function listing(list: (tensor: Tensor) => Scalar[]): (tensor: Tensor) => Scalar[] {
  return differentiable(list, (tensor) => ({
    value: list(tensor),
    pull: (shares) => [fromEntries(tensor, false, (at) => shares[at] ?? 0)],
  }));
}

export const entries: typeof entrywise.entries = /* @__PURE__ */ listing(entrywise.entries);

const takeApart = /* @__PURE__ */ listing(storedEntries);

function mapped(like: Tensor, values: readonly Entry[]): Tensor {
  let at = 0;
  return entrywise.mapEntries(like, () => values[at++]);
}

const putTogether = /* @__PURE__ */ differentiable(mapped, (like, values) => ({
  value: mapped(like, values),
  pull: (share) => [undefined, storedEntries(share)],
}));

export function mapEntries(tensor: Tensor, f: (entry: Scalar) => Entry): Tensor {
  const values = takeApart(tensor).map((entry) => f(entry));
  return putTogether(untracked(tensor), values);
}

export const power: typeof entrywise.power = /* @__PURE__ */ differentiable(entrywise.power, (tensor, p) => {
  const value = entrywise.power(tensor, p);
  const eachOf = (share: Tensor, times: (at: number) => Scalar): Scalar[] =>
    storedEntries(share).map((own, at) => (own.isZero ? own : times(at).conj().times(own)));
  const byPower = (at: number): Scalar =>
    entryAt(value, at).isZero ? Scalar.of(0) : entryAt(value, at).times(entryAt(tensor, at).log());
  const byEntry = (at: number): Scalar => slopeOfPower(entryAt(tensor, at), Scalar.of(p));
  return {
    value,
    pull: (share, wanted) => [
      wanted[0] ? mapped(share, eachOf(share, byEntry)) : undefined,
      wanted[1] ? eachOf(share, byPower).reduce((sum, own) => sum.plus(own), Scalar.of(0)) : undefined,
    ],
  };
});

/** Equal entries share the derivative, so that it keeps a symmetry of the tensor. */
export const maxAbs: typeof entrywise.maxAbs = /* @__PURE__ */ differentiable(entrywise.maxAbs, (tensor) => {
  const value = entrywise.maxAbs(tensor);
  const pull = (share: Scalar): [Tensor?] => {
    if (value.isZero) return [];
    const phases = storedEntries(tensor).map((entry) => entry.over(value));
    const isLargest = phases.map(({ re, im, exponent }) => exponent === 0 && Math.hypot(re, im) > 1 - 2 ** -48);
    const each = share.over(isLargest.filter(Boolean).length);
    return [fromEntries(tensor, false, (at) => (isLargest[at] ? phases[at].times(each) : 0))];
  };
  return { value, pull };
});

function tabulated(legs: readonly Leg[], values: readonly Entry[]): Tensor {
  const formula = new Formula(legs);
  for (const value of values) formula.add(value);
  return formula.tensor();
}

const fromValues = /* @__PURE__ */ differentiable(tabulated, (legs, values) => {
  const value = tabulated(legs, values);
  if (legs.some(({ flow }) => flow !== 0) && largestMagnitude(value.data) === 0) {
    throw new WickError(
      "no-derivative",
      "every entry of this formula is zero, so the charge of its derivative is unknown",
      {
        hint: "write it as a number times a tensor that is not zero",
      },
    );
  }
  return { value, pull: (share) => [undefined, denseEntries(share)] };
});

function denseEntries(tensor: Tensor): Scalar[] {
  const { dense, exponent } = tensor.toScaledDense();
  const flat = structureOf([space(product(dense.shape)).leg(0)]);
  return storedEntries(new Tensor(flat, dense.type, dense.data, exponent));
}

export function tabulate(legs: readonly Leg[], entry: (states: readonly number[]) => Entry): Tensor {
  const shape = legs.map((leg) => leg.space.size);
  const strides = rowMajorStrides(shape);
  const values = Array.from({ length: product(shape) }, (_, at) =>
    entry(shape.map((size, leg) => Math.floor(at / strides[leg]) % size)),
  );
  return fromValues(legs, values);
}

export function fromLists(lists: Parameters<typeof tables.fromLists>[0], rank: number): Tensor {
  const { legs } = tables.fromLists(untracked(lists), rank);
  return fromValues(legs, ([lists] as unknown[]).flat(rank) as Entry[]);
}
