import { type Dialect, EPSILON } from "./dialect.js";
import { givens } from "./iteration.js";

/** Up to this size, QR iteration is faster than dividing. */
const LEAF = 16;

/** Which halves of a vector are not zero. A deflated one takes no part in the products. */
const [DEFLATED, UPPER, LOWER, BOTH] = [0, 1, 2, 3];

/**
 * Divide and conquer for the bands of `iteration`, with U and V on one stride. Joining two halves leaves a diagonal d and a
 * vector z: D + z z^T if the band is symmetric, and otherwise D with z for the row `middle`, where d is zero. See Gu and
 * Eisenstat, "A divide-and-conquer algorithm for the bidiagonal SVD".
 */
export const divide = ({ complex }: Dialect): string => `
/** Writes the positions of the values in ascending order. */
function rankValues(count: Int, values: Reals, order: Ints): void {
  for (let i = 0; i < count; i++) {
    const value = values[i];
    let place = i;
    while (place > 0 && values[order[place - 1]] > value) {
      order[place] = order[place - 1];
      place--;
    }
    order[place] = i;
  }
}

/** Sets aside each value whose z is negligible, or can be rotated into that of an equal value. Counts the others, and lists them in order. */
function deflateJoint(isSingular: Bool, size: Int, extra: Int, middle: Int, d: Reals, z: Reals, u: Reals, v: Reals, stride: Int, order: Ints, halves: Ints): Int {
  const tolerance = 2.0 * ${EPSILON};
  const reach = isSingular ? 1.0 : sqrt(sumOfSquares(size, z));
  if (isSingular) d[middle] = -1.0;
  rankValues(size, d, order);
  if (isSingular) {
    d[middle] = 0.0;
    // The pole at zero cannot be set aside, so it must have some weight.
    if (abs(z[middle]) < 1.0e-30) z[middle] = 1.0e-30;
  }
  let count = isSingular ? 1 : 0;
  for (let rank = count; rank < size; rank++) {
    const own = order[rank];
    const kept = order[max(count - 1, 0)];
    if (abs(z[own]) * reach <= tolerance) halves[own] = ${DEFLATED};
    else if (count > 0 && d[own] - d[kept] <= tolerance) {
      const radius = sqrt(z[kept] * z[kept] + z[own] * z[own]);
      const length = z[kept] < 0.0 ? -radius : radius;
      const cosine = z[kept] / length;
      const sine = z[own] / length;
      z[kept] = length;
      turnColumns(size + extra, v + kept * stride, v + own * stride, cosine, sine);
      if (isSingular && kept === middle) d[own] *= cosine;
      else if (isSingular) turnColumns(size, u + kept * stride, u + own * stride, cosine, sine);
      if (halves[kept] !== halves[own]) halves[kept] = ${BOTH};
      halves[own] = ${DEFLATED};
    } else {
      order[count] = own;
      count++;
    }
  }
  return count;
}

/** Moves the deflated columns out of the first count, into the places of later ones that are not deflated. */
function makeRoom(rows: Int, count: Int, halves: Ints, q: Reals, stride: Int): void {
  let free = count;
  for (let j = 0; j < count; j++) {
    if (halves[j] !== ${DEFLATED}) continue;
    while (halves[free] === ${DEFLATED}) free++;
    copyReals(rows, q + j * stride, q + free * stride);
    free++;
  }
}

/** Replaces the listed columns of Q by their mixtures. Placed by their halves, they make two products that skip the zeros. */
function mixColumns(rows: Int, top: Int, count: Int, uppers: Int, lowers: Int, order: Ints, halves: Ints, places: Ints, mixtures: Reals, q: Reals, stride: Int, work: Reals): void {
  const height = padded(rows);
  const rest = work + height * count;
  for (let j = 0; j < count; j++) copyReals(rows, q + order[j] * stride, work + places[j] * height);
  makeRoom(rows, count, halves, q, stride);
  multiplyReals(top, count, count - lowers, 1.0, work, height, false, mixtures, padded(count), false, false, q, stride, rest);
  multiplyReals(rows - top, count, count - uppers, 1.0, work + uppers * height + top, height, false, mixtures + uppers, padded(count), false, false, q + top, stride, rest);
}

/** Writes the roots and each pole - root. Then z becomes the one for which those roots are exact, which keeps the vectors orthogonal. */
function solveSecular(isSingular: Bool, count: Int, poles: Reals, z: Reals, roots: Reals, distances: Reals, work: Reals, sweeps: Int): void {
  const stride = padded(count);
  const weights = work;
  const squares = weights + stride;
  const ratios = squares + stride;
  for (let i = 0; i < count; i++) {
    weights[i] = z[i] * z[i];
    squares[i] = 1.0;
  }
  for (let j = 0; j < count; j++) {
    roots[j] = secularRoot(isSingular, count, poles, weights, j, distances + j * stride, ratios + stride, sweeps);
    fillGaps(isSingular, count, poles, poles[j], ratios);
    ratios[j] = -1.0;
    divideEach(count, distances + j * stride, ratios, ratios);
    multiplyEach(count, ratios, squares);
  }
  for (let i = 0; i < count; i++) z[i] = z[i] < 0.0 ? -sqrt(squares[i]) : sqrt(squares[i]);
}

/** Of a problem whose norm is near 1. The first top rows of U and V belong to the upper half. */
function joinHalves(isSingular: Bool, size: Int, extra: Int, middle: Int, d: Reals, z: Reals, u: Reals, v: Reals, stride: Int, work: Reals, indices: Ints, sweeps: Int): void {
  const top = isSingular ? middle + 1 : middle;
  const order = indices;
  const halves = order + size;
  const places = halves + size;
  for (let i = 0; i < size; i++) halves[i] = i < top ? ${UPPER} : ${LOWER};
  if (extra > 0) {
    ${givens("own", "z[middle]", "z[size]")}
    z[middle] = ownLength;
    turnColumns(size + 1, v + middle * stride, v + size * stride, ownCos, ownSin);
    halves[middle] = ${BOTH};
  }
  const count = deflateJoint(isSingular, size, extra, middle, d, z, u, v, stride, order, halves);
  if (count === 0) return;

  const height = padded(count);
  const poles = work;
  const pulls = poles + height;
  const scales = pulls + height;
  const column = scales + height;
  const mixtures = column + height;
  const rest = mixtures + height * count;
  let uppers = 0;
  let lowers = 0;
  for (let i = 0; i < count; i++) {
    poles[i] = d[order[i]];
    pulls[i] = z[order[i]];
    if (halves[order[i]] === ${UPPER}) uppers++;
    if (halves[order[i]] === ${LOWER}) lowers++;
  }
  let nextUpper = 0;
  let nextBoth = uppers;
  let nextLower = count - lowers;
  for (let i = 0; i < count; i++) {
    const own = halves[order[i]];
    places[i] = own === ${UPPER} ? nextUpper : own === ${BOTH} ? nextBoth : nextLower;
    if (own === ${UPPER}) nextUpper++;
    else if (own === ${BOTH}) nextBoth++;
    else nextLower++;
  }

  makeRoom(1, count, halves, d, 1);
  solveSecular(isSingular, count, poles, pulls, d, mixtures, rest, sweeps);
  for (let j = 0; j < count; j++) {
    const mixture = mixtures + j * height;
    divideEach(count, pulls, mixture, column);
    const factor = 1.0 / sqrt(sumOfSquares(count, column));
    scales[j] = factor;
    for (let i = 0; i < count; i++) mixture[places[i]] = column[i] * factor;
  }
  mixColumns(size + extra, top, count, uppers, lowers, order, halves, places, mixtures, v, stride, rest);
  if (!isSingular) return;

  for (let i = 0; i < count; i++) column[places[i]] = poles[i];
  for (let j = 0; j < count; j++) {
    const mixture = mixtures + j * height;
    multiplyEach(count, column, mixture);
    mixture[places[0]] = -scales[j];
    scaleReals(count, 1.0 / sqrt(sumOfSquares(count, mixture)), mixture);
  }
  mixColumns(size, top, count, uppers, lowers, order, halves, places, mixtures, u, stride, rest);
}

/** U and V start as zero. A leaf on which QR iteration stalls is divided further, down to single values that need none. */
function divideBand(isSingular: Bool, size: Int, extra: Int, d: Reals, e: Reals, u: Reals, v: Reals, stride: Int, work: Reals, indices: Ints, sweeps: Int): void {
  if (size <= ${LEAF} && solveSmallBand(isSingular, size, extra, d, e, u, v, stride, work, sweeps)) return;
  const middle = half(size);
  const top = isSingular ? middle + 1 : middle;
  const breadth = size + extra;
  const lowerLink = top < breadth ? e[top - 1] : 0.0;
  const upperLink = isSingular ? d[middle] : abs(lowerLink);
  if (!isSingular) {
    d[top - 1] -= upperLink;
    d[top] -= upperLink;
  }
  const corner = top * stride + top;
  divideBand(isSingular, middle, top - middle, d, e, u, v, stride, work, indices, sweeps);
  divideBand(isSingular, size - top, extra, d + top, e + top, u + corner, v + corner, stride, work, indices, sweeps);
  if (isSingular) u[middle * stride + middle] = 1.0;

  const link = larger(abs(upperLink), abs(lowerLink));
  const factor = scaleFor(larger(largestOf(size, d), link));
  const share = isSingular ? 1.0 : sqrt(larger(link * factor, 1.0e-100));
  const z = work;
  for (let j = 0; j < top; j++) z[j] = upperLink * factor / share * v[j * stride + top - 1];
  for (let j = top; j < breadth; j++) z[j] = lowerLink * factor / share * v[j * stride + top];
  scaleReals(size, factor, d);
  joinHalves(isSingular, size, extra, middle, d, z, u, v, stride, work + padded(breadth), indices, sweeps);
  scaleReals(size, 1.0 / factor, d);
}

/** Of a square band. The values come in no order, and indices ranks them. Parts that are not coupled keep their own scales. */
function solveBand(isSingular: Bool, size: Int, d: Reals, e: Reals, u: Reals, v: Reals, stride: Int, work: Reals, indices: Ints, sweeps: Int): void {
  clearReals(stride * size, v);
  if (isSingular) clearReals(stride * size, u);
  let first = 0;
  for (let end = 1; end <= size; end++) {
    if (end < size && (abs(e[end - 1]) > ${EPSILON} * abs(d[end - 1]) || abs(e[end - 1]) > ${EPSILON} * abs(d[end]))) continue;
    const corner = first * stride + first;
    divideBand(isSingular, end - first, 0, d + first, e + first, u + corner, v + corner, stride, work, indices, sweeps);
    first = end;
  }
  rankValues(size, d, indices);
}

/** Copies the real vectors of a band in the order of their values, one way or the other, and fills up their rows with zeros. */
function arrangeVectors(size: Int, count: Int, order: Ints, step: Int, from: Reals, fromStride: Int, rows: Int, to: Entries, toStride: Int): void {
  for (let j = 0; j < count; j++) {
    const source = from + order[step > 0 ? j : size - 1 - j] * fromStride;
    const target = to + j * toStride;
    ${complex ? "for (let i = 0; i < size; i++) target[i] = source[i];" : "copyReals(size, source, reals(target));"}
    clear(rows - size, target + size);
  }
}`;
