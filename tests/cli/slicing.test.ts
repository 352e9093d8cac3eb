import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { IN_PLACE_BACKENDS } from "../support/backends.js";
import { array, bin, filled, workspace } from "./workspace.js";

const { folder, write, save, json, wick, expectRefusal } = workspace();

const TETRAHEDRON = "abc,ade,bdf,cef->";
const tetrahedron = [TETRAHEDRON, "--size", "32"];
const ones = save("ones.npz", Array(4).fill(filled([32, 32, 32], 1)));

/** A square lattice on a torus, with integers for labels. */
function torus(side, size) {
  const site = (x, y) => 2 * (((x + side) % side) * side + ((y + side) % side));
  const ixs = Array.from({ length: side * side }, (_, at) => {
    const [x, y] = [Math.floor(at / side), at % side];
    return [site(x, y), site(x - 1, y), site(x, y) + 1, site(x, y - 1) + 1];
  });
  return write(`torus${side}.json`, {
    ixs,
    iy: [],
    sizes: Object.fromEntries(ixs.flat().map((label) => [label, size])),
  });
}

/** Starts the command, and gives its output so far. */
function started(args) {
  const child = spawn(process.execPath, [bin, ...args], { cwd: folder });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (output[name] += text));
  return { child, output };
}

test("a batch index is summed with the tensor that shrinks the work", () => {
  const { path, log10Cost } = json(["plan", "bgk,bkd,bk->bgd", "--size", "b=64,g=8,k=4096,d=128"]);
  expect(path[0].toSorted()).toEqual([0, 2]);
  expect(Math.round(10 ** log10Cost)).toBe(270532608);
});

test("--max-size slices whole labels, and path and sliced are enough to run the plan", () => {
  const plan = json(["plan", ...tetrahedron, "--max-size", "2^17"]);
  expect(plan.log2LargestTensor).toBeLessThanOrEqual(17);
  expect(plan).not.toHaveProperty("chunks");
  expect(plan.slices).toBe(32 ** plan.sliced.length);
  const saved = write("short.json", { path: plan.path, sliced: plan.sliced });
  const { log10Cost, peakBytes } = plan;
  expect(json(["contract", TETRAHEDRON, "--in", ones, "--plan", saved])).toMatchObject({
    result: 1073741824,
    log10Cost,
    peakBytes,
  });
});

test.each(IN_PLACE_BACKENDS)("the peak that --memory plans for is the peak of the run on %s", (backend) => {
  const limit = ["--memory", "6MiB", "--type", "c128"];
  const plan = json(["plan", ...tetrahedron, ...limit]);
  expect(plan.peakBytes).toBeLessThanOrEqual(6 * 2 ** 20);
  expect(Object.keys(plan.chunks)).not.toEqual([]);
  const flags = ["--plan", write("fitted.json", plan), ...limit, "--backend", backend];
  const { log10Cost, peakBytes } = plan;
  expect(json(["contract", TETRAHEDRON, "--in", ones, ...flags])).toMatchObject({
    result: { re: 1073741824, im: 0 },
    log10Cost,
    peakBytes,
  });
});

test("a saved plan is sliced further only where the cap needs it", () => {
  const plan = json(["plan", ...tetrahedron]);
  const run = (cap) =>
    json(["contract", TETRAHEDRON, "--in", ones, "--plan", write("whole.json", plan), "--memory", String(cap)]);
  expect(run(plan.peakBytes).peakBytes).toBe(plan.peakBytes);
  const tight = run(2 ** 21);
  expect(tight.result).toBe(1073741824);
  expect(tight.peakBytes).toBeLessThanOrEqual(2 ** 21);
});

test("the cost that is reported includes the slices that the cap added", () => {
  const network = torus(4, 3);
  const plan = json(["plan", network]);
  const run = json(["contract", network, "--random", "1", "--plan", write("free.json", plan), "--memory", "64KiB"]);
  expect(run.log10Cost).toBeGreaterThan(plan.log10Cost + 0.01);
});

