import { expect, test } from "vitest";
import { bra, ket, random, space, symmetry } from "wick";
import { c4v, heisenbergBond, rotatedHeisenbergBond } from "wick/ipeps";
import { run } from "../language/harness.js";
import { siteEntries } from "./references/ipeps.js";

const legsOf = (P, V) => [ket(P), ket(V), ket(V), bra(V), bra(V)];
const twoSectors = (name, even, odd) =>
  space(symmetry(name), [
    [0, even],
    [1, odd],
  ]);
const expectEntries = (found, wanted) => {
  const [mine, theirs] = [found.toArray().flat(9), wanted.flat(9)];
  expect(mine.length).toBe(theirs.length);
  for (const [at, entry] of mine.entries()) expect(entry).toBeCloseTo(theirs[at], 13);
};

test("the bond terms have the entries of S·S", () => {
  // Rows are s', t' and columns t, s.
  const quarters = (rows) => rows.map((row) => row.map((entry) => entry / 4));
  const plain = [
    [1, 0, 0, 0],
    [0, 2, -1, 0],
    [0, -1, 2, 0],
    [0, 0, 0, 1],
  ];
  const rotated = [
    [-1, 0, 0, -2],
    [0, 0, 1, 0],
    [0, 1, 0, 0],
    [-2, 0, 0, -1],
  ];
  expectEntries(heisenbergBond({}).result, quarters(plain));
  expectEntries(rotatedHeisenbergBond({}).result, quarters(rotated));
});

test.each([
  ["plain", space(2), space(3)],
  ["Z2", twoSectors("Z2(q)", 1, 1), twoSectors("Z2(q)", 2, 1)],
])("c4v is the mean of eight images, on %s legs", (_, P, V) => {
  const A = random(legsOf(P, V), { seed: 1 });
  const a = A.toArray();
  const mean = siteEntries(3, (s, bonds) => {
    const turns = [0, 1, 2, 3].map((turn) => bonds.map((_, k) => bonds[(k + turn) % 4]));
    return turns.reduce((total, [l, u, r, d]) => total + a[s][l][u][r][d] + a[s][r][u][l][d], 0) / 8;
  });
  expectEntries(c4v({ A }).result, mean);
});

test("double layers of fermions close to the products of their kets and bras", async () => {
  const [P, V] = [twoSectors("Z2(p) swap p", 1, 1), twoSectors("Z2(p) swap p", 2, 1)];
  const draw = (legs, seed) => random(legs, { seed, type: "c128" });
  const { gaps } = await run(
    `import { doubleLayer, doubleLayerWith, openDoubleLayer } from "wick/ipeps"
    export fn main<P, V>(A: [P, V, V, ~V, ~V], O: [P, ~P], h: [P, P, ~P, ~P]) {
      let psi[s, t] = A[s, i, u, j, u] * A[t, j, v, i, v]
      let (T, TO, open) = (doubleLayer(A), doubleLayerWith(A, O), openDoubleLayer(A))
      let one = TO[i, u, j, u] * T[j, v, i, v] / (conj(psi)[a', b] * O[a', a] * psi[a, b])
      let two = open[s, s', i, u, j, u] * open[t, t', j, v, i, v] * h[s', t', t, s] / (conj(psi)[a', b'] * h[a', b', b, a] * psi[a, b])
      return { gaps: [abs(one - 1), abs(two - 1)] }
    }`,
    { A: draw(legsOf(P, V), 1), O: draw([ket(P), bra(P)], 2), h: draw([ket(P), ket(P), bra(P), bra(P)], 3) },
  );
  expect(Math.max(...gaps)).toBeLessThan(1e-12);
});
