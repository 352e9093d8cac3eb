import { expect, test } from "vitest";
import { ltrg } from "wick/ltrg";
import { chainOf, flip, HalfSpin, native, xyLnZ, xyTrotterLnZ } from "./references/infinite-chains.js";

const chain = chainOf(flip(0, 1).neg(), [HalfSpin]);
const run = (beta, tau, chi, points = 1) => ltrg({ chain, beta, tau, chi, points }, native);
const relativeError = ({ lnZ }, beta) => Math.abs(lnZ / xyLnZ(beta) - 1);

test("one run gives the free energy at three temperatures, and the derivatives at one", () => {
  const { curve } = run(10, 0.05, 32, 10);
  expect(-xyTrotterLnZ(1, 20)).toBeCloseTo(-0.7537989721, 9);
  expect(Math.abs(curve[0].freeEnergy + 0.7537989721)).toBeLessThan(1e-9);
  expect(Math.abs(curve[1].freeEnergy + 0.4587101274)).toBeLessThan(1e-7);
  expect(Math.abs(curve[9].freeEnergy / -0.3236141243 - 1)).toBeLessThan(1e-4);
  expect(Math.abs(curve[1].energyByDerivative + 0.20291892)).toBeLessThan(2e-5);
  expect(Math.abs(curve[1].specificHeat - 0.263272)).toBeLessThan(1e-4);
});

test("halving the step divides the error by 4", () => {
  const errors = [0.1, 0.05, 0.025].map((tau) => relativeError(run(2, tau, 32), 2));
  for (const k of [0, 1]) expect(Math.abs(errors[k] / errors[k + 1] - 4)).toBeLessThan(0.2);
});

test("at beta = 20 the error falls with the bond", () => {
  const errors = [16, 32, 64].map((chi) => relativeError(run(20, 0.05, chi), 20));
  expect(errors[1]).toBeLessThan(errors[0]);
  expect(errors[2]).toBeLessThan(Math.min(errors[1], 5e-5));
});
