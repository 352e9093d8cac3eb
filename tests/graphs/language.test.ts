import { expect, test } from "vitest";
import * as wick from "../../runtime/index.js";
import { errors, run } from "../language/harness.js";

test.each([
  [
    "graph([(0, 1), (2, 1)], sites: 4)",
    wick.graphOf(
      [
        [0, 1],
        [2, 1],
      ],
      { sites: 4 },
    ),
  ],
  ["graph(chain(3).edges)", wick.graphOf(wick.chain(3).edges)],
  ["graph([], sites: 1)", wick.graphOf([], { sites: 1 })],
  ["square(3, 4, periodic: true)", wick.square(3, 4, { periodic: true })],
  ["honeycomb(2, 4, periodic: true)", wick.honeycomb(2, 4, { periodic: true })],
  ["triangular(2, 3)", wick.triangular(2, 3)],
  ["kagome(2, 3)", wick.kagome(2, 3)],
  ["diamond(2, 2, 1)", wick.diamond(2, 2, 1)],
  ["tree(2, 3)", wick.tree(2, 3)],
  ["randomRegular(12, 3, seed: 5)", wick.randomRegular(12, 3, { seed: 5 })],
  ["petersen()", wick.petersen()],
])("%s serves as a default and as a top-level constant", async (made, expected) => {
  const { g, h } = await run(`let h = ${made}\nexport fn main(g: Graph = ${made}) { return { g, h } }`);
  expect([g.data, h.data]).toEqual([expected.data, expected.data]);
});

test("a graph takes a position for each site", async () => {
  const { g } = await run("export fn main() { return { g: graph([(0, 1)], positions: [[0, 0], [0, 1], [4, -1]]) } }");
  expect([g.sites.length, g.position(2)]).toEqual([3, [4, -1]]);
  expect(() => wick.graphOf([], { sites: 2, positions: [[0]] })).toThrow(/as many positions/);
});

test("a lattice becomes a Graph in an argument, a field, a var, a list, a choice and a result", async () => {
  const source = `
    fn count(g: Graph) { return len(g.bonds) }
    fn inside(state: { graph: Graph, n: Int }) { return len(state.graph.sites) + state.n }
    fn pick(n: Int) -> Graph { return chain(2) }
    export fn main(n: Int) {
      var g = square(2, 2)
      if n > 2 { g = cubic(n, 2, 2) }
      let state = { graph: chain(5), n }
      let both = [count(h) for h in [chain(3), petersen()]]
      return { a: count(square(3, 2)), b: inside(state), c: count(g), d: count(pick(n)), both }
    }`;
  expect(await run(source, { n: 3 })).toEqual({ a: 7, b: 8, c: 20, d: 1, both: [2, 15] });
});

test("a lattice stays known at build time in a record and through functions without types", async () => {
  const source = `
    fn made(n) { return square(2, 2) }
    fn fixed(g: Lattice) { return len(g.edges) }
    fn passed(g) { return fixed(g) }
    let top = made(1)
    export fn main(n: Int) {
      let state = { g: top, n }
      return passed(state.g)
    }`;
  expect(await run(source, { n: 1 })).toEqual({ result: 4 });
});

test("a lattice answers alike for a site known at build time and at run time, and numbers bonds as its Graph", async () => {
  const asked = (g, v) =>
    `[${g}.bonds(${v}), ${g}.position(${v}), ${g}.path(0, ${v}), ${g}.within([${v}], 1), [${g}.bond(${v}, 1)]]`;
  const { known, late, graph, around } = await run(
    `let g = square(3, 3)
    export fn main(v: Int, h: Graph = g) {
      let around = [g.neighbours(4), g.neighbours(v)]
      return { known: ${asked("g", 4)}, late: ${asked("g", "v")}, graph: ${asked("h", "v")}, around }
    }`,
    { v: 4 },
  );
  expect(known).toEqual([[3, 5, 7, 8], [1, 1], [0, 1, 4], [4, 1, 3, 5, 7], [3]]);
  expect([late, graph]).toEqual([known, known]);
  expect(around).toEqual([
    [3, 5, 1, 7],
    [3, 5, 1, 7],
  ]);
});

test("graphs are equal by their sites and edges", async () => {
  const source = `export fn main(g: Graph, n: Int) {
    return [g == chain(3), g == chain(n), square(3, 1) == chain(3), g != graph(g.edges, sites: 4), g != graph([(1, 0), (1, 2)])]
  }`;
  const g = new wick.Graph({ names: ["a", "b", "c"], edges: wick.chain(3).edges });
  expect(await run(source, { g, n: 3 })).toEqual({ result: [true, true, true, true, true] });
});

test.each([
  ["graph([(0, 1.5)])", "type-mismatch"],
  ["graph([(0, 1, 2)])", "type-mismatch"],
  ["graph([0, 1])", "type-mismatch"],
  ["honeycomb(2.5, 2)", "argument-mismatch"],
  ["square(2, 3, periodic: true)", "bad-size"],
])("%s is no Graph", (made, code) => {
  expect(errors(`export fn main() -> Graph { return ${made} }`).map(([found]) => found)).toEqual([code]);
});
