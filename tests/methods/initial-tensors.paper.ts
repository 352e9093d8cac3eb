/** The constructions of Nakayama and Schneider are exact: each gives the sum over all states of a periodic lattice. */
import { describe, expect, test } from "vitest";
import { tensor } from "wick";
import { chainLnZ } from "wick/initial-tensors";
import { isingChain, isingDelta, isingSymmetric, j1j2, j1j3 } from "wick/spin-models";
import { asymmetry } from "wick/symmetric-gauge";
import { slab, z2Gauge } from "wick/z2-gauge";
import { CRITICAL_BETA, kaufman } from "./references/ising.js";
import { isingLnZ, network, nextNearestLnZ, pairs, z2Sums } from "./references/spin-sums.js";

/** Holds a value to an independent calculation, and to the recorded figure. */
function expectExact(found, ...references) {
  for (const wanted of references) expect(Math.abs(found / wanted - 1)).toBeLessThan(1e-10);
}

test("the next-nearest chain of Eq. 2", () => {
  const chain = isingChain({ beta: 1, couplings: [-1, 0.4] });
  expect(chain.T.shape).toEqual([4, 4]);
  expectExact(chainLnZ(chain).lnZ, nextNearestLnZ(1, -1, 0.4), 1.00114613636026);
});

describe("the critical Ising model", () => {
  const beta = CRITICAL_BETA;
  const printed = [
    [2.48037458878, 0.167834510235, 0.167834510235, 0.334224186621],
    [0.166746023749, 0.334196191574, 0.334196191574, 0.74909102424],
    [0.166746023749, 0.334196191574, 0.334196191574, 0.74909102424],
    [0.334168680654, 0.749047098416, 0.749047098416, 1.67966015282],
  ];
  const equationC3 = tensor(Float64Array.from(printed.flat()), { shape: [2, 2, 2, 2] });

  test.each([
    ["K^delta", () => isingDelta({ beta }).T],
    ["K^sym", () => isingSymmetric({ beta }).T],
    ["Eq. C3", () => equationC3],
  ])("%s on 2×2 and 4×4", (_, make) => {
    const T = make();
    expectExact(network(T, [2, 2]), 80);
    const summed = isingLnZ(pairs(beta, [1, 0], [0, 1]), [4, 4]);
    expectExact(Math.log(network(T, [4, 4])) / 16, summed / 16, kaufman(beta, 4), 0.97011971617221);
  });

  test.each([1, 2, 3, 4, 5])(
    "the search from seed %i is more symmetric than Eq. C3, whose cost is under 0.1",
    (seed) => {
      const paper = asymmetry({ T: equationC3 }).result;
      expect(paper).toBeLessThan(0.1);
      expect(asymmetry({ T: isingDelta({ beta }).T }).result).toBeGreaterThan(2);
      const { T, converged } = isingSymmetric({ beta, seed });
      expect(converged).toBe(true);
      expect(asymmetry({ T }).result).toBeLessThan(paper);
    },
  );
});

test.each([
  ["J1-J2", () => j1j2({ J1: 0.4, J2: -0.15 }), pairs(-0.15, [1, 1], [1, -1]), 13.1355872887088],
  ["J1-J3", () => j1j3({ J1: 0.4, J3: -0.15 }), pairs(-0.15, [2, 0], [0, 2]), 13.3173007234071],
])("%s on 4×4", (_, make, further, recorded) => {
  const summed = isingLnZ([...pairs(0.4, [1, 0], [0, 1]), ...further], [4, 4]);
  expectExact(Math.log(network(make().T, [4, 4])), summed, recorded);
});

describe.each(["delta", "exp"])("the Z2 gauge theory on 2×2×2 as T^%s", (form) => {
  const beta = 0.6561;
  const exact = z2Sums(beta, [2, 2, 2]);

  test.each([
    ["eight sites", (model) => model, [2, 2, 2], 1],
    ["a slab", slab, [2, 2], 2],
  ])("from %s", (_, merge, extents, layers) => {
    const at = (coupling) => merge(z2Gauge({ beta: coupling, form }));
    const slope = (coupling) => {
      const { T, dT } = at(coupling);
      return network(T, extents, { 0: dT }) / network(T, extents) / layers;
    };
    expectExact(Math.log(network(at(beta).T, extents)) / 8, exact.lnZ, 0.79339739042428);
    expectExact(slope(beta), exact.slope, 2.66544405324);

    // At fourth order no step keeps both rounding and truncation well under the tolerance, so this is of eighth.
    const step = 0.002;
    const across = (k) => slope(beta + k * step) - slope(beta - k * step);
    const curvature = (672 * across(1) - 168 * across(2) + 32 * across(3) - 3 * across(4)) / (840 * step);
    expectExact(beta ** 2 * curvature, exact.specificHeat, 1.22462816918);
  });
});
