import { describe, expect, test } from "vitest";
import { annihilate, bra, create, einsum, ket, random, space, spin, symmetry, tensor } from "wick";
import { bondTerms } from "wick/infinite-chain";
import {
  energyPerSite,
  infiniteCorrelations,
  infiniteExpectation,
  infiniteExpectations,
  window,
} from "wick/infinite-measurements";
import { appliedToCell, infiniteMpo, layerMpo, meanPerSite } from "wick/infinite-mpo";
import {
  canonicalCell,
  cellBonds,
  cellEntropies,
  compressedCell,
  correlationLength,
  infiniteMps,
  infiniteProduct,
  overlapPerSite,
} from "wick/infinite-mps";
import { ising } from "wick/ising";
import { evolvedInTime, itebd } from "wick/itebd";
import { samples } from "wick/mps";
import { blockGate } from "wick/regularized-gates";
import { rtebd } from "wick/rtebd";
import { vumps } from "wick/vumps";
import { main as heisenberg } from "../../generated/examples/heisenberg-rtebd.js";
import { thrown } from "../language/harness.js";
import {
  ByParity,
  basisCell,
  chainOf,
  density,
  exchange,
  HalfSpin,
  hop,
  Mode,
  native,
  overZone,
  pair,
  quenchedFermions,
  total,
  upTo,
} from "./references/infinite-chains.js";

const complex = (x) => (typeof x === "number" ? { re: x, im: 0 } : x);
const distance = (a, b) => Math.hypot(complex(a).re - complex(b).re, complex(a).im - complex(b).im);
const expectNear = (found, exact, most) => expect(distance(found, exact)).toBeLessThan(most);
const of = (f, args) => f(args, native).result;
const stateOf = (...cell) => infiniteMps({ cell: cell.map((site) => tensor(site)) }, native);
const tilted = (...angles) =>
  infiniteProduct({ vectors: angles.map((θ) => tensor([Math.cos(θ), Math.sin(θ)])) }, native);
const stages = (...pairs) => pairs.map(([tau, steps]) => ({ tau, steps }));

