import { describe, expect, test } from "vitest";
import { einsum } from "../../index.js";
import {
  bra,
  cholesky,
  diag,
  eig,
  eigh,
  entries,
  expm,
  gramSvd,
  identity,
  inverse,
  ket,
  lq,
  norm,
  partialSvd,
  polar,
  qr,
  random,
  Scalar,
  scale,
  solve,
  space,
  sqrtm,
  subtract,
  svd,
  symmetry,
  tabulate,
  tensor,
  withSettings,
} from "../../runtime/index.js";
import { TYPES } from "../support/backends.js";
import { codeOf, compose, expectIsometry, expectNumbers, expectSame, numbers, product, SOLVERS } from "./support.js";

const Z2 = symmetry("Z2(p) swap p");
const graded = (even, odd) =>
  space(Z2, [
    [0, even],
    [1, odd],
  ]);
const site = graded(1, 1);
const plain = (...sizes) => sizes.map((size) => space(size).leg(0));
const diagonal = (values, own = space(values.length)) =>
  tabulate([ket(own), bra(own)], ([i, j]) => (i === j ? values[i] : 0));

function withSpectrum(rows, columns, values, type = "f64") {
  const [U, V] = [rows, columns].map((size, seed) => qr(random(plain(size, values.length), { seed, type }), 1).left);
  return einsum("ia,a,ja->ij", U, tensor(values), V);
}

function conjugate(own) {
  if (own.type[0] === "f") return own;
  return tensor(
    own.data.map((value, at) => (at % 2 ? -value : value)),
    { shape: own.shape, type: own.type },
  );
}

const unformed = (M) => ({
  columns: M.legs.slice(1),
  fromRight: (Z) => einsum("rc,kc->rk", M, conjugate(Z)),
  fromLeft: (Q) => einsum("rk,rc->kc", conjugate(Q), M),
});

