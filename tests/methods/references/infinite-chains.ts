import { annihilate, create, ket, space, spin, symmetry, tensor } from "wick";
import { infiniteChain } from "wick/infinite-chain";
import { infiniteProduct } from "wick/infinite-mps";

export const native = { backend: "native", threads: 1 };
export const upTo = (length) => Array.from({ length }, (_, at) => at);
export const total = (operators) => operators.reduce((sum, own) => sum.plus(own));

export const Mode = space(symmetry("U1(n) swap n"), [
  [0, 1],
  [1, 1],
]);
export const ByParity = space(symmetry("Z2(p) swap p"), [
  [0, 1],
  [1, 1],
]);
export const HalfSpin = space(symmetry("U1(m)"), [
  [1, 1],
  [-1, 1],
]);

const withAdjoint = (operator) => operator.plus(operator.conj());
export const hop = (x, y, t = -1) => withAdjoint(create(x).times(annihilate(y)).times(t));
export const pair = (x, y, Δ) => withAdjoint(create(x).times(create(y)).times(Δ));
export const density = (x) => create(x).times(annihilate(x));
export const flip = (x, y) => withAdjoint(spin("+", x).times(spin("-", y))).over(2);
export const exchange = (x, y) => flip(x, y).plus(spin("z", x).times(spin("z", y)));

export const chainOf = (H, spaces) => infiniteChain({ H, spaces }, native);

/** The product state that repeats these basis states. */
export function basisCell(P, states) {
  const unit = (state) => upTo(P.size).map((k) => Number(k === state));
  return infiniteProduct({ vectors: states.map((state) => tensor(unit(state), { legs: [ket(P)] })) }, native);
}

/** The mean of f(k) over the Brillouin zone of a chain. */
export const overZone = (f, points = 2000) =>
  upTo(points).reduce((sum, n) => sum + f((2 * Math.PI * (n + 0.5)) / points), 0) / points;

/** ln Z per site of the XY chain. */
export const xyLnZ = (beta) => overZone((k) => Math.log(2 * Math.cosh((beta * Math.cos(k)) / 2)));

/** The same for its Trotter network of K steps. */
export function xyTrotterLnZ(beta, K) {
  const excess = (k) => Math.sinh(beta / K / 2) ** 2 * (1 + Math.cos(k));
  // This is acosh(1 + excess), with all its digits.
  const ε = (k) => 2 * Math.asinh(Math.sqrt(excess(k) / 2));
  return overZone((k) => (K * ε(k)) / 2 + Math.log1p(Math.exp(-K * ε(k))));
}

/** exp(factor H) ψ by its Taylor series, for a map H of real vectors. */
export function exponential(apply, ψ, factor, terms = 40) {
  let [sum, term] = [ψ, ψ];
  for (let n = 1; n < terms; n++) {
    term = apply(term).map((entry) => (entry * factor) / n);
    sum = sum.map((entry, k) => entry + term[k]);
  }
  return sum;
}

/**
 * ⟨c†(x) c(y)⟩ at a time after the start with `occupied(x)`, under the real `hops` over 1, 2, ... sites.
 * The sites lie around the middle of a long open chain.
 */
export function quenchedFermions(hops, occupied, time, half = 24) {
  const sites = upTo(2 * half).map((k) => k - half);
  const apply = (v) =>
    v.map((_, x) => hops.reduce((sum, t, k) => sum + t * ((v[x - k - 1] ?? 0) + (v[x + k + 1] ?? 0)), 0));
  const evolve = (v) => {
    const [re, im] = [v.slice(0, 2 * half), v.slice(2 * half)];
    return [...apply(im), ...apply(re).map((entry) => -entry)];
  };
  const orbitals = sites
    .filter(occupied)
    .map((x) => exponential(evolve, [...sites.map((y) => Number(x === y)), ...sites.map(() => 0)], time, 20));
  return (x, y) => {
    const [a, b] = [x + half, y + half];
    const over = (f) => orbitals.reduce((sum, φ) => sum + f(φ[a], φ[a + 2 * half], φ[b], φ[b + 2 * half]), 0);
    return { re: over((p, q, r, s) => p * r + q * s), im: over((p, q, r, s) => p * s - q * r) };
  };
}
