import { expect, test } from "vitest";
import { loadAs, plain, rejection } from "../asynchronous/support.js";
import { derivatives } from "./sample.js";

test.each(["sync", "async"])(
  "in the %s form, the host gets a plain number from a closure over the argument",
  async (form) => {
    const source = `export fn main(look: fn(peek: fn(t: Real) -> { y: Real })) {
    let ((_, later), slope) = valueAndGrad(fn (x) => (x * x, fn (t: Real) => { y: x }))(3.0)
    look(later)
    return { later, slope }
  }`;
    const seen = [];
    const look = (peek) => void seen.push(peek(1));
    const { later, slope } = await (await loadAs(form, source)).main({ look });
    expect([slope, await seen[0], await later(1)]).toEqual([6, { y: 3 }, { y: 3 }]);
  },
);

test("the asynchronous form gives the same derivatives, and refuses a callback that waits inside one", async () => {
  const [direct, waiting] = await Promise.all(["sync", "async"].map((form) => loadAs(form, derivatives)));
  const wanted = plain(direct.main({ onStep: () => {} }));
  expect(wanted.slope).toBeCloseTo(1 / (1 + Math.sin(0.7390851332151607)), 9);
  expect(plain(await waiting.main({ onStep: () => {} }))).toEqual(wanted);
  expect((await rejection(waiting.main({ onStep: async () => {} }))).code).toBe("needs-async");
});
