import { describe, expect, test } from "vitest";
import { bra, diag, graphOf, ket, random, space, symmetry } from "../../runtime/index.js";
import { evaluate, expectEntries } from "../support/reference.js";
import { errors, expectClose, load, parity, run, thrown } from "./harness.js";

const V = space(symmetry("Z2(p) swap p"), [
  [0, 3],
  [1, 1],
]);
const g = graphOf([
  [0, 1],
  [2, 1],
  [2, 0],
  [2, 3],
]);
const T = g.sites.map((v) =>
  random([V, ...g.edgesAt(v).map(({ from }) => (from === v ? ket(V) : bra(V)))], {
    seed: v,
    type: "c128",
    charge: v % 3 === 1 ? 0 : 1,
  }),
);
const w = g.bonds.map((k) => random([diag(V)], { seed: 9 + k }));
const site = (v) => ({ name: "T", indices: [`s${v}`, ...g.bondsAt(v).map((k) => `b${k}`)] });
const open = g.sites.map((v) => `s${v}`);
const HEAD = `${parity}export fn main(g: Graph, T: List(Tensor), w: List(diag V), n: Int = 2) {\n`;
const result = async (body) => (await run(`${HEAD}${body}\n}`, { g, T, w })).result;
const STATE = "let ψ[s(v) for v in g.sites] = prod(v in g.sites) T[v][s(v), b(e) for e in g.edges(v)]\n";

describe("a product over a graph has the value of its word", () => {
  const word = evaluate({ factors: g.sites.map(site), output: open }, T);

  test.each([
    ["indices named by edges", `${STATE} return ψ`],
    [
      "a mix of names that are known and not",
      "let ψ[s(0), s(1), s(n), s(3)] = T[0][s(0), b(0), b(n)] * prod(v in 1..n + 2) T[v][s(v), b(k) for k in g.bonds(v)]; return ψ",
    ],
    [
      "a filter, numbers and a sum",
      `let ψ[s(v) for v in g.sites] = 3 * prod(v in g.sites if v < 9) (T[v][s(v), b(k) for k in g.bonds(v)] / 2) * 16 -
        2 * prod(v in g.sites) -T[v][s(v), b(k) for k in g.bonds(v)]; return ψ`,
    ],
    [
      "two conjugates",
      "let C[s(v) for v in reverse(g.sites)] = conj(prod(v in g.sites) T[v][s(v), b(k) for k in g.bonds(v)]); let ψ[s(v) for v in g.sites] = conj(C)[s(v) for v in reverse(g.sites)]; return conj(conj(ψ))",
    ],
  ])("with %s", async (_, body) => expectEntries(await result(body), word));

  test("with weights, twists and swaps", async () => {
    const found =
      await result(`let ψ[s(v) for v in reverse(g.sites)] = prod(v in g.sites) T[v][s(v), b(k) for k in g.bonds(v)] *
      prod(k in g.bonds) (w[k][b(k)] * twist(b(k))) * swap(b(n), s(3)); return ψ`);
    const factors = [...g.sites.map(site), ...g.bonds.map((k) => ({ name: "w", indices: [`b${k}`] }))];
    const swaps = [...g.bonds.map((k) => [`b${k}`, `b${k}`]), ["b2", "s3"]];
    expectEntries(found, evaluate({ factors, output: open.toReversed(), swaps }, [...T, ...w]));
  });

  test("inside planar", async () => {
    const found = await result(
      "let ψ[s(v) for v in g.sites] = planar(prod(v in g.sites) T[v][s(v), b(k) for k in g.bonds(v)] * swap(b(0), b(n))); return ψ",
    );
    expectEntries(
      found,
      evaluate({ factors: g.sites.map(site), output: open, swaps: [["b0", "b2"]], planar: true }, T),
    );
  });
});

