import { describe, expect, test } from "vitest";
import { annihilate, chain, create, eigh, space, spin, symmetry, tensor } from "wick";
import { dmrg } from "wick/dmrg";
import { BySpins, hubbard } from "wick/hubbard";
import { hamiltonianMpo, mpo, variance } from "wick/mpo";
import { basisKet, basisMps, bondDimension, overlap, randomMps } from "wick/mps";
import { correlations } from "wick/mps-measurements";
import { xxz } from "wick/spin-chains";
import { main as isingDmrg } from "../../generated/examples/ising-dmrg.js";
import { thrown } from "../language/harness.js";
import { complex, sumOf, upTo } from "./references/chain-vectors.js";

const graded = (text, ...sectors) => space(symmetry(text), sectors);
const Counted = graded("U1(n) swap n", [0, 1], [1, 1]);
const Spin = graded("U1(m)", [1, 1], [-1, 1]);

const onChain = (H, P, length) => hamiltonianMpo({ H, spaces: upTo(length).map(() => P) }).result;
const hopping = (i, j, amplitude) => {
  const forth = create(i).times(annihilate(j)).times(amplitude);
  return forth.plus(forth.conj());
};
const lowestSum = (levels, count) =>
  levels
    .toSorted((a, b) => a - b)
    .slice(0, count)
    .reduce((sum, level) => sum + level, 0);

describe.each([1, 2])("updates of %i sites", (sites) => {
  test.each([3, 4])("find %i fermions on a ring with a flux", (count) => {
    const terms = upTo(8).map((k) => hopping(k, (k + 1) % 8, { re: -Math.cos(0.2), im: -Math.sin(0.2) }));
    const start = basisMps({ P: Counted, states: upTo(8).map((k) => Number(k % 2 === 0 && k < 2 * count)) }).result;
    const { energy, converged } = dmrg({ H: onChain(sumOf(terms), Counted, 8), start, chi: 16, sites });
    const levels = upTo(8).map((k) => -2 * Math.cos((Math.PI * k) / 4 + 0.2));
    expect(converged).toBe(true);
    expect(energy).toBeCloseTo(lowestSum(levels, count), 7);
  });

  test.each([1, 1e-23, 1e200])("leave a product state that no pair of neighbours can change, in units of %d", (t) => {
    const H = onChain(sumOf(upTo(6).map((k) => hopping(k, k + 2, -t))), Counted, 8);
    const start = basisMps({ P: Counted, states: [1, 1, 1, 1, 0, 0, 0, 0] }).result;
    const levels = upTo(4).map((k) => -2 * Math.cos((Math.PI * (k + 1)) / 5));
    expect(dmrg({ H, start, chi: 16, sites }).energy / t).toBeCloseTo(2 * lowestSum(levels, 2), 7);
  });

  test("find the excited states of a sector in turn", () => {
    const H = onChain(sumOf(upTo(6).map((k) => hopping(k, k + 1, -1))).plus(40), Counted, 7);
    const vectors = [1, 0, 1, 0, 1, 0, 0].map((state) => basisKet({ V: Counted, state }).result);
    const level = (k) => -2 * Math.cos((Math.PI * k) / 8);
    const below = [basisMps({ P: Counted, states: [1, 0, 0, 0, 0, 0, 0] }).result];
    for (const [seed, third] of [3, 4].entries()) {
      const found = dmrg({ H, start: randomMps({ vectors, chi: 8, seed }).result, chi: 8, sites, below, tol: 1e-12 });
      expect(found.converged).toBe(true);
      expect(found.energy).toBeCloseTo(40 + level(1) + level(2) + level(third), 7);
      for (const φ of below) expect(overlap({ φ, ψ: found.state }).result).toBeCloseTo(0, 4);
      below.push(found.state);
    }
  });
});

test("one-site updates widen the bonds of a product state as far as they need", () => {
  const H = onChain(sumOf(upTo(13).map((k) => hopping(k, k + 1, -1))), Counted, 14);
  const start = basisMps({ P: Counted, states: upTo(14).map((k) => k % 2) }).result;
  const { energy, converged } = dmrg({ H, start, chi: 128, sites: 1, mixing: 1e-4 });
  expect(converged).toBe(true);
  expect(energy).toBeCloseTo(1 - 1 / Math.sin(Math.PI / 30), 8);
});

