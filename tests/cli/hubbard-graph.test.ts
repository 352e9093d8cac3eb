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
