import { describe, expect, test } from "vitest";
import { annihilate, create, ket, space, spin, symmetry, tensor } from "wick";
import { bondMean, meanMoment, siteMean } from "wick/densities";
import { productHoneycomb, randomHoneycomb, updatedHoneycomb } from "wick/honeycomb";
import { honeycombDensities } from "wick/honeycomb-contraction";
import { heisenbergHoneycomb, kitaevHoneycomb } from "wick/honeycomb-models";
import { measureStars, productStars } from "wick/honeycomb-stars";
import { ising } from "wick/ising";
import { ltrgClassical } from "wick/ltrg-classical";
import { ltrgHoneycomb, thermalSlopes } from "wick/ltrg-honeycomb";
import { blockGate, mergedOperator } from "wick/regularized-gates";
import { regularizedHoneycomb } from "wick/regularized-honeycomb";
import { oneProjectedStep, oneThermalStep, overBand } from "./references/honeycomb.js";
import { onsager } from "./references/ising.js";

const native = { backend: "native", threads: 1 };
const expectNear = (found, exact, most) => expect(Math.abs((found.re ?? found) - exact)).toBeLessThan(most);
const twoStates = (group, first, second) =>
  space(symmetry(group), [
    [first, 1],
    [second, 1],
  ]);
const [parity, number] = [twoStates("Z2(p) swap p", 0, 1), twoStates("U1(n) swap n", 0, 1)];
const basis = (P) => [tensor([1, 0], { legs: [ket(P)] }), tensor([0, 1], { legs: [ket(P)] })];
const [up, down] = [tensor([1, 0]), tensor([0, 1])];
const hop = (to, from) => create(to).times(annihilate(from));

/** The phase of the hopping is a gauge, which makes the tensors complex and changes no mean. */
function freeFermions(t, m, P, phase = 0) {
  const potential = hop(0, 0)
    .minus(hop(1, 1))
    .times(m / 3);
  const bond = (size) => {
    const [re, im] = [size * Math.cos(phase), size * Math.sin(phase)];
    return hop(0, 1)
      .times({ re, im })
      .plus(hop(1, 0).times({ re, im: -im }))
      .plus(potential);
  };
  return { bonds: t.map(bond), space: P };
}

describe("the simple update", () => {
  const [t, m, tau] = [[0.9, 0.7, 1.1], 0.6, 0.5];

  test.each([false, true])("uncut gates make a Slater determinant from odd sites, with partial = %s", (partial) => {
    const { bonds: terms } = freeFermions(t, m, parity, 0.4);
    const [a, b] = basis(parity);
    let network = productHoneycomb({ a, b });
    for (const [k, H] of terms.entries()) {
      const G = blockGate({ h: mergedOperator({ H, left: [parity], right: [parity] }).result, tau }).result;
      network = updatedHoneycomb({ network, k, G, D: 4, partial }, native).network;
    }
    const { bonds, converged } = honeycombDensities({ state: network, chi: 16 }, native);
    expect(converged).toBe(true);
    for (const [k, exact] of oneProjectedStep(t, m, tau).entries()) {
      expectNear(bondMean({ ρ: bonds[k], O: terms[k] }).result, exact, 1e-6);
    }
  });

  test("one uncut step of LTRG has the trace and the impurities of free fermions", () => {
    const model = freeFermions(t, m, number, 0.4);
    const [point] = ltrgHoneycomb({ model, betas: [1], tau: 1, order: 1, D: 4, chi: 16 }, native).points;
    const exact = oneThermalStep(t, m, 1);
    expectNear(point.lnZ, exact.lnZ, 1e-8);
    for (const [k, O] of model.bonds.entries())
      expectNear(bondMean({ ρ: point.bonds[k], O }).result, exact.terms[k], 1e-7);
  });
});

describe("LTRG on the honeycomb lattice", () => {
  test("free fermions at several temperatures, with the slopes between them", () => {
    const [t, m, beta] = [[0.6, 0.5, 0.7], 0.4, 0.5];
    const model = freeFermions(t, m, number);
    const steps = [];
    const onStep = (_, reached) => steps.push(reached);
    const { points } = ltrgHoneycomb({ model, betas: [0.46, beta, 0.52], tau: 0.05, D: 10, chi: 8, onStep }, native);
    expect(steps.length).toBe(10 + 1 + 1);
    const energy = overBand(t, m, (E) => (-E * Math.tanh((beta * E) / 2)) / 2);
    expectNear(points[1].freeEnergy, -overBand(t, m, (E) => Math.log(2 * Math.cosh((beta * E) / 2))) / beta, 2e-5);
    expectNear(points[1].energy, energy, 1e-4);
    const column = (name) => points.map((point) => point[name]);
    const [slopes] = thermalSlopes({ beta: column("beta"), lnZ: column("lnZ"), energy: column("energy") }).result;
    expectNear(slopes.energy, energy, 1e-4);
    expectNear(
      slopes.specificHeat,
      overBand(t, m, (E) => ((beta * E) / 2 / Math.cosh((beta * E) / 2)) ** 2),
      1e-4,
    );
  });

  test("the antiferromagnet in a staggered field follows its series at high temperature", () => {
    const [beta, field] = [0.04, 1.5];
    const model = heisenbergHoneycomb({ field });
    const [point] = ltrgHoneycomb({ model, betas: [beta], tau: 0.01, D: 4, chi: 8 }, native).points;
    // The second and third cumulants of H for each site.
    const [second, third] = [9 / 32 + field ** 2 / 4, -9 / 64 - (9 * field ** 2) / 16];
    expectNear(point.lnZ, Math.LN2 + (beta ** 2 * second) / 2 - (beta ** 3 * third) / 6, 2e-7);
    expectNear(point.energy, -beta * second + (beta ** 2 * third) / 2, 2e-5);
    const moment = (beta * field) / 4 + (3 * beta ** 2 * field) / 16;
    expectNear(siteMean({ ρ: point.sites[0], O: spin("z", 0) }).result, -moment, 1e-5);
    expectNear(siteMean({ ρ: point.sites[1], O: spin("z", 0) }).result, moment, 1e-5);
  });
});

