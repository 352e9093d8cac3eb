import { tensor } from "wick";

const both = (f) => [0, 1].map(f);

/** The root of the Ising weight of a bond, between the spin 1 - 2 s and the bond's state b. */
const half = (beta, s, b) => (b === 0 ? Math.sqrt(Math.cosh(beta)) : (1 - 2 * s) * Math.sqrt(Math.sinh(beta)));

/** A dense Ising site T[l, u, r, d], with the couplings `across` and `down`, and the weights of its two spins. */
export function spinSite(across, down, weights = [1, 1]) {
  const entry = (s, l, u, r, d) =>
    weights[s] * half(across, s, l) * half(down, s, u) * half(across, s, r) * half(down, s, d);
  return tensor(both((l) => both((u) => both((r) => both((d) => entry(0, l, u, r, d) + entry(1, l, u, r, d))))));
}

/** The PEPS whose squared amplitudes are the Ising weights. */
export function isingPeps(beta) {
  const entry = (s, bonds) => bonds.reduce((product, b) => product * half(beta / 2, s, b), 1);
  return tensor(both((s) => both((l) => both((u) => both((r) => both((d) => entry(s, [l, u, r, d])))))));
}
