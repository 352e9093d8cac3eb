import { tensor } from "wick";

/** The nested entries of A[s, l, u, r, d] for a spin 1/2, from a function of s and the four bonds. */
export function siteEntries(D, entry) {
  const each = (size, f) => Array.from({ length: size }, (_, state) => f(state));
  return each(2, (s) => each(D, (l) => each(D, (u) => each(D, (r) => each(D, (d) => entry(s, [l, u, r, d]))))));
}

export const siteOf = (D, entry) => tensor(siteEntries(D, entry));

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

const AMPLITUDES = [
  [1, 0.1, 0.2, 0.05, 0.1],
  [0.1, 0.5, 0.1, 0.15, 0.05],
];

/** A gapped C4v site with D = 2: A[s, l, u, r, d] = a[s][l + u + r + d]. `shift` is added to a[1][1]. */
export const gappedSite = (shift = 0) =>
  siteOf(2, (s, bonds) => AMPLITUDES[s][sum(bonds)] + (s === 1 && sum(bonds) === 1 ? shift : 0));

/** The derivative of `gappedSite` by a[1][1]. */
export const gappedDirection = () => siteOf(2, (s, bonds) => (s === 1 && sum(bonds) === 1 ? 1 : 0));

/** Of `gappedSite`, converged in chi: the energy per site under the rotated Heisenberg bond, and its slope by a[1][1]. */
export const GAPPED = { energy: -0.549746012351, slope: 0.08781505213, lnNorm: 0.524169218065 };

/** The derivative of f at 0 by central differences of fourth order. */
export const slopeOf = (f, step = 2e-4) => (8 * (f(step) - f(-step)) - (f(2 * step) - f(-2 * step))) / (12 * step);

/** A C4v site with D = 3 whose corner has a fourfold level. Each of the labels 1 and 2 occurs an even number of times. */
export const degenerateSite = () =>
  siteOf(3, (s, bonds) => {
    const [ones, twos] = [1, 2].map((label) => bonds.filter((bond) => bond === label).length);
    const amplitudes = s === 0 ? [1, 0.2, 0.1] : [0.3, -0.2, 0.1];
    return ones % 2 === 0 && twos % 2 === 0 ? amplitudes[(ones + twos) / 2] : 0;
  });
