import { describe, expect, test } from "vitest";
import { bra, random, space, symmetry, tensor } from "../../runtime/index.js";
import { errors, expectClose, load, parity, run, thrown } from "./harness.js";

const V = space(symmetry("Z2(p) swap p"), [
  [0, 3],
  [1, 1],
]);

/** Tensors of four legs with every pattern of directions, even and odd, real and complex, and a plain one. */
function* tensors() {
  for (let pattern = 0; pattern < 16; pattern++) {
    const legs = [0, 1, 2, 3].map((leg) => ((pattern >> leg) & 1 ? bra(V) : V));
    for (const charge of [0, 1])
      yield random(legs, { seed: pattern, charge, type: (pattern + charge) % 3 ? "c128" : "f64" });
  }
  yield random(
    [2, 3, 4, 2].map((size) => space(size)),
    { seed: 1 },
  );
}

/** A function of a tensor of any directions: the directions of `_` are checked, so each pattern gets its own. */
async function forAnyDirections(body) {
  const type = (pattern) => [0, 1, 2, 3].map((leg) => ((pattern >> leg) & 1 ? "~_" : "_")).join(", ");
  const entries = Array.from(
    { length: 16 },
    (_, pattern) => `export fn on${pattern}(T: [${type(pattern)}]) { return f(T) }`,
  );
  const module = await load(`fn f(T) {\n${body}\n}\n${entries.join("\n")}`);
  return (T) =>
    module[`on${T.legs.reduce((sum, leg, k) => sum + (leg.direction === "bra" ? 2 ** k : 0), 0)}`]({ T }).result;
}

describe("the product of the factors as written is the tensor", () => {
  test.each([
    ["U[l, u, a], S[a], V[a, r, d]", "svd(T[l, u, r, d])"],
    ["U[d, a, l], S[a], V[r, u, ~a]", "svd(T[l, u, r, d])"],
    ["U[a, r], V[d, l, a, u]", "svd(T[l, u, r, d])"],
    ["U[r, l, a], V[~a, d, u]", 'svd(T[l, u, r, d], absorb: "left")'],
    ["Q[u, d, r, a], R[l, a]", "qr(T[l, u, r, d])"],
    ["L[r, u, a], Q[l, ~a, d]", "lq(T[l, u, r, d])"],
    ["W[l, a, r, d], P[u, a]", "polar(T[l, u, r, d])"],
    ["U[u, r, a], S[a], V[d, a, l]", "partialSvd(T[l, u, r, d], keep: 16)"],
    ["U[u, r, a], V[d, ~a, l]", "partialSvd(conj(C)[l, u, r, d], keep: 16)"],
  ])("%s = %s", async (left, right) => {
    const product = left.replaceAll("~", "").replaceAll("], ", "] * ");
    const rebuilt = await forAnyDirections(
      `let C = conj(T); let ${left} = ${right}; let R[l, u, r, d] = ${product}; return R`,
    );
    for (const T of tensors()) expectClose(rebuilt(T), T, 1e-11);
  });
});

test("the Gram matrix and the partial SVD of a product give the truncation of the full one", async () => {
  const compare = await forAnyDirections(`
    let M[l, u, l', u'] = T[l, u, r, d] * conj(T)[l', u', r, d]
    let U[l, u', a], S[a], V[a, l', u], error = svd(M[l, u, l', u'], keep: 3)
    let best[l, u, l', u'] = U[l, u', a] * S[a] * V[a, l', u]
    let A[l, u', a], s[a], _[a, l', u], lost = gramSvd(T[l, u, r, d] * conj(T)[l', u', r, d], keep: 3)
    let _[l, u', a], _[a], B[l', ~a, u] = gramSvd(T[l, u, r, d] * conj(T)[l', u', r, d], keep: 3)
    let X[l, u', a], Y[a, l', u] = partialSvd(T[l, u, r, d] * conj(T)[l', u', r, d], keep: 3, oversample: 16)
    let left[l, u, l', u'] = A[l, u', a] * conj(A)[x, y, a] * M[x, u, l', y] * metric(x, y)
    let kept[a, l, u'] = conj(B)[l', a, u] * M[l, u, l', u'] * metric(l', u)
    let partial[l, u, l', u'] = X[l, u', a] * Y[a, l', u]
    return ([best, norm(S), error, best, norm(S)], [left, norm(s), lost, partial, norm(kept)])`);
  for (const T of tensors()) {
    const [wanted, found] = compare(T);
    for (const [k, value] of wanted.entries()) expectClose(found[k], value, 1e-9);
  }
});

