import { describe, expect, test } from "vitest";
import { bra, ket, random, tensor } from "../../runtime/index.js";
import { compiled, diagonal, expectClose, load, parity, run, thrown } from "./harness.js";

const M = tensor([
  [1, 2],
  [3, 4],
]);
const [x, y] = [tensor([1, 2]), tensor([3, 5])];
const odd = tensor([0, 0, 0, 1]);

describe("plain tensors", () => {
  test.each([
    [
      "[i, k] = M[i, j] * M[j, k]",
      [
        [7, 10],
        [15, 22],
      ],
    ],
    ["= M[a, b] * M[a, b] * M[a, b]", 100],
    ["= M[i, i]", 5],
    ["[i] = M[i, i]", [1, 4]],
    ["[i] = M[i, j] * sum(j)", [3, 7]],
    ["[i] = x[i] * y[i]", [3, 10]],
    [
      "[i, j] = M[i, j] - 2 * M[j, i] + x[i] * y[j] / 2",
      [
        [0.5, -1.5],
        [2, 1],
      ],
    ],
    ["[i] = -(M[i, j] + M[j, i]) * (x[j] - y[j])", [19, 34]],
    ["[i] = (x[i] + 1) * y[i]", [6, 15]],
    ["[i] = (M[i, j] * x[j] + y[i]) * x[i]", [8, 32]],
    ["= (x[i] * y[i] + 1) * x[j] * x[j]", 70],
    ["= (x[i] * y[i] + 1) * x[i] * x[i]", 48],
    ["= x[i] * M[i, j] * x[j] / (x[k] * x[k])", 27 / 5],
    ["[i] = x[i] / norm(x) / 2", [0.5 / Math.sqrt(5), 1 / Math.sqrt(5)]],
    ["= 2 * x - y / 2", [0.5, 1.5]],
    ["[j] = M[=1, j] * M[=0, =1]", [6, 8]],
    ["[M] = 5 % 3 * x[M]", [2, 4]],
    [
      "[in, if] = M[if, in]",
      [
        [1, 3],
        [2, 4],
      ],
    ],
    [
      "[σ′, let] = M[σ′, r''] *\n M[r'',\n let]",
      [
        [7, 10],
        [15, 22],
      ],
    ],
    ["= (x[i]\n * y[i]\n - 3)", 10],
    [
      "[i] = 2i * x[i]",
      [
        { re: 0, im: 2 },
        { re: 0, im: 4 },
      ],
    ],
    ["= conj((1 + 1i) * x[i]) * y[i]", { re: 13, im: -13 }],
    ["= x[b(0)] * prod(k in 0..3) M[b(k), b(k + 1)] * y[b(3)]", 199 * 3 + 290 * 5],
    ["[i] = prod(k in 0..30) (x[i] - y[i] / 3 + x[i] * x[i])", [1, (13 / 3) ** 30]],
    ["[i] = sum(k in 0..4 if k != 1) k * x[i] + y[i] + sum(k in 0..0) x[i]", [8, 15]],
    ["= sum(k in 0..5000) k * norm(x)", 2500 * 4999 * Math.sqrt(5)],
    [
      "[s(k) for k in reverse(0..2)] = prod(k in 0..2) [x, y][k][s(k)]",
      [
        [3, 6],
        [5, 10],
      ],
    ],
  ])("let R %s", async (equation, wanted) => {
    const { R } = await run(`export fn main(M: [2, 2], x: [2], y: [2]) {\n let R ${equation}\n return { R }\n}`, {
      M,
      x,
      y,
    });
    expectClose(R, wanted);
  });
});

