// Free fermions on the honeycomb lattice, with the hopping t[k] on the bonds of direction k and the potentials m on A and -m on B.

import { overMomenta } from "./free-fermions.js";

/** The mean of f(E) over the upper band. The Kitaev model has the same band, with m = 0. */
export const overBand = (t, m, f) =>
  overMomenta((x, y) =>
    f(Math.hypot(m, t[0] * Math.cos(x) + t[1] * Math.cos(y) + t[2], t[0] * Math.sin(x) + t[1] * Math.sin(y))),
  );

// A complex matrix X + iY of 2 × 2 is held as the real one [[X, -Y], [Y, X]].
const rows = [0, 1, 2, 3];
const matrix = (entry) => rows.map((i) => rows.map((j) => entry(i, j)));
const times = (A, B) => matrix((i, j) => rows.reduce((sum, k) => sum + A[i][k] * B[k][j], 0));
const trace = (A, plus = 0) => [A[0][0] + A[1][1] + plus, A[2][0] + A[3][1]];
const realQuotient = ([a, b], [c, d]) => (a * c + b * d) / (c * c + d * d);

/** The Bloch matrix of one direction, which holds a third of the potential. */
function bloch(t, m, phase) {
  const [c, s, v] = [t * Math.cos(phase), t * Math.sin(phase), m / 3];
  return [
    [v, c, 0, -s],
    [c, -v, s, 0],
    [0, s, v, c],
    [-s, 0, c, -v],
  ];
}

/** The mean of f(M, terms), in which M is the product of exp(-tau h) over the directions 0, 1 and 2 in turn. */
function overProducts(t, m, tau, f) {
  return overMomenta((x, y) => {
    const terms = [x, y, 0].map((phase, k) => bloch(t[k], m, phase));
    const gates = terms.map((h, k) => {
      const E = Math.hypot(t[k], m / 3);
      return matrix((i, j) => (i === j ? Math.cosh(tau * E) : 0) - (Math.sinh(tau * E) / E) * h[i][j]);
    });
    return f(times(gates[2], times(gates[1], gates[0])), terms);
  }, 32);
}

/** ln Z per site for one Trotter step of first order, and the mean of each direction's term. M has the determinant 1. */
export const oneThermalStep = (t, m, tau) => ({
  lnZ: overProducts(t, m, tau, (M) => Math.log(Math.hypot(...trace(M, 2)))) / 2,
  terms: [0, 1, 2].map((k) => overProducts(t, m, tau, (M, h) => realQuotient(trace(times(h[k], M)), trace(M, 2)))),
});

/** The mean of each direction's term after that step has acted on the state in which B is full and A empty. */
export function oneProjectedStep(t, m, tau) {
  const dot = (u, v) => rows.reduce((sum, k) => sum + u[k] * v[k], 0);
  const mean = (h, v) =>
    dot(
      v,
      h.map((row) => dot(row, v)),
    ) / dot(v, v);
  const orbital = (M) => M.map((row) => row[1]);
  return [0, 1, 2].map((k) => overProducts(t, m, tau, (M, h) => mean(h[k], orbital(M))));
}
