import { expect, test } from "vitest";
import { annihilate, create, onSites, spin } from "../../runtime/index.js";
import { thrown } from "../language/harness.js";

test("moving sites past each other keeps the fermions' signs", () => {
  const moved = onSites(create(0).times(create(1)).times(annihilate(2, 1)).plus(3), [7, 2, 4]);
  expect(String(moved)).toBe(String(create(7).times(create(2)).times(annihilate(4, 1)).plus(3)));
});

test.each([
  [[1, 1], "different sites"],
  [[-1, 0], "from 0 up"],
  [[5], "has no place"],
])("the sites %j are refused", (sites, reason) => {
  expect(thrown(() => onSites(spin("z", 1), sites)).message).toContain(reason);
});
