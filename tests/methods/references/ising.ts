export const CRITICAL_BETA = Math.log(1 + Math.SQRT2) / 2;

/** ln Z per site of the infinite square lattice (Onsager), with one of the two integrals done. */
export function onsager(beta, points = 400_000) {
  const [c, s] = [Math.cosh(2 * beta), Math.sinh(2 * beta)];
  let sum = 0;
  for (let k = 0; k < points; k++) sum += Math.acosh((c * c) / s - Math.cos((Math.PI * (k + 0.5)) / points));
  return Math.log(2 * s) / 2 + sum / points / 2;
}

/** ln Z per site of the periodic L by L lattice (Kaufman), as the sum of four products. */
export function kaufman(beta, size) {
  const [c, s] = [Math.cosh(2 * beta), Math.sinh(2 * beta)];
  const gap = (k) =>
    k === 0 ? 2 * beta + Math.log(Math.tanh(beta)) : Math.acosh((c * c) / s - Math.cos((Math.PI * k) / size));
  const terms = [0, 1].flatMap((parity) =>
    [1, -1].map((kind) => {
      let [log, sign] = [0, 1];
      for (let k = parity; k < 2 * size; k += 2) {
        const half = (size * gap(k)) / 2;
        log += Math.abs(half) + Math.log1p(kind * Math.exp(-2 * Math.abs(half)));
        if (kind < 0 && half < 0) sign = -sign;
      }
      return { log, sign };
    }),
  );
  const top = Math.max(...terms.map(({ log }) => log));
  const sum = terms.reduce((total, { log, sign }) => total + sign * Math.exp(log - top), 0);
  return Math.log(2 * s) / 2 + (top + Math.log(sum / 2)) / size ** 2;
}

/** ln Z per site of the cubic lattice, by its high-temperature series to tenth order. */
export function cubicSeries(beta) {
  const v = Math.tanh(beta);
  return Math.LN2 + 3 * Math.log(Math.cosh(beta)) + 3 * v ** 4 + 22 * v ** 6 + 187.5 * v ** 8 + 1980 * v ** 10;
}

export const relativeError = ({ lnZ }, exact) => Math.abs(lnZ / exact - 1);
