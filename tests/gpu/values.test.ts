import { describe, expect, test } from "vitest";
import { compute } from "../../runtime/gpu/index.js";
import { outlineOf } from "../slicing/support.js";
import { HAS_GPU } from "../support/gpu.js";
import { shuffled } from "../support/random-networks.js";
import { expectEntries } from "../support/reference.js";
import { deferred, randomCase } from "./support.js";

const SMALL = { factors: 6, indices: 10, sectorSize: 1, volume: 6000 };
const LARGE = { factors: 4, indices: 6, sectorSize: 6, volume: 40_000 };

describe.skipIf(!HAS_GPU)("on the GPU", () => {
  test.each([
    { name: "many small tensors", cases: 150, limits: SMALL },
    { name: "large blocks", cases: 100, limits: LARGE },
  ])("graded networks of $name, whole and sliced, equal the sum over all terms", async ({ cases, limits }) => {
    let carried = 0;
    for (let seed = 0; seed < cases; seed++) {
      const { stream, tensors, schedule, expected } = randomCase(seed, limits);
      expectEntries(await compute(deferred(schedule, tensors)), expected);
      const outline = outlineOf(schedule, tensors);
      const slices = shuffled(stream, outline.indices)
        .slice(0, 1 + stream.below(3))
        .map((index) => ({ index, chunk: 1 + stream.below(outline.spaceOf(index).size) }));
      expectEntries(await compute(deferred({ ...schedule, slices }, tensors)), expected);
      carried += Number(schedule.steps.some((step) => step.carried?.length));
    }
    expect(carried).toBeGreaterThan(0);
  });
});
