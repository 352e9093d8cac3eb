import { describe, expect, test } from "vitest";
import { bra, ket, random, space, symmetry, tensor } from "wick";
import { antiferromagnet } from "wick/antiferromagnet";
import { centreBelow } from "wick/channels";
import { doubleLayer } from "wick/ipeps";
import { ising } from "wick/ising";
import { usage } from "wick/runtime";
import { dopedRvb } from "wick/rvb";
import { multisiteVumps, singularPair, vumps } from "wick/vumps";
import {
  bondExpectation,
  correlationLength,
  expectation,
  lineExpectation,
  siteExpectation,
  vumpsEnvironment,
} from "wick/vumps-measurements";
import { main as dimers } from "../../generated/examples/interacting-dimers.js";
import { main as isingVumps } from "../../generated/examples/ising-vumps.js";
import { load, run, thrown } from "../language/harness.js";
import { gaussianNetworks, overMomenta } from "./references/free-fermions.js";
import { CRITICAL_BETA, onsager } from "./references/ising.js";

const native = { backend: "native", threads: 1 };
const real = ({ result }) => result.re ?? result;
const expectNear = (found, exact, most) => expect(Math.abs(found - exact)).toBeLessThan(most);
const upTo = (length) => Array.from({ length }, (_, at) => at);
const sizeOf = ({ C }) => C.shape[0];

const gaussian = await gaussianNetworks();
const tools = await load(`
  export fn nearVacuum(noise: Tensor, first: Tensor, share: Real) { return first + share * noise / norm(noise) }
  export fn ringSingularValue<X, Y, Z>(T: [X, Y, ~X, ~Z]) {
    let row[[u(k) for k in 0..6], [d(k) for k in 0..6]] = prod(k in 0..6) T[l(k), u(k), l((k + 1) % 6), d(k)]
    let _[i, a], S[a], _[a, j] = svd(row[i, j], keep: 1)
    return log(maxAbs(S)) / 6
  }
  /// Several lattices in one, whose bonds along a row skip the sites of the others.
  fn skipping<X>(T: [X, X, ~X, ~X], param n: Int) {
    let longer[[l(k) for k in 0..n], u, [r(k) for k in 0..n], d] = T[l(n - 1), u, r(0), d] * prod(k in 1..n) identity(X)[l(k - 1), r(k)]
    return longer
  }
  export fn interleaved<X>(T: [X, X, ~X, ~X], range: Int) { return { T: if range == 2 { skipping(T, 2) } else { skipping(T, 3) } } }
  export fn regauged(T: [2, 2, 2, 2], G: [2, 2]) {
    let turned[l, u, r, d] = inverse(G)[u, i] * T[l, i, r, j] * G[j, d]
    return turned
  }`);

describe("the Ising example", () => {
  test.each([1e-3, 0.3, 0.5, -0.5, 3])("gives Onsager's value at beta = %d", (beta) => {
    const { lnZ, converged } = isingVumps({ beta, chi: 10 }, native);
    expectNear(lnZ, onsager(Math.abs(beta), 1000), 1e-11);
    expect(converged).toBe(true);
  });

  test.each([1, 500])("holds at the ends of the range of beta, at chi = %d", (chi) => {
    expect(isingVumps({ beta: 0, chi }, native).lnZ).toBeCloseTo(Math.LN2, 13);
    expect(isingVumps({ beta: 1e4, chi }, native).lnZ).toBeCloseTo(2e4, 10);
  });

  test("is the best product state at chi = 1, whose gauge error is always zero", () => {
    const K = CRITICAL_BETA;
    // The leading value of the row between two copies of the state with the polarisation m.
    const bound = (m) => {
      const across = Math.sqrt(1 - m * m);
      const [mean, half] = [Math.exp(K) + across * Math.exp(-K), m * Math.sqrt(2 * Math.sinh(2 * K))];
      const [up, down] = [(mean + half) / 2, (mean - half) / 2];
      const trace = Math.exp(K) * (up + down);
      return Math.log(trace / 2 + Math.sqrt(trace ** 2 / 4 - 2 * Math.sinh(2 * K) * up * down));
    };
    const best = Math.max(...upTo(10_001).map((n) => bound(n / 10_000)));
    expectNear(isingVumps({ beta: K, chi: 1 }, native).lnZ, best, 1e-8);
  });
});