test("integer labels stay integers, and a search from a plan is no worse", () => {
  const network = torus(4, 3);
  const plan = json(["plan", network, "--max-size", "3^6"]);
  expect(new Set(plan.sliced.map((label) => typeof label))).toEqual(new Set(["number"]));
  const saved = write("torus-plan.json", plan);
  const [sliced, whole] = [["--plan", saved], []].map((flags) =>
    json(["contract", network, "--random", "1", ...flags]),
  );
  expect(sliced.result).toBeCloseTo(whole.result, 11);
  const further = json(["plan", network, "--max-size", "3^6", "--from", saved, "--seed", "5", "--time", "0.01"]);
  expect(further.log10Cost).toBeLessThanOrEqual(plan.log10Cost + 1e-9);
});

test.each([["plan"], ["contract", "--random", "1"]])("%s names the least cap that can be met", (command, ...flags) => {
  const args = (cap) => [command, TETRAHEDRON, "--size", "4", ...flags, "--memory", String(cap)];
  const least = Number(/can meet is (\d+) bytes/.exec(wick(args(2050)).stderr)[1]);
  expectRefusal(args(least - 1), new RegExp(`${least} bytes\\), and the memory cap is`));
  expect(json(args(least)).peakBytes).toBe(least);
});

describe("a plan that does not fit is refused", () => {
  test.each([
    [{ sliced: ["z"] }, /slices 'z', which is not a label/],
    [{ sliced: ["a"], chunks: { a: 2 } }, /slices 'a' twice/],
    [{ sliced: "a" }, /must be a list of labels/],
    [{ chunks: { a: 0.5 } }, /chunk size of 'a'/],
  ])("%j", (fields, cause) => {
    const saved = write("bad.json", { path: [[0, 1]], ...fields });
    expectRefusal(["contract", "ab,bc", "--size", "3", "--random", "1", "--plan", saved], cause);
  });
});

test.skipIf(process.platform === "win32")(
  "Ctrl-C ends a search with the best plan so far",
  async () => {
    const { child, output } = started(["plan", torus(12, 2), "--time", "600", "--threads", "1", "--json"]);
    // A line of progress shows that the search is under way.
    await once(child.stderr, "data");
    child.kill("SIGINT");
    expect((await once(child, "close"))[0]).toBe(0);
    expect(output.stderr).toMatch(/best cost 10\^.*\ninterrupted/);
    expect(JSON.parse(output.stdout).path).toHaveLength(143);
  },
  60_000,
);

test("a contraction of days says so before it starts", async () => {
  const { child, output } = started([
    "contract",
    TETRAHEDRON,
    "--size",
    "200",
    "--random",
    "1",
    "--plan",
    write("slow.json", {
      path: [
        [0, 1],
        [0, 1],
        [0, 1],
      ],
      sliced: [..."abcdef"],
    }),
  ]);
  await once(child.stderr, "data");
  child.kill();
  await once(child, "close");
  expect(output.stderr).toMatch(/will take roughly \d+ (days|years), in 10\^13.8 slices/);
}, 60_000);

test("a graded program gives the same value under a cap that slices it", () => {
  const program = write(
    "tetrahedron.wick",
    `symmetry Number = U1(n) swap n
space V = Number { -1: 4, 0: 6, 1: 4 }
export fn main(A: [V, V, V], B: [~V, V, V], C: [~V, ~V, V], D: [~V, ~V, ~V]) {
  return A[a, b, c] * B[a, d, e] * C[b, d, f] * D[c, e, f]
}`,
  );
  const charge = (state) => Number(state >= 10) - Number(state < 4);
  const conserving = (...flows) => {
    const allowed = (at) =>
      flows.reduce((sum, flow, leg) => sum + flow * charge(Math.floor(at / 14 ** (2 - leg)) % 14), 0) === 0;
    return array(
      [14, 14, 14],
      Array.from({ length: 14 ** 3 }, (_, at) => (allowed(at) ? (at % 7) - 2 : 0)),
    );
  };
  const inputs = save("graded.npz", {
    A: conserving(1, 1, 1),
    B: conserving(-1, 1, 1),
    C: conserving(-1, -1, 1),
    D: conserving(-1, -1, -1),
  });
  const whole = json(["run", program, "--in", inputs]);
  const sliced = json(["run", program, "--in", inputs, "--memory", "48KiB"]);
  expect(whole.result.result).not.toBe(0);
  expect(sliced.result).toEqual(whole.result);
  expect(sliced.peakBytes).toBeLessThanOrEqual(48 * 1024);
  expect(whole.peakBytes).toBeGreaterThan(3 * 48 * 1024);
});
