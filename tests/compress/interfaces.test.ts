import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { grid, isingFactors, isingLnZ } from "../../benchmarks/suites/ising-lattice.js";
import { workspace } from "../cli/workspace.js";
import { load } from "../language/harness.js";

const { wick, json, write, save, expectRefusal } = workspace();

const exact = isingLnZ([4, 4, 4], 0.22);
const factors = isingFactors(grid(4, 4, 4), 0.22);
const inputs = factors.map(({ indices }) => indices);
const sizes = Object.fromEntries(inputs.flat().map((label) => [label, 2]));
const network = write("cube.json", { inputs, output: [], size_dict: sizes });
const cube = [
  "contract",
  network,
  "--in",
  save(
    "cube.npz",
    factors.map(({ tensor }) => tensor.toDense()),
  ),
];

test("the manual's program, whose spins are shared indices, finds ln Z", async () => {
  const [, program] = /```wick\n(.*?)```/s.exec(
    readFileSync(new URL("../../docs/compression.md", import.meta.url), "utf8"),
  );
  const { lnZ, error } = (await load(program)).main({});
  expect(Math.abs(lnZ - exact)).toBeLessThan(1e-2);
  expect(error).toBeGreaterThan(0);
});

test("--chi reports the discarded weight, and its other flags reach the contraction", () => {
  const reports = [[], ["--early"], ["--gauge", "0"], ["--cutoff", "0.003"]].map((flags) =>
    json([...cube, "--chi", "8", ...flags]),
  );
  for (const { result } of reports) expect(Math.abs(Math.log(result) - exact)).toBeLessThan(2e-2);
  expect(new Set(reports.map(({ discardedWeight }) => discardedWeight)).size).toBe(4);
  expect(wick([...cube, "--chi", "8"]).stderr).toMatch(/discarded weight [\d.e-]+\n/);
});

test("--chi takes traces and lone labels, as an exact contraction does", () => {
  const equation = ["contract", "aab,bcx,cde,def->f", "--size", "3", "--random", "1"];
  const [plain, compressed] = [json(equation), json([...equation, "--chi", "100"])];
  expect(compressed.result).toEqual(plain.result.map((entry) => expect.closeTo(entry, 12)));
  expect(compressed.discardedWeight).toBe(0);
});

test("flags that conflict or cannot be met are refused", () => {
  expectRefusal([...cube, "--chi", "4", "--plan", "plan.json"], /--chi.*cannot be used with.*--plan/);
  expectRefusal([...cube, "--gauge", "1"], /--gauge has no meaning without --chi/);
  expectRefusal([...cube, "--chi", "0"], /a whole number from 1 up/);
  expectRefusal([...cube, "--chi", "8", "--memory", "20KiB"], /does not fit in 20 KiB/);
});