test.each([
  ["conj(A)[..i] * A[..i] * metric([..i])", "norm(A)^2"],
  ["conj(A)[s, ..i] * A[s, ..i] * metric([s, ..i])", "inner(A, A)"],
  ["norm(2 * A - A / 2 + -A)", "norm(A) / 2"],
  ["norm(sum(k in 0..n) A)", "2 * norm(A)"],
  ["sum(k in 0..4) conj(A)[=k, ..i] * A[=k, ..i] * metric([..i])", "norm(A)^2"],
  ["rank(A) + dim(leg(A, n))", "8"],
])("%s is %s for a tensor of unknown rank", async (left, right) => {
  const [found, wanted] = await result(`let A = T[2]; return (${left}, ${right})`);
  expectClose(found, wanted);
});

test.each([
  ["Q[..rest, a], R[s, a] = qr(A[s, ..rest])", "Q[..rest, a] * R[s, a]"],
  ["L[s, a], Q[..rest, ~a] = lq(A[s, ..rest])", "L[s, a] * Q[..rest, a]"],
  ["U[a, ..rest], S[a], W[a, s] = svd(A[s, ..rest], charge: 1)", "U[a, ..rest] * S[a] * W[a, s]"],
  [
    "U[rest(k) for k in 1..n + 1, a], W[s, ~a, rest(0)] = svd(A[s, ..rest], charge: charge(A))",
    "U[rest(k) for k in 1..n + 1, a] * W[s, a, rest(0)]",
  ],
])("%s multiplies back", async (equation, product) => {
  expectClose(
    await result(`let A = T[2]; let ${equation}; let B[s, rest(k) for k in 0..n + 1] = ${product}; return B`),
    T[2],
  );
});

test("svd gives the left factor the charge that is asked for", async () => {
  const body = "let U[..rest, a], W[a, s] = svd(T[1][s, ..rest], charge: 1); return (charge(U), charge(W))";
  expect(await result(body)).toEqual([[1], [1]]);
});

test("eigh and fusing take any number of legs", async () => {
  const [back, gram, fused] = await result(`let A = T[2]
    let G[..i, ..i'] = A[s, ..i] * conj(A)[s, ..i']
    let U[..i, a], e[a], conj(U)[..i', a] = eigh(A[s, ..i] * conj(A)[s, ..i'])
    let B[..i, ..i'] = U[..i, a] * e[a] * conj(U)[..i', a]
    let M[s, [..i]] = A[s, ..i]
    return (B, G, M)`);
  expectClose(back, gram);
  expect(fused.shape).toEqual([4, 64]);
});

test("fusing and direct sums beside a group agree with those on named legs, and so do their derivatives", async () => {
  const [grouped, named, slopes] = await result(`let inGroups = fn (A: Tensor) {
      let F[..i, [b, a]] = A[a, ..i, b]
      let S[c, ..i] = directSum(F[..i, c], 2 * F[..i, c], over: [c])
      return S
    }
    let byName = fn (A: Tensor) {
      let F[i, j, [b, a]] = A[a, i, j, b]
      let S[c, i, j] = directSum(F[i, j, c], 2 * F[i, j, c], over: [c])
      return S
    }
    return (inGroups(T[2]), byName(T[2]), [grad(fn (A) => norm(inGroups(A)))(T[2]), grad(fn (A) => norm(byName(A)))(T[2])])`);
  expectClose(grouped, named);
  expectClose(slopes[0], slopes[1]);
});

test("a leg whose direction is not known takes its sign from the real one", async () => {
  // The weights tell both spaces at build time, and the second leg is a bra.
  const found = await result(
    "let B[s, i] = T[3][s, i] * w[0][s] * w[1][i]; return conj(B)[s, i] * B[s, i] * metric(s, i) / norm(B)^2",
  );
  expectClose(found, 1);
});

test("an empty product is 1, and closed factors share their indices as when unrolled", async () => {
  const { main } = await load(
    "export fn main(n: Int) { let x = tensor([2, 3]); return (prod(k in 0..n) (x[i] * x[i]), prod(k in 0..2) (x[i] * x[i])) }",
  );
  expect([0, 2].map((n) => main({ n }).result)).toEqual([
    [1, 97],
    [97, 97],
  ]);
});

