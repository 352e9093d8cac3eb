import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bra, ket, random, space, usage } from "../../runtime/index.js";
import { root, workspace } from "../cli/workspace.js";
import { load } from "../language/harness.js";

const { write, wick, json, expectRefusal } = workspace();
const source = readFileSync(new URL("transfer.wick", import.meta.url), "utf8");
const program = write("transfer.wick", source);
const chain = ["ab,bc,cd->ad", "--size", "a=2,b=100,c=90,d=50"];

test("the text of a program", async () => {
  const { stdout, stderr } = wick(["explain", program]);
  expect(stderr).toBe("");
  await expect(stdout).toMatchFileSnapshot("transfer.txt");
});

test.each([
  ["trg", "trg", 5, 3],
  ["atrg", "atrg", 5, 3],
  ["atrg", "atrg3d", 7, 4],
  ["hotrg", "hotrg", 7, 4],
  ["hotrg", "hotrg3d", 11, 6],
])("%s.wick, %s, grows as chi^%i in time and chi^%i in memory", (file, entry, time, memory) => {
  const { growth } = json(["explain", join(root, `dsl/lib/${file}.wick`), "--entry", entry]);
  expect([growth.time, growth.slicedMemory]).toEqual([{ chi: time }, { chi: memory }]);
});

test.each([
  ["nested", 9, 6],
  ["doubleLayer", 12, 8],
])("with chi = D², the CTMRG sweep %s grows as D^%i in time and D^%i in memory", (entry, time, memory) => {
  const { growth, factorisations } = json(["explain", "ctmrg-costs", "--entry", entry, "--scaling", "chi=D^2"]);
  expect([growth.time, growth.memory]).toEqual([{ D: time }, { D: memory }]);
  expect(factorisations.map((own) => own.time)).toEqual([{ D: time }]);
});

test.each([
  ["ch=X^2", /'ch', which no 'keep'/],
  ["chi=D^2", /'D', which is not an unknown size/],
  ["chi=X^0", /as in chi=D\^2/],
])("--scaling %s is refused", (scaling, message) => {
  const file = write(
    "cut.wick",
    "export fn main<X>(M: [X, ~X], chi: Int) { let U[i, a], _ = svd(M[i, j] * M[j, k], keep: chi); return U }",
  );
  expectRefusal(["explain", file, "--scaling", scaling], message);
});

test("the figures of a graded product are those of its blocks, and its peak is that of a call", async () => {
  const [{ line, steps, totals }] = json(["explain", program, "--set", "D=3", "--type", "c128"]).products;
  // V has 3, 6 and 3 states, and A has the blocks 3x3, 6x6, 3x3 on an empty site, and 3x6, 6x3 on a filled one.
  const perStep = 27 + 216 + 27 + 3 * 3 * 6 + 6 * 6 * 3;
  expect(line).toBe(7);
  expect(steps.map(({ multiplyAdds, bytes }) => [multiplyAdds, bytes / 16])).toEqual([
    [perStep, 90],
    [perStep, 54],
  ]);
  const { transfer, V, P } = await load(source, { params: { D: "3" } });
  const [A, E] = [
    [ket(V), ket(P), bra(V)],
    [ket(V), bra(V)],
  ].map((legs, seed) => random(legs, { seed, type: "c128" }));
  usage.reset();
  transfer({ A, E });
  expect(totals).toMatchObject({ multiplyAdds: 2 * perStep, largestBytes: 90 * 16, peakBytes: usage.peakBytes });
});

test("sizes turn polynomials into numbers, and choose among the orders", async () => {
  const at = (sizes) => json(["explain", program, "--size", sizes]).products.slice(2);
  const [grow, tall] = at("χ=20,w=5,d=2,30,l=1");
  expect(grow.symbolic.cost).toBe("χ²d²w² + 2χ³dw");
  expect(grow.totals.multiplyAdds).toBe(400 * 4 * 25 + 2 * 8000 * 2 * 5);
  const [, flat] = at("30,i=1");
  expect([tall, flat].map(({ symbolic }) => symbolic.cost)).toEqual(["ijl + jkl", "ijk + ikl"]);
  const { chain: call } = await load(source);
  const [A, B, C] = [1, 30, 30].map((rows, seed) => random([space(rows), space(30)], { seed }));
  usage.reset();
  call({ A, B, C });
  expect(flat.totals.peakBytes).toBe(usage.peakBytes);
});

test("a network is explained in its best order, or in that of a saved plan", () => {
  const costs = (...flags) => json(["explain", ...chain, ...flags]).products[0].steps.map((step) => step.multiplyAdds);
  expect(costs()).toEqual([2 * 100 * 90, 2 * 90 * 50]);
  const plan = write("plan.json", {
    path: [
      [1, 2],
      [0, 1],
    ],
    sliced: [],
  });
  expect(costs("--plan", plan)).toEqual([100 * 90 * 50, 2 * 100 * 50]);
});

test("a step that lacks a sliced index is repeated, unless it depends on none", () => {
  const plan = write("sliced.json", {
    path: [
      [0, 1],
      [0, 3],
      [0, 2],
      [0, 1],
    ],
    sliced: ["d"],
  });
  const network = ["ab,bc,cd,de,ef->af", "--size", "4,d=3", "--plan", plan];
  const [{ steps, totals }] = json(["explain", ...network]).products;
  expect(steps.map(({ runs, multiplyAdds }) => [runs, multiplyAdds])).toEqual([
    [1, 64],
    [3, 48],
    [3, 48],
    [3, 3 * 64],
  ]);
  expect(totals.sliced).toEqual([{ index: "d", pieces: 3 }]);
  expect(totals.peakBytes).toBe(json(["contract", ...network, "--random", "1", "--backend", "js"]).peakBytes);
});

test("under a cap it shows the slices, and the peak of the run", () => {
  const network = ["abi,bcj,cdk,dal,efi,fgj,ghk,hel->", "--size", "12", "--memory", "400KiB"];
  const [{ totals }] = json(["explain", ...network]).products;
  expect(totals.slices).toBeGreaterThan(1);
  expect(totals.peakBytes).toBeLessThanOrEqual(400 * 1024);
  expect(totals.peakBytes).toBe(json(["contract", ...network, "--random", "1", "--backend", "js"]).peakBytes);
  expect(wick(["explain", ...network]).stdout).toMatch(/sliced +\w in \d+.*: \d+ slices/);
});

test.each([
  [[program, "--size", "X=4"], /'X', which is not an unknown size/],
  [[program, "--set", "E=4"], /'E', which is not among the params/],
  [[program, "--plan", "plan.json"], /--plan is for one network/],
  [[...chain, "--set", "D=4"], /is a network/],
  [[...chain, "--memory", "1KiB"], /the memory cap is 1 KiB/],
  [[...chain, "--plan", write("short.json", { path: [[0, 1]], sliced: [] })], /does not fit the network/],
  [[write("broken.wick", "export fn main(v: [2]) { return v[i] }")], /broken\.wick:1/],
  [["missing.wick"], /missing\.wick/],
])("explain %j is refused", (args, cause) => {
  expectRefusal(["explain", ...args], cause);
});
