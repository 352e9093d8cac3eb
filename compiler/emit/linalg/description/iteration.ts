import { BOOST, type Dialect, EPSILON, sweep, TINY_SQUARE } from "./dialect.js";

/** Declares NAMECos, NAMESin and NAMELength: the rotation that takes (first, second) to (length, 0). */
export function givens(name: string, first: string, second: string): string {
  const [x, y, unit] = ["First", "Second", "Unit"].map((part) => name + part);
  return `
    let ${x} = ${first};
    let ${y} = ${second};
    let ${unit} = 1.0;
    if (${x} * ${x} + ${y} * ${y} < ${TINY_SQUARE}) {
      ${unit} = ${x} === 0.0 && ${y} === 0.0 ? 0.0 : 1.0 / ${BOOST};
      ${x} = ${unit} === 0.0 ? 1.0 : ${x} * ${BOOST};
      ${y} *= ${BOOST};
    }
    const ${name}Root = sqrt(${x} * ${x} + ${y} * ${y});
    const ${name}Cos = ${x} / ${name}Root;
    const ${name}Sin = ${y} / ${name}Root;
    const ${name}Length = ${name}Root * ${unit};`;
}

/** A sweep runs from the large end of a band to the small one, so `step` is 1 or -1, and the stride has its sign. */
const SWEEP = "size: Int, d: Reals, e: Reals, step: Int, rows: Int, stride: Int";

const turn = (matrix: string, name: string): string =>
  `turnColumns(rows, ${matrix} + i * stride, ${matrix} + (i + 1) * stride, ${name}Cos, ${name}Sin);`;

/**
 * QR iteration on a small real band with the diagonal d and the next diagonal e. If `isSingular`, it is upper bidiagonal
 * and becomes U D V^T. Otherwise it is symmetric and becomes V D V^T.
 */
