import { describe, expect, test } from "vitest";
import {
  chain,
  combine,
  configure,
  create,
  graphOf,
  mapEntries,
  norm,
  Operator,
  petersen,
  spin,
  square,
  usage,
} from "wick";
import { denseTensor, lowRankVector, randomCpTensor, randomLowRank } from "wick/low-rank";
import { optimisePeps, pepsExpectation, pepsGradient, pepsNorm, pepsNormGradient } from "wick/low-rank-peps";
import * as trees from "wick/low-rank-trees";
import { xxz } from "wick/spin-chains";
import { cayleyTree } from "wick/trees";
import { complexEntries } from "../support/reference.js";
import { actionOf, complex, distance, dot, sumOf } from "./references/chain-vectors.js";
import { along, amplitudesOf, factorsLike, slopeOf } from "./references/low-rank.js";

configure({ threads: 1 });

function complexState(g, m, r) {
  const shape = randomLowRank({ g, d: 2, m, r });
  return { graph: g, sites: factorsLike(shape, "c128", 1) };
}

/** A model that is complex, has a constant, and changes when the ends of a bond are exchanged. */
const lopsided = (g) =>
  sumOf([
    Operator.of(0.7),
    xxz({ g, delta: 0.3 }).result,
    ...g.edges.map(({ from, to }, k) =>
      spin("x", from)
        .times(spin("y", to))
        .times(Math.sin(k + 1)),
    ),
    ...g.sites.map((v) => spin("y", v).times(Math.cos(v))),
  ]);

function mean(ψ, O) {
  const x = amplitudesOf(ψ);
  const spaces = ψ.sites.map(([p]) => p.legs[0].space);
  const [{ re, im }, size] = [dot(x, actionOf(O, spaces)(x)), dot(x, x).re];
  return { re: re / size, im: im / size, size };
}

function expectSame(found, { re, im }) {
  expect(Math.hypot(complex(found).re - re, complex(found).im - im)).toBeLessThan(1e-11);
  expect(Math.hypot(re, im)).toBeGreaterThan(1e-4);
}

const farApart = spin("+", 0).times(spin("z", 2)).times(spin("y", 5)).plus(spin("-", 3));

test("a CP tensor is the sum of its outer products", () => {
  const A = randomCpTensor({ sizes: [2, 3, 4], r: 5 }).result;
  const [a, b, c] = A.map((factor) => factor.toArray());
  const entry = a[1].reduce((sum, own, k) => sum + own * b[2][k] * c[3][k], 0);
  expect(denseTensor({ A }).result.toArray()[1][2][3]).toBeCloseTo(entry, 14);
});

describe("low-rank trees", () => {
  const branched = graphOf([
    [3, 0],
    [3, 1],
    [4, 3],
    [3, 5],
    [2, 4],
  ]);

  test("the amplitudes, the norm and a term of long range are those of the definition", () => {
    const ψ = complexState(branched, 3, 2);
    const wanted = mean(ψ, farApart);
    expect(distance(complexEntries(lowRankVector({ ψ }).result), amplitudesOf(ψ))).toBeLessThan(
      1e-13 * wanted.size ** 0.5,
    );
    expect(trees.squaredNorm({ ψ }).result / wanted.size).toBeCloseTo(1, 12);
    expectSame(trees.lowRankExpectation({ ψ, O: farApart }).result, wanted);
  });

  test("the branch matrices of both sweeps give the norm on every bond", () => {
    const ψ = complexState(branched, 3, 2);
    const B = trees.normBranches({ ψ }).result;
    const { size } = mean(ψ, Operator.of(1));
    for (const { from, to } of branched.edges) {
      const on = (v, w) => complexEntries(B[v][1 + branched.neighbours(v).indexOf(w)]);
      const conjugate = on(to, from).map((value, at) => (at % 2 ? -value : value));
      expect(dot(conjugate, on(from, to)).re / size).toBeCloseTo(1, 12);
    }
  });

  test.each([branched, graphOf([], { sites: 1 })])("the energy and its gradient, complex, on %s", (g) => {
    const [ψ, H] = [complexState(g, 3, 2), lopsided(g)];
    const { energy, gradient } = trees.lowRankGradient({ ψ, H });
    expectSame(energy, mean(ψ, H));
    const direction = factorsLike(ψ, "c128", 2);
    expect(along(gradient, direction) / slopeOf((own) => mean(own, H).re, ψ, direction)).toBeCloseTo(1, 6);
  });

  test("a gradient at z = 12 holds nothing like the 8^12 entries of the dense tensor", () => {
    const g = cayleyTree({ z: 12, depth: 1 }).result;
    const ψ = randomLowRank({ g, d: 2, m: 8, r: 10 });
    const H = xxz({ g, delta: 1 }).result;
    usage.reset();
    expectSame(trees.lowRankGradient({ ψ, H }).energy, complex(trees.lowRankExpectation({ ψ, O: H }).result));
    expect(usage.peakBytes).toBeLessThan(2 ** 20);
  });

  test("a scan leaves the ferromagnet, which is an eigenstate at every point", () => {
    const g = cayleyTree({ z: 3, depth: 1 }).result;
    const deltas = [-2, 0, 1];
    const seen = [];
    const { result } = trees.scanLowRank({
      models: deltas.map((delta) => xxz({ g, delta }).result),
      start: randomLowRank({ g, d: 2, m: 2, r: 6 }),
      passes: 2,
      maxIterations: 30,
      onStep: (_, point) => seen.push(point),
    });
    expect(seen).toEqual([0, 1, 2, 2, 1, 0]);
    // A spin 1/2 beside a spin 3/2: all up, the flip-flop of amplitude 1, and the total spin 1.
    for (const [k, exact] of [-1.5, -1, -1.25].entries()) {
      expect(result[k].energy).toBeCloseTo(exact, 6);
      expect(trees.lowRankEnergy({ ψ: result[k].state, H: xxz({ g, delta: deltas[k] }).result }).result).toBeCloseTo(
        exact,
        6,
      );
    }
  });

  test("what does not fit is refused", () => {
    const ψ = randomLowRank({ g: chain(3), d: 2, m: 2, r: 2 });
    const energy =
      (H, state = ψ) =>
      () =>
        trees.lowRankEnergy({ ψ: state, H });
    const field = spin("z", 0);
    expect(energy(field.times(spin("z", 2)))).toThrow(/not the two ends of an edge/);
    expect(energy(spin("+", 0))).toThrow(/not Hermitian/);
    expect(energy(field, randomLowRank({ g: petersen(), d: 2, m: 2, r: 2 }))).toThrow(/no loop/);
    expect(energy(field, { ...ψ, sites: ψ.sites.with(1, ψ.sites[0]) })).toThrow(/needs 3 factors/);
    expect(
      energy(field, {
        ...ψ,
        sites: ψ.sites.with(
          0,
          ψ.sites[0].map((a) => combine([0, a])),
        ),
      }),
    ).toThrow(/zero/);
    expect(() => trees.lowRankExpectation({ ψ, O: spin("z", 3) })).toThrow(/site 3/);
    expect(() => trees.lowRankExpectation({ ψ, O: create(0).times(create(2)) })).toThrow(/fermion/);
    expect(() => pepsNorm({ ψ: randomLowRank({ g: branched, d: 2, m: 2, r: 2 }), chi: 4 })).toThrow(/open square/);
  });
});