test("the adjoint moves across an inner product, and undoes an isometry", async () => {
  const compare = await forAnyDirections(`
    let (a, b, c, d) = legs(T)
    let x = random([~b, ~d], seed: 1)
    let y[l, r] = T[l, u, r, d] * x[u, d]
    let back[u, d] = adjoint(T[l, u, r, d], rows: [l, r]) * y[l, r]
    let U[l, r, ~a], _ = svd(T[l, u, r, d], absorb: "right")
    let _, V[u, a, d] = svd(T[l, u, r, d], absorb: "left")
    let left[l, u, r, d] = U[l, r, a] * adjoint(U[i, j, a], rows: [i, j]) * T[i, u, j, d]
    let right[l, u, r, d] = T[l, i, r, j] * adjoint(V[i, a, j], rows: [a]) * V[u, a, d]
    return (inner(y, y), inner(back, x), left, right)`);
  for (const T of tensors()) {
    const [square, moved, left, right] = compare(T);
    expectClose(moved, square);
    expectClose([left, right], [T, T], 1e-11);
  }
});

test("a partial SVD is the same whether or not the cap lets it keep a part of the product", async () => {
  const { main } = await load(`${parity}space W = F { 0: 9, 1: 7 }
    export fn main(charge: Int) {
      let (A, B) = (random([W, W, ~W], seed: 1, charge: charge), random([W, ~W, W], seed: 2))
      let U[i, l, a], S[a], V[a, j, m] = partialSvd(A[i, j, k] * B[k, l, m], keep: 40, iterations: 0, oversample: 100)
      let P[i, l, a], s[a], Q[a, j, m] = svd(A[i, j, k] * B[k, l, m], keep: 40)
      let found[i, j, l, m] = U[i, l, a] * S[a] * V[a, j, m]
      let wanted[i, j, l, m] = P[i, l, a] * s[a] * Q[a, j, m]
      return norm(found - wanted) / norm(wanted)
    }`);
  for (const [charge, memory] of [
    [0, 2 ** 30],
    [1, 2 ** 30],
    [0, 2 ** 20],
  ])
    expect(main({ charge }, { memory }).result).toBeLessThan(1e-10);
});

test("a variable may change the directions of its legs, which its products then check", async () => {
  const { main } = await load(`${parity}export fn main(turns: Int) {
    let A = random([V, ~V], seed: 1)
    var B = A
    for k in 0..turns { B[i, j] = B[j, i] }
    return B[i, j] * A[j, i] / (A[k, l] * A[l, k])
  }`);
  expect(main({ turns: 2 }).result).toBeCloseTo(1, 12);
  expect(thrown(() => main({ turns: 1 })).code).toBe("same-direction");
});

test("Hermitian factorisations hold with the conjugate on either side", async () => {
  const compare = await forAnyDirections(`
    let G[l', u', l, u] = conj(T)[l', u', r, d] * T[l, u, r, d] * metric(r, d)
    let conj(U)[l', a, u'], w[a], U[l, a, u] = eigh(G[l', u', l, u])
    let W[u', l', a], v[a], conj(W)[u, l, a] = eigh(G[l', u', l, u])
    let one[l', u', l, u] = conj(U)[l', a, u'] * w[a] * U[l, a, u]
    let two[l', u', l, u] = W[u', l', a] * v[a] * conj(W)[u, l, a]
    return (G, one, two, sum(x in entries(w)) x, norm(T)^2)`);
  for (const T of tensors()) {
    const [G, one, two, trace, square] = compare(T);
    expectClose([one, two], [G, G], 1e-11);
    expectClose(trace, square);
  }
});

test("fusing both ends of two bonds keeps a product, and splitting undoes it", async () => {
  const compare = await forAnyDirections(`
    let M[[l, r], [u, d]] = T[l, u, r, d]
    let N[[u, d], l, r] = conj(T)[l, u, r, d]
    let (a, b, c, d) = legs(T)
    let back[l, y(0), r, y(1)] = M[[l: a, r: c], [..y: [b, d]]]
    let fused[l, r, l', r'] = M[[l: a, r: c], x] * N[x, l', r']
    let direct[l, r, l', r'] = T[l, u, r, d] * conj(T)[l', u, r', d]
    return (back, fused, direct)`);
  for (const T of tensors()) {
    const [back, fused, direct] = compare(T);
    expectClose([back, fused], [T, direct]);
  }
});

test("a group of legs serves any rank", async () => {
  const { main } = await load(`
    fn reduced(A) { let Q[..rest, a], R[a, s] = qr(A[s, ..rest]); let G[..rest, ..rest'] = Q[..rest, a] * conj(Q)[..rest', a]; return (norm(R), rank(G), norm(G)^2) }
    export fn main(A: [2, 3], B: [2, 3, 4, 5]) { return [reduced(A), reduced(B), (norm(A), norm(B))] }`);
  const [A, B] = [
    [2, 3],
    [2, 3, 4, 5],
  ].map((shape) =>
    random(
      shape.map((size) => space(size)),
      { seed: 1 },
    ),
  );
  const [a, b, norms] = main({ A, B }).result;
  expectClose(
    [a, b],
    [
      [norms[0], 2, 2],
      [norms[1], 6, 2],
    ],
  );
});

