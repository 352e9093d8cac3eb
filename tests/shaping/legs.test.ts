import { expect, test } from "vitest";
import {
  add,
  bra,
  diag,
  directSum,
  fuse,
  ket,
  random,
  scale,
  space,
  split,
  symmetry,
  tensor,
  zeros,
} from "../../runtime/index.js";
import { codeOf, expectSame, forCases, names, numbers, product } from "../factorisations/support.js";

const U1 = symmetry("U1(n) swap n");
const V = space(U1, [
  [1, 1],
  [0, 2],
]);
const W = space(U1, [
  [0, 1],
  [2, 1],
]);

test("contracting fused legs equals contracting their parts, and split undoes fuse", () => {
  let nonzero = 0;
  forCases(500, undefined, (draw) => {
    const [shared, before, after] = [draw.legs(0, 3), draw.legs(0, 1), draw.legs(0, 1)];
    const [s, b, a] = [names("s", shared), names("b", before), names("a", after)];
    const A = draw.tensor([...before, ...shared]);
    const partners = shared.map(({ dual }) => dual);
    const B = draw.tensor([...partners, ...after]);
    const F = fuse(A, [...before.map(() => 1), shared.length]);
    const G = fuse(B, [shared.length, ...after.map(() => 1)]);
    expect(F.legs.at(-1).dual).toBe(G.legs[0]);
    expect(F.legs.at(-1).flow).toBe(shared.find(({ flow }) => flow !== 0)?.flow ?? 0);
    const expected = product([...b, ...a], [A, [...b, ...s]], [B, [...s, ...a]]);
    nonzero += Number(shared.length > 1 && expected.data.some((value) => value !== 0));
    expectSame(product([...b, ...a], [F, [...b, "f"]], [G, ["f", ...a]]), expected);
    expectSame(split(G, [partners, ...after.map(() => undefined)]), B);
  });
  expect(nonzero).toBeGreaterThan(80);
});

test("several groups fuse at once as they do in turn", () => {
  forCases(150, undefined, (draw) => {
    const T = draw.tensor(draw.legs(5, 5));
    const fused = fuse(T, [2, 1, 2]);
    expectSame(fused, fuse(fuse(T, [2, 1, 1, 1]), [1, 1, 2]));
    expectSame(split(fused, [T.legs.slice(0, 2), undefined, T.legs.slice(3)]), T);
  });
});

test("plain legs fuse row-major with no copy, and keep the exponent", () => {
  const T = scale(scale(random([space(2), space(3), space(4)], { seed: 1 }), 1e300), 1e300);
  const fused = fuse(T, [2, 1]);
  expect([fused.shape, fused.exponent]).toEqual([[6, 4], T.exponent]);
  expect(fused.data).toBe(T.data);
});

test("fused weights stand on the fused leg", () => {
  const [v, w] = [V, W].map((own, seed) => random([diag(own)], { seed }));
  for (const direction of [ket, bra]) {
    const T = random([direction(V), direction(W)], { seed: 3, charge: direction === ket ? 0 : -3 });
    const weight = fuse(product(["v", "w"], [v, ["v"]], [w, ["w"]]), [2]);
    const weighted = product(["v", "w"], [T, ["v", "w"]], [v, ["v"]], [w, ["w"]]);
    expectSame(product(["f"], [fuse(T, [2]), ["f"]], [weight, ["f"]]), fuse(weighted, [2]));
  }
});

test("legs that do not fit are refused", () => {
  const T = random([V, W, bra(V)], { seed: 1 });
  expect(() => fuse(T, [2, 2])).toThrow("cannot fuse 3 legs in groups of [2, 2]");
  expect(() => split(fuse(T, [2, 1]), [[ket(V), bra(W)], undefined])).toThrow("which fuse to");
  expect(() => split(T, [undefined])).toThrow("parts are given for 1");
  expect(() => fuse(random([ket(V), diag(W)], { seed: 1 }), [2])).toThrow("has no direction");
  expect(() => directSum(T, random([V, V, bra(V)], { seed: 1 }), [0])).toThrow("leg 1 is not summed");
  expect(() => directSum(T, random([bra(V), W, bra(V)], { seed: 1 }), [0])).toThrow("differ in direction");
  expect(() => directSum(T, T, [3])).toThrow("has no leg 3");
  expect(codeOf(() => directSum(T, random(T.legs, { seed: 1, charge: 1 }), [0]))).toBe("different-charges");
});

test("the product of two direct sums is the sum of the products", () => {
  forCases(200, undefined, (draw) => {
    const [first, last, one] = [draw.leg(), draw.leg(), draw.leg()];
    let other = draw.leg();
    while (other.flow !== one.flow) other = draw.leg();
    const [[A, B], [C, D]] = [one, other].map((bond) => [draw.neutral([first, bond]), draw.neutral([bond.dual, last])]);
    const chain = (left, right) => product(["i", "j"], [left, ["i", "k"]], [right, ["k", "j"]]);
    expectSame(chain(directSum(A, C, [1]), directSum(B, D, [0])), add(chain(A, B), chain(C, D)));
  });
});

test("a direct sum merges sectors with the first tensor's states first, across types and exponents", () => {
  const sum = directSum(tensor([1, 2, 3], { legs: [diag(V)] }), tensor([4, 5], { legs: [diag(W)], type: "f32" }), [0]);
  expect([String(sum.legs[0]), numbers(sum)]).toEqual(["diag { 1: 1, 0: 3, 2: 1 }", [1, 2, 3, 4, 5]]);
  expect(directSum(tensor([[1]]), tensor([[2, 3]]), [0, 1]).toArray()).toEqual([
    [1, 0, 0],
    [0, 2, 3],
  ]);
  const huge = (value) => scale(scale(tensor([value]), 2 ** 1000), 2 ** 1000);
  expect(numbers(scale(scale(directSum(huge(1), huge(64), [0]), 2 ** -1000), 2 ** -1000))).toEqual([1, 64]);
  const odd = random([V], { seed: 1, charge: 1 });
  expect(directSum(zeros([W]), odd, [0]).charge).toEqual([1]);
});
