import { expect } from "vitest";
import { combine, inner, Random, random, Tensor } from "../../runtime/index.js";

/** Applies `f` to the leaves of lists and records that have one shape. A complex number is a leaf. */
function zip(f, ...trees) {
  const [first] = trees;
  if (typeof first === "number" || first instanceof Tensor || "re" in first) return f(...trees);
  const part = (key) => zip(f, ...trees.map((tree) => tree[key]));
  return Array.isArray(first)
    ? first.map((_, at) => part(at))
    : Object.fromEntries(Object.keys(first).map((key) => [key, part(key)]));
}

export function directionFor(x, seed) {
  const stream = new Random(seed);
  return zip((leaf) => {
    if (leaf instanceof Tensor)
      return random(leaf.legs, { seed: stream.uint32(), type: leaf.type, charge: leaf.charge });
    return typeof leaf === "number" ? stream.normal() : { re: stream.normal(), im: stream.normal() };
  }, x);
}

export function moved(x, direction, step) {
  return zip(
    (leaf, by) => {
      if (leaf instanceof Tensor) return combine([1, leaf], [step, by]);
      return typeof leaf === "number" ? leaf + step * by : { re: leaf.re + step * by.re, im: leaf.im + step * by.im };
    },
    x,
    direction,
  );
}

/** The real inner product of a gradient and a direction. */
export function slopeAlong(gradient, direction) {
  let sum = 0;
  zip(
    (by, own) => {
      if (by instanceof Tensor) sum += inner(own, by).real().toValue();
      else sum += (own.re ?? own) * (by.re ?? by) + (own.im ?? 0) * (by.im ?? 0);
    },
    direction,
    gradient,
  );
  return sum;
}

/** By central differences of the fourth order. */
export function differenceAlong(f, x, direction, step = 1e-3) {
  const at = (times) => f(moved(x, direction, times * step));
  return (8 * (at(1) - at(-1)) - (at(2) - at(-2))) / (12 * step);
}

export function expectGradient(gradient, f, x, { seed = 1, relative = 1e-7, step = 2e-4, label = "" } = {}) {
  const direction = directionFor(x, seed);
  const wanted = differenceAlong(f, x, direction, step);
  expect(Math.abs(wanted), `${label} has no slope, so it would show nothing`).toBeGreaterThan(1e-6);
  expect(Math.abs(slopeAlong(gradient, direction) / wanted - 1), label).toBeLessThan(relative);
}