describe("free fermions with rows that are not Hermitian", () => {
  const [m, forth, back] = [3, [0.9, 0.5], [0.4, -0.7]];
  const { T, density, psi, psiBar } = gaussian.hopping({ m, forth, back });
  const hops = (...k) => ({
    re: k.reduce((sum, own, axis) => sum + (forth[axis] + back[axis]) * Math.cos(own), 0),
    im: k.reduce((sum, own, axis) => sum + (back[axis] - forth[axis]) * Math.sin(own), 0),
  });
  const lnZ = overMomenta((...k) => Math.log(Math.hypot(m - hops(...k).re, hops(...k).im)));
  /** The mean of ψ(0) ψ̄(x, y). */
  const propagator = (x, y) =>
    overMomenta((kx, ky) => {
      const [re, im, phase] = [m - hops(kx, ky).re, -hops(kx, ky).im, -kx * x - ky * y];
      return (re * Math.cos(phase) + im * Math.sin(phase)) / (re * re + im * im);
    });

  test.each(["parallel", "sequential", "power"])("have their ln Z on a cell of 3 by 2, by the %s update", (update) => {
    const row = [T, T, T];
    const found = multisiteVumps({ cell: [row, row], chi: 8, update, tol: 1e-7 }, native);
    expectNear(found.lnZ, lnZ, 1e-6);
    expect(found.converged).toBe(true);
  });

  test("have their propagator in both directions", () => {
    const environment = vumpsEnvironment({ cell: [[T]], chi: 16, tol: 1e-8 }, native);
    expect(environment.converged).toBe(true);
    expectNear(environment.lnZ, lnZ, 1e-10);
    expectNear(real(expectation({ environment, impurity: density }, native)), propagator(0, 0), 1e-8);
    for (const vertical of [false, true]) {
      const along = (...impurities) => real(lineExpectation({ environment, impurities, vertical }, native));
      const exact = (steps) => (vertical ? propagator(0, steps) : propagator(steps, 0));
      expectNear(along(psi, psiBar), exact(1), 1e-6);
      expectNear(along(psiBar, T, psi), -exact(-2), 1e-6);
    }
  });
});

test("the correlation length is found among all charges", () => {
  // Spins decay more slowly than anything that keeps their symmetry, by a factor of two.
  const beta = 0.3;
  const exact = -1 / (2 * beta + Math.log(Math.tanh(beta)));
  const { T } = ising({ beta });
  const [blocks, dense] = [T, tensor(T.toArray())].map((own) =>
    correlationLength({ environment: vumpsEnvironment({ cell: [[own, own]], chi: 12 }, native) }, native),
  );
  expect(blocks.converged).toBe(true);
  expect(blocks.length / exact).toBeGreaterThan(0.93);
  expect(blocks.length / exact).toBeLessThan(1);
  expectNear(dense.length, blocks.length, 0.01);
});

test("a fermionic PEPS with its layers apart has the values of its paired state", () => {
  const g = [0.25, 0.15];
  const { A, number, pairing } = gaussian.paired({ g });
  const gap = (kx, ky) => 2 * (g[0] * Math.sin(kx) + g[1] * Math.sin(ky));
  const environment = vumpsEnvironment({ cell: [[A]], chi: 12, tol: 1e-8 }, native);
  expect(environment.converged).toBe(true);
  const lnNorm = overMomenta((...k) => Math.log(1 + gap(...k) ** 2) / 2);
  expectNear(environment.lnZ, lnNorm, 1e-9);
  const filling = overMomenta((...k) => gap(...k) ** 2 / (1 + gap(...k) ** 2));
  expectNear(real(siteExpectation({ environment, O: number }, native)), filling, 1e-8);
  for (const axis of [0, 1]) {
    const slope = overMomenta((...k) => (2 * Math.sin(k[axis]) * gap(...k)) / (1 + gap(...k) ** 2));
    expectNear(real(bondExpectation({ environment, h: pairing, vertical: axis === 1 }, native)), slope, 1e-6);
  }
});