describe("numbers", () => {
  test.each([
    ["-2^2 + 2^-1 + 2^3^2", 508.5],
    ["-7 % 3 + 7 / 2 + n % -2", 4.5],
    ["n - (n - 1) - -n / (n * 2)", 1.5],
    ["sqrt(-n - 1)", { re: 0, im: 2 }],
    ["exp(1i * pi / 2) * abs(3 + 4i)", { re: 0, im: 5 }],
    ["log(10^400 * n^1000)", 400 * Math.LN10 + 1000 * Math.log(3)],
    ["log(prod(k in 0..400) 0.1)", -400 * Math.LN10],
    ["real(conj(1 + 2i)^2) + imag(conj(2i))", -5],
    ["max(n, 2) * floor(n / 2) + cos(log(n) - log(3))", 4],
    ["[10, 20, 30, 40][n]", 40],
    ["len(square(3, 2).edges) + len(square(2, 2, periodic: true).edges) + len(cubic(2, 2, 2).edges)", 27],
    ["square(3, 3, periodic: true).neighbours(0)", [2, 1, 6, 3]],
    ["square(3, 2).position(5)", [2, 1]],
  ])("%s", async (expression, wanted) => {
    expectClose((await run(`export fn main(n: Int = 3) { return ${expression} }`)).result, wanted);
  });

  test("params take arithmetic, in any order, and settings", async () => {
    const source =
      'space V = 2 * D + E\nparam E = D - 1\nparam D = 2\nparam on = false\nparam s = "a"\nexport fn main() { return [dim(V), on, s] }';
    expect((await run(source)).result).toEqual([5, false, "a"]);
    expect((await run(source, {}, { params: { D: "6", on: "true", s: "b c", other: "1" } })).result).toEqual([
      17,
      true,
      "b c",
    ]);
  });

  test("a param takes every spelling that an argument takes", async () => {
    const source = "param c = 1\nparam n = 1\nparam on = false\nexport fn main() { return { c, n, on } }";
    const params = { c: "1-2i", n: "2^10", on: "True" };
    expect(await run(source, {}, { params })).toEqual({ c: { re: 1, im: -2 }, n: 1024, on: true });
  });

  test.each([
    ["prod(k in 0..400) t", -400],
    ["prod(k in 0..400) (1 / t)", 400],
    ["prod(k in 0..400) (t * A[b(k), b((k + 1) % 400)])", -400],
    ["prod(k in 0..400) (A[b(k), b((k + 1) % 400)] / t)", 400],
    ["prod(k in 0..400) (n * A[b(k), b((k + 1) % 400)])", 400],
    ["prod(k in 0..400) n", 400],
  ])("%s keeps its exponent", async (product, decades) => {
    const source = `export fn main(A: [1, 1], t: Real = 0.1, n: Int = 10) { return log(${product}) }`;
    expectClose((await run(source, { A: diagonal(1) })).result, decades * Math.LN10);
  });

  test("a chain of 400 factors of 10 has a logarithm, and says so when returned whole", async () => {
    const chain = "prod(k in 0..400) A[b(k), b((k + 1) % 400)]";
    const { main, whole } = await load(
      `export fn main(A: [2, 2]) { return log(${chain}) }\nexport fn whole(A: [2, 2]) { return ${chain} }`,
    );
    expectClose(main({ A: diagonal(10, 10) }).result, 400 * Math.LN10 + Math.LN2);
    expect(thrown(() => whole({ A: diagonal(10, 10) })).message).toMatch(/logarithm/);
  });
});

