import type { Matrix } from "./matrix.js";

/** A later entry must be larger by this factor, so that rounding does not choose between equal ones. */
const CLEARLY_LARGER = 1 + 1e-10;

/** Columns are walked in strips of so many rows, which stay in the cache. */
const STRIP = 32;

/** Makes the largest entry of each of the first `count` columns real and positive. The rows of `partner` make up for it. */
export function fixGauge(vectors: Matrix, count: number, partner?: Matrix): void {
  if (vectors.width === 1) fixSigns(vectors, count, partner);
  else fixPhases(vectors, count, partner);
}

/** The place of the largest entry of each column, in reals. */
function pivotsOf({ rows, columns, width, data }: Matrix, count: number): number[] {
  const pivots = new Array<number>(count).fill(0);
  const bars = new Array<number>(count).fill(-0.5);
  const stride = columns * width;
  for (let row = 0; row < rows; row += STRIP) {
    const end = Math.min(rows, row + STRIP) * stride;
    for (let column = 0; column < count; column++) {
      let bar = bars[column];
      for (let at = row * stride + column * width; at < end; at += stride) {
        const square = width === 1 ? data[at] * data[at] : data[at] * data[at] + data[at + 1] * data[at + 1];
        if (square <= bar) continue;
        bar = square * CLEARLY_LARGER;
        pivots[column] = at;
      }
      bars[column] = bar;
    }
  }
  return pivots;
}

function fixSigns(vectors: Matrix, count: number, partner: Matrix | undefined): void {
  const { rows, columns, data } = vectors;
  const negative: number[] = [];
  pivotsOf(vectors, count).forEach((at, column) => {
    if (data[at] < 0) negative.push(column);
  });
  for (let row = 0; row < rows; row += STRIP) {
    const end = Math.min(rows, row + STRIP) * columns;
    for (const column of negative) for (let at = row * columns + column; at < end; at += columns) data[at] = -data[at];
  }
  if (!partner) return;
  const { columns: length, data: other } = partner;
  for (const row of negative) for (let at = row * length; at < (row + 1) * length; at++) other[at] = -other[at];
}

function fixPhases(vectors: Matrix, count: number, partner: Matrix | undefined): void {
  const { rows, columns, data } = vectors;
  const pivots = pivotsOf(vectors, count);
  const phases = new Float64Array(2 * count);
  pivots.forEach((at, column) => {
    const size = Math.hypot(data[at], data[at + 1]);
    phases[2 * column] = data[at] / size;
    phases[2 * column + 1] = data[at + 1] / size;
  });
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < count; column++) {
      rotate(data, 2 * (row * columns + column), phases[2 * column], -phases[2 * column + 1]);
    }
  }
  for (const at of pivots) data[at + 1] = 0;
  for (let row = 0; partner && row < count; row++) {
    for (let column = 0; column < partner.columns; column++) {
      rotate(partner.data, 2 * (row * partner.columns + column), phases[2 * row], phases[2 * row + 1]);
    }
  }
}

function rotate(data: Float64Array, at: number, cos: number, sin: number): void {
  const re = data[at];
  data[at] = re * cos - data[at + 1] * sin;
  data[at + 1] = re * sin + data[at + 1] * cos;
}
