import { expect, test } from "vitest";
import { grid } from "../../benchmarks/suites/ising-lattice.js";
import { compressNetwork } from "../../compiler/compress/index.js";
import { BondGraph } from "../../compiler/plan/compressed/bond-graph.js";
import { norm, Random, random, space, symmetry } from "../../runtime/index.js";
import { randomNetwork, shuffled } from "../support/random-networks.js";
import { evaluate, expectEntries } from "../support/reference.js";
import { networkOf, paddedNetwork, relativeError } from "./networks.js";

/** Merges in a random order, and before each merge truncates every bond of both tensors. */
const everyBond = (stream) => (problem) => {
  const graph = BondGraph.of(problem);
  const steps = [];
  const neighboursOf = (a) => Array.from({ length: graph.degrees[a] }, (_, end) => graph.neighbour(a, end));
  for (let living = graph.living(); living.length > 1; living = graph.living()) {
    const [a, other] = shuffled(stream, living);
    const growth = (b) => graph.mergedSize(a, b);
    const [b = other] = shuffled(stream, neighboursOf(a)).sort((x, y) => growth(x) - growth(y));
    for (const end of [a, b]) steps.push(...neighboursOf(end).map((next) => ({ kind: "truncate", a: end, b: next })));
    steps.push({ kind: "merge", a, b });
    graph.merge(a, b);
  }
  return { steps, peak: 1, cost: 1 };
};

test("truncations that keep all leave the value that the slow evaluator finds", () => {
  for (let seed = 0; seed < 200; seed++) {
    const stream = new Random(seed);
    const limits = { factors: 7, indices: 10, sectorSize: 2, volume: 20000 };
    const { network, tensors } = randomNetwork(stream, limits, seed % 2 ? "c128" : "f64");
    const indices = network.factors.flatMap((factor) => factor.indices);
    const sums = indices.filter((i) => indices.indexOf(i) === indices.lastIndexOf(i) && !network.output.includes(i));
    const product = { ...network, planar: false, sums, swaps: network.swaps.map(([index]) => [index, index]) };
    const { value, error } = compressNetwork(product, tensors, { keep: 10000, gauge: seed % 3 }, everyBond(stream));
    expectEntries(value, evaluate(product, tensors));
    expect(error).toBeLessThan(1e-20);
  }
});

test("every kind of factor on a grid gives the exact value when only empty states are cut", () => {
  let nonzero = 0;
  for (let seed = 0; seed < 40; seed++) {
    const stream = new Random(seed);
    const network = paddedNetwork(stream, grid(3, 3), seed % 2 ? "c128" : "f64");
    const { value } = compressNetwork(
      network.product,
      network.tensors,
      { keep: 512, gauge: seed % 3 },
      everyBond(stream),
    );
    nonzero += Number(!norm(value).isZero);
    expect(relativeError(value, network), `seed ${seed}`).toBeLessThan(1e-10);
  }
  expect(nonzero).toBe(40);
});

test.each(["f64", "c128"])("large odd tensors in %s keep their signs through Gram tensors", (type) => {
  const group = symmetry("Z2(p) swap p");
  const [wide, narrow] = [5, 2].map((size) =>
    space(
      group,
      [0, 1].map((charge) => [charge, size]),
    ),
  );
  const graph = grid(2, 2);
  const factors = [0, 1, 2, 3].map((site) => {
    const edges = graph.edges.flatMap((edge, at) =>
      edge.includes(site) ? [{ at, flow: edge[0] === site ? 1 : -1 }] : [],
    );
    const legs = [...edges.map(({ flow }) => wide.leg(flow)), narrow.leg(site % 2 ? 1 : -1)];
    return {
      tensor: random(legs, { seed: site, type, charge: 1 }),
      indices: [...edges.map(({ at }) => `b${at}`), `s${site}`],
    };
  });
  const tall = random([space(300), wide.leg(1), wide.leg(-1)], { seed: 9, type, charge: 1 });
  factors[0].indices[0] = "c";
  const network = networkOf([...factors, { tensor: tall, indices: ["open", "b0", "c"] }], {
    output: ["s3", "open", "s0", "s1", "s2"],
  });
  for (let seed = 0; seed < 4; seed++) {
    // A cutoff far below the smallest singular value lets the rough roots stand.
    const options = { keep: 1000, cutoff: 1e-6 };
    const { value } = compressNetwork(network.product, network.tensors, options, everyBond(new Random(seed)));
    expect(relativeError(value, network)).toBeLessThan(1e-10);
  }
});
