import { type Matrix, range } from "./matrix.js";

/** A later entry must be larger by this factor, so that rounding does not choose between equal ones. */
const CLEARLY_LARGER = 1 + 1e-10;

/** Columns are walked in strips of so many rows, which stay in the cache. */
const STRIP = 32;

/** The entries that were made real and positive, as places among the reals of the vectors or of their partner. */
export interface Pivots {
  readonly isByRows: boolean;
  readonly places: readonly number[];
}

/**
 * Makes the largest entry of each of the first `count` columns real and positive. The rows of `partner` make up for it,
 * or where they are no longer than the columns, they are fixed in their place, and then `vectors` may have no columns.
 */
export function fixGauge(vectors: Matrix, count: number, partner?: Matrix): Pivots {
  const { width } = vectors;
  const isByRows = partner !== undefined && partner.columns <= vectors.rows;
  const { data } = isByRows ? partner : vectors;
  const pivots = isByRows ? rowPivotsOf(partner, count) : pivotsOf(vectors, count);
  if (width === 1) {
    const negative = range(0, count).filter((column) => data[pivots[column]] < 0);
    if (negative.length > 0) flipSigns(vectors, negative, partner);
    return { isByRows, places: pivots };
  }
  const phases = new Float64Array(2 * count);
  pivots.forEach((at, column) => {
    const size = Math.hypot(data[at], data[at + 1]);
    phases[2 * column] = data[at] / size;
    phases[2 * column + 1] = (isByRows ? -data[at + 1] : data[at + 1]) / size;
  });
  removePhases(vectors, phases, partner);
  for (const at of pivots) data[at + 1] = 0;
  return { isByRows, places: pivots };
}

function rowPivotsOf({ columns, width, data }: Matrix, count: number): number[] {
  const length = columns * width;
  return range(0, count).map((row) => {
    let pivot = row * length;
    for (let at = pivot, bar = -0.5; at < (row + 1) * length; at += width) {
      const square = width === 1 ? data[at] * data[at] : data[at] * data[at] + data[at + 1] * data[at + 1];
      if (square <= bar) continue;
      bar = square * CLEARLY_LARGER;
      pivot = at;
    }
    return pivot;
  });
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

function flipSigns({ rows, columns, data }: Matrix, negative: readonly number[], partner: Matrix | undefined): void {
  for (let row = 0; row < rows; row += STRIP) {
    const end = Math.min(rows, row + STRIP) * columns;
    for (const column of negative) for (let at = row * columns + column; at < end; at += columns) data[at] = -data[at];
  }
  if (!partner) return;
  const { columns: length, data: other } = partner;
  for (const row of negative) for (let at = row * length; at < (row + 1) * length; at++) other[at] = -other[at];
}

function removePhases({ rows, columns, data }: Matrix, phases: Float64Array, partner: Matrix | undefined): void {
  const count = phases.length / 2;
  for (let row = 0; row < rows && columns > 0; row++) {
    for (let column = 0; column < count; column++) {
      rotate(data, 2 * (row * columns + column), phases[2 * column], -phases[2 * column + 1]);
    }
  }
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
