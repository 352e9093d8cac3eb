import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { M, workspace } from "../cli/workspace.js";
import { HAS_GPU } from "../support/gpu.js";

const { path, write, save, wick, json, expectRefusal } = workspace();
write("square.wick", "export fn main(A: [2, 2]) { let R[i, k] = A[i, j] * A[j, k]; return { R } }");
write("idle.wick", "export fn main() { return 1 }");
save("A.npz", { A: M });
save("pair.npz", [M, M]);
const SQUARE = [
  [7, 10],
  [15, 22],
];
const RUN = ["run", "square.wick", "--in", "A.npz"];
const CONTRACT = ["contract", "ij,jk->ik", "--in", "pair.npz"];
const GPU = ["--backend", "gpu", "--precision", "single"];

test("build --async writes functions that return promises", () => {
  expect(wick(["build", "square.wick", "--out", "built", "--js", "--async"]).status).toBe(0);
  expect(readFileSync(path("built/square.js"), "utf8")).toContain('from "wick/async"');
  expect(readFileSync(path("built/square.d.ts"), "utf8")).toContain("main: wick.Exported<");
});

test("--precision single rounds on a CPU back end too", () => {
  save("fine.npz", [{ ...M, data: [1 + 2 ** -30, 0, 0, 0] }]);
  const trace = (...flags) => json(["contract", "ii", "--in", "fine.npz", "--backend", "js", ...flags]).result;
  expect([trace(), trace("--precision", "single")]).toEqual([1 + 2 ** -30, 1]);
});

test("--chi is refused on gpu", () => {
  expectRefusal([...CONTRACT, ...GPU, "--chi", "2"], /--chi does not run on the gpu/);
});

test.skipIf(!HAS_GPU)("run and contract work on gpu, and say so", () => {
  expect(json([...RUN, ...GPU, "--repeat", "2"])).toMatchObject({ result: { R: SQUARE }, backend: "gpu" });
  // The build for gpu must not be taken for a synchronous one.
  expect(json([...RUN, "--backend", "js"])).toMatchObject({ result: { R: SQUARE }, backend: "js" });
  write("plan.json", { path: [[0, 1]], sliced: ["j"] });
  const flags = ["--repeat", "2", "--plan", "plan.json", "--memory", "64MiB"];
  expect(json([...CONTRACT, ...GPU, ...flags])).toMatchObject({ result: SQUARE, backend: "gpu" });
});

test.skipIf(!HAS_GPU)("double precision on gpu is refused, with the remedy", () => {
  for (const command of [RUN, CONTRACT]) expectRefusal([...command, "--backend", "gpu"], /--precision single/);
});
