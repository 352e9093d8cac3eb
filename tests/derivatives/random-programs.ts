/** Random smooth programs on two matrices, a weight, a Real and a Scalar. Every statement keeps its variable of moderate size. */
import { Random } from "../../runtime/index.js";
import { pick } from "../support/random-networks.js";

export const PRELUDE = `
fn turned<X>(M: [X, ~X], by: Real) -> [X, ~X] {
  let R[i, k] = M[i, j] * M[j, k] * sin(by) + M[i, k]
  return R / norm(R)
}
fn nested<X>(M: [X, ~X], depth: Int) -> [X, ~X] {
  if depth == 0 { return M }
  return nested(turned(M, 0.3 * depth), depth - 1)
}
fn twice(f, x) { return f(f(x)) }
fn halved(z: Scalar) { return z / 2 }
`;

const SIMPLE = [
  "A[i, k] = A[i, j] * B[j, k] + t * A[i, k]",
  "B[i, k] = A[i, j] * w[j] * conj(B)[k, j] - z * B[i, k]",
  "A[i, l] = A[i, j] * B[j, k] * A[k, l] * twist(j) * swap(i, k) + B[i, l]",
  "A[i, j] = B[i, j] * (A[k, k] + 2) + w[i] * A[i, j] * w[j]",
  "B = B * conj(z) + A / (2 + t * t)",
  "A = turned(A, t)",
  "B = nested(B, 2)",
  "A = twice(fn (M) => turned(M + B, 1.0), A)",
  "A = sum(k in 0..n) (k + t) * (if k == 1 { A } else { B })",
  "A[b(0), b(n)] = prod(k in 0..n) (B[b(k), b(k + 1)] * z)",
  "B[i, k] = conj(prod(m in 0..n - 2) (z * A[k, j])) * w[j] * B[i, j] + B[i, k]",
  "let M[[i, j], k, l] = A[i, k] * B[l, j]\nA[i, l] = M[[i: leg(A, 0), j: leg(A, 1)], k, m] * B[j, l] * A[k, m] + A[i, l]",
  "let D[i, j] = directSum(A[i, k], B[i, k], over: [k]) * directSum(B[k, j], A[k, j], over: [k])\nB = B + D",
  "let v[j] = A[=1, j]\nB[i, k] = B[i, k] + conj(v)[i] * v[k]",
  "let U[i, k] = adjoint(A[k, i], rows: [k])\nA = A + U",
  "A = real(A) + imag(B) * 0.5 + B",
  "w = exp(w * t) + w^2",
  "w = sqrt(abs(w)^2 + one) / maxAbs(w + 3 * one)",
  "w = map(w, fn (x) => x * z / (2 + abs(x)^2))",
  "z = z + sum(x in entries(w)) x^2",
  "z = inner(A, B) + halved(z) * halved(t)",
  "z = log(3 + z) * exp(1i * t) + sqrt(2 + z) + (2 + z)^t",
  "z = (prod(k in 0..n) (z + k)) / 4 + conj(z) * imag(z)",
  "t = cos(t) + real(A[i, j] * B[j, i]) / 2",
  "t = atan2(t, 2.0) + tanh(real(abs(z + 1))) - max(t, -5.0) / 3 + (t + 7) % 20 / 9",
  "let F[a: 2, b: 2] = (a + 1) * z + b * sin(t)\nlet G = tensor([[t, z], [1, z * t]])\nz = F[a, b] * G[b, a] / 6",
  "var ms = [A, B, A]\nms[n - 2] = ms[0] + B\nA = reverse(ms[1..n])[1] - ms[n - 1] / 3",
  "let r = { A, rest: (t, [B for k in 0..n]) }\nB = r.rest[1][n - 1] * r.rest[0] + r.A",
  "let all = parallel for k in 0..n { return A * (k + t) }\nB = B + all[1]",
  "A = fixpoint(B, fn (M) => turned(M, t) * 0.1 + A + B, tol: 1e-13)",
  "let s = { A, w } + 0.5 * { A: B, w }\nt = t + real(norm(s)) / 4",
];

const TAME = "A = A / norm(A)\nB = B / norm(B)\nw = w / norm(w)\nz = z / (1 + abs(z)^2)\nt = sin(t)";

function statements(stream, count, depth) {
  return Array.from({ length: count }, () => {
    const inner = () => statements(stream, 1 + stream.below(2), depth + 1);
    switch (depth < 2 ? stream.below(9) : 9) {
      case 0:
        return `for turn in 0..n - 1 {\n${inner()}\nif turn == n { continue }\n}`;
      case 1:
        return `if t > ${stream.below(3) - 1.05} {\n${inner()}\n} else {\n${inner()}\n}`;
      case 2:
        return `var left = n\nwhile true {\n${inner()}\nleft -= 1\nif left < 2 { break }\n}`;
      default:
        return `${pick(stream, SIMPLE)}\n${TAME}`;
    }
  }).join("\n");
}

function declared(name, body) {
  return `
fn ${name}(x, n: Int) {
  var (A, B, w, t, z) = (x.A, x.B, x.w, x.t, x.z)
  let one = map(x.w, fn (_) => 1)
  ${body}
  return real(inner(A, x.B) + z * inner(x.A, B) + inner(w, x.w)) + t
}
export fn ${name}Both<X>(x: { A: [X, ~X], B: [X, ~X], w: diag X, t: Real, z: Scalar }, n: Int = 3) {
  let (value, gradient) = valueAndGrad(${name})(x, n)
  return { value, gradient }
}
export fn ${name}Value<X>(x: { A: [X, ~X], B: [X, ~X], w: diag X, t: Real, z: Scalar }, n: Int = 3) { return ${name}(x, n) }`;
}

/** The first few hold every kind of statement between them, and the rest are drawn. */
export function programs(drawn) {
  const groups = Array.from({ length: Math.ceil(SIMPLE.length / 4) }, (_, k) => SIMPLE.slice(4 * k, 4 * k + 4));
  const bodies = [
    ...groups.map((group) => group.map((line) => `${line}\n${TAME}`).join("\n")),
    ...Array.from({ length: drawn }, (_, seed) => statements(new Random(seed), 3, 0)),
  ];
  return bodies.map((body, k) => ({ name: `p${k}`, body, text: declared(`p${k}`, body) }));
}
