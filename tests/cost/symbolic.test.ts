import { expect, test, vi } from "vitest";
import { einsum } from "../../compiler/einsum/einsum.js";
import { compileNetwork, dynamicContraction } from "../../compiler/network/dynamic.js";
import { problemOf, quickestOrder } from "../../compiler/network/order.js";
import { findCandidates } from "../../compiler/plan/cost/candidates.js";
import { costPolynomial, formatPolynomial } from "../../compiler/plan/cost/polynomial.js";
import { findSparsePlan } from "../../compiler/plan/cost/sparse-search.js";
import { findPlan, measurePlan } from "../../compiler/plan/index.js";
import { bra, ket, random, space, symmetry, usage } from "../../runtime/index.js";
import { Random } from "../../runtime/random.js";
import { expectClose, load } from "../language/harness.js";
import { everyPlan } from "./reference.js";

vi.mock("../../compiler/plan/search.js", { spy: true });
vi.mock("../../compiler/plan/cost/sparse-search.js", { spy: true });

/** Each group holds the letters that one symbol sizes. Any other letter has size 3. */
function symbolic(equation, groups) {
  const [inputs, output] = equation.split("->");
  const letters = [...new Set(inputs.replaceAll(",", ""))];
  const labels = (term) => [...term].map((letter) => letters.indexOf(letter));
  const symbols = letters.map((letter) => groups.findIndex((group) => group.includes(letter)));
  const sizes = symbols.map((symbol) => (symbol < 0 ? 3 : { symbol }));
  return { inputs: inputs.split(",").map(labels), output: labels(output), sizes, symbols: groups.length };
}

test.each([
  ["ab,bc,cd,de->ae", [..."abcde"]],
  ["almb,aupc,bdqe,ludw,mpqv->cwve", ["abce", "lmupdq", "wv"]],
  ["ab,almc,bupe,sludr,smpqv->cdqerv", ["abce", "lmupdqrv", "s"]],
  ["ab,bic,cd,dje,ea,ijk->k", ["abcde", "ij"]],
  ["ah,bh,abc,c,dh->dh", [..."abch"]],
  ["a,b,c,abcd->d", ["ab", "c", "d"]],
])("for any sizes of %s, the chosen candidate is the quickest of all trees", (equation, groups) => {
  const problem = symbolic(equation, groups);
  const [candidates, all] = [findCandidates(problem), everyPlan(problem.inputs.length)];
  expect(candidates.length).toBeLessThan(all.length);
  const stream = new Random(1);
  const chosen = new Set();
  for (let trial = 0; trial < 40; trial++) {
    const point = groups.map(() => Math.round(2 ** (9 * stream.uniform() ** 2)));
    const sizes = problem.sizes.map((size) => point[size.symbol] ?? size);
    const inputs = problem.inputs.map((labels) => ({ labels, flows: labels.map(() => 0) }));
    const plan =
      candidates[quickestOrder({ inputs, output: problem.output, spaces: sizes.map((n) => space(n)) }, candidates)];
    const measure = (order) => measurePlan({ ...problem, sizes }, order);
    expect(measure(plan).log10Seconds).toBeCloseTo(Math.min(...all.map((order) => measure(order).log10Seconds)), 9);
    const terms = costPolynomial(problem, plan).map(({ coefficient, powers }) =>
      powers.reduce((product, power, symbol) => product * point[symbol] ** power, coefficient),
    );
    expect(Math.log10(terms.reduce((sum, term) => sum + term))).toBeCloseTo(measure(plan).log10Cost, 9);
    chosen.add(plan);
  }
  expect(chosen.size).toBeGreaterThan(1);
});

test("a polynomial is written in the given names, highest degree first", () => {
  const problem = symbolic("ab,almc,bupe,sludr,smpqv->cdqerv", ["abce", "lmupdqrv", "s"]);
  const cost = costPolynomial(problem, {
    steps: [
      [0, 1],
      [5, 2],
      [6, 3],
      [7, 4],
    ],
  });
  expect(formatPolynomial(cost, ["χ", "D", "d"])).toBe("2χ²D⁶d + χ³D⁴ + χ³D²");
  expect(formatPolynomial(cost.slice(0, 1), ["chi", "D", "d"])).toBe("2·chi²·D⁶·d");
});

