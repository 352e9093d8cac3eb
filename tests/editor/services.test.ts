import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { importsFromDisk } from "../../compiler/imports.js";
import { shippedFile, shippedNames } from "../../compiler/wick-files.js";
import { builtinNames, builtinValues } from "../../dsl/check/calls.js";
import { Analysis, applyEdits } from "../../dsl/editor/analysis.js";
import { complete } from "../../dsl/editor/completion.js";
import { fixesFor } from "../../dsl/editor/fixes.js";
import { hover } from "../../dsl/editor/hover.js";
import { problemsOf } from "../../dsl/editor/problems.js";
import { rename } from "../../dsl/editor/rename.js";

const surroundings = {
  readImport: importsFromDisk(),
  library: () => shippedNames("lib").map((name) => `wick/${name}`),
};
const analyse = (text, file = resolve("edited.wick")) => new Analysis(file, text, surroundings);
/** The text has a § for the cursor. */
const at = (text) => [analyse(text.replace("§", "")), text.indexOf("§")];
const main = (body) => `export fn main(A: [2, 2], x: [2], xs: List(Real), k: Int) {\n${body}\n}`;

function renamed(text, name) {
  const [analysis, offset] = at(text);
  return applyEdits(analysis.text, rename(analysis, offset, name, () => []).get(analysis.file));
}

test.each([
  [
    "a variable, and not the index of its name",
    "let §i = 1\nreturn x[i] * x[i] * xs[i] * A[=i, j] * x[j]",
    "let q = 1\nreturn x[i] * x[i] * xs[q] * A[=q, j] * x[j]",
  ],
  [
    "an index in its statement alone",
    "let y[§i] = A[i, j] * sum(j)\nreturn y[i] * x[i]",
    "let y[q] = A[q, j] * sum(j)\nreturn y[i] * x[i]",
  ],
  ["one of two lets of a name", "let a = 1\nlet §a = a + 1\nreturn a", "let a = 1\nlet q = a + 1\nreturn q"],
  ["a variable that names a field", "let §a = 1\nreturn { a }", "let q = 1\nreturn { a: q }"],
  [
    "a use that the checker skips",
    "let §a = 1\nif false { return a }\nreturn 2",
    "let q = 1\nif false { return q }\nreturn 2",
  ],
  [
    "a variable, and not the built-in of its name",
    "let §norm = norm(A)\nreturn norm * norm(x)",
    "let q = norm(A)\nreturn q * norm(x)",
  ],
  ["an index of a formula", "let W[§s: 2] = s + 1\nreturn W", "let W[q: 2] = q + 1\nreturn W"],
  [
    "a closure's parameter and its label",
    "let f = fn (§t: Real) => t\nreturn f(t: 1)",
    "let f = fn (q: Real) => q\nreturn f(q: 1)",
  ],
  [
    "a factor",
    "let §U[i, a], S[a], V[a, j] = svd(A[i, j])\nreturn U",
    "let q[i, a], S[a], V[a, j] = svd(A[i, j])\nreturn q",
  ],
])("rename changes %s", (_, before, after) => expect(renamed(main(before), "q")).toBe(main(after)));

test("a name from the library gets an alias", () => {
  const program = (name, use) => `import { ${name} } from "wick/operators"\nexport fn main() { return ${use}(0) }`;
  expect(renamed(program("n", "§n"), "count")).toBe(program("n as count", "count"));
});

test.each([
  [main("let §a = 1\nlet b = 2\nreturn a + b"), "b", /already means/],
  [main("let §a = 1\nreturn a + pi"), "pi", /already means/],
  [main("return A[§i, j] * A[j, i]"), "j", /already means/],
  [main("let { §a } = { a: 1 }\nreturn a"), "q", /name of that field/],
  [main("let §a = 1\nreturn a +"), "q", /syntax error/],
  [main("return §norm(A)"), "q", /only a name/],
  [main("return §k"), "a b", /not a name/],
  ["export fn f(A, x, b) { return A[§b(0), j] * A[b(0), j] * x[b(0)] * x[b(0)] }", "q", /without types/],
  ["export fn f(A, x) { return A[§max(0), j] * A[j, max(0)] * x[(max(0))] }", "q", /without types/],
  ["let c = 1\nexport fn f(x) { return x[§b(0)] * x[b(0)] * x[c(0)] * x[c(0)] }", "c", /already means/],
  [
    "fn g(xs) {\nlet §k = 1\nreturn xs[k] * xs[k]\n}\nexport fn main() { return (g([2, 3]), g(tensor([2, 3]))) }",
    "q",
    /without types/,
  ],
  ["export fn f(A, B) {\nlet C[..§r, ..r'] = A[..r] * B[..r']\nreturn C\n}", "q", /takes its length/],
  ["fn f(u, v, §k) { return u[k] * v[k] }", "q", /without types/],
])("rename refuses %j as %s", (text, name, reason) => expect(() => renamed(text, name)).toThrow(reason));

