import { describe, expect, test, vi } from "vitest";
import { host } from "../../runtime/host.js";
import { tensor } from "../../runtime/index.js";
import { errors, expectClose, load, parity, run, thrown } from "./harness.js";

const result = async (body, head = "") => (await run(`${head}\nexport fn main(n: Int = 5) {\n${body}\n}`)).result;

describe("statements", () => {
  test.each([
    ["var s = 0; for k in 0..n { s += k * k }; return s", 30],
    ["var s = 0; for k in 1..n { s += k / 4 }; return s", 2.5],
    ["var s = 1; for k in 0..n { s *= 1i }; return s", { re: 0, im: 1 }],
    ["var z = 1.0; for k in 0..400 { z = z * exp(n * 100.0) }; return round(log(z))", 200_000],
    [
      "var k = 27; var steps = 0; while k != 1 { k = if k % 2 == 0 { floor(k / 2) } else { 3 * k + 1 }; steps += 1 }; return steps",
      111,
    ],
    ["var s = 0; for k in 0..99 { if k % 2 == 0 { continue } else if k > n { break }; s += k }; return s", 9],
    ["var k = 0; while true { k += 1; if k * k > n { return k } }", 3],
    ["var m = n; var turns = 0; for k in 0..m { m += 1; turns += 1 }; return turns", 5],
    ["var (a, b) = (0, 1); for k in 0..n + 5 { (a, b) = (b, a + b) }; return a", 55],
    ["var a = n; let b = a; let c = (a, 1); a = 0; return [b, c[0]]", [5, 5]],
    ["var xs = []; for k in 0..n { xs = [..xs, k / 2] }; return xs[1..4]", [0.5, 1, 1.5]],
    [
      "var xs = [0, 0, 0]; let kept = xs; for k in 0..n { xs[k % 3] += k }; return [xs, kept]",
      [
        [3, 5, 2],
        [0, 0, 0],
      ],
    ],
    [
      "var r = { a: 1, b: [[1, 2], [3, 4]] }; r.b[n % 2][0] = 0.5; r.a += n; return [r]",
      [
        {
          a: 6,
          b: [
            [1, 2],
            [0.5, 4],
          ],
        },
      ],
    ],
    [
      "return [(i, j) for i in 0..n for j in 0..i if i + j == n]",
      [
        [3, 2],
        [4, 1],
      ],
    ],
    ["return [sum(k in 0..n if k != 2) k, prod(k in 1..n + 1) k, sum(k in n..0) k]", [8, 120, 0]],
    ["return reverse([k for k in 0..n])[0]", 4],
    ['var s = ""; for param x in ("a", 1, "b") { if x == x { s += "." } }; return s', "..."],
    ["let xs = [k for k in 0..n]; return n < len(xs) && sum(k in 0..1 + n) xs[k] > 0", false],
    ["let x = 1; if n > 0 { let x = 2 }; return x", 1],
    ['return if n > 0 { n } else { fail("no") }', 5],
  ])("%s", async (body, wanted) => {
    expect(await result(body)).toEqual(wanted);
  });

  test("a tensor in a variable changes its sizes, and keeps an earlier copy whole", async () => {
    const body = `var A[i: 2] = i + 1
      let (first, leg) = (A, legs(A)[0])
      for k in 0..3 { A[[i, j]] = A[i] * first[j] }
      A[i] += A[i]
      return (dim(leg), dim(legs(A)[0]), A[i] * sum(i), first[i] * sum(i))`;
    expect(await result(body)).toEqual([2, 16, 162, 3]);
  });

  test("a sum keeps the value that its terms had when it was named", async () => {
    const body = "var x[i: 2] = i; let (y, one) = (x + x, 1); x = 5 * x; let z = 2 * y; return z[i] * sum(i)";
    expect(await result(body)).toBe(4);
  });

  test("a run-time choice between equations gives the indices of the left side", async () => {
    const source =
      "export fn main(A: [2, 2], flip: Bool) { let B[i, j] = if flip { A[j, i] } else { A[i, j] }; return { B } }";
    const { main } = await load(source);
    const A = tensor([
      [1, 2],
      [3, 4],
    ]);
    expectClose(main({ A, flip: true }).B, [1, 3, 2, 4]);
    expectClose(main({ A, flip: false }).B, [1, 2, 3, 4]);
  });
});

