// Huckle, Waldherr and Schulte-Herbrüggen, "Computations in quantum tensor networks". The exact energies are from sparse
// diagonalisation, and the minima of each format from ALS on whole vectors.
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { chain, space, square, tensor } from "wick";
import { blockDmrg } from "wick/block-mps";
import { cpAls, eigenvectorCp, greedyCp } from "wick/cp-als";
import { hamiltonian } from "wick/hamiltonian";
import { networkAls } from "wick/network-als";
import * as networks from "wick/networks";
import { productState } from "wick/peps";
import { pepsAls } from "wick/peps-als";
import { pepsOverlap, randomPeps } from "wick/peps-columns";
import { ringAls } from "wick/ring-als";
import { randomRing } from "wick/rings";
import { simpleUpdate } from "wick/simple-update";
import { transverseIsing } from "wick/spin-chains";
import { explainFile } from "../../compiler/cli/explain-file.js";
import { findPlan, labelProblem } from "../../compiler/plan/index.js";
import { main as example } from "../../generated/examples/ising-als.js";
import { descending, entriesOf, expectNumber } from "./references/als.js";
import { dot, upTo } from "./references/chain-vectors.js";

const spins = (count) => upTo(count).map(() => space(2));
const up = (count) => upTo(count).map(() => tensor([1, 0]));
const blocksOf = (sizes, shift = 0) => networks.consecutiveBlocks({ sizes, shift }).result;
const expectWithin = (found, wanted, tolerance) => expect(Math.abs(found - wanted)).toBeLessThan(tolerance);
const ofNetwork = (x) => entriesOf(networks.networkVector({ x }));

const [H, spaces] = [transverseIsing({ g: chain(10), field: 1 }).result, spins(10)];
const GROUND = 1 - 1 / Math.sin(Math.PI / 42);

test("a ring of 10 at D = 8", () => {
  const exact = -2 / Math.sin(Math.PI / 20);
  const periodic = transverseIsing({ g: chain(10, { periodic: true }), field: 1 }).result;
  const start = randomRing({ vectors: up(10), bond: space(8) }).result;
  const { energy, converged } = descending(ringAls, { H: periodic, start, tol: 1e-5 }, exact);
  expect(converged).toBe(true);
  expectWithin(energy, exact, 1e-3);
});

describe("blocked CP on 10 sites", () => {
  const simultaneous = (sizes, D) => {
    const start = eigenvectorCp({ H, spaces, blocks: blocksOf(sizes), D });
    return descending(cpAls, { H, start }, GROUND).energy;
  };
  const greedy = (sizes, D) =>
    descending(greedyCp, { H, spaces, blocks: blocksOf(sizes), D, seed: 2 }, GROUND).energies;

  test.each([
    [1, -11.902477483],
    [2, -12.057502462],
  ])("one product of blocks of %i", (t, wanted) => {
    const sizes = upTo(10 / t).map(() => t);
    expectWithin(simultaneous(sizes, 1), wanted, 1e-6);
    expectWithin(greedy(sizes, 1)[0], wanted, 1e-6);
  });

  test.each([
    [1, -12.227633887],
    [2, -12.378948043],
    [3, -12.380943657],
    [4, -12.381487108],
  ])("two blocks at D = %i, all terms together, and as a block MPS", (D, wanted) => {
    expectWithin(simultaneous([5, 5], D), wanted, 1e-6);
    expectWithin(descending(blockDmrg, { H, vectors: up(10), sizes: [5, 5], D }, GROUND).energy, wanted, 1e-6);
  });

  test("two blocks, one term after the other", () => {
    const energies = greedy([5, 5], 4);
    for (const [l, wanted] of [-12.227633887, -12.3674832, -12.3780941, -12.3791484].entries())
      expectWithin(energies[l], wanted, 1e-6);
  });
});

describe("mixed blockings", () => {
  const product = (count, blocks, seed) => networks.randomProduct({ spaces: spins(count), blocks, seed }).result;
  const train = (sizes, seed) => networks.randomBlockMps({ spaces, blocks: blocksOf(sizes), D: 3, seed }).result;

  test.each([
    [[5, 5], [3, 7], -12.356857997],
    [[4, 6], [6, 4], -12.356824794],
  ])("%j and %j", (first, second, wanted) => {
    const start = [product(10, blocksOf(first), 1), product(10, blocksOf(second), 2)];
    expectWithin(descending(networkAls, { H, start }, GROUND).energy, wanted, 1e-6);
  });

  test.each([
    ["open", () => [product(10, blocksOf([3, 4, 3]), 1), product(10, blocksOf([2, 2, 4, 2]), 2)]],
    ["wrapped", () => [product(10, blocksOf([3, 4, 3]), 1), product(10, blocksOf([4, 2, 4], 2), 2)]],
    ["block MPS", () => [train([3, 4, 3], 1), train([2, 2, 4, 2], 2)]],
  ])("an overlap is the dot product: %s", (_, make) => {
    const [y, x] = make();
    expectNumber(networks.networkOverlap({ y, x }).result, dot(ofNetwork(y), ofNetwork(x)));
  });

  test("so it is for each two of the four pairings of a torus", () => {
    const pairings = networks.torusPairings({ width: 4, height: 4 }).result;
    expect(pairings.map((blocks) => blocks.find((block) => block.includes(0)))).toEqual([
      [0, 1],
      [3, 0],
      [0, 4],
      [12, 0],
    ]);
    const [bras, kets] = [1, 5].map((seed) =>
      pairings
        .map((blocks, k) => product(16, blocks, seed + k))
        .map((network) => ({ network, vector: ofNetwork(network) })),
    );
    for (const y of bras)
      for (const x of kets)
        expectNumber(networks.networkOverlap({ y: y.network, x: x.network }).result, dot(y.vector, x.vector));
  });
});

