import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, renderDiagnostics } from "../../compiler/compile.js";
import { checkSource } from "../../dsl/check/index.js";
import { errors, parity } from "./harness.js";

const head = `${parity}space W = F { 1: 1, 0: 3 }
fn f(A: [V, ~V], v: [V], u: [~W], w: diag V, M: [2, 3], x: [2], y: [3], n: Int, T: List([2], 2)) {\n`;

describe("one mistake gives one error, at its place", () => {
  test.each([
    ["let r = v[i] * v[i]", "same-direction", "i"],
    ["let r = conj(v)[i] * conj(v)[i]", "same-direction", "i"],
    ["let r = u[i] * v[i]", "space-mismatch", "i"],
    ["let r = x[i] * v[i]", "space-mismatch", "i"],
    ["let r = conj(u)[i] * u[i] * w[i]", "space-mismatch", "i"],
    ["let r = x[i] * y[i]", "size-mismatch", "i"],
    ["let r = M[i, i]", "size-mismatch", "i"],
    ["let r = x[i]", "lone-index", "i"],
    ["let r = v[i] * twist(i)", "lone-index", "i"],
    ["let r = x[left] * x[lfet]", "lone-index", "left"],
    ["let r = v[i] * sum(i)", "unpaired-index", "i"],
    ["let r = v[i] * w[i]", "unpaired-index", "i"],
    ["let r = w[i] * w[i]", "unpaired-index", "i"],
    ["let r = A[i, i] * v[i]", "graded-hyperedge", "i"],
    ["let r[i] = conj(v)[i] * v[i]", "graded-hyperedge", "i"],
    ["let r[i, i] = x[i]", "repeated-index", "i"],
    ["let r[i, j] = x[i]", "missing-index", "j"],
    ["let r[i] = 2", "missing-index", "i"],
    ["let r[i] = x[i] * sum(i)", "summed-open-index", "i"],
    ["let r = A[i, i] * twist(k)", "unknown-index", "k"],
    ["let r = A[i, i] * metric(i)", "bad-metric", "i"],
    ["let r[i] = conj(v)[i] * metric(i)", "bad-metric", "i"],
    ["let r = x[i] * x[i] * metric(i)", "bad-metric", "i"],
    ["let r = conj(w)[i] * A[i, i] * metric(i)", "bad-metric", "i"],
    ["let r = planar(conj(v)[i] * v[i] * metric(i))", "planar-metric", "i"],
    ["let r = planar(conj(v)[i]) * v[i]", "bad-planar", "planar(conj(v)[i])"],
    ["let r = planar(A[i, i]) * twist(i)", "bad-planar", "planar(A[i, i])"],
    ["let r = planar(planar(A[i, i]))", "bad-planar", "planar(A[i, i])"],
    ["let r[i] = planar(A[i, =3])", "bad-planar", "3"],
    ["let r[i] = M[i]", "wrong-rank", "M[i]"],
    ["let r[i] = x[i] + y[i]", "term-mismatch", "y[i]"],
    ["let r[i, j] = A[i, j] - A[j, i]", "term-mismatch", "A[j, i]"],
    ["let r = inner(v, u)", "term-mismatch", "u"],
    ["let r[i] = x[i] * M", "missing-indices", "M"],
    ["let r[i] = x[i] / x[i]", "captured-index", "i"],
    ["let r[i] = x[i] * exp(x[i] * x[i])", "captured-index", "i"],
    ["let r = x[i] * x[i] / (y[i] * y[i])", "captured-index", "i"],
    ["let r[i] = M[i, 0]", "bad-index", "0"],
    ["let r[i] = M[i, =3]", "out-of-bounds", "3"],
    ["let r = T[2]", "out-of-bounds", "2"],
    ["let r = T[0, 1]", "bad-subscript", "T[0, 1]"],
    ["let r = [x[b(k / 2)] * y[b(0)] for k in 0..n]", "type-mismatch", "k / 2"],
    ["let r = prod(k in 0..10^12) k", "too-large", ".."],
    ["let r = A * A", "type-mismatch", "*"],
    ["let r = nrom(A)", "unknown-name", "nrom"],
    ["let r = { a: 1 }.b", "unknown-field", "b"],
    ["let r = A[i, i] * swap(i)", "wrong-arguments", "swap(i)"],
    ["let r = 1 / (2 - 2)", "division-by-zero", "/"],
    ["let r = 1e999", "bad-number", "1e999"],
    ["let r = x[i] x[i]", "syntax", "x"],
    ["let r = x[i] × x[i]", "syntax", "×"],
  ])("%s", (statement, code, marked) => {
    expect(errors(`${head}  ${statement}\n  return { r, again: r }\n}`)).toEqual([[code, 5, marked]]);
  });

  test.each([
    ["symmetry S = Z3(k) swap k", "bad-swap-rule", "k"],
    ["symmetry S = U1(a) * U1(b) swap a * b", "bad-swap-rule", "*"],
    ["symmetry S = U1(a) swap a + 1", "bad-swap-rule", "a + 1"],
    ["symmetry S = U1(a) swap b", "bad-swap-rule", "b"],
    ["symmetry S = SU2(j)", "bad-symmetry", "SU2"],
    ["symmetry S = Z0(j)", "bad-symmetry", "Z0"],
    ["symmetry S = U1(a) * Z2(a)", "duplicate-name", "a"],
    ["space U = F { 0: 1, 2: 1 }", "duplicate-sector", "2"],
    ["space U = F { (0, 1): 1 }", "bad-charge", "(0, 1)"],
    ["space U = F { 0: -1 }", "bad-size", "-1"],
    ["space U = 3 / 2", "type-mismatch", "3 / 2"],
    ["space V = 2", "duplicate-name", "V"],
    ["param a = a + 1", "recursion", "a"],
    ["fn g() { return g() }", "recursion", "g()"],
    ["fn g(A: V) { return A }", "type-mismatch", "V"],
    ["fn g(w: diag ~V) { return w }", "type-mismatch", "diag ~V"],
    ["fn g<X>(n: Int) { return n }", "unused-generic", "X"],
    ["export fn main(param n: Int) { return n }", "bad-export", "n"],
    ["export fn then() { return 1 }", "bad-export", "then"],
    ["export fn g() { let a = 1 }", "missing-return", "g"],
    ["fn g() { return 1; let a = 1 }", "unreachable", "let a = 1"],
    ["symmetry S = U1(n); space U = S { 0: 1 }; fn g(A: [V, U]) { return A }", "mixed-symmetries", "[V, U]"],
    [
      "symmetry S = U1(n); space U = S { 0: 1 }; fn g(a: [V], b: [U]) { let R[i, j] = a[i] * b[j] }",
      "mixed-symmetries",
      "j",
    ],
    ["fn g(a: [V]) { return a }; fn h(b: [~V]) { return g(b) }", "argument-mismatch", "b"],
    ["fn g<X>(a: [X], b: [X]) { return a }; fn h(a: [2], c: [3]) { return g(a, c) }", "argument-mismatch", "c"],
  ])("%s", (declaration, code, marked) => {
    expect(errors(parity + declaration)).toEqual([[code, 3, marked]]);
  });
});

