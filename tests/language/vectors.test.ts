import { expect, test } from "vitest";
import { tensor } from "../../runtime/index.js";
import { diagonal, errors, expectClose, load, parity, run, thrown } from "./harness.js";

const [a, b] = [tensor([1, 2]), tensor([3, 5])];

test("sums and multiples go through nested records, tuples and run-time lists", async () => {
  const source = `export fn main(xs: List([_]), ys: List([_]), t: Real) {
    let x = { rows: [[A, t * A] for A in xs], pair: (t, 2i) }
    var y = { pair: (1, 1.0), rows: [[A, A] for A in ys] }
    y += -x * 2 + t * (x - y / 2)
    return y
  }`;
  const { rows, pair } = await run(source, { xs: [a, b], ys: [b, b], t: 4 });
  // This is 2 x - y.
  expectClose(rows, [-1, -1, 5, 11, 3, 5, 21, 35]);
  expectClose(pair, [7, { re: -1, im: 4 }]);
});

test("inner conjugates its first argument and has the metric, and norm is its root", async () => {
  const source = `${parity}export fn main(A: [V, ~V], xs: List(Real)) {
    let (x, y) = ({ A: 1i * A, xs, z: 2i, none: [] }, { z: 3, xs: [1, 10], A, none: [] })
    return { both: inner(x, y), size: norm(x), huge: log(norm([10^200 * A, 10^200 * A])) }
  }`;
  const { both, size, huge } = await run(source, { A: diagonal(3, 0, 0, 4), xs: [2, 4] });
  expectClose(both, { re: 42, im: -31 });
  expectClose(size, 7);
  expectClose(huge, 200 * Math.LN10 + Math.log(50) / 2);
});

test("an operand is computed once", async () => {
  const source = `export fn main(n: Int) {
    let r = stream(1)
    let x = uniform(r) * [1.0 for k in 0..n] + [uniform(r) * 0 for k in 0..n]
    return { x, next: uniform(r), fifth: [uniform(s) for s in [stream(1)] for k in 0..5][4] }
  }`;
  const { x, next, fifth } = await run(source, { n: 3 });
  expect(x).toEqual([x[0], x[0], x[0]]);
  expect(next).toBe(fifth);
});

test.each(["xs + ys", "ys - xs", "inner(xs, ys)", "[1.5] + ys", "inner({ ys }, { ys: [1.5] })"])(
  "%s refuses lists of unequal lengths when it runs",
  async (expression) => {
    const { main } = await load(`export fn main(xs: List(Real), ys: List(Real)) {\n return ${expression} }`);
    expect(thrown(() => main({ xs: [1], ys: [1, 2] })).message).toMatch(/a list of [12] with those of a list of [12]/);
    expect(() => main({ xs: [1], ys: [2] })).not.toThrow();
  },
);

test.each([
  "[1, 2] + [3, 4]",
  "2 * [1, 2]",
  "-[1, 2]",
  '["a"] + ["b"]',
  "{ x, on: true } + { x, on: true }",
  "[x] + [x, x]",
  "{ x } - { y: x }",
  "{ x } + [x]",
  "[x] + 1",
  "[x] * [x]",
  "1 / [x]",
  "[[x]] + [x]",
  "[x] + [1.5]",
  "inner([x], [1.5])",
  "norm([1, 2])",
])("%s is a type mismatch", (expression) => {
  const found = errors(`export fn main(x: [2]) {\n return ${expression} }`);
  expect(found.map(([code, line]) => [code, line])).toEqual([["type-mismatch", 2]]);
});

test("isFinite tells infinity and NaN from numbers of any size", async () => {
  const source = `export fn main(x: Real) {
    return [isFinite(y) for y in [x, 10^400, 1i, infinity, -infinity, log(x), x / x, 1i * (x / x)]]
  }`;
  expect((await run(source, { x: 0 })).result).toEqual([true, true, true, false, false, false, false, false]);
});
