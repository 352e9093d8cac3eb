import { describe, expect, test } from "vitest";
import { annihilate, chain, configure, create, honeycomb, operatorTensor, square } from "wick";
import { boundaryEnergy } from "wick/boundary-mps";
import { energy } from "wick/clusters";
import { fullUpdate } from "wick/full-update";
import { hamiltonian } from "wick/hamiltonian";
import { electrons, magnetisation, particles, symmetricHubbard } from "wick/hubbard";
import { parityState } from "wick/parity-sectors";
import { simpleUpdate } from "wick/simple-update";
import { main } from "../../generated/examples/honeycomb-hubbard.js";
import { groundEnergy } from "../../scripts/hubbard-reference.js";
import { bondSpace, randomPeps } from "./references/random-peps.js";

// Other files have the other cores, where more threads would only spin.
configure({ threads: 1 });

const P = electrons({ conserved: "Z2" }).result;
const modelOn = (g, couplings) => hamiltonian({ g, P, H: symmetricHubbard({ g, ...couplings }).result });

describe("the hopping matrices are those of Eqs. 21 and 22", () => {
  // Each entry is [row, column, value], where a pair of states has the number 4 k_x + k_y.
  const printed = [
    [
      [8, 2, 1],
      [11, 1, 1],
      [4, 14, -1],
      [7, 13, -1],
    ],
    [
      [12, 3, 1],
      [4, 11, 1],
      [14, 1, -1],
      [6, 9, -1],
    ],
  ];
  const sixteen = (entry) =>
    Array.from({ length: 16 }, (_, row) => Array.from({ length: 16 }, (_, column) => entry(row, column) + 0));
  const matrixOf = (entries) => sixteen((row, column) => entries.find(([i, j]) => i === row && j === column)?.[2] ?? 0);
  function unfolded(operator) {
    const entries = operator.toArray();
    return sixteen((row, column) => entries[row >> 2][row & 3][column & 3][column >> 2]);
  }

  test.each([0, 1])("for the spin %i", (spin) => {
    const hop = create(0, spin).times(annihilate(1, spin));
    expect(unfolded(operatorTensor(hop, [P, P]))).toEqual(matrixOf(printed[spin]));
  });

  test("and in the Hamiltonian of a bond", () => {
    const both = printed.flat().flatMap(([i, j, value]) => [
      [i, j, -value],
      [j, i, -value],
    ]);
    expect(unfolded(modelOn(chain(2), { U: 0 }).bonds[0])).toEqual(matrixOf(both));
  });
});

test.each([
  ["even", 0, 2, -1.953145309],
  ["odd", 0.1, 1, -0.823134582],
])("2 × 2 at U = 4 and D = 16 is exact in the %s sector", (parity, field, up, tabulated) => {
  const [U, down, edges] = [
    4,
    2,
    [
      [0, 1],
      [2, 3],
      [0, 2],
    ],
  ];
  const shift = (field - U / 2) * (up + down - 4) + field * (up - down);
  expect(groundEnergy(edges, { sites: 4, U, up, down }) + shift).toBeCloseTo(tabulated, 8);
  const found = main({ Lx: 2, Ly: 2, U, D: 16, parity, mu: field, B: field });
  expect(Math.abs(found.energy - tabulated)).toBeLessThan(1e-4);
  expect(found.particles).toBeCloseTo(up + down, 4);
});

test.each([
  ["even", 12, 0, 12, -10.529815365],
  ["odd", 10, 0.1, 11, -10.404332431],
])("3 × 4 at U = 2 is within 2 percent in the %s sector at D = %i", (parity, D, field, count, exact) => {
  const g = honeycomb(3, 4);
  const H = modelOn(g, { U: 2, mu: field, B: field });
  const { state } = simpleUpdate({ state: parityState({ g, P, parity, D }), H, D });
  const found = boundaryEnergy({
    state,
    H,
    chi: 3 * D,
    observables: [particles({ g }).result, magnetisation({ g }).result],
  });
  const contracted = energy({ state, H }).energy;
  expect(contracted).toBeGreaterThan(exact);
  expect(Math.abs(found.energy / exact - 1)).toBeLessThan(0.02);
  expect(Math.abs(found.energy / contracted - 1)).toBeLessThan(0.01);
  expect(Math.abs(found.values[0] - count)).toBeLessThan(0.02);
  expect(Math.abs(found.values[1] - (count - 12))).toBeLessThan(0.02);
});

test("without hopping, the full update keeps a random odd state at U / 2 until t = 50", () => {
  const g = honeycomb(3, 4);
  const H = modelOn(g, { U: 1, t: 0 });
  const start = randomPeps(
    g,
    P,
    bondSpace(P, [
      [0, 1],
      [1, 1],
    ]),
    { chargeOf: (site) => (site === 0 ? 1 : 0) },
  );
  const { state, time } = fullUpdate({
    state: start,
    H,
    D: 2,
    chi: 16,
    tau: 0.25,
    finalTau: 0.25,
    sweeps: 200,
    tol: 0,
  });
  expect(time).toBe(50);
  expect(Math.abs(boundaryEnergy({ state, H, chi: 16 }).energy - 0.5)).toBeLessThan(1e-6);
  expect(Math.abs(energy({ state, H }).energy - 0.5)).toBeLessThan(1e-6);
});

test("on a 2 × 3 square at U = 4, the full update lowers the simple update's energy at the same D", () => {
  const [g, D] = [square(2, 3), 6];
  const H = modelOn(g, { U: 4 });
  const simple = simpleUpdate({ state: parityState({ g, P, parity: "even" }), H, D }).state;
  const full = fullUpdate({
    state: simple,
    H,
    D,
    chi: D * D,
    tau: 0.05,
    finalTau: 0.025,
    shrink: 0.5,
    sweeps: 30,
  }).state;
  const [before, after] = [simple, full].map((state) => energy({ state, H }).energy);
  expect(after).toBeLessThan(before - 0.005);
  expect(after).toBeGreaterThan(
    groundEnergy(
      g.edges.map(({ from, to }) => [from, to]),
      { sites: 6, U: 4, up: 3, down: 3 },
    ),
  );
});