test.each([
  ["return T[0][s, b(k) for k in g.bonds(2)]", "wrong-rank", /'T\[0\]' has 3 legs, but is written with 4/],
  ["return T[0][i, i]", "wrong-rank", /has 3 legs/],
  ["return prod(v in g.sites) T[v][s(v), b(k) for k in g.bonds(v)]", "lone-index", /s\(0\)/],
  ["return T[3][s(n), b] * T[3][s(n), b]", "same-direction", /s\(2\)/],
  ["let B[s(n), s(2)] = T[3][s(n), s(2)]; return B", "repeated-index", /s\(2\)/],
  ["return T[0] + T[3]", "term-mismatch", /2 legs/],
])("%s fails at run time, at its line", async (body, code, message) => {
  const { main } = await load(`${HEAD}${body}\n}`);
  const error = thrown(() => main({ g, T, w }));
  expect([error.code, error.at.line]).toEqual([code, 4]);
  expect(error.message).toMatch(message);
});

test.each([
  ["let B[s(n)] = T[3][s(n), b] / norm(T[0][s(2), ..r] * conj(T[0])[s(2), ..r])", "captured-index"],
  ["let B[..i] = expm(T[0][..i])", "not-constant"],
  ["let B[..i] = directSum(T[0][..i], T[0][..i], over: [..i])", "not-constant"],
  ["let B[..i, a], _ = qr(T[0][s, ..i])", "bad-factorisation"],
  ["let B[..i] = T[0][..i, =0]", "bad-index"],
  ["let B = prod(v in g.sites) (T[v][..i] + T[v][..i])", "type-mismatch"],
  ["let B = legs(T[0])", "type-mismatch"],
])("%s is refused", (body, code) => {
  expect(errors(`${HEAD}${body}\nreturn B }`).map(([own]) => own)).toEqual([code]);
});

describe("an index that is summed inside a number", () => {
  const head = "export fn main(n: Int = 2) {\nlet a = [tensor([1, 2]), tensor([3, 4])]\n";
  const square = "a[v][s] * a[v][s]";

  test.each([
    ["a divisor in a loop", `prod(v in 0..n) (a[v][s] / (${square}))`],
    ["an argument in a loop", `a[0][s] * a[1][s] * prod(v in 0..n) (a[v][t] * exp(${square}))`],
    ["a divisor in a compressed product", "compress(a[0][s] * a[1][s] / (a[0][s] * a[0][s]), keep: 2)"],
    ["a choice beside factors in a loop", `prod(v in 0..n) (a[v][s] * if v == 1 { ${square} } else { 1 })`],
    ["a choice in each turn", `prod(v in 0..n) if v == 1 { ${square} } else { 1 }`],
    ["a choice in each unrolled turn", `prod(v in 0..2) if v < n { ${square} } else { 1 }`],
    ["a sum in each turn", "prod(v in 0..n) sum(u in 0..n) a[u][s] * a[v][s]"],
    ["two sums", `(sum(v in 0..n) ${square}) * conj(1 - sum(v in 0..n) ${square})`],
  ])("cannot seem to be shared: %s", (_, product) =>
    expect(errors(`${head}return ${product}\n}`).map(([code]) => code)).toEqual(["captured-index"]),
  );

  test.each([
    [`let x = sum(v in 0..n) ${square}; return x * x`, 900],
    [`return sqrt(sum(v in 0..n) ${square}) * (sum(v in 0..n) ${square}) / sqrt(sum(v in 0..n) ${square})`, 30],
    [`return (sum(v in 0..n) ${square}) + sum(v in 0..n) ${square}`, 60],
    ["return prod(v in 0..n) (if v == 0 { a[1] } else { a[0] })[s]", 11],
  ])("is free where nothing could share it: %s", async (body, value) =>
    expectClose((await run(`${head}${body}\n}`, {})).result, value),
  );
});

test("random takes a list of spaces of any length", async () => {
  const source = "export fn main(spaces: List(Space)) { return random(spaces, seed: 3, charge: 1) }";
  const { result } = await run(source, { spaces: [V, V, V] });
  expectClose(result, random([V, V, V], { seed: 3, charge: 1 }), 0);
});