test("the double layer of a PEPS is never formed", () => {
  const [D, chi] = [6, 4];
  const drawn = (...sizes) =>
    random(
      sizes.map((size) => space(size)),
      { seed: 1 },
    );
  const [A, side] = [drawn(2, D, D, D, D), drawn(chi, D * D, chi)];
  usage.reset();
  centreBelow({ L: side, AC: side, site: [A, A], R: side }, native);
  expect(usage.peakBytes).toBeGreaterThan(8 * chi ** 2 * D ** 4);
  expect(usage.peakBytes).toBeLessThan((8 * D ** 8) / 5);
});

describe("a singular pair", () => {
  const mode = space(symmetry("Z2(p) swap p"), [
    [0, 1],
    [1, 1],
  ]);
  const drawn = (legs, share) => {
    const noise = random(legs, { seed: 3, type: "c128" });
    const entries = ([size, ...rest], one) => (size ? upTo(size).map((k) => entries(rest, k === 0 ? one : 0)) : one);
    return tools.nearVacuum({ noise, first: tensor(entries(noise.shape, 1), { legs }), share }).result;
  };

  test.each([
    ["dense, between different spaces", [2, 2, 2, 3].map((size) => space(size))],
    ["fermionic", [ket(mode), ket(mode), bra(mode), bra(mode)]],
  ])("is that of a ring: %s", (_, legs) => {
    const T = drawn(legs, 0.4);
    const { lnZ, converged } = singularPair({ row: [T], chi: 8, tol: 1e-7 }, native);
    expectNear(lnZ, real(tools.ringSingularValue({ T })), 1e-5);
    expect(converged).toBe(true);
  });

  test("of a fermionic PEPS is that of its double layer", () => {
    const A = drawn([ket(mode), ket(mode), ket(mode), bra(mode), bra(mode)], 0.8);
    const [apart, joined] = [A, doubleLayer({ A }).result].map((T) =>
      singularPair({ row: [T], chi: 6, tol: 1e-6 }, native),
    );
    expectNear(apart.lnZ, joined.lnZ, 1e-8);
  });
});

describe("in an ordered phase, in a gauge that is not unitary,", () => {
  const beta = 0.6;
  const { T, spin } = antiferromagnet({ beta: -beta });
  function solved(G) {
    const [site, impurity] = [T, spin].map((own) => tools.regauged({ T: own, G: tensor(G) }).result);
    const environment = vumpsEnvironment({ cell: [[site]], chi: 4, tol: 1e-6 }, native);
    return { ...environment, m: Math.abs(real(expectation({ environment, impurity }, native))) };
  }

  test("the lower boundary follows the upper one", () => {
    const { m, mismatch, converged } = solved([
      [1, 0.3],
      [0.1, 1],
    ]);
    expectNear(m, (1 - Math.sinh(2 * beta) ** -4) ** (1 / 8), 1e-5);
    expect(mismatch).toBeLessThan(0.01);
    expect(converged).toBe(true);
  });

  test("or the result says that it does not", () => {
    // This gauge is a strong field on the upper boundary, and the opposite one on the lower.
    const { error, mismatch, converged } = solved([
      [5, 0],
      [0, 1],
    ]);
    expect(error).toBeLessThan(1e-6);
    expect(mismatch).toBeGreaterThan(0.2);
    expect(converged).toBe(false);
  });
});

test.each([55, 200])("dimers at beta = %d stand in perfect columns", (beta) => {
  const { lnZ, order } = dimers({ beta, chi: 2 }, native);
  expectNear(lnZ, beta / 2, 1e-12);
  expectNear(Math.abs(order), 1 / 2, 1e-12);
});

