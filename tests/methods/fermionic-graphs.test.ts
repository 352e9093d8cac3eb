import { describe, expect, test } from "vitest";
import { annihilate, bra, create, diag, graphOf, ket, random, space, spin, symmetry, tensor } from "wick";
import { energy, expectation } from "wick/clusters";
import { hamiltonian } from "wick/hamiltonian";
import { electrons, hubbard, magnetisation, neelState, particles } from "wick/hubbard";
import { bondDimension, productState } from "wick/peps";
import { simpleUpdate, withArrowFrom } from "wick/simple-update";
import { extrapolate } from "wick/trotter";
import { groundEnergy } from "../../scripts/hubbard-reference.js";
import { evaluate } from "../support/reference.js";

function model(edges, { U = 8, conserved = "U1", sites = undefined, up = undefined, down = undefined } = {}) {
  const g = graphOf(edges, { sites });
  const P = electrons({ conserved }).result;
  const filling = { up: up ?? Math.ceil(g.sites.length / 2), down: down ?? Math.floor(g.sites.length / 2) };
  const H = hamiltonian({ g, P, H: hubbard({ g, U }).result });
  return {
    g,
    P,
    H,
    start: neelState({ g, P, ...filling }),
    exact: () => groundEnergy(edges, { sites: g.sites.length, U, ...filling }),
  };
}

const CHAIN = [
  [0, 1],
  [1, 2],
  [2, 3],
];
const QUICK = { shrink: 0.4, finalTau: 0.02 };

test("the reference has the closed form of two sites", () => {
  expect(groundEnergy([[0, 1]], { sites: 2, U: 8, up: 1, down: 1 })).toBeCloseTo(4 - Math.sqrt(20), 12);
});

test.each([
  ["Z2", CHAIN, {}],
  [
    "U1",
    [
      [1, 0],
      [1, 2],
      [3, 1],
    ],
    { up: 2, down: 1, U: 3 },
  ],
  [
    "U1xU1",
    [
      [2, 0],
      [0, 3],
      [1, 3],
    ],
    { up: 3, down: 2, U: -2 },
  ],
])("with %s the simple update is exact on a tree", (conserved, edges, options) => {
  const { g, H, start, exact } = model(edges, { conserved, ...options });
  const steps = [];
  const { state, converged, sweeps } = simpleUpdate({ state: start, H, D: 16, ...QUICK, onStep: (n) => steps.push(n) });
  expect([converged, steps.length]).toEqual([true, sweeps]);
  expect(energy({ state, H }).energy).toBeCloseTo(exact(), 4);
  expect(energy({ state, H, radius: 0 }).energy).toBeCloseTo(exact(), 1);
  const { up = 2, down = 2 } = options;
  expect(expectation({ state, O: particles({ g }).result }).value).toBeCloseTo(up + down, 8);
  expect(expectation({ state, O: magnetisation({ g }).result }).value).toBeCloseTo(up - down, 8);
});

test("each part of a disconnected graph is half filled, and a lone site counts", () => {
  const { H, start } = model([
    [0, 1],
    [1, 2],
    [4, 5],
    [5, 6],
    [7, 8],
  ]);
  const { state } = simpleUpdate({ state: start, H, D: 4, ...QUICK });
  const three = groundEnergy(CHAIN.slice(0, 2), { sites: 3, U: 8, up: 2, down: 1 });
  expect(energy({ state, H }).energy).toBeCloseTo(2 * three + 4 - Math.sqrt(20), 4);
});

test("a user's own model: spins in fields that differ from site to site", () => {
  const [g, P] = [graphOf([[1, 0]], { sites: 3 }), space(2)];
  const terms = ["x", "y", "z"].map((axis) => spin(axis, 0).times(spin(axis, 1)));
  const H = hamiltonian({
    g,
    P,
    H: terms.reduce((a, b) => a.plus(b), spin("z", 1).times(3).plus(spin("y", 2)).plus(5)),
  });
  const start = productState({ g, vectors: [tensor([1, 2]), tensor([2, 1]), tensor([1, 1])] });
  const { state } = simpleUpdate({ state: start, H, D: 2, tau: 0.5, finalTau: 0.5, tol: 1e-9 });
  expect(energy({ state, H }).energy).toBeCloseTo(-0.25 - Math.sqrt(10) / 2 - 0.5 + 5, 7);
  expect(expectation({ state, O: spin("z", 1) }).value).toBeCloseTo(-1.5 / Math.sqrt(10), 4);
});

