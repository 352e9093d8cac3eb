import { expect, test } from "vitest";
import { berezin, constantOf, create, grassmann, grassmannTensor, symmetry } from "../../runtime/index.js";
import { Random } from "../../runtime/random.js";
import { codeOf, contract, Parity, range, sum } from "./support.js";

const variables = (name, count) => range(count).map((label) => grassmann(name, label));
const measure = (bars, plain) => bars.flatMap((bar, at) => [bar, plain[at]]);
const form = (bars, matrix, plain) =>
  sum(bars.flatMap((bar, i) => plain.map((own, j) => bar.times(own).times(matrix[i][j]))));
const dot = (first, second) => sum(first.map((own, at) => own.times(second[at])));
const randomMatrix = (size, random) => range(size).map(() => range(size).map(() => random.normal()));

function determinant(given) {
  const rows = given.map((row) => [...row]);
  let result = 1;
  for (let k = 0; k < rows.length; k++) {
    const pivot = range(rows.length).reduce(
      (p, i) => (i > k && Math.abs(rows[i][k]) > Math.abs(rows[p][k]) ? i : p),
      k,
    );
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    result *= pivot === k ? rows[k][k] : -rows[k][k];
    for (let i = k + 1; i < rows.length; i++)
      rows[i] = rows[i].map((x, j, row) => x - (row[k] / rows[k][k]) * rows[k][j]);
  }
  return result;
}

test("the last variable is integrated first", () => {
  const [a, b] = variables("a", 2);
  expect(String(berezin(a.times(b), [a, b]))).toBe("-1");
  expect(String(berezin(a.times(b), [b, a]))).toBe("1");
  expect(String(berezin(a.times(b).plus(a).plus(3), [b]))).toBe("-a[0]");
});

test("exp is its power series, with terms of any even degree and a constant", () => {
  const v = variables("v", 6);
  const quartic = v[1].times(v[2]).times(v[4]).times(v[5]);
  const f = sum([v[0].times(v[3]).times(2), v[1].times(v[4]), v[5].times(v[2]).times(3), quartic]);
  const series = sum([1, 1, 2, 6].map((factorial, power) => f.pow(power).over(factorial)));
  expect(String(f.exp())).toBe(String(series));
  expect(constantOf(f.plus(2).exp()).toValue()).toBeCloseTo(Math.exp(2), 13);
});

test.each([1, 2, 3, 5])("a Gaussian integral over %i pairs is the determinant", (size) => {
  const matrix = randomMatrix(size, new Random(size));
  const [bars, plain] = [variables("ψbar", size), variables("ψ", size)];
  const integral = berezin(form(bars, matrix, plain).neg().exp(), measure(bars, plain));
  expect(constantOf(integral).toValue() / determinant(matrix)).toBeCloseTo(1, 11);
});

test("contraction is the integral, for all parities, directions and orders", () => {
  const random = new Random(3);
  const [x, xBar, y, yBar, open, other] = [3, 3, 2, 2, 2, 1].map((count, k) => variables("fbeadc"[k], count));
  const polynomial = (all, parity) =>
    sum(
      range(2 ** all.length)
        .map((set) => all.filter((_, bit) => (set >> bit) & 1))
        .filter((word) => word.length % 2 === parity)
        .map((word) => word.reduce((a, b) => a.times(b), sum([random.normal()]))),
    );
  const weight = dot([...xBar, ...yBar], [...x, ...y])
    .neg()
    .exp();
  for (let choice = 0; choice < 8; choice++) {
    const [f, g] = [
      polynomial([...x, ...yBar, ...open], choice & 1),
      polynomial([...xBar, ...y, ...other], (choice >> 1) & 1),
    ];
    const F = ["xoy", grassmannTensor(f, [x, open, yBar], [false, true, true], Parity)];
    const G = ["yxp", grassmannTensor(g, [y, xBar, other], [false, true, false], Parity)];
    const product = choice & 4 ? g.times(f) : f.times(g);
    const integral = berezin(product.times(weight), measure([...xBar, ...yBar], [...x, ...y]));
    const wanted = grassmannTensor(integral, [other, open], [false, true], Parity).toArray().flat();
    const got = contract(choice & 4 ? [G, F] : [F, G], "po")
      .toArray()
      .flat();
    expect(wanted.filter((entry) => entry !== 0).length).toBe(4);
    for (const [at, entry] of wanted.entries()) expect(got[at]).toBeCloseTo(entry, 10);
  }
});

