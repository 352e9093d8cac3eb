import { expect, test } from "vitest";
import { annihilate, create, tensor } from "wick";
import { fixedPointGradient, optimiseCell, sweptEnergy, sweptGradient } from "wick/cell-optimisation";
import { j1j2Terms } from "wick/frustrated-magnets";
import { normStart } from "wick/nested";
import { gaussianPeps } from "./references/gaussian-peps.js";
import { gappedSite } from "./references/ipeps.js";

const hop = (to, from) => create(to).times(annihilate(from));
const terms = [
  {
    O: hop(0, 1).plus(hop(1, 0)),
    places: [
      [0, 0],
      [0, 1],
    ],
  },
  {
    O: hop(0, 0).times(hop(1, 1)),
    places: [
      [0, 0],
      [1, 0],
    ],
  },
];
const entries = (cell) => cell.flat().flatMap((site) => site.toArray().flat(4));
const shifted = (a, b, step) =>
  Array.isArray(a) ? a.map((part, k) => shifted(part, b[k], step)) : { re: a.re + step * b.re, im: a.im + step * b.im };

test.each([
  [false, 2],
  [true, 1],
])("both gradients of a complex fermionic PEPS are its slope, nested: %s, %i columns", (nested, columns) => {
  const [A, direction] = [5, 6].map((seed) => gaussianPeps(1, columns, seed).A);
  const options = { start: normStart({ A, nested }).result, terms, chi: 8, nested, sweeps: 10 };
  const energyAt = (step) => {
    const row = A[0].map((site, x) =>
      tensor(shifted(site.toArray(), direction[0][x].toArray(), step), { legs: site.legs }),
    );
    return sweptEnergy({ ...options, A: [row] }).energy;
  };
  const slope = (energyAt(1e-4) - energyAt(-1e-4)) / 2e-4;
  const d = entries(direction);
  const along = ({ gradient }) => entries(gradient).reduce((sum, g, k) => sum + g.re * d[k].re + g.im * d[k].im, 0);
  const { sweeps: _, ...others } = options;
  expect(Math.abs(slope)).toBeGreaterThan(0.005);
  expect(along(sweptGradient({ ...options, A }))).toBeCloseTo(slope, 6);
  expect(along(fixedPointGradient({ ...others, A }))).toBeCloseTo(slope, 5);
});

const heisenberg = j1j2Terms({ J1: 1, J2: 0, rows: 1, columns: 1, rotated: true }).result;

test("a fixed point that is not reached gives no gradient", () => {
  const A = [[gappedSite()]];
  const given = { A, start: normStart({ A, nested: false }).result, terms: heisenberg, chi: 8, nested: false };
  expect(() => fixedPointGradient({ ...given, maxSweeps: 1 })).toThrow(/has not converged/);
});

test("an optimiser that exploits a small environment is found out", () => {
  const seen = [];
  const onStep = (_, energy) => seen.push(energy);
  const found = optimiseCell({
    start: [gappedSite()],
    pattern: [[0]],
    terms: heisenberg,
    chi: 1,
    checkChi: 16,
    maxIterations: 10,
    onStep,
  });
  expect(found.converged).toBe(false);
  expect(found.energy).toBeGreaterThan(-0.6694421);
  expect(found.error).toBeGreaterThan(1e-3);
  expect(found.error).toBeCloseTo(Math.abs(found.energy - seen.at(-1)), 12);
});
