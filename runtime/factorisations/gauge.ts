import { type Matrix, scaleColumns, scaleRows } from "./matrix.js";

/** A later entry must be larger by this factor, so that rounding does not choose between equal ones. */
const CLEARLY_LARGER = 1 + 1e-10;

/** Makes the largest entry of each of the first `count` columns real and positive. The rows of `partner` make up for it. */
export function fixGauge(vectors: Matrix, count: number, partner?: Matrix): void {
  const { rows, columns, width, data } = vectors;
  const bars = new Float64Array(count);
  const pivots = new Int32Array(count);
  for (let row = 0; row < rows; row++) {
    for (let column = 0, at = row * columns * width; column < count; column++, at += width) {
      const square = width === 1 ? data[at] * data[at] : data[at] * data[at] + data[at + 1] * data[at + 1];
      if (square <= bars[column]) continue;
      bars[column] = square * CLEARLY_LARGER;
      pivots[column] = at;
    }
  }
  if (width === 1) {
    const signs = bars;
    for (let column = 0; column < count; column++) signs[column] = data[pivots[column]] < 0 ? -1 : 1;
    scaleColumns(vectors, signs);
    if (partner) scaleRows(partner, signs);
    return;
  }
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
