import { describe, expect, test } from "vitest";
import {
  annihilate,
  chain,
  configure,
  create,
  eigh,
  graphOf,
  Operator,
  petersen,
  Random,
  random,
  space,
  spin,
  symmetry,
  tensor,
} from "wick";
import { basisKet } from "wick/mps";
import { xxz } from "wick/spin-chains";
import { treeDmrg } from "wick/tree-dmrg";
import { treeElement, treeExpectation, treeOverlap } from "wick/tree-operators";
import * as states from "wick/tree-states";
import { cayleyTree } from "wick/trees";
import { complexEntries } from "../support/reference.js";
import { actionOf, complex, distance, dot, sumOf, upTo } from "./references/chain-vectors.js";

configure({ threads: 1 });

const graded = (text, ...sectors) => space(symmetry(text), sectors);
const Spin = graded("U1(m)", [1, 1], [-1, 1]);
const Paired = graded("Z2(p) swap p", [0, 1], [1, 1]);
const Counted = graded("U1(n) swap n", [0, 1], [1, 1]);
const Electrons = graded("U1(a) * U1(b) swap a + b", [[0, 0], 1], [[1, 0], 1], [[0, 1], 1], [[1, 1], 1]);

// No walk of these trees meets the sites in their order, and their edges point both ways.
const treeOf = (text) => graphOf(text.split(" ").map((edge) => [...edge].map(Number)));
const [six, four] = [treeOf("50 31 24 53 52"), treeOf("23 12 20")];

const hop = (i, j, flavour = 0) => create(i, flavour).times(annihilate(j, flavour));
const CASES = [
  {
    name: "plain spins of several sizes",
    g: six,
    spaces: [2, 3, 2, 2, 2, 2].map((size) => space(size)),
    filled: [0, 1, 1, 0, 1, 0],
    word: (i, j, k) =>
      spin("xyz"[k % 3], i)
        .times(spin("xzy"[j % 3], j))
        .plus(spin("x", j)),
    changed: [0, 0, 1, 0, 1, 0],
    change: spin("+", 1),
    updates: ["one site"],
  },
  {
    name: "spins with U1",
    g: six,
    spaces: upTo(6).map(() => Spin),
    filled: [0, 1, 1, 0, 1, 1],
    word: (i, j, k) => spin("+", i).times(spin("-", j)).times(spin("z", k)),
    changed: [0, 0, 1, 0, 1, 1],
    change: spin("+", 2),
    updates: ["two sites"],
  },
  {
    name: "an odd state of fermions with pairing",
    g: six,
    spaces: upTo(6).map(() => Paired),
    filled: [1, 0, 1, 1, 0, 0],
    word: (i, j, k) =>
      hop(i, j)
        .plus(create(j).times(create(k)))
        .plus(hop(i, k).times(hop(j, j))),
    changed: [1, 1, 1, 1, 0, 0],
    change: create(1).plus(annihilate(4)),
    updates: ["one site", "one site with mixing", "two sites"],
  },
  {
    name: "an even number of fermions",
    g: six,
    spaces: upTo(6).map(() => Counted),
    filled: [0, 1, 0, 1, 0, 0],
    word: (i, j, k) => hop(i, j).plus(hop(i, k).times(hop(j, j))),
    changed: [0, 0, 0, 1, 0, 0],
    change: annihilate(4),
    updates: ["one site with mixing"],
  },
  {
    name: "three electrons",
    g: four,
    spaces: upTo(4).map(() => Electrons),
    filled: [1, 0, 3, 0],
    word: (i, j, k) =>
      hop(i, j)
        .plus(hop(j, k, 1))
        .plus(hop(i, i).times(hop(i, k, 1))),
    changed: [1, 2, 3, 0],
    change: create(1, 1),
    updates: ["two sites"],
  },
];

const vectorOf = (ψ) => complexEntries(states.treeVector({ ψ }).result);
const basisStates = (spaces, filled) => spaces.map((V, v) => basisKet({ V, state: filled[v] }).result);

function expectSame(found, { re, im }) {
  expect(Math.hypot(complex(found).re - re, complex(found).im - im)).toBeLessThan(1e-11);
  expect(Math.hypot(re, im)).toBeGreaterThan(1e-5);
}