/** The site tensor of ψ̄ M ψ + Σ ψ̄(n) A ψ(n + μ) + ψ̄(n + μ) B ψ(n), with a ket and then a bra for each axis. */
function siteTensor(M, hops) {
  const size = M.length;
  const [bars, psi] = [variables("ψbar", size), variables("ψ", size)];
  let exponent = form(bars, M, psi).neg();
  const legs = hops.flatMap(({ A, B }, axis) => {
    const [eta, zeta, etaBar, zetaBar] = ["η", "ζ", "ηbar", "ζbar"].map((name) => variables(`${name}${axis}`, size));
    exponent = exponent.minus(form(bars, A, eta)).plus(dot(etaBar, psi));
    exponent = exponent.plus(dot(zeta, psi)).plus(form(bars, B, zetaBar));
    return [
      [...eta, ...zeta],
      [...etaBar, ...zetaBar],
    ];
  });
  const bras = legs.map((_, leg) => leg % 2 === 1);
  return grassmannTensor(berezin(exponent.exp(), measure(bars, psi)), legs, bras, Parity);
}

test.each([
  [[1], 2],
  [[2], 2],
  [[5], 2],
  [[3, 2], 1],
  [[2, 2], 2],
  [[2, 1, 3], 1],
])("a torus of %j with %i components gives the determinant, periodic or twisted", (extents, size) => {
  const random = new Random(7);
  const M = randomMatrix(size, random);
  const hops = extents.map(() => ({ A: randomMatrix(size, random), B: randomMatrix(size, random) }));
  const T = siteTensor(M, hops);
  expect(T.type).toBe("f64");
  const count = extents.reduce((a, b) => a * b);
  const strides = extents.map((_, axis) => extents.slice(0, axis).reduce((a, b) => a * b, 1));
  const coordinate = (site, axis) => Math.floor(site / strides[axis]) % extents[axis];
  const moved = (site, axis, step) =>
    site + (((coordinate(site, axis) + step + extents[axis]) % extents[axis]) - coordinate(site, axis)) * strides[axis];
  const crosses = (site, axis) => axis === 0 && coordinate(site, 0) === extents[0] - 1;
  const factors = range(count).map((site) => [
    extents.flatMap((_, axis) => [`${site}:${axis}`, `${moved(site, axis, -1)}:${axis}`]),
    T,
  ]);
  for (const boundary of [1, -1]) {
    const D = range(count * size).map(() => Array(count * size).fill(0));
    const put = (row, column, block, sign) => {
      for (const i of range(size))
        for (const j of range(size)) D[row * size + i][column * size + j] += sign * block[i][j];
    };
    for (const site of range(count)) {
      put(site, site, M, 1);
      for (const [axis, { A, B }] of hops.entries()) {
        put(site, moved(site, axis, 1), A, crosses(site, axis) ? boundary : 1);
        put(moved(site, axis, 1), site, B, crosses(site, axis) ? boundary : 1);
      }
    }
    const twisted = range(count).filter((site) => boundary < 0 && crosses(site, 0));
    const swaps = twisted.map((site) => [`${site}:0`, `${site}:0`]);
    for (const order of [factors, factors.toReversed()]) {
      expect(contract(order, "", { swaps }).toArray() / determinant(D)).toBeCloseTo(1, 9);
    }
  }
});

const [a, b] = variables("a", 2);
test.each([
  ["exp of an odd term", "bad-operator", () => a.exp()],
  ["a measure with a multiple", "bad-operator", () => berezin(a, [a.times(2)])],
  ["a measure with an operator", "bad-operator", () => berezin(a, [create(0)])],
  ["a variable on two legs", "bad-operator", () => grassmannTensor(a, [[a], [a]], [false, true], Parity)],
  ["a variable on no leg", "bad-operator", () => grassmannTensor(b, [[a]], [false], Parity)],
  ["too few directions", "bad-operator", () => grassmannTensor(a, [[a], [b]], [false], Parity)],
  ["mixed parity", "broken-symmetry", () => grassmannTensor(a.plus(1), [[a]], [false], Parity)],
  ["a bosonic symmetry", "wrong-statistics", () => grassmannTensor(a, [[a]], [false], symmetry("Z2(p)"))],
])("refuses %s", (_, code, action) => expect(codeOf(action)).toBe(code));
