import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { configure } from "../../runtime/index.js";
import { builtinSolver, runnerOn, solverOn } from "../../runtime/linalg/builtin.js";
import { currentUnit } from "../../runtime/linalg/builtin-unit.js";
import { BACKENDS } from "../support/backends.js";
import { LONG } from "../support/long.js";
import {
  batchOf,
  draws,
  expectFactors,
  expectLeadingTriples,
  hardCases,
  hardMatrices,
  matrix,
  OPERATIONS,
  SPECTRA,
  withSpectrum,
} from "./builtin-cases.js";

const real = (rows: number[][]) => batchOf([matrix(rows.length, rows[0].length, 1, (i, j) => rows[i][j])]);

function expectNear(found: ArrayLike<number>, expected: number[], allowed: (value: number) => number) {
  expect(found.length).toBe(expected.length);
  for (const [at, value] of expected.entries())
    expect(Math.abs(found[at] - value), `value ${at}`).toBeLessThanOrEqual(allowed(value));
}

describe.each(BACKENDS)("the built-in factorisations on %s", { timeout: 120_000 }, (backend) => {
  beforeAll(() => configure({ backend }));
  afterAll(() => configure({ backend: undefined }));
  const solver = builtinSolver();

  describe.each([1, 2] as const)("with %i reals in an entry", (width) => {
    // All three come from one description. The fastest takes every case, and the others share out the slow ones.
    const takesAll = LONG || backend === BACKENDS.at(-1);
    const takesLarge = takesAll || width === (backend === "js" ? 1 : 2);

    test.each(OPERATIONS)("%s is stable on hard matrices", (operation) => {
      expectFactors(solver, operation, hardCases(operation, width));
    });

    test.runIf(takesLarge).each(OPERATIONS)("%s is stable on a matrix of many blocks", (operation) => {
      const cases = hardMatrices(operation === "eigh" ? 271 : 290, 271, width, ["random", "multiplets"]);
      expectFactors(solver, operation, cases);
    });

    test.each(["svd", "eigh"] as const)("%s is as stable when every fast iteration gives up", (operation) => {
      const cases = [1, 2, 3, 4, 9, 37].flatMap((size) => hardMatrices(size, size, width));
      expectFactors(solverOn(currentUnit, 0), operation, cases);
    });

    const truncations = [
      [7, 30],
      [7, 0],
      [0, 30],
      [1, 30],
      [17, 30],
    ];
    test.each(truncations.slice(0, takesAll ? undefined : takesLarge ? 2 : 1))(
      "a truncated svd keeps the leading %i triples of hard matrices, with %i sweeps",
      (keep, sweeps) => {
        for (const [name, a] of hardCases("svd", width).filter(([, { data }]) => data.length > 0))
          expectLeadingTriples(solver, runnerOn(currentUnit, sweeps), `${name}, ${a.rows} by ${a.columns},`, a, keep);
      },
    );

    test.each(Object.keys(SPECTRA))("svd finds a spectrum that is %s", (name) => {
      const values = Array.from({ length: 60 }, (_, k) => SPECTRA[name](k, 60));
      for (const [rows, columns] of [
        [60, 60],
        [200, 60],
        [60, 75],
      ]) {
        const found = solver.svd(batchOf([withSpectrum(rows, columns, width, values, draws(rows))])).values;
        expectNear(found, values, () => 1e-14 * values[0]);
      }
    });

    test("eigh finds the levels of an open chain", () => {
      const hop = width === 1 ? [1] : [0.6, 0.8];
      const chain = matrix(150, 150, width, (i, j, part) =>
        Math.abs(i - j) === 1 ? hop[part] * (part ? i - j : 1) : 0,
      );
      const levels = Array.from({ length: 150 }, (_, k) => -2 * Math.cos((Math.PI * (k + 1)) / 151));
      expectNear(solver.eigh(batchOf([chain])).values, levels, () => 1e-14);
    });
  });

  test("svd has the values of small matrices that are known in closed form", () => {
    const dependent = real([
      [1, 2, 0, -3, 0],
      [-1, -2, 0, 3, 0],
    ]);
    expectNear(solver.svd(dependent).values, [Math.sqrt(28), 0], () => 2e-15);
    const shear = { complex: true, shapes: Int32Array.of(2, 2), data: Float64Array.of(1, 0, 0, 1, 0, 0, 1, 0) };
    expectNear(solver.svd(shear).values, [(Math.sqrt(5) + 1) / 2, (Math.sqrt(5) - 1) / 2], () => 1e-15);
  });

  test.each([1e-10, 1e-40, 1e-120])("svd keeps every digit of a value near %d", (small) => {
    for (const given of [
      real([
        [1, 1],
        [0, small],
      ]),
      real([
        [1, 0],
        [1, small],
      ]),
    ]) {
      expectNear(solver.svd(given).values, [Math.SQRT2, small / Math.SQRT2], (value) => 1e-15 * value);
    }
  });

  test("a diagonal matrix keeps its values exactly, however far apart", () => {
    const values = Array.from({ length: 40 }, (_, k) => 3 * 1e-7 ** k);
    const diagonal = batchOf([matrix(40, 40, 1, (i, j) => (i === j ? values[(7 * i) % 40] : 0))]);
    expect([...solver.svd(diagonal).values]).toEqual(values);
    expect([...solver.eigh(diagonal).values]).toEqual(values.toReversed());
  });

  test("qr keeps a column whose squares underflow", () => {
    const { q, r } = solver.qr(
      real([
        [3e-200, 0],
        [4e-200, 5],
      ]),
    );
    expectNear(q.data, [0.6, -0.8, 0.8, 0.6], () => 1e-15);
    expectNear(r.data, [5e-200, 4, 0, 3], (value) => 1e-15 * value);
  });

  test.each(OPERATIONS)("%s ends even on NaN, which callers should have refused", (operation) => {
    const poisoned = matrix(40, 40, 1, (i, j) => (i === 20 && j === 20 ? Number.NaN : 1 / (1 + i + j)));
    const [first] = Object.values(solver[operation](batchOf([poisoned])));
    expect((first.data ?? first).some(Number.isNaN)).toBe(true);
  });
});