function peakOf(call) {
  usage.reset();
  call();
  return usage.peakBytes;
}

test("a built module flips its order with the sizes, with no search", async () => {
  const { main } = await load(
    "export fn main<X, Y>(A: [X, Y], B: [Y, X], C: [X, Y]) { let M[i, l] = A[i, j] * B[j, k] * C[k, l]\n return { M } }",
  );
  for (const [X, Y] of [
    [2, 1000],
    [1000, 2],
  ]) {
    const [A, B, C] = [
      [X, Y],
      [Y, X],
      [X, Y],
    ].map((shape, seed) =>
      random(
        shape.map((n) => space(n)),
        { seed },
      ),
    );
    const expected = einsum("ij,jk,kl->il", A, B, C);
    vi.clearAllMocks();
    // The wrong order would make a matrix of 1000 by 1000.
    expect(peakOf(() => expectClose(main({ A, B, C }).M, expected))).toBeLessThan(4e6);
    expect(findPlan).not.toHaveBeenCalled();
  }
});

test("the choice goes by the allowed blocks, not by the sizes of the legs", async () => {
  const { main } = await load(
    "export fn main<X, Y>(A: [X, ~X], B: [X, ~X], C: [X, ~Y]) { let M[i, l] = A[i, j] * B[j, k] * C[k, l]\n return { M } }",
  );
  const U1 = symmetry("U1(n) swap n");
  const X = space(U1, [[0, 20], ...Array.from({ length: 1000 }, (_, k) => [k + 1, 1])]);
  const Y = space(U1, [[0, 1000]]);
  const [A, B, C] = [X, X, Y].map((right, seed) => random([ket(X), bra(right)], { seed }));
  const network = {
    factors: ["ij", "jk", "kl"].map((indices) => ({ name: "T", indices: [...indices] })),
    output: ["i", "l"],
  };
  const legs = [A.legs, B.legs, C.legs];
  const peakIn = (plan) => peakOf(() => compileNetwork(network, legs, plan)(A, B, C));
  const [sparse, dense] = [
    {
      steps: [
        [0, 1],
        [3, 2],
      ],
    },
    findPlan(problemOf(network, legs), { objective: "time" }),
  ].map(peakIn);
  expect(peakOf(() => main({ A, B, C }))).toBe(sparse);
  // So the peak tells the two orders apart.
  expect(sparse).not.toBe(dense);
  expect(findSparsePlan).not.toHaveBeenCalled();
});

test("a slow order from build time gives way to a search", () => {
  const factors = ["ij", "jk", "kl"].map((word) => ({ name: word, indices: [...word] }));
  const run = dynamicContraction({ factors, output: ["i", "l"] }, undefined, [
    [
      [0, 1],
      [3, 2],
    ],
  ]);
  const [long, short] = [space(20000), space(8)];
  const [A, B, C] = [
    [long, short],
    [short, long],
    [long, short],
  ].map((legs, seed) => random(legs, { seed }));
  const expected = einsum("ij,jk,kl,im->lm", A, B, C, A);
  expect(peakOf(() => expectClose(einsum("il,im->lm", run(A, B, C), A), expected))).toBeLessThan(2e7);
});

test("a product with too many orders is searched at run time", async () => {
  const letters = "abcdefghijkl";
  const factors = [...letters.slice(1)].map((letter, k) => `M[${letters[k]}, ${letter}]`);
  const { main } = await load(`export fn main(M: [_, _]) { let P[a, l] = ${factors.join(" * ")}\n return { P } }`);
  const M = random([space(3), space(3)], { seed: 1 });
  const expected = factors.slice(1).reduce((power) => einsum("ij,jk->ik", power, M), M);
  vi.clearAllMocks();
  expectClose(main({ M }).P, expected, 1e-10);
  expect(findPlan).toHaveBeenCalledOnce();
});
