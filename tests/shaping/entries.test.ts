import { expect, test } from "vitest";
import {
  bra,
  diag,
  entries,
  identity,
  imagPart,
  inverse,
  ket,
  mapEntries,
  maxAbs,
  power,
  random,
  realPart,
  Scalar,
  scale,
  space,
  symmetry,
  tabulate,
  tensor,
  zeros,
} from "../../runtime/index.js";
import { codeOf, expectNumbers, numbers } from "../factorisations/support.js";

const V = space(symmetry("U1(n) swap n"), [
  [1, 1],
  [3, 0],
  [0, 2],
]);
const weight = (values, type?) => tensor(values, { legs: [diag(V)], type });
const logs = (own) => entries(own).map((entry) => entry.log().re);

test("a formula gives entries in dense order, and its charge", () => {
  const lower = tabulate([ket(V), bra(V)], ([i, j]) => (j === 0 ? 10 * i : 0));
  expect([lower.toArray(), lower.charge]).toEqual([
    [
      [0, 0, 0],
      [10, 0, 0],
      [20, 0, 0],
    ],
    [-1],
  ]);
  expect(tabulate([], () => Scalar.of({ re: 1, im: 2 })).toArray()).toEqual({ re: 1, im: 2 });
  expect(tabulate([space(0).leg(0)], () => 1).shape).toEqual([0]);
  expectNumbers(logs(tabulate([diag(V)], ([i]) => Scalar.of(2000 + i).exp())), [2000, 2001, 2002], 1e-11);
  expect(codeOf(() => tabulate([ket(V)], () => 1))).toBe("broken-symmetry");
  expect(() => tabulate([diag(V)], ([i]) => (i === 2 ? Number.NaN : 1))).toThrow("the entry [2]");
});

test("the identity and zeros", () => {
  expect(identity(V).legs).toEqual([ket(V), bra(V)]);
  expect(identity(V).toArray()).toEqual([
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ]);
  expect(identity(space(2)).toArray()).toEqual([
    [1, 0],
    [0, 1],
  ]);
  expect([zeros([V], 1).charge, zeros([V], 1).toArray()]).toEqual([[1], [0, 0, 0]]);
});

test("powers keep their type, go complex where they must, and respect exponents", () => {
  expect(numbers(power(weight([4, 9, 0]), 0.5))).toEqual([2, 3, 0]);
  expect(numbers(power(weight([-2, 4, 0]), 0))).toEqual([1, 1, 1]);
  expect(numbers(power(weight([-4, 9, 0]), 0.5))).toEqual([0, 2, 3, 0, 0, 0]);
  expectNumbers(numbers(power(tensor([-8]), 1 / 3)), [1, Math.sqrt(3)]);
  expect(power(weight([1, 2, 3], "f32"), 2).type).toBe("f32");
  for (const type of ["f64", "f32"]) {
    const large = power(weight([10, 10.125, 10.25], type), 400);
    expectNumbers(
      logs(large),
      [10, 10.125, 10.25].map((base) => 400 * Math.log(base)),
      1e-6,
    );
    expectNumbers(
      numbers(power(large, -1 / 400)),
      [10, 10.125, 10.25].map((base) => 1 / base),
      1e-8,
    );
  }
  expect(() => power(weight([1, 0, 1]), -0.5)).toThrow(/an entry is zero.*inverse/s);
});

test("functions of entries are for weights and plain tensors", () => {
  expect(
    mapEntries(
      tensor([
        [1, 2],
        [3, 4],
      ]),
      (x) => x.times(x),
    ).toArray(),
  ).toEqual([
    [1, 4],
    [9, 16],
  ]);
  expectNumbers(logs(mapEntries(weight([900, 901, 902]), (x) => x.exp())), [900, 901, 902], 1e-11);
  expect(codeOf(() => mapEntries(weight([1, 2, 3]), () => Number.NaN))).toBe("not-finite");
  const graded = random([V], { seed: 1 });
  for (const action of [
    () => power(graded, 2),
    () => mapEntries(graded, (x) => x),
    () => entries(graded),
    () => entries(tensor([[1]])),
  ]) {
    expect(codeOf(action)).toBe("wrong-legs");
  }
});

test("the inverse of a weight drops what is below the cutoff", () => {
  expect(numbers(inverse(weight([-2, 1e-17, 0])))).toEqual([-0.5, 0, 0]);
  expect(numbers(inverse(weight([4, 2, 1]), 0.5))).toEqual([0.25, 0.5, 0]);
  expect(numbers(inverse(tensor([1, 2 ** -80, 0]), 0))).toEqual([1, 2 ** 80, 0]);
  expectNumbers(logs(inverse(scale(weight([1, 1, 1]), Scalar.of(2000).exp()))), [-2000, -2000, -2000], 1e-11);
});

test("parts and the largest magnitude", () => {
  const T = tensor(
    [
      { re: 3, im: -4 },
      { re: -4.5, im: 0 },
    ],
    { type: "c64" },
  );
  expect([numbers(realPart(T)), numbers(imagPart(T)), imagPart(T).type]).toEqual([[3, -4.5], [-4, 0], "f32"]);
  expect(numbers(imagPart(tensor([1, 2])))).toEqual([0, 0]);
  expect(maxAbs(T).re).toBeCloseTo(5, 12);
  expect(maxAbs(scale(T, Scalar.of(2000).exp())).log().re).toBeCloseTo(2000 + Math.log(5), 5);
  expect([maxAbs(tensor([1, Number.NaN, 2])).re, maxAbs(zeros([space(0)])).re]).toEqual([Number.NaN, 0]);
});
