import { expect, test } from "vitest";
import * as wick from "../../runtime/index.js";

const listed = ({ edges }) => edges.map(({ from, to }) => `${from}-${to}`).join(" ");
const degrees = (g) => [...new Set(g.sites.map((v) => g.neighbours(v).length))];
const periodic = { periodic: true };

test("the honeycomb is a brick wall", () => {
  expect(listed(wick.honeycomb(2, 2))).toBe("0-1 2-3 0-2");
  expect(listed(wick.honeycomb(3, 4))).toBe("0-1 1-2 2-3 4-5 5-6 6-7 8-9 9-10 10-11 0-4 2-6 5-9 7-11");
  expect(wick.honeycomb(3, 4).position(6)).toEqual([1, 2]);
});

test("the diamond joins the second site of a cell to the first of the next cells", () => {
  expect([3, 4, 5].map((n) => wick.diamond(n, n, n).edges.length)).toEqual([81, 208, 425]);
  expect(listed(wick.diamond(2, 2, 1))).toBe("0-1 1-2 1-4 2-3 3-6 4-5 5-6 6-7");
});

const cartesian = (step) => step.reduce((sum, x) => sum + x * x, 0);

test.each([
  ["cubic", wick.cubic(2, 3, 4), cartesian, 1],
  ["triangular", wick.triangular(3, 4), ([x, y]) => x * x - x * y + y * y, 1],
  ["kagome", wick.kagome(3, 4), ([x, y]) => x * x + x * y + y * y, 1],
  ["diamond", wick.diamond(2, 3, 4), cartesian, 3],
])("the %s lattice joins exactly the nearest positions", (_, g, squared, nearest) => {
  for (const a of g.sites)
    for (const b of g.sites.slice(0, a)) {
      const distance = squared(g.position(a).map((x, axis) => x - g.position(b)[axis]));
      expect(distance).toBeGreaterThanOrEqual(nearest);
      expect(g.bond(a, b) >= 0).toBe(distance === nearest);
    }
});

test.each([
  ["chain", [3], 2],
  ["square", [3, 3], 4],
  ["cubic", [3, 3, 3], 6],
  ["honeycomb", [2, 4], 3],
  ["triangular", [3, 3], 6],
  ["kagome", [2, 2], 4],
  ["diamond", [2, 2, 2], 4],
])("the smallest periodic %s is %j, of degree %i", (name, extents, degree) => {
  expect(degrees(Reflect.get(wick, name)(...extents, periodic))).toEqual([degree]);
  for (const axis of extents.keys())
    expect(() => Reflect.get(wick, name)(...extents.with(axis, extents[axis] - 1), periodic)).toThrow(
      /would join two sites twice/,
    );
});

test("trees and the Petersen graph", () => {
  expect(listed(wick.tree(2, 2))).toBe("0-1 0-2 1-3 1-4 2-5 2-6");
  expect([wick.tree(1, 3), wick.tree(3, 0), wick.tree(3, 3)].map((g) => g.sites.length)).toEqual([4, 1, 40]);
  const g = wick.petersen();
  // No other cubic graph of ten sites has each within two steps of all.
  expect([degrees(g), g.sites.map((v) => g.within([v], 2).length)]).toEqual([[3], Array(10).fill(10)]);
});

test("a random regular graph exists for every possible request, and is connected", () => {
  const small = [1, 2, 3, 4, 5, 6, 7, 8, 9, 12].flatMap((n) => [...Array(n).keys()].map((d) => [n, d]));
  for (const [n, d] of [...small.filter(([n, d]) => (n * d) % 2 === 0), [640, 2], [640, 3], [200, 99], [200, 190]]) {
    const g = wick.randomRegular(n, d, { seed: 1 });
    expect([g.sites.length, degrees(g), g.components().length]).toEqual([n, [d], d < 2 ? n / (d + 1) : 1]);
  }
});

test("random cubic graphs of eight sites join each pair equally often", () => {
  const graphs = Array.from({ length: 2000 }, (_, seed) => wick.randomRegular(8, 3, { seed }));
  for (let a = 0; a < 8; a++)
    for (let b = 0; b < a; b++)
      expect(Math.abs(graphs.filter((g) => g.bond(a, b) >= 0).length / 2000 - 3 / 7)).toBeLessThan(0.045);
});

test.each([
  [() => wick.randomRegular(5, 3), /must be even/],
  [() => wick.randomRegular(4, 4), /only 3 others/],
  [() => wick.honeycomb(3, 4, periodic), /even extents/],
  [() => wick.square(0, 2), /at least 1, not 0/],
  [() => wick.square(1e5, 1e5), /sites at most/],
  [() => wick.tree(2, 5000), /sites at most/],
  [() => wick.graphOf([[0, 3]], { sites: 3 }), /no site 3/],
  [() => wick.graphOf([[0, -1]]), /at least 0, not -1/],
  [() => wick.graphOf([[1, 1]]), /joined to itself/],
])("%s is refused", (make, reason) => expect(make).toThrow(reason));