describe("a random state with loops and odd sites", () => {
  const P = space(symmetry("Z2(p) swap p"), [
    [0, 1],
    [1, 1],
  ]);
  const g = graphOf([
    [0, 1],
    [2, 1],
    [2, 0],
    [3, 2],
    [3, 4],
    [1, 4],
  ]);
  const legs = (v) => [P, ...g.edgesAt(v).map(({ from }) => (from === v ? ket(P) : bra(P)))];
  const sites = g.sites.map((v) => random(legs(v), { seed: v, type: "c128", charge: Number(v % 2 === 0) }));
  const weights = g.bonds.map((k) => tensor([1, 0.3 + k / 10], { legs: [diag(P)] }));
  const state = { graph: g, sites, weights };
  const factors = [
    ...g.sites.map((v) => ({ name: "T", indices: [`s${v}`, ...g.bondsAt(v).map((k) => `b${k}`)] })),
    ...g.bonds.map((k) => ({ name: "w", indices: [`b${k}`] })),
  ];
  const amplitudes = evaluate({ factors, output: g.sites.map((v) => `s${v}`) }, [...sites, ...weights]);

  /** The mean of a word of [site, 1 to create or 0 to annihilate], with Jordan-Wigner strings. Site 0 is the highest bit. */
  function mean(word) {
    let [re, im, norm] = [0, 0, 0];
    for (let from = 0; from < 32; from++) {
      const [x, y] = amplitudes.subarray(2 * from);
      norm += x * x + y * y;
      let [to, sign] = [from, 1];
      for (const [site, creates] of word.toReversed()) {
        if (((to >> (4 - site)) & 1) === creates) sign = 0;
        for (let earlier = 0; earlier < site; earlier++) if ((to >> (4 - earlier)) & 1) sign = -sign;
        to ^= 1 << (4 - site);
      }
      const [u, v] = amplitudes.subarray(2 * to);
      [re, im] = [re + sign * (u * x + v * y), im + sign * (u * y - v * x)];
    }
    return [re / norm, im / norm];
  }

  const turned = g.bonds.reduce((own, k) => withArrowFrom({ state: own, k, v: g.edges[k].to }), state);

  test("reversing the arrows turns the legs", () => {
    expect(turned.sites[0].legs.map(({ direction }) => direction)).toEqual(["ket", "bra", "ket"]);
  });

  test.each([
    [
      [
        [2, 1],
        [2, 0],
      ],
    ],
    [
      [
        [0, 1],
        [3, 0],
      ],
    ],
    [
      [
        [4, 1],
        [0, 0],
      ],
    ],
    [
      [
        [4, 1],
        [1, 1],
      ],
    ],
    [
      [
        [3, 1],
        [0, 1],
        [4, 0],
        [1, 0],
      ],
    ],
  ])("has the mean of %j of its amplitudes, by every way to contract it", (word) => {
    const O = word.map(([site, creates]) => (creates ? create : annihilate)(site)).reduce((a, b) => a.times(b));
    const [re, im] = mean(word);
    expect(Math.hypot(re, im)).toBeGreaterThan(1e-4);
    for (const options of [{}, { radius: 3 }, { chi: 256 }, { chi: 256, late: false }, { state: turned }]) {
      const { value } = expectation({ state, O, ...options });
      expect(Math.hypot(value.re - re, value.im - im)).toBeLessThan(1e-11);
    }
  });

  test("has the bond energies of its amplitudes, from its vector and from two layers", () => {
    const hops = g.edges.map(({ from, to }) => create(from).times(annihilate(to)));
    const H = hamiltonian({ g, P, H: hops.map((hop) => hop.plus(hop.conj())).reduce((a, b) => a.plus(b)) });
    for (const options of [{}, { chi: 256 }, { state: turned }]) {
      const { bonds } = energy({ state, H, ...options });
      for (const [k, { from, to }] of g.edges.entries()) {
        const [hop] = mean([
          [from, 1],
          [to, 0],
        ]);
        expect(bonds[k]).toBeCloseTo(2 * hop, 11);
      }
    }
  });
});

test("a state grows to a larger D, and its energy falls", () => {
  const { H, start, exact } = model([...CHAIN, [3, 0]]);
  const small = simpleUpdate({ state: start, H, D: 3, ...QUICK }).state;
  const large = simpleUpdate({ state: small, H, D: 7, ...QUICK }).state;
  expect([small, large].map((state) => bondDimension({ state }).result)).toEqual([3, 7]);
  const [first, second] = [small, large].map((state) => energy({ state, H }).energy);
  expect(second).toBeLessThan(first - 1e-3);
  expect(second).toBeGreaterThan(exact());
});

test("extrapolation in the step removes most of the error of the estimate", () => {
  const { H, start, exact } = model(CHAIN);
  const { stages } = simpleUpdate({ state: start, H, D: 16, tau: 0.08, finalTau: 0.04, tol: 1e-6, sweeps: 2000 });
  const { value } = extrapolate({ x: stages.map(({ tau }) => tau ** 2), y: stages.map(({ estimate }) => estimate) });
  expect(Math.abs(value - exact())).toBeLessThan(Math.abs(stages.at(-1).estimate - exact()) / 10);
  expect(extrapolate({ x: [0, 1, 2], y: [0, 2, 1] })).toEqual({
    value: 0.5,
    slope: 0.5,
    error: expect.closeTo(Math.sqrt(1.25), 12),
  });
});

describe("refuses", () => {
  const { g, P, H, start } = model(CHAIN);
  const hop = (x, y) => create(x).times(annihilate(y));

  test.each([
    [() => hamiltonian({ g, P, H: hop(0, 2).plus(hop(2, 0)) }), /\[0, 2\], which are not the two ends of an edge/],
    [() => hamiltonian({ g, P, H: hop(0, 1) }), /not Hermitian/],
    [() => hamiltonian({ g, P, H: hop(4, 4) }), /site 4, but the graph has only 4/],
    [() => hamiltonian({ g, P, H: create(0).plus(annihilate(0)) }), /no single charge/],
    [() => neelState({ g, P, up: 5, down: 0 }), /filling is impossible/],
    [() => simpleUpdate({ state: start, H, D: 0 }), /D of 1 or more/],
    [() => simpleUpdate({ state: start, H, D: 2, finalTau: 0.2 }), /finalTau <= tau/],
    [
      () =>
        simpleUpdate({
          state: model([
            [0, 1],
            [1, 2],
            [1, 3],
          ]).start,
          H,
          D: 2,
        }),
      /does not fit the graph: its bond 2/,
    ],
    [() => energy({ state: model(CHAIN, { conserved: "Z2" }).start, H }), /does not fit the model/],
    [() => energy({ state: start, H, radius: -1 }), /radius of 0 or more/],
    [() => expectation({ state: start, O: hop(7, 7) }), /no site 7/],
  ])("%# with the reason", (action, reason) => expect(action).toThrow(reason));
});
