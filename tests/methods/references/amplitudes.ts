// States of a chain as plain lists of amplitudes { re, im }, with the first site as the most significant digit.
import { complex } from "./chain-vectors.js";

const entriesOf = (T) => T.toArray().flat(Number.POSITIVE_INFINITY).map(complex);
const zeros = (length) => Array.from({ length }, () => ({ re: 0, im: 0 }));

function addProduct(sum, a, b) {
  sum.re += a.re * b.re - a.im * b.im;
  sum.im += a.re * b.im + a.im * b.re;
}

/** Each bond is a bra just before its ket, so no sign arises. */
export function vectorOf(sites) {
  let vector = [{ re: 1, im: 0 }];
  for (const site of sites) {
    const [A, left, width] = [entriesOf(site), site.shape[0], site.shape[1] * site.shape[2]];
    const next = zeros((vector.length / left) * width);
    vector.forEach((x, at) => {
      const [row, l] = [Math.floor(at / left), at % left];
      for (let k = 0; k < width; k++) addProduct(next[row * width + k], x, A[l * width + k]);
    });
    vector = next;
  }
  return vector;
}

export function dot(a, b) {
  const sum = { re: 0, im: 0 };
  for (const [k, { re, im }] of a.entries()) addProduct(sum, { re, im: -im }, b[k]);
  return sum;
}

export const lengthOf = (a) => Math.sqrt(dot(a, a).re);
export const scaledBy = (a, x) => a.map(({ re, im }) => ({ re: re * x, im: im * x }));
export const distance = (a, b) => lengthOf(a.map(({ re, im }, k) => ({ re: re - b[k].re, im: im - b[k].im })));

export function fidelity(a, b) {
  const { re, im } = dot(a, b);
  return (re * re + im * im) / (dot(a, a).re * dot(b, b).re);
}

/** exp(z H) on a vector by Taylor's series, where H is a tensor with mirrored columns. */
export function exponentiated(H, z, start) {
  const [entries, sizes, n] = [entriesOf(H), H.shape.slice(0, H.shape.length / 2), start.length];
  const mirrored = (index) => {
    let [rest, result] = [index, 0];
    for (const size of sizes.toReversed()) [rest, result] = [Math.floor(rest / size), result * size + (rest % size)];
    return result;
  };
  const filled = start
    .flatMap((_, row) => start.map((_, column) => ({ row, column, h: entries[row * n + mirrored(column)] })))
    .filter(({ h }) => h.re !== 0 || h.im !== 0);
  const parts = 20;
  let vector = start;
  for (let part = 0; part < parts; part++) {
    let term = vector;
    vector = scaledBy(vector, 1);
    for (let power = 1; power < 20; power++) {
      const [image, factor] = [zeros(n), { re: z.re / parts / power, im: z.im / parts / power }];
      for (const { row, column, h } of filled) addProduct(image[row], h, term[column]);
      term = zeros(n);
      for (let k = 0; k < n; k++) for (const sum of [term[k], vector[k]]) addProduct(sum, factor, image[k]);
    }
  }
  return vector;
}
