import { afterEach, describe, expect, test, vi } from "vitest";
import { compute } from "../../runtime/gpu/index.js";
import { imposeLimits } from "../../runtime/gpu/limits.js";
import * as ways from "../../runtime/gpu/step-way.js";
import { bra, ket, random, space, symmetry } from "../../runtime/index.js";
import { scheduleFor } from "../slicing/support.js";
import { HAS_GPU } from "../support/gpu.js";
import { expectEntries } from "../support/reference.js";
import { deferred, inDoubles, plain, product, randomCase, transfers } from "./support.js";

vi.mock("../../runtime/gpu/step-way.js", { spy: true });

afterEach(() => {
  imposeLimits({});
  vi.mocked(ways.wayOf).mockReset();
});

const chosen = () => vi.mocked(ways.wayOf).mock.results.map(({ value }) => value);

describe.skipIf(!HAS_GPU).each([
  { name: "through workgroup memory", hasWorkgroupMemory: true },
  { name: "straight from the operands", hasWorkgroupMemory: false },
])("tiles that load $name", ({ hasWorkgroupMemory }) => {
  test("can run every step of random graded networks, with their sums shared out", async () => {
    imposeLimits({ hasWorkgroupMemory });
    // Blocks that the reference can sum are too small for tiles to be chosen.
    vi.mocked(ways.wayOf).mockImplementation((shape, { summed }, _meeting, widths, scratch) => {
      const shares = scratch / shape.structures[2].size;
      const tile = widths.every((width) => width === 2) ? { rows: 2, columns: 2 } : undefined;
      return { tile, pairShares: shares >= 2 ? 2 : 1, depthShares: shares >= 6 && summed.length > 0 ? 3 : 1 };
    });
    for (let seed = 1; seed < 80; seed += 2) {
      const { tensors, schedule, expected } = randomCase(seed, {
        factors: 4,
        indices: 6,
        sectorSize: 6,
        volume: 20_000,
      });
      expectEntries(await compute(deferred(schedule, tensors)), expected);
    }
    expect(chosen().filter(({ tile, depthShares }) => tile && depthShares > 1).length).toBeGreaterThan(2);
  });

  test("multiply matrices that are ragged, batched and deep", async () => {
    imposeLimits({ hasWorkgroupMemory });
    for (const [equation, ...shapes] of [
      ["ij,jk->ik", [125, 37], [37, 190]],
      ["bji,bkj->bki", [2, 30, 63], [2, 61, 30]],
      ["ij,jk->ik", [60, 2503], [2503, 62]],
    ]) {
      const operands = shapes.map((shape, seed) => plain(seed, "f32", ...shape));
      const own = product(equation, operands);
      const { result, shaders } = await transfers(() => compute(own));
      expectEntries(result, inDoubles(own));
      for (const code of shaders.filter((text) => text.includes("dot(")))
        expect(code.includes("var<workgroup>")).toBe(hasWorkgroupMemory);
    }
    expect(chosen().filter(({ tile }) => tile?.rows === 8 && tile.columns === 8)).toHaveLength(3);
    expect(chosen().some(({ tile, depthShares }) => tile && depthShares > 1)).toBe(true);
  });
});

test.skipIf(!HAS_GPU)("large fermionic blocks go in tiles, all in one launch", async () => {
  const V = space(symmetry("U1(n) swap n"), [
    [-1, 5],
    [0, 6],
    [1, 5],
  ]);
  const tensors = [1, 2].map((seed) => random([ket(V), ket(V), bra(V), bra(V)], { seed, type: "f32", charge: [1] }));
  const factors = [
    { name: "A", indices: [..."aibj"] },
    { name: "B", indices: [..."cidj"], conj: true },
  ];
  const own = deferred(scheduleFor({ factors, output: [..."dacb"] }, tensors, { steps: [[0, 1]] }), tensors);
  const { result, grids } = await transfers(() => compute(own));
  expectEntries(result, inDoubles(own));
  expect(chosen()[0].tile).toBeDefined();
  expect(result.structure.blockCount).toBeGreaterThan(10);
  // The second measures the result.
  expect(grids).toHaveLength(2);
});
