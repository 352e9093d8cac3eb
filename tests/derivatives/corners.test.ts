import { beforeAll, expect, test } from "vitest";
import { load, parity, thrown } from "../language/harness.js";
import { differenceAlong } from "./differences.js";

const ODD = "let O = random([V, ~V], seed: 1, charge: 1)\nlet Z = zeros([V, ~V])\nlet X = x * O";

const eigenvalue = (size) => `
  let M = tensor([[2, x], [x, 1]]) * ${size}
  let s = fixpoint({ v: tensor([1, 1]), value: 1.0 }, fn (s) {
    let y[i] = M[i, j] * s.v[j]
    return { v: y / norm(y), value: norm(y) }
  }, tol: 1e-13)
  return real(log(s.value) + s.v[=0])`;

/** The body of a function of x, and where it is differentiated. */
const SOUND = {
  "a sum that is zero, with an odd term": [`${ODD}\nreturn real(inner(O, Z + X))`, 0],
  "such a sum over a list": [`${ODD}\nreturn real(inner(O, sum(k in 0..n) (if k == 0 { Z } else { X })))`, 0],
  "such a direct sum": [
    `${ODD}
    let D[i, j] = directSum(Z[i, j], X[i, j], over: [j])
    let E[i, j] = directSum(O[i, j], O[i, j], over: [j])
    return real(inner(E, D))`,
    0,
  ],
  "slopes beyond the range of a Real": [
    "return real(log(1e-200 * x / (1e100 * x * x))) + atan2(1e-200 * x, 1e-200)",
    0.7,
  ],
  "a state with a tiny number": [eigenvalue(1e-30), 0.7],
  "a state with a huge number": [eigenvalue("1e30"), 0.7],
  "a state with a rounded zero": [
    `let s = fixpoint({ a: 1.0, m: tensor([0, 0]) }, fn (s) => { a: x * cos(s.a), m: s.m / 2 + (x - 0.7 + 1e-17) * tensor([1, 2]) }, tol: 1e-14)
    return real(s.m[=1]) + s.a`,
    0.7,
  ],
  "a state that carries a parameter and an Int": [
    `let s = fixpoint({ y: 1.0, a: x, n }, fn (s) => { y: cos(s.y) * s.a / s.n, a: s.a, n: s.n }, tol: 1e-13)
    return s.y * s.a`,
    0.7,
  ],
  "a start that varies and is forgotten": ["return x * fixpoint(x, fn (y) => cos(y), tol: 1e-14)", 0.7],
  "a fixed point inside another": [
    "return fixpoint(1.0, fn (y) => fixpoint(0.0, fn (z) => 0.3 * cos(z + y) + x, tol: 1e-14) / 2, tol: 1e-13)",
    0.7,
  ],
};

const REFUSED = {
  "a fixed point that remembers its start": [
    "return real(fixpoint(tensor([1, x + 1]), fn (v) => v / norm(v))[=0])",
    "no-convergence",
  ],
  "a step that does nothing once it is near": [
    "return fixpoint(1.0, fn (y) => if abs(y * y - 2 - x) < 1e-13 { y } else { (y + (2 + x) / y) / 2 })",
    "no-convergence",
  ],
  "a zero sum of varying terms of two charges": [`${ODD}\nreturn real(inner(O, x * identity(V) + X))`, "no-derivative"],
};

const names = [...Object.keys(SOUND), ...Object.keys(REFUSED)];
let module: Awaited<ReturnType<typeof load>>;
beforeAll(async () => {
  const functions = Object.values({ ...SOUND, ...REFUSED }).map(
    ([body], k) => `
      export fn value${k}(x: Real, n: Int = 3) {\n${body}\n}
      export fn slope${k}(x: Real, n: Int = 3) { return grad(value${k})(x, n) }`,
  );
  module = await load(parity + functions.join("\n"));
});
const call = (kind, name, x) => module[`${kind}${names.indexOf(name)}`]({ x }).result;

test.each(Object.entries(SOUND))("%s agrees with finite differences", (name, [, x]) => {
  const wanted = differenceAlong((at) => call("value", name, at), x, 1);
  expect(call("slope", name, x) / wanted).toBeCloseTo(1, 7);
});

test.each(Object.entries(REFUSED))("%s is an error, not a gradient of zero", (name, [, code]) => {
  expect(thrown(() => call("slope", name, 0)).code).toBe(code);
});
