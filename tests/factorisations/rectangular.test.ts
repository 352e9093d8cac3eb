import { describe, expect, test } from "vitest";
import { dynamicContraction } from "../../compiler/network/dynamic.js";
import { gramSvd, lq, norm, partialSvd, polar, qr, rightSvd, subtract, svd } from "../../runtime/index.js";
import { compareCharges } from "../../runtime/shaping/fusion.js";
import { complexEntries } from "../support/reference.js";
import {
  expectIsometry,
  expectNumbers,
  expectSame,
  forCases,
  isSingle,
  names,
  numbers,
  product,
  productWith,
  SOLVERS,
} from "./support.js";

function problem(draw) {
  const [rows, columns] = [draw.legs(0, 3), draw.legs(0, 2)];
  const [M, r, c] = [draw.matrix(rows, columns), names("r", rows), names("c", columns)];
  const rebuilt = (left, right, values?) =>
    product([...r, ...c], [left, [...r, "a"]], ...(values ? [[values, ["a"]] as const] : []), [right, ["a", ...c]]);
  return { M, rows, columns, r, c, rebuilt, flipped: draw.flag() };
}

function expectBond(M, left, flipped) {
  const { flow, space } = left.legs.at(-1);
  expect(left.type).toBe(M.type);
  expect(flow).toBe(M.structure.symmetry ? (flipped ? 1 : -1) : 0);
  if (!space.symmetry) return;
  expect(space.sectors.every(({ size }) => size > 0)).toBe(true);
  expect(space.sectors).toEqual(space.sectors.toSorted((a, b) => compareCharges(a.charge, b.charge)));
}

const isNeutral = ({ charge }) => charge.every((entry) => entry === 0);
const descending = (values) => numbers(values).sort((a, b) => b - a);

