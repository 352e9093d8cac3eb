// Huckle, Waldherr and Schulte-Herbrüggen, "Computations in quantum tensor networks": ALS on open matrix product states.
import { expect, test } from "vitest";
import { chain, space, tensor } from "wick";
import { dmrg } from "wick/dmrg";
import { hamiltonianMpo } from "wick/mpo";
import { randomMps } from "wick/mps";
import { transverseIsing, xyModel } from "wick/spin-chains";

const ising = (g) => transverseIsing({ g, field: 1 });
const xy = (g) => xyModel({ g, Jx: 1, Jy: 0.5, field: 1 });
const critical = (sites) => 1 - 1 / Math.sin(Math.PI / (4 * sites + 2));

test.each([
  { name: "Ising", model: ising, sites: 10, chi: 32, exact: critical(10), tolerance: 1e-9 },
  { name: "Ising", model: ising, sites: 12, chi: 64, exact: critical(12), tolerance: 1e-9 },
  { name: "Ising", model: ising, sites: 100, chi: 32, exact: critical(100), tolerance: 1e-6 },
  { name: "XY", model: xy, sites: 10, chi: 32, exact: -10.453829541666, tolerance: 1e-8 },
])("the $name chain of $sites sites at D = $chi, one site at a time", ({ model, sites, chi, exact, tolerance }) => {
  const g = chain(sites);
  const H = hamiltonianMpo({ H: model(g).result, spaces: g.sites.map(() => space(2)) }).result;
  const start = randomMps({ vectors: g.sites.map(() => tensor([1, 0])), chi }).result;
  const energies = [];
  const onStep = (_sweep, _chi, energy) => energies.push(energy);
  const found = dmrg({ H, start, chi, sites: 1, mixing: 0, iterations: 8, tol: tolerance / 1000, onStep });
  expect(found.converged).toBe(true);
  expect(Math.abs(found.energy - exact)).toBeLessThan(tolerance);
  expect(found.energy).toBeGreaterThan(exact - 1e-11);
  for (let k = 1; k < energies.length; k++) expect(energies[k]).toBeLessThan(energies[k - 1] + 1e-11);
});
