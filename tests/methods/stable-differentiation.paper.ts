// Francuz, Schuch and Vanhecke, "Stable and efficient differentiation of tensor network algorithms".

import { expect, test } from "vitest";
import { combine, inner, norm, subtract } from "wick";
import { c4v, rotatedHeisenbergBond } from "wick/ipeps";
import { anisotropicJ1J2, perturbedRvb } from "wick/perturbed-rvb";
import { energyAndGradient, measurePeps } from "wick/symmetric-ctmrg";
import { optimisePeps } from "wick/symmetric-descent";
import { degenerateSite, GAPPED, gappedDirection, gappedSite, siteOf, slopeOf } from "./references/ipeps.js";

const native = { backend: "native", threads: 1 };
const H = [rotatedHeisenbergBond({}).result];
const tight = { tol: 1e-12, gradientTol: 1e-11 };

function along(direction, request) {
  const { energy, gradient } = energyAndGradient({ H, ...tight, ...request }, native);
  return { energy, slope: inner(gradient, direction).re };
}

const differenceOf = (A, direction, request) =>
  slopeOf((t) => measurePeps({ A: combine([1, A], [t, direction]), H, tol: 1e-12, ...request }, native).energy);

test.each([
  { gauge: "polar" },
  { gauge: "phases" },
  { gauge: "transfer" },
  { gauge: "null-space" },
  { implicit: false },
  { rule: "exact" },
])("the gradient at D = 2 and chi = 4, with %o", (options) => {
  const { energy, slope } = along(gappedDirection(), { A: gappedSite(), chi: 4, ...options });
  expect(Math.abs(energy + 0.549746006517)).toBeLessThan(1e-9);
  expect(Math.abs(slope - 0.087814464625)).toBeLessThan(1e-9);
});

test("the older rule misses that gradient, which finite differences confirm", () => {
  const { slope } = along(gappedDirection(), { A: gappedSite(), chi: 4, rule: "truncated" });
  expect(Math.abs(slope - 0.087814464625)).toBeGreaterThan(1e-7);
  expect(Math.abs(slope - 0.087814464625)).toBeLessThan(1e-6);
  expect(Math.abs(differenceOf(gappedSite(), gappedDirection(), { chi: 4 }) - 0.087814464625)).toBeLessThan(1e-9);
});

const sines = c4v({ A: siteOf(3, (s, bonds) => Math.sin(bonds.reduce((at, bond) => 3 * at + bond, s))) }).result;

test.each([{ gauge: "polar" }, { gauge: "transfer" }, { gauge: "null-space" }, { implicit: false }])(
  "the gradient where the corner keeps a fourfold level, with %o",
  (options) => {
    const { energy, slope } = along(sines, { A: degenerateSite(), chi: 5, ...options });
    expect(Math.abs(energy + 0.508077587927)).toBeLessThan(1e-9);
    expect(Math.abs(slope - 0.01549808873)).toBeLessThan(1e-9);
  },
);

test("L-BFGS at D = 2 and chi = 16", () => {
  const { energy, converged } = optimisePeps({ A: gappedSite(), H, chi: 16 }, native);
  expect(converged).toBe(true);
  expect(Math.abs(energy + 0.66023109)).toBeLessThan(1e-6);
});

test("CTMRG gives the energy and the norm that a boundary MPS does, and at a large chi the slope", () => {
  const { energy, lnNorm } = measurePeps({ A: gappedSite(), H, chi: 8 }, native);
  expect(Math.abs(energy - GAPPED.energy)).toBeLessThan(1e-10);
  expect(Math.abs(lnNorm - GAPPED.lnNorm)).toBeLessThan(1e-10);
  const { slope } = along(gappedDirection(), { A: gappedSite(), chi: 24, tol: 1e-10 });
  expect(Math.abs(slope - GAPPED.slope)).toBeLessThan(1e-9);
});

test("the RVB state is a singlet: every spin component has the same correlation", () => {
  const A = perturbedRvb({}).result;
  const [isotropic, tilted] = [0, 1].map((beta) => {
    const [neighbours] = anisotropicJ1J2({ beta }).result;
    return measurePeps({ A, H: [neighbours], chi: 12, tol: 1e-9 }, native);
  });
  expect(isotropic.converged).toBe(true);
  expect(isotropic.energy).toBeLessThan(-0.3);
  expect(isotropic.magnetisation).toBeLessThan(1e-7);
  // In the turned frame beta adds Sy Sy + Sz Sz, which then cancel.
  expect(tilted.energy).toBeCloseTo(isotropic.energy, 7);
});

test("Fig. 4: on the perturbed RVB state the missing truncation term outweighs the broadening", () => {
  const request = { A: perturbedRvb({ beta: 1e-3 }).result, H: anisotropicJ1J2({ beta: 1e-3 }).result, chi: 12 };
  const gradientOf = (options) => energyAndGradient({ ...request, ...tight, ...options }, native).gradient;
  const exact = gradientOf({});
  const errorOf = (options) => norm(subtract(gradientOf(options), exact)).re / norm(exact).re;
  const [frozen, old, full] = [
    { rule: "frozen" },
    { rule: "truncated", broadening: 1e-12 },
    { rule: "exact", broadening: 1e-12 },
  ].map(errorOf);
  expect(Math.min(frozen, old)).toBeGreaterThan(100 * full);
});
