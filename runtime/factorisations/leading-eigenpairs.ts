/** The eigenpairs of largest magnitude of a Hermitian matrix, by block Lanczos with full reorthogonalisation. */
import { largestMagnitude } from "../exponent.js";
import { solver } from "../linalg/dense.js";
import { Random } from "../random.js";
import { spectraOf } from "./hermitian.js";
import {
  adjoint,
  blank,
  type Matrix,
  matricesOf,
  multiply,
  pack,
  pickColumns,
  range,
  scaleColumns,
  zeroMatrix,
} from "./matrix.js";

/** A random block of so many vectors finds as many members of a multiplet. */
const BLOCK = 8;
/** Below this size, or for more than this share of the pairs, the full solver is as fast. */
const LEAST_SIZE = 512;
const MOST_SHARE = 1 / 10;
/** Relative to the largest value: the residual of a pair, and a gap that such residuals may not resolve. */
const RESIDUAL = 4e-16;
const SAME_VALUE = 1e-12;

export interface Eigenpairs {
  /** They ascend. */
  readonly values: Float64Array;
  readonly vectors: Matrix;
  /** The sum of the squares of the other values. */
  readonly rest: number;
}

export function suitsLanczos({ rows }: Matrix, count: number): boolean {
  return rows >= LEAST_SIZE && count <= MOST_SHARE * rows;
}

/** Gives nothing if the spectrum is too flat to save time, or if a multiplet may have more members than were found. */
export function leadingEigenpairs(matrix: Matrix, count: number): Eigenpairs | undefined {
  const space = new KrylovSpace(matrix, Math.floor(matrix.rows / 2));
  while (space.size < 4 * BLOCK) if (!space.grow()) return undefined;
  if (10 * space.coupling > space.largestEntry) return undefined;
  for (let size = 2 * count + 8 * BLOCK; ; size = 1.2 * space.size) {
    while (space.size < size && space.hasRoom) if (!space.grow()) return undefined;
    const { values, coordinates } = space.ritzPairs(count);
    const magnitudes = values.map(Math.abs);
    const [least, largest] = [Math.min(...magnitudes), Math.max(...magnitudes)];
    if (space.worstResidual(coordinates) <= RESIDUAL * largest) {
      if (values.some((value, at) => values[at + BLOCK - 1] - value <= SAME_VALUE * largest)) return undefined;
      const vectors = space.lift(coordinates);
      return { values, vectors, rest: squaredRest(matrix, values, vectors) };
    }
    if (!space.hasRoom || 3 * space.coupling > least) return undefined;
  }
}

class KrylovSpace {
  size = 0;
  /** Its rows are the conjugates of the basis. */
  private readonly basis: Matrix;
  /** The matrix in that basis. */
  private readonly projected: Matrix;
  /** The image of the last block is `next` times `link`, beside its part in the space. */
  private next: Matrix;
  private link: Matrix;

  constructor(
    private readonly matrix: Matrix,
    private readonly most: number,
  ) {
    const { rows, width } = matrix;
    this.basis = { rows: most, columns: rows, width, data: blank(most * rows * width) };
    this.projected = zeroMatrix(most, most, width);
    const [start, stream] = [zeroMatrix(rows, BLOCK, width), new Random(0)];
    for (let at = 0; at < start.data.length; at++) start.data[at] = stream.uint32() / 2 ** 31 - 1;
    [this.next, this.link] = qrOf(start);
  }

  get hasRoom(): boolean {
    return this.size + BLOCK <= this.most;
  }

  /** About half the largest value that the space has not caught. */
  get coupling(): number {
    return Math.max(...diagonalOf(this.link));
  }

  get largestEntry(): number {
    return largestMagnitude(rowsOf(this.projected, 0, this.size).data);
  }

  /** Adds a block. Gives false if the one after it cannot be made orthogonal. */
  grow(): boolean {
    const { rows, width } = this.matrix;
    this.basis.data.set(adjoint(this.next).data, this.size * rows * width);
    this.size += BLOCK;
    const image = multiply(this.matrix, this.next);
    this.record(this.removeFrom(image));
    // Normalising between the two passes keeps a nearly dependent block orthogonal to the space.
    const [rough, first] = qrOf(image);
    this.removeFrom(rough);
    const [next, second] = qrOf(rough);
    [this.next, this.link] = [next, multiply(second, first)];
    return Math.min(...diagonalOf(second)) > 0.1;
  }

  /** The `count` of largest magnitude, in ascending order. */
  ritzPairs(count: number): { values: Float64Array; coordinates: Matrix } {
    const { size, projected } = this;
    const spectra = spectraOf([pickColumns(rowsOf(projected, 0, size), range(0, size))], projected.width === 2);
    const all = spectra.values[0];
    let [low, high] = [0, size];
    while (low + size - high < count) -all[low] > all[high - 1] ? low++ : high--;
    const chosen = [...range(0, low), ...range(high, size)];
    return { values: Float64Array.from(chosen, (at) => all[at]), coordinates: pickColumns(spectra.vectors[0], chosen) };
  }

  worstResidual(coordinates: Matrix): number {
    return largestMagnitude(multiply(this.link, rowsOf(coordinates, this.size - BLOCK, this.size)).data);
  }

  lift(coordinates: Matrix): Matrix {
    return adjoint(multiply(adjoint(coordinates), rowsOf(this.basis, 0, this.size)));
  }

  /** Takes the part in the space out of a block, in place, and gives its coordinates. */
  private removeFrom(block: Matrix): Matrix {
    const coordinates = multiply(rowsOf(this.basis, 0, this.size), block);
    const part = this.lift(coordinates).data;
    for (let at = 0; at < part.length; at++) block.data[at] -= part[at];
    return coordinates;
  }

  /** Writes the columns of the last block, and their mirror image. */
  private record({ data, width }: Matrix): void {
    const [to, first] = [this.projected.data, this.size - BLOCK];
    for (let column = first; column < this.size; column++) {
      for (let row = 0; row <= column; row++) {
        const from = (row * BLOCK + column - first) * width;
        const [upper, lower] = [(row * this.most + column) * width, (column * this.most + row) * width];
        to[upper] = to[lower] = data[from];
        if (width === 1 || row === column) continue;
        to[upper + 1] = data[from + 1];
        to[lower + 1] = -data[from + 1];
      }
    }
  }
}

function rowsOf({ columns, width, data }: Matrix, start: number, end: number): Matrix {
  return { rows: end - start, columns, width, data: data.subarray(start * columns * width, end * columns * width) };
}

function qrOf(block: Matrix): [Matrix, Matrix] {
  const { q, r } = solver().qr(pack([block], block.width === 2));
  return [matricesOf(q)[0], matricesOf(r)[0]];
}

function diagonalOf({ rows, width, data }: Matrix): number[] {
  return range(0, rows).map((at) => data[at * (rows + 1) * width]);
}

/** From the entries that the pairs leave, so that a tiny sum keeps its digits. */
function squaredRest({ data }: Matrix, values: Float64Array, vectors: Matrix): number {
  const kept = multiply(scaleColumns({ ...vectors, data: vectors.data.slice() }, values), adjoint(vectors)).data;
  let sum = 0;
  for (let at = 0; at < data.length; at++) sum += (data[at] - kept[at]) ** 2;
  return sum;
}