test.each([
  [main("return nrom(A)"), "Change nrom to norm"],
  [main("return 2 − 1"), "Change − to -"],
  [main("return x[i]"), "Sum over i"],
  [main("let a = 1\na = 2\nreturn a"), "Declare a with var"],
  [main("norm(A)\nreturn 1"), "Drop the value"],
  [main("return Sz(0)"), 'Import Sz from "wick/operators"'],
  [`import { Sx } from "wick/operators"\n${main("return Sx(0) * Sz(0)")}`, 'Import Sz from "wick/operators"'],
  ["symmetry S = Z2(p)\nspace V = S { 0: 1 }\nexport fn main(v: [V]) { return v[i] * v[i] }", "Change v to conj(v)"],
])("a quick fix mends %j", (text, title) => {
  const analysis = analyse(text);
  const fix = fixesFor(analysis, analysis.diagnostics[0]).find((own) => own.title === title);
  expect(analyse(applyEdits(text, fix.edits)).diagnostics).toEqual([]);
});

test.each([
  [main("let near = 1\nlet y = §\nlet later = 2"), ["near", "A", "main", "norm"], ["later"]],
  [main("if k > 0 { let inner = 1 }\nreturn §"), ["k"], ["y"]],
  [main("let y[p] = A[p, q] * x[§"), ["q", "p"], []],
  ["fn f(scale: Real) { return scale }\nlet y = f(§", ["scale: "], []],
  ['import { § } from "wick/trg"', ["trg", "trgStep"], ["coarseGrain", "let"]],
  ['import { trg } from "wi§', ["wick/trg"], ["let"]],
  ["let g = chain(3)\nlet n = g.§", ["sites", "neighbours"], ["let"]],
  ["let x = 1 // a §", [], ["x", "let"]],
])("completion in %j", (text, wanted, unwanted) => {
  const offered = complete(...at(text)).suggestions.map((own) => own.text);
  expect(offered).toEqual(expect.arrayContaining(wanted));
  expect(offered.filter((own) => unwanted.includes(own))).toEqual([]);
});

test("hover gives a polynomial for unknown sizes, whatever else is wrong", () => {
  const text = "export fn main<X>(A: [X, ~X]) {\n  let B[i, k] = A[i, j] §* A[j, k]\n  return nothing\n}";
  expect(hover(...at(text)).paragraphs).toEqual([
    { kind: "text", text: "Cost: X³ multiply-adds. Peak memory: of order X^2." },
  ]);
});

test("a tensor that is taken out of a tuple is called by its own name", () => {
  const [{ message }] = analyse(main("let (u, v) = (2 * x, A)\nreturn u[i, j] * v[i, j]")).diagnostics;
  expect(message).toMatch(/^'u' has 1 leg/);
});

test("an error inside the library stands at the call that met it", () => {
  const [problem] = problemsOf(analyse(`import { halvesOf } from "wick/trg"\n${main("return halvesOf(A, 2)")}`));
  expect(problem).toMatchObject({
    span: { line: 3 },
    message: expect.stringMatching(/^in trg.wick, line \d+: 'T' has 2 legs/),
  });
});

test("every name in the library is a declared or a built-in one", () => {
  const known = new Set([
    ...builtinNames(),
    ...builtinValues.keys(),
    "svd",
    "partialSvd",
    "gramSvd",
    "qr",
    "lq",
    "eigh",
    "eig",
    "polar",
  ]);
  for (const file of shippedNames("lib").map((name) => shippedFile("lib", name))) {
    const { mentions } = analyse(readFileSync(file, "utf8"), file).names;
    expect(
      mentions.filter(({ name, binding }) => !binding && !known.has(name.text)).map(({ name }) => name.text),
      file,
    ).toEqual([]);
  }
});
