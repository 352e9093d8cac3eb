import { describe, expect, test } from "vitest";
import { bra, combine, inner, ket, random, space, symmetry, tensor } from "wick";
import { c4v, heisenbergBond, rotatedHeisenbergBond } from "wick/ipeps";
import { ising } from "wick/ising";
import { energyAndGradient, measurePeps, symmetricCtmrg } from "wick/symmetric-ctmrg";
import { main as heisenberg } from "../../generated/examples/heisenberg-ipeps.js";
import { thrown } from "../language/harness.js";
import { gappedSite, siteOf, slopeOf } from "./references/ipeps.js";
import { onsager } from "./references/ising.js";

const native = { backend: "native", threads: 1 };
const H = [rotatedHeisenbergBond({}).result];
const legsOf = (P, V) => [ket(P), ket(V), ket(V), bra(V), bra(V)];
const spaceOf = (name, ...sizes) =>
  space(
    symmetry(name),
    sizes.map((size, charge) => [charge, size]),
  );
const dense = (T) => tensor(T.toDense().data, { shape: T.shape, type: T.type });

describe("the Ising model", () => {
  test.each([
    ["with its symmetry", 0.3, (T) => T],
    ["dense and ordered", 0.6, dense],
  ])("%s has Onsager's ln Z and slope", (_, beta, form) => {
    const { T, dT } = ising({ beta });
    const { lnZ, means, converged } = symmetricCtmrg({ T: form(T), chi: 16, impurities: [form(dT)] }, native);
    expect(converged).toBe(true);
    expect(lnZ).toBeCloseTo(onsager(beta, 200), 11);
    expect(means[0].re ?? means[0]).toBeCloseTo(
      slopeOf((t) => onsager(beta + t, 200)),
      9,
    );
  });

  test("has a correlation length a little under the exact one, which lies in the odd sector", () => {
    const exact = 1 / (-Math.log(Math.tanh(0.3)) - 0.6);
    const ratio = symmetricCtmrg({ T: ising({ beta: 0.3 }).T, chi: 16 }, native).correlationLength / exact;
    expect(ratio).toBeGreaterThan(0.96);
    expect(ratio).toBeLessThan(1);
  });
});

test("the PEPS of classical Ising weights has that model's correlations", () => {
  // The amplitudes are the roots of the Boltzmann weights, so <Sz Sz> is a quarter of the classical mean.
  const beta = 0.6;
  const factor = (s, bond) => (bond === 0 ? Math.cosh(beta / 2) ** 0.5 : (1 - 2 * s) * Math.sinh(beta / 2) ** 0.5);
  const A = siteOf(2, (s, bonds) => bonds.reduce((product, bond) => product * factor(s, bond), 1));
  const [zz, none] = [0.25, 0].map((size) => {
    const entry = (at) => ([0, 6, 9, 15].includes(at) ? (at % 15 === 0 ? size : -size) : 0);
    return tensor(
      Float64Array.from({ length: 16 }, (_, at) => entry(at)),
      { shape: [2, 2, 2, 2] },
    );
  });
  const neighbours = measurePeps({ A, H: [zz], chi: 16 }, native);
  expect(neighbours.energy).toBeCloseTo(slopeOf((t) => onsager(beta + t, 200)) / 4, 8);
  // The diagonal correlation is 2 E(k) / π, for k = 1 / sinh² 2β.
  const k = Math.sinh(2 * beta) ** -2;
  const heights = Array.from({ length: 100 }, (_, n) => Math.sqrt(1 - (k * Math.sin((Math.PI * n) / 100)) ** 2));
  const diagonal = heights.reduce((sum, height) => sum + height) / 100;
  expect(measurePeps({ A, H: [none, zz], chi: 16 }, native).energy).toBeCloseTo(diagonal / 2, 8);
});

