// Chen, Fu, Yu, Yu and Xie, "A single-layer framework of variational tensor network states".

import { expect, test } from "vitest";
import { cellEnergy } from "wick/cell-optimisation";
import { dimerState, j1j2Terms, magnetisation, plaquetteOrder, shastrySutherlandTerms } from "wick/frustrated-magnets";
import { GAPPED, gappedSite } from "./references/ipeps.js";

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
