import { describe, expect, test } from "vitest";
import { arnoldi, combine, inner, lanczos, norm, Scalar, scale, tensor, withSettings } from "../../runtime/index.js";
import { Random } from "../../runtime/random.js";
import { BACKENDS } from "../support/backends.js";
import { chain, codeOf, diagonal, draw, edge, eigenResidual, operator, phase, vector } from "./support.js";

function expectPair(apply, result, re, im = 0, digits = 9) {
  expect(result.converged).toBe(true);
  expect(Scalar.of(result.value).re).toBeCloseTo(re, digits);
  expect(Scalar.of(result.value).im).toBeCloseTo(im, digits);
  expect(norm(result.vector).re).toBeCloseTo(1, 13);
  if (re !== 0 || im !== 0) expect(eigenResidual(apply, result)).toBeLessThan(1.01 * result.error + 1e-13);
}

const top = (apply, start, options = {}) => lanczos(apply, start, { ...options, which: "highest" });
const rightmost = (apply, start, options = {}) => arnoldi(apply, start, { ...options, which: "rightmost" });

describe.each([
  ["lanczos", top],
  ["arnoldi", rightmost],
])("%s", (_, find) => {
  test.each(BACKENDS)("finds the edge of a band across restarts on %s", (backend) => {
    const apply = chain(150, 1, 0.5, 1);
    const result = withSettings({ backend }, () => find(apply, draw(150, 1), { krylov: 20 }));
    expect(result.iterations).toBe(apply.calls);
    expect(result.iterations).toBeGreaterThan(40);
    expect([...apply.types]).toEqual(["f64"]);
    expectPair(apply, result, 0.5 + edge(150), 0, 12);
  });

  test.each([1, 2, 3, 4, 31])("turns a real start complex in %i dimensions", (n) => {
    const apply = chain(n, phase(0.7), { re: 1, im: 0 }, phase(-0.7));
    expectPair(apply, find(apply, draw(n, 2)), 1 + edge(n), 0, 12);
  });

  test("works with the smallest basis", () => {
    const apply = chain(8, 1, 1, 1);
    expectPair(apply, find(apply, draw(8, 3), { krylov: find === top ? 2 : 3 }), 1 + edge(8));
  });

  test("leaves an invariant subspace that misses the answer, and keeps one that holds it", () => {
    const apply = diagonal(Array.from({ length: 50 }, (_, i) => i));
    for (const filled of [[0], [7], [3, 9], [49]]) {
      expectPair(
        apply,
        find(
          apply,
          vector(50, (i) => Number(filled.includes(i))),
        ),
        49,
      );
    }
    expect(
      find(
        apply,
        vector(50, (i) => Number(i === 49)),
      ).iterations,
    ).toBeLessThanOrEqual(32);
    const ring = operator(12, (i, j) => (i === j ? 0.2 : [1, 11].includes(Math.abs(i - j)) ? -0.1 : 0));
    expectPair(
      ring,
      find(
        ring,
        vector(12, () => 1),
      ),
      0.4,
    );
  });

  test("takes a zero start, a zero operator and an eigenvalue of zero", () => {
    const apply = diagonal(Array.from({ length: 60 }, (_, i) => -i));
    expectPair(
      apply,
      find(
        apply,
        vector(60, () => 0),
      ),
      0,
      0,
      12,
    );
    const zero = (x) => scale(x, 0);
    expectPair(zero, find(zero, draw(5, 1)), 0);
    expectPair(
      (x) => x,
      find((x) => x, draw(5, 1)),
      1,
    );
  });

  test("stops at once from a converged start", () => {
    const apply = chain(100, 1, 0, 1);
    expect(find(apply, find(apply, draw(100, 4)).vector, { tol: 1e-9 }).iterations).toBe(1);
  });

  test.each([1, 2, 3, 30, 31, 45])("reports its true residual after at most %i applications", (maxIterations) => {
    const apply = chain(200, 1, 3, 1);
    const result = find(apply, draw(200, 5), { maxIterations });
    expect(apply.calls).toBeLessThanOrEqual(maxIterations);
    expect(result.converged).toBe(false);
    expect(result.error / eigenResidual(apply, result)).toBeCloseTo(1, 8);
  });

  test("ends at rounding when the tolerance is zero", () => {
    const result = find(chain(60, 1, 0, 1), draw(60, 6), { tol: 0 });
    expect(result.converged).toBe(false);
    expect(result.error).toBeLessThan(1e-13);
    expect(result.iterations).toBeLessThan(400);
  });

  test.each([-690, 690])("takes an operator of the size e^%i and a start beyond the range", (logarithm) => {
    const [apply, size] = [chain(40, 1, 0, 1), Scalar.of(logarithm).exp()];
    const { value, converged } = find((x) => scale(apply(x), size), scale(draw(40, 7), size.pow(3)));
    expect(converged).toBe(true);
    expect(Scalar.of(value).over(size).re).toBeCloseTo(edge(40), 12);
  });

  test("keeps single precision, or widens it for an operator in double", () => {
    const single = find(chain(40, 1, 0, 1, "f32"), draw(40, 8, "f32"));
    expect([single.converged, single.vector.type]).toEqual([true, "f32"]);
    expect(Scalar.of(single.value).re).toBeCloseTo(edge(40), 5);
    const double = find(chain(40, 1, 0, 1), draw(40, 8, "f32"), { tol: 1e-6 });
    expect(double.vector.type).toBe("f64");
    expect(Scalar.of(double.value).re).toBeCloseTo(edge(40), 8);
  });
});

