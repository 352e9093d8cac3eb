// Gaussian MPS and their sweeps, against the whole Fock space and closed forms.
import { describe, expect, test } from "vitest";
import { annihilate, create, Operator, submatrix } from "wick";
import { contracted, evolved, groundCovariance, randomCovariance, squaredOverlap } from "wick/gaussian";
import { gaussianDmrg } from "wick/gaussian-dmrg";
import { gaussianEnergy, gaussianVariance } from "wick/gaussian-energy";
import { hopping, majoranaMatrix, quadratic } from "wick/gaussian-hamiltonian";
import { cellsCovariance, infiniteGaussianDmrg } from "wick/gaussian-infinite";
import { bondEntropies, covarianceOf, densities, gfmpsOverlap } from "wick/gaussian-measurements";
import { screeningCloud } from "wick/gaussian-models";
import { bondModes, centred, gfmpsOf, productGfmps, randomGfmps, tensorsOf } from "wick/gaussian-mps";
import { gaussianTdvp } from "wick/gaussian-tdvp";
import { main as freeChain } from "../../generated/examples/free-chain.js";
import {
  basisVector,
  covariance,
  distance,
  dot,
  entropyOf,
  randomModel,
  schmidtWeights,
  upTo,
} from "./references/fock-space.js";

const whole = (ψ, sites) => covarianceOf({ ψ, sites: upTo(sites) }).result;
const joined = (tensors) =>
  tensors.slice(1).reduce((G, { γ, left }) => contracted({ G, H: γ, count: left }).result, tensors[0].γ);
const chain = (sites) =>
  hopping({ sites, terms: upTo(sites - 1).map((from) => ({ from, to: from + 1, amplitude: -1 })) });
const chainEnergy = (sites) =>
  upTo(sites).reduce((sum, k) => sum + Math.min(0, 2 * Math.cos((Math.PI * (k + 1)) / (sites + 1))), 0);
const [model, other] = [1, 2].map((seed) => randomModel(5, seed));
const H = quadratic({ H: model.operator });

describe("a state", () => {
  test("is the contraction of its tensors, wherever its centre is", () => {
    const bonds = [0, 6, 2, 4, 0];
    const tensors = upTo(4).map((k) => ({
      γ: randomCovariance({ modes: bonds[k] + 4 + bonds[k + 1], seed: k }).result,
      left: bonds[k],
      right: bonds[k + 1],
    }));
    const wanted = joined(tensors);
    let ψ = gfmpsOf({ tensors });
    for (const centre of [4, 1, 3, 0, 2]) {
      ψ = centred({ ψ, centre });
      expect(distance(joined(tensorsOf({ ψ }).result), wanted)).toBeLessThan(1e-12);
      expect(bondModes({ ψ }).result).toEqual([4, 2, 4]);
    }
    const modes = [12, 13, 2, 3, 8, 9];
    expect(distance(covarianceOf({ ψ, sites: [6, 1, 4] }).result, submatrix(wanted, modes, modes))).toBeLessThan(1e-12);
  });

  test("has the overlaps of its covariance matrix, and none with an orthogonal one", () => {
    const states = upTo(5).map((seed) => randomGfmps({ sites: 7, chi: 2 * (seed % 3), block: 2, seed }));
    const wanted = states.map((ψ) => squaredOverlap({ A: whole(states[2], 7), B: whole(ψ, 7) }).result);
    expect(wanted.filter((own) => own > 1e-6).length).toBeGreaterThan(1);
    expect(
      distance(
        states.map((ψ) => gfmpsOverlap({ φ: states[2], ψ }).result),
        wanted,
      ),
    ).toBeLessThan(1e-12);
    const [φ, ψ] = [
      [1, 0, 0, 1],
      [0, 1, 0, 1],
    ].map((occupations) => productGfmps({ occupations, block: 1 }));
    expect([gfmpsOverlap({ φ, ψ }).result, densities({ ψ }).result]).toEqual([0, [0, 1, 0, 1]]);
  });

  test.each([1, 2])("in blocks of %i has the energy, variance and entropies of its vector", (block) => {
    const ψ = gaussianDmrg({ H: quadratic({ H: other.operator }), chi: 4, block }).state;
    const image = model.apply(other.vector);
    const energy = dot(other.vector, image).re;
    expect(gaussianEnergy({ ψ, H }).result).toBeCloseTo(energy, 9);
    expect(gaussianVariance({ ψ, H }).result).toBeCloseTo(dot(image, image).re - energy ** 2, 8);
    const cuts = block === 1 ? [1, 2, 3, 4] : [2, 4];
    expect(
      distance(
        bondEntropies({ ψ }).result,
        cuts.map((cut) => entropyOf(schmidtWeights(other.vector, cut))),
      ),
    ).toBeLessThan(1e-10);
  });
});

