import { describe, expect, test } from "vitest";
import {
  annihilate,
  annihilateBoson,
  create,
  createBoson,
  grassmann,
  Operator,
  operatorTensor,
  Scalar,
  space,
  spin,
  stateTensor,
} from "../../runtime/index.js";
import { Random } from "../../runtime/random.js";
import { codeOf, contract, expectEntries, graded, range, Spinless, sum } from "./support.js";

const kron = (a, b) => a.flatMap((row) => b.map((inner) => row.flatMap((x) => inner.map((y) => x * y))));
const multiply = (a, b) => a.map((row) => b[0].map((_, j) => row.reduce((total, x, k) => total + x * b[k][j], 0)));
const add = (a, b, factor = 1) => a.map((row, i) => row.map((x, j) => x + factor * b[i][j]));
const transpose = (a) => a[0].map((_, j) => a.map((row) => row[j]));
const diagonal = (entries) => entries.map((x, i) => entries.map((_, j) => (i === j ? x : 0)));
const number = (site, flavour = 0) => create(site, flavour).times(annihilate(site, flavour));

/** The Jordan-Wigner matrix of c† on one of some modes. Mode 0 is the highest bit. */
function raising(mode, modes) {
  const raise = [
    [0, 0],
    [1, 0],
  ];
  return range(modes)
    .map((other) => (other === mode ? raise : diagonal([1, other < mode ? -1 : 1])))
    .reduce(kron);
}

// Each state as its two modes in binary: 2 is flavour 0 alone, and 1 is flavour 1 alone.
const electrons = "U1(u) * U1(d) swap u + d";
const HUBBARD = [
  ["parity", graded("Z2(p) swap p", [0, 2], [1, 2]), [0, 3, 2, 1]],
  ["parity, odd first", graded("Z2(p) swap p", [1, 2], [0, 2]), [2, 1, 0, 3]],
  ["number", graded("U1(n) swap n", [0, 1], [1, 2], [2, 1]), [0, 2, 1, 3]],
  ["two numbers", graded(electrons, [[0, 0], 1], [[1, 0], 1], [[0, 1], 1], [[1, 1], 1]), [0, 2, 1, 3]],
  ["even first", graded(electrons, [[0, 0], 1], [[1, 1], 1], [[1, 0], 1], [[0, 1], 1]), [0, 3, 2, 1]],
  [
    "number and spin",
    graded("U1(n) * U1(s) swap n", [[2, 0], 1], [[1, 1], 1], [[1, -1], 1], [[0, 0], 1]),
    [3, 2, 1, 0],
  ],
];

describe.each(HUBBARD)("two electron sites graded by %s", (_, P, bits) => {
  const onLegs = (matrix) =>
    bits.map((a) => bits.map((b) => bits.map((d) => bits.map((c) => matrix[4 * a + b][4 * c + d]))));
  const up = range(4).map((mode) => raising(mode, 4));
  const down = up.map(transpose);

  test("the Hubbard bond is that of Jordan and Wigner", () => {
    const hop = sum([0, 1].map((s) => create(0, s).times(annihilate(1, s))));
    const H = hop
      .plus(hop.conj())
      .neg()
      .plus(number(0, 0).times(number(0, 1)).times(4));
    const forward = add(multiply(up[0], down[2]), multiply(up[1], down[3]));
    const double = [up[0], down[0], up[1], down[1]].reduce(multiply);
    const wanted = add(add(add(double, double, 3), forward, -1), transpose(forward), -1);
    expect(operatorTensor(H, [P, P]).type).toBe("f64");
    expectEntries(operatorTensor(H, [P, P]), onLegs(wanted));
  });

  test("any word, even or odd, is the product of its matrices", () => {
    const random = new Random(1);
    for (let trial = 0; trial < 60; trial++) {
      const word = range(1 + random.below(5)).map(() => [random.below(4), random.below(2)]);
      const op = word.map(([m, raises]) => (raises ? create : annihilate)(m >> 1, m & 1)).reduce((a, b) => a.times(b));
      const matrix = word.map(([m, raises]) => (raises ? up : down)[m]).reduce(multiply);
      expectEntries(operatorTensor(op, [P, P]), onLegs(matrix));
      expectEntries(operatorTensor(op.conj(), [P, P]), onLegs(transpose(matrix)));
    }
  });

  test("contraction applies an odd operator to any sites of a state", () => {
    const state = create(0, 0)
      .times(create(1, 1))
      .times(create(2, 0).plus(create(1, 0).times(2)));
    const psi = ["abc", stateTensor(state, [P, P, P])];
    const op = (i, j) =>
      create(i, 1)
        .times(create(j, 1))
        .times(annihilate(j, 0))
        .plus(create(j, 1).times(number(i)));
    const odd = (i, j) => create(i, 1).times(number(j)).plus(create(j, 1).times(3));
    for (const make of P.symmetry.factors.length === 1 ? [op, odd] : [odd]) {
      const wanted = stateTensor(make(2, 0).times(state), [P, P, P]).toArray();
      expect(wanted.flat(2).some((entry) => entry !== 0)).toBe(true);
      expectEntries(contract([["zxac", operatorTensor(make(0, 1), [P, P])], psi], "xbz"), wanted);
    }
  });
});

