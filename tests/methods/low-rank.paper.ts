// Chen and Barthel, "Tensor network states with low-rank tensors". The energies are from exact diagonalisation.
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { configure, space, symmetry, tensor, usage } from "wick";
import { parameterCount, randomLowRank } from "wick/low-rank";
import { pepsExpectation, pepsNorm } from "wick/low-rank-peps";
import { lowRankEnergy, lowRankGradient, optimiseLowRank, squaredNorm } from "wick/low-rank-trees";
import { basisKet } from "wick/mps";
import { xxz } from "wick/spin-chains";
import { treeDmrg } from "wick/tree-dmrg";
import { productTree, randomTree } from "wick/tree-states";
import { cayleyTree } from "wick/trees";
import { explainFile } from "../../compiler/cli/explain-file.js";
import { along, cosinePeps, factorsLike, slopeOf } from "./references/low-rank.js";

configure({ threads: 1 });

function model(z, depth, delta) {
  const g = cayleyTree({ z, depth }).result;
  return { g, H: xxz({ g, delta }).result };
}

describe("trees of full rank", () => {
  const denseStart = (g, m) => randomTree({ g, vectors: g.sites.map(() => tensor([1, 0])), m });

  function expectEnergy(found, exact) {
    expect(found.converged).toBe(true);
    expect(Math.abs(found.energy - exact)).toBeLessThan(1e-8);
  }

  test.each([
    [3, 0, 6, -2.7920213833],
    [3, 0.5, 6, -3.1824806704],
    [3, 1, 6, -3.6349478637],
    [3, 1.5, 6, -4.4389213769],
    [4, 0.5, 8, -5.2351263463],
  ])("z = %i, depth 2, Δ = %f, m = %i, with no symmetry", (z, delta, chi, exact) => {
    const { g, H } = model(z, 2, delta);
    expectEnergy(treeDmrg({ H, start: denseStart(g, chi), chi }), exact);
  });

  test("the gap of 10 sites at Δ = 0.5, by two-site updates", () => {
    const { g, H } = model(3, 2, 0.5);
    const options = { H, start: denseStart(g, 6), chi: 6, sites: 2 };
    const lowest = treeDmrg(options);
    expectEnergy(treeDmrg({ ...options, below: [lowest.state] }), lowest.energy + 0.0389240842);
  });

  // Beyond Δ = 1 the magnetisation is that of the Néel state, whose sublattices differ by 8 sites.
  test.each([
    [0.5, "neutral", -7.2889797005],
    [1.5, "Néel", -10.2453751085],
  ])("22 sites at Δ = %f and m = 42, from a %s product", (delta, kind, exact) => {
    const { g, H } = model(3, 3, delta);
    const V = space(symmetry("U1(m)"), [
      [1, 1],
      [-1, 1],
    ]);
    const vectors = g.sites.map((v) => basisKet({ V, state: (kind === "Néel" ? g.path(0, v).length : v) % 2 }).result);
    expectEnergy(treeDmrg({ H, start: productTree({ g, vectors }), chi: 42 }), exact);
  });
});

