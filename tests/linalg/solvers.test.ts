import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { configure } from "../../runtime/index.js";
import { builtinSolver } from "../../runtime/linalg/builtin.js";
import { solver } from "../../runtime/linalg/dense.js";
import { guarded } from "../../runtime/linalg/guard.js";
import { routed } from "../../runtime/linalg/routing.js";
import { systemSolver } from "../../runtime/linalg/system.js";
import { BACKENDS } from "../support/backends.js";
import {
  adjoint,
  build,
  codeOf,
  diagonal,
  expectEig,
  expectEigh,
  expectNear,
  expectSvd,
  gaussian,
  identity,
  lapack,
  largest,
  pack,
  plus,
  scaled,
  times,
  unpack,
  written,
} from "./solvers-support.js";

const hasNative = BACKENDS.includes("native");

/** Splits each batch, so that both solvers get small matrices of every kind. */
const mixed = () => guarded(routed(systemSolver(lapack), builtinSolver, (_, rows) => rows % 2 === 0));

const WAYS = [
  { name: "built-in, js", backend: "js", make: solver, skip: false },
  { name: "built-in, wasm", backend: "wasm", make: solver, skip: false },
  { name: "built-in, native", backend: "native", make: solver, skip: !hasNative },
  { name: "system alone", backend: "js", make: () => guarded(systemSolver(lapack)), skip: !lapack },
  { name: "system with built-in", backend: "native", make: mixed, skip: !lapack || !hasNative },
];

const SHAPES = [
  [1, 1],
  [0, 3],
  [5, 5],
  [70, 33],
  [3, 0],
  [1, 6],
  [6, 1],
  [33, 70],
  [2, 9],
  [40, 40],
  [90, 4],
  [0, 0],
];
const SIZES = [1, 0, 2, 75, 3, 8, 33, 17];
const SCALES = [1e-300, 1, 1e300, 1e-160, 1e160, 1e-29, 1e29];