describe.each([
  ["a tree", trees.optimiseLowRank],
  ["a PEPS", (given) => optimisePeps({ ...given, chi: 4 })],
])("the descent of %s on two sites", (_, optimise) => {
  const g = square(2, 1);
  const start = randomLowRank({ g, d: 2, m: 2, r: 2 });
  const H = xxz({ g, delta: 1 }).result;

  test("leaves the real states if the Hamiltonian is complex", () => {
    const field = spin("y", 0).plus(spin("y", 1)).times(3);
    expect(optimise({ H: H.plus(field), start }).energy).toBeCloseTo(1 / 4 - 3, 8);
  });

  test.each([1e10, 1e-10])("finds the singlet from factors of the size %d", (size) => {
    const sites = start.sites.map((A) => A.map((a) => combine([size, a])));
    const { energy, converged } = optimise({ H, start: { graph: g, sites } });
    expect(energy).toBeCloseTo(-3 / 4, 8);
    expect(converged).toBe(true);
  });
});

describe("low-rank PEPS", () => {
  test.each([
    [2, 3],
    [3, 2],
    [1, 6],
    [6, 1],
  ])("on %i by %i sites, complex: the norm, the energy and their gradients", (width, length) => {
    const g = square(width, length);
    const ψ = complexState(g, 2, 2);
    const H = lopsided(g).plus(farApart).plus(farApart.conj());
    const [wanted, direction] = [mean(ψ, H), factorsLike(ψ, "c128", 2)];
    expect(pepsNorm({ ψ, chi: 4 }).value / wanted.size).toBeCloseTo(1, 11);
    expectSame(pepsExpectation({ ψ, O: farApart, chi: 4 }).value, mean(ψ, farApart));
    const { energy, gradient, error, converged } = pepsGradient({ ψ, H, chi: 4 });
    expectSame(energy, wanted);
    expect([error < 1e-24, converged]).toEqual([true, true]);
    expect(along(gradient, direction) / slopeOf((own) => mean(own, H).re, ψ, direction)).toBeCloseTo(1, 6);
    const ofNorm = along(pepsNormGradient({ ψ, chi: 4 }).gradient, direction);
    expect(ofNorm / slopeOf((own) => mean(own, H).size, ψ, direction)).toBeCloseTo(1, 6);
  });

  test("a chi that is too small says so, and a larger one comes closer", () => {
    const shape = randomLowRank({ g: square(4, 4), d: 2, m: 2, r: 3 });
    const ψ = { ...shape, sites: shape.sites.map((A) => A.map((a) => mapEntries(a, (x) => x.plus(0.5)))) };
    const exact = norm(lowRankVector({ ψ }).result).re ** 2;
    const [small, larger, whole] = [2, 5, 16].map((chi) => pepsNorm({ ψ, chi }));
    const missed = ({ value }) => Math.abs(value / exact - 1);
    expect([small, larger, whole].map(({ converged }) => converged)).toEqual([true, true, true]);
    expect(small.error).toBeGreaterThan(10 * larger.error);
    expect(larger.error).toBeGreaterThan(1e-16);
    expect(missed(small)).toBeGreaterThan(10 * missed(larger));
    expect(missed(whole)).toBeLessThan(1e-12);
  });

  test("four spins on a square come near their energy of -2", () => {
    const g = square(2, 2);
    const H = xxz({ g, delta: 1 }).result;
    const found = optimisePeps({ H, start: randomLowRank({ g, d: 2, m: 3, r: 5 }), chi: 9, maxIterations: 40 });
    expect(found.energy).toBeLessThan(-1.99);
    expectSame(found.energy, mean(found.state, H));
  });
});