describe("trees of low rank", () => {
  const EXACT = { "2 0.5": -3.1824806704, "2 1.5": -4.4389213769, "3 0.5": -7.2889797005 };

  // The bounds are for 1500 iterations. The energy never rises, so fewer are the harder test.
  function excess({ depth = 2, delta = 0.5, m = 6, r = 16, seed = 1, iterations = 150 }) {
    const { g, H } = model(3, depth, delta);
    const start = randomLowRank({ g, d: 2, m, r, seed });
    const { energy } = optimiseLowRank({ H, start, maxIterations: process.env.WICK_LONG ? 1500 : iterations });
    const δe = (energy - EXACT[`${depth} ${delta}`]) / g.sites.length;
    expect(δe).toBeGreaterThanOrEqual(0);
    return δe;
  }

  test("10 sites at m = 6: δe falls with the rank, to under 2e-4", () => {
    const [two, eight, sixteen] = [2, 8, 16].map((r) => excess({ r }));
    expect(two).toBeGreaterThan(eight);
    expect(eight).toBeGreaterThan(sixteen);
    expect(sixteen).toBeLessThan(2e-4);
  });

  test.each([{ seed: 2 }, { delta: 1.5, iterations: 60 }])("and so it does with %o", (changes) => {
    expect(excess(changes)).toBeLessThan(2e-4);
  });

  test("22 sites at m = 12 and r = 16", () => {
    expect(excess({ depth: 3, m: 12, iterations: 100 })).toBeLessThan(2e-3);
  });

  test("the gradient is that of central differences", () => {
    const { g, H } = model(3, 2, 0.5);
    const ψ = randomLowRank({ g, d: 2, m: 6, r: 16 });
    const direction = factorsLike(ψ, "f64", 1);
    const differences = slopeOf((own) => lowRankEnergy({ ψ: own, H }).result, ψ, direction, 1e-6);
    expect(Math.abs(along(lowRankGradient({ ψ, H }).gradient, direction) / differences - 1)).toBeLessThan(1e-6);
  });

  test("at z = 4, m = 60 and r = 160 a tensor has 38720 parameters, and a run never forms it", () => {
    const { g, H } = model(4, 2, 0.5);
    const ψ = randomLowRank({ g, d: 2, m: 60, r: 160 });
    expect(parameterCount({ A: ψ.sites[0] }).result).toBe(38720);
    usage.reset();
    expect(squaredNorm({ ψ }).result).toBeGreaterThan(0);
    const energy = lowRankEnergy({ ψ, H }).result;
    expect(usage.peakBytes).toBeLessThan(16 * 8 * 160 ** 2);
    // The derivative keeps the matrices of all five such tensors, which together stay below one of them in full.
    expect(lowRankGradient({ ψ, H }).energy).toBeCloseTo(energy, 12);
    expect(usage.peakBytes).toBeLessThan((8 * 25920000) / 3);
  });
});

describe.each([3, 4])("the planner's costs at z = %i", async (z) => {
  const [m, r, χ] = [60, 160, 3600];
  const { report } = await explainFile(fileURLToPath(new URL("references/tree-costs.wick", import.meta.url)), {
    type: "f64",
    set: new Map([["z", String(z)]]),
    size: new Map(Object.entries({ m, r, χ })),
    scaling: new Map([["chi", { symbol: "m", power: 2 }]]),
  });
  const productsIn = (file) => report.products.filter((own) => own.file === `${file}.wick`);

  test("Eq. 9 costs z (r²m + m²r), and holds nothing above r²", () => {
    const [{ totals }] = productsIn("low-rank-trees");
    expect(totals.multiplyAdds).toBeLessThan(1.02 * z * (r * r * m + m * m * r));
    expect(totals.largestBytes).toBe(8 * 25600);
  });

  test("Eq. 6: m^(z + 1) for one site, also with the perturbation, and m^(2z - 1) for two", () => {
    const powers = (file) => productsIn(file).map(({ symbolic }) => symbolic.growth.time.m);
    expect(powers("tree-operators")).toEqual([z + 1, z + 1]);
    expect(powers("tree-dmrg")).toEqual([2 * z - 1, z + 1]);
  });

  test("Eq. 17: a column of a PEPS costs χ³r², and regauging χ³m²", () => {
    const columns = productsIn("low-rank-boundaries").filter(({ tensors }) => tensors > 3);
    expect(columns.map(({ symbolic }) => symbolic.growth.time)).toEqual([
      { χ: 3, r: 2 },
      { χ: 3, r: 2 },
    ]);
    for (const { totals } of columns) expect(totals.multiplyAdds).toBeLessThan(2.1 * χ ** 3 * r * r);
    expect(report.factorisations.map(({ time }) => time)).toEqual([{ m: 8 }]);
  });
});

test("a low-rank PEPS on 3 by 4 sites, at chi = 4", () => {
  const ψ = cosinePeps();
  const size = pepsNorm({ ψ, chi: 4 });
  const energy = pepsExpectation({ ψ, O: xxz({ g: ψ.graph, delta: 1 }).result, chi: 4 });
  expect(Math.abs(size.value / 4.79391572115e-6 - 1)).toBeLessThan(1e-8);
  expect(Math.abs(energy.value / 1.97812436126 - 1)).toBeLessThan(1e-8);
  expect([size.converged, energy.converged]).toEqual([true, true]);
});
