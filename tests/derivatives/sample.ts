/** Every built-in of derivatives, and every kind of code that the pass writes. */
export const derivatives = `
fn power<X>(M: [X, ~X], by: Real, n: Int) {
  let P[b(0), b(n)] = prod(k in 0..n) (M[b(k), b(k + 1)] * by)
  let Q[i, k] = P[i, j] * M[j, k]
  return Q
}

export fn main(onStep: fn(size: Real), n: Int = 2) {
  let slope = grad(fn (a) => fixpoint(1, fn (x) => cos(x) + a, gauge: fn (next, _) => next, tol: 1e-12))(0.0)
  let ((value, extra), gradient) = valueAndGrad(fn (p) {
    let W[s: 2, t: 2] = p.t * (s + 1) - t
    let all = parallel for k in 0..n { return norm(power(p.M + W, p.t + k, n)) }
    onStep(p.t)
    if p.t > 9 { print(p.t, floor(p.t)) }
    let own = withPullback(p.t^2, p.t, fn (d) => 2 * real(d) * p.t)
    return (own + stopGradient(all[0]) * (sum(x in all) x) + norm(exp(p.M)), { W })
  })({ M: tensor([[1, 2], [3, 4]]), t: 0.5 })
  let (y, back) = vjp(fn (x) => [x * x, 2 * x], 3.0)
  return { slope, value, extra, gradient, y, pulled: back([1.0, 1.0]), found: tryFixpoint(0.0, fn (x) => x / 2 + 1) }
}`;
