import { describe, expect, test } from "vitest";
import { annihilate, create, inner, operatorTensor, space, spin, tensor } from "wick";
import { ctmrg } from "wick/ctmrg";
import { directDescent, randomBoundary } from "wick/direct-descent";
import { hermitianCell, hermitianPart } from "wick/hermitian-peps";
import { ising } from "wick/ising";
import { localMeans, normCell } from "wick/nested";
import { plaquetteEnergy, plaquetteGradient } from "wick/plaquettes";
import { pepsStructureFactor, structureFactor } from "wick/structure-factor";
import { vumps } from "wick/vumps";
import { rotatedJ1J2Plaquette, windowDescent } from "wick/window-descent";
import { load } from "../language/harness.js";
import { gappedSite } from "./references/ipeps.js";
import { onsager } from "./references/ising.js";
import { spinSite } from "./references/spin-sites.js";

const { sites, V, shifted, filled, ringDefect } = await load(`
  symmetry Parity = Z2(p) swap p
  space V = Parity { 0: 1, 1: 1 }
  /// A complex site near a product state, with no symmetry of the lattice.
  export fn sites(S: Space, seed: Int) {
    let shape = [S, S, S, ~S, ~S]
    let w[i: diag S] = 0.2^i
    let first[..i: shape] = if (sum(k in i) k) == 0 { 3 } else { 0 }
    let A[s, l, u, r, d] = (first + random(shape, seed: seed) + 1i * random(shape, seed: seed + 100))[s, l, u, r, d] * w[l] * w[u] * w[r] * w[d]
    return A
  }
  export fn shifted(A: Tensor, t: Real, dA: Tensor) { return A + t * dA }
  export fn filled(A: Tensor, n: Tensor) { let B[s, ..bonds] = n[s, t] * A[t, ..bonds]; return B }
  /// How far the rows of a cell, on a ring of its width, are from a Hermitian product.
  export fn ringDefect(T: List(List([_, _, _, _], 2), 2)) {
    let ring = fn (row) { let R[[u, v], [d, e]] = row[0][l, u, m, d] * row[1][m, v, l, e]; return R }
    let M[a, c] = ring(T[0])[a, b] * ring(T[1])[b, c]
    let defect[a, c] = M[a, c] - conj(M)[c, a]
    return norm(defect) / norm(M)
  }`);

const raw = (S, seed) => sites({ S, seed }).result;
const hermitian = (S, seed) => hermitianPart({ A: raw(S, seed) }).result;
const boundary = (T, chi = 8) => vumps({ T, chi }).rows[0];
const real = (value) => value.re ?? value;
const slopeAlong = (f, A, dA, t = 1e-5) =>
  (f(shifted({ A, t, dA }).result) - f(shifted({ A, t: -t, dA }).result)) / (2 * t);

const hop = (x, y) =>
  create(x)
    .times(annihilate(y))
    .times({ re: 1, im: 0.5 })
    .plus(create(y).times(annihilate(x)).times({ re: 1, im: -0.5 }));
const pair = (x, y) =>
  create(x)
    .times(create(y))
    .plus(annihilate(y).times(annihilate(x)));
const number = (x) => create(x).times(annihilate(x));
const both = (a, x, b, y) => spin(a, x).times(spin(b, y));
// Neither term has a symmetry of the plaquette.
const KINDS = [
  [
    "complex",
    space(2),
    both("x", 0, "y", 1)
      .plus(both("z", 0, "x", 2))
      .plus(both("y", 1, "y", 2))
      .plus(spin("y", 3)),
  ],
  [
    "fermionic",
    V,
    hop(0, 1)
      .plus(pair(0, 2))
      .plus(hop(1, 2))
      .plus(pair(0, 3))
      .plus(number(2).times(number(3))),
  ],
];

describe.each(KINDS)("a %s PEPS with Hermitian rows", (_, S, O) => {
  const [A, h] = [hermitian(S, 1), operatorTensor(O, [S, S, S, S])];

  test("has the plaquette energy that CTMRG finds, and its gradient is that of finite differences", () => {
    const { energy, gradient, converged } = plaquetteGradient({ A, h, ψ: boundary(A), width: 8 });
    const { env } = ctmrg({ T: normCell({ A: [[A]], nested: false }).result, chi: 8 });
    const terms = [
      {
        O,
        places: [
          [0, 0],
          [0, 1],
          [1, 0],
          [1, 1],
        ],
      },
    ];
    expect(converged).toBe(true);
    expect(energy).toBeCloseTo(real(localMeans({ A: [[A]], env, terms, nested: false }).result[0]), 8);
    const dA = hermitian(S, 2);
    const slope = slopeAlong((B) => plaquetteEnergy({ A: B, h, ψ: boundary(B) }).result, A, dA);
    expect(real(inner(gradient, dA).toValue()) / slope).toBeCloseTo(1, 5);
  });

  test("has a structure factor at zero momentum that is the response of the mean", () => {
    const n = S === V ? operatorTensor(number(0), [V]) : operatorTensor(spin("x", 0), [S]);
    const at = (B, rows) => pepsStructureFactor({ A: B, O: n, ψ: boundary(B), momenta: [[0, 0]], width: 7, rows });
    const response = slopeAlong((B) => at(B, 1).mean, A, filled({ A, n }).result) / 2;
    expect(at(A, 100).values[0] / response).toBeCloseTo(1, 5);
  });

  test("has the same norm by direct descent as by VUMPS, from the boundary of another state", () => {
    const rough = vumps({ T: shifted({ A, t: 0.5, dA: hermitian(S, 2) }).result, chi: 4 });
    const found = directDescent({ T: A, start: rough.AL });
    expect(found.converged).toBe(true);
    expect(found.lnZ).toBeCloseTo(vumps({ T: A, chi: 4 }).lnZ, 12);
  });

  test("is told from one without them", () => {
    const B = raw(S, 1);
    expect(() => plaquetteEnergy({ A: B, h, ψ: boundary(B, 4) })).toThrow(/must be Hermitian, but on its boundary/);
    expect(() => plaquetteEnergy({ A, h, ψ: boundary(hermitian(S, 2), 4) })).toThrow(/not the converged boundary/);
    expect(() => directDescent({ T: B, start: boundary(B, 2).AL[0], maxIterations: 5 })).toThrow(/must be Hermitian/);
  });
});