test("a product state has its classical energy and a whole spin", () => {
  const tilted = siteOf(1, (s) => [0.6, 0.8][s]);
  expect(measurePeps({ A: tilted, H, chi: 4 }, native)).toMatchObject({
    energy: expect.closeTo(-0.5, 14),
    magnetisation: expect.closeTo(0.5, 14),
    correlationLength: 0,
  });
});

describe.each([
  ["complex", space(2), space(2), "c128"],
  ["Z2", spaceOf("Z2(q)", 1, 1), spaceOf("Z2(q)", 2, 1), "f64"],
])("a %s site under the J1-J2 model", (_, P, V, type) => {
  const draw = (seed) => c4v({ A: random(legsOf(P, V), { seed, type }) }).result;
  const product = siteOf(V.size, (s, bonds) => (s + Math.max(...bonds) === 0 ? 1 : 0));
  const A = combine([1, tensor(product.toDense().data, { legs: legsOf(P, V) })], [0.25, draw(1)]);
  const terms = [rotatedHeisenbergBond({ P }).result, combine([0.5, heisenbergBond({ P }).result])];
  const request = { H: terms, chi: 6, tol: 1e-11 };
  const direction = draw(2);
  const energyAt = (t) => measurePeps({ ...request, A: combine([1, A], [t, direction]) }, native).energy;

  test("has the gradient that finite differences give, in every gauge and through the steps", () => {
    const slope = slopeOf(energyAt, 1e-4);
    const gauges = ["polar", "phases", "transfer", "null-space"].map((gauge) => ({ gauge }));
    for (const options of [...gauges, { implicit: false }]) {
      const { gradient } = energyAndGradient({ ...request, A, ...options }, native);
      expect(inner(gradient, direction).re, JSON.stringify(options)).toBeCloseTo(slope, 8);
    }
  });

  if (!P.symmetry) return;
  test("measures as its dense form does", () => {
    const [graded, plain] = [(T) => T, dense].map((form) =>
      measurePeps({ ...request, A: form(A), H: terms.map(form) }, native),
    );
    for (const name of ["energy", "magnetisation", "correlationLength", "lnNorm", "discarded"])
      expect(graded[name], name).toBeCloseTo(plain[name], 9);
  });
});

test("an environment that has not converged says so, and has no gradient", () => {
  const request = { A: gappedSite(), H, chi: 4, maxIterations: 4 };
  expect(measurePeps(request, native)).toMatchObject({ converged: false, iterations: 4 });
  expect(thrown(() => energyAndGradient(request, native)).message).toMatch(
    /has not converged, so it has no derivative/,
  );
});

test("bad input is refused", () => {
  const refusal = (request) => thrown(() => measurePeps({ A: gappedSite(), H, chi: 4, ...request }, native)).message;
  const on = (V) => ({ A: random(legsOf(V, V), { seed: 1 }), H: [random([V, V, bra(V), bra(V)], { seed: 1 })] });
  expect(refusal(on(space(2)))).toMatch(/rotations leave alone/);
  expect(refusal(on(spaceOf("Z2(p) swap p", 1, 1)))).toMatch(/fermionic legs have no C4v symmetry/);
  expect(refusal(on(spaceOf("U1(n)", 1, 1)))).toMatch(/charge/);
  expect(refusal({ A: siteOf(2, () => 0) })).toMatch(/site tensor is zero/);
  expect(refusal({ chi: 0 })).toMatch(/chi of 1 or more/);
  expect(refusal({ gauge: "none" })).toMatch(/no gauge is named none/);
  expect(refusal({ H: [] })).toMatch(/has 0 terms/);
});

test("the example finds the best state of D = 2, and the Néel state at D = 1", () => {
  const { energy, confirmed } = heisenberg({ chi: 8, seed: 3, tol: 1e-4 }, native);
  for (const found of [energy, confirmed]) expect(found).toBeCloseTo(-0.66023109, 6);
  expect(heisenberg({ D: 1, chi: 2 }, native).energy).toBeCloseTo(-0.5, 12);
});