test("a particle that hops past another keeps its string, by every route", () => {
  const P = Spinless;
  const pairs = create(0)
    .times(create(1))
    .plus(create(1).times(create(2)));
  const psi = stateTensor(pairs.over(Math.SQRT2), [P, P, P]);
  const hop = (to) => create(0).times(annihilate(to));
  const between = (bra, ...middle) => contract([[bra, psi, true], ...middle, ["abc", psi]]);
  expectEntries(between("xyz", ["xyzcba", operatorTensor(hop(2), [P, P, P])]), -0.5);
  expectEntries(between("xbz", ["xzca", operatorTensor(hop(1), [P, P])]), -0.5);
  expectEntries(
    between("xbz", ["xa", operatorTensor(create(0), [P])], ["zc", operatorTensor(annihilate(0), [P])]),
    -0.5,
  );
});

test("three flavours find their sectors in any declared order", () => {
  const P = graded("U1(n) swap n", [3, 1], [0, 1], [2, 3], [1, 3]);
  const occupation = sum(range(3).map((flavour) => number(0, flavour).times(2 ** flavour)));
  expectEntries(operatorTensor(occupation, [P]), diagonal([7, 0, 3, 5, 6, 1, 2, 4]));
});

describe.each([2, 3, 4, 5])("a spin of %i states", (size) => {
  const s = (size - 1) / 2;
  const ms = range(size).map((state) => s - state);
  const raise = ms.map((to) => ms.map((m) => (to === m + 1 ? Math.sqrt(s * (s + 1) - m * (m + 1)) : 0)));
  const matrices = { "+": raise, "-": transpose(raise), z: diagonal(ms) };

  test("multiplies as its matrices do", () => {
    const random = new Random(size);
    for (let trial = 0; trial < 40; trial++) {
      const axes = range(1 + random.below(5)).map(() => "+-z"[random.below(3)]);
      const op = axes.map((axis) => spin(axis, 0)).reduce((a, b) => a.times(b));
      expectEntries(operatorTensor(op, [space(size)]), axes.map((axis) => matrices[axis]).reduce(multiply));
    }
  });

  test("has the square s(s + 1)", () => {
    const square = sum([..."xyz"].map((axis) => spin(axis, 0).pow(2)));
    expectEntries(operatorTensor(square, [space(size)]), diagonal(ms.map(() => s * (s + 1))));
  });
});

test("the Heisenberg bond is real and keeps Sz, and Sy is complex", () => {
  const S = graded("U1(m)", [1, 1], [-1, 1]);
  const bond = operatorTensor(sum([..."xyz"].map((axis) => spin(axis, 0).times(spin(axis, 1)))), [S, S]);
  const singlet = stateTensor(spin("-", 1).minus(spin("-", 0)), [S, S]);
  expectEntries(singlet, [0, 1, -1, 0]);
  expectEntries(
    contract(
      [
        ["xyba", bond],
        ["ab", singlet],
      ],
      "xy",
    ),
    [0, -0.75, 0.75, 0],
  );
  expect(operatorTensor(spin("y", 0), [space(2)]).toArray()[0][1]).toEqual({ re: 0, im: -0.5 });
});

