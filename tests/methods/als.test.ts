import { describe, expect, test } from "vitest";
import {
  annihilate,
  chain,
  create,
  einsum,
  graphOf,
  Operator,
  random,
  space,
  spin,
  square,
  symmetry,
  tensor,
} from "wick";
import { lowestEigenpair } from "wick/als";
import { blockDmrg, unblockedMps } from "wick/block-mps";
import { cpAsMps, cpMatrixElement, cpOverlap, cpVector, randomCp } from "wick/blocked-cp";
import { cpAls, eigenvectorCp, greedyCp } from "wick/cp-als";
import { mpo } from "wick/mpo";
import { basisKet, stateVector } from "wick/mps";
import { networkAls } from "wick/network-als";
import {
  networkOverlap,
  networkVector,
  pepsNetwork,
  randomBlockMps,
  randomProduct,
  torusPairings,
} from "wick/networks";
import { pepsAls } from "wick/peps-als";
import { pepsOverlap, randomPeps } from "wick/peps-columns";
import { ringAls } from "wick/ring-als";
import * as rings from "wick/rings";
import { pauli, transverseIsing, xxz, xyModel } from "wick/spin-chains";
import { modeProduct, randomBinaryTree, randomMera, tucker, tuckerTensor, unfolding } from "wick/tensor-formats";
import { descending, entriesOf, expectNumber, expectState, expectVector, groundEnergy } from "./references/als.js";
import { actionOf, dot, sumOf, upTo } from "./references/chain-vectors.js";

const Spin = space(2);
const [Z2, U1] = [symmetry("Z2(p) swap p"), symmetry("U1(n) swap n")];
const graded = (group, ...sectors) => space(group, sectors);
const all = (count, value) => upTo(count).map(() => value);
const complexLike = (A, seed) => random(A.legs, { seed, type: "c128", charge: A.charge });

/** The terms with one Sy show a transposed H. */
const twistedSpins = (pairs, count) =>
  sumOf([
    ...pairs.map(([i, j]) =>
      spin("x", i)
        .times(spin("y", j))
        .plus(spin("z", i).times(spin("z", j))),
    ),
    ...upTo(count).map((i) => spin(i % 2 ? "y" : "x", i).times(0.4 + 0.1 * i)),
  ]).plus(0.3);

const number = (i) => create(i).times(annihilate(i));
const hop = (i, j, im) => create(i).times(annihilate(j)).times({ re: -1, im });
const hopping = (pairs, count) =>
  sumOf([
    ...pairs.map(([i, j]) =>
      hop(i, j, 0.3)
        .plus(hop(j, i, -0.3))
        .plus(number(i).times(number(j))),
    ),
    ...upTo(count).map((i) => number(i).times(0.1 * i)),
  ]);
const paired = (pairs, count) =>
  hopping(pairs, count).plus(
    sumOf(
      pairs.map(([i, j]) =>
        create(i)
          .times(create(j))
          .plus(annihilate(j).times(annihilate(i))),
      ),
    ),
  );

const KINDS = [
  { name: "complex spins", P: Spin, model: twistedSpins, narrow: space(2), wide: space(4) },
  {
    name: "fermions of odd parity",
    P: graded(Z2, [0, 1], [1, 1]),
    model: paired,
    narrow: graded(Z2, [0, 1], [1, 1]),
    wide: graded(Z2, [0, 2], [1, 2]),
  },
  {
    name: "three counted fermions",
    P: graded(U1, [0, 1], [1, 1]),
    model: hopping,
    narrow: graded(U1, [-1, 1], [0, 1], [1, 1]),
    wide: graded(U1, [-1, 2], [0, 2], [1, 2]),
  },
];

/** Three sites are filled. */
const vectorsOf = (V, count) => upTo(count).map((v) => basisKet({ V, state: [0, 2, 3].includes(v) ? 1 : 0 }).result);
const pairsOf = (g) => g.edges.map(({ from, to }) => [from, to]);
const RING = pairsOf(chain(4, { periodic: true }));

