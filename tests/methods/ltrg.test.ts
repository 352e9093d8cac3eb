import { describe, expect, test } from "vitest";
import { annihilate, create, space, spin } from "wick";
import { electrons } from "wick/hubbard";
import { ltrg } from "wick/ltrg";
import { ltrgByColumns } from "wick/ltrg-columns";
import { main } from "../../generated/examples/xy-thermal.js";
import { thrown } from "../language/harness.js";
import {
  ByParity,
  chainOf,
  density,
  flip,
  HalfSpin,
  hop,
  Mode,
  native,
  overZone,
  pair,
  total,
  xyLnZ,
  xyTrotterLnZ,
} from "./references/infinite-chains.js";

const expectNear = (found, exact, most) => expect(Math.abs(found - exact)).toBeLessThan(most);

describe("the XY example", () => {
  test.each([
    [0.73, 0.1, 8],
    [0.3, 0.1, 3],
    [0.01, 0.05, 1],
    [1e-9, 0.05, 1],
    [0.2, 0.002, 100],
    [6, 5, 2],
    [3000, 5000, 1],
  ])("contracts the Trotter network of beta = %d and tau = %d, which has %i steps", (beta, tau, K) => {
    const { freeEnergy, step } = main({ beta, tau, chi: 24 }, native);
    expect(step).toBe(beta / K);
    const lnZ = beta > 1000 ? beta / 2 - Math.LN2 : xyTrotterLnZ(beta, K);
    expectNear((-beta * freeEnergy) / lnZ, 1, 1e-8);
  });

  test.each([1, 2, 3, 5])("stays near the exact value at chi = %i", (chi) => {
    expectNear(main({ beta: 1, chi }, native).freeEnergy, -xyLnZ(1), chi < 4 ? 0.07 : 1e-3);
  });

  test.each([
    [{ beta: 0 }, "positive and finite beta"],
    [{ tau: -0.1 }, "positive tau"],
    [{ chi: 0 }, "chi"],
  ])("refuses %j", (given, reason) => {
    expect(thrown(() => main(given, native)).message).toContain(reason);
  });
});

const xy = chainOf(flip(0, 1).neg(), [HalfSpin]);

test("the impurity gives the slope of the network's ln Z at a fixed number of steps, on the whole curve", () => {
  const { curve } = ltrg({ chain: xy, beta: 1, tau: 0.1, chi: 24, points: 4 }, native);
  expect(curve.map(({ beta }) => Math.round(10 * beta))).toEqual([3, 5, 8, 10]);
  for (const { beta, energy } of curve) {
    const K = Math.round(10 * beta);
    expectNear(energy, (xyTrotterLnZ(beta - 1e-4, K) - xyTrotterLnZ(beta + 1e-4, K)) / 2e-4, 1e-7);
  }
});

describe("free fermions", () => {
  const [beta, tau] = [0.6, 0.05];
  const lnZ = (ε) => overZone((k) => Math.log1p(Math.exp(-beta * ε(k))));
  const occupation = (ε) => 1 / (1 + Math.exp(beta * ε));
  const plain = (k) => 0.5 - 2 * Math.cos(k);
  const longer = (k) => 0.5 - Math.cos(k) + 0.6 * Math.sin(2 * k);
  const paired = (k) => Math.hypot(plain(k), Math.sin(k));
  const cases = [
    ["with a potential", hop(0, 1).plus(density(0).over(2)).plus(3), Mode, lnZ(plain) - 3 * beta],
    [
      "with longer, complex hops",
      total([hop(0, 1, -0.5), hop(0, 2, { re: 0, im: -0.3 }), density(0).over(2)]),
      Mode,
      lnZ(longer),
    ],
    [
      "with pairing",
      total([hop(0, 1), pair(0, 1, 0.5), density(0).over(2)]),
      ByParity,
      lnZ(paired) + (beta * overZone((k) => paired(k) - plain(k))) / 2,
    ],
  ];

  test.each(cases)("%s have their ln Z in both orders", (_, H, P, exact) => {
    const chain = chainOf(H, [P]);
    expectNear(ltrg({ chain, beta, tau, chi: 16 }, native).lnZ, exact, 1e-4);
    const coarse = { chain, beta, tau: 0.3, chi: 24 };
    const columns = ltrgByColumns(coarse, native);
    expect(columns.converged).toBe(true);
    expectNear(columns.lnZ, ltrg(coarse, native).lnZ, 1e-6);
  });

  test("have their density, energy, heat and a hop beyond the range of the Hamiltonian", () => {
    const chain = chainOf(hop(0, 1).plus(density(0).over(2)), [Mode]);
    const found = ltrg({ chain, beta, tau: 0.025, chi: 20, observables: [density(0), hop(0, 2, 1)] }, native);
    const mean = (f) => overZone((k) => f(k) * occupation(plain(k)));
    expectNear(
      found.means[0],
      mean(() => 1),
      1e-5,
    );
    expectNear(
      found.means[1],
      mean((k) => 2 * Math.cos(2 * k)),
      1e-5,
    );
    for (const energy of [found.energy, found.energyByDerivative]) expectNear(energy, mean(plain), 1e-4);
    expectNear(
      found.specificHeat,
      mean((k) => (beta * plain(k)) ** 2 * (1 - occupation(plain(k)))),
      1e-4,
    );
  });
});

test("electrons without hopping or without repulsion have their ln Z", () => {
  const P = electrons({ conserved: "U1xU1" }, native).result;
  const lnZ = (H) => ltrg({ chain: chainOf(H, [P]), beta: 0.3, tau: 0.05, chi: 20 }, native).lnZ;
  const n = (σ) => create(0, σ).times(annihilate(0, σ));
  expectNear(lnZ(n(0).times(n(1)).times(4)), Math.log(3 + Math.exp(-1.2)), 1e-12);
  const forth = total([0, 1].map((σ) => create(0, σ).times(annihilate(1, σ))));
  expectNear(lnZ(forth.plus(forth.conj())), 2 * xyTrotterLnZ(0.6, 6), 1e-5);
});

test("a classical chain of spins 1/2 and 1 has the eigenvalue of its transfer matrix", () => {
  const zz = (x) => spin("z", x).times(spin("z", x + 1));
  const settings = { chain: chainOf(zz(0).plus(zz(1)), [space(2), space(3)]), beta: 2, tau: 0.5, chi: 8 };
  const exact = Math.log(1 + 2 * Math.cosh(2) + 3) / 2;
  expectNear(ltrg(settings, native).lnZ, exact, 1e-12);
  expectNear(ltrgByColumns(settings, native).lnZ, exact, 1e-9);
});

test("columns give the XY network, and say when they have not converged", () => {
  const settings = { chain: xy, beta: 2, tau: 0.2, chi: 24 };
  expectNear(ltrgByColumns(settings, native).lnZ, xyTrotterLnZ(2, 10), 1e-7);
  expect(ltrgByColumns({ ...settings, maxIterations: 2 }, native).converged).toBe(false);
});
