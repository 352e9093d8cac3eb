// Schuch and Bauer, "Matrix product state algorithms for Gaussian fermionic states".
import { expect, test } from "vitest";
import { tensor } from "wick";
import { squaredOverlap } from "wick/gaussian";
import { gaussianDmrg } from "wick/gaussian-dmrg";
import { hopping, quadratic } from "wick/gaussian-hamiltonian";
import { infiniteGaussianDmrg } from "wick/gaussian-infinite";
import { times } from "wick/gaussian-matrices";
import { correlations, covarianceOf, densities } from "wick/gaussian-measurements";
import { bias, cylinder, pointContact, resonantLevel, screeningCloud } from "wick/gaussian-models";
import { gaussianTdvp } from "wick/gaussian-tdvp";
import { distance, upTo } from "./references/fock-space.js";

const native = { backend: "native", threads: 1 };
const ground = (H, chi, block, sweeps) => gaussianDmrg({ H, chi, block, sweeps, tol: 0 }, native);
const expectNear = (found, exact, most) => expect(distance(found, exact)).toBeLessThan(most);

test("the open chain of 200 sites", () => {
  const [sites, exact] = [upTo(200), 1 - 1 / Math.sin(Math.PI / 402)];
  const H = hopping({ sites: 200, terms: upTo(199).map((from) => ({ from, to: from + 1, amplitude: -1 })) });
  const runs = [8, 16, 24].map((chi) => ground(H, chi, 10, 6));
  for (const [k, most] of [5e-3, 2e-6, 1e-8].entries()) expectNear(runs[k].energy, exact, most);
  const waves = sites.map((i) =>
    upTo(100).map((k) => Math.sqrt(2 / 201) * Math.sin((Math.PI * (k + 1) * (i + 1)) / 201)),
  );
  const C = waves.map((a) => waves.map((b) => a.reduce((sum, own, k) => sum + own * b[k], 0)));
  const ψ = runs[2].state;
  expect(distance(correlations({ ψ, sites }, native).hopping, C)).toBeLessThan(1e-5);
  const γ = covarianceOf({ ψ, sites }, native).result;
  const square = times({ A: γ, B: γ }, native).result.toArray();
  expect(Math.hypot(...square.map((row, i) => Math.hypot(...row.with(i, row[i] + 1))))).toBeLessThan(1e-10);
  const B = tensor(
    upTo(400).map((j) =>
      upTo(400).map((k) => ((k % 2) - (j % 2)) * (2 * C[j >> 1][k >> 1] - Number(j >> 1 === k >> 1))),
    ),
  );
  expectNear(squaredOverlap({ A: γ, B }, native).result, 1, 1e-9);
});

test("the resonant level on a ring of 199 sites", () => {
  const { state, energy } = ground(quadratic({ H: resonantLevel({ bath: 199, coupling: 0.3 }).result }), 40, 20, 8);
  expectNear(energy, -126.7672859406, 1e-7);
  const [[, ...found]] = correlations({ ψ: state, sites: [0, 1, 11, 51] }, native).hopping.toArray();
  expectNear(found, [-0.216301946, 0.067969151, 0.02730536], 1e-7);
  expectNear(found[1].re / ((0.3 / (2 * Math.PI)) * screeningCloud({ κ: (0.3 ** 2 * 11) / 4 }).result), 1, 0.1);
});

test("the brickwall cylinder of 6 by 60 sites", () => {
  expectNear(ground(quadratic({ H: cylinder({ W: 6, L: 60 }).result }), 36, 18, 6).energy, -280.8825409993, 5e-3);
});

test("the current through a point contact", () => {
  const shape = { W: 1, L: 120, d: 4 };
  const contact = pointContact({ ...shape, barrier: 1 }).result;
  const H = quadratic({ H: contact.plus(bias({ ...shape, V: 0.1 }).result) });
  const start = ground(quadratic({ H: contact }), 24, 12, 6).state;
  const first = gaussianTdvp({ H, start, time: 20, dt: 0.1 }, native);
  const second = gaussianTdvp({ H, start: first.state, time: 20, dt: 0.1 }, native);
  const left = [start, first.state, second.state].map((ψ) =>
    densities({ ψ }, native)
      .result.slice(0, 60)
      .reduce((sum, n) => sum + n),
  );
  expectNear(left, [29.412999632, 29.219960705, 28.908450684], 1e-4);
  expectNear((2 * Math.PI * (left[1] - left[2])) / (20 * 0.1), 0.979, 1e-3);
  expectNear(second.energy, first.energy, 1e-9);
});

test("the infinite chain with alternating hoppings", () => {
  const H = hopping({ sites: 3, terms: [-1, -0.5].map((amplitude, from) => ({ from, to: from + 1, amplitude })) });
  const exact = -upTo(200).reduce((sum, k) => sum + Math.sqrt(1.25 + Math.cos((Math.PI * (k + 0.5)) / 200)), 0) / 400;
  expectNear(exact, -0.531772205, 1e-10);
  expectNear(infiniteGaussianDmrg({ H, cell: 2, chi: 12, steps: 40, tol: 0 }, native).energy, exact, 1e-9);
});
