// Chen, Fu, Yu, Yu and Xie, "A single-layer framework of variational tensor network states".

import { expect, test } from "vitest";
import { configure, einsum } from "wick";
import { cellEnergy, fixedPointGradient, optimiseCell, sweptEnergy, sweptGradient } from "wick/cell-optimisation";
import { dimerState, j1j2Terms, magnetisation, plaquetteOrder, shastrySutherlandTerms } from "wick/frustrated-magnets";
import { normStart } from "wick/nested";
import { Random } from "../../runtime/random.js";
import { GAPPED, gappedDirection, gappedSite, siteOf, slopeOf } from "./references/ipeps.js";

// The steps are small, and more threads would only spin.
configure({ threads: 1 });

const heisenberg = (size) => j1j2Terms({ J1: 1, J2: 0, rows: size, columns: size, rotated: true }).result;

test.each([
  [false, 1],
  [true, 1],
  [true, 2],
])("the energy of the test tensor, nested: %s, on a cell of side %i", (nested, size) => {
  const A = Array.from({ length: size }, () => Array.from({ length: size }, () => gappedSite()));
  const found = cellEnergy({ A, terms: heisenberg(size), chi: 16, nested, maxSweeps: 40, cutoff: 1e-14 });
  expect(found.converged).toBe(true);
  expect(Math.abs(found.energy - GAPPED.energy)).toBeLessThan(1e-8);
});

test("the gradient through 15 nested sweeps, and at their fixed point", () => {
  const A = [[gappedSite()]];
  const start = normStart({ A, nested: true }).result;
  const options = { start, terms: heisenberg(1), chi: 8, nested: true, cutoff: 1e-9 };
  const along = ({ gradient }) => einsum("slurd,slurd->", gradient[0][0], gappedDirection()).toArray();
  const slope = along(sweptGradient({ ...options, A, sweeps: 15 }));
  const differences = slopeOf((shift) => sweptEnergy({ ...options, A: [[gappedSite(shift)]], sweeps: 15 }).energy);
  expect(Math.abs(slope - differences)).toBeLessThan(1e-6);
  expect(Math.abs(slope - GAPPED.slope)).toBeLessThan(1e-4);
  expect(Math.abs(along(fixedPointGradient({ ...options, A })) - GAPPED.slope)).toBeLessThan(1e-4);
});

test("the Heisenberg model at D = 2, optimised on the nested network", () => {
  const [random, entries] = [new Random(1), gappedSite().toArray()];
  const noisy = siteOf(2, (s, [l, u, r, d]) => entries[s][l][u][r][d] + 0.1 * random.normal());
  const terms = heisenberg(1);
  const found = optimiseCell({
    start: [noisy],
    pattern: [[0]],
    terms,
    chi: 8,
    nested: true,
    settle: 10,
    sweeps: 6,
    cutoff: 1e-9,
    maxIterations: 30,
  });
  expect(found.energy).toBeGreaterThan(-0.6694421);
  expect(found.energy).toBeLessThan(-0.6602);
  expect(found.error).toBeLessThan(1e-5);
  expect(Math.abs(cellEnergy({ A: found.state, terms, chi: 24 }).energy - found.energy)).toBeLessThan(1e-5);
});

test.each([
  [false, 0.3],
  [true, 0.7],
])("the dimers of the Shastry-Sutherland model, nested: %s, at J = %f", (nested, J) => {
  const A = dimerState().result;
  const { energy, env } = cellEnergy({ A, terms: shastrySutherlandTerms({ J }).result, chi: 16, nested });
  expect(Math.abs(energy + 0.375)).toBeLessThan(1e-10);
  expect(magnetisation({ A, env, nested }).result).toBeLessThan(1e-10);
  expect(plaquetteOrder({ A, env, nested }).result).toBeLessThan(1e-10);
});
