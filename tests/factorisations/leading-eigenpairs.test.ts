import { expect, test } from "vitest";
import { bra, einsum, ket, norm, Random, space, subtract, symmetry, tensor } from "wick";
import { eigh, svd } from "wick/runtime";
import { leadingEigenpairs } from "../../runtime/factorisations/leading-eigenpairs.js";

const SIZE = 512;
const spectrumOf = (f) => Array.from({ length: SIZE }, (_, k) => f(k));
const decaying = spectrumOf((k) => (k % 3 === 1 ? -1 : 1) / (k + 1) ** 2);
const withMultiplet = (members, split = 0) =>
  spectrumOf((k) => (k >= 3 && k < 3 + members ? 0.05 + k * split : decaying[k]));

/** The row-major Hermitian matrix with these values, reflected along a random vector x + iy. */
function matrixOf(values, width) {
  const [size, stream] = [values.length, new Random(5)];
  const [x, y] = [1, width - 1].map((on) => Float64Array.from(values, () => on * stream.normal()));
  const weights = x.map((own, k) => own ** 2 + y[k] ** 2);
  const half = weights.reduce((sum, weight) => sum + weight) / 2;
  const mean = weights.reduce((sum, weight, k) => sum + weight * values[k], 0) / half;
  const data = new Float64Array(size * size * width);
  for (let i = 0, at = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      const factor = (mean - values[i] - values[j]) / half;
      data[at++] = factor * (x[i] * x[j] + y[i] * y[j]) + (i === j ? values[i] : 0);
      if (width === 2) data[at++] = factor * (y[i] * x[j] - x[i] * y[j]);
    }
  }
  return { rows: size, columns: size, width, data };
}

const asTensor = ({ rows, width, data }) => tensor(data, { shape: [rows, rows], type: width === 1 ? "f64" : "c128" });
const byMagnitude = (values) => values.toSorted((a, b) => Math.abs(b) - Math.abs(a));
const squares = (values) => values.reduce((sum, value) => sum + value * value, 0);

function expectLeading(M, spectrum, options, count = options.keep) {
  const { left, values, error } = eigh(M, 1, options);
  const wanted = byMagnitude(spectrum);
  const found = byMagnitude(values.toArray().map(Number));
  expect(found.length).toBe(count);
  for (const [k, value] of found.entries()) expect(Math.abs(value - wanted[k])).toBeLessThan(1e-14);
  const share = squares(wanted.slice(count)) / squares(wanted);
  expect(Math.abs(error - share)).toBeLessThan(1e-14 * Math.sqrt(share) + 1e-27);
  const image = einsum("ij,ja->ia", M, left);
  expect(norm(subtract(image, einsum("ia,a->ia", left, values))).re).toBeLessThan(1e-14);
  for (const value of svd(left, 1).values.toArray()) expect(value.re ?? value).toBeCloseTo(1, 13);
}

test.each([
  ["a decaying spectrum", decaying, 1, true],
  ["a complex matrix", decaying, 2, true],
  ["a tail far below the rounding of the norm", spectrumOf((k) => 0.35 ** k), 1, true],
  ["a multiplet of 7", withMultiplet(7), 1, true],
  ["a multiplet wider than a block", withMultiplet(13), 1, false],
  ["13 values 1e-14 apart", withMultiplet(13, 1e-14), 1, false],
  ["13 values 1e-11 apart", withMultiplet(13, 1e-11), 1, true],
  ["a flat spectrum", spectrumOf((k) => 1 - k / SIZE), 1, false],
  ["a rank of 5", spectrumOf((k) => (k < 5 ? decaying[k] : 0)), 1, false],
])("eigh keeps the leading pairs of %s", (_, spectrum, width, isByLanczos) => {
  const matrix = matrixOf(spectrum, width);
  expect(leadingEigenpairs(matrix, 21) !== undefined).toBe(isByLanczos);
  expectLeading(asTensor(matrix), spectrum, { keep: 20 });
});

test("a cut moves to the edge of a multiplet", () => {
  const spectrum = withMultiplet(5);
  expectLeading(asTensor(matrixOf(spectrum, 1)), spectrum, { keep: 7, multiplets: 1e-8 }, 3);
  const chain = spectrumOf((k) => (k < 6 ? 1 - k / 100 : decaying[k]));
  expectLeading(asTensor(matrixOf(chain, 1)), chain, { keep: 2, multiplets: 0.05 }, 6);
});

test("a matrix of zeros has zeros", () => {
  const { values, error } = eigh(tensor(new Float64Array(SIZE ** 2), { shape: [SIZE, SIZE] }), 1, { keep: 3 });
  expect([values.toArray(), error]).toEqual([[0, 0, 0], 0]);
});

test("a large sector shares the cut with a small one", () => {
  const V = space(symmetry("Z2(q)"), [
    [0, SIZE],
    [1, 2],
  ]);
  const [{ data }, size, small] = [matrixOf(decaying, 1), SIZE + 2, [0.3, 1e-3]];
  const dense = new Float64Array(size * size);
  for (let row = 0; row < SIZE; row++) dense.set(data.subarray(row * SIZE, (row + 1) * SIZE), row * size);
  for (const [k, value] of small.entries()) dense[(SIZE + k) * (size + 1)] = value;
  const { values, error } = eigh(tensor(dense, { legs: [ket(V), bra(V)] }), 1, { keep: 6 });
  const all = byMagnitude([...decaying, ...small]);
  expect(byMagnitude(values.toArray())).toEqual(all.slice(0, 6).map((value) => expect.closeTo(value, 14)));
  expect(error).toBeCloseTo(squares(all.slice(6)) / squares(all), 14);
});