describe("the canonical form", () => {
  const root = Math.SQRT2;
  const aklt = tensor([
    [
      [0, root],
      [-1, 0],
      [0, 0],
    ],
    [
      [0, 0],
      [0, 1],
      [-root, 0],
    ],
  ]);
  // X Y is 1, so the bond has a state that it does not need.
  const [X, Y] = [
    tensor([
      [1, 0, 0],
      [0, 50, 0],
    ]),
    tensor([
      [1, 0],
      [0, 0.02],
      [7, 3],
    ]),
  ];

  test.each([1, 3])("of the AKLT state, in a skewed and padded cell of %i", (sites) => {
    const phase = tensor([
      [{ re: 0.6, im: 0.8 }, 0],
      [0, 1],
    ]);
    const inverse = tensor([
      [{ re: 0.6, im: -0.8 }, 0],
      [0, 1],
    ]);
    const A = einsum("ab,bc,csd,de,ef->asf", Y, inverse, aklt, phase, X);
    const { state: ψ, lnNorm } = canonicalCell({ cell: upTo(sites).map(() => A) }, native);
    expectNear(lnNorm, Math.log(3) / 2, 1e-12);
    expect(of(cellBonds, { ψ })).toEqual(upTo(sites).map(() => 2));
    for (const S of of(cellEntropies, { ψ })) expectNear(S, Math.LN2, 1e-12);
    expectNear(of(correlationLength, { ψ }), 1 / Math.log(3), 1e-9);
    const zz = of(infiniteCorrelations, { ψ, A: spin("z", 0), B: spin("z", 0), count: 6, x: 2 });
    for (const [r, found] of zz.entries()) expectNear(found, r === 0 ? 2 / 3 : (4 / 3) * (-1 / 3) ** r, 1e-12);
    const chain = chainOf(exchange(0, 1).plus(exchange(0, 1).pow(2).over(3)), [space(3)]);
    expectNear(of(energyPerSite, { ψ, chain }), -2 / 3, 1e-12);
  });

  test("of a random cell with unequal bonds has the means of a long chain", () => {
    const cell = [
      [3, 2, 5],
      [5, 3, 4],
      [4, 2, 3],
    ].map((sizes, seed) => random(sizes.map(space), { seed }));
    const { state: ψ, lnNorm } = canonicalCell({ cell }, native);
    const z = tensor([
      [1, 0, 0],
      [0, 0, 0],
      [0, 0, -1],
    ]);
    const chainWith = (marked, cells) => {
      let E = tensor(upTo(3).map((i) => upTo(3).map((j) => Number(i === j))));
      for (const x of upTo(3 * cells)) {
        const A = cell[x % 3];
        E = einsum("ab,asc,bsd->cd", E, x === marked ? einsum("st,atb->asb", z, A) : A, A);
      }
      return einsum("aa", E).toArray();
    };
    expectNear(lnNorm, Math.log(chainWith(-1, 51) / chainWith(-1, 50)) / 6, 1e-10);
    expectNear(of(infiniteExpectation, { ψ, O: spin("z", 4) }), chainWith(76, 50) / chainWith(-1, 50), 1e-10);
  });

  test("keeps a sum of states with equal norms, and drops one with a smaller norm", () => {
    const sum = (weight) =>
      stateOf([
        [
          [1, 0],
          [0, 0],
        ],
        [
          [0, 0],
          [0, weight],
        ],
      ]);
    expectNear(of(cellEntropies, { ψ: sum(1) })[0], Math.LN2, 1e-12);
    expect(of(correlationLength, { ψ: sum(1) })).toBe(Infinity);
    expect(of(cellBonds, { ψ: sum(0.999) })).toEqual([1]);
    expect(of(correlationLength, { ψ: sum(0.999) })).toBe(0);
  });

  test("of a cell that is shorter than the period", () => {
    const ψ = stateOf([
      [
        [0, 1],
        [0, 0],
      ],
      [
        [0, 0],
        [1, 0],
      ],
    ]);
    const zz = of(infiniteCorrelations, { ψ, A: spin("z", 0), B: spin("z", 0), count: 4 });
    for (const [r, found] of zz.entries()) expectNear(found, (-1) ** r / 4, 1e-12);
  });

  const dimers = (small) =>
    stateOf(
      [
        [
          [1, 0],
          [0, small],
        ],
      ],
      [
        [[1], [0]],
        [[0], [1]],
      ],
    );

  test("resolves a Schmidt value far under the root of the rounding error", () => {
    expectNear(Math.min(...dimers(1e-10).λ[1].toArray()) / 1e-10, 1, 1e-5);
  });

  test("is compressed with the error and the overlap of its discarded weight", () => {
    const { state, error } = compressedCell({ ψ: dimers(0.5), chi: 1 }, native);
    expectNear(error, 0.2 / 2, 1e-13);
    expectNear(of(overlapPerSite, { φ: state, ψ: dimers(0.5) }), 0.8 ** (1 / 4), 1e-12);
  });

  test("has windows that can be sampled", () => {
    const drawn = of(samples, { ψ: of(window, { ψ: dimers(0.5), from: -1, to: 2 }), count: 400 });
    for (const [, a, b] of drawn) expect(a).toBe(b);
    for (const k of [0, 1]) expectNear(drawn.filter((own) => own[k] === 1).length / 400, 0.2, 0.06);
  });
});

