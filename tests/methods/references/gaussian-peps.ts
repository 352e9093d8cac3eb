// A Gaussian fermionic PEPS with any unit cell, and its exact correlations from momentum space.
// A site is exp(θᵀMθ / 2) in the variables θ = (physical, left, up, right, down), and a bond integrates with exp(θ_right θ_left).

import { bra, ket, space, symmetry, tensor } from "wick";
import { Random } from "../../../runtime/random.js";

const zero = { re: 0, im: 0 };
const one = { re: 1, im: 0 };
const plus = (a, b) => ({ re: a.re + b.re, im: a.im + b.im });
const times = (a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });
const scaled = (a, x) => ({ re: a.re * x, im: a.im * x });
const conj = (a) => ({ re: a.re, im: -a.im });
const phase = (angle) => ({ re: Math.cos(angle), im: Math.sin(angle) });
const squared = (a) => a.re ** 2 + a.im ** 2;
const range = (n) => Array.from({ length: n }, (_, k) => k);
const matrix = (n, entry) => range(n).map((i) => range(n).map((j) => entry(i, j)));

/** The Schur complement on the first `kept` rows and columns, with pivots from the other rows. */
function schur(given, kept) {
  const M = given.map((row) => [...row]);
  for (let k = M.length - 1; k >= kept; k--) {
    let best = k;
    for (let i = kept; i < k; i++) if (squared(M[i][k]) > squared(M[best][k])) best = i;
    [M[k], M[best]] = [M[best], M[k]];
    const inverse = scaled(conj(M[k][k]), -1 / squared(M[k][k]));
    for (let i = 0; i < k; i++) {
      const factor = times(M[i][k], inverse);
      for (let j = 0; j < k; j++) M[i][j] = plus(M[i][j], times(factor, M[k][j]));
    }
  }
  return matrix(kept, (i, j) => M[i][j]);
}

/** A⁻¹B, as the Schur complement of [[0, -1], [B, A]]. */
function solve(A, B) {
  const n = A.length;
  const top = range(n).map((i) => range(2 * n).map((j) => (j === n + i ? scaled(one, -1) : zero)));
  return schur([...top, ...B.map((row, i) => [...row, ...A[i]])], n);
}

function pfaffian(M, [first, ...rest]) {
  if (first === undefined) return one;
  const without = (k) => rest.filter((_, j) => j !== k);
  return rest.map((j, k) => scaled(times(M[first][j], pfaffian(M, without(k))), (-1) ** k)).reduce(plus, zero);
}

export const mode = space(symmetry("Z2(p) swap p"), [
  [0, 1],
  [1, 1],
]);

/** Weak pairs among the bonds keep it gapped. */
export function gaussianPeps(rows, columns, seed) {
  const random = new Random(seed);
  const pairs = range(rows * columns).map(() => {
    const upper = matrix(5, (i) => scaled(phase(7 * random.uniform()), i === 0 ? 0.4 : 0.15));
    return matrix(5, (i, j) => (i === j ? zero : i < j ? upper[i][j] : scaled(upper[j][i], -1)));
  });
  const entries = (M, bits) => {
    if (bits.length < 5) return [0, 1].map((bit) => entries(M, [...bits, bit]));
    const filled = range(5).filter((k) => bits[k]);
    return pfaffian(M, filled);
  };
  const legs = [ket(mode), ket(mode), ket(mode), bra(mode), bra(mode)];
  const A = range(rows).map((y) => range(columns).map((x) => tensor(entries(pairs[y * columns + x], []), { legs })));
  const n = rows * columns;
  const number = (y, x) => (((y % rows) + rows) % rows) * columns + (((x % columns) + columns) % columns);

  /** The state is exp(Σ G c†c† / 2), and this is G at one momentum. */
  function pairing(ky, kx) {
    const place = (site, k) => (k === 0 ? site : n + 4 * site + k - 1);
    const N = matrix(5 * n, () => zero);
    const add = (i, j, value) => {
      N[i][j] = plus(N[i][j], value);
    };
    for (const site of range(n)) {
      const [y, x] = [Math.floor(site / columns), site % columns];
      for (const i of range(5)) for (const j of range(5)) add(place(site, i), place(site, j), pairs[site][i][j]);
      for (const [from, to, k] of [
        [place(site, 3), place(number(y, x + 1), 1), kx],
        [place(site, 4), place(number(y + 1, x), 2), ky],
      ]) {
        add(from, to, phase(k));
        add(to, from, scaled(phase(-k), -1));
      }
    }
    return schur(N, n);
  }

  // <c†_b c_a> = (1 + GG†)⁻¹ GG† and <c_b c_a> = (1 + GG†)⁻¹ G, at (a, b). The sums converge exponentially.
  const points = 24;
  const momenta = range(points / rows).flatMap((j) =>
    range(points / columns).map((i) => {
      const [ky, kx] = [(2 * Math.PI * j) / points, (2 * Math.PI * i) / points];
      const G = pairing(ky, kx);
      const GG = matrix(n, (a, b) => G[a].map((entry, c) => times(entry, conj(G[b][c]))).reduce(plus));
      const norm = matrix(n, (a, b) => plus(GG[a][b], a === b ? one : zero));
      return { ky, kx, hopping: solve(norm, GG), pair: solve(norm, G) };
    }),
  );
  const mean = (kind, [yb, xb], [ya, xa]) => {
    const terms = momenta.map((own) =>
      times(own[kind][number(ya, xa)][number(yb, xb)], phase(own.ky * (ya - yb) + own.kx * (xa - xb))),
    );
    return scaled(terms.reduce(plus), 1 / terms.length);
  };
  return { A, hopping: (b, a) => mean("hopping", b, a), pair: (b, a) => mean("pair", b, a) };
}