test("a warm start of VUMPS follows a small change of the PEPS, as a descent needs", () => {
  const T = gappedSite(1e-4);
  const warm = vumps({ T, chi: 4, start: [boundary(gappedSite(), 4)] });
  expect(warm.lnZ).toBeCloseTo(vumps({ T, chi: 4 }).lnZ, 12);
});

test("the two rows of a constrained cell multiply to a Hermitian operator", () => {
  const cell = [1, 3].map((seed) => [raw(space(2), seed), raw(space(2), seed + 1)]);
  const defect = (A) => ringDefect({ T: normCell({ A, nested: false }).result }).result;
  expect(defect(cell)).toBeGreaterThan(1e-3);
  expect(defect(hermitianCell({ cell }).result)).toBeLessThan(1e-14);
});

describe("the Ising model", () => {
  const momenta = [
    [0, 0],
    [1, 0.3],
    [0.3, 1],
    [Math.PI, Math.PI],
  ];

  test.each([
    ["across", 0],
    ["down", 1],
  ])("as chains %s in a field has the structure factor of a chain", (_, axis) => {
    const [beta, field] = [0.7, 0.2];
    const site = (sign) => spinSite(axis ? 0 : beta, axis ? beta : 0, [Math.exp(field), sign * Math.exp(-field)]);
    const root = Math.sqrt(Math.sinh(field) ** 2 + Math.exp(-4 * beta));
    const [m, t] = [Math.sinh(field) / root, (Math.cosh(field) - root) / (Math.cosh(field) + root)];
    const T = site(1);
    const found = structureFactor({ T, O: site(-1), O2: T, ψ: boundary(T), momenta, width: 3, tol: 1e-11 });
    expect(found.converged).toBe(true);
    expect(found.mean).toBeCloseTo(m, 9);
    for (const [n, k] of momenta.entries())
      expect(found.values[n]).toBeCloseTo(((1 - m * m) * (1 - t * t)) / (1 - 2 * t * Math.cos(k[axis]) + t * t), 8);
  });

  test("with its symmetry takes a charged spin, and its structure factor has the symmetry of the square", () => {
    const { T } = ising({ beta: 0.25 });
    const O = tensor(spinSite(0.25, 0.25, [1, -1]).toArray(), { legs: T.legs });
    const found = directDescent({
      T,
      start: randomBoundary({
        T,
        bond: space(T.legs[0].space.symmetry, [
          [0, 3],
          [1, 3],
        ]),
      }).result,
    });
    expect(found.lnZ).toBeCloseTo(onsager(0.25), 10);
    const given = { T, O, O2: T, ψ: found.rows[0], momenta };
    const { values } = structureFactor(given);
    expect(values[0]).toBeCloseTo(4.277557, 4);
    expect(values[1]).toBeCloseTo(values[2], 4);
    expect(structureFactor({ ...given, rows: 3 })).toMatchObject({ converged: false, rows: 3 });
  });
});

test("descent on the J1-J2 model lowers the energy, to one that CTMRG confirms", () => {
  const [J2, start] = [0.5, gappedSite()];
  const h = rotatedJ1J2Plaquette({ J2 }).result;
  const { A, energy, converged } = windowDescent({ start, h, chi: 8, width: 6, tol: 1e-3, maxIterations: 3 });
  expect(converged).toBe(false);
  expect(energy).toBeLessThan(plaquetteEnergy({ A: start, h, ψ: boundary(start) }).result - 0.05);
  const { env } = ctmrg({ T: normCell({ A: [[A]], nested: false }).result, chi: 8 });
  const bond = (sign) =>
    both("x", 0, "x", 1)
      .plus(both("z", 0, "z", 1))
      .times(sign)
      .plus(both("y", 0, "y", 1));
  const terms = [
    {
      O: bond(-1),
      places: [
        [0, 0],
        [0, 1],
      ],
    },
    {
      O: bond(-1),
      places: [
        [0, 0],
        [1, 0],
      ],
    },
    {
      O: bond(1).times(J2),
      places: [
        [0, 0],
        [1, 1],
      ],
    },
    {
      O: bond(1).times(J2),
      places: [
        [0, 1],
        [1, 0],
      ],
    },
  ];
  const means = localMeans({ A: [[A]], env, terms, nested: false }).result;
  expect(energy).toBeCloseTo(
    means.reduce((sum, mean) => sum + real(mean), 0),
    6,
  );
});