describe("the overlap per site", () => {
  test("of cells with different lengths", () => {
    const [a, b] = [
      [0.1, 0.9],
      [0.3, 0.2, 1.2],
    ];
    const exact = upTo(6).reduce((product, x) => product * Math.cos(a[x % 2] - b[x % 3]), 1) ** (1 / 6);
    expectNear(of(overlapPerSite, { φ: tilted(...a), ψ: tilted(...b) }), exact, 1e-12);
  });

  test("of cells with different parities is that of their dense tensors", () => {
    const Z2 = symmetry("Z2(p)");
    const [V, P] = [2, 1].map((size) =>
      space(Z2, [
        [0, size],
        [1, size],
      ]),
    );
    const sites = [0, 1].map((charge) => random([ket(V), ket(P), bra(V)], { seed: 3 + charge, charge }));
    const [φ, ψ] = sites.map((A) => infiniteMps({ cell: [A] }, native));
    const [a, b] = sites.map((A) => stateOf(A.toArray()));
    const dense = of(overlapPerSite, { φ: a, ψ: b });
    expect(dense).toBeGreaterThan(0.1);
    expectNear(of(overlapPerSite, { φ, ψ }), dense, 1e-10);
  });

  test("is zero between fillings", () => {
    expect(of(overlapPerSite, { φ: basisCell(Mode, [1, 0]), ψ: basisCell(Mode, [1, 0, 0]) })).toBe(0);
  });
});

describe("a dense MPO", () => {
  test("of a cell with a site on which no term begins has the mean of a product", () => {
    const chain = chainOf(spin("z", 1).times(spin("x", 6)), [space(2), space(2)]);
    const found = of(meanPerSite, { ψ: tilted(0.3, 0.5), H: infiniteMpo({ chain }, native) });
    expectNear(found, (Math.cos(1) * Math.sin(0.6)) / 8, 1e-13);
  });

  test("of a layer that is not unitary gives its norm, and the weight that the cut discards", () => {
    const h = of(bondTerms, { chain: chainOf(exchange(0, 1), [space(2)]), m: 1, count: 1 })[0];
    const W = of(layerMpo, { gates: [of(blockGate, { h, tau: 0.7 })], offset: 1 });
    const { state, lnNorm, error } = appliedToCell({ W, ψ: basisCell(space(2), [0, 1]), chi: 1 }, native);
    const [kept, lost] = [Math.cosh(0.35) ** 2, Math.sinh(0.35) ** 2];
    expectNear(lnNorm, (0.35 + Math.log(kept + lost)) / 4, 1e-13);
    expectNear(error, lost / (kept + lost) / 2, 1e-13);
    expectNear(of(infiniteExpectation, { ψ: state, O: spin("z", 1) }), -0.5, 1e-13);
  });
});

test("a boundary of VUMPS has the entropy of its own bond matrix", () => {
  const { AR, C } = vumps({ T: tensor(ising({ beta: 0.4 }, native).T.toArray()), chi: 4 }, native);
  const ρ = einsum("ab,cb->ac", C, C);
  const [S] = of(cellEntropies, { ψ: infiniteMps({ cell: [AR] }, native), order: 2 });
  expectNear(S, -Math.log(einsum("ab,ba", ρ, ρ).toArray()), 1e-9);
});

