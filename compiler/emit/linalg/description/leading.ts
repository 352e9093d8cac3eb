import { times } from "../../kernels/description/variant.js";
import { type Dialect, sweep } from "./dialect.js";

/** From a bound of 2 down to a quarter of the rounding of 1. */
const HALVINGS = 55;
/** A smaller pivot is a rounding error, and stands for itself. */
const LEAST_PIVOT = "1.0e-17";
/** The square of the residual that a pair of vectors may have, which is about that of a full SVD. */
const TOLERANCE = "4.0e-29";

/** Keeps a pivot from being zero. A product of two is still in range. */
const NUDGE = "1.0e-100";

/**
 * Each lane of the `vectors` follows one value. Divisions take most of the time, so two rows share one: `carried` and
 * `both` are the second row's rest and pivot, each times the pivot of the first.
 */
function bisectionOn({ native }: Dialect, vectors: number): string {
  const lanes = native ? "LANES" : "1";
  const all = (real: string): string => (native ? `splat(${real})` : real);
  const negatives = (value: string): string => (native ? `negatives(${value})` : `(${value} < 0.0 ? 1.0 : 0.0)`);
  const twoRows = (k: number): string => `
    const pivot${k} = rest${k} + diagonal + ${NUDGE};
    const carried${k} = rest${k} * link - shift${k} * pivot${k};
    const both${k} = carried${k} + pivot${k} * nextDiagonal + pivot${k} * ${NUDGE};
    const turn${k} = ${negatives(`both${k}`)} - ${negatives(`pivot${k}`)};
    under${k} += ${negatives(`pivot${k}`)} + turn${k} * turn${k};
    rest${k} = carried${k} * nextLink / both${k} - shift${k};`;
  return `
function bisectOn${vectors}(size: Int, d: Reals, e: Reals, first: Int, count: Int, values: Reals, work: Reals): void {
  let place = 0.5;
  for (let i = first; i < size; i++) place += 1.0;
  for (let k = 0; k < ${vectors} * ${lanes}; k++) {
    place -= 1.0;
    work[k] = place;
  }
  ${times(vectors, (k) => `let low${k} = ${all("0.0")};`)}
  let width = 1.0;
  for (let round = 0; round < ${HALVINGS}; round++) {
    ${times(vectors, (k) => `const shift${k} = (low${k} + width) * (low${k} + width); let rest${k} = ${all("0.0")} - shift${k}; let under${k} = ${all("0.0")};`)}
    for (let i = 0; i < size - 1; i += 2) {
      const diagonal = d[i] * d[i];
      const link = e[i] * e[i];
      const nextDiagonal = d[i + 1] * d[i + 1];
      const nextLink = e[i + 1] * e[i + 1];
      ${times(vectors, twoRows)}
    }
    if (size % 2 === 1) {
      const last = d[size - 1] * d[size - 1];
      ${times(vectors, (k) => `under${k} += ${negatives(`rest${k} + last`)};`)}
    }
    ${times(vectors, (k) => `low${k} += ${negatives(`under${k} - ${native ? `load(work + ${k} * LANES)` : `work[${k}]`}`)} * width;`)}
    width *= 0.5;
  }
  ${times(vectors, (k) => (native ? `store(work + ${k} * LANES, low${k});` : `work[${k}] = low${k};`))}
  for (let k = 0; k < min(${vectors} * ${lanes}, count - first); k++) values[first + k] = work[k];
}`;
}

/** Several vectors side by side hide the latency of a division. */
function bisection(dialect: Dialect): string {
  const lanes = dialect.native ? "LANES" : "1";
  return `${bisectionOn(dialect, 4)}
${bisectionOn(dialect, 2)}

/**
 * The count largest singular values of a band whose entries are under 1, by bisection. The signs of the pivots of
 * B^T B - x^2 count the values under x, and the differential qd transform finds them without forming that product.
 */
function leadingValues(size: Int, d: Reals, e: Reals, count: Int, values: Reals, work: Reals): void {
  for (let first = 0; first < count; first += 4 * ${lanes}) {
    if (count - first > 2 * ${lanes}) bisectOn4(size, d, e, first, count, values, work);
    else bisectOn2(size, d, e, first, count, values, work);
  }
}`;
}

/**
 * A few singular triples of a real upper band, whose entries are under 1 and whose e ends in a zero. The pair v, u of a value
 * is an eigenvector, with their entries in turn, of the matrix that has d and e in turn beside a zero diagonal (Golub and
 * Kahan, "Calculating the singular values and pseudo-inverse of a matrix").
 */