describe("LTRG of classical models", () => {
  test.each([0.3, 0.5])("the Ising model at β = %f has Onsager's ln Z", (beta) => {
    const { lnZ, converged } = ltrgClassical({ T: ising({ beta }).T, D: 16 }, native);
    expect(converged).toBe(true);
    expectNear(lnZ, onsager(beta), 1e-10);
  });

  test("a lattice with no mirror: chains along the rows alone", () => {
    const rows = [
      [2, 1],
      [0.5, 1],
    ];
    const T = tensor(rows.map((row) => [row.map((weight) => [weight])]));
    expectNear(ltrgClassical({ T, D: 4 }, native).lnZ, Math.log(1.5 + Math.sqrt(0.75)), 1e-9);
  });

  test("it says when the steps ran out", () => {
    expect(ltrgClassical({ T: ising({ beta: 0.44 }).T, D: 4, maxSteps: 5 }, native).converged).toBe(false);
  });
});

describe("rTNS-(4,4)", () => {
  test("a product state of stars has each site's own spin", () => {
    const tilted = tensor([Math.cos(0.3), Math.sin(0.3)]);
    const state = productStars({ a: up, b: tilted });
    const { energy, sites } = measureStars({ state, model: heisenbergHoneycomb({ field: 0.5 }), chi: 2 }, native);
    expectNear(energy, (3 / 8) * Math.cos(0.6) + (1 - Math.cos(0.6)) / 8, 1e-12);
    const spins = sites.map((ρ) => siteMean({ ρ, O: spin("x", 0) }).result);
    for (const [site, onB] of [0, 1, 1, 1, 1, 0, 0, 0].entries())
      expectNear(spins[site], (onB * Math.sin(0.6)) / 2, 1e-12);
    expectNear(meanMoment({ sites }).result, 0.5, 1e-12);
  });

  test.each([true, false])("a band insulator, whose stars are odd, with periodic = %s", (periodic) => {
    const [t, m] = [[0.5, 0.4, 0.6], 1.5];
    const model = freeFermions(t, m, number);
    const [a, b] = basis(number);
    const found = regularizedHoneycomb(
      { start: productStars({ a, b }), model, D: 5, cycles: [20, 20], tol: 1e-3, periodic },
      native,
    );
    expect(found.converged).toBe(true);
    const { energy, converged } = measureStars({ state: found.state, model, chi: 4, tol: 1e-6 }, native);
    expect(converged).toBe(true);
    expectNear(
      energy,
      overBand(t, m, (E) => -E / 2),
      1e-4,
    );
  });

  test("the Kitaev model with one coupling is a set of dimers, from a random start", () => {
    const model = kitaevHoneycomb({ Jx: 0, Jy: -1, Jz: 0 });
    const start = randomHoneycomb({ P: 16, V: 2 });
    const { state } = regularizedHoneycomb({ start, model, D: 2, tau: 1, cycles: [8], partial: false }, native);
    const { energy, bonds } = measureStars({ state, model, chi: 4 }, native);
    expectNear(energy, -0.25, 1e-8);
    expectNear(bondMean({ ρ: bonds[1], O: spin("y", 0).times(spin("y", 1)) }).result, 0.25, 1e-8);
  });
});

describe("bad arguments", () => {
  const model = heisenbergHoneycomb({});
  const start = productStars({ a: up, b: down });
  const thermal = { model, betas: [0.1], D: 2, chi: 2 };

  test.each([
    [() => regularizedHoneycomb({ start, model, D: 2, tau: 0 }), /positive tau/],
    [() => regularizedHoneycomb({ start, model, D: 2, cycles: [3, 0] }), /1 cycle or more/],
    [() => regularizedHoneycomb({ start: productHoneycomb({ a: up, b: down }), model, D: 2 }), /a star of this model/],
    [() => productStars({ a: up, b: tensor([0, 0]) }), /not zero/],
    [() => ltrgHoneycomb({ ...thermal, D: 0 }), /D of 1 or more/],
    [() => ltrgHoneycomb({ ...thermal, betas: [0.2, 0.1] }), /ascending/],
    [() => ltrgHoneycomb({ ...thermal, model: { ...model, bonds: model.bonds.slice(1) } }), /3 directions, not 2/],
    [() => ltrgHoneycomb({ ...thermal, model: { ...model, bonds: [0, 1, 2].map(() => spin("+", 0)) } }), /Hermitian/],
    [() => thermalSlopes({ beta: [1, 2], lnZ: [1, 2], energy: [1, 2] }), /three betas/],
    [() => ltrgClassical({ T: ising({ beta: 0.3 }).T, D: 0 }), /1 or more/],
  ])("case %#", (call, message) => expect(call).toThrow(message));
});
