// Francuz, Schuch and Vanhecke, "Stable and efficient differentiation of tensor network algorithms", Eqs. 11 to 15.
import { beforeAll, describe, expect, test } from "vitest";
import { norm, subtract } from "wick";
import { expectGradient } from "../derivatives/differences.js";
import { loadLosses, withValues } from "../derivatives/losses.js";

/** Random and not linear in the truncated matrix T and the projector P on its rows, so it is blind to the gauge alone. */
const HEAD = `
  fn lossOf(T, P, given) {
    let G = stopGradient(given)
    let X[i, j] = P[i, k] * G[k, j]
    return real(inner(G, T)) + abs(inner(X, T + G))^2 / norm(G)^2
  }
`;

const bySvd = (derivative) => `
  let U[i, a], S[a], V[a, j] = svd(p.A[i, j], keep: 4, derivative: "${derivative}")
  let T[i, j] = U[i, a] * S[a] * V[a, j]
  let P[i, j] = U[i, a] * conj(U)[j, a]
  return lossOf(T, P, p.G)`;

const byEigh = (derivative) => `
  let H[i, j] = (p.A[i, j] + conj(p.A)[j, i]) / 2
  let U[i, a], _[a], conj(U)[j, a] = eigh(H[i, j], keep: 4, derivative: "${derivative}")
  let P[i, j] = U[i, a] * conj(U)[j, a]
  let T[i, j] = P[i, k] * H[k, l] * P[l, j]
  return lossOf(T, P, p.G)`;

const SINGULAR_VALUES = Array.from({ length: 9 }, (_, k) => 0.8 ** k);
const EIGENVALUES = [1, -0.7, -0.7, 0.5, 0.4, -0.3, 0.25, 0.2, -0.1, 0.05, 0.02, 0.01];

let losses: Awaited<ReturnType<typeof loadLosses>>;
beforeAll(async () => {
  losses = await loadLosses(HEAD, "{ A: [_, _], G: [_, _] }", {
    svdRule: bySvd("exact"),
    svdOlder: bySvd("truncated"),
    eighRule: byEigh("subspace"),
    eighOlder: byEigh("truncated"),
  });
});

describe.each(["f64", "c128"])("keeping 4 values of a matrix of %s", (type) => {
  test.each([
    ["svd", () => withValues(SINGULAR_VALUES, type, { rows: 12 })],
    ["eigh", () => withValues(EIGENVALUES, type, { normal: true })],
  ])("the rule of %s agrees with differences, and the older one is far off", (name, problem) => {
    const p = problem();
    const [gradient, older] = ["Rule", "Older"].map((rule) => losses.gradientOf(name + rule, p).A);
    const loss = (A) => losses.lossOf(`${name}Rule`)({ ...p, A });
    for (const seed of [11, 12, 13]) expectGradient(gradient, loss, p.A, { seed, relative: 1e-8, step: 1e-4 });
    expect(norm(subtract(older, gradient)).over(norm(gradient)).toValue()).toBeGreaterThan(0.2);
  });
});
