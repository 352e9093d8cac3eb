import { describe, expect, test } from "vitest";
import { cg, gmres, norm, Scalar, scale, subtract, tensor } from "../../runtime/index.js";
import { chain, codeOf, diagonal, draw, linearResidual, operator, phase, vector } from "./support.js";

function expectSolved(apply, b, result) {
  expect(result.converged).toBe(true);
  expect(result.error).toBeLessThanOrEqual(1e-10);
  expect(linearResidual(apply, result.solution, b)).toBeCloseTo(result.error, 14);
}

describe.each([
  ["cg", cg],
  ["gmres", gmres],
])("%s", (_, solve) => {
  test("finds the parabola of a loaded string", () => {
    const [apply, b] = [chain(50, -1, 2, -1), vector(50, () => 2)];
    const result = solve(apply, b);
    expect(result.iterations).toBe(apply.calls);
    expect(result.solution.type).toBe("f64");
    expectSolved(apply, b, result);
    expect(
      norm(
        subtract(
          result.solution,
          vector(50, (i) => (i + 1) * (50 - i)),
        ),
      ).re,
    ).toBeLessThan(1e-7);
  });

  test.each([1, 2, 3, 90])("turns a real right side complex in %i dimensions", (n) => {
    const [apply, b] = [chain(n, phase(0.7), { re: 2.1, im: 0 }, phase(-0.7)), draw(n, 1)];
    expectSolved(apply, b, solve(apply, b));
    expectSolved(apply, b, solve(apply, b, { start: draw(n, 2) }));
  });

  test("needs one application for each distinct eigenvalue, and one to check", () => {
    const [apply, b] = [diagonal(Array.from({ length: 30 }, (_, i) => 1 + (i % 3))), draw(30, 2)];
    const result = solve(apply, b, { start: scale(b, 0) });
    expect(result.iterations).toBe(4);
    expect(solve(apply, b, { start: result.solution })).toMatchObject({ iterations: 1, converged: true });
  });

  test("gives zero for zero", () => {
    const result = solve(diagonal([1, 2]), tensor([0, 0]), { start: tensor([1, 1]) });
    expect(result).toMatchObject({ error: 0, converged: true, iterations: 0 });
    expect(result.solution.toArray()).toEqual([0, 0]);
  });

  test.each([1, 2, 3, 31, 32, 40])("reports its true residual after at most %i applications", (maxIterations) => {
    const [apply, b] = [chain(200, -1, 2.01, -1), draw(200, 3)];
    const { solution, error, converged } = solve(apply, b, { maxIterations });
    expect(apply.calls).toBeLessThanOrEqual(maxIterations);
    expect([converged, norm(solution).isZero]).toEqual([false, false]);
    expect(error).toBeCloseTo(linearResidual(apply, solution, b), 13);
  });

  test("solves a singular system that has a solution, and says when there is none", () => {
    const apply = diagonal([0, 1, 2]);
    expectSolved(apply, tensor([0, 1, 1]), solve(apply, tensor([0, 1, 1])));
    for (const b of [tensor([1, 1, 1]), tensor([1, 0, 0])]) {
      const { solution, error, converged, iterations } = solve(apply, b);
      expect([converged, iterations < 30]).toEqual([false, true]);
      expect(error).toBeCloseTo(linearResidual(apply, solution, b), 13);
    }
  });

  test("ends at rounding when the tolerance is zero", () => {
    const { error, iterations } = solve(chain(40, -1, 3, -1), draw(40, 4), { tol: 0 });
    expect(error).toBeLessThan(1e-15);
    expect(iterations).toBeLessThan(500);
  });

  test.each([-2000, 2000])("takes an operator of the size e^%i", (logarithm) => {
    const [plain, size] = [chain(40, -1, 3, -1), Scalar.of(logarithm).exp()];
    const [apply, b] = [(x) => scale(plain(x), size), scale(draw(40, 5), size.pow(-2))];
    expectSolved(apply, b, solve(apply, b));
  });

  test("keeps single precision, or widens it for an operator in double", () => {
    const [single, b] = [chain(40, -1, 3, -1, "f32"), draw(40, 6, "f32")];
    const { solution, converged } = solve(single, b);
    expect([solution.type, converged]).toEqual(["f32", true]);
    expect(linearResidual(single, solution, b)).toBeLessThan(1e-4);
    expectSolved(chain(40, -1, 3, -1), b, solve(chain(40, -1, 3, -1), b));
  });
});

test("cg refuses what is not Hermitian or not positive", () => {
  for (const apply of [chain(20, 1, 4, 0.5), (x) => scale(x, phase(0.3))]) {
    expect(codeOf(() => cg(apply, draw(20, 1)))).toBe("not-hermitian");
  }
  for (const values of [
    [-1, -2],
    [1, -1],
    [3, -1],
  ]) {
    expect(codeOf(() => cg(diagonal(values), tensor([1, 1])))).toBe("not-positive");
  }
});

test.each([1, 5, 30])("gmres solves a system that is far from Hermitian, with a basis of %i", (krylov) => {
  const [apply, b] = [chain(80, phase(1, 1.5), phase(0.3, 3), phase(2, 0.5)), draw(80, 2, "c128")];
  expectSolved(apply, b, gmres(apply, b, { krylov }));
});

test("gmres says that it stalls on a cycle longer than its basis", () => {
  const [apply, b] = [operator(10, (i, j) => Number(i === (j + 1) % 10)), vector(10, (i) => Number(i === 0))];
  expect(gmres(apply, b, { krylov: 9 })).toMatchObject({ converged: false, error: 1, iterations: 10 });
  expectSolved(apply, b, gmres(apply, b, { krylov: 10 }));
});