describe("lanczos", () => {
  test("finds the lowest by default, also beside a close one", () => {
    const apply = diagonal(Array.from({ length: 80 }, (_, i) => (i === 1 ? -1 + 1e-6 : i - 1)));
    expectPair(apply, lanczos(apply, draw(80, 1)), -1, 0, 11);
  });

  test("refuses an operator that is not Hermitian, and does not pass one that is so only roughly", () => {
    for (const apply of [chain(20, 1, 0, 0.9), chain(20, phase(1), 0, phase(1)), (x) => scale(x, phase(1))]) {
      expect(codeOf(() => lanczos(apply, draw(20, 2)))).toBe("not-hermitian");
    }
    expect(lanczos(chain(20, 1, 0, 1 + 1e-7), draw(20, 2)).converged).toBe(false);
  });
});

describe("arnoldi", () => {
  test("tells the largest from the rightmost", () => {
    const apply = chain(40, 1, -0.5, 1.21);
    expectPair(apply, arnoldi(apply, draw(40, 1)), -0.5 - 1.1 * edge(40));
    expectPair(apply, rightmost(apply, draw(40, 1)), -0.5 + 1.1 * edge(40));
  });

  test.each([1, 2, 3, 4, 5])("stays real for a stochastic matrix, whose other values are complex (seed %i)", (seed) => {
    const stream = new Random(seed);
    const targets = Array.from({ length: 120 }, () => stream.below(120));
    const apply = operator(120, (i, j) => 0.7 * Number(i === (j + 1) % 120) + 0.3 * Number(i === targets[j]));
    const result = arnoldi(apply, draw(120, seed), { krylov: 12 });
    expect([result.value.complex, result.vector.type, ...apply.types]).toEqual([false, "f64", "f64"]);
    expectPair(apply, result, 1);
  });

  test("gives the upper of a conjugate pair", () => {
    const apply = chain(50, -1, 0.5, 1);
    expectPair(apply, arnoldi(apply, draw(50, 2), { krylov: 15 }), 0.5, edge(50));
  });

  test("finds a complex value of a complex operator", () => {
    const apply = chain(50, phase(0.4), phase(0.4, 0.5), phase(0.4));
    const { re, im } = phase(0.4, 0.5 + edge(50));
    expectPair(apply, arnoldi(apply, draw(50, 3, "c128"), { krylov: 10 }), re, im);
  });

  test.each([1, 2, 3, 4])("prefers the positive one of tied values (seed %i)", (seed) => {
    for (const n of [2, 3, 7]) {
      const cycle = operator(n, (i, j) => Number(i === (j + 1) % n));
      expectPair(cycle, arnoldi(cycle, draw(n, seed)), 1);
    }
    const apply = chain(70, 1, 0, 1);
    expectPair(apply, arnoldi(apply, draw(70, seed)), edge(70));
  });

  test("gives a value beyond the range of a number", () => {
    const apply = diagonal([1, 2, -3]);
    const { value } = arnoldi((x) => scale(apply(x), Scalar.of(2000).exp()), draw(3, 1));
    expect(value.neg().log().re).toBeCloseTo(2000 + Math.log(3), 11);
  });

  test("does not pass an operator that is not linear", () => {
    const [apply, other] = [chain(10, 1, 1, 1), tensor(draw(10, 9).data)];
    const bent = (x) => combine([1, apply(x)], [inner(other, x).abs().times(0.1), other]);
    const result = arnoldi(bent, draw(10, 1));
    expect(result.error).toBeCloseTo(eigenResidual(bent, result), 12);
  });
});
