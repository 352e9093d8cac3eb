/**
 * The energy of a fermionic PEPS, worked out slowly and with none of Wick's code: the state vector by a signed sum over
 * every bond state, and the Hamiltonian by Jordan-Wigner strings.
 */

export interface Peps {
  readonly side: number;
  /** The parity of each state of a bond. */
  readonly bondParities: readonly number[];
  /** Real row-major entries, for the sites row by row. The legs are physical, left, right, up and down. */
  readonly sites: readonly ArrayLike<number>[];
}

/** H = -hopping (c†x cy + c†y cx) + interaction nx ny, summed over neighbours. */
export interface Couplings {
  readonly hopping: number;
  readonly interaction: number;
}

function bondsOf(side: number): [number, number][] {
  const sites = Array.from({ length: side * side }, (_, site) => site);
  const across = sites.filter((site) => site % side < side - 1).map((site): [number, number] => [site, site + 1]);
  const down = sites.filter((site) => site + side < sites.length).map((site): [number, number] => [site, site + side]);
  return [...across, ...down];
}

/** Amplitudes of c†0 c†1 ... |0>, where bit k of the position says whether site k is filled. */
function stateVector({ side, bondParities, sites }: Peps): Float64Array {
  const bonds = bondsOf(side);
  const around = sites.map((_, site) => [...bonds.keys()].filter((bond) => bonds[bond].includes(site)));
  const amplitudes = new Float64Array(2 ** sites.length);
  const size = bondParities.length;
  const states: (number | undefined)[] = bonds.map(() => undefined);

  // `word` holds, for each odd leg so far, its place in the sorted word: bonds as (bra, ket), and then the sites.
  const extend = (site: number, filled: number, weight: number, word: readonly number[]): void => {
    if (site === sites.length) {
      const inversions = word.reduce(
        (count, place, k) => count + word.slice(k).filter((later) => later < place).length,
        0,
      );
      amplitudes[filled] += inversions % 2 === 1 ? -weight : weight;
      return;
    }
    const undecided = around[site].find((bond) => states[bond] === undefined);
    if (undecided !== undefined) {
      for (let state = 0; state < size; state++) {
        states[undecided] = state;
        extend(site, filled, weight, word);
      }
      states[undecided] = undefined;
      return;
    }
    const odd = around[site].filter((bond) => bondParities[states[bond] ?? 0] === 1);
    const places = odd.map((bond) => 2 * bond + (bonds[bond][0] === site ? 1 : 0));
    for (const occupation of [0, 1]) {
      const entry =
        sites[site][around[site].reduce((position, bond) => position * size + (states[bond] ?? 0), occupation)];
      const physical = occupation === 1 ? [2 * bonds.length + site] : [];
      if (entry !== 0)
        extend(site + 1, filled | (occupation << site), weight * entry, [...word, ...physical, ...places]);
    }
  };
  extend(0, 0, 1, []);
  return amplitudes;
}

/** The Jordan-Wigner string of a site: -1 for each filled site before it. */
function stringSign(filled: number, site: number): number {
  let sign = 1;
  for (let before = 0; before < site; before++) if ((filled >> before) & 1) sign = -sign;
  return sign;
}

export function referenceEnergy(peps: Peps, { hopping, interaction }: Couplings): number {
  const psi = stateVector(peps);
  const bonds = bondsOf(peps.side);
  let [energy, overlap] = [0, 0];
  psi.forEach((amplitude, filled) => {
    const has = (site: number): boolean => ((filled >> site) & 1) === 1;
    overlap += amplitude ** 2;
    for (const [x, y] of bonds) {
      if (has(x) && has(y)) energy += interaction * amplitude ** 2;
      if (has(x) === has(y)) continue;
      const [from, to] = has(x) ? [x, y] : [y, x];
      const emptied = filled ^ (1 << from);
      energy -= hopping * stringSign(filled, from) * stringSign(emptied, to) * psi[emptied | (1 << to)] * amplitude;
    }
  });
  return energy / overlap;
}

/** The same Hamiltonian on one bond, with entry [a, b, d, c] holding <a b| h |c d>. */
export function bondOperator({ hopping, interaction }: Couplings): Float64Array {
  const entries = new Float64Array(16);
  entries[0b1010] = -hopping;
  entries[0b0101] = -hopping;
  entries[0b1111] = interaction;
  return entries;
}