describe("functions", () => {
  const head = `
    fn twice(f, x) { return f(f(x)) }
    fn square(x) { return x * x }
    fn fibonacci(k: Int) -> Int { if k < 2 { return k }; return fibonacci(k - 1) + fibonacci(k - 2) }
    fn ones(param d) { if d == 0 { return 1 }; return [ones(d - 1), ones(d - 1)] }
    fn adder(k: Int) { return fn (x: Real) => x + k }
    fn integral(f: fn(x: Real) -> Real, steps: Int) { return sum(k in 0..steps) f((k + 0.5) / steps) / steps }
    fn sign(x: Real) { if x < 0 { return -1 } else if x > 0 { return 0.5 }; return 0 }`;
  test.each([
    ["return twice(square, n)", 625],
    ["return twice(fn (x) => x + n, 0.5)", 10.5],
    ["var k = 1; let f = fn (x) => x * k; k = n; return f(2)", 10],
    ["let k = 1; let f = fn (x) => x * k; let k = n; return f(2)", 2],
    ["return fibonacci(n + 5)", 55],
    [
      "return ones(2)",
      [
        [1, 1],
        [1, 1],
      ],
    ],
    ["let fs = [adder(k) for k in 0..n]; return fs[3](0.5)", 3.5],
    ["return [integral(fn (x) => x, 4), integral(square, 2), integral(adder(n), 2)]", [0.5, 0.3125, 5.5]],
    ["var f = adder(1); if n > 1 { f = fn (y: Real) { return 2.0 * y } }; return f(4)", 8],
    ["return [sign(-n), sign(n), sign(0)]", [-1, 0.5, 0]],
  ])("%s", async (body, wanted) => {
    expect(await result(body, head)).toEqual(wanted);
  });

  test("a caller's function gets plain numbers, and what it returns is checked", async () => {
    const { main } = await load(`export fn main(f: fn(z: Scalar) -> Real, seen: fn(state: { k: Int }) = fn (_) {}) {
      for k in 0..2 { seen({ k }) }
      return f(sqrt(-4))
    }`);
    const states = [];
    expect(main({ f: ({ im }) => im, seen: (state) => states.push(state) })).toEqual({ result: 2 });
    expect(states).toEqual([{ k: 0 }, { k: 1 }]);
    expect(thrown(() => main({ f: () => "two" })).message).toMatch(/^test.wick:3:14: .*the result of f.* must be Real/);
    expect(thrown(() => main({ f: async () => 2 })).message).toMatch(/promise/);
  });

  test("a call whose value is dropped still acts", async () => {
    const printed = vi.spyOn(host(), "print").mockImplementation(() => {});
    await result(
      'let _ = loud(n); for k in 0..2 { print(k, ": ", 1i / 4) }; return 0',
      'fn loud(k: Int) { print("k = ", k); return 1 }',
    );
    expect(printed.mock.calls.flat()).toEqual(["k = 5", "0: 0+0.25i", "1: 0+0.25i"]);
    printed.mockRestore();
  });
});

test("random streams repeat with their seed, differ by label, and have the right moments", async () => {
  const { main } = await load(`export fn main(seed: Int) {
    let (a, b) = (stream(seed), stream(seed, 1))
    let _ = uniform(a)
    var counts = [0, 0]
    for k in 0..4000 { counts[below(b, 2)] += 1 }
    return { first: uniform(a), other: uniform(b), counts, variance: sum(k in 0..counts[0]) normal(a)^2 / counts[0], T: random([2], seed: a) }
  }`);
  const [one, again, two] = [1, 1, 2].map((seed) => main({ seed }));
  expect([again.first, again.T.toArray()]).toEqual([one.first, one.T.toArray()]);
  expect(new Set([one.first, one.other, two.first]).size).toBe(3);
  expect(one.counts[0] + one.counts[1]).toBe(4000);
  expect(Math.abs(one.counts[0] - 2000)).toBeLessThan(130);
  expect(Math.abs(one.variance - 1)).toBeLessThan(0.13);
});

test.each([
  ["let xs = [k for k in 0..n]\nreturn xs[n]", "out-of-bounds", 4],
  ['if n > 0 {\nfail("n is ", n)\n}\nreturn n', "failed", 4],
  ["let A[i: 2, j: 2] = i / (j * n)\nlet Q[i, a], R[a, j] = qr(A[i, j])\nreturn R", "not-finite", 3],
  ["let A = identity(2) * (n / (n - 5))\nlet Q[i, a], R[a, j] = qr(A[i, j])\nreturn R", "not-finite", 4],
])("an error at run time names its line: %s", async (body, code, line) => {
  const { main } = await load(`\nexport fn main(n: Int = 5) {\n${body}\n}`);
  expect(thrown(main)).toMatchObject({ code, at: { file: "test.wick", line } });
});

test.each([
  ["let a = 1; a = 2", "bad-assignment", "a"],
  ["var a = 1; let f = fn (k: Int) { a = k }", "bad-assignment", "a"],
  ["b = 1", "unknown-name", "b"],
  ['var a = 1; a = "one"', "type-mismatch", '"one"'],
  ["if n { return 1 }", "type-mismatch", "n"],
  ['let a = if n > 0 { 1 } else { "one" }', "type-mismatch", 'if n > 0 { 1 } else { "one" }'],
  ["break", "bad-jump", "break"],
  ["for k in 0..n { for param j in 0..2 { continue } }", "bad-jump", "continue"],
  ["norm(A)", "unused-value", "norm(A)"],
  ["for x in (1, A) {}", "type-mismatch", "(1, A)"],
  ["let f = fn (k: Int) { if k > 0 { return 1 } }", "missing-return", "fn (k: Int) { if k > 0 { return 1 } }"],
  [
    "let r = stream(1); let xs = parallel for k in 0..n { return uniform(r) }",
    "bad-capture",
    "parallel for k in 0..n { return uniform(r) }",
  ],
  ["let B[..x] = A[..x, ..y]", "bad-group", "y"],
  ["let t = 1\n+ 2", "syntax", "+"],
])("%s is refused", (statement, code, marked) => {
  const found = errors(`${parity}export fn main(A: [V, ~V], n: Int) {\n${statement}\nreturn 0 }`);
  expect(found.map(([own, , text]) => [own, text])).toEqual([[code, marked]]);
});

test("a function that loops over records takes an empty list too", async () => {
  const { result } = await run(`
  fn total(items) {
    var found = 0
    for item in items { found += item.count }
    return found
  }
  export fn main() { return [total([]), total([{ count: 2 }, { count: 3 }])] }`);
  expect(result).toEqual([0, 5]);
});
