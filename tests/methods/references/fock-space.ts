// A few fermions in their whole Fock space, by the Jordan-Wigner transformation. A vector is a list of { re, im }.
import { annihilate, create, eigh, Operator, Random, tensor } from "wick";

export const upTo = (length) => Array.from({ length }, (_, at) => at);
export const complex = (z) => (typeof z === "number" ? { re: z, im: 0 } : z);
const times = (a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });
const plus = (a, b) => ({ re: a.re + b.re, im: a.im + b.im });
const conj = ({ re, im }) => ({ re, im: -im });
const ZERO = { re: 0, im: 0 };
const combined = (terms) =>
  terms[0][1].map((_, at) => terms.reduce((sum, [z, x]) => plus(sum, times(complex(z), x[at])), ZERO));

export const dot = (x, y) => x.reduce((sum, own, at) => plus(sum, times(conj(own), y[at])), ZERO);
export const squared = ({ re, im }) => re * re + im * im;

/** A step of 1 creates, and one of -1 annihilates. */
export function ladder(fermion, step, x) {
  return x.map((_, state) => {
    if (((state >> fermion) & 1) !== Number(step > 0)) return ZERO;
    const sign = upTo(fermion).reduce((own, below) => ((state >> below) & 1 ? -own : own), 1);
    return times(complex(sign), x[state ^ (1 << fermion)]);
  });
}

export function majorana(mode, x) {
  const [down, up] = [-1, 1].map((step) => ladder(mode >> 1, step, x));
  const factor = mode % 2 === 0 ? complex(1) : { re: 0, im: -1 };
  return combined([
    [factor, down],
    [conj(factor), up],
  ]);
}

export function covariance(x) {
  const images = upTo(2 * Math.log2(x.length)).map((mode) => majorana(mode, x));
  return images.map((left) => images.map((right) => -dot(left, right).im));
}

/** Complex hopping and pairing between all fermions, as an Operator and as what it does to vectors. */
export function randomModel(fermions, seed, flavours = 1) {
  const stream = new Random(seed);
  const drawn = () => ({ re: stream.normal(), im: stream.normal() });
  const half = upTo(fermions).flatMap((i) =>
    upTo(fermions).flatMap((j) => [1, -1].map((step) => [drawn(), i, step, j, -1])),
  );
  const terms = half.flatMap(([z, i, s, j, t]) => [
    [z, i, s, j, t],
    [conj(z), j, -t, i, -s],
  ]);
  const letter = (fermion, step) =>
    (step > 0 ? create : annihilate)(Math.floor(fermion / flavours), fermion % flavours);
  const operator = terms.reduce(
    (sum, [z, i, s, j, t]) => sum.plus(letter(i, s).times(letter(j, t)).times(z)),
    Operator.of(0.7),
  );
  const apply = (x) => combined([[0.7, x], ...terms.map(([z, i, s, j, t]) => [z, ladder(i, s, ladder(j, t, x))])]);
  const states = upTo(2 ** fermions);
  const columns = states.map((state) => apply(states.map((own) => complex(Number(own === state)))));
  const { left, values } = eigh(tensor(states.map((row) => columns.map((column) => column[row]))), 1);
  const vectors = left.toArray();
  const levels = values
    .toArray()
    .map((energy, k) => ({ energy, vector: vectors.map((row) => row[k]) }))
    .sort((a, b) => a.energy - b.energy);
  /** exp(-z H) x, normalised. */
  const evolve = (x, z) => {
    const weight = (energy) =>
      times(complex(Math.exp(-z.re * energy)), { re: Math.cos(z.im * energy), im: -Math.sin(z.im * energy) });
    const y = combined(levels.map(({ energy, vector }) => [times(weight(energy), dot(vector, x)), vector]));
    return combined([[dot(y, y).re ** -0.5, y]]);
  };
  return { operator, apply, evolve, ...levels[0] };
}

export const basisVector = (occupations) =>
  upTo(2 ** occupations.length).map((state) =>
    complex(Number(occupations.every((n, at) => ((state >> at) & 1) === n))),
  );

/** The weights of the Schmidt states between the first fermions and the others, descending. */
export function schmidtWeights(x, count) {
  const rows = upTo(2 ** count).map((low) => x.filter((_, state) => state % 2 ** count === low));
  return eigh(tensor(rows.map((a) => rows.map((b) => dot(a, b)))), 1).values.toArray();
}

export const entropyOf = (weights) => weights.reduce((sum, p) => (p > 0 ? sum - p * Math.log(p) : sum), 0);

/** The largest difference of two tensors, numbers or nested lists. */
export function distance(found, wanted) {
  const [a, b] = [found, wanted].map((own) => [own.toArray?.() ?? own].flat(2).map(complex));
  if (a.length !== b.length) throw new Error(`${a.length} entries cannot equal ${b.length}`);
  return a.reduce((most, z, at) => Math.max(most, Math.hypot(z.re - b[at].re, z.im - b[at].im)), 0);
}
