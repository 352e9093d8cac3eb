import { beforeAll, describe, expect, test } from "vitest";
import { dynamicContraction } from "../../compiler/network/dynamic.js";
import * as reverse from "../../runtime/derivatives/index.js";
import { partialSvd, random, space, svd, symmetry } from "../../runtime/index.js";
import { names } from "../factorisations/support.js";
import { diagonal, expectClose, thrown } from "../language/harness.js";
import { loadLosses } from "./losses.js";
import { expectDerivative, forDoubles, like } from "./rule-support.js";

const V = space(symmetry("Z2(p) swap p"), [
  [0, 4],
  [1, 3],
]);

const HEAD = `
  symmetry F = Z2(p) swap p
  space V = F { 0: 4, 1: 3 }
  fn times(A, x) {
    let y[i, k] = A[i, j] * x[j, k]
    return y
  }
  fn square(A) {
    let H[i, j] = A[i, k] * conj(A)[j, k]
    return H
  }
  fn overlap(b, x) { return abs(inner(b, x))^2 }
`;

/** An operator that acts on both legs, so that its spectrum is simple. */
const BOTH = (A, B) => `fn (x) => times(${A}, x) + 0.3 * times(x, ${B})`;
const HERMITIAN = BOTH("square(p.A)", "square(p.B)");

describe("the matrix-free solvers, on fermionic tensors", () => {
  let losses: Awaited<ReturnType<typeof loadLosses>>;
  beforeAll(async () => {
    const eigenpair = (call) => `let found = ${call}\nreturn real(found.value) + overlap(p.b, found.vector)`;
    losses = await loadLosses(HEAD, "{ A: [V, ~V], B: [V, ~V], b: [V, ~V] }", {
      lowest: eigenpair(`lanczos(${HERMITIAN}, p.b, tol: 1e-12)`),
      highest: eigenpair(`lanczos(${HERMITIAN}, p.b, which: "highest", tol: 1e-12, krylov: 12)`),
      usual: eigenpair(`lanczos(${HERMITIAN}, p.b, which: "highest")`),
      valueOnly: `return lanczos(${HERMITIAN}, p.b).value`,
      leading: `let found = arnoldi(${BOTH("p.A", "p.B")}, p.b, tol: 1e-12)
        return abs(found.value + 1) + overlap(p.b, found.vector)`,
      positive: `let apply = ${HERMITIAN}
        return overlap(p.b, cg(fn (x) => x + apply(x), p.b, tol: 1e-13).solution)`,
      general: `let apply = ${BOTH("p.A", "p.B")}
        return overlap(p.b, gmres(fn (x) => 6 * x + apply(x), p.b, tol: 1e-13, start: p.b).solution)`,
      sideOnly: `let A = stopGradient(random([V, ~V], seed: 1))
        return norm(gmres(fn (x) => 6 * x + times(A, x), p.b, tol: 1e-13).solution)`,
      early: `return lanczos(${HERMITIAN}, p.b, maxIterations: 3).value`,
      earlyLinear: `return norm(gmres(${BOTH("p.A", "p.B")}, p.b, maxIterations: 3).solution)`,
      repeated: "return overlap(p.b, lanczos(fn (x) => times(square(p.A), x), p.B).vector)",
      phase: `return real(inner(p.B, arnoldi(${BOTH("p.A", "p.B")}, p.B).vector))`,
    });
  });
  const draw = (type, charge) => ({
    A: random([V.leg(1), V.leg(-1)], { seed: 1, type }),
    B: random([V.leg(1), V.leg(-1)], { seed: 2, type }),
    b: random([V.leg(1), V.leg(-1)], { seed: 3, type, charge }),
  });

  test.each(["lowest", "highest", "valueOnly", "leading", "positive", "general", "sideOnly"])("%s", (name) => {
    losses.check(name, draw("f64", 0));
    losses.check(name, draw("c128", 1));
  });

  test("in single precision", () => {
    const p = draw("c128", 1);
    const narrow = Object.fromEntries(Object.entries(p).map(([name, own]) => [name, own.asType("c64")]));
    const [found, expected] = [narrow, p].map((own) => losses.gradientOf("usual", own));
    for (const name of "ABb") expectClose(found[name], expected[name], 2e-3);
  });

  test.each([
    ["early", "no-convergence", "lanczos has not converged, so its result has no derivative"],
    ["earlyLinear", "no-convergence", "gmres has not converged, so its result has no derivative"],
    ["repeated", "no-convergence", "the derivative of lanczos has not converged"],
    ["phase", "no-derivative", "phase of the vector"],
  ])("%s is refused", (name, code, words) => {
    const error = thrown(() => losses.gradientOf(name, draw("c128", 0)));
    expect([error.code, error.reason.includes(words)]).toEqual([code, true]);
  });
});