describe.each(SOLVERS)("with the $solver solver", ({ backend }) => {
  test("without its left factor, an svd has the same values and right factor", () => {
    forCases(150, backend, (draw) => {
      const { M, rows, flipped } = problem(draw);
      for (const options of [{ flipped }, { keep: 3, absorb: draw.flag() ? "both" : "left" }]) {
        const [whole, half] = [svd, rightSvd].map((own) => own(M, rows.length, options));
        expectSame(half.right, whole.right);
        expectSame(half.values, whole.values);
        expect(half.error).toBe(whole.error);
      }
    });
  });

  test("svd multiplies back, with isometries in a fixed gauge", () => {
    let odd = 0;
    forCases(400, backend, (draw) => {
      const { M, rows, rebuilt, flipped } = problem(draw);
      const { left, values, right, error } = svd(M, rows.length, { flipped });
      odd += Number(M.structure.parity !== 0 && M.structure.size > 0);
      expectSame(rebuilt(left, right, values), M);
      expectBond(M, left, flipped);
      expectIsometry(left, "last");
      expectIsometry(right, "first");
      expect([isNeutral(left), right.charge, values.type[0], error]).toEqual([true, M.charge, "f", 0]);
      expect(numbers(values).every((value) => value >= 0)).toBe(true);
      const [columns, lines, size] = [complexEntries(left), complexEntries(right), values.shape[0]];
      const shortfall = (vector) => {
        const sizes = vector.map((value, at) => (at % 2 ? 0 : Math.hypot(value, vector[at + 1])));
        return Math.max(...sizes) - Math.max(...vector.filter((_, at) => at % 2 === 0));
      };
      for (let a = 0; a < size; a++) {
        const column = columns.filter((_, at) => (at >> 1) % size === a);
        const line = lines.slice((a * lines.length) / size, ((a + 1) * lines.length) / size);
        // The shorter vector is fixed, and a flipped bond may then negate the right one.
        const signed = flipped ? [line, line.map((value) => -value)] : [line];
        expect(Math.min(...[column, ...signed].map(shortfall))).toBeLessThan(1e-6);
      }
      for (const absorb of ["left", "right", "both"]) {
        const absorbed = svd(M, rows.length, { flipped, absorb });
        expectSame(rebuilt(absorbed.left, absorbed.right), M);
      }
    });
    expect(odd).toBeGreaterThan(50);
  });

  test("a truncated svd keeps the largest values, and its error is the weight that it lost", () => {
    forCases(200, backend, (draw) => {
      const { M, rows, rebuilt, flipped } = problem(draw);
      const keep = 1 + draw.below(4);
      const { left, values, right, error } = svd(M, rows.length, { keep, flipped });
      expect(descending(values)).toEqual(descending(svd(M, rows.length).values).slice(0, keep));
      expectBond(M, left, flipped);
      const [lost, whole] = [subtract(M, rebuilt(left, right, values)), M].map((own) => norm(own).re ** 2);
      expect(Math.abs(lost - error * whole)).toBeLessThanOrEqual(whole * (isSingle(M) ? 1e-5 : 1e-13));
    });
  });

  test("qr and lq multiply back, with a neutral isometry", () => {
    forCases(400, backend, (draw) => {
      const { M, rows, rebuilt, flipped } = problem(draw);
      const [first, second] = [qr, lq].map((factorise) => factorise(M, rows.length, { flipped }));
      for (const { left, right } of [first, second]) {
        expectSame(rebuilt(left, right), M);
        expectBond(M, left, flipped);
      }
      expectIsometry(first.left, "last");
      expectIsometry(second.right, "first");
      expect([first.left, second.right].every(isNeutral)).toBe(true);
    });
  });

  test("polar multiplies back, with a positive right factor", () => {
    forCases(300, backend, (draw) => {
      const [rows, last] = [draw.legs(0, 3), draw.leg()];
      const [M, r] = [draw.matrix(rows, [last]), names("r", rows)];
      const { left, right } = polar(M);
      expect(left.structure).toBe(M.structure);
      expectSame(product([...r, "c"], [left, [...r, "a"]], [right, ["a", "c"]]), M);
      const positive = productWith({ swaps: last.flow > 0 ? [["a", "a"]] : [] }, ["a", "c"], [right, ["a", "c"]]);
      // Only a positive matrix has the sum of its singular values as its trace.
      const trace = complexEntries(positive).reduce(
        (sum, value, at) => sum + (at % (2 * last.space.size + 2) ? 0 : value),
        0,
      );
      const total = numbers(svd(M, rows.length).values).reduce((sum, value) => sum + value, 0);
      expectNumbers([trace], [total], isSingle(M) ? 1e-4 : 1e-12);
    });
  });

  test("partialSvd is the svd once it has a probe for each value of a sector", () => {
    let narrow = 0;
    forCases(450, backend, (draw) => {
      const { M, rows, columns, r, c, rebuilt, flipped } = problem(draw);
      const whole = { name: "M", indices: [...r, ...c] };
      const [Z, Q] = [
        ["k", ...c],
        [...r, "k"],
      ].map((indices) => ({ name: "probe", indices, conj: true }));
      const toRows = dynamicContraction({ factors: [whole, Z], metric: c, output: [...r, "k"] });
      const toColumns = dynamicContraction({ factors: [Q, whole], metric: r, output: ["k", ...c] });
      const matrix = { columns, fromRight: (z) => toRows(M, z), fromLeft: (q) => toColumns(q, M) };
      const exact = svd(M, rows.length, { cutoff: 1e-5, flipped });
      const keep = Math.max(1, exact.values.shape[0]);
      narrow += Number(keep < svd(M, rows.length).values.shape[0]);
      const { left, values, right } = partialSvd(matrix, { keep, oversample: 0, flipped, seed: draw.below(9) });
      expectSame(rebuilt(left, right, values), M, 100);
      expectSame(values, exact.values, 100);
      expectIsometry(left, "last");
      expectBond(M, left, flipped);
      expect([isNeutral(left), right.charge]).toEqual([true, M.charge]);
    });
    expect(narrow).toBeGreaterThan(10);
  });

  test("gramSvd gives one side of the svd", () => {
    forCases(300, backend, (draw) => {
      const { M, rows, r, c, flipped } = problem(draw);
      const expected = descending(svd(M, rows.length).values);
      for (const side of ["left", "right"] as const) {
        const [kept, others] = side === "left" ? [r, c] : [c, r];
        const primed = (indices) => indices.map((index) => (kept.includes(index) ? `${index}'` : index));
        const all = [...r, ...c];
        const G = productWith(
          { metric: others },
          [...primed(kept).reverse(), ...kept],
          [M, primed(all), "conj"],
          [M, all],
        );
        const { factor, values } = gramSvd(G, { side, flipped });
        const found = descending(values);
        const squares = (list) => found.map((_, at) => (list[at] ?? 0) ** 2);
        expectNumbers(squares(found), squares(expected), (1 + (expected[0] ?? 0) ** 2) * (isSingle(M) ? 1e-5 : 1e-13));
        expectIsometry(factor, side === "left" ? "last" : "first");
        expect(isNeutral(factor)).toBe(true);
        const bond = factor.legs.at(side === "left" ? -1 : 0);
        if (bond.space.symmetry) expect(bond.flow).toBe((side === "left") === flipped ? 1 : -1);
        // Each vector takes its own value's share of M.
        const own = side === "left" ? [...kept, "a"] : ["a", ...kept];
        const written = [
          [factor, own, "conj"],
          [M, all],
        ] as const;
        const shares = complexEntries(productWith({ metric: kept }, ["a", ...others], ...written));
        const length = shares.length / found.length;
        const weights = found.map((_, a) =>
          shares.subarray(a * length, (a + 1) * length).reduce((sum, x) => sum + x * x, 0),
        );
        const wanted = numbers(values).map((value) => value ** 2);
        expectNumbers(weights, wanted, (1 + (expected[0] ?? 0) ** 2) * (isSingle(M) ? 1e-5 : 1e-13));
      }
    });
  });
});
