// Only a large result is aligned for certain, and only aligned stores bypass the caches.
import { expect, test } from "vitest";
import { einsum } from "../../compiler/einsum/einsum.js";
import { tensor, withSettings } from "../../runtime/index.js";

const [ROWS, DEPTH, COLUMNS] = [9, 3, 24 * 2 ** 16];

test.each([1, 2])("a result far beyond the caches is whole on %i threads", (threads) => {
  const small = Float64Array.from({ length: ROWS * DEPTH }, (_, at) => at - 11);
  const large = new Float64Array(DEPTH * COLUMNS);
  for (let at = 0; at < large.length; at++) large[at] = at % 1009;
  const operands = [tensor(small, { shape: [ROWS, DEPTH] }), tensor(large, { shape: [DEPTH, COLUMNS] })];
  const { data } = withSettings({ backend: "native", threads }, () => einsum("ik,kj->ij", ...operands));
  let wrong = 0;
  for (let row = 0; row < ROWS; row++) {
    for (let column = 0; column < COLUMNS; column++) {
      let sum = 0;
      for (let k = 0; k < DEPTH; k++) sum += small[row * DEPTH + k] * large[k * COLUMNS + column];
      if (data[row * COLUMNS + column] !== sum) wrong++;
    }
  }
  expect(wrong).toBe(0);
});
