/**
 * Free Wilson fermions in three dimensions, by sums over momenta. With M = m + Σ (1 - cos p) the Dirac operator is
 * M + i Σ σ sin p, and its determinant is Δ = M² + Σ sin² p.
 */

/** The mean over momenta of `term(M, Δ, x, y, z)`. An antiperiodic axis has half-integer wave numbers. */
function mean({ mass, size, antiperiodic }, term) {
  const [xs, ys, zs] = size.map((length, axis) =>
    Array.from({ length }, (_, k) => {
      const p = (Math.PI * (2 * k + (antiperiodic.includes(axis) ? 1 : 0))) / length;
      return { p, sin: Math.sin(p), wilson: 1 - Math.cos(p) };
    }),
  );
  // Nested means keep the rounding of 256³ terms small.
  const over = (modes, value) => modes.reduce((total, mode) => total + value(mode), 0) / modes.length;
  return over(xs, (x) =>
    over(ys, (y) =>
      over(zs, (z) => {
        const M = mass + x.wilson + y.wilson + z.wilson;
        return term(M, M * M + x.sin ** 2 + y.sin ** 2 + z.sin ** 2, x, y, z);
      }),
    ),
  );
}

export const exactLnZ = (model) => mean(model, (_, determinant) => Math.log(determinant));

export const exactCondensate = (model) => mean(model, (M, determinant) => (-2 * M) / determinant);

/** ⟨ψ̄(0, first) ψ(offset, second)⟩, which is minus the entry (second, first) of the propagator. */
export function exactCorrelator(model, first, second, offset) {
  const part = (pick) =>
    mean(model, (M, determinant, x, y, z) => {
      const [re, im] = [
        [
          [M, -z.sin],
          [-y.sin, -x.sin],
        ],
        [
          [y.sin, -x.sin],
          [M, z.sin],
        ],
      ][second][first];
      const phase = x.p * offset[0] + y.p * offset[1] + z.p * offset[2];
      return -pick(re, im, Math.cos(phase), Math.sin(phase)) / determinant;
    });
  return { re: part((re, im, cos, sin) => re * cos - im * sin), im: part((re, im, cos, sin) => re * sin + im * cos) };
}
