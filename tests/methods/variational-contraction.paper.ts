// Vanderstraeten, Burgelman, Ponsioen, Van Damme, Vanhecke, Corboz, Haegeman and Verstraete, "Variational methods for
// contracting projected entangled-pair states".

import { expect, test } from "vitest";
import { inner, tensor } from "wick";
import { directDescent, randomBoundary } from "wick/direct-descent";
import { c4v } from "wick/ipeps";
import { plaquetteGradient } from "wick/plaquettes";
import { pepsStructureFactor, structureFactor } from "wick/structure-factor";
import { vumps } from "wick/vumps";
import { rotatedJ1J2Plaquette, windowDescent } from "wick/window-descent";
import { GAPPED, gappedDirection, gappedSite } from "./references/ipeps.js";
import { CRITICAL_BETA } from "./references/ising.js";
import { isingPeps, spinSite } from "./references/spin-sites.js";

const expectWithin = (found, wanted, tolerance) => expect(Math.abs(found - wanted)).toBeLessThan(tolerance);
const descent = (T, bond) => directDescent({ T, start: randomBoundary({ T, bond }).result });
const heisenberg = rotatedJ1J2Plaquette({ J2: 0 }).result;

test.each([
  [2, 0.9295507026],
  [4, 0.9296853479],
  [8, 0.9296948656],
])("direct descent on the critical Ising model at chi = %i agrees with VUMPS, below the exact value", (chi, wanted) => {
  const T = spinSite(CRITICAL_BETA, CRITICAL_BETA);
  const { lnZ, converged } = descent(T, chi);
  expect(converged).toBe(true);
  expectWithin(lnZ, wanted, 1e-8);
  expect(lnZ).toBeLessThan(0.9296953983416);
});

test("the norm, the energy and the summed gradient of a PEPS at chi = 8, on the boundary of a direct descent", () => {
  const A = gappedSite();
  const { lnZ, rows } = descent(A, 8);
  const { energy, gradient, converged } = plaquetteGradient({ A, h: heisenberg, ψ: rows[0] });
  expect(converged).toBe(true);
  expectWithin(lnZ, GAPPED.lnNorm, 1e-10);
  expectWithin(energy, GAPPED.energy, 1e-10);
  expectWithin(inner(gradient, gappedDirection()).toValue(), GAPPED.slope, 1e-5);
});

test("the structure factor of the Ising model at beta = 0.25, from its lattice tensor and from its PEPS", () => {
  const [T, O, A] = [spinSite(0.25, 0.25), spinSite(0.25, 0.25, [1, -1]), isingPeps(0.25)];
  const Z = tensor([
    [1, 0],
    [0, -1],
  ]);
  const options = {
    momenta: [
      [0, 0],
      [Math.PI, Math.PI],
    ],
    width: 11,
    rows: 29,
  };
  for (const { values, converged } of [
    structureFactor({ T, O, O2: T, ψ: vumps({ T, chi: 8 }).rows[0], ...options }),
    pepsStructureFactor({ A, O: Z, ψ: vumps({ T: A, chi: 8 }).rows[0], ...options }),
  ]) {
    expect(converged).toBe(true);
    expectWithin(values[0], 4.277557, 1e-5);
    expectWithin(values[1], 0.4240902, 1e-5);
  }
});

test("L-BFGS on the summed gradient finds the best C4v state of the Heisenberg model at D = 2", () => {
  const { energy, converged } = windowDescent({
    start: gappedSite(),
    h: heisenberg,
    chi: 8,
    constrain: (A) => c4v({ A }).result,
  });
  expect(converged).toBe(true);
  expectWithin(energy, -0.66023109, 1e-6);
});
