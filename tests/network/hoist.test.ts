import { expect, test } from "vitest";
import { dynamicContraction } from "../../compiler/network/dynamic.js";
import { hoist } from "../../compiler/network/hoist.js";
import { bra, diag, random, space, symmetry } from "../../runtime/index.js";
import { Repetition } from "../../runtime/repetition.js";
import { expectClose } from "../language/harness.js";

const V = space(symmetry("Z2(p) swap p"), [
  [0, 4],
  [1, 3],
]);
const factor = (name, indices, conj) => ({ name, indices: [...indices], conj });
const network = {
  factors: [factor("A", "iak"), factor("w", "k"), factor("B", "kjb"), factor("Z", "pab", true)],
  output: [..."jip"],
  metric: [..."ab"],
};
const operands = (charges) =>
  [[V, bra(V), bra(V)], [diag(V)], [V, V, V], [V, bra(V), V]].map((legs, k) =>
    random(legs, { seed: k, type: k === 1 ? "f64" : "c128", charge: charges[k] }),
  );
const groupsOf = (tensors, calls) =>
  hoist(
    network,
    tensors.map(({ structure }) => structure),
    3,
    calls,
  )?.groups.map(({ members }) => members);

test("what does not change is contracted once, unless a factor of it is odd", () => {
  expect(groupsOf(operands([0, 0, 0, 1]), 6)).toEqual([[0, 1, 2], [3]]);
  expect(groupsOf(operands([1, 0, 0, 1]), 6)).toBeUndefined();
});

test.each([[[0, 0, 0, 0]], [[0, 0, 0, 1]], [[1, 0, 1, 1]]])(
  "a repeated product keeps its value for the charges %j",
  (charges) => {
    const [product, tensors, repetition] = [dynamicContraction(network), operands(charges), new Repetition(6)];
    for (const seed of [7, 8]) {
      const probe = random(tensors[3].legs, { seed, charge: charges[3] });
      const apply = (operand) => product(...tensors.slice(0, 3), operand);
      expectClose(
        repetition.on(probe, () => apply(probe)),
        apply(probe),
      );
    }
  },
);
