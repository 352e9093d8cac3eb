import { expect } from "vitest";
import { combine } from "../../runtime/combination.js";
import { inner, random, Scalar, Tensor } from "../../runtime/index.js";

export function like(tensor, seed: number) {
  const charge = tensor.structure.symmetry ? tensor.charge : undefined;
  const type = tensor.type[0] === "c" ? "c128" : "f64";
  return random(tensor.legs, { seed, type, charge });
}

/** Fourth-order central differences. */
export function slope(f: (step: number) => number, h = 1e-4): number {
  return (8 * (f(h) - f(-h)) - (f(2 * h) - f(-2 * h))) / (12 * h);
}

export function dot(first, second): number {
  return first ? inner(first, second).real().toValue() : 0;
}

/** A random cotangent for every part of a result, so that it sees the gauge too. */
export function randomCotangent(value, seed: number) {
  if (value instanceof Tensor) return like(value, seed);
  if (typeof value === "number") return Scalar.of(0.7);
  return Object.fromEntries(
    Object.entries(value).map(([key, part], at) => [key, randomCotangent(part, seed + at + 1)]),
  );
}

export function paired(cotangent, value): number {
  if (cotangent === undefined) return 0;
  if (value instanceof Tensor) return dot(cotangent, value);
  if (typeof value === "number") return cotangent.re * value;
  return Object.keys(value).reduce((sum, key) => sum + paired(cotangent[key], value[key]), 0);
}

export function moved(tensor, direction, step: number) {
  return combine([1, tensor], [step, direction]);
}

/** Compares the rule's value with the primitive's, and its pull with differences of that along `direction`. */
export function expectDerivative(rule, primitive, tensor, direction, { tolerance = 1e-7, h = 1e-4, seed = 5 } = {}) {
  const { value, pull } = rule(tensor);
  const cotangent = randomCotangent(value, seed);
  const loss = (step: number) => paired(cotangent, primitive(moved(tensor, direction, step)));
  expect(Math.abs(paired(cotangent, value) - loss(0))).toBeLessThan(1e-9 * (1 + Math.abs(loss(0))));
  const expected = slope(loss, h);
  const [gradient] = pull(cotangent, [true]);
  expect(gradient.legs.map(String)).toEqual(tensor.legs.map(String));
  expect(Math.abs(dot(gradient, direction) - expected)).toBeLessThan(tolerance * (1 + Math.abs(expected)));
  expect(pull(cotangent, [true])[0].data).toEqual(gradient.data);
}