test("factors can be assigned to variables and to items of lists", async () => {
  const { result } = await run(`export fn main(n: Int = 4) {
    var A = [random([if k == 0 { 1 } else { 3 }, 2, if k == n - 1 { 1 } else { 3 }], seed: k) for k in 0..n]
    let square = fn (A) { var E[a: 1, b: 1] = 1; for k in 0..n { E[c, d] = E[a, b] * A[k][a, s, c] * A[k][b, s, d] }; return E[a, a] }
    let before = square(A)
    var R = identity(1)
    for k in 0..n { A[k][l, s, a], R[a, r] = qr(R[l, m] * A[k][m, s, r]) }
    return (before / norm(R)^2, square(A))
  }`);
  expectClose(result, [1, 1]);
});

test("functions of matrices pair each index with its primed partner", async () => {
  const { result } = await run(`export fn main() {
    let X = tensor([[0, 1], [1, 0]])
    let N = tensor([[1, 2], [0, 3]])
    let H[s, t, s', t'] = X[s, s'] * X[t, t']
    let G[t', s, s', t] = expm(-0.3i * H[s, t, s', t'])
    let K[s, t, s', t'] = N[s, s'] * X[t, t']
    let one[s, t, u, v] = inverse(K[s, t, s', t']) * K[s', t', u, v]
    let x[j] = solve(N[i, j], tensor([5, 6])[i])
    let R[s, t, a], w[a], L[a, t', s'] = eig(K[s, t, s', t'])
    let D[i, j] = directSum(N[i, j], X[i, j], over: j)
    return [G[=0, =0, =0, =0], G[=1, =0, =1, =0], one[s, t, s, t], x, prod(v in entries(w)) v, D]
  }`);
  expectClose(result, [Math.cos(0.3), { re: 0, im: -Math.sin(0.3) }, 4, [1, 2], 9, [1, 2, 0, 1, 0, 3, 1, 0]]);
});

test("the matrix-free solvers take closures", async () => {
  const { result } = await run(`export fn main(n: Int = 30) {
    let H[i: n, j: n] = if abs(i - j) == 1 { -1 } else if i == j { 2 } else { 0 }
    let b[i: n] = 1
    let apply = fn (x) { let y[i] = H[i, j] * x[j]; return y }
    let { value, converged } = lanczos(apply, start: b, tol: 1e-12)
    return [value, arnoldi(apply, random([n], seed: 1)).value, cg(apply, b).solution[=0], gmres(apply, b, start: b).solution[=0], if converged { 1 } else { 0 }]
  }`);
  expectClose(result, [2 - 2 * Math.cos(Math.PI / 31), 2 + 2 * Math.cos(Math.PI / 31), 15, 15, 1], 1e-8);
});

test("operators and Grassmann polynomials become tensors with their signs", async () => {
  const { result } = await run(`symmetry F = Z2(p) swap p
    space P = F { 0: 1, 1: 1 }
    export fn main() {
      let ψ = stateTensor((create(0) * create(1) + create(1) * create(2)) / sqrt(2), [P, P, P])
      let hop = operatorTensor(create(0) * annihilate(1), [P, P])
      let still[a, b, b', a'] = expm(0 * hop[a, b, b', a'])
      let same[a, b, c] = still[a, c, c', a'] * ψ[a', b, c']
      let M = [[2, 3], [5, 7]]
      var S = 0
      for k in 0..4 { S += grassmann("a", k % 2) * M[k % 2][floor(k / 2)] * grassmann("b", floor(k / 2)) }
      let Z = berezin(exp(-S), [grassmann(name, k) for k in 0..2 for name in ("a", "b")])
      return [conj(ψ)[a, b, c] * hop[a, c, c', a'] * ψ[a', b, c'], norm(same - ψ), constantOf(Z)]
    }`);
  expectClose(result, [-0.5, 0, -1]);
});

test("weights take functions entry by entry", async () => {
  const { main } = await load(`export fn main(A: [2, 2]) {
    let _[i, a], S[a], _[a, j] = svd(A[i, j])
    return [sqrt(S), S^2, inverse(S), map(S, fn (x) => x + 1), maxAbs(A)]
  }`);
  expectClose(
    main({
      A: tensor([
        [0, 0],
        [-4, 0],
      ]),
    }).result,
    [2, 0, 16, 0, 0.25, 0, 5, 1, 4],
  );
});

test.each([
  ["let U[i, a], S[a], W[a, j] = qr(A[i, j])", "qr"],
  ["let U[i, a], W[b, j] = svd(A[i, j])", "W[b, j]"],
  ["let U[i, a], w[a], W[j, a] = eigh(A[i, j])", "W[j, a]"],
  ["let U[i, a], S[a], W[a, j] = gramSvd(A[i, j])", "gramSvd"],
  ["let U[i, a], W[a, j], e = qr(A[i, j])", "e"],
  ["let U = svd(A[i, j])", "svd(A[i, j])"],
  ["let U, W = (A, A)", "(A, A)"],
  ["let U[i, j, k, l] = expm(A[i, j] * A[k, l])", "A[i, j] * A[k, l]"],
])("%s is refused", (statement, marked) => {
  expect(errors(`${parity}export fn main(A: [V, ~V]) {\n${statement}\nreturn U }`)).toEqual([
    ["bad-factorisation", 4, marked],
  ]);
});
