import { WickError } from "../errors.js";
import { builtinRunner } from "../linalg/builtin.js";
import { square } from "../linalg/guard.js";
import { isFiniteData } from "../linalg/matrices.js";
import type { Batch } from "../linalg/solver.js";
import { Scalar } from "../scalar.js";
import { checkPlainMatrix } from "../shaping/block-matrices.js";
import { doubles } from "../shaping/doubles.js";
import type { Tensor } from "../tensor.js";
import { type Unfolded, unfold } from "./unfolding.js";

/** Of a plain matrix. It has its own exponent, so its logarithm is there at any size. */
export function determinant(matrix: Tensor): Scalar {
  const { batch, exponent } = unfoldSquare("determinant", matrix);
  return productOfPivots("determinantPivots", batch, batch.shapes[0], exponent);
}

export function unfoldSquare(name: string, matrix: Tensor): Unfolded {
  checkPlainMatrix(name, matrix);
  const unfolded = unfold(name, matrix, 1);
  // An empty matrix has no block.
  return { ...unfolded, batch: square({ ...unfolded.batch, shapes: Int32Array.from(matrix.shape) }) };
}

/** Each of the `count` pivots is taken times 2 to the `exponent`. */
export function productOfPivots(
  routine: "determinantPivots" | "pfaffianPivots",
  matrix: Batch,
  count: number,
  exponent: number,
): Scalar {
  const width = matrix.complex ? 2 : 1;
  const pivots = doubles(count * width);
  if (!builtinRunner(routine, matrix, [pivots])) return Scalar.of(0);
  if (!isFiniteData(pivots)) throw new WickError("out-of-range", "the entries overflowed during an elimination");
  let product = Scalar.of(1);
  for (let at = 0; at < pivots.length; at += width)
    product = product.times(Scalar.fromElement(matrix.complex ? "c128" : "f64", pivots.subarray(at), exponent));
  return product;
}