describe("PEPS", () => {
  const peps = (g, seed) => randomPeps({ g, vectors: up(g.sites.length), bond: space(2), seed });

  test("untruncated columns give the overlap on 4 × 4", () => {
    const [φ, ψ] = [peps(square(4, 4), 1), peps(square(4, 4), 2)];
    const [y, x] = [φ, ψ].map((state) => ofNetwork(networks.pepsNetwork({ state }).result));
    expectNumber(pepsOverlap({ φ, ψ, chi: 16 }).value, dot(y, x), 1e-10);
  });

  const refined = (g, chi) => {
    const own = transverseIsing({ g, field: 3 }).result;
    const state = productState({ g, vectors: up(g.sites.length) });
    const bonds = hamiltonian({ g, P: space(2), H: own });
    return { H: own, chi, start: simpleUpdate({ state, H: bonds, D: 2, finalTau: 0.05, sweeps: 10 }).state };
  };

  test("ALS on 3 × 3 at a field of 3", () => {
    const exact = -28.074198890889;
    const { energy, converged } = descending(pepsAls, refined(square(3, 3), 64), exact);
    expect(converged).toBe(true);
    expectWithin(energy / exact, 1, 1e-3);
  });

  test("ALS on 4 × 4, with truncated boundaries", () => {
    const { energy, converged, truncation } = pepsAls(refined(square(4, 4), 16));
    expect([converged, truncation > 1e-12]).toEqual([true, true]);
    expectWithin(energy / -50.186623882778, 1, 1e-4);
  });
});

test("the planner finds the quoted costs", async () => {
  const file = fileURLToPath(new URL("als-costs.wick", import.meta.url));
  const { products } = (await explainFile(file, { type: "f64" })).report;
  const known = products.filter(({ totals }) => totals);
  const [open, ring, block, overlap, term, mixed, wrapped, ...tori] = known.map(({ totals }) => totals.multiplyAdds);
  const dearestStep = ({ steps }) => Math.max(...steps.map(({ multiplyAdds }) => multiplyAdds));
  const [p, D, q, t, r] = [10, 8, 3, 5, 4];
  expect(known.slice(0, 7).map(({ tensors }) => tensors)).toEqual([2 * p, 2 * p, 6, 2 * q, 2 * q + 2, 10, 9]);
  expect(open).toBeLessThan(4 * D ** 3 * p);
  expect(ring).toBeLessThan(4 * D ** 5 * p);
  expect(block).toBeLessThan(2 * D ** 3 * (8 + 16 + 8));
  // For the CP format the paper counts additions too.
  expect(overlap).toBeLessThanOrEqual(D ** 2 * q * (2 ** t + 1));
  expect(term).toBeLessThan(D ** 2 * q * (3 * 2 ** t + 1));
  expect(mixed).toBeLessThanOrEqual(2 ** r * 10);
  expect(wrapped).toBeLessThanOrEqual(2 ** (1.5 * r) * 9);
  expect(dearestStep(known[6])).toBeLessThanOrEqual(2 ** (1.5 * r));
  expect(tori.length).toBe(11);
  for (const [k, own] of known.slice(7).entries())
    expect(dearestStep(own)).toBeLessThanOrEqual(k < 10 ? 2 ** 3 : 2 ** 12);

  const growths = products.flatMap(({ symbolic, file }) => (symbolic ? [{ file, ...symbolic.growth.time }] : []));
  expect(growths.slice(0, 2).map(({ X }) => X)).toEqual([4, 6]);
  // chi is X² on an open lattice, and X⁴ on a torus.
  const columns = growths.filter(({ file, chi }) => file === "peps-columns.wick" && chi);
  expect(columns.map(({ X, chi }, k) => X + chi * (k < 2 ? 2 : 4))).toEqual([10, 10, 20, 20]);
});

test("with the fewest operations, no step of an open mixed overlap exceeds the largest block", () => {
  const inputs = [...blocksOf([8, 8, 8, 8]), ...blocksOf([2, 8, 4, 8, 8, 2])].map((block) => block.map(String));
  const { steps } = findPlan(labelProblem({ inputs, output: [] }, () => 2).problem, { objective: "operations" });
  expect(steps.length).toBe(9);
  const open = [...inputs];
  for (const [a, b] of steps) {
    const labels = [...new Set([...open[a], ...open[b]])];
    expect(labels.length).toBeLessThanOrEqual(8);
    open.push(labels.filter((label) => open[a].includes(label) !== open[b].includes(label)));
  }
});

test("in the example each richer format lies lower, and none below the exact energy", () => {
  const { exact, product, greedyCp, simultaneousCp, blockMps, ring, mixedBlocks } = example({ t: 2, D: 2 });
  expect(exact).toBeCloseTo(-2 / Math.sin(Math.PI / 8), 12);
  const energies = [product, greedyCp, simultaneousCp].map(({ energy }) => energy);
  expect([...energies, exact]).toEqual([...energies, exact].toSorted((a, b) => b - a));
  expectWithin(blockMps.energy, simultaneousCp.energy, 1e-6);
  for (const { energy } of [ring, mixedBlocks])
    expect([energy > exact - 1e-9, energy < product.energy]).toEqual([true, true]);
});
