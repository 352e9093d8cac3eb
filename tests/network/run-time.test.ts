import { expect, test } from "vitest";
import { contractNetwork } from "../../compiler/network/run-time.js";
import { orderSearches } from "../../compiler/network/shared-order.js";
import {
  bra,
  configure,
  diag,
  diamond,
  Random,
  random,
  Scalar,
  scale,
  space,
  symmetry,
  tensor,
} from "../../runtime/index.js";
import { randomNetwork, shuffled } from "../support/random-networks.js";
import { evaluate, expectEntries } from "../support/reference.js";

configure({ backend: "js" });

test("random networks that share the caches keep their own values", () => {
  const stream = new Random(5);
  for (let trial = 0; trial < 600; trial++) {
    const limits = { factors: 2 + (trial % 4), indices: 2 + (trial % 5), sectorSize: 2, volume: 2000 };
    const { network, tensors } = randomNetwork(stream, limits, "c128");
    const wanted = evaluate(network, tensors);
    const all = [...network.factors.flatMap(({ indices }) => indices), ...network.output];
    const sums = all.filter((index) => all.indexOf(index) === all.lastIndexOf(index));
    for (let call = 0; call < 2; call++) expectEntries(contractNetwork({ ...network, sums }, tensors), wanted);
  }
});

test.each([1, 1e-200])("weights of size %d beside three tensors keep the value", (unit) => {
  const V = space(symmetry("U1(n) swap n"), [
    [1, 2],
    [0, 1],
    [-1, 3],
  ]);
  const sites = [0, 1, 2].map((seed) => random([V, space(2), bra(V)], { seed, type: "c128" }));
  const entries = [1, 2, 3, 4, 5, 6];
  const weightOf = (factor) =>
    tensor(
      entries.map((entry) => entry * factor),
      { legs: [diag(V)] },
    );
  const chain = sites.map((_, k) => ({ name: "T", indices: [`b${k}`, `s${k}`, `b${k + 1}`] }));
  const factors = [...chain, ...["b0", "b1", "b1", "b2"].map((index) => ({ name: "w", indices: [index] }))];
  const network = { factors, output: ["s1", "b3", "s0", "s2", "b0"] };
  const found = contractNetwork(network, [...sites, ...Array(4).fill(weightOf(unit))]);
  expectEntries(scale(found, Scalar.of(unit).pow(-4)), evaluate(network, [...sites, ...Array(4).fill(weightOf(1))]));
});

test.each([-399, -500, 399, 500])("a tensor of the size 2^%i takes six extreme weights with all its digits", (bits) => {
  const V = space(symmetry("U1(n) swap n"), [[0, 2]]);
  const weightBits = 99 * Math.sign(bits);
  const vector = tensor([2 ** bits / 3, 2 ** bits / 7], { legs: [V] });
  const weight = tensor([2 ** weightBits, 2 ** weightBits], { legs: [diag(V)] });
  const factors = Array(7).fill({ name: "T", indices: ["i"] });
  const found = contractNetwork({ factors, output: ["i"] }, [vector, ...Array(6).fill(weight)]);
  const [first, second] = scale(found, Scalar.of(2).pow(-bits - 6 * weightBits)).toArray();
  expect(first).toBeCloseTo(1 / 3, 12);
  expect(second).toBeCloseTo(1 / 7, 12);
});

test("all neighbourhoods of a periodic lattice share one search, in any sequence of factors and legs", () => {
  const [g, stream, V] = [diamond(4, 4, 4, { periodic: true }), new Random(1), space(2)];
  const before = orderSearches.count;
  for (const { from, to } of g.edges.slice(0, 12)) {
    const region = shuffled(stream, g.within([from, to], 2));
    const inside = (bond) => region.includes(g.edges[bond].from) && region.includes(g.edges[bond].to);
    const factors = region.map((v) => ({
      name: "T",
      indices: shuffled(stream, g.bondsAt(v).filter(inside).map(String)),
    }));
    const tensors = factors.map(({ indices }, seed) =>
      random(
        indices.map(() => V),
        { seed },
      ),
    );
    expect(contractNetwork({ factors, output: [] }, tensors).legs).toEqual([]);
  }
  expect(orderSearches.count - before).toBe(1);
});
