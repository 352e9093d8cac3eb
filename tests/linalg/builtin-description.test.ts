import { expect, test } from "vitest";
import { expandEntries } from "../../compiler/emit/kernels/expand-entries.js";
import { parseKernels } from "../../compiler/emit/kernels/parse.js";

test.each([
  ["const x = n / 2;", /cannot hold this: n \/ 2/],
  ["let x = 0.0; x = z[0];", /cannot hold this: x = z\[0\]/],
  ["z[0] = z[0] / z[1];", /complex entry cannot follow \//],
  ["if (z[0] < 0.0) return;", /complex entry stands where a real is needed/],
  ["const x = sqrt(z[0]);", /complex entry stands where a real is needed/],
  ["own(1.5, z);", /argument 1 of own is Real, not Int/],
  ["own(n, reals(z));", /argument 2 of own is Reals, not Entries/],
])("a description that C and TypeScript would read differently is refused: %s", (body, message) => {
  expect(() => expandEntries(parseKernels(`function own(n: Int, z: Entries): void { ${body} }`), true)).toThrow(
    message,
  );
});