test("two kets are reported at the second, as a reader sees it", async () => {
  const source = `${parity}fn square(v: [V]) { let n = v[i] * v[i] }`;
  const { diagnostics } = await check(source);
  expect(renderDiagnostics(diagnostics, source, { file: "a.wick" })).toBe(
    [
      "error[same-direction]: index 'i' joins two ket legs, on 'v' and 'v'; a contraction needs one ket and one bra",
      " --> a.wick:3:38",
      "  |",
      "3 | fn square(v: [V]) { let n = v[i] * v[i] }",
      "  |                                      ^",
      "  |                               - the other ket leg, on 'v'",
      "  = help: did you mean conj(v)? If not, flip one of the two legs with ~ in its type",
      "",
    ].join("\n"),
  );
});

test("messages use the user's own names", () => {
  const messages = (body) =>
    checkSource(`fn f(A: [2, 2], B: [2]) { ${body} }`).diagnostics.map(({ message, hint }) => `${message}; ${hint}`);
  expect(messages("let C[i, j] = A[k, j]")).toEqual([
    "index 'i' of 'C' is not on 'A'; did you mean 'i' and 'k' to be one index?",
  ]);
  expect(messages("let C[i, j] = A[i, j] + B[i]")).toEqual([expect.stringContaining("index 'j' of 'C' is not on 'B'")]);
});