test("bosons are cut off after normal ordering, so every entry is that of the whole oscillator", () => {
  const x = createBoson(0).plus(annihilateBoson(0));
  const raise = range(12).map((to) => range(12).map((from) => (to === from + 1 ? Math.sqrt(to) : 0)));
  const fourth = Array(4)
    .fill(add(raise, transpose(raise)))
    .reduce(multiply);
  const corner = fourth.slice(0, 4).map((row) => row.slice(0, 4));
  expectEntries(operatorTensor(x.pow(4), [space(4)]), corner);
  expect(annihilateBoson(0).pow(12).times(createBoson(0).pow(12)).toString()).toMatch(/^479001600 \+ /);
});

test("a plain spin stands between fermions", () => {
  const op = create(0).times(annihilate(2)).times(spin("z", 1));
  const entries = operatorTensor(op, [Spinless, space(2), Spinless]).toArray();
  expect([entries[1][0][0][1][0][0], entries[1][1][0][1][1][0]]).toEqual([0.5, -0.5]);
});

test("operators print in normal order, and survive cloning", () => {
  const op = annihilate(0)
    .times(create(0))
    .plus(spin("y", 1).times(grassmann("η", 2, 3)));
  expect(String(op)).toBe("1 - c†(0) c(0) - 0.5i η[2, 3] S+(1) + 0.5i η[2, 3] S-(1)");
  expect(Operator.fromData(structuredClone(op.toData()))).toEqual(op);
  expect(String(create(0).pow(2))).toBe("0");
});

test("a coefficient beyond the range of a number goes into the tensor's exponent", () => {
  const huge = operatorTensor(Operator.of(Scalar.of(2000).exp()), []);
  expect(huge.item().log().toValue()).toBeCloseTo(2000, 9);
});

const species = graded("Z2(a) * Z2(b) swap a, b", [[0, 0], 1], [[1, 0], 1], [[0, 1], 1], [[1, 1], 1]);
test.each([
  ["fermions on a plain space", "wrong-statistics", () => operatorTensor(create(0), [space(2)])],
  [
    "fermions with no swap rule",
    "wrong-statistics",
    () => operatorTensor(create(0), [graded("U1(n)", [0, 1], [1, 1])]),
  ],
  ["species that commute", "wrong-statistics", () => operatorTensor(create(0), [species])],
  ["a spin on fermions", "wrong-statistics", () => operatorTensor(spin("+", 0), [Spinless])],
  ["three states", "wrong-space", () => operatorTensor(create(0), [graded("U1(n) swap n", [0, 1], [1, 2])])],
  ["uneven sectors", "wrong-space", () => operatorTensor(create(0), [graded("Z2(p) swap p", [0, 3], [1, 1])])],
  ["a flavour too many", "wrong-space", () => operatorTensor(create(0, 1), [Spinless])],
  ["a site too many", "wrong-space", () => stateTensor(create(1), [Spinless])],
  ["two kinds on a site", "wrong-space", () => operatorTensor(spin("z", 0).plus(createBoson(0)), [space(2)])],
  ["two charges", "broken-symmetry", () => operatorTensor(create(0).plus(1), [Spinless])],
  ["forty sites", "too-large", () => operatorTensor(number(0), Array(40).fill(Spinless))],
  ["a variable on a site", "bad-operator", () => operatorTensor(grassmann("a"), [Spinless])],
  ["the adjoint of a variable", "bad-operator", () => grassmann("a").conj()],
  ["exp of an operator", "bad-operator", () => number(0).exp()],
  ["a negative power", "bad-operator", () => number(0).pow(-1)],
  ["an unknown axis", "bad-operator", () => spin("w", 0)],
  ["a negative site", "bad-operator", () => create(-1)],
  ["division by zero", "division-by-zero", () => Operator.of(0).over(0)],
])("refuses %s", (_, code, action) => expect(codeOf(action)).toBe(code));
