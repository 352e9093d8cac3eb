/** Programs that are easy to compile to a wrong number. */
import { expect, test, vi } from "vitest";
import { host } from "../../runtime/host.js";
import { compiled, errors, expectClose, load, run, thrown } from "./harness.js";
import { randomProgram } from "./random-programs.js";

const program = (body, head = "") => `${head}\nexport fn main(n: Int = 3) {\n${body}\n}`;
const result = async (body, head) => (await run(program(body, head))).result;

test("no two seeds or lists of labels share a stream", async () => {
  const draws = await result(`return [
    ..[uniform(stream(a)) for a in 0..n],
    ..[uniform(stream(a, b)) for a in 0..n for b in 0..n],
    ..[uniform(stream(a, b, c)) for a in 0..n for b in 0..n for c in 0..n]]`);
  expect(new Set(draws).size).toBe(3 + 9 + 27);
});

const HEAD = `let D = 2; let x = tensor([1, 2])
  fn second(pair) { return fn () => pair[1] }
  fn drawn(r: Random) { let u = uniform(r); return { f: fn () => u } }
  fn short(k: Int) { if k > 3 { fail("too long") }; return chain(4) }
  fn paths(path: List(Int), k: Int) -> Int { if k == 0 { return len(path) }; return sum(j in 0..2) paths([..path, j], k - 1) }
  fn model(param d: Int) { if d < 2 { fail("d must be 2 or more") }; return { T: x } }
  fn endless(k: Int) -> Int { return endless(k + 1) + 1 }`.replaceAll("\n", ";");

test.each([
  ["var a = 1; let fs = [fn () => y for y in [a]]; a = n; return fs[0]()", 1],
  ["var A = x; let fs = [fn () => 2 * B for B in [A + A]]; A = n * A; return fs[0]()[=1]", 8],
  ["var a = 1; let f = second((fn (y) => y, a)); a = n; return f()", 1],
  ["let r = stream(1); return drawn(r).f() == uniform(stream(1))", true],
  ["let D = n; let f = fn (y, z = D) => y + z; return f(1)", 4],
  ["return [{ a: 1, b: 2 }] == [{ b: 2, a: 1 }]", true],
  ["return (sum(k in 0..5 if k != n) k * x)[=1]", 14],
  ["return prod(k in 0..n) inner(x, x)", 125],
  ["let W[s: 2] = x[=s] * x[i] * x[i]; return W[=1]", 10],
  ["let W[s: 2] = sum(y in parallel for k in 0..n { return s }) y; return W[=1]", 3],
  ["return [sum(z in parallel for k in 0..n { return y }) z for y in [inner(x, x)]]", [15]],
  ['let unused = { a: if n > 0 { 1 } else { fail("no") }, b: 2 }; return 1', 1],
  ["return len(short(n).sites)", 4],
  ["return paths([], n)", 24],
])("%s", async (body, wanted) => {
  expect(await result(body, HEAD)).toEqual(wanted);
});

test.each([
  ["return len(short(n + 1).sites)", "failed", 1],
  ["return sqrt(n) < (n - 3) / (n - 3)", "not-finite", 3],
  ["var s = 0; for k in 0..ceil(1 / (n - 3)) { s += 1 }; return s", "not-finite", 3],
  ["var s = 0; for k in 0..floor(asin(n)) { s += 1 }; return s", "not-finite", 3],
  ["return endless(n)", "recursion", undefined],
])("%s fails when it is run", async (body, code, line) => {
  const error = thrown((await load(program(body, HEAD))).main);
  expect([error.code, error.at?.line]).toEqual([code, line]);
});

test.each([
  ["let W[s: 2] = x[s] * x[s]", "captured-index", "s"],
  ["var xs = []; for k in 0..n { xs = [xs] }", "too-deep", "[xs]"],
  ["let f = fn (D, keep = 2 * D) => keep; let y = f(n)", "not-constant", "D"],
])("%s is refused", (body, code, marked) => {
  expect(errors(program(`${body}; return 0`, HEAD))).toEqual([[code, 3, marked]]);
});

test("a default does not take a constant of the file for the parameter of its name", () => {
  expect(errors("param chi = 8\nfn f(chi: Int, keep: Int = 2 * chi) { return keep }")).toEqual([
    ["not-constant", 2, "chi"],
  ]);
});

test("a function that a built-in calls still acts when the result is dropped", async () => {
  const printed = vi.spyOn(host(), "print").mockImplementation(() => {});
  await result("let f = fn (z: Scalar) { print(z); return z }; let _ = map(x, f); return 0", HEAD);
  expect(printed.mock.calls.flat()).toEqual(["1", "2"]);
  printed.mockRestore();
});

test.each(["model(1).T", "norm(model(1))"])(
  "the error for %s quotes the failure that it always ends in",
  async (value) => {
    await expect(compiled(program(`return ${value}`, HEAD))).rejects.toThrow(/ends in fail\("d must be 2 or more"\)/);
  },
);

test("conj(A) is fixed or split before it is conjugated, and a fused leg carries the metric", async () => {
  const [found, wanted] = await result(
    `let A = random([V, ~V, V], seed: 1)
    let M[[i, j], k] = A[i, j, k]
    let back[i, j, k] = conj(M)[[i: V, j: ~V], k]
    let part[i, k] = A[i, =1, k]
    let fixed[i, k] = conj(A)[i, =1, k]
    return ([back, fixed, conj(M)[x, k] * M[x, k]], [conj(A), conj(part), norm(A)^2])`,
    "symmetry F = Z2(p) swap p; space V = F { 0: 1, 1: 1 }",
  );
  expectClose(found, wanted);
});

test("random programs agree with a direct evaluator", async () => {
  for (let seed = 0; seed < 30; seed++) {
    const { source, wanted } = randomProgram(seed);
    // Adding zero clears the sign of a zero.
    expect(
      (await run(source)).result.map((x) => x + 0),
      source,
    ).toEqual(wanted.map((x) => x + 0));
  }
});
