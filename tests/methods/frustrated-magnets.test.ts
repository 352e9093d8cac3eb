import { expect, test } from "vitest";
import { tensor } from "wick";
import { cellEnergy, tiled } from "wick/cell-optimisation";
import { j1j2Terms, magnetisation, plaquetteOrder, shastrySutherlandTerms } from "wick/frustrated-magnets";
import { main as j1j2 } from "../../generated/examples/j1-j2.js";
import { main as shastrySutherland } from "../../generated/examples/shastry-sutherland.js";
import { run } from "../language/harness.js";

function site(shape, entry) {
  const nest = (states) =>
    states.length === 5
      ? entry(...states)
      : Array.from({ length: [2, ...shape][states.length] }, (_, state) => nest([...states, state]));
  return tensor(nest([]));
}

test("classical spins have their classical energy", () => {
  // Rows of spins that lie 0.9 apart in the xz plane.
  const tensors = [0.2, 1.1].map((angle) => site([1, 1, 1, 1], (s) => [Math.cos, Math.sin][s](angle / 2)));
  const A = tiled({ tensors, pattern: [[0], [1]] }).result;
  const { energy, env } = cellEnergy({ A, terms: j1j2Terms({ J1: 1, J2: 0.3, rows: 2, columns: 1 }).result, chi: 4 });
  expect(energy).toBeCloseTo((1 + (1 + 2 * 0.3) * Math.cos(0.9)) / 4, 12);
  expect(magnetisation({ A, env, nested: false }).result).toBeCloseTo(0.5, 12);
  expect(() => tiled({ tensors, pattern: [[0, 2]] })).toThrow(/names tensor 2/);
});

test.each([false, true])("singlets on two sides of an empty square, nested: %s", (nested) => {
  const left = site([1, 1, 2, 1], (s, _l, _u, r) => r - s);
  const right = site([2, 1, 1, 1], (s, l) => Number(s === l));
  const A = [0, 1].map(() => [right, left]);
  const { energy, env } = cellEnergy({ A, terms: shastrySutherlandTerms({ J: 0.7 }).result, chi: 8, nested });
  expect(energy).toBeCloseTo((-0.7 * 3) / 8, 12);
  // That square has a mean of -3/8. Of the squares with a dimer, one shares those bonds and one has none.
  expect(plaquetteOrder({ A, env, nested }).result).toBeCloseTo(3 / 16, 12);
});

test.each([
  // The classical energies, and the lower bounds from the lowest level of one plaquette and of one triangle.
  ["J1-J2", () => j1j2({ J2: 0.2, chi: 4, steps: 4, sweeps: 1 }), -0.5 + 0.2 / 2, -1 + 0.2 / 2],
  [
    "Shastry-Sutherland",
    () => shastrySutherland({ J: 0.8, chi: 4, steps: 10, sweeps: 1 }),
    -(0.8 ** 2 + 0.5) / 4,
    -0.8 + 1 / 8,
  ],
])("a few steps of the %s example beat classical spins", (_, example, classical, bound) => {
  const { energy } = example();
  expect(energy).toBeLessThan(classical);
  expect(energy).toBeGreaterThan(bound);
});

test("a large J2 starts from stripes, whose classical energy is -J2 / 2", () => {
  // The noise of the start shortens the spins. The Néel state would have 0.
  expect(j1j2({ J2: 1, chi: 2, steps: 0, sweeps: 1 }).energy).toBeCloseTo(-0.5, 1);
});

test("a negative number of steps is refused", () => {
  expect(() => j1j2({ steps: -1 })).toThrow(/0 steps or more, not -1/);
});

test("an extrapolation has not converged if one of its runs has not", async () => {
  const { result } = await run(`import { limitOfRuns } from "wick/power-law"
    export fn main() {
      let limit = fn (last: Int, failed: Int) => limitOfRuns([{ D, converged: D != failed } for D in 2..last + 1], [1 + 1 / D for D in 2..last + 1])
      return [limit(3, 0), limit(4, 0), limit(4, 2)]
    }`);
  expect(result.map((fits) => fits.map((fit) => fit.converged))).toEqual([[], [true], [false]]);
  expect(result[1][0].limit).toBeCloseTo(1, 8);
});