test("free fermions have the correlations of their levels", () => {
  const H = onChain(sumOf(upTo(8).map((k) => hopping(k, k + 1, -1))), Counted, 9);
  const start = basisMps({ P: Counted, states: upTo(9).map((k) => Number(k % 3 === 1)) }).result;
  const { state } = dmrg({ H, start, chi: 16, tol: 1e-13 });
  expect(Math.abs(variance({ ψ: state, W: H }).result)).toBeLessThan(1e-10);
  const [row] = correlations({ ψ: state, A: create(0), B: annihilate(0), from: [4] }).result;
  const wave = (k, site) => Math.sqrt(0.2) * Math.sin((Math.PI * k * (site + 1)) / 10);
  for (const [j, value] of row.entries()) {
    expect(complex(value).re).toBeCloseTo(
      wave(1, 4) * wave(1, j) + wave(2, 4) * wave(2, j) + wave(3, 4) * wave(3, j),
      6,
    );
  }
});

test("the Hubbard chain of four sites has its exact energy", () => {
  const H = onChain(hubbard({ g: chain(4), U: 8 }).result, BySpins, 4);
  const start = basisMps({ P: BySpins, states: [1, 2, 1, 2] }).result;
  expect(dmrg({ H, start, chi: 16 }).energy).toBeCloseTo(-1.117172413, 8);
});

test("a run that is cut short, or has no state left to find, has not converged", () => {
  const H = onChain(xxz({ g: chain(12), delta: 1 }).result, Spin, 12);
  const start = basisMps({ P: Spin, states: upTo(12).map((k) => k % 2) }).result;
  const steps = [];
  const found = dmrg({ H, start, chi: 4, sweeps: 2, onStep: (sweep) => steps.push(sweep) });
  expect([found.converged, steps, bondDimension({ ψ: found.state }).result]).toEqual([false, [1, 2], 4]);
  expect(found.error).toBeGreaterThan(1e-5);
  const only = basisMps({ P: Spin, states: upTo(12).map(() => 0) }).result;
  expect(dmrg({ H, start: only, chi: 4, below: [only], sweeps: 5 }).converged).toBe(false);
});

test("a large U, and a start far above the ground state, do not stall the sweeps", () => {
  const U = 1e4;
  const H = onChain(hubbard({ g: chain(6), U }).result, BySpins, 6);
  const start = basisMps({ P: BySpins, states: [3, 0, 3, 0, 3, 0] }).result;
  const { energy, converged } = dmrg({ H, start, chi: 64 });
  expect(converged).toBe(true);
  // The Heisenberg chain of six sites, with J = 4 / U and a quarter off each bond.
  expect((energy * U) / 4).toBeCloseTo(-2.493577134 - 5 / 4, 5);
});

test("an MPO that is not Hermitian is refused, though no update would meet the term", () => {
  const repulsion = upTo(5).map((k) =>
    create(k)
      .times(annihilate(k))
      .times(create(k + 1))
      .times(annihilate(k + 1)),
  );
  const H = mpo({
    O: sumOf([...repulsion, create(0).times(annihilate(5))]),
    spaces: upTo(6).map(() => Counted),
  }).result;
  const start = basisMps({ P: Counted, states: [1, 0, 1, 0, 1, 0] }).result;
  expect(thrown(() => dmrg({ H, start, chi: 4 })).message).toContain("the Hamiltonian is not Hermitian");
});

test("what does not fit is refused", () => {
  const H = onChain(xxz({ g: chain(3), delta: 1 }).result, Spin, 3);
  const start = basisMps({ P: Spin, states: [0, 1, 0] }).result;
  const message = (changes) => thrown(() => dmrg({ H, start, chi: 4, ...changes })).message;
  expect(message({ start: basisMps({ P: Spin, states: [0, 1] }).result })).toContain("has 2 sites");
  expect(message({ start: basisMps({ P: Counted, states: [0, 1, 0] }).result })).toContain("site 0 of the state");
  expect(message({ chi: 0 })).toContain("chi must be");
  expect(message({ H: mpo({ O: spin("+", 1), spaces: [Spin, Spin, Spin] }).result })).toContain("has no charge");
});

/** The chain is free: its energy is minus the sum of the singular values of a bidiagonal matrix. */
function isingEnergy(sites, field) {
  const entry = (i, j) => (i === j ? field : Number(j === i + 1));
  const rows = upTo(2 * sites).map((i) =>
    upTo(2 * sites).map((j) => (i < sites === j < sites ? 0 : entry(Math.min(i, j), Math.max(i, j) - sites))),
  );
  return -eigh(tensor(rows), 1).values.data.reduce((sum, value) => sum + Math.abs(value), 0) / 2;
}

test.each([
  [1, 0.7],
  [2, -1],
  [9, 0],
  [15, 0.4],
  [14, -0.8],
  [8, 5],
])("the example gives the energy of %i sites in the field %d", (sites, field) => {
  const { energy, converged } = isingDmrg({ sites, field, chi: 16 });
  expect(converged).toBe(true);
  expect(energy).toBeCloseTo(isingEnergy(sites, field), 7);
});
