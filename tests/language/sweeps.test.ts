import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { load } from "./harness.js";

const { dmrg, corners, update } = await load(readFileSync(new URL("programs/sweeps.wick", import.meta.url), "utf8"));

test("DMRG finds the energy of the critical Ising chain", () => {
  expect(dmrg({ sites: 8 }).energy).toBeCloseTo(1 - 1 / Math.sin(Math.PI / 34), 8);
});

test("corner transfer matrices give Yang's magnetisation", () => {
  expect(corners({ beta: 0.5 }).m).toBeCloseTo((1 - Math.sinh(1) ** -4) ** (1 / 8), 6);
});

test("a simple update fills the two lowest levels of four fermionic sites", () => {
  expect(update().energy).toBeCloseTo(-Math.sqrt(5), 4);
});
