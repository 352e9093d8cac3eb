import { join } from "node:path";
import { expect, test } from "vitest";
import { groundEnergy } from "../../scripts/hubbard-reference.js";
import { root, workspace } from "./workspace.js";

const { write, json, expectRefusal } = workspace();
const example = (...settings) => [
  "run",
  join(root, "dsl/examples/hubbard-graph.wick"),
  ...settings.flatMap((own) => ["--set", own]),
];
const energyOf = (...settings) => json(example("D=3", "sweeps=5", ...settings)).result.energy;
const clean = write("clean.txt", "0 1\n1 2\n2 0\n2 3\n");

test("an untidy edge list gives the energy of a clean one", () => {
  const untidy = write(
    "untidy.csv",
    '\ufeff# a kite\r\nSource;Target\r\nz;"b c"\r\n\r\nb c; Å\r\nÅ;z {}\r\nÅ;7 # the tail\r\n',
  );
  expect(energyOf(`graph=${untidy}`)).toBe(energyOf(`graph=${clean}`));
});

test("a saved state is grown to a larger D, and refused on another graph", () => {
  const path = `graph=${write("path.txt", "a b\nb c\nc d\n")}`;
  const exact = groundEnergy(
    [
      [0, 1],
      [1, 2],
      [2, 3],
    ],
    { sites: 4, U: 8, up: 2, down: 2 },
  );
  expect(json(example(path, "D=3", "to=state.npz")).result.energy).toBeGreaterThan(exact + 1e-3);
  expect(json(example(path, "D=16", "from=state.npz", "measure=compressed")).result.energy).toBeCloseTo(exact, 4);
  expectRefusal(example(`graph=${clean}`, "from=state.npz"), /does not fit the graph/);
});

test.each([
  [[`graph=${write("loop.txt", "a b\nb b\n")}`], /loop\.txt.*2.*itself/s],
  [[`graph=${clean}`, "up=5"], /filling is impossible/],
  [["measure=guess"], /use exact, compressed or cluster/],
])("%j is refused", (settings, reason) => expectRefusal(example(...settings), reason));

test.each([
  ["a tree with twin leaves, whose spins would hide the paired state", "01 02 03 14 15", -4, 16, 0.005],
  ["two odd parts, which share their pairs", "01 12 34 45", -4, 16, 1e-4],
  ["two joined triangles, where fine steps rest on a higher state", "01 12 20 23 34 45 53", 16, 8, 0.03],
  ["an odd ring, where coarse steps lead to one", "01 12 23 34 40", -4, 8, 0.04],
])("the ground state is found on %s", (_, pairs, U, D, tolerance) => {
  const edges = pairs.split(" ").map((pair) => [...pair].map(Number));
  const sites = Math.max(...edges.flat()) + 1;
  const exact = groundEnergy(edges, { sites, U, up: Math.ceil(sites / 2), down: Math.floor(sites / 2) });
  const file = write("edges.txt", edges.map((edge) => edge.join(" ")).join("\n"));
  const excess = 1 - json(example(`graph=${file}`, `U=${U}`, `D=${D}`)).result.energy / exact;
  expect(excess).toBeGreaterThan(-1e-9);
  expect(excess).toBeLessThan(tolerance);
});
