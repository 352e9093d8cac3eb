import { expect, test } from "vitest";
import { load, run, thrown } from "./harness.js";

test("Scalars compare beyond the range of a number", async () => {
  const ascending =
    "[log(0 * x), -exp(x), -1, -exp(-x), 0 * x, exp(-2 * x), exp(-x), 1, exp(x), 1.5 * exp(x), -log(0 * x)]";
  const { result } = await run(`export fn main(x: Real = 1000) {
    let numbers = ${ascending}
    return [[[a < b, a <= b, a == b, a != b, a >= b, a > b] for b in numbers[0..round(x / 100) + 1]] for a in numbers[0..round(x / 100) + 1]]
  }`);
  const order = Array.from({ length: 11 }, (_, k) => k);
  expect(result).toEqual(order.map((a) => order.map((b) => [a < b, a <= b, a === b, a !== b, a >= b, a > b])));
});

test("a complex number has no order", async () => {
  const { main } = await load("export fn main(x: Real = -1) { return sqrt(x) < 2 }");
  expect(thrown(main).code).toBe("not-real");
});
