import { describe, expect, test } from "vitest";
import {
  antisymmetricSchur,
  determinant,
  fullQr,
  pfaffian,
  Random,
  Scalar,
  scale,
  tensor,
  withSettings,
} from "../../runtime/index.js";
import { thrown } from "../language/harness.js";
import { BACKENDS } from "../support/backends.js";

const upTo = (length) => Array.from({ length }, (_, at) => at);
const table = (rows, columns, entry) => upTo(rows).map((i) => upTo(columns).map((j) => entry(i, j)));
const matrixOf = (a, columns = a.length) => tensor(Float64Array.from(a.flat()), { shape: [a.length, columns] });
const dot = (x, y) => x.reduce((sum, own, at) => sum + own * y[at], 0);
const worst = (rows, columns, entry) =>
  table(rows, columns, entry).reduce((most, row) => Math.max(most, ...row.map(Math.abs)), 0);

function antisymmetric(size, entry) {
  const upper = table(size, size, (i, j) => (i < j ? entry(i, j) : 0));
  return table(size, size, (i, j) => upper[i][j] - upper[j][i]);
}

function expectOrthogonal(rows) {
  expect(worst(rows.length, rows.length, (i, j) => dot(rows[i], rows[j]) - Number(i === j))).toBeLessThan(2e-14);
}

/** By expansion along the first row. */
function expanded(a, left, isPfaffian) {
  if (left.length === 0) return Scalar.of(1);
  const [row, rest] = isPfaffian ? [left[0], left.slice(1)] : [a.length - left.length, left];
  return rest.reduce(
    (sum, column, at) =>
      sum.plus(
        expanded(a, rest.toSpliced(at, 1), isPfaffian)
          .times(a[row][column])
          .times((-1) ** at),
      ),
    Scalar.of(0),
  );
}

const KINDS = {
  random: (stream) => () => stream.normal(),
  zero: () => () => 0,
  "a chain": () => (i, j) => Number(j === i + 1),
  "equal values": () => (i, j) => Number(j === i + 2 && i % 4 < 2),
  "rank two": () => (i, j) => Math.sin(i - j),
  graded: (stream) => (i, j) => stream.normal() * 10 ** -(i + j),
};

describe.each(BACKENDS)("on %s", { timeout: 120_000 }, (backend) => {
  const here = (work) => withSettings({ backend }, work);

  test.each(Object.keys(KINDS))("the Schur form rebuilds a matrix: %s", (kind) => {
    for (const size of [0, 1, 2, 3, 4, 5, 9, 18, 31, 70, ...(kind === "random" ? [171] : [])]) {
      const a = antisymmetric(size, KINDS[kind](new Random(size)));
      const found = here(() => antisymmetricSchur(matrixOf(a)));
      const [o, values] = [found.vectors.toArray(), found.values.toArray()];
      expect([o.length, values.length]).toEqual([size, size >> 1]);
      expect(values).toEqual(values.map(Math.abs).sort((x, y) => y - x));
      expectOrthogonal(o);
      const rebuilt = (i, j) =>
        values.reduce((sum, λ, k) => sum + λ * (o[i][2 * k] * o[j][2 * k + 1] - o[i][2 * k + 1] * o[j][2 * k]), 0);
      expect(worst(size, size, (i, j) => rebuilt(i, j) - a[i][j])).toBeLessThanOrEqual(2e-14 * (values[0] ?? 0));
    }
  });

  test("the Pfaffian and the determinant are their expansions, with sign and phase", () => {
    const stream = new Random(3);
    for (const size of [1, 2, 3, 4, 6, 6, 7]) {
      for (const isComplex of [false, true]) {
        const [re, im] = [0, 1].map(() => antisymmetric(size, () => stream.normal()));
        const entry = (i, j, shift) => (isComplex ? { re: re[i][j] + shift, im: im[i][j] } : re[i][j] + shift);
        const [a, general] = [0, 1].map((shift) => table(size, size, (i, j) => entry(i, j, shift * stream.normal())));
        expect(
          here(() => pfaffian(tensor(a)))
            .minus(expanded(a, upTo(size), true))
            .abs().re,
        ).toBeLessThan(1e-13);
        expect(
          here(() => determinant(tensor(general)))
            .over(expanded(general, upTo(size), false))
            .minus(1)
            .abs().re,
        ).toBeLessThan(1e-12);
      }
    }
  });

  test("both keep their exponent, and Pf(B J B^T) is det(B)", () => {
    const stream = new Random(4);
    const b = table(60, 60, () => stream.normal());
    const a = antisymmetric(60, (i, j) =>
      dot(
        b[i],
        b[j].map((_, k) => (k % 2 === 0 ? b[j][k + 1] : -b[j][k - 1])),
      ),
    );
    for (const factor of [1e-150, 1e25]) {
      const large = here(() => pfaffian(scale(matrixOf(a), Scalar.of(factor).times(factor))));
      const same = here(() => determinant(scale(matrixOf(b), factor)));
      expect(large.over(same).re).toBeCloseTo(1, 10);
      expect(
        large.abs().log().re -
          here(() => determinant(matrixOf(b)))
            .abs()
            .log().re,
      ).toBeCloseTo(60 * Math.log(factor), 8);
    }
    const singular = matrixOf(antisymmetric(4, (i, j) => Number(i + j === 1)));
    const found = [singular, matrixOf([])].flatMap((own) => here(() => [pfaffian(own).re, determinant(own).re]));
    expect(found).toEqual([0, 0, 1, 1]);
  });

  test("fullQr completes the basis, whatever the rank", () => {
    for (const [rows, columns] of [
      [0, 0],
      [4, 0],
      [0, 3],
      [3, 5],
      [7, 2],
      [40, 13],
      ...(backend === "native" ? [[300, 140]] : []),
    ]) {
      const a = table(rows, columns, (i, j) => Math.sin(i * (j % 5)));
      const { left, right } = here(() => fullQr(matrixOf(a, columns), 1));
      expect([left.shape, right.shape]).toEqual([
        [rows, rows],
        [rows, columns],
      ]);
      const [q, r] = [left.toArray(), right.toArray()];
      const triangle = table(columns, rows, (j, k) => (k > j ? 0 : r[k][j]));
      expectOrthogonal(q);
      expect(worst(rows, columns, (i, j) => dot(q[i], triangle[j]) - a[i][j])).toBeLessThan(1e-13);
    }
  });
});

test("a matrix of the wrong kind is refused", () => {
  const i = { re: 0, im: 1 };
  expect(
    thrown(() =>
      pfaffian(
        tensor([
          [0, 1],
          [1, 0],
        ]),
      ),
    ).code,
  ).toBe("not-antisymmetric");
  expect(
    thrown(() =>
      antisymmetricSchur(
        tensor([
          [1e-6, 1],
          [-1, 0],
        ]),
      ),
    ).code,
  ).toBe("not-antisymmetric");
  expect(
    thrown(() =>
      antisymmetricSchur(
        tensor([
          [0, i],
          [i, 0],
        ]),
      ),
    ).code,
  ).toBe("bad-type");
  expect(thrown(() => determinant(tensor([[0, 1]]))).code).toBe("not-square");
  expect(thrown(() => determinant(tensor([[Number.NaN]]))).code).toBe("not-finite");
  expect(thrown(() => fullQr(tensor([1, 2]), 1)).code).toBe("wrong-legs");
});
