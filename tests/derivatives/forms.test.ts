import { expect, test } from "vitest";
import { loadAs, plain, rejection } from "../asynchronous/support.js";
import { derivatives } from "./sample.js";

test("the asynchronous form gives the same derivatives, and refuses a callback that waits inside one", async () => {
  const [direct, waiting] = await Promise.all(["sync", "async"].map((form) => loadAs(form, derivatives)));
  const wanted = plain(direct.main({ onStep: () => {} }));
  expect(wanted.slope).toBeCloseTo(1 / (1 + Math.sin(0.7390851332151607)), 9);
  expect(plain(await waiting.main({ onStep: () => {} }))).toEqual(wanted);
  expect((await rejection(waiting.main({ onStep: async () => {} }))).code).toBe("needs-async");
});
