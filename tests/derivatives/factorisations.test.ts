import { describe, expect, test } from "vitest";
import * as allRules from "../../runtime/derivatives/factorisations/index.js";
import * as allPrimitives from "../../runtime/factorisations/index.js";
import { add, norm, Scalar, scale, subtract, Tensor } from "../../runtime/index.js";
import { codeOf, type Draw, mirrored, names, product, productWith } from "../factorisations/support.js";
import { expectDerivative, forDoubles, like, randomCotangent } from "./rule-support.js";

const rules = { ...allRules };
const primitives = { ...allPrimitives };

/** M[rows, mirrored rows'] plus its adjoint. */
function hermitian(draw: Draw, rows) {
  const [r, c] = [names("r", rows), names("c", rows)];
  const square = draw.neutral([...rows, ...mirrored(rows)]);
  return add(square, product([...r, ...c.toReversed()], [square, [...c, ...r.toReversed()], "conj"]));
}

/** A sum of squares, with a twist on some legs. Two terms keep it far from singular. */
function positive(draw: Draw, rows, isTwisted: (leg, side: "summed" | "row") => boolean) {
  const [r, c, o] = ["r", "c", "o"].map((stem) => names(stem, rows));
  const twisted = [
    ...o.filter((_, at) => isTwisted(mirrored(rows)[at], "summed")),
    ...c.filter((_, at) => isTwisted(rows[at], "row")),
  ];
  const term = () => {
    const X = draw.neutral([...rows, ...mirrored(rows)]);
    const swaps = twisted.map((index) => [index, index]);
    return productWith({ swaps }, [...r, ...c.toReversed()], [X, [...r, ...o]], [X, [...c, ...o], "conj"]);
  };
  return add(term(), add(term(), term()));
}

const keep = (draw: Draw) => (draw.flag() ? 1 + draw.below(4) : undefined);
const summedKets = (leg, side) => side === "summed" && leg.flow > 0;

/** Each draws a tensor, the further arguments, and a direction if not every one is allowed. */
const PROBLEMS = {
  svd(draw) {
    const [rows, columns] = [draw.legs(1, 2), draw.legs(1, 2)];
    const tensor = draw.tensor([...rows, ...columns]);
    const options = {
      keep: keep(draw),
      absorb: [undefined, "left", "right", "both"][draw.below(4)],
      flipped: draw.flag(),
      charge: tensor.structure.symmetry && draw.flag() ? tensor.charge : undefined,
    };
    return [tensor, [rows.length, options]];
  },
  eigh(draw) {
    const rows = draw.legs(1, 2);
    return [hermitian(draw, rows), [rows.length, { keep: keep(draw), flipped: draw.flag() }], hermitian(draw, rows)];
  },
  qr(draw) {
    const [rows, columns] = [draw.legs(0, 2), draw.legs(1, 2)];
    return [draw.tensor([...rows, ...columns]), [rows.length, { flipped: draw.flag() }]];
  },
  lq: (draw) => PROBLEMS.qr(draw),
  polar: (draw) => [draw.tensor(draw.legs(2, 3)), []],
  inverse(draw) {
    const rows = draw.legs(1, 2);
    return [draw.tensor([...rows, ...mirrored(rows)]), [draw.flag() ? 0.4 : undefined]];
  },
  eig(draw) {
    const rows = draw.legs(1, 2);
    return [draw.neutral([...rows, ...mirrored(rows)]), [rows.length, { keep: keep(draw), flipped: draw.flag() }]];
  },
  cholesky(draw) {
    const [rows, flipped] = [draw.legs(1, 2), draw.flag()];
    const twists = (leg, side) => side === "summed" && (flipped ? leg.flow < 0 : leg.flow > 0);
    return [positive(draw, rows, twists), [rows.length, { flipped }], hermitian(draw, rows)];
  },
  gramSvd(draw) {
    const rows = draw.legs(1, 2);
    const options = { keep: keep(draw), flipped: draw.flag(), side: draw.flag() ? "left" : "right" };
    return [positive(draw, rows, summedKets), [options], hermitian(draw, rows)];
  },
  expm(draw) {
    const rows = draw.legs(1, 2);
    return [draw.neutral([...rows, ...mirrored(rows)]), []];
  },
  sqrtm(draw) {
    const rows = draw.legs(1, 2);
    const twists = (leg, side) => (side === "row" ? leg.flow < 0 : leg.flow > 0);
    return [positive(draw, rows, twists), [], positive(draw, rows, twists)];
  },
};

const NAMES = Object.keys(PROBLEMS);

