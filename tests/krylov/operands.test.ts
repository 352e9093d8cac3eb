import { describe, expect, test } from "vitest";
import {
  arnoldi,
  bra,
  cg,
  gmres,
  ket,
  lanczos,
  random,
  Scalar,
  scale,
  space,
  symmetry,
  Tensor,
  tensor,
} from "../../runtime/index.js";
import { codeOf, diagonal, draw, linearResidual } from "./support.js";

const V = space(symmetry("U1(n) swap n"), [
  [0, 2],
  [1, 3],
  [2, 2],
]);
const graded = (charge, type = "f64") => random([ket(V), bra(V), ket(V)], { seed: 1, charge, type });

/** Multiplies stored entry k by k + 1. */
function weigh({ structure, type, data, exponent }) {
  const width = data.length / structure.size;
  return new Tensor(
    structure,
    type,
    data.map((value, at) => value * (Math.floor(at / width) + 1)),
    exponent,
  );
}

test.each([
  [0, "f64"],
  [1, "c128"],
  [3, "f64"],
])("every method keeps the legs and the charge %i of a fermionic %s tensor", (charge, type) => {
  const start = graded(charge, type);
  const [lowest, largest] = [lanczos(weigh, start), arnoldi(weigh, scale(start, 0))];
  expect(lowest.value).toBeCloseTo(1, 12);
  expect(Scalar.of(largest.value).re).toBeCloseTo(start.structure.size, 10);
  const solutions = [cg, gmres].map((solve) => solve(weigh, start).solution);
  for (const solution of solutions) expect(linearResidual(weigh, solution, start)).toBeLessThan(1e-10);
  for (const { structure } of [lowest.vector, largest.vector, ...solutions]) {
    expect(structure.equals(start.structure)).toBe(true);
  }
});

test("a charge that the legs cannot carry has no eigenvalue, and only the solution zero", () => {
  for (const find of [lanczos, arnoldi]) expect(codeOf(() => find(weigh, graded(9)))).toBe("empty-space");
  for (const solve of [cg, gmres]) expect(solve(weigh, graded(9)).converged).toBe(true);
});

describe.each(Object.entries({ lanczos, arnoldi, cg, gmres }))("%s", (_, method) => {
  test.each([
    { tol: -1 },
    { tol: Number.NaN },
    { tol: "1e-8" },
    { maxIterations: 0 },
    { maxIterations: 2.5 },
    { krylov: 0 },
    { which: "middle" },
    { tolerance: 1e-8 },
  ])("refuses the option %o by name", (options) => {
    const run = () => method(diagonal([1, 2]), tensor([1, 1]), options);
    expect(codeOf(run)).toBe("bad-option");
    expect(run).toThrow(new RegExp(`'(${Object.keys(options)[0]}|middle)'`));
  });

  test("refuses NaN and Inf, in the start or from the operator", () => {
    for (const bad of [Number.NaN, Number.POSITIVE_INFINITY]) {
      expect(codeOf(() => method(weigh, tensor([1, bad])))).toBe("not-finite");
      let calls = 0;
      expect(codeOf(() => method((x) => scale(weigh(x), ++calls === 3 ? bad : 1), draw(9, 1)))).toBe("not-finite");
      expect(calls).toBe(3);
    }
  });

  test("refuses an operator that leaves the space", () => {
    expect(codeOf(() => method(() => draw(4, 1), draw(3, 1)))).toBe("wrong-legs");
    expect(codeOf(() => method(() => graded(1), graded(0)))).toBe("different-charges");
    expect(codeOf(() => method(() => undefined, draw(3, 1)))).toBe("bad-operator");
  });
});

test.each([cg, gmres])("a first guess must lie in the space of the right side", (solve) => {
  expect(codeOf(() => solve(weigh, draw(3, 1), { start: draw(4, 1) }))).toBe("wrong-legs");
  expect(codeOf(() => solve(weigh, graded(0), { start: graded(1) }))).toBe("different-charges");
});
