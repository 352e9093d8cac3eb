/** What only an antisymmetric matrix has. LAPACK has no routines for those, so the built-in ones always serve. */
import { WickError } from "../errors.js";
import { largestMagnitude } from "../exponent.js";
import { builtinRunner } from "../linalg/builtin.js";
import type { Batch } from "../linalg/solver.js";
import { Scalar } from "../scalar.js";
import { plainMatrix } from "../shaping/block-matrices.js";
import { doubles, fromDoubles } from "../shaping/doubles.js";
import { space } from "../space.js";
import { structureOf } from "../structure.js";
import type { Tensor } from "../tensor.js";
import { productOfPivots, unfoldSquare } from "./determinant.js";
import { roundingOf } from "./hermitian.js";
import { blank, pickColumns, range } from "./matrix.js";
import type { Unfolded } from "./unfolding.js";

/** With its sign or phase, and its own exponent. That of [[0, x], [-x, 0]] is x. */
export function pfaffian(matrix: Tensor): Scalar {
  const unfolded = unfoldSquare("pfaffian", matrix);
  const [size] = matrix.shape;
  const even = lowerPart("pfaffian", unfolded);
  return size % 2 === 1 ? Scalar.of(0) : productOfPivots("pfaffianPivots", even, size / 2, unfolded.exponent);
}

/**
 * The real Schur form: the matrix is the sum of `values[k]` (u v^T - v u^T), where u and v are the columns 2k and 2k + 1
 * of the orthogonal `vectors`. The values descend, and none is negative. At an odd size the last column is a null vector.
 */
export function antisymmetricSchur(matrix: Tensor): { vectors: Tensor; values: Tensor } {
  const unfolded = unfoldSquare("antisymmetricSchur", matrix);
  if (unfolded.batch.complex)
    throw new WickError("bad-type", "antisymmetricSchur needs a real matrix, but this one is complex");
  const even = lowerPart("antisymmetricSchur", unfolded);
  const [[size], [padded]] = [matrix.shape, even.shapes];
  const [values, vectors] = [blank(padded / 2), blank(padded * padded)];
  builtinRunner("antisymmetricSchur", even, [values, vectors]);
  const pairs = Math.floor(size / 2);
  return {
    vectors: fromDoubles(
      plainMatrix(size, size),
      matrix.type,
      size < padded ? withoutPadding(vectors, size) : vectors,
      0,
    ),
    values: fromDoubles(structureOf([space(pairs).leg(0)]), matrix.type, values.subarray(0, pairs), unfolded.exponent),
  };
}

/** The antisymmetric part, below the diagonal. An odd size gets a last row of zeros. */
function lowerPart(name: string, { batch, type }: Unfolded): Batch {
  const { complex, shapes, data } = batch;
  const [size, width] = [shapes[0], complex ? 2 : 1];
  const padded = size + (size % 2);
  const lower = doubles(padded * padded * width);
  let gap = 0;
  for (let part = 0; part < width; part++) {
    for (let row = 0; row < size; row++) {
      for (let column = 0; column <= row; column++) {
        const below = data[(row * size + column) * width + part];
        const above = data[(column * size + row) * width + part];
        const own = Math.abs(below + above);
        if (own > gap) gap = own;
        lower[(row * padded + column) * width + part] = (below - above) / 2;
      }
    }
  }
  const defect = gap === 0 ? 0 : gap / largestMagnitude(data);
  if (defect <= roundingOf(type)) return { complex, shapes: Int32Array.of(padded, padded), data: lower };
  const reason = `this one differs from minus its transpose by ${defect.toPrecision(2)} times its largest entry`;
  throw new WickError("not-antisymmetric", `${name} needs an antisymmetric matrix, but ${reason}`);
}

/** The added direction is a null vector, but may be mixed with others. A reflection among those makes it the last column. */
function withoutPadding(vectors: Float64Array, size: number): Float64Array {
  const columns = size + 1;
  const normal = vectors.slice(size * columns);
  normal[size] += normal[size] < 0 ? -1 : 1;
  for (let start = 0; start < size * columns; start += columns) {
    let overlap = 0;
    for (let at = 0; at < columns; at++) overlap += vectors[start + at] * normal[at];
    overlap /= Math.abs(normal[size]);
    for (let at = 0; at < columns; at++) vectors[start + at] -= overlap * normal[at];
  }
  return pickColumns({ rows: size, columns, width: 1, data: vectors }, range(0, size)).data;
}