test("the spin models have the ground energies of two sites", () => {
  const [g, spaces, start] = [chain(2), all(2, Spin), Float64Array.of(1, 0, 2, 0, 4, 0, -3, 0)];
  const lowest = ({ result }) => groundEnergy(result, spaces, start);
  expect(lowest(transverseIsing({ g, field: 0.7 }))).toBeCloseTo(-Math.hypot(1, 1.4), 10);
  expect(lowest(xyModel({ g, Jx: 1, Jy: 0.5, field: 2 }))).toBeCloseTo(1 - Math.hypot(0.5, 4), 10);
  expect(lowest(xxz({ g, delta: 0.6 }))).toBeCloseTo(-0.65, 10);
});

describe("the generalised eigenproblem", () => {
  const B = random([space(3), space(5)], { seed: 1 });
  const diagonal = (...values) => tensor(values.map((value, i) => values.map((_, j) => (i === j ? value : 0))));
  const through = (M) => einsum("ai,ab,bj->ij", B, M, B);
  const [N, start] = [through(diagonal(1, 1, 1)), random([space(5)], { seed: 2 })];

  test("takes no zero of a singular metric for an eigenvalue", () => {
    const { value, vector } = lowestEigenpair({ R: through(diagonal(5, 2, 3)), N, start });
    expect(value).toBeCloseTo(2, 11);
    expectVector(einsum("ai,i->a", B, vector).toArray().map(Math.abs), [0, 1, 0], 1e-10);
  });

  test.each([
    [{ N: through(diagonal(1, 1, -1e-3)) }, /not positive/],
    [{ N: through(diagonal(0, 0, 0)) }, /metric is zero/],
    [{ R: random([space(5), space(5)], { seed: 3 }) }, /R is not Hermitian/],
    [{ cutoff: 0 }, /cutoff/],
  ])("refuses bad input, case %#", (changes, message) => {
    expect(() => lowestEigenpair({ R: N, N, start, ...changes })).toThrow(message);
  });
});