export const leading = (dialect: Dialect): string => `${bisection(dialect)}

/** Takes out of x its parts along the first count columns, and gives it unit length. */
function orthonormalise(size: Int, count: Int, columns: Reals, stride: Int, x: Reals): void {
  for (let j = 0; j < count; j++) {
    const column = columns + j * stride;
    let part = 0.0;
    ${dialect.native ? "let parts = splat(0.0);" : ""}
    ${sweep(dialect, "size", "part += column[i] * x[i];", "parts += load(column + i) * load(x + i);", "LANES")}
    ${dialect.native ? "part += sumLanes(parts);" : ""}
    ${sweep(dialect, "size", "x[i] -= part * column[i];", "store(x + i, load(x + i) - load(column + i) * part);", "LANES")}
  }
  scaleReals(size, 1.0 / sqrt(sumOfSquares(size, x)), x);
}

/** Eliminates with pivoting. Each row leaves five numbers: whether it was swapped, its multiplier, and its row of U over the pivot. */
function factorShifted(length: Int, links: Reals, value: Real, rows: Reals): void {
  let own = -value;
  let next = links[0];
  for (let i = 0; i < length; i++) {
    const row = rows + 5 * i;
    const isSwapped = abs(links[i]) > larger(abs(own), ${LEAST_PIVOT});
    const inverse = 1.0 / (isSwapped ? links[i] : abs(own) < ${LEAST_PIVOT} ? ${LEAST_PIVOT} : own);
    const multiplier = (isSwapped ? own : links[i]) * inverse;
    row[0] = isSwapped ? 1.0 : 0.0;
    row[1] = multiplier;
    row[2] = inverse;
    row[3] = (isSwapped ? -value : next) * inverse;
    row[4] = isSwapped ? links[i + 1] * inverse : 0.0;
    own = isSwapped ? next + multiplier * value : -value - multiplier * next;
    next = isSwapped ? -multiplier * links[i + 1] : links[i + 1];
  }
}

/** One step of inverse iteration on v and u, in place. */
function solveShifted(size: Int, rows: Reals, v: Reals, u: Reals, z: Reals): void {
  for (let i = 0; i < size; i++) {
    z[2 * i] = v[i];
    z[2 * i + 1] = u[i];
  }
  let own = z[0];
  for (let i = 0; i < 2 * size - 1; i++) {
    const isSwapped = rows[5 * i] > 0.0;
    const kept = isSwapped ? z[i + 1] : own;
    own = (isSwapped ? own : z[i + 1]) - rows[5 * i + 1] * kept;
    z[i] = kept;
  }
  z[2 * size - 1] = own;
  let first = 0.0;
  let second = 0.0;
  for (let i = 2 * size - 1; i >= 0; i--) {
    const solved = z[i] * rows[5 * i + 2] - rows[5 * i + 4] * second - rows[5 * i + 3] * first;
    second = first;
    first = solved;
    z[i] = solved;
  }
  for (let i = 0; i < size; i++) {
    v[i] = z[2 * i];
    u[i] = z[2 * i + 1];
  }
}

function squaredResidual(size: Int, d: Reals, e: Reals, value: Real, v: Reals, u: Reals): Real {
  let sum = 0.0;
  for (let i = 0; i < size; i++) {
    const left = d[i] * v[i] + (i + 1 < size ? e[i] * v[i + 1] : 0.0) - value * u[i];
    const right = d[i] * u[i] + (i > 0 ? e[i - 1] * u[i - 1] : 0.0) - value * v[i];
    sum += left * left + right * right;
  }
  return sum;
}

/** By inverse iteration. Gives false if some pair is not as good as that of a full SVD. */
function leadingVectors(size: Int, d: Reals, e: Reals, count: Int, values: Reals, lefts: Reals, rights: Reals, stride: Int, work: Reals, sweeps: Int): Bool {
  const links = work;
  const z = links + 2 * size + 1;
  const rows = z + 2 * size;
  for (let i = 0; i < size; i++) {
    links[2 * i] = d[i];
    links[2 * i + 1] = e[i];
  }
  links[2 * size] = 0.0;
  let chaos = 0.3;
  for (let j = 0; j < count; j++) {
    const u = lefts + j * stride;
    const v = rights + j * stride;
    for (let i = 0; i < size; i++) {
      v[i] = chaos;
      u[i] = 1.0 - 1.99 * chaos * chaos;
      chaos = 1.0 - 1.99 * u[i] * u[i];
    }
    factorShifted(2 * size, links, values[j], rows);
    let isSound = false;
    for (let round = 0; round < min(sweeps, 5) && !isSound; round++) {
      solveShifted(size, rows, v, u, z);
      // A second pass restores what cancelled in the first.
      for (let pass = 0; pass <= min(round, 1); pass++) {
        orthonormalise(size, j, rights, stride, v);
        orthonormalise(size, j, lefts, stride, u);
      }
      isSound = round > 0 && squaredResidual(size, d, e, values[j], v, u) <= ${TOLERANCE};
    }
    if (!isSound) return false;
  }
  return true;
}

/** The squared norm of what the triples leave of the band. It is found from the entries, so that a tiny one keeps its digits. */
function squaredRest(size: Int, d: Reals, e: Reals, count: Int, values: Reals, lefts: Reals, rights: Reals, stride: Int, work: Reals): Real {
  const rest = work + stride * count;
  copyReals(stride * count, lefts, work);
  for (let j = 0; j < count; j++) scaleReals(size, values[j], work + j * stride);
  multiplyReals(size, size, count, -1.0, work, stride, false, rights, stride, true, false, rest, stride, rest + stride * size);
  let sum = 0.0;
  for (let j = 0; j < size; j++) {
    rest[j * stride + j] += d[j];
    if (j > 0) rest[j * stride + j - 1] += e[j - 1];
    sum += sumOfSquares(size, rest + j * stride);
  }
  return sum;
}`;