test("all of a file's errors come in one run, and none follows from another", () => {
  const source = `${parity}space Bad = G { 0: 1 }
fn f(A: [V, ~V], B: [Bad], v: [V]) {
  let X[i, j] = A[i, k *
  let Y[i] = X[i, j] * B[j]
  let Z[i] = A[i, j] * conj(v)[j]
  let n = Z[a] * v[b] * v[b] * conj(Z)[a]
  lett R[i] = v[i]
  return { Y, R, n, missing }
}
export fn g(A: [V ~V]) { return A }
export fn h() { return g(1) + f(1) }`;
  expect(errors(source).map(([code, line]) => [code, line])).toEqual([
    ["unknown-name", 3],
    ["syntax", 5],
    ["same-direction", 7],
    ["same-direction", 8],
    ["syntax", 9],
    ["unknown-name", 10],
    ["syntax", 12],
    ["wrong-arguments", 13],
  ]);
});

test("a line that begins with an operator is an error, never a dropped term", () => {
  expect(errors("fn f(x: [2]) {\n  let r = x[i] * x[i]\n    - x[j] * x[j]\n    - 1\n  return r\n}")).toEqual([
    ["syntax", 3, "-"],
  ]);
  expect(errors("fn f(x: [2]) {\n  let r = x[i]\n    * x[i]\n  return r\n}")).toEqual([["syntax", 3, "*"]]);
});

test("the types at a call settle a generic function's directions", () => {
  const generic = `${parity}fn square<X>(a: [X]) { return a[i] * a[i] }\n`;
  expect(errors(`${generic}export fn main(x: [4]) { return square(x) }`)).toEqual([]);
  const [fault, ...others] = checkSource(`${generic}export fn main(x: [V]) { return square(x) }`).diagnostics;
  expect([fault.code, fault.span.line, fault.related.at(-1).span.line, others]).toEqual(["same-direction", 3, 4, []]);
});

test("a setting of the wrong sort is reported at its param", () => {
  expect(errors("param D = 2\nspace V = D", { D: "two" })).toEqual([["bad-setting", 1, "D"]]);
  expect(errors("param t = 0.5", { t: "1e-400" })).toEqual([["bad-setting", 1, "t"]]);
  expect(errors("param D = 2\nspace V = D", { D: "2.5" })).toEqual([["type-mismatch", 2, "D"]]);
});

test.each(["(", "[", "-", "2^", "{ a: ", "if true { ", "sum(k in 0..1) 2 * ", "f("])(
  "deep nesting of '%s' is an error, not a crash",
  (opening) => {
    expect(errors(`let a = ${opening.repeat(20_000)}1`)[0][0]).toBe("too-deep");
  },
);

test("damaged programs get diagnostics or pass, and never throw", () => {
  const words = `${head}let g = square(2, 2)\nlet R[i] = 2 * (A[i, j] + A[i, j]) * v[j] / norm(v)
    let s = sum((a, b) in g.edges if a < b) T[0][k(a)] * x[k(a)]\nreturn { R, s, l: [n for q in 0..2] }\n}`.match(
    /\w+|\.\.|[^\w ]/g,
  );
  const edit = fc.tuple(fc.nat(words.length - 1), fc.constantFrom("", ...words));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const source = edits.reduce((text, [at, word]) => text.with(at, word), words).join(" ");
      const { diagnostics, program } = checkSource(source);
      expect(diagnostics.filter(({ hint }) => !hint)).toEqual([]);
      expect(program === undefined).toBe(diagnostics.length > 0);
      expect(renderDiagnostics(diagnostics, source)).not.toMatch(/undefined|NaN|\[object/);
    }),
    { seed: 1, numRuns: 3000 },
  );
});