describe("fermions after a quench", () => {
  const time = 0.4;
  const amplitudes = [0, -1, 0.4];
  const quench = (filling, range, order, dt) => {
    const chain = chainOf(total(upTo(range).map((r) => hop(0, r + 1, amplitudes[r + 1]))), [Mode]);
    const { state } = evolvedInTime({ chain, start: basisCell(Mode, filling), time, dt, chi: 24, order }, native);
    const occupied = (x) => filling.at(x % filling.length) === 1;
    return { ψ: state, exact: quenchedFermions(amplitudes.slice(1, range + 1), occupied, time) };
  };
  const largestError = ({ ψ, exact }) => {
    const found = of(infiniteCorrelations, { ψ, A: create(0), B: annihilate(0), count: 5, x: 1 });
    return Math.max(...found.map((own, r) => distance(own, exact(1, 1 + r))));
  };

  test.each([1, 2, 4])("follow the free evolution, with errors of the order %i", (order) => {
    const [coarse, fine] = [0.1, 0.05].map((dt) => largestError(quench([1, 0], 1, order, dt)));
    expectNear(Math.log2(coarse / fine), order, 0.15);
  });

  test("at a filling of 1/3 and with longer hops, have the means of Wick's theorem in an MPO of any range", () => {
    const { ψ, exact } = quench([1, 0, 0], 2, 4, 0.1);
    expect(largestError({ ψ, exact })).toBeLessThan(1e-6);
    const H = total([hop(1, 4, { re: 0.3, im: 2 }), hop(0, 1), density(0).times(density(3)), density(1)]).plus(0.7);
    const cell = (x) => {
      const [far, across] = [exact(x + 1, x + 4), exact(x, x + 3)];
      const both = exact(x, x).re * exact(x + 3, x + 3).re - across.re ** 2 - across.im ** 2;
      return 2 * (0.3 * far.re - 2 * far.im) - 2 * exact(x, x + 1).re + both + exact(x + 1, x + 1).re + 0.7;
    };
    const [chain, wanted] = [chainOf(H, [Mode, Mode]), (cell(0) + cell(2) + cell(4)) / 6];
    expectNear(of(meanPerSite, { ψ, H: infiniteMpo({ chain }, native) }), wanted, 1e-6);
    expectNear(of(energyPerSite, { ψ, chain }), wanted, 1e-6);
  });

  test("come out the same from layers of gates as MPOs", () => {
    const chain = chainOf(hop(0, 1).plus(density(0).times(density(1))), [Mode]);
    const gate = of(blockGate, { h: of(bondTerms, { chain, m: 1, count: 1 })[0], tau: { re: 0, im: 0.3 } });
    const start = basisCell(Mode, [0, 1, 0]);
    let ψ = start;
    for (const offset of [0, 1, 0, 1]) {
      const applied = appliedToCell({ W: of(layerMpo, { gates: [gate], offset }), ψ, chi: 16 }, native);
      expectNear(applied.lnNorm, 0, 1e-12);
      ψ = applied.state;
    }
    const { state } = evolvedInTime({ chain, start, time: 0.6, dt: 0.3, chi: 16, order: 1 }, native);
    expectNear(of(overlapPerSite, { φ: state, ψ }), 1, 1e-11);
    expect(of(overlapPerSite, { φ: start, ψ })).toBeLessThan(0.95);
    // No correlation leaves the light cone.
    expect(of(correlationLength, { ψ })).toBe(0);
  });
});

