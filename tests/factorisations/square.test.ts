import { describe, expect, test } from "vitest";
import {
  add,
  cholesky,
  eig,
  eigh,
  expm,
  fromDense,
  inverse,
  norm,
  scale,
  solve,
  sqrtm,
  subtract,
  svd,
  zeros,
} from "../../runtime/index.js";
import {
  codeOf,
  compose,
  expectIsometry,
  expectSame,
  forCases,
  isSingle,
  mirrored,
  names,
  numbers,
  product,
  productWith,
  SOLVERS,
} from "./support.js";

function operator(draw) {
  const rows = draw.legs(0, 2);
  const [r, p] = [names("r", rows), names("p", rows)];
  const output = [...r, ...p.toReversed()];
  const square = (left, values?) =>
    product(output, [left, [...r, "a"]], ...(values ? [[values, ["a"]] as const] : []), [left, [...p, "a"], "conj"]);
  /** The stored entries of the result are positive semidefinite. Half of the time they are singular. */
  const positive = () => {
    const other = draw.flag() ? [draw.leg()] : mirrored(rows);
    const [X, o] = [draw.neutral([...rows, ...other]), names("o", other)];
    const twists = o.filter((_, at) => other[at].flow > 0).map((index) => [index, index]);
    return productWith({ swaps: twists }, output, [X, [...r, ...o]], [X, [...p, ...o], "conj"]);
  };
  return {
    rows,
    legs: [...rows, ...mirrored(rows)],
    n: rows.length,
    r,
    output,
    square,
    positive,
    flipped: draw.flag(),
  };
}

function condition(M, rows) {
  const values = numbers(svd(M, rows).values);
  return values.length === 0 ? 1 : Math.max(...values) / Math.min(...values);
}

describe.each(SOLVERS)("with the $solver solver", ({ backend }) => {
  test("eigh multiplies back, by descending magnitude", () => {
    forCases(300, backend, (draw) => {
      const { n, square, positive, flipped } = operator(draw);
      const M = draw.flag() ? positive() : subtract(positive(), positive());
      const { left, values, error } = eigh(M, n, { flipped });
      expectSame(square(left, values), M);
      expectIsometry(left, "last");
      expect([left.type, values.type[0], error]).toEqual([M.type, "f", 0]);
      const sizes = numbers(values).map(Math.abs);
      for (const { start, size } of values.legs[0].space.sectors) {
        const own = sizes.slice(start, start + size);
        expect(own).toEqual(own.toSorted((a, b) => b - a));
      }
      const cut = eigh(M, n, { keep: 2, flipped });
      const [lost, whole] = [subtract(M, square(cut.left, cut.values)), M].map((own) => norm(own).re ** 2);
      expect(Math.abs(lost - cut.error * whole)).toBeLessThanOrEqual(whole * (isSingle(M) ? 1e-5 : 1e-13));
    });
  });

  test("cholesky multiplies back, or says that the signs forbid it", () => {
    let refused = 0;
    forCases(300, backend, (draw) => {
      const { rows, n, square, flipped } = operator(draw);
      const bond = draw.leg();
      const M = square(draw.neutral([...rows, bond.space.leg(flipped ? 1 : -1)]));
      expectSame(square(cholesky(M, n, { flipped }).left), M, 10);
      try {
        expectSame(square(cholesky(M, n, { flipped: !flipped }).left), M, 10);
      } catch (error) {
        expect(error.message).toMatch(`fermionic signs make the odd sectors negative\nhelp: use flipped: ${flipped}`);
        refused++;
      }
    });
    expect(refused).toBeGreaterThan(20);
  });

  test("eig multiplies back, and its right factor inverts its left", () => {
    forCases(300, backend, (draw) => {
      const { rows, legs, n, r, positive, flipped } = operator(draw);
      const M = draw.below(3) === 0 && draw.type.match(/^(f64|c128)$/) ? positive() : draw.neutral(legs);
      const { left, values, right } = eig(M, n, { flipped });
      const c = names("c", rows);
      expectSame(product([...r, ...c], [left, [...r, "a"]], [values, ["a"]], [right, ["a", ...c]]), M, 1e3);
      const x = draw.tensor([right.legs[0], draw.leg()].filter(({ space }) => space.sectors.length > 0));
      if (x.legs.length === 2) expectSame(compose(compose(right, left, n), x, 1), x, 1e3);
      expectSame(compose(M, left, n), product([...r, "a"], [left, [...r, "a"]], [values, ["a"]]), 100);
    });
  });

  test("expm is the sum of its series under Wick's contraction, and that of zero changes nothing", () => {
    forCases(200, backend, (draw) => {
      const { rows, legs, n } = operator(draw);
      const x = draw.tensor([...rows, draw.leg()]);
      expectSame(compose(expm(zeros(legs)), x, n), x);
      const M = scale(draw.neutral(legs), 0.2);
      let [sum, term] = [x, x];
      for (let order = 1; order < (isSingle(M) ? 14 : 24); order++) {
        term = scale(compose(M, term, n), 1 / order);
        sum = add(sum, term);
      }
      expect(expm(M).type).toBe(M.type);
      expectSame(compose(expm(M), x, n), sum);
    });
  });

  test("inverse undoes a map, and is the pseudo-inverse of a singular or charged one", () => {
    forCases(300, backend, (draw) => {
      const { rows, legs, n } = operator(draw);
      const [M, x] = [draw.neutral(legs), draw.tensor([...rows, draw.leg()])];
      expectSame(compose(inverse(M), compose(M, x, n), n), x, condition(M, n));
      const S = draw.matrix(rows, mirrored(rows));
      const pseudo = inverse(S);
      expectSame(compose(S, compose(pseudo, S, n), n), S, 100);
      expectSame(compose(pseudo, compose(S, pseudo, n), n), pseudo, 100);
    });
  });

  test("sqrtm of the square of a positive map is that map", () => {
    forCases(300, backend, (draw) => {
      const { rows, n, r, output, positive } = operator(draw);
      const twists = r.flatMap((_, at) => (rows[at].flow < 0 ? [[`p${at}`, `p${at}`]] : []));
      const root = productWith({ swaps: twists }, output, [positive(), output]);
      const M = compose(root, root, n);
      const found = sqrtm(M);
      expectSame(compose(found, found, n), M);
      // The root of a rounding error is all that is left of a zero.
      expectSame(found, root, isSingle(M) ? 300 : 1e6);
    });
  });

  test("solve gives the tensor that the matrix takes to the right side", () => {
    let [solved, odd] = [0, 0];
    forCases(500, backend, (draw) => {
      const rows = draw.legs(0, 2);
      const columns = rows.map((leg) => (draw.below(4) === 0 ? leg : leg.dual));
      const A = (draw.flag() ? draw.tensor : draw.neutral).call(draw, [...rows, ...columns]);
      const B = draw.tensor([...rows, ...draw.legs(0, 2)]);
      const states = rows.reduce((total, { space }) => total * space.size, 1);
      const dense = fromDense({ ...A.toDense(), shape: [states, states] });
      if (!(condition(dense, 1) < 1e5)) return expect(codeOf(() => solve(A, rows.length, B))).toBe("singular");
      expectSame(compose(A, solve(A, rows.length, B), rows.length), B, condition(dense, 1));
      solved++;
      odd += Number(A.structure.parity !== 0 && states > 0);
    });
    expect(solved).toBeGreaterThan(250);
    expect(odd).toBeGreaterThan(2);
  });
});
