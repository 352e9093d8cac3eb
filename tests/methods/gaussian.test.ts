// Covariance matrices and their decompositions, against the whole Fock space.
import { describe, expect, test } from "vitest";
import { annihilate, create, Operator, spin, submatrix, tensor } from "wick";
import * as gaussian from "wick/gaussian";
import { hopping, majoranaMatrix, quadratic } from "wick/gaussian-hamiltonian";
import { joint, restricted, times } from "wick/gaussian-matrices";
import { entanglementEntropy, gaussianQr, leftTensor, rightTensor, schmidtForm } from "wick/gaussian-splitting";
import { BACKENDS } from "../support/backends.js";
import {
  covariance,
  distance,
  dot,
  entropyOf,
  ladder,
  majorana,
  randomModel,
  schmidtWeights,
  squared,
  upTo,
} from "./references/fock-space.js";

const matrixOf = (H) => majoranaMatrix({ H: quadratic({ H }) }).result;
const contracted = (G, H, count) => gaussian.contracted({ G, H, count }).result;
const models = [1, 2, 3, 4].map((seed) => randomModel(5, seed));
const [model] = models;
const γ = tensor(covariance(model.vector));

describe("a covariance matrix", () => {
  test.each(BACKENDS)("of the ground state of complex hopping and pairing is exact on %s", (backend) => {
    const H = matrixOf(model.operator);
    expect(distance(gaussian.groundCovariance({ H }, { backend }).result, γ)).toBeLessThan(1e-12);
    expect(gaussian.energyIn({ γ, H }).result + quadratic({ H: model.operator }).constant).toBeCloseTo(
      model.energy,
      11,
    );
  });

  test("gives every product of Majorana operators, and the correlations of fermions", () => {
    for (const modes of [[], [3], [7, 2], [0, 5, 3, 8], [4, 1, 4, 6], [9, 0, 1, 2, 6, 3]]) {
      const image = modes.reduceRight((x, mode) => majorana(mode, x), model.vector);
      expect(distance(gaussian.majoranaProduct({ γ, modes }).result, dot(model.vector, image))).toBeLessThan(1e-12);
    }
    const found = gaussian.fermionCorrelations({ γ });
    for (const [own, step] of [
      [found.hopping, 1],
      [found.pairing, -1],
    ]) {
      const wanted = upTo(5).map((m) =>
        upTo(5).map((n) => dot(model.vector, ladder(m, step, ladder(n, -1, model.vector)))),
      );
      expect(distance(own, wanted)).toBeLessThan(1e-12);
    }
  });

  test("gives overlaps by a Pfaffian, and as the norm of a full contraction", () => {
    const wanted = models.map(({ vector }) => squared(dot(model.vector, vector)));
    expect(wanted.filter((own) => own > 1e-4).length).toBeGreaterThan(1);
    for (const [k, { vector }] of models.entries()) {
      const B = tensor(covariance(vector));
      expect(gaussian.squaredOverlap({ A: γ, B }).result).toBeCloseTo(wanted[k], 12);
      const both = joint({ A: γ, B: tensor(covariance(vector).map((row) => row.map((entry) => -entry))) }).result;
      expect(gaussian.selfContracted({ γ: both, b: upTo(10), c: upTo(20).slice(10) }).norm).toBeCloseTo(wanted[k], 12);
    }
  });

  test("is projected on an entangled pair by a contraction with itself", () => {
    // (1 + i c(b) c(c)) / 2 for each pair of modes; the contraction's pair has the squared norm 2.
    const projected = [
      [2, 8],
      [3, 9],
    ].reduce((x, [b, c]) => {
      const image = majorana(b, majorana(c, x));
      return x.map(({ re, im }, at) => ({ re: (re - image[at].im) / 2, im: (im + image[at].re) / 2 }));
    }, model.vector);
    const [weight, rest] = [dot(projected, projected).re, [0, 1, 4, 5, 6, 7]];
    const found = gaussian.selfContracted({ γ, b: [2, 3], c: [8, 9] });
    expect(found.norm).toBeCloseTo(2 * weight, 12);
    const whole = covariance(projected);
    expect(
      distance(
        found.γ,
        rest.map((i) => rest.map((j) => whole[i][j] / weight)),
      ),
    ).toBeLessThan(1e-11);
  });

  test("evolves in real and imaginary time", () => {
    const [H, { evolve }] = [matrixOf(models[1].operator), models[1]];
    expect(
      distance(gaussian.evolved({ γ, H, t: 0.4 }).result, covariance(evolve(model.vector, { re: 0, im: 0.4 }))),
    ).toBeLessThan(1e-11);
    expect(
      distance(gaussian.cooled({ γ, H, τ: 0.3 }).result, covariance(evolve(model.vector, { re: 0.3, im: 0 }))),
    ).toBeLessThan(1e-11);
  });
});

