import { describe, expect, test, vi } from "vitest";
import { compute } from "../../runtime/gpu/index.js";
import { loopKernel } from "../../runtime/gpu/kernels/loops.js";
import { ket, random, space, symmetry } from "../../runtime/index.js";
import { outlineOf } from "../slicing/support.js";
import { HAS_GPU } from "../support/gpu.js";
import { shuffled } from "../support/random-networks.js";
import { expectEntries } from "../support/reference.js";
import { deferred, filled, plain, product, randomCase, reference, single } from "./support.js";

vi.mock("../../runtime/gpu/kernels/loops.js", { spy: true });

const SMALL = { factors: 6, indices: 10, sectorSize: 1, volume: 6000 };
const LARGE = { factors: 4, indices: 6, sectorSize: 6, volume: 40_000 };

describe.skipIf(!HAS_GPU)("on the GPU", () => {
  test.each([
    { name: "many small tensors", cases: 100, limits: SMALL },
    { name: "large blocks", cases: 50, limits: LARGE },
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

  test.each([
    ["iij->ji", [3, 3, 4]],
    ["iij,jkk->", [3, 3, 4], [4, 2, 2]],
    ["ij,kl->j", [3, 4], [2, 5]],
    ["bij,bjk,b->kbi", [2, 3, 4], [2, 4, 5], [2]],
    [",->", [], []],
    ["ij,jk->ik", [3, 0], [0, 2]],
    ["ij,jk->ik", [0, 3], [3, 2]],
  ])("%s equals the sum over all terms", async (equation, ...shapes) => {
    const operands = shapes.map((shape, seed) => plain(seed, "f32", ...shape));
    expectEntries(await compute(product(equation, operands)), reference(equation, operands));
  });

  test("a tensor with no allowed block gives zero", async () => {
    const V = space(symmetry("U1(n)"), [[0, 2]]);
    const empty = random([ket(V)], { seed: 1, type: "f32", charge: [3] });
    const result = await compute(product("i,j->ij", [empty, single([1, 2, 3])]));
    expect(result.toArray().flat()).toEqual([0, 0, 0, 0, 0, 0]);
  });

  test.each([{}, { j: 2, k: 3 }])("real nested products feed a complex one, with the chunks %o", async (chunks) => {
    const [a, z] = [plain(1, "f32", 5, 5), plain(2, "c64", 5, 5)];
    const square = () => product("ij,jk->ik", [a, a], chunks);
    const result = await compute(product("ij,jk,kl->il", [square(), square(), z], chunks));
    expectEntries(result, reference("ia,aj,jb,bk,kl->il", [a, a, a, a, z]));
  });

  test("gpu.js runs a step while its indices are exact in single precision, and WGSL beyond", async () => {
    for (const [rows, isGpuJs] of [
      [1020, true],
      [4100, false],
    ]) {
      // Past 2^24, an f32 cannot tell an odd offset from its neighbour.
      const matrix = filled(0, rows, 4099);
      for (let row = 0; row < rows; row++) matrix.data[row * 4099 + (row % 4099)] = row + 1;
      const wide = product("ij,j->i", [matrix, filled(1, 4099)]);
      const result = await compute(wide);
      expect(result.toArray()).toEqual(Array.from({ length: rows }, (_, row) => row + 1));
      const languages = vi
        .mocked(loopKernel)
        .mock.calls.splice(0)
        .map(([language]) => language);
      expect(languages.includes("wgsl")).toBe(!isGpuJs);
    }
  });
});