describe("signs that can be checked by hand", () => {
  test.each([
    ["= I[i, i]", 2],
    ["= J[i, i]", 4],
    ["= I[i, i] * twist(i)", 4],
    ["= I[i, i] * swap(i, i) * w[i]", 10],
    ["= planar(I[i, i])", 4],
    ["= 3 * planar(I[i, i] * twist(i)) + I[i, i]", 8],
    ["= conj(a)[i] * a[i]", 1],
    ["= a[i] * conj(a)[i]", -1],
    ["= conj(I)[i, j] * I[i, j]", 2],
    ["= conj(I)[i, j] * I[i, j] * metric(i, j)", 4],
    ["= conj(I[i, j]) * (I[i, j] + I[i, j]) * metric(i, j)", 8],
    ["= inner(I, I) + norm(J) + inner(w, w)", 36],
    ["= conj(a[i] * a[j]) * a[i] * a[j]", 1],
    ["= conj(a)[i] * (a[i] + even[i])", 1],
    ["= conj(J)[i, j] * w[i] * J[i, j] * metric(i) * metric(j)", 10],
    ["[i] = (a[i] - a[i]) + even[i]", [1, 0, 0, 0]],
    ["[i] = w[i] * w[i]", [1, 4, 9, 16]],
    ["[i] = w[i] * a[i]", [0, 0, 0, 4]],
    ["[i] = I[=3, i]", [0, 0, 0, 1]],
    ["[i] = I[i, =3]", [0, 0, 0, -1]],
  ])("let R %s", async (equation, wanted) => {
    const source = `${parity}export fn main(I: [V, ~V], J: [~V, V], w: diag V, a: [V], even: [V]) {\n let R ${equation}\n return { R }\n}`;
    const I = diagonal(1, 1, 1, 1);
    expectClose(
      (await run(source, { I, J: I, w: tensor([1, 2, 3, 4]), a: odd, even: tensor([1, 0, 0, 0]) })).R,
      wanted,
    );
  });

  test("odd tensors anticommute", async () => {
    const body = "let R[i, j] = a[i] * b[j]\nlet S[i, j] = b[j] * a[i]\nreturn { R, S }";
    const { R, S } = await run(`${parity}export fn main(a: [V], b: [V]) { ${body} }`, { a: odd, b: odd });
    expect([R.toArray()[3][3], S.toArray()[3][3]]).toEqual([1, -1]);
  });

  test("a named conjugate stands in a product as the written one does", async () => {
    const { main, V } = await load(`${parity}export fn main(A: [V, ~V, V]) {
      let B = conj(A)
      return { named: B[i, j, k] * A[i, j, k], written: conj(A)[i, j, k] * A[i, j, k] }
    }`);
    const { named, written } = main({ A: random([ket(V), bra(V), ket(V)], { seed: 1, type: "c128", charge: 1 }) });
    expectClose(named, written);
  });

  test("terms of different charges are refused at their place", async () => {
    const { main } = await load(
      `${parity}export fn main(a: [V], b: [V]) {\n  let R[i] = a[i] + b[i]\n  return { R }\n}`,
    );
    expect(thrown(() => main({ a: odd, b: tensor([1, 0, 0, 0]) })).at).toEqual({
      file: "test.wick",
      line: 4,
      column: 21,
    });
    expectClose(main({ a: odd, b: tensor([0, 0, 0, 0]) }).R, [0, 0, 0, 1]);
  });
});

describe("functions", () => {
  test("calls take defaults, names, tuples, records and lists", async () => {
    const source = `
      fn apply<X>(A: [X, ~X], v: [X], by: Scalar = 1) {
        let u[i] = by * A[i, j] * v[j]
        return (u, { size: dim(X) })
      }
      fn total(vs: List([_])) { return sum(k in 0..len(vs)) vs[k][i] * sum(i) }
      export fn main(M: [2, 2], x: [2], z: [3] = random([3], seed: 1)) {
        let (u, { size }) = apply(M, x)
        let doubled = apply(v: x, A: M, by: 2)[0]
        return { size, both: total([u, doubled]), mixed: total([x, z]) - total([z]) }
      }`;
    const { size, both, mixed } = await run(source, { M, x });
    expectClose([size, both, mixed], [2, 48, 3]);
    expect((await compiled(source)).typescript).not.toContain("wick/dynamic");
  });

  test("products that differ only in names share a schedule, and others do not", async () => {
    const source = `${parity}export fn main(I: [V, ~V], J: [~V, V]) { return [I[i, i], I[k, k], J[i, i], I[i, i] * twist(i)] }`;
    expect((await compiled(source)).typescript.match(/= contraction\(/g)).toHaveLength(3);
    expect((await run(source, { I: diagonal(1, 1, 1, 1), J: diagonal(1, 1, 1, 1) })).result).toEqual([2, 2, 4, 4]);
  });
});

test("the vacuum adds a leg of one even state, on graded and on plain tensors", async () => {
  const { graded, plain, trace } = await run(`${parity}
  fn padded(A) {
    let e = vacuum(legs(A)[0])
    let B[i, a, j, b] = A[i, j] * e[a] * conj(e)[b]
    return B
  }
  export fn main() {
    let graded = padded(identity(V))
    return { graded, plain: padded(identity(2)), trace: graded[i, a, i, a] * twist(i) }
  }`);
  expect(graded.legs.map(String)).toEqual(["{ 0: 3, 1: 1 }", "{ 0: 1 }", "~{ 0: 3, 1: 1 }", "~{ 0: 1 }"]);
  expect(plain.shape).toEqual([2, 1, 2, 1]);
  expect(trace).toBe(4);
});

test("an empty list takes the type of its parameter", async () => {
  const source = `
    fn count(rows: List(List(Real)) = []) {
      var found = 0
      for row in rows { for entry in row { found += 1 } }
      return found
    }
    export fn main() { return [count(), count([]), count([[0.5], []])] }`;
  expect((await run(source)).result).toEqual([0, 0, 1]);
});