for (const { name, backend, make, skip } of WAYS) {
  describe.skipIf(skip)(name, () => {
    beforeAll(() => {
      configure({ backend });
      vi.stubEnv("WICK_LAPACK", "none");
    });
    afterAll(() => {
      configure({ backend: undefined });
      vi.unstubAllEnvs();
    });

    describe.each([false, true])("complex: %s", (complex) => {
      const draw = (rows, columns, seed = 0) => gaussian(rows, columns, complex, seed + 100 * rows + columns);
      const extreme = (a) => SCALES.map((by) => scaled(a, by));
      const deficient = times(draw(36, 3), draw(3, 36));
      const oblong = [...SHAPES.map(([m, n]) => draw(m, n)), deficient, build(4, 3, () => 0), ...extreme(draw(4, 6))];
      const squares = SIZES.map((n) => draw(n, n));
      const positive = squares.map((a) => plus(times(a, adjoint(a)), identity(a.rows)));

      test("svd multiplies back", () => {
        expectSvd(make(), oblong, complex);
      });

      test("qr multiplies back, with a diagonal that is not negative", () => {
        const { q, r } = make().qr(pack(oblong, complex));
        const lefts = unpack(q);
        unpack(r).forEach((upper, k) => {
          expectNear(times(lefts[k], upper), oblong[k]);
          expectNear(times(adjoint(lefts[k]), lefts[k]), identity(upper.rows));
          const cleaned = (i, j) => (i < j ? upper.at[i][j] : i === j ? Math.abs(upper.at[i][j][0]) : 0);
          expectNear(upper, build(upper.rows, upper.columns, cleaned), 0);
        });
      });

      test("eigh multiplies back", () => {
        const matrices = [...squares, deficient, identity(5), ...extreme(draw(4, 4))];
        expectEigh(
          make(),
          matrices.map((a) => plus(a, adjoint(a))),
          complex,
        );
      });

      test("eig has small residuals", () => {
        expectEig(make(), [...squares, deficient, identity(5), build(3, 3, () => 0), ...extreme(draw(4, 4))], complex);
      });

      test("eig takes defective, triangular, sparse and graded matrices", () => {
        const jordan = (n, value) => build(n, n, (i, j) => (i === j ? value : Number(j === i + 1)));
        const masked = (n, keep) => {
          const { at } = draw(n, n);
          return build(n, n, (i, j) => at[i][j].map((part) => part * keep(i, j)));
        };
        const matrices = [
          ...[2, 7, 60].flatMap((n) => [jordan(n, 0), jordan(n, 2), adjoint(jordan(n, 0)), adjoint(jordan(n, 2))]),
          masked(30, (i, j) => Number(i <= j)),
          masked(30, (i, j) => Number(i >= j)),
          masked(30, (i, j) => Number((7 * i + 3 * j * j) % 11 === 0)),
          masked(20, (i, j) => 10 ** -(i + j)),
          build(40, 40, () => 1),
        ];
        expectEig(make(), matrices, complex);
      });

      test.skipIf(name === "system alone")("eig finds the vectors that balancing would ruin", () => {
        const matrices = Array.from({ length: 60 }, (_, seed) => {
          const [{ at }, powers] = [draw(5, 5, seed), draw(5, 5, seed + 1000)];
          return build(5, 5, (i, j) => at[i][j].map((part) => part * 10 ** (12 * powers.at[i][j][0])));
        });
        matrices.push(
          written([
            [1e-315, 0, 1],
            [1, 0, 1],
            [0, 1e-320, 1],
          ]),
        );
        expectEig(make(), matrices, complex, 2e-12);
      });

      test.each([2, 3, 4, 16, 41])("the eigenvalues of a cycle of %i are the roots of unity", (n) => {
        const [values] = expectEig(make(), [build(n, n, (i, j) => Number(i === (j + 1) % n))], complex);
        for (let k = 0; k < n; k++) {
          const [x, y] = [Math.cos((2 * Math.PI * k) / n), Math.sin((2 * Math.PI * k) / n)];
          expect(Math.min(...values.map(([re, im]) => Math.hypot(re - x, im - y)))).toBeLessThan(1e-13);
        }
      });

      test("eig balances a chain whose rows are scaled far apart", () => {
        const n = 6;
        const chain = build(n, n, (i, j) => (i === j ? 0 : 1e4 ** (j - i)));
        const [values] = expectEig(make(), [chain], complex);
        const sorted = values.sort((a, b) => a[0] - b[0]);
        expectNear(diagonal(sorted), diagonal([-1, -1, -1, -1, -1, n - 1]), 1e-12);
      });

      test("cholesky multiplies back", () => {
        const matrices = [...positive, ...extreme(positive[4]), diagonal([1e300, 1e-300])];
        unpack(make().cholesky(pack(matrices, complex))).forEach((l, k) => {
          expectNear(times(l, adjoint(l)), matrices[k]);
          const cleaned = (i, j) => (i > j ? l.at[i][j] : i === j ? Math.abs(l.at[i][j][0]) : 0);
          expectNear(l, build(l.rows, l.rows, cleaned), 0);
        });
      });

      test("cholesky gives nothing if one matrix is not positive definite", () => {
        const late = diagonal(Array.from({ length: 70 }, (_, i) => (i === 68 ? -1 : 1)));
        for (const bad of [
          late,
          diagonal([1, 0]),
          written([
            [1, 2],
            [2, 1],
          ]),
          written([
            [1e-300, 1e200],
            [1e200, 1],
          ]),
        ]) {
          expect(make().cholesky(pack([positive[2], bad, positive[3]], complex))).toBeUndefined();
        }
      });

      test("solve has small residuals", () => {
        const exchange = build(40, 40, (i, j) => Number(i + j === 39));
        const matrices = [...squares, exchange, ...extreme(draw(4, 4)), draw(3, 3), draw(3, 3), draw(70, 70)];
        const counts = [1, 2, 40, 50, 0];
        const sides = matrices.map((a, k) => scaled(draw(a.rows, counts[k % 5], 1), largest(a)));
        unpack(make().solve(pack(matrices, complex), pack(sides, complex))).forEach((x, k) => {
          expectNear(times(matrices[k], x), sides[k], 1e-13, largest(matrices[k]) * largest(x));
        });
      });

      test("solve keeps a tiny pivot, and refuses a zero one or a solution out of range", () => {
        const solve = (a, b) => make().solve(pack([identity(2), a], complex), pack([identity(2), b], complex));
        const [, x] = unpack(solve(diagonal([1e200, 1e-200]), written([[1e200], [1e-200]])));
        expectNear(x, written([[1], [1]]));
        const late = diagonal(Array.from({ length: 70 }, (_, i) => Number(i !== 68)));
        for (const a of [
          late,
          written([
            [1, 2],
            [2, 4],
          ]),
        ])
          expect(solve(a, draw(a.rows, 1))).toBeUndefined();
        expect(codeOf(() => solve(diagonal([1e-200]), diagonal([1e200])))).toBe("out-of-range");
      });

      test("no argument is written to, and no result by a later call", () => {
        const batch = pack(positive, complex);
        for (const operation of ["svd", "qr", "eigh", "eig", "cholesky", "solve"]) {
          const result = make()[operation](batch, batch);
          const before = structuredClone(result);
          const other = pack(
            positive.map((a) => scaled(a, 3)),
            complex,
          );
          make()[operation](other, batch);
          expect(result).toEqual(before);
          expect(batch).toEqual(pack(positive, complex));
        }
      });

      test.each([Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY])("%d is refused", (bad) => {
        const [good, spoilt] = [0, 1].map(() => pack([identity(2), build(3, 3, () => 1)], complex));
        spoilt.data[spoilt.data.length - 3] = bad;
        for (const operation of ["svd", "qr", "eigh", "eig", "cholesky", "solve"]) {
          expect(codeOf(() => make()[operation](spoilt, good))).toBe("not-finite");
        }
        expect(codeOf(() => make().solve(good, spoilt))).toBe("not-finite");
      });
    });

    test("singular values in closed form", () => {
      const [first, zero] = expectSvd(
        make(),
        [
          written([
            [1, 2, 0, -3, 0],
            [-1, -2, 0, 3, 0],
          ]),
        ],
        false,
      );
      expect(first).toBeCloseTo(Math.sqrt(28), 13);
      expect(zero).toBeLessThan(1e-14);
      const [golden, inverse] = expectSvd(
        make(),
        [
          written([
            [1, [0, 1]],
            [0, 1],
          ]),
        ],
        true,
      );
      expect(golden).toBeCloseTo((Math.sqrt(5) + 1) / 2, 14);
      expect(inverse).toBeCloseTo((Math.sqrt(5) - 1) / 2, 14);
      expect(
        expectSvd(
          make(),
          [
            written([
              [1, 1],
              [0, 1e-10],
            ]),
          ],
          false,
        )[1] / 1e-10,
      ).toBeCloseTo(Math.SQRT1_2, 5);
    });

    test("an oblong matrix, or a value beyond the range, is an error", () => {
      expect(codeOf(() => make().eig(pack([gaussian(2, 3, false, 1)], false)))).toBe("not-square");
      expect(codeOf(() => make().svd(pack([build(3, 3, () => 1e308)], false)))).toBe("out-of-range");
    });
  });
}
