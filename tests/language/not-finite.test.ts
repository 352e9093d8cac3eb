/** NaN and infinity, from a program, in every factorisation and solver. */
import { describe, expect, test } from "vitest";
import { tensor, withSettings } from "../../runtime/index.js";
import { SOLVERS } from "../factorisations/support.js";
import { load, thrown } from "./harness.js";

const STATEMENTS = [
  "let U[i, a], S[a], V[a, j] = svd(A[i, j])",
  "let U[i, a], S[a], V[a, j] = partialSvd(A[i, k] * one[k, j], keep: 2)",
  "let U[i, a], S[a], _[a, j] = gramSvd(A[i, k] * one[k, j])",
  ...["qr", "lq", "polar"].map((name) => `let U[i, a], V[a, j] = ${name}(A[i, j])`),
  "let U[i, a], w[a], conj(U)[j, a] = eigh(A[i, j])",
  "let U[i, a], conj(U)[j, a] = cholesky(A[i, j])",
  "let U[i, a], w[a], V[a, j] = eig(A[i, j])",
  ...["expm(A)", "sqrtm(A)", "inverse(A)", "inverse(bad)"].map((call) => `let U = ${call}`),
  ...["A[i, j], one[i, k]", "one[i, j], A[i, k]"].map((sides) => `let U[j, k] = solve(${sides})`),
  ...["lanczos", "arnoldi", "cg", "gmres"].flatMap((name) => [
    `let U = ${name}(fn (x) { let y[i] = A[i, j] * x[j]; return y }, good)`,
    `let U = ${name}(fn (x) => 2 * x, bad)`,
  ]),
  ...["cg", "gmres"].map((name) => `let U = ${name}(fn (x) => 2 * x, good, start: bad)`),
];

const entry = (statement, k) => `export fn case${k}<X>(A: [X, X]) {
  let (one, good) = (identity(X), random([X], seed: 1)); let bad[i] = A[i, =1]
  ${statement}
  return { U } }`;
const module = await load(STATEMENTS.map(entry).join("\n"));

function spoilt(size, value, isComplex) {
  const data = new Float64Array(size * size * (isComplex ? 2 : 1)).fill(1);
  data[isComplex ? 2 * (size + 1) + 1 : size + 1] = value;
  return tensor(data, { shape: [size, size], type: isComplex ? "c128" : "f64" });
}

describe.each(SOLVERS)("with the $solver solver", ({ backend }) => {
  test.each(STATEMENTS.map((statement, k) => [statement, k]))("%s names its line", (_, k) => {
    // The larger size would go to the system's LAPACK.
    for (const size of [3, 300])
      for (const value of [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY])
        for (const isComplex of [false, true]) {
          const A = spoilt(size, value, isComplex);
          expect(thrown(() => withSettings({ backend }, () => module[`case${k}`]({ A })))).toMatchObject({
            code: "not-finite",
            at: { file: "test.wick", line: 4 * k + 3 },
          });
        }
  });
});