describe.each(KINDS)("$name", ({ P, model, narrow, wide }) => {
  const [spaces, vectors, H] = [all(4, P), vectorsOf(P, 4), model(RING, 4)];
  const ring = (seed, own = vectors) =>
    rings.randomRing({ vectors: own, bond: wide, seed }).result.map((A, k) => complexLike(A, 10 * seed + k));
  const ofRing = (ψ) => entriesOf(rings.ringVector({ ψ }));
  const ofNetwork = (x) => entriesOf(networkVector({ x }));
  const ofPeps = (state) => ofNetwork(pepsNetwork({ state }).result);
  const peps = (g, seed, bond = narrow) => {
    const state = randomPeps({ g, vectors: vectorsOf(P, g.sites.length), bond, seed });
    return { ...state, sites: state.sites.map((A, v) => complexLike(A, 100 * seed + v)) };
  };
  const [φ, ψ] = [ring(1, vectors.toReversed()), ring(2)];
  const ground = groundEnergy(H, spaces, ofRing(ψ));

  test("rings have the overlaps, sums and images of their vectors", () => {
    const [y, x] = [ofRing(φ), ofRing(ψ)];
    const image = actionOf(H, spaces)(x);
    expectNumber(rings.ringOverlap({ φ, ψ }).result, dot(y, x));
    expectNumber(rings.ringMatrixElement({ φ, O: H, ψ }).result, dot(y, image));
    const total = x.map((value, at) => value + y[at]);
    expectVector(ofRing(rings.ringSum({ φ, ψ }).result), total);
    expectVector(ofRing(rings.ringProduct({ W: mpo({ O: H, spaces }).result, ψ }).result), image);
    expectVector(ofRing(rings.gaugedRing({ ψ, centre: 2 }).result), x);
    for (const absorb of ["left", "right"])
      expectVector(ofRing(rings.splitRing({ ψ, k: 1, chi: 99, absorb }).state), x);
    const { state, error } = rings.splitRing({ ψ, k: 1, chi: 2 });
    expect([state[2].legs[0].space.size, error > 0.01]).toEqual([2, true]);
  });

  test("a ring with more entries than the state has reaches the ground state", () => {
    const { state, energy, converged } = descending(ringAls, { H, start: ψ }, ground);
    expect([energy, converged]).toEqual([expect.closeTo(ground, 8), true]);
    expectState(H, spaces, ofRing(state), energy);
  });

  test("so does a block MPS", () => {
    const { state, energy } = blockDmrg({ H, vectors, sizes: [1, 3], D: 2 });
    expect(energy).toBeCloseTo(ground, 8);
    const sites = unblockedMps({ ψ: state, spaces, sizes: [1, 3] }).result;
    expectState(H, spaces, entriesOf(stateVector({ ψ: sites })), energy);
  });

  test("so does a network that is contracted exactly", () => {
    const start = [pepsNetwork({ state: peps(chain(4), 1, wide) }).result];
    const { state, energy } = descending(networkAls, { H, start }, ground);
    expect(energy).toBeCloseTo(ground, 8);
    expectState(H, spaces, ofNetwork(state[0]), energy);
  });

  test.each([
    ["an open lattice", square(3, 2)],
    ["a torus", square(3, 3, { periodic: true })],
  ])("columns give the overlap of PEPS on %s", (name, g) => {
    const bond = name === "a torus" && narrow.size > 2 ? graded(U1, [0, 1], [1, 1]) : narrow;
    const [y, x] = [peps(g, 1, bond), peps(g, 2, bond)];
    const wanted = dot(ofPeps(y), ofPeps(x));
    const { value, error } = pepsOverlap({ φ: y, ψ: x, chi: 128 });
    expectNumber(value, wanted, 1e-10);
    expect(error).toBeLessThan(1e-20);
    const [left, right] = [y, x].map((state) => pepsNetwork({ state }).result);
    expectNumber(networkOverlap({ y: left, x: right }).result, wanted, 1e-10);
  });

  test("a PEPS reports the energy of its vector, also with a bond across the lattice", () => {
    const bonds = [
      [0, 1],
      [1, 2],
      [4, 3],
      [4, 5],
      [0, 3],
      [2, 5],
      [5, 0],
    ];
    const g = graphOf(bonds, { positions: upTo(6).map((v) => [v % 3, Math.floor(v / 3)]) });
    const [own, start, sites] = [model([...bonds, [1, 4]], 6), peps(g, 1), all(6, P)];
    const lowest = groundEnergy(own, sites, ofPeps(start), 12);
    const { state, energy, truncation } = descending(pepsAls, { H: own, start, chi: 99, maxSweeps: 2 }, lowest);
    expectState(own, sites, ofPeps(state), energy);
    expect(truncation).toBeLessThan(1e-20);
    expect(energy).toBeLessThan(0.8 * lowest);
  });

  test("a binary tree and a MERA have the norm 1", () => {
    for (const [make, count] of [
      [randomBinaryTree, 7],
      [randomMera, 13],
    ]) {
      const x = make({ spaces: all(8, P), bond: narrow }).result;
      expect([x.length, Math.hypot(...ofNetwork(x))]).toEqual([count, expect.closeTo(1, 12)]);
    }
  });
});

test("a sum of two fermionic trees reports the energy of its vector", () => {
  const { P, narrow } = KINDS[1];
  const [spaces, H] = [all(4, P), paired(RING, 4)];
  const start = [1, 2].map((seed) => randomBinaryTree({ spaces, bond: narrow, seed }).result);
  const { state, energy } = networkAls({ H, start, maxSweeps: 2 });
  const [a, b] = state.map((x) => entriesOf(networkVector({ x })));
  const total = a.map((value, at) => value + b[at]);
  expectState(H, spaces, total, energy);
  expect(energy).toBeCloseTo(groundEnergy(H, spaces, total), 4);
});

test("too small a chi shows in the error of an overlap", () => {
  const g = square(3, 3);
  const start = randomPeps({ g, vectors: vectorsOf(Spin, 9), bond: space(2) });
  expect(pepsOverlap({ φ: start, ψ: start, chi: 2 }).error).toBeGreaterThan(1e-3);
});

