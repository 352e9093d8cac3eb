import { inner, norm } from "../algebra.js";
import type { Applying } from "../applications.js";
import { combine } from "../combination.js";
import { type Complex, commonType, ELEMENTS, isComplex } from "../element.js";
import type { Batch } from "../linalg/solver.js";
import type { Scalar, ScalarLike } from "../scalar.js";
import type { Tensor } from "../tensor.js";
import { addMultiple, type Coordinates, dot, entry, lengthOf } from "./coordinates.js";
import { divided, type Operator } from "./operator.js";

/** A pass that leaves at least this share of a vector has made it orthogonal to working precision. */
const SOUND_SHARE = Math.SQRT1_2;
const MOST_PASSES = 3;

/**
 * Orthonormal vectors, and the operator on all but the last: column j holds the image of vector j, in units. The columns
 * have one row more than their number, for the part that leaves their span.
 */
export class Basis {
  columns: Coordinates[] = [];
  /** Until this is set, the vectors and the columns are real. */
  complex: boolean;
  private vectors: Tensor[];

  /** `start` has norm 1. */
  constructor(
    private readonly operator: Operator,
    start: Tensor,
    private readonly isHermitian = false,
  ) {
    this.vectors = [start];
    this.complex = isComplex(start.type);
  }

  get size(): number {
    return this.columns.length;
  }

  /** Whether the operator maps the span to itself, so that there is no next vector. */
  get isClosed(): boolean {
    return this.vectors.length === this.size;
  }

  /** Applies the operator once, and returns the new column. */
  *extend(): Applying<Coordinates> {
    return this.add(yield* this.operator.apply(this.vectors[this.size]));
  }

  private add(image: Tensor): Coordinates {
    const { operator, vectors, size } = this;
    let rest = size === 0 ? this.widenedTo(image) : image;
    this.complex ||= isComplex(rest.type);
    const column = new Float64Array(2 * (size + 2));
    const project = (first: number): Scalar => {
      const terms = vectors.slice(first).map((vector, at): [Scalar, Tensor] => {
        const overlap = inner(vector, rest);
        const { re, im } = operator.inUnits(overlap);
        column[2 * (first + at)] += re;
        column[2 * (first + at) + 1] += im;
        return [overlap.neg(), vector];
      });
      rest = combine([1, rest], ...terms);
      return norm(rest);
    };
    // A Hermitian operator leaves little but rounding errors along the older vectors, so one pass over them will do.
    let length = project(this.isHermitian ? Math.max(0, size - 1) : 0);
    let isSound = false;
    for (let pass = 0; pass < MOST_PASSES && !isSound && !length.isZero; pass++) {
      const before = operator.inUnits(length).re;
      length = project(0);
      isSound = operator.inUnits(length).re > SOUND_SHARE * before;
    }
    const leak = operator.inUnits(length).re;
    column[2 * (size + 1)] = leak;
    this.columns.push(column);
    const isNew = isSound && leak > operator.precision.epsilon * lengthOf(column);
    if (isNew && vectors.length < rest.structure.size) vectors.push(divided(rest, length));
    return column;
  }

  /** The image of a combination of the vectors. */
  image(coordinates: Coordinates): Coordinates {
    const image = new Float64Array(2 * (this.size + 1));
    for (const [at, column] of this.columns.entries()) addMultiple(image, entry(coordinates, at), column);
    return image;
  }

  /** The square matrix of the operator within the span. */
  matrix(): Batch {
    const { size, complex, columns } = this;
    const width = complex ? 2 : 1;
    const data = new Float64Array(size * size * width);
    for (let row = 0, at = 0; row < size; row++) {
      for (let column = 0; column < size; column++) {
        const [own, mirrored] = [columns[column], columns[row]];
        for (let part = 0; part < width; part++) {
          const value = own[2 * row + part] ?? 0;
          data[at++] = this.isHermitian ? (value + (1 - 2 * part) * (mirrored[2 * column + part] ?? 0)) / 2 : value;
        }
      }
    }
    return { complex, shapes: Int32Array.of(size, size), data };
  }

  /** A combination of the first vectors. It is real if they and the coordinates are. */
  tensor(coordinates: Coordinates, convert = (value: number | Complex): ScalarLike => value): Tensor {
    const terms = this.vectors.slice(0, coordinates.length / 2).map((vector, at): [ScalarLike, Tensor] => {
      const value = entry(coordinates, at);
      return [convert(value.im === 0 ? value.re : value), vector];
    });
    return combine(...terms);
  }

  /** Keeps these orthonormal combinations, whose span `matrix()` must map to itself, and the next vector. */
  restart(kept: readonly Coordinates[]): void {
    const { size } = this;
    const columns = kept.map((coordinates) => {
      const image = this.image(coordinates);
      const entries = [...kept.map((other) => dot(other, image)), entry(image, size)];
      return Float64Array.from(entries.flatMap(({ re, im }) => [re, im]));
    });
    this.vectors = [...kept.map((coordinates) => this.tensor(coordinates)), this.vectors[size]];
    this.columns = columns;
  }

  /** A start in single precision has norm 1 only roughly, which will not do for an operator in double. */
  private widenedTo(image: Tensor): Tensor {
    const [start] = this.vectors;
    if (ELEMENTS[image.type].bits <= ELEMENTS[start.type].bits) return image;
    const wide = start.asType(commonType(start.type, image.type));
    const length = norm(wide);
    this.vectors[0] = divided(wide, length);
    return divided(image, length);
  }
}
