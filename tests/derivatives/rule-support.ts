import { expect } from "vitest";
import { inner, random, Scalar, Tensor, withSettings } from "../../runtime/index.js";
import { Draw } from "../factorisations/support.js";
import { differenceAlong } from "./differences.js";

/** Real and complex in turn, under every symmetry. */
export function forDoubles(count: number, body: (draw: Draw) => void): void {
  for (let seed = 0; seed < count; seed++) {
    const draw = Object.assign(new Draw(seed), { type: seed % 2 ? "c128" : "f64" });
    try {
      withSettings({ backend: "js" }, () => body(draw));
    } catch (error) {
      error.message = `seed ${seed}: ${error.message}`;
      throw error;
    }
  }
}

export function like(tensor, seed: number) {
  const charge = tensor.structure.symmetry ? tensor.charge : undefined;
  const type = tensor.type[0] === "c" ? "c128" : "f64";
  return random(tensor.legs, { seed, type, charge });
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

/** Compares the rule's value with the primitive's, and its pull with differences of that along `direction`. */
export function expectDerivative(rule, primitive, tensor, direction, { h = 2e-5 } = {}) {
  const { value, pull } = rule(tensor);
  const cotangent = randomCotangent(value, 5);
  const loss = (own) => paired(cotangent, primitive(own));
  expect(Math.abs(paired(cotangent, value) - loss(tensor))).toBeLessThan(1e-9 * (1 + Math.abs(loss(tensor))));
  const expected = differenceAlong(loss, tensor, direction, h);
  const [gradient] = pull(cotangent, [true]);
  expect(Math.abs(dot(gradient, direction) - expected)).toBeLessThan(1e-7 * (1 + Math.abs(expected)));
  expect(pull(cotangent, [true])[0]?.data).toEqual(gradient?.data);
}
