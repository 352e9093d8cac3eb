/** 2^200. Scales within it keep every later product in range. */
const MOST_SCALE = "1.6069380442589903e60";

/** A similarity that makes eigenvalues less sensitive and costs no rounding: a permutation, and then powers of two. */
export const balancing = `
function exchangeStates(size: Int, first: Int, second: Int, a: Entries, stride: Int, order: Ints): void {
  const origin = order[first];
  order[first] = order[second];
  order[second] = origin;
  for (let k = 0; k < size; k++) {
    const held = a[first * stride + k];
    a[first * stride + k] = a[second * stride + k];
    a[second * stride + k] = held;
  }
  for (let k = 0; k < size; k++) {
    const held = a[k * stride + first];
    a[k * stride + first] = a[k * stride + second];
    a[k * stride + second] = held;
  }
}

/** Whether a row or a column is zero from first to last, but for its own place. */
function isIsolated(first: Int, last: Int, own: Int, line: Entries, step: Int): Bool {
  for (let k = first; k < last; k++) {
    if (k !== own && roughModulus(line[k * step]) !== 0.0) return false;
  }
  return true;
}

function lineLength(first: Int, last: Int, line: Entries, step: Int): Real {
  let greatest = 0.0;
  for (let k = first; k < last; k++) greatest = larger(greatest, roughModulus(line[k * step]));
  if (greatest === 0.0) return 0.0;
  let sum = 0.0;
  for (let k = first; k < last; k++) {
    const share = line[k * step] / greatest;
    sum += abs2(share);
  }
  return greatest * sqrt(sum);
}

/** Afterwards, entry k of an eigenvector, times scales[k], is entry order[k] of one of the given matrix. */
function balance(size: Int, a: Entries, stride: Int, order: Ints, scales: Reals, mayScale: Bool): void {
  for (let k = 0; k < size; k++) {
    order[k] = k;
    scales[k] = 1.0;
  }
  let first = 0;
  let last = size;
  let hasChanged = true;
  while (hasChanged) {
    hasChanged = false;
    for (let k = first; k < last; k++) {
      if (isIsolated(first, last, k, a + k * stride, 1)) {
        exchangeStates(size, k, first, a, stride, order);
        first++;
        hasChanged = true;
      } else if (isIsolated(first, last, k, a + k, stride)) {
        last -= 1;
        exchangeStates(size, k, last, a, stride, order);
        hasChanged = true;
      }
    }
  }
  // The lengths include the diagonal, which keeps a nearly triangular matrix from being scaled until its vectors suffer.
  hasChanged = mayScale;
  while (hasChanged) {
    hasChanged = false;
    for (let k = first; k < last; k++) {
      const column = lineLength(first, last, a + k * stride, 1);
      const row = lineLength(first, last, a + k, stride);
      if (column === 0.0 || row === 0.0) continue;
      let factor = 1.0;
      while (2.0 * column * factor < row / factor && scales[k] * factor < ${MOST_SCALE}) factor *= 2.0;
      while (column * factor > 2.0 * (row / factor) && scales[k] * factor * ${MOST_SCALE} > 1.0) factor *= 0.5;
      if (column * factor + row / factor >= 0.95 * (column + row)) continue;
      const diagonal = a[k * stride + k];
      scaleReals(size * WIDTH, factor, reals(a + k * stride));
      for (let j = 0; j < size; j++) a[j * stride + k] *= 1.0 / factor;
      a[k * stride + k] = diagonal;
      scales[k] *= factor;
      hasChanged = true;
    }
  }
}`;
