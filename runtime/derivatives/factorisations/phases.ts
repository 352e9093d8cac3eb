import type { Matrix } from "../../factorisations/matrix.js";

/** For each column, Im(vector^H cotangent): how the result changes with the vector's phase. */
export function phaseSlopes(vectors: Matrix, { rows, columns, data }: Matrix): Float64Array {
  const slopes = new Float64Array(columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const [from, at] = [2 * (row * vectors.columns + column), 2 * (row * columns + column)];
      slopes[column] += vectors.data[from] * data[at + 1] - vectors.data[from + 1] * data[at];
    }
  }
  return slopes;
}

/** The phase of each vector follows from keeping its entry in the row `pivots` real. This adds that to the cotangent. */
export function followPivots(
  vectors: Matrix,
  cotangent: Matrix,
  pivots: readonly number[],
  slopes: Float64Array,
): void {
  pivots.forEach((row, column) => {
    const entry = vectors.data[2 * (row * vectors.columns + column)];
    cotangent.data[2 * (row * cotangent.columns + column) + 1] -= slopes[column] / entry;
  });
}

/** The rows of places among the reals of a matrix. */
export function rowsOf(places: readonly number[], { columns, width }: Matrix): number[] {
  return places.map((place) => Math.floor(place / (columns * width)));
}
