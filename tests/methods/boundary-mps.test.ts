import { describe, expect, test } from "vitest";
import { annihilate, create, cubic, graphOf, honeycomb, petersen, space, spin, square, triangular } from "wick";
import { boundaryEnergy, boundaryExpectation, boundaryExpectations } from "wick/boundary-mps";
import { energy, expectation } from "wick/clusters";
import { hamiltonian } from "wick/hamiltonian";
import { electrons, magnetisation, neelState, particles, symmetricHubbard } from "wick/hubbard";
import { bondSpace, randomPeps } from "./references/random-peps.js";

const complex = (value) => (typeof value === "number" ? { re: value, im: 0 } : value);
const distance = (a, b) => Math.hypot(complex(a).re - complex(b).re, complex(a).im - complex(b).im);
function expectSame(found, wanted) {
  expect(distance(wanted, 0)).toBeGreaterThan(1e-7);
  expect(distance(found, wanted)).toBeLessThan(1e-9 * Math.min(1, 100 * distance(wanted, 0)));
}

const hop = (to, from, flavour = 0) => create(to, flavour).times(annihilate(from, flavour));
const hubbardOn = (g, P) => hamiltonian({ g, P, H: symmetricHubbard({ g, U: 3, mu: 0.2, B: 0.1 }).result });
const uncut = 400;

/** A 3 × 3 square with no middle site, a bond missing, and a site that has no bond. */
const holed = graphOf(
  [
    [0, 1],
    [2, 1],
    [3, 0],
    [2, 4],
    [3, 5],
    [7, 4],
    [5, 6],
    [6, 7],
  ],
  {
    positions: [
      [0, -1],
      [1, -1],
      [2, -1],
      [0, 0],
      [2, 0],
      [0, 1],
      [1, 1],
      [2, 1],
      [3, 1],
    ],
  },
);

const GRADINGS = {
  Z2: {
    sectors: [
      [0, 1],
      [1, 1],
    ],
    chargeOf: (site) => (site % 3 === 1 ? 0 : 1),
  },
  U1: {
    sectors: [
      [-1, 1],
      [0, 1],
      [1, 1],
    ],
    chargeOf: (site) => (site === 2 ? 2 : 1),
  },
  U1xU1: {
    sectors: [
      [[0, 0], 1],
      [[1, 0], 1],
      [[-1, 0], 1],
    ],
    chargeOf: (site) => (site % 2 ? [1, 0] : [0, 1]),
  },
};

function randomState(graph, conserved, type) {
  const P = electrons({ conserved }).result;
  const { sectors, chargeOf } = GRADINGS[conserved];
  return { P, state: randomPeps(graph, P, bondSpace(P, sectors), { chargeOf, type }) };
}

describe.each([
  ["a brick wall", honeycomb(3, 4), "Z2", "c128"],
  ["a wide brick wall", honeycomb(4, 3), "U1xU1", "f64"],
  ["a square", square(3, 3), "U1", "c128"],
  ["a square with holes", holed, "Z2", "f64"],
])("without truncation, on %s", (_, g, conserved, type) => {
  const { P, state } = randomState(g, conserved, type);

  test("each bond's energy, the particles and the magnetisation are exact", () => {
    const [H, observables] = [hubbardOn(g, P), [particles({ g }).result, magnetisation({ g }).result]];
    const found = boundaryEnergy({ state, H, chi: uncut, observables });
    const exact = energy({ state, H });
    expectSame(found.energy, exact.energy);
    for (const bond of g.bonds) expectSame(found.bonds[bond], exact.bonds[bond]);
    for (const [k, O] of observables.entries())
      expect(distance(found.values[k], expectation({ state, O }).value)).toBeLessThan(1e-9);
    expect(Math.max(found.error, found.imaginary)).toBeLessThan(1e-9);
    expect(found.converged).toBe(true);
  });

  test("so are two-point functions in every direction", () => {
    const pairs = [
      [0, 7],
      [7, 0],
      [2, 5],
      [6, 1],
      [0, 2],
      [3, 4],
      [1, 0],
      [3, 0],
    ];
    const operators = [...pairs.map(([to, from]) => hop(to, from)), hop(1, 1).times(hop(7, 7))];
    const { values } = boundaryExpectations({ state, operators, chi: uncut });
    for (const [k, O] of operators.entries()) expectSame(values[k], expectation({ state, O }).value);
  });
});

test("spins with no symmetry are measured too", () => {
  const g = square(2, 4);
  const state = randomPeps(g, space(2), space(2), { type: "c128" });
  const O = spin("x", 0)
    .times(spin("y", 7))
    .plus(spin("z", 3))
    .plus(spin("+", 2).times(spin("z", 3)))
    .plus(2);
  expectSame(boundaryExpectation({ state, O, chi: uncut }).value, expectation({ state, O }).value);
});

test("a term that leaves nothing of the state has the mean zero", () => {
  const g = honeycomb(4, 3);
  for (const conserved of ["Z2", "U1", "U1xU1"]) {
    const state = neelState({ g, P: electrons({ conserved }).result, up: 6, down: 6 });
    const operators = [hop(0, 11), hop(11, 1), create(0, 0).times(create(10, 1)), annihilate(4, 0), hop(0, 0)];
    expect(boundaryExpectations({ state, operators, chi: 4 }).values).toEqual([0, 0, 0, 0, 1]);
  }
});

test("the spread of the norms shows a chi that is too small", () => {
  const g = square(4, 4);
  const { P, state } = randomState(g, "Z2", "f64");
  const H = hubbardOn(g, P);
  const [rough, fine, exact] = [3, 10, 16].map((chi) => boundaryEnergy({ state, H, chi }));
  expect(rough.error).toBeGreaterThan(3 * fine.error);
  expect(fine.error).toBeGreaterThan(1e-6);
  expect(Math.abs(fine.energy - exact.energy)).toBeLessThan(Math.abs(rough.energy - exact.energy));
  expect(exact.error).toBeLessThan(1e-9);
});

test.each([
  [square(3, 3, { periodic: true }), /joins no nearest neighbours/],
  [triangular(2, 2), /joins no nearest neighbours/],
  [cubic(2, 2, 2), /a lattice in the plane/],
  [petersen(), /no coordinates/],
])("%s is refused", (g, reason) => {
  const state = neelState({ g, P: electrons({ conserved: "U1" }).result, up: 2, down: 2 });
  expect(() => boundaryExpectation({ state, O: hop(0, 0), chi: 4 })).toThrow(reason);
});

test("so are a term on three sites, and a chi of zero", () => {
  const { state } = randomState(square(2, 2), "Z2", "f64");
  expect(() => boundaryExpectation({ state, O: hop(0, 1).times(hop(2, 2)), chi: 4 })).toThrow(/one or two sites/);
  expect(() => boundaryExpectation({ state, O: hop(0, 1), chi: 0 })).toThrow(/chi of 1 or more/);
});