test("a ring of coefficients in the Pauli basis is the operator that they spell", () => {
  const basis = [
    tensor([
      [1, 0],
      [0, 1],
    ]),
    tensor([
      [0, 1],
      [1, 0],
    ]),
    tensor([
      [0, { re: 0, im: -1 }],
      [{ re: 0, im: 1 }, 0],
    ]),
    tensor([
      [1, 0],
      [0, -1],
    ]),
  ];
  const A = upTo(2).map((seed) => random([space(3), space(4), space(3)], { seed }));
  const weights = einsum("aib,bja->ij", ...A).toArray();
  const σ = (i, site) => (i === 0 ? Operator.of(1) : pauli({ axis: "xyz"[i - 1], site }).result);
  const O = sumOf(weights.flatMap((row, i) => row.map((weight, j) => σ(i, 0).times(σ(j, 1)).times(weight))));
  const ψ = rings.randomRing({ vectors: vectorsOf(Spin, 2), bond: space(2) }).result;
  const image = rings.ringProduct({ W: rings.operatorInBasis({ A, basis }).result, ψ }).result;
  expectVector(
    entriesOf(rings.ringVector({ ψ: image })),
    actionOf(O, all(2, Spin))(entriesOf(rings.ringVector({ ψ }))),
  );
});

describe("the CP format", () => {
  const [spaces, H] = [all(4, Spin), twistedSpins(RING, 4)];
  const blocks = [
    [3, 0],
    [1, 2],
  ];
  const cp = (D, seed, own = blocks) => {
    const { weights, factors } = randomCp({ spaces, blocks: own, D, seed });
    return {
      blocks: own,
      weights: complexLike(weights, seed),
      factors: factors.map((X, i) => complexLike(X, 9 * seed + i)),
    };
  };
  const ofCp = (x) => entriesOf(cpVector({ x }));
  const ground = groundEnergy(H, spaces, ofCp(cp(2, 1)));

  test("has the overlaps and matrix elements of its vectors, and is an MPS", () => {
    const [y, x] = [cp(2, 1), cp(3, 2)];
    expectNumber(cpOverlap({ y, x }).result, dot(ofCp(y), ofCp(x)));
    expectNumber(cpMatrixElement({ y, O: H, x }).result, dot(ofCp(y), actionOf(H, spaces)(ofCp(x))));
    const inOrder = cp(3, 1, [[0], [1, 2], [3]]);
    expectVector(entriesOf(stateVector({ ψ: cpAsMps({ x: inOrder }).result })), ofCp(inOrder));
  });

  test("reaches the ground state with more terms than a block has states", () => {
    const start = eigenvectorCp({ H, spaces, blocks, D: 6 });
    const { state, energy, converged } = descending(cpAls, { H, start }, ground);
    expect([energy, converged]).toEqual([expect.closeTo(ground, 8), true]);
    expectState(H, spaces, ofCp(state), energy);
  });

  test("gains with each greedy term, and less than with all terms together", () => {
    const { state, energy, energies } = descending(greedyCp, { H, spaces, blocks, D: 2 }, ground);
    expectState(H, spaces, ofCp(state), energy);
    expect(energy).toBeLessThan(energies[0] - 1e-3);
    const together = cpAls({ H, start: state }).energy;
    expect(together).toBeLessThan(energy - 1e-5);
    const start = [1, 2].map((seed) => randomProduct({ spaces, blocks, seed }).result);
    expect(networkAls({ H, start }).energy).toBeCloseTo(together, 7);
  });

  test("survives terms that have nothing to add", () => {
    const fields = sumOf(upTo(4).map((i) => spin("z", i)));
    for (const own of [blocks, [[0, 1, 2, 3]]])
      expect(greedyCp({ H: fields, spaces, blocks: own, D: 3 }).energies).toEqual(all(3, expect.closeTo(-2, 10)));
    expect(cpAls({ H: fields, start: cp(3, 1) }).energy).toBeCloseTo(-2, 10);
  });

  test("says so when the sweeps run out", () => {
    expect(cpAls({ H, start: cp(2, 1), maxSweeps: 2 })).toMatchObject({ converged: false, sweeps: 2 });
  });

  test("mixes blockings, with bonds or without", () => {
    const start = [
      randomProduct({ spaces, blocks }).result,
      randomBlockMps({ spaces, blocks: [[0], [1], [2, 3]], D: 2 }).result,
    ];
    const { state, energy } = descending(networkAls, { H, start, maxSweeps: 5 }, ground);
    const [a, b] = state.map((x) => entriesOf(networkVector({ x })));
    expectState(
      H,
      spaces,
      a.map((value, at) => value + b[at]),
      energy,
    );
  });
});

