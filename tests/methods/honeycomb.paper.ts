// Cen, "Regularized scheme of time evolution tensor network algorithms"; and Li, Ran, Gong, Zhao, Xi, Ye and Su, "Linearized
// tensor renormalization group algorithm for the calculation of thermodynamic properties of quantum lattice models".

import { expect, test } from "vitest";
import { tensor } from "wick";
import { heisenbergHoneycomb } from "wick/honeycomb-models";
import { measureStars, productStars } from "wick/honeycomb-stars";
import { ltrgHoneycomb } from "wick/ltrg-honeycomb";
import { regularizedHoneycomb } from "wick/regularized-honeycomb";

const native = { backend: "native", threads: 1 };
const model = heisenbergHoneycomb({});

test("Table II: the antiferromagnet by rTNS-(4,4) at D = χ = 6", () => {
  const start = productStars({ a: tensor([1, 0]), b: tensor([0, 1]) });
  const { state, cycles } = regularizedHoneycomb(
    { start, model, D: 6, cycles: [30, 20, 20, 25, 30, 30, 30], tol: 0 },
    native,
  );
  expect(cycles).toBe(185);
  const { energy, converged } = measureStars({ state, model, chi: 6 }, native);
  expect(converged).toBe(true);
  expect(Math.abs(energy + 0.54123282)).toBeLessThan(1e-5);
});

test("the antiferromagnet at β = 0.5 by LTRG, against a sum over linked clusters", () => {
  const [{ energy, converged }] = ltrgHoneycomb({ model, betas: [0.5], tau: 0.025, D: 8, chi: 12 }, native).points;
  expect(converged).toBe(true);
  expect(Math.abs(energy + 0.14996)).toBeLessThan(2e-4);
});
