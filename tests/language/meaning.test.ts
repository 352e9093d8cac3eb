/** Programs that are easy to compile to a wrong number. */
import { expect, test } from "vitest";
import { run } from "./harness.js";

const program = (body, head = "") => `${head}\nexport fn main(n: Int = 3) {\n${body}\n}`;
const result = async (body, head) => (await run(program(body, head))).result;

test("no two seeds or lists of labels share a stream", async () => {
  const draws = await result(`return [
    ..[uniform(stream(a)) for a in 0..n],
    ..[uniform(stream(a, b)) for a in 0..n for b in 0..n],
    ..[uniform(stream(a, b, c)) for a in 0..n for b in 0..n for c in 0..n]]`);
  expect(new Set(draws).size).toBe(3 + 9 + 27);
});