test("unfoldings, mode products and the Tucker format", () => {
  const shaped = (seed, ...sizes) =>
    random(
      sizes.map((size) => space(size)),
      { seed, type: "c128" },
    );
  const [core, factors] = [shaped(1, 2, 3, 4), [shaped(2, 5, 2), shaped(3, 4, 3), shaped(4, 6, 4)]];
  const T = einsum("abc,ia,jb,kc->ijk", core, ...factors);
  const wanted = entriesOf({ result: T });
  expectVector(entriesOf(unfolding({ T, n: 1 })), entriesOf({ result: einsum("ijk->jik", T) }));
  expectVector(
    entriesOf(modeProduct({ T: core, U: factors[1], n: 1 })),
    entriesOf({ result: einsum("abc,jb->ajc", core, factors[1]) }),
  );
  const exact = tucker({ T });
  expect(exact.core.legs.map((leg) => leg.space.size)).toEqual([2, 3, 4]);
  expectVector(entriesOf(tuckerTensor({ core: exact.core, factors: exact.factors })), wanted);
  const { error, ...cut } = tucker({ T, keep: 2 });
  const rest = entriesOf(tuckerTensor(cut)).map((value, at) => value - wanted[at]);
  expect(error).toBeCloseTo(dot(rest, rest).re / dot(wanted, wanted).re, 12);
});

describe("bad input is refused", () => {
  const [spaces, H, blocks] = [
    all(4, Spin),
    twistedSpins(RING, 4),
    [
      [0, 1],
      [2, 3],
    ],
  ];
  const [{ P, narrow }, vectors] = [KINDS[1], vectorsOf(Spin, 4)];
  const ring = () => rings.randomRing({ vectors, bond: space(2) }).result;
  const cp = (own = blocks) => randomCp({ spaces, blocks: own, D: 2 });
  const fermions = (own) => randomPeps({ g: square(2, 2), vectors: own, bond: narrow });
  const odd = () => pepsNetwork({ state: fermions(vectorsOf(P, 4)) }).result;

  test.each([
    [
      /site 1 must be in one block, but it is in 2/,
      () =>
        cp([
          [0, 1],
          [1, 2, 3],
        ]),
    ],
    [/without a symmetry/, () => randomCp({ spaces: all(4, P), blocks, D: 2 })],
    [/different blocks/, () => cpOverlap({ y: cp(), x: cp([[0], [1, 2, 3]]) })],
    [/Hermitian/, () => cpAls({ H: spin("+", 0), start: cp() })],
    [/Hermitian/, () => ringAls({ H: spin("+", 0), start: ring() })],
    [/site 4/, () => cpMatrixElement({ y: cp(), O: spin("z", 4), x: cp() })],
    [/rank of 1 or more/, () => greedyCp({ H, spaces, blocks, D: 0 })],
    [/tol between/, () => ringAls({ H, start: ring(), tol: 0 })],
    [/2 sites or more/, () => ringAls({ H, start: ring().slice(0, 1) })],
    [/do not make up 4/, () => blockDmrg({ H, vectors, sizes: [2, 3], D: 2 })],
    [/no factor may have a charge/, () => networkAls({ H: hopping(RING, 4), start: [odd(), odd()] })],
    [
      /equal charges/,
      () => pepsOverlap({ φ: fermions(vectorsOf(P, 4)), ψ: fermions(vectorsOf(P, 4).toReversed()), chi: 4 }),
    ],
    [/do not tile/, () => torusPairings({ width: 4, height: 3 })],
    [/power of two/, () => randomMera({ spaces: all(6, Spin), bond: Spin })],
  ])("%s", (message, action) => expect(action).toThrow(message));
});
