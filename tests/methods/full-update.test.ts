import { expect, test } from "vitest";
import { annihilate, create, graphOf, space, spin, square, tensor } from "wick";
import { energy } from "wick/clusters";
import { fullUpdate } from "wick/full-update";
import { hamiltonian } from "wick/hamiltonian";
import { electrons, hubbard } from "wick/hubbard";
import { parityState } from "wick/parity-sectors";
import { bondDimension, productState } from "wick/peps";
import { simpleUpdate } from "wick/simple-update";
import { groundEnergy } from "../../scripts/hubbard-reference.js";
import { randomPeps } from "./references/random-peps.js";

const fixedStep = (tau, sweeps) => ({ tau, finalTau: tau, sweeps, tol: 0 });

test.each([1, 2])(
  "with nothing cut, a step of order %i on a complex odd state is the product of its gates",
  (order) => {
    // The bonds are listed in the order that the full update takes them, so that the simple update applies the same gates.
    const g = graphOf(
      [
        [1, 0],
        [2, 3],
        [0, 2],
        [3, 1],
      ],
      {
        positions: [
          [0, 0],
          [0, 1],
          [1, 0],
          [1, 1],
          [2, 1],
        ],
      },
    );
    const P = space(electrons({ conserved: "Z2" }).result.symmetry, [
      [0, 1],
      [1, 1],
    ]);
    const hop = (to, from, amplitude) => create(to).times(annihilate(from)).times(amplitude);
    const terms = g.edges.flatMap(({ from, to }, k) => [
      hop(to, from, { re: 1, im: k }),
      hop(from, to, { re: 1, im: -k }),
    ]);
    const H = hamiltonian({
      g,
      P,
      H: terms.reduce((sum, term) => sum.plus(term), hop(0, 0, 0.7).plus(hop(4, 4, 0.4))),
    });
    const state = randomPeps(g, P, P, { type: "c128", chargeOf: (site) => (site === 3 ? 0 : 1) });
    const options = { state, H, D: 64, order, ...fixedStep(0.2, 1) };
    const [found, wanted] = [fullUpdate({ ...options, chi: 4096 }), simpleUpdate(options)].map((own) =>
      energy({ state: own.state, H }),
    );
    expect(wanted.energy).toBeLessThan(energy({ state, H }).energy - 0.1);
    for (const bond of g.bonds) expect(found.bonds[bond]).toBeCloseTo(wanted.bonds[bond], 8);
  },
);

test("three electrons on a bent chain reach their ground state, as the bonds grow", () => {
  const [edges, U] = [
    [
      [0, 1],
      [2, 1],
    ],
    3,
  ];
  const g = graphOf(edges, {
    positions: [
      [0, 0],
      [0, 1],
      [1, 1],
    ],
  });
  const P = electrons({ conserved: "U1xU1" }).result;
  const H = hamiltonian({ g, P, H: hubbard({ g, U }).result });
  const start = parityState({ g, P, parity: "odd", D: 1 });
  const { state, estimate, converged } = fullUpdate({
    state: start,
    H,
    D: 4,
    chi: 16,
    tau: 0.2,
    finalTau: 0.02,
    shrink: 0.3,
  });
  const exact = groundEnergy(edges, { sites: 3, U, up: 1, down: 2 });
  expect([bondDimension({ state }).result, converged]).toEqual([4, true]);
  expect(energy({ state, H }).energy).toBeCloseTo(exact, 4);
  expect(estimate).toBeCloseTo(exact, 2);
});

test("on a lattice with loops it beats the simple update at the same D", () => {
  const g = square(2, 4);
  const exchange = ({ from, to }) => ["x", "y", "z"].map((axis) => spin(axis, from).times(spin(axis, to)));
  const H = hamiltonian({ g, P: space(2), H: g.edges.flatMap(exchange).reduce((sum, term) => sum.plus(term)) });
  const vectors = g.sites.map((site) => tensor((g.position(site)[0] + g.position(site)[1]) % 2 ? [1, 0] : [0, 1]));
  const simple = simpleUpdate({ state: productState({ g, vectors }), H, D: 3 }).state;
  const full = fullUpdate({ state: simple, H, D: 3, chi: 9, ...fixedStep(0.05, 25) });
  const [before, after] = [simple, full.state].map((state) => energy({ state, H }).energy);
  expect(after).toBeLessThan(before - 0.01);
  expect(full.error).toBeGreaterThan(0);
});
