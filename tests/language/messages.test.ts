import { expect, test } from "vitest";
import { load, thrown } from "./harness.js";

test.each([
  ['"takes", n, "steps, not", [n, 1]', "takes 5 steps, not [5, 1]"],
  ['"n is ", n, " now"', "n is 5 now"],
  ['"site (", n, ",", -n, "): none", "."', "site (5, -5): none."],
])("the parts of a message are spaced: %s", async (parts, text) => {
  const { main } = await load(`export fn main(n: Int = 5) { if n > 0 { fail(${parts}) }; return n }`);
  expect(thrown(main).message.replace(/^\S+ /, "")).toBe(text);
});