/** The ascending eigenvalues of an operator on some basis states. */
function spectrumOf(act, size, basis) {
  const columns = basis.map((j) => act(Float64Array.from(upTo(2 * size), (at) => (at === 2 * j ? 1 : 0))));
  const matrix = tensor(basis.map((i) => columns.map((y) => ({ re: y[2 * i], im: y[2 * i + 1] }))));
  return eigh(matrix, 1)
    .values.toArray()
    .toSorted((a, b) => a - b);
}

describe.each(CASES)("$name", ({ g, spaces, filled, word, changed, change, updates }) => {
  const draws = new Random(3);
  const site = () => draws.below(spaces.length);
  const O = sumOf(upTo(14).map(() => word(site(), site(), site()).times({ re: draws.normal(), im: draws.normal() })));
  const H = O.plus(O.conj()).plus(30);
  const vectors = basisStates(spaces, filled);
  const product = states.productTree({ g, vectors });
  const size = vectorOf(product).length / 2;

  /** A complex state in no gauge, with its charge on the site `centre`. */
  function scrambled(own, centre, seed) {
    const { sites } = states.canonicalTree({ ψ: states.randomTree({ g, vectors: own, m: 16 }), centre });
    return { graph: g, sites: sites.map((A, v) => random(A.legs, { seed: seed + v, charge: A.charge, type: "c128" })) };
  }
  const [φ, ψ] = [scrambled(vectors, 1, 10), scrambled(vectors, 3, 20)].map((own, k) =>
    states.canonicalTree({ ψ: states.normalisedTree({ ψ: own }), centre: 1 + 2 * k }),
  );

  test("gauging keeps the state, and leaves its norm on the centre", () => {
    const raw = scrambled(vectors, 2, 30);
    const x = vectorOf(raw);
    const length = Math.hypot(...x);
    expect(states.treeNorm({ ψ: raw }).result / length).toBeCloseTo(1, 12);
    for (const centre of g.sites) {
      const gauged = states.canonicalTree({ ψ: raw, centre });
      expect(distance(vectorOf(gauged), x) / length).toBeLessThan(1e-12);
      expect(Math.hypot(...gauged.sites[centre].data) / length).toBeCloseTo(1, 12);
    }
  });

  test("overlaps and matrix elements are those of the vectors", () => {
    const [x, y] = [vectorOf(φ), vectorOf(ψ)];
    expectSame(treeOverlap({ φ, ψ }).result, dot(x, y));
    expectSame(treeElement({ φ, O, ψ }).result, dot(x, actionOf(O, spaces)(y)));
    expectSame(treeExpectation({ ψ, O }).result, dot(y, actionOf(O, spaces)(y)));
    const raised = states.normalisedTree({ ψ: scrambled(basisStates(spaces, changed), 2, 40) });
    const z = vectorOf(raised);
    expectSame(treeElement({ φ: raised, O: change, ψ }).result, dot(z, actionOf(change, spaces)(y)));
    expectSame(treeElement({ φ: ψ, O: change.conj(), ψ: raised }).result, dot(y, actionOf(change.conj(), spaces)(z)));
  });

  test("the entropy of site 0 is that of its density matrix", () => {
    const y = vectorOf(ψ);
    const rows = upTo(spaces[0].size).map((s) =>
      y.slice((s * y.length) / spaces[0].size, ((s + 1) * y.length) / spaces[0].size),
    );
    const weights = eigh(tensor(rows.map((a) => rows.map((b) => dot(b, a)))), 1).values.toArray();
    const entropy = -weights.reduce((sum, p) => sum + p * Math.log(p), 0);
    expect(states.treeEntropies({ ψ }).result[g.bondsAt(0)[0]]).toBeCloseTo(entropy, 11);
  });

  test.each(updates)("the two lowest states by updates of %s", (update) => {
    const options = {
      "one site": { mixing: 0 },
      "one site with mixing": { start: product },
      "two sites": { sites: 2, start: product },
    }[update];
    const y = vectorOf(ψ);
    const exact = spectrumOf(
      actionOf(H, spaces),
      size,
      upTo(size).filter((at) => y[2 * at] !== 0),
    );
    const run = (below) => treeDmrg({ H, start: ψ, chi: 16, below, ...options });
    const lowest = run([]);
    const next = run([lowest.state]);
    for (const [k, { energy, converged, state }] of [lowest, next].entries()) {
      expect(converged).toBe(true);
      expect(energy).toBeCloseTo(exact[k], 7);
      const x = vectorOf(state);
      expect(dot(x, actionOf(H, spaces)(x)).re).toBeCloseTo(energy, 10);
    }
  });
});