describe("partialSvd", () => {
  test("has the derivative of what it returns, for any legs, charge and option", () => {
    let truncated = 0;
    forDoubles(70, (draw) => {
      const [rows, columns] = [draw.legs(2, 2), draw.legs(1, 2)];
      const [r, c, M] = [names("r", rows), names("c", columns), draw.tensor([...rows, ...columns])];
      const whole = { name: "M", indices: [...r, ...c] };
      const probe = (indices) => ({ name: "probe", indices, conj: true });
      const toRows = dynamicContraction({ factors: [whole, probe(["k", ...c])], metric: c, output: [...r, "k"] });
      const toColumns = dynamicContraction({ factors: [probe([...r, "k"]), whole], metric: r, output: ["k", ...c] });
      const options = {
        keep: 1 + draw.below(2),
        oversample: 40,
        flipped: draw.flag(),
        absorb: [undefined, "left", "both"][draw.below(3)],
      };
      truncated += Number(svd(M, rows.length, { keep: options.keep }).error > 0);
      const factorsOf = (factorise, contract) => (own) => {
        const matrix = {
          columns,
          fromRight: (z) => contract(toRows, own, z),
          fromLeft: (q) => contract(toColumns, q, own),
        };
        const { left, values, right } = factorise(matrix, options);
        return { left, values, right };
      };
      const rule = (own) => {
        const { value, call } = reverse.vjp(factorsOf(reverse.partialSvd, reverse.contract), own);
        return { value, pull: (cotangent) => [call.pull(cotangent)] };
      };
      expectDerivative(
        rule,
        factorsOf(partialSvd, (product, ...given) => product(...given)),
        M,
        like(M, 1),
      );
    });
    expect(truncated).toBeGreaterThan(20);
  });

  test("in a program, with fewer probes than columns, agrees with svd or says that it has not converged", async () => {
    const loss = (call) => `let U[i, a], S[a], W[a, j] = ${call}
      let T[i, j] = U[i, a] * S[a] * W[a, j]
      return real(inner(stopGradient(p.C), T))`;
    const M = "p.A[i, k] * p.B[k, l] * p.C[l, j]";
    const losses = await loadLosses("", "{ A: [12, 12], B: [12, 12], C: [12, 12] }", {
      whole: loss(`svd(${M}, keep: 2)`),
      probed: loss(`partialSvd(${M}, keep: 2, oversample: 3, iterations: 8)`),
      refined: loss(`partialSvd(${M}, keep: 2, oversample: 3, iterations: 1)`),
      hasty: loss(`partialSvd(${M}, keep: 2, oversample: 0, iterations: 0)`),
    });
    const plain = (seed) => random([space(12).leg(0), space(12).leg(0)], { seed, type: "c128" });
    const p = { A: plain(1), B: diagonal(...Array.from({ length: 12 }, (_, k) => 0.5 ** k)), C: plain(2) };
    const [found, expected] = ["probed", "whole"].map((name) => losses.gradientOf(name, p));
    for (const name of "ABC") expectClose(found[name], expected[name], 1e-9);
    expectClose(losses.gradientOf("refined", p).A, expected.A, 1e-6);
    expect(thrown(() => losses.gradientOf("hasty", p)).code).toBe("no-convergence");
    const tied = {
      A: diagonal(3, 2, 2, 1, ...Array(8).fill(0)),
      B: diagonal(...Array(12).fill(1)),
      C: svd(plain(2), 1).left,
    };
    expect(thrown(() => losses.gradientOf("probed", tied)).code).toBe("no-convergence");
  });
});