describe.each(SOLVERS)("with the $solver solver", ({ backend }) => {
  const check = (name, body) => test(name, () => withSettings({ backend }, body));

  check("an even block 2 and an odd block 3 have the values 2 and 3 in all directions", () => {
    for (const legs of [ket, bra].flatMap((first) => [ket, bra].map((second) => [first(site), second(site)]))) {
      for (const flipped of [false, true]) {
        const M = tensor(
          [
            [2, 0],
            [0, 3],
          ],
          { legs },
        );
        const { left, values, right } = svd(M, 1, { flipped });
        expectNumbers(numbers(values), [2, 3]);
        expectSame(product(["i", "j"], [left, ["i", "a"]], [values, ["a"]], [right, ["a", "j"]]), M);
        expectIsometry(left, "last");
        expectIsometry(right, "first");
      }
    }
  });

  check("singular values in closed form", () => {
    const valuesOf = (rows) => numbers(svd(tensor(rows), 1).values);
    expectNumbers(
      valuesOf([
        [1, 2, 0, -3, 0],
        [-1, -2, 0, 3, 0],
      ]),
      [Math.sqrt(28), 0],
    );
    expectNumbers(
      valuesOf([
        [1, { re: 0, im: 1 }],
        [0, 1],
      ]),
      [(Math.sqrt(5) + 1) / 2, (Math.sqrt(5) - 1) / 2],
    );
    expectNumbers(
      [
        valuesOf([
          [1, 1],
          [0, 1e-10],
        ])[1],
      ],
      [1e-10 / Math.SQRT2],
      1e-16,
    );
  });

  check("clustered and repeated singular values decompose", () => {
    const wanted = Array.from({ length: 60 }, (_, at) => (at < 25 ? 2 : at < 50 ? 1 - at * 1e-15 : 0));
    const M = withSpectrum(70, 60, wanted);
    const { left, values, right } = svd(M, 1);
    expectNumbers(numbers(values), wanted);
    expectSame(einsum("ia,a,aj->ij", left, values, right), M);
  });

  check("NaN and Inf are refused by name", () => {
    const functions = { svd, qr, lq, eigh, eig, cholesky, polar, expm, sqrtm, inverse };
    for (const bad of [Number.NaN, Number.POSITIVE_INFINITY]) {
      const M = tensor([
        [1, 1, 1],
        [1, bad, 1],
        [1, 1, 1],
      ]);
      for (const [name, run] of Object.entries(functions)) {
        expect(() => run(M, 1)).toThrow(`given to ${name} is not finite: it has an entry ${bad}`);
      }
      expect(codeOf(() => solve(identity(space(3)), 1, M))).toBe("not-finite");
      expect(codeOf(() => inverse(tensor([1, bad])))).toBe("not-finite");
    }
  });

  check("splitting a bond between two odd tensors leaves the network's value", () => {
    const V = graded(2, 2);
    for (let choice = 0; choice < 16; choice++) {
      const [i, j, k] = [0, 1, 2].map((bit) => ((choice >> bit) & 1 ? ket(V) : bra(V)));
      const A = random([i, j], { seed: 1, charge: 1 });
      const B = random([k, j.dual], { seed: 2, charge: 1 });
      const C = [random([k.dual, i.dual], { seed: 3 }), ["k", "i"]] as const;
      const value = product([], [A, ["i", "j"]], C, [B, ["k", "j"]]);
      expect(Math.abs(numbers(value)[0])).toBeGreaterThan(1e-3);
      const flipped = choice >= 8;
      const joined = svd(product(["i", "k"], [A, ["i", "j"]], [B, ["k", "j"]]), 1, { flipped, absorb: "both" });
      expectSame(product([], [joined.left, ["i", "a"]], [joined.right, ["a", "k"]], C), value);
      for (const { left, right } of [qr(A, 1, { flipped }), lq(A, 1, { flipped })]) {
        expectSame(product([], [left, ["i", "a"]], [right, ["a", "j"]], C, [B, ["k", "j"]]), value);
      }
    }
  });

  check("exp(0 H) on two spinless sites leaves every basis state, the doubly filled one too", () => {
    const H = random([site, site, bra(site), bra(site)], { seed: 1 });
    for (let state = 0; state < 4; state++) {
      const x = tabulate([ket(site), ket(site)], ([a, b]) => Number(2 * a + b === state));
      expect(numbers(compose(expm(scale(H, 0)), x, 2))).toEqual(numbers(x));
    }
  });

  check("a truncation goes across sectors", () => {
    const M = diagonal([4, 2, 1, 3, 2, 0], graded(3, 3));
    const kept = (options) => numbers(svd(M, 1, options).values);
    expect(kept({ keep: 2 })).toEqual([4, 3]);
    expect(svd(M, 1, { keep: 2 }).error).toBeCloseTo(9 / 34, 14);
    expect(kept({ keep: 3 })).toEqual([4, 2, 3]);
    expect(kept({ keep: 3, multiplets: 1e-8 })).toEqual([4, 3]);
    expect(kept({ keep: 1, multiplets: 0.3 })).toEqual([4, 3]);
    expect(kept({ cutoff: 0.5 })).toEqual([4, 2, 3, 2]);
    expect(kept({ weight: 0.03 })).toEqual([4, 2, 3, 2]);
    expect(kept({ weight: 0.029 })).toEqual([4, 2, 1, 3, 2]);
    expect(kept({ weight: 1 })).toEqual([4]);
    expect(svd(M, 1, { keep: 1 }).values.legs).toEqual([diag(space(Z2, [[0, 1]]))]);
    expect(svd(scale(M, 0), 1, { cutoff: 1e-9 })).toMatchObject({ values: { shape: [1] }, error: 0 });
    expect(numbers(eigh(diagonal([1, -3, 2]), 1, { keep: 2 }).values)).toEqual([-3, 2]);
    expect(numbers(eig(diagonal([1, -3, 2]), 1, { keep: 2 }).values)).toEqual([-3, 2]);
  });

  check("exponents go to the factor that is no isometry", () => {
    for (const type of TYPES) {
      for (const shift of [3001, -3000, 100, -111]) {
        const M = tensor(
          [
            [2, 1, 0],
            [1, 2, 0],
            [0, 0, 5],
          ],
          { legs: [graded(2, 1), bra(graded(2, 1))], type },
        );
        const factor = Scalar.of(2).pow(shift);
        const big = scale(M, factor);
        const same = (run, power) => expectSame(scale(run(big), factor.pow(-power)), run(M), 10);
        same((T) => svd(T, 1).values, 1);
        same((T) => svd(T, 1).left, 0);
        same((T) => svd(T, 1, { absorb: "left" }).left, 1);
        same((T) => svd(T, 1, { absorb: "both" }).right, 0.5);
        same((T) => qr(T, 1).right, 1);
        same((T) => lq(T, 1).left, 1);
        same((T) => polar(T).right, 1);
        same((T) => eigh(T, 1).values, 1);
        same((T) => eig(T, 1).values, 1);
        same((T) => cholesky(T, 1).left, 0.5);
        same((T) => gramSvd(T, { side: "left" }).values, 0.5);
        same(sqrtm, 0.5);
        same(inverse, -1);
        same((T) => solve(T, 1, M), -1);
        same((T) => solve(M, 1, T), 1);
      }
    }
  });

  check("results beyond the range of their type get an exponent", () => {
    const logs = ({ values }) => entries(values).map((value) => value.log().re);
    expectNumbers(
      logs(
        svd(
          tensor([
            [1e308, 1e308],
            [1e308, 1e308],
          ]),
          1,
          { keep: 1 },
        ),
      ),
      [Math.log(1e308) + Math.LN2],
      1e-12,
    );
    expectNumbers(logs(svd(tensor([3e38, 3e38], { type: "f32" }), 1)), [Math.log(3e38 * Math.SQRT2)], 1e-6);
    expectNumbers(
      logs(
        eigh(
          expm(
            tensor([
              [2000, 1],
              [1, 2000],
            ]),
          ),
          1,
        ),
      ),
      [2001, 1999],
      1e-10,
    );
    expectNumbers(
      logs(
        eigh(
          expm(
            tensor([
              [-2000, 1],
              [1, -2000],
            ]),
          ),
          1,
        ),
      ),
      [-1999, -2001],
      1e-10,
    );
  });

  check("eig is real where it can be, takes repeated values, and refuses a defective matrix", () => {
    const rotation = eig(
      tensor([
        [0, -1],
        [1, 0],
      ]),
      1,
    );
    expectNumbers(numbers(rotation.values), [0, 1, 0, -1]);
    const similar = (M, seed) => {
      const S = random(M.legs, { seed });
      return einsum("ia,ab,bj->ij", S, M, inverse(S));
    };
    const ones = [2, 3, 5, 8, 30].map((size) => tabulate(plain(size, size), () => 1));
    const repeated = [0, 1, 2, 3, 4, 5, 6, 7].map((seed) => similar(diagonal([2, 2, 2, 0, 0, 0, 0, -1]), seed));
    for (const M of [
      tensor([
        [1, 2],
        [3, 4],
      ]),
      ...ones,
      ...repeated,
    ]) {
      const { left, values, right } = eig(M, 1);
      expect([left.type, values.type, right.type]).toEqual(["f64", "f64", "f64"]);
      expectSame(einsum("ia,a,aj->ij", left, values, right), M, 100);
    }
    const jordan = tensor([
      [1, 1, 0],
      [0, 1, 0],
      [0, 0, 2],
    ]);
    for (const M of [
      tensor([
        [0, 1],
        [0, 0],
      ]),
      jordan,
      ...[0, 1, 2, 3, 4, 5].map((seed) => similar(jordan, seed)),
    ]) {
      expect(codeOf(() => eig(M, 1))).toBe("defective");
    }
  });

  check("partialSvd finds values down to rounding with few probes, in the matrix's type", () => {
    const wanted = Array.from({ length: 60 }, (_, at) => 4 ** -at);
    for (const type of ["f64", "c128"]) {
      const M = withSpectrum(120, 90, wanted, type);
      const { left, values, right, error } = partialSvd(unformed(M), { keep: 22, oversample: 4 });
      expectNumbers(numbers(values), wanted.slice(0, 22), 3e-15);
      expect(norm(subtract(M, einsum("ia,a,aj->ij", left, values, right))).re).toBeLessThan(1.1 * wanted[22]);
      expect(Math.log(error) / Math.log(16)).toBeCloseTo(-22, 1);
      expectSame(partialSvd(unformed(M), { keep: 3 }).left, svd(M, 1, { keep: 3 }).left, 1e4);
    }
    const slow = unformed(
      withSpectrum(
        120,
        90,
        wanted.map((_, at) => 1 / (1 + at)),
      ).asType("f32"),
    );
    const miss = (options) => 1 / 6 - numbers(partialSvd(slow, { keep: 6, ...options }).values)[5];
    expect(miss({ iterations: 3 })).toBeLessThan(miss({ iterations: 0 }) / 100);
    expect(miss({ seed: 1, iterations: 0 })).toBe(miss({ seed: 1, iterations: 0 }));
    expect(miss({ seed: 1, iterations: 0 })).not.toBe(miss({ seed: 2, iterations: 0 }));
    expect(partialSvd(slow, { keep: 2 }).left.type).toBe("f32");
  });

  check("no factorisation writes to its argument", () => {
    const M = tensor([
      [2, 1],
      [1, 3],
    ]);
    for (const run of [svd, qr, lq, eigh, eig, cholesky, polar, expm, sqrtm, inverse]) run(M, 1);
    solve(M, 1, M);
    expect(numbers(M)).toEqual([2, 1, 1, 3]);
  });

  check("a matrix that does not suit is refused", () => {
    const M = tensor([
      [1, 2],
      [3, 4],
    ]);
    expect(codeOf(() => eigh(M, 1))).toBe("not-hermitian");
    expect(codeOf(() => eigh(tensor([[{ re: 1, im: 1e-3 }]]), 1))).toBe("not-hermitian");
    for (const run of [cholesky, sqrtm, (T) => gramSvd(T, { side: "left" })]) {
      expect(codeOf(() => run(diagonal([1, -1]), 1))).toBe("not-positive");
    }
    expect(() => expm(random([site, site], { seed: 1 }))).toThrow("the duals of the rows in mirrored order");
    expect(() => expm(random([site, bra(site)], { seed: 1, charge: 1 }))).toThrow("charge zero, not 1");
    expect(
      codeOf(() =>
        solve(
          tensor([
            [0.1, 0.2, 0.3],
            [0.4, 0.5, 0.6],
            [0.7, 0.8, 0.9],
          ]),
          1,
          tensor([1, 0, 0]),
        ),
      ),
    ).toBe("singular");
    expectNumbers(numbers(solve(diagonal([1, 2 ** -80]), 1, tensor([1, 1]))), [1, 2 ** 80]);
    expect(() => solve(M, 1, tensor([1, 2, 3]))).toThrow("begins with the legs [2]");
    expectNumbers(numbers(inverse(diagonal([4, 1], site), 0.5)), [0.25, 0, 0, 0]);
  });
});

test("bad options are named", () => {
  const M = tensor([
    [1, 0],
    [0, 1],
  ]);
  expect(() => svd(M, 3)).toThrow("cannot take 3 of a tensor's 2 legs");
  expect(() => svd(M, 1, { keep: 0 })).toThrow("'keep' of svd must be a whole number from 1 up, not 0");
  expect(() => svd(M, 1, { absorb: "up" })).toThrow('"left", "right" or "both", not "up"');
  expect(() => eigh(M, 1, { cutoff: Number.NaN })).toThrow("'cutoff' of eigh must be a number from 0 to 1");
  expect(() => qr(M, 1, { keep: 1 })).toThrow("qr has no option 'keep'");
  expect(() => partialSvd(unformed(M), {})).toThrow("needs the option 'keep'");
  expect(() => inverse(M, -1)).toThrow("'cutoff' of inverse");
});