describe("a decomposition", () => {
  /** Pairs with these μ between 2 len(μ) + 4 modes and 2 len(μ), in random bases. */
  function withCouplings(μs) {
    const [a, n] = [2 * μs.length + 4, 4 * μs.length + 4];
    const upper = upTo(n).map(() => upTo(n).fill(0));
    for (const [k, μ] of μs.entries()) {
      [upper[2 * k][2 * k + 1], upper[a + 2 * k + 1][a + 2 * k]] = [Math.sqrt(1 - μ * μ), Math.sqrt(1 - μ * μ)];
      [upper[2 * k][a + 2 * k], upper[2 * k + 1][a + 2 * k + 1]] = [μ, μ];
    }
    [upper[a - 4][a - 3], upper[a - 2][a - 1]] = [1, 1];
    const [A, B] = [a, n - a].map((modes) => {
      const [first, second] = [1, 2].map((seed) => gaussian.randomCovariance({ modes, seed }).result);
      return times({ A: first, B: second }).result;
    });
    const state = restricted({
      A: tensor(upper.map((row, i) => row.map((own, j) => own - upper[j][i]))),
      V: joint({ A, B }).result,
    }).result;
    return { state, count: a };
  }

  const rebuilt = ({ left, Λ, right, λ }) =>
    contracted(
      contracted(leftTensor({ isometry: left }).result, Λ, 2 * λ.length),
      rightTensor({ isometry: right }).result,
      2 * λ.length,
    );

  test.each([[[0.9, 0.3]], [[1, 1, 1]], [[0, 0]], [[0.6, 0.6, 0, 0]], [[1, 1e-4, 1e-8, 1e-8, 1e-12, 1e-15]]])(
    "with μ = %j is exact to rounding",
    (μs) => {
      const { state, count } = withCouplings(μs);
      const { isometry, Λ } = gaussianQr({ γ: state, count });
      expect(distance(contracted(leftTensor({ isometry }).result, Λ, 2 * μs.length), state)).toBeLessThan(1e-13);
      const form = schmidtForm({ γ: state, count });
      expect(
        distance(
          form.μ,
          μs.filter((μ) => μ > 1e-13),
        ),
      ).toBeLessThan(1e-14);
      expect(distance(rebuilt(form), state)).toBeLessThan(1e-13);
      const turned = restricted({ A: state, V: joint({ A: form.O, B: form.Q }).result }).result;
      const entangled = upTo(4 * form.μ.length).map((at) => at + count - 2 * form.μ.length);
      expect(distance(submatrix(turned, entangled, entangled), form.Λ)).toBeLessThan(1e-13);
    },
  );

  test("truncates to a pure state, even between equal or wholly entangled pairs", () => {
    for (const [μs, error] of [
      [[0.8, 0.6, 0.6], 0.1],
      [[1, 1, 1], 0.5],
    ]) {
      const { state, count } = withCouplings(μs);
      const form = schmidtForm({ γ: state, count, chi: 5 });
      expect([form.λ.length, form.error]).toEqual([2, expect.closeTo(error, 12)]);
      const overlap = gaussian.squaredOverlap({ A: rebuilt(form), B: state }).result;
      if (error < 0.5) expect(overlap).toBeCloseTo(1 - error, 12);
    }
  });

  test("has the entropy of the reduced density matrix", () => {
    for (const count of upTo(6))
      expect(entanglementEntropy({ γ, count: 2 * count }).result).toBeCloseTo(
        entropyOf(schmidtWeights(model.vector, count)),
        11,
      );
  });
});

describe("a model", () => {
  const hop = create(0).times(annihilate(2));

  test("is the same from a list as from an Operator", () => {
    const terms = [
      { from: 0, to: 2, amplitude: { re: 1, im: 2 } },
      { from: 2, to: 1, amplitude: { re: -3, im: 0.5 } },
    ];
    const half = terms.reduce(
      (sum, { from, to, amplitude }) => sum.plus(create(from).times(annihilate(to)).times(amplitude)),
      Operator.of(0),
    );
    const H = hopping({ sites: 3, terms: [...terms, { from: 1, to: 1, amplitude: 5 }] });
    expect(
      distance(
        majoranaMatrix({ H }).result,
        matrixOf(half.plus(half.conj()).plus(create(1).times(annihilate(1)).times(5))),
      ),
    ).toBe(0);
    expect(H.constant).toBe(2.5);
  });

  test.each([
    [hop.times(2), /not Hermitian: it has the term 2 c†\(0\) c\(2\), but not 2 c†\(2\) c\(0\)/],
    [hop.minus(hop.conj()), /not Hermitian/],
    [create(1).times(annihilate(1)).times({ re: 0, im: 1 }), /not Hermitian: it has the term 1i c†\(1\) c\(1\)/],
    [hop.times(hop.conj()), /the term .*c†\(0\) c†\(2\) c\(2\) c\(0\) is not quadratic/],
    [create(3).plus(annihilate(3)), /the term c†\(3\) is not quadratic/],
    [spin("z", 0).times(spin("z", 1)), /the term Sz\(0\) Sz\(1\) is not quadratic/],
  ])("is refused with its term: %s", (H, message) => expect(() => quadratic({ H })).toThrow(message));

  test("and a state that are malformed are refused", () => {
    expect(() => hopping({ sites: 2, terms: [{ from: 0, to: 2, amplitude: 1 }] })).toThrow(/does not fit/);
    expect(() => hopping({ sites: 2, terms: [{ from: 1, to: 1, amplitude: { re: 0, im: 1 } }] })).toThrow(
      /not Hermitian/,
    );
    expect(() => schmidtForm({ γ: matrixOf(model.operator), count: 2 })).toThrow(/not pure/);
    expect(() => schmidtForm({ γ, count: 3 })).toThrow(/even count/);
    expect(() => gaussian.selfContracted({ γ, b: [0, 1], c: [1, 2] })).toThrow(/distinct modes/);
  });
});