describe("DMRG", () => {
  test.each([
    [1, 1],
    [1, 2],
    [2, 1],
    [2, 2],
    [3, 2],
    [5, 2],
  ])("in blocks of %i, updating %i, solves complex terms of any range", (block, update) => {
    const { state, energy, converged } = gaussianDmrg({ H, chi: 4, block, update });
    expect([energy, converged]).toEqual([expect.closeTo(model.energy, 11), true]);
    expect(distance(whole(state, 5), covariance(model.vector))).toBeLessThan(1e-10);
  });

  test("takes two flavours", () => {
    const spinful = randomModel(4, 3, 2);
    const { state } = gaussianDmrg({ H: quadratic({ H: spinful.operator }), chi: 8, block: 1 });
    expect(distance(whole(state, 2), covariance(spinful.vector))).toBeLessThan(1e-11);
  });

  test.each([1, 2])("updating %i returns the energy of its truncated state", (update) => {
    const { state, energy } = gaussianDmrg({ H, chi: 2, block: 1, update });
    expect(energy).toBeGreaterThan(model.energy + 1e-3);
    expect(gaussianEnergy({ ψ: state, H }).result).toBeCloseTo(energy, 11);
  });

  test("says when it has not converged, and goes on from there", () => {
    const steps = [];
    const first = gaussianDmrg({ H: chain(40), chi: 16, sweeps: 1, onStep: (step) => void steps.push(step) });
    expect([first.converged, steps]).toEqual([false, [1]]);
    expect(gaussianDmrg({ H: chain(40), chi: 16, start: [first.state] }).energy).toBeCloseTo(chainEnergy(40), 7);
  });

  test.each([
    [1, 24],
    [2, 1],
    [3, 2],
    [13, 24],
    [25, 25],
    [61, 33],
    [97, 64],
    [131, 100000],
  ])("free-chain is exact on %i sites at chi = %i", (sites, chi) => {
    expect(freeChain({ sites, chi })).toMatchObject({
      energy: expect.closeTo(chainEnergy(sites), 10),
      converged: true,
    });
  });

  test("free-chain stays above the exact energy at a tiny chi", () => {
    const excess = [1, 3, 7].map((chi) => freeChain({ sites: 41, chi }).energy - chainEnergy(41));
    expect(excess.map((own, k) => own > (excess[k + 1] ?? 0))).toEqual([true, true, true]);
    expect(excess[2]).toBeLessThan(0.02);
  });

  test.each([
    [{ chi: 0 }, /chi must be/],
    [{ update: 3 }, /1 or 2 blocks/],
    [{ block: -1 }, /sites in a block/],
    [{ sweeps: 0 }, /1 sweep or more/],
    [{ start: [productGfmps({ occupations: [0, 1], block: 1 })] }, /the model has 5 sites/],
    [{ H: { ...H, entries: [{ row: 3, column: 1, value: 1 }] } }, /above the diagonal/],
  ])("refuses bad argument %#", (given, message) =>
    expect(() => gaussianDmrg({ H, chi: 4, ...given })).toThrow(message),
  );
});

describe("TDVP", () => {
  test.each([
    [false, 1],
    [false, 2],
    [true, 1],
    [true, 2],
  ])("with imaginary = %s, updating %i, is exact on full bonds", (imaginary, update) => {
    const start = gaussianDmrg({ H: quadratic({ H: other.operator }), chi: 4, block: 1 }).state;
    const { state, error, steps } = gaussianTdvp({ H, start, time: 0.25, dt: 0.1, imaginary, update });
    const wanted = model.evolve(other.vector, imaginary ? { re: 0.25, im: 0 } : { re: 0, im: 0.25 });
    expect(distance(whole(state, 5), covariance(wanted))).toBeLessThan(1e-9);
    expect([steps, error < 1e-6]).toEqual([3, true]);
  });

  test("grows the bonds of a product state, and reports an error if it may not", () => {
    const occupations = upTo(16).map((site) => site % 2);
    const [start, H] = [productGfmps({ occupations, block: 2 }), chain(16)];
    const wanted = evolved({ γ: whole(start, 16), H: majoranaMatrix({ H }).result, t: 1 }).result;
    const grown = gaussianTdvp({ H, start, time: 1, dt: 0.05, update: 2 });
    expect(distance(whole(grown.state, 16), wanted)).toBeLessThan(1e-4);
    expect(grown.error).toBeLessThan(1e-5);
    // Each of the 7 bonds loses a hop of amplitude 1.
    expect(gaussianTdvp({ H, start, time: 1e-4 }).error).toBeCloseTo(1e-4 * Math.sqrt(7), 9);
    expect(
      distance(whole(productGfmps({ occupations: [1, 0, 1], block: 2 }), 3), covariance(basisVector([1, 0, 1]))),
    ).toBe(0);
  });
});

test("an infinite chain with complex pairing and hopping over two cells is the middle of a long one", () => {
  const terms = (x) => {
    const half = create(x)
      .times(annihilate(x + 1))
      .plus(
        create(x)
          .times(annihilate(x + 2))
          .times({ re: 0.2, im: 0.1 }),
      )
      .plus(
        create(x)
          .times(create(x + 1))
          .times({ re: 0.8, im: 0.5 }),
      );
    return half
      .plus(half.conj())
      .plus(create(x).times(annihilate(x)).times(4))
      .plus(0.3);
  };
  const open = (sites) => quadratic({ H: upTo(sites).reduce((sum, x) => sum.plus(terms(x)), Operator.of(0)) });
  const { state, energy, converged } = infiniteGaussianDmrg({ H: quadratic({ H: terms(0) }), cell: 1, chi: 16 });
  const [shorter, longer] = [60, 61].map((sites) => gaussianDmrg({ H: open(sites), chi: 2, block: 100 }).energy);
  expect([energy, converged]).toEqual([expect.closeTo(longer - shorter, 10), true]);
  const middle = upTo(14).map((mode) => 56 + mode);
  const exact = groundCovariance({ H: majoranaMatrix({ H: open(60) }).result }).result;
  expect(distance(cellsCovariance({ ψ: state, cells: 7 }).result, submatrix(exact, middle, middle))).toBeLessThan(1e-6);
});

test("the screening cloud is exp(κ) E1(κ)", () => {
  // By the series of E1.
  const series = (κ) =>
    -0.5772156649015329 -
    Math.log(κ) -
    upTo(40).reduce((sum, k) => sum + upTo(k + 1).reduce((term, j) => (-term * κ) / (j + 1), 1) / (k + 1), 0);
  for (const κ of [1e-9, 0.1, 1, 3]) expect(screeningCloud({ κ }).result).toBeCloseTo(Math.exp(κ) * series(κ), 11);
});