test("a Cayley tree has z neighbours on each inner site", () => {
  for (const [z, depth, count] of [
    [2, 3, 7],
    [3, 0, 1],
    [3, 4, 46],
    [4, 3, 53],
  ]) {
    const g = cayleyTree({ z, depth }).result;
    expect(g.sites).toHaveLength(count);
    if (depth > 0) for (const v of g.sites) expect(g.neighbours(v)).toHaveLength(g.path(0, v).length > depth ? 1 : z);
  }
});

test("three free fermions on two joined stars, whose pair of hubs is split without a whole SVD", () => {
  const g = graphOf(upTo(11).map((v) => [v < 6 ? 0 : 1, v + 1]));
  const h = g.sites.map((i) => g.sites.map((j) => (i === j ? Math.sin(3 * i) : g.bond(i, j) >= 0 ? -1 : 0)));
  const H = sumOf(h.flatMap((row, i) => row.map((entry, j) => hop(i, j).times(entry))));
  const levels = eigh(tensor(h), 1)
    .values.toArray()
    .toSorted((a, b) => a - b);
  const vectors = basisStates(
    g.sites.map(() => Counted),
    g.sites.map((v) => (v % 4 === 0 ? 1 : 0)),
  );
  const found = treeDmrg({ H, start: states.productTree({ g, vectors }), chi: 8, sites: 2, mixing: 0 });
  expect(found.converged).toBe(true);
  expect(found.energy).toBeCloseTo(levels[0] + levels[1] + levels[2], 8);
});

const spins = (g, m) => states.randomTree({ g, vectors: g.sites.map(() => tensor([1, 0])), m });

test.each([1, 2])("a bond that is too small is reported, and the energy is the state's own, with %i sites", (sites) => {
  const g = cayleyTree({ z: 3, depth: 2 }).result;
  const H = xxz({ g, delta: 0.5 }).result;
  const { state, energy, error } = treeDmrg({ H, start: spins(g, 6), chi: 2, sites, sweeps: sites === 1 ? 1 : 6 });
  expect(Math.max(...states.treeBondSizes({ ψ: state }).result)).toBe(2);
  expect(error).toBeGreaterThan(1e-4);
  expect(energy).toBeGreaterThan(-3.18);
  expect(treeExpectation({ ψ: state, O: H }).result).toBeCloseTo(energy, 11);
});

test("one site is a tree, and has no third state", () => {
  const [H, start] = [spin("x", 0), spins(graphOf([], { sites: 1 }), 1)];
  const found = [];
  for (const _ of upTo(3))
    found.push(treeDmrg({ H, start, chi: 1, below: found.map(({ state }) => state), sweeps: 12 }));
  expect(found.map(({ converged }) => converged)).toEqual([true, true, false]);
  expect(found[0].energy).toBeCloseTo(-0.5, 12);
  expect(found[1].energy).toBeCloseTo(0.5, 12);
});

test("what does not fit is refused", () => {
  const [start, H] = [spins(chain(3), 2), spin("z", 0)];
  const run = (changes) => () => treeDmrg({ H, start, chi: 2, ...changes });
  expect(() => spins(petersen(), 2)).toThrow(/no loop/);
  expect(() => spins(graphOf([[0, 1]], { sites: 3 }), 2)).toThrow(/2 parts/);
  expect(run({ H: spin("+", 0) })).toThrow(/Hermitian/);
  expect(run({ H: spin("z", 3) })).toThrow(/site 3/);
  expect(run({ sites: 3 })).toThrow(/1 or 2 sites/);
  expect(run({ below: [spins(chain(4), 2)] })).toThrow(/different trees/);
  const pair = states.productTree({ g: chain(2), vectors: basisStates([Counted, Counted], [1, 0]) });
  expect(run({ start: pair, H: Operator.of(create(0)).plus(annihilate(0)) })).toThrow(/symmetry|charge/);
  const twice = { ...pair, sites: pair.sites.map((A) => random(A.legs, { seed: 1, charge: [1] })) };
  expect(() => treeOverlap({ φ: twice, ψ: twice })).toThrow(/only one tensor/);
});