export function iteration(dialect: Dialect): string {
  return `
function turnColumns(rows: Int, x: Reals, y: Reals, cosine: Real, sine: Real): void {
  ${sweep(
    dialect,
    "rows",
    "const own = x[i]; x[i] = cosine * own + sine * y[i]; y[i] = cosine * y[i] - sine * own;",
    "const xs = load(x + i); const ys = load(y + i); store(x + i, cosine * xs + sine * ys); store(y + i, cosine * ys - sine * xs);",
    "LANES",
  )}
}

function largestOf(count: Int, x: Reals): Real {
  let largest = 0.0;
  for (let i = 0; i < count; i++) largest = larger(largest, abs(x[i]));
  return largest;
}

/** The power of two that brings a magnitude near 1. */
function scaleFor(magnitude: Real): Real {
  return powerOfTwo(-exponentAbove(larger(magnitude, 1.0e-300)));
}

/** With Wilkinson's shift. */
function sweepSymmetric(${SWEEP}, v: Reals): void {
  const last = (size - 1) * step;
  const coupling = e[last - step];
  const gap = 0.5 * (d[last - step] - d[last]);
  const radius = sqrt(gap * gap + coupling * coupling);
  let lead = d[0] - d[last] + coupling * coupling / (gap < 0.0 ? gap - radius : gap + radius);
  let cosine = 1.0;
  let sine = 1.0;
  let moved = 0.0;
  for (let i = 0; i < size - 1; i++) {
    const at = i * step;
    const kept = cosine * e[at];
    ${givens("own", "lead", "sine * e[at]")}
    cosine = ownCos;
    sine = ownSin;
    if (i > 0) e[at - step] = ownLength;
    const diagonal = d[at] - moved;
    const mixed = (d[at + step] - diagonal) * sine + 2.0 * cosine * kept;
    moved = sine * mixed;
    d[at] = diagonal + moved;
    lead = cosine * mixed - kept;
    ${turn("v", "own")}
  }
  d[last] -= moved;
  e[last - step] = lead;
}

/** Subtracts nothing, so tiny values keep their digits (Demmel and Kahan, "Accurate singular values of bidiagonal matrices"). */
function sweepWithoutShift(${SWEEP}, u: Reals, v: Reals): void {
  let carried = 1.0;
  let cosine = 1.0;
  let sine = 0.0;
  for (let i = 0; i < size - 1; i++) {
    const at = i * step;
    ${givens("right", "d[at] * carried", "e[at]")}
    if (i > 0) e[at - step] = sine * rightLength;
    ${givens("left", "cosine * rightLength", "d[at + step] * rightSin")}
    d[at] = leftLength;
    carried = rightCos;
    cosine = leftCos;
    sine = leftSin;
    ${turn("v", "right")}
    ${turn("u", "left")}
  }
  const last = (size - 1) * step;
  e[last - step] = d[last] * carried * sine;
  d[last] *= carried * cosine;
}

/** The shift is the lesser singular value of the last two rows, unless it would drown a small value or be lost itself. */
function sweepBidiagonal(${SWEEP}, u: Reals, v: Reals): void {
  const last = (size - 1) * step;
  const upper = abs(d[last - step]);
  const lower = abs(d[last]);
  const square = e[last - step] * e[last - step];
  const shift = 2.0 * upper * lower / (sqrt((upper + lower) * (upper + lower) + square) + sqrt((upper - lower) * (upper - lower) + square));
  let least = shift;
  let largest = 0.0;
  for (let i = 0; i < size - 1; i++) {
    if (abs(d[i * step]) < least) least = abs(d[i * step]);
    largest = larger(largest, larger(abs(d[i * step]), abs(e[i * step])));
  }
  if (least <= 1.0e-6 * largest) {
    sweepWithoutShift(size, d, e, step, rows, stride, u, v);
    return;
  }
  let lead = (abs(d[0]) - shift) * (abs(d[0]) + shift) / d[0];
  let bulge = e[0];
  for (let i = 0; i < size - 1; i++) {
    const at = i * step;
    ${givens("right", "lead", "bulge")}
    if (i > 0) e[at - step] = rightLength;
    const above = rightCos * e[at] - rightSin * d[at];
    const next = rightCos * d[at + step];
    ${givens("left", "rightCos * d[at] + rightSin * e[at]", "rightSin * d[at + step]")}
    d[at] = leftLength;
    lead = leftCos * above + leftSin * next;
    d[at + step] = leftCos * next - leftSin * above;
    if (i < size - 2) {
      bulge = leftSin * e[at + step];
      e[at + step] *= leftCos;
    }
    ${turn("v", "right")}
    ${turn("u", "left")}
  }
  e[last - step] = lead;
}

/** Of a band whose largest entry is near 1. Gives false if it runs out of sweeps. */
function iterateBand(isSingular: Bool, size: Int, d: Reals, e: Reals, u: Reals, v: Reals, stride: Int, sweeps: Int): Bool {
  const tolerance = ${EPSILON} * ${EPSILON};
  let left = sweeps * size;
  let end = size;
  let previous = size;
  let isDownward = true;
  while (end > 1) {
    let first = end - 1;
    while (first > 0 && e[first - 1] * e[first - 1] > tolerance * abs(d[first - 1] * d[first]) + 1.0e-300) first--;
    if (first > 0) e[first - 1] = 0.0;
    if (first === end - 1) {
      end--;
      continue;
    }
    if (left === 0) return false;
    left--;
    if (end <= previous) isDownward = abs(d[first]) >= abs(d[end - 1]);
    previous = first;
    const step = isDownward ? 1 : -1;
    const start = isDownward ? first : end - 1;
    const next = e + (isDownward ? first : end - 2);
    if (!isSingular) sweepSymmetric(end - first, d + start, next, step, stride, step * stride, v + start * stride);
    else if (isDownward) sweepBidiagonal(end - first, d + start, next, 1, stride, stride, u + start * stride, v + start * stride);
    else sweepBidiagonal(end - first, d + start, next, -1, stride, -stride, v + start * stride, u + start * stride);
  }
  return true;
}

/** A bidiagonal may have one extra column, whose null vector ends V. It works on a copy, so a failure changes nothing. */
function solveSmallBand(isSingular: Bool, size: Int, extra: Int, d: Reals, e: Reals, u: Reals, v: Reals, stride: Int, work: Reals, sweeps: Int): Bool {
  const breadth = size + extra;
  const rows = padded(breadth);
  const lefts = work;
  const rights = lefts + rows * breadth;
  const diagonal = rights + rows * breadth;
  const next = diagonal + rows;
  const factor = scaleFor(larger(largestOf(size, d), largestOf(breadth - 1, e)));
  for (let i = 0; i < size; i++) diagonal[i] = d[i] * factor;
  for (let i = 0; i < breadth - 1; i++) next[i] = e[i] * factor;
  clearReals(2 * rows * breadth, lefts);
  for (let i = 0; i < breadth; i++) {
    lefts[i * rows + i] = 1.0;
    rights[i * rows + i] = 1.0;
  }
  if (extra > 0 && size > 0) {
    let bulge = next[size - 1];
    for (let i = size - 1; i >= 0; i--) {
      ${givens("own", "diagonal[i]", "bulge")}
      diagonal[i] = ownLength;
      turnColumns(rows, rights + i * rows, rights + size * rows, ownCos, ownSin);
      if (i === 0) break;
      bulge = -ownSin * next[i - 1];
      next[i - 1] *= ownCos;
    }
  }
  if (!iterateBand(isSingular, size, diagonal, next, lefts, rights, rows, sweeps)) return false;
  for (let j = 0; j < size; j++) {
    d[j] = (isSingular ? abs(diagonal[j]) : diagonal[j]) / factor;
    for (let i = 0; i < size && isSingular; i++) u[j * stride + i] = diagonal[j] < 0.0 ? -lefts[j * rows + i] : lefts[j * rows + i];
  }
  for (let j = 0; j < breadth; j++) copyReals(breadth, rights + j * rows, v + j * stride);
  return true;
}`;
}