describe("the doped RVB state", () => {
  test("on a torus of 4 by 2 is a singlet, with and without holes", async () => {
    const source = `export fn main(cell: List(List([3, 3, 3, 3, 3]))) {
      let ψ[s(x, y) for x in 0..4 for y in 0..2] = prod(x in 0..4, y in 0..2) (
        cell[y][x % 2][s(x, y), h(x, y), v(x, y), h((x + 1) % 4, y), v(x, 1 - y)])
      let raise = tensor([[0, 0, 0], [0, 0, 1], [0, 0, 0]])
      let raised[t(k) for k in 0..8] = sum(n in 0..8) raise[t(n), s] * ψ[if k == n { s } else { t(k) } for k in 0..8]
      let holes[a, ..rest] = ψ[a, =0, ..rest]
      return { spin: norm(raised) / norm(ψ), holes: norm(holes) / norm(ψ) }
    }`;
    const { cell } = dopedRvb({ alone: 0.7, corner: 0.4, straight: 0.9 });
    const { spin, holes } = await run(source, { cell: cell.map((row) => row.map((A) => tensor(A.toArray()))) });
    expect(spin).toBeLessThan(1e-14);
    expect(holes).toBeGreaterThan(0.1);
    expect(holes).toBeLessThan(0.9);
  });

  test("has as many holes as the slope of its norm says", () => {
    const [λ, step] = [1, 0.01];
    const state = (own) => dopedRvb({ alone: own, corner: own, straight: own });
    const search = { chi: 8, tol: 1e-4 };
    const environment = vumpsEnvironment({ cell: state(λ).cell, ...search }, native);
    const holes = (x, y) => real(siteExpectation({ environment, O: state(λ).hole, x, y }, native));
    const lnZ = (own) => multisiteVumps({ cell: state(own).cell, start: environment.above, ...search }, native).lnZ;
    expect(environment.converged).toBe(true);
    expect(holes(0, 0)).toBe(0);
    expectNear(holes(1, 0), (λ * (lnZ(λ + step) - lnZ(λ - step))) / (2 * step), 2e-3);
  });
});

describe("the bonds", () => {
  test("stay as small as the state allows", () => {
    expect(sizeOf(vumps({ T: ising({ beta: 0.05 }).T, chi: 100 }, native))).toBeLessThan(10);
  });

  test.each([2, 3])("grow for a coupling of range %d, which no two neighbours show", (range) => {
    const { T } = tools.interleaved({ T: ising({ beta: 0.15 }).T, range });
    expectNear(vumps({ T, chi: 12, tol: 1e-5 }, native).lnZ, onsager(0.15, 1000), 1e-6);
  });
});

test("a search reports each step, says when it is cut short, and goes on from a start", () => {
  const [{ T }, steps] = [ising({ beta: 0.4 }), []];
  const short = vumps({ T, chi: 6, maxIterations: 12, onStep: (step) => steps.push(step) }, native);
  expect(steps).toEqual(upTo(12).map((n) => n + 1));
  expect(short.converged).toBe(false);
  const full = vumps({ T, chi: 6, start: short.rows }, native);
  expect(full.converged).toBe(true);
  expectNear(full.lnZ, onsager(0.4, 1000), 1e-6);
  expect(vumps({ T, chi: 6, start: full.rows }, native).iterations).toBeLessThan(3);
});

test("bad input is refused", () => {
  const { T } = ising({ beta: 0.4 });
  const refusal = (given) => thrown(() => multisiteVumps({ cell: [[T]], chi: 2, ...given }, native)).message;
  expect(refusal({ chi: 0 })).toContain("a chi of 1 or more");
  expect(refusal({ tol: 0 })).toContain("a tol between 0 and 1");
  expect(refusal({ update: "fast" })).toContain("no update is named fast");
  expect(refusal({ cell: [] })).toContain("needs a site");
  expect(refusal({ cell: [[T], [T, T]] })).toContain("equally long");
  expect(refusal({ cell: [[tensor([1, 2])]] })).toContain("has 1 legs");
  expect(refusal({ cell: [[T, T]], start: vumps({ T, chi: 1 }, native).rows })).toContain("the start has 1 sites");
  expect(refusal({ cell: [[tensor([[[[0]]]])]] })).toContain("the network is zero");
  expect(
    refusal({
      cell: [
        [
          random(
            [2, 2, 2, 3].map((size) => space(size)),
            { seed: 1 },
          ),
        ],
      ],
    }),
  ).toContain("bottom");
});
