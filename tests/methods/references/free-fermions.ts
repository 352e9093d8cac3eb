import { load } from "../../language/harness.js";

/** The mean of f(kx, ky) over the Brillouin zone. */
export function overMomenta(f, points = 64) {
  const k = (n) => (2 * Math.PI * (n + 0.5)) / points;
  let sum = 0;
  for (let x = 0; x < points; x++) for (let y = 0; y < points; y++) sum += f(k(x), k(y));
  return sum / points ** 2;
}

/** Two Gaussian networks, whose values are integrals over momenta. */
export const gaussianNetworks = () =>
  load(`
    import { c, c†, n } from "wick/operators"
    symmetry Parity = Z2(p) swap p
    space Mode = Parity { 0: 1, 1: 1 }
    fn η(μ: Int) { return [grassmann("η", μ, 0), grassmann("η", μ, 1)] }
    fn ξ(μ: Int) { return [grassmann("ξ", μ, 0), grassmann("ξ", μ, 1)] }

    /// The action m ψ̄ψ - Σ forth[μ] ψ̄(n + μ) ψ(n) - Σ back[μ] ψ̄(n) ψ(n + μ), with its impurities.
    export fn hopping(m: Real, forth: List(Real), back: List(Real)) {
      let (ψ, ψbar) = (grassmann("ψ", 0), grassmann("ψbar", 0))
      let hops = sum(μ in 0..2) (forth[μ] * ψbar * η(μ)[0] + ξ(μ)[0] * ψ + η(μ)[1] * ψ + back[μ] * ξ(μ)[1] * ψbar)
      let with = fn (inserted: Operator) => grassmannTensor(
        berezin(inserted * exp(hops - m * ψbar * ψ), [ψbar, ψ]), Parity, kets: [η(0), η(1)], bras: [ξ(0), ξ(1)])
      return { T: with(1), density: with(ψ * ψbar), psi: with(ψ), psiBar: with(ψbar) }
    }

    /// The PEPS of exp(Σ g[μ] c†(n + μ) c†(n)) on the vacuum.
    export fn paired(g: List(Real)) {
      let made = grassmann("c", 0)
      let f = exp(sum(μ in 0..2) (made * η(μ)[0] + g[μ] * ξ(μ)[0] * made))
      let A = grassmannTensor(f, Parity, kets: [[made], [η(0)[0]], [η(1)[0]]], bras: [[ξ(0)[0]], [ξ(1)[0]]])
      let pair = c†(1, 0) * c†(0, 0)
      return { A, number: operatorTensor(n(0, 0), [Mode]), pairing: operatorTensor(pair + conj(pair), [Mode, Mode]) }
    }`);