function problemOf(name: string, draw: Draw) {
  const [tensor, rest, direction = like(tensor, 1)] = PROBLEMS[name](draw);
  const [rule, primitive] = [rules[`${name}Rule`], primitives[name]].map((f) => (own) => f(own, ...rest));
  return { tensor, direction, rule, primitive };
}

function expectNear(found, expected, relative: number): void {
  const size = norm(expected);
  if (!size.isZero) expect(norm(subtract(found, expected)).over(size).toValue()).toBeLessThan(relative);
}

describe("against differences of the primitive, with a cotangent that sees the gauge", () => {
  test.each(NAMES)("%s", (name) => {
    forDoubles(70, (draw) => {
      const { tensor, direction, rule, primitive } = problemOf(name, draw);
      expectDerivative(rule, primitive, tensor, direction);
    });
  });

  test("solve, by the matrix and by the right side", () => {
    let solved = 0;
    forDoubles(98, (draw) => {
      const rows = draw.legs(1, 2);
      const columns = rows.map((leg) => (draw.below(4) === 0 ? leg : leg.dual));
      const A = (draw.flag() ? draw.tensor : draw.neutral).call(draw, [...rows, ...columns]);
      const B = draw.tensor([...rows, ...draw.legs(0, 2)]);
      if (codeOf(() => primitives.solve(A, rows.length, B)) === "singular") return;
      solved++;
      for (const position of [0, 2]) {
        const given = (own) => [A, rows.length, B].with(position, own);
        const rule = (own) => {
          const { value, pull } = rules.solveRule(...given(own));
          return { value, pull: (cotangent) => [pull(cotangent, [position === 0, false, true])[position]] };
        };
        const tensor = position === 0 ? A : B;
        expectDerivative(rule, (own) => primitives.solve(...given(own)), tensor, like(tensor, 1), { h: 2e-6 });
      }
    });
    expect(solved).toBeGreaterThan(50);
  });

  test("inverse of a weight", () => {
    forDoubles(14, (draw) => {
      const weight = draw.neutral([draw.leg().space.leg(0)]);
      const [rule, primitive] = [rules.inverseRule, primitives.inverse].map((f) => (own) => f(own, 0.3));
      expectDerivative(rule, primitive, weight, like(weight, 1));
    });
  });
});

describe("other sizes and precisions", () => {
  test.each(NAMES)("%s in single precision", (name) => {
    forDoubles(14, (draw) => {
      const { tensor, rule } = problemOf(name, draw);
      const [wide, narrow] = [tensor, tensor.asType(tensor.type === "f64" ? "f32" : "c64")].map(rule);
      const cotangent = randomCotangent(wide.value, 3);
      const [found, expected] = [narrow, wide].map(({ pull }) => pull(cotangent, [true])[0]);
      if (!expected) return;
      expect(found.type).toMatch(/f32|c64/);
      expectNear(found, expected, 2e-4);
    });
  });

  // Each result is homogeneous, so its cotangent can be scaled to leave the loss as it is.
  test.each(NAMES.filter((name) => name !== "expm"))("%s far beyond the range of a number", (name) => {
    forDoubles(14, (draw) => {
      const { tensor, rule } = problemOf(name, draw);
      const factor = Scalar.of(2).pow(draw.flag() ? 3001 : -1501);
      const [usual, extreme] = [tensor, scale(tensor, factor)].map(rule);
      const cotangent = randomCotangent(usual.value, 3);
      const rescaled = (own, before, after) =>
        own instanceof Tensor && !norm(after).isZero ? scale(own, norm(before).over(norm(after))) : own;
      const other =
        cotangent instanceof Tensor
          ? rescaled(cotangent, usual.value, extreme.value)
          : Object.fromEntries(
              Object.entries(cotangent).map(([key, own]) => [key, rescaled(own, usual.value[key], extreme.value[key])]),
            );
      const [expected] = usual.pull(cotangent, [true]);
      if (expected) expectNear(scale(extreme.pull(other, [true])[0], factor), expected, 1e-9);
    });
  });

  test("expm whose result is beyond that range", () => {
    forDoubles(7, (draw) => {
      const { tensor } = problemOf("expm", draw);
      const one = primitives.expm(scale(tensor, 0));
      const [usual, shifted] = [tensor, add(tensor, scale(one, 2000))].map(rules.expmRule);
      const cotangent = randomCotangent(usual.value, 3);
      const [expected] = usual.pull(cotangent, [true]);
      if (expected) expectNear(shifted.pull(cotangent, [true])[0], scale(expected, Scalar.of(2000).exp()), 1e-10);
    });
  });
});