describe("imaginary time", () => {
  const schedule = stages([0.2, 300], [0.02, 1000]);
  const dimerised = chainOf(hop(0, 1).plus(hop(1, 2, -0.3)), [Mode, Mode]);
  const dimerisedEnergy = -overZone((k) => Math.sqrt(1.09 + 0.6 * Math.cos(k))) / 2;

  test("finds the band insulator with one fermion in a cell", () => {
    const found = itebd({ chain: dimerised, start: basisCell(Mode, [1, 0]), chi: 12, schedule }, native);
    expect(found.converged).toBe(true);
    expectNear(found.energy, dimerisedEnergy, 1e-8);
    // The slowest decay is that of one fermion, which has a charge. A finite bond falls short of it.
    const ratio = of(correlationLength, { ψ: found.state }) / (-2 / Math.log(0.3));
    expect(ratio).toBeGreaterThan(0.75);
    expect(ratio).toBeLessThan(1);
  });

  test("finds a paired state, with its overlap with the full band", () => {
    const chain = chainOf(total([hop(0, 1), pair(0, 1, 1), density(0).times(-5)]), [ByParity]);
    const { state, energy } = itebd(
      { chain, start: basisCell(ByParity, [1]), chi: 8, schedule: stages([0.05, 200]), order: 4 },
      native,
    );
    const ξ = (k) => -5 - 2 * Math.cos(k);
    const E = (k) => Math.hypot(ξ(k), 2 * Math.sin(k));
    expectNear(energy, overZone((k) => ξ(k) - E(k)) / 2, 1e-8);
    const full = Math.exp(overZone((k) => Math.log((1 - ξ(k) / E(k)) / 2)) / 4);
    expectNear(of(overlapPerSite, { φ: basisCell(ByParity, [1]), ψ: state }), full, 1e-5);
  });

  test("finds the dimers of Majumdar and Ghosh, from terms beyond neighbours", () => {
    const chain = chainOf(exchange(0, 1).plus(exchange(0, 2).over(2)).plus(1), [HalfSpin]);
    const { state, energy } = itebd(
      { chain, start: basisCell(HalfSpin, [0, 1]), chi: 8, schedule: stages([0.2, 200], [0.02, 400]) },
      native,
    );
    expectNear(energy, 1 - 3 / 8, 1e-6);
    const [a, b] = of(infiniteExpectations, { ψ: state, operators: [exchange(0, 1), exchange(1, 2)] });
    expectNear(Math.abs(complex(a).re - complex(b).re), 0.75, 1e-3);
  });

  test.each([
    [4, { shift: false }, 1e-6],
    [4, { shift: false, flip: true, periodic: false }, 1e-6],
    [6, { flip: true }, 1e-8],
    [8, { periodic: false }, 1e-8],
  ])("of rTEBD-%i with %j reaches the insulator with long steps", (L, options, most) => {
    const settings = { chain: dimerised, start: basisCell(Mode, [0, 1]), chi: 8, L, schedule: stages([0.1, 200]) };
    const { state, energy, converged } = rtebd({ ...settings, ...options }, native);
    expect(converged).toBe(true);
    expectNear(energy, dimerisedEnergy, most);
    expectNear(of(energyPerSite, { ψ: state, chain: dimerised }), energy, 1e-11);
  });

  test("says when the schedule was too short", () => {
    expect(
      itebd({ chain: dimerised, start: basisCell(Mode, [1, 0]), chi: 4, schedule: stages([0.01, 20]) }, native)
        .converged,
    ).toBe(false);
  });

  test.each([1e-5, 1e-23])("does not take couplings of %d for a state at rest", (J) => {
    const chain = chainOf(exchange(0, 1).times(J), [HalfSpin]);
    const found = itebd({ chain, start: basisCell(HalfSpin, [0, 1]), chi: 4, schedule: stages([0.2, 6]) }, native);
    expect(found.converged).toBe(false);
  });

  test("of the example comes near Bethe's energy, from above", () => {
    const excess = heisenberg({ S: 0.5, chi: 6, tol: 1e-4 }, native).energy - (0.25 - Math.LN2);
    expect(excess).toBeGreaterThan(0);
    expect(excess).toBeLessThan(1e-3);
  });
});

describe("bad input", () => {
  const [chain, start] = [chainOf(hop(0, 1), [Mode]), basisCell(Mode, [1, 0])];

  test.each([
    ["Hermitian", () => chainOf(create(0).times(annihilate(1)), [Mode])],
    ["symmetry", () => chainOf(pair(0, 1, 1), [Mode])],
    ["vanishes", () => stateOf([[[0, 1]], [[0, 0]]])],
    ["site 1 ends in", () => stateOf([[[1, 0]]], [[[1, 1]], [[0, 1]]])],
    ["in the start", () => itebd({ chain, start: tilted(0), chi: 4 }, native)],
    ["positive tau", () => itebd({ chain, start, chi: 4, schedule: stages([-1, 3]) }, native)],
    ["order 1, 2 or 4", () => itebd({ chain, start, chi: 4, order: 3 }, native)],
    ["positive dt", () => evolvedInTime({ chain, start, chi: 4, time: 1, dt: 0 }, native)],
    ["even length", () => rtebd({ chain, start, chi: 4, L: 3 }, native)],
    ["too short", () => rtebd({ chain: chainOf(hop(0, 2), [Mode]), start, chi: 4, L: 2 }, native)],
  ])("is refused with '%s'", (reason, action) => {
    expect(thrown(action).message).toContain(reason);
  });

  test("does not include a term whose adjoint is written in another cell", () => {
    const H = create(0)
      .times(annihilate(1))
      .plus(create(3).times(annihilate(2)));
    expect(String(chainOf(H, [Mode]).terms)).toBe(String(hop(0, 1, 1)));
  });
});
