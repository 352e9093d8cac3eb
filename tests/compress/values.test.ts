import { expect, test } from "vitest";
import { compressNetwork } from "../../compiler/compress/index.js";
import { BondGraph } from "../../compiler/plan/compressed/bond-graph.js";
import { norm, Random } from "../../runtime/index.js";
import { randomNetwork, shuffled } from "../support/random-networks.js";
import { evaluate, expectEntries } from "../support/reference.js";
import { grid, paddedNetwork, relativeError } from "./networks.js";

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
  for (let seed = 0; seed < 300; seed++) {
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
