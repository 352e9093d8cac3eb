// Checks of variational states against plain vectors.
import { expect } from "vitest";
import { complexEntries } from "../../support/reference.js";
import { actionOf, complex, dot } from "./chain-vectors.js";

export const entriesOf = ({ result }) => Float64Array.from(complexEntries(result));

export function expectNumber(found, wanted, relative = 1e-12) {
  const { re, im } = complex(found);
  const size = Math.hypot(wanted.re, wanted.im);
  expect(size).toBeGreaterThan(0);
  expect(Math.hypot(re - wanted.re, im - wanted.im) / size).toBeLessThan(relative);
}

export function expectVector(found, wanted, relative = 1e-12) {
  expect(found.length).toBe(wanted.length);
  const size = Math.hypot(...wanted);
  expect(size).toBeGreaterThan(0);
  expect(Math.hypot(...found.map((value, at) => value - wanted[at])) / size).toBeLessThan(relative);
}

/** The lowest energy in the sector of `start`, by the power method on shift - H. */
export function groundEnergy(H, spaces, start, shift = 8) {
  const apply = actionOf(H, spaces);
  let x = start;
  for (let step = 0; step < 20000; step++) {
    const length = Math.hypot(...x);
    const unit = x.map((value) => value / length);
    const image = apply(unit);
    const energy = dot(unit, image).re;
    if (Math.hypot(...image.map((value, at) => value - energy * unit[at])) < 1e-7) return energy;
    x = unit.map((value, at) => shift * value - image[at]);
  }
  throw new Error("the power method has not converged");
}

/** The state has the norm 1 and the energy that was reported. */
export function expectState(H, spaces, vector, energy) {
  expect(dot(vector, vector).re).toBeCloseTo(1, 7);
  expect(dot(vector, actionOf(H, spaces)(vector)).re).toBeCloseTo(energy, 7);
}

/** Runs a method, whose energy must never rise, nor fall below `ground`. */
export function descending(method, options, ground) {
  const energies = [];
  const found = method({
    ...options,
    onStep: (...figures) => void energies.push(figures[figures.length === 2 ? 1 : 2]),
  });
  expect(energies.length).toBeGreaterThan(1);
  const rounding = 1e-10 * Math.abs(ground);
  expect(Math.max(...energies.slice(1).map((energy, k) => energy - energies[k]))).toBeLessThan(rounding);
  expect(Math.min(...energies)).toBeGreaterThan(ground - rounding);
  return found;
}
