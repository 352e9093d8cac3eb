import type { ElementType } from "../element.js";
import { WickError } from "../errors.js";
import { largestMagnitude } from "../exponent.js";
import { solver } from "../linalg/dense.js";
import { reliableBits } from "../precision.js";
import { type Matrix, matricesOf, pack, valuesOfEach } from "./matrix.js";
import type { Unfolded } from "./unfolding.js";

/** The eigenvalues of each matrix, which ascend, and its vectors as columns. */
export interface Spectra {
  readonly values: readonly Float64Array[];
  readonly vectors: readonly Matrix[];
}

/** What a long computation may leave of a zero, relative to the largest entry or value. */
export function roundingOf(type: ElementType): number {
  return reliableBits(type) === 64 ? 1e-10 : 1e-4;
}

/** Replaces each matrix by its Hermitian part, which it must equal up to rounding. */
export function makeHermitian(name: string, { type, batch, layout }: Unfolded, matrices: readonly Matrix[]): void {
  const gap = matrices.reduce((most, matrix) => Math.max(most, symmetrise(matrix)), 0);
  const largest = gap === 0 ? 0 : largestMagnitude(batch.data);
  if (gap <= roundingOf(type) * largest) return;
  const { legs, symmetry } = layout.structure;
  const hasTwists = symmetry?.rules.length && legs.slice(0, layout.rowLegs).some(({ flow }) => flow < 0);
  const size = (gap / largest).toPrecision(2);
  throw new WickError(
    "not-hermitian",
    `${name} needs a Hermitian matrix, but this one differs from its adjoint by ${size} times its largest entry`,
    { hint: hasTwists ? "a row that is a bra may need a twist" : undefined },
  );
}

/** Takes the Hermitian part in place, and gives the largest change between an entry and its partner. */
export function symmetrise({ rows, width, data }: Matrix): number {
  let gap = 0;
  for (let strip = 0; strip < rows; strip += 16) {
    for (let column = strip; column < rows; column++) {
      for (let row = strip; row < strip + 16 && row <= column; row++) {
        const upper = (row * rows + column) * width;
        const lower = (column * rows + row) * width;
        gap = Math.max(gap, Math.abs(data[upper] - data[lower]));
        data[upper] = data[lower] = (data[upper] + data[lower]) / 2;
        if (width === 1) continue;
        gap = Math.max(gap, Math.abs(data[upper + 1] + data[lower + 1]));
        const im = (data[upper + 1] - data[lower + 1]) / 2;
        data[lower + 1] = -im;
        data[upper + 1] = im;
      }
    }
  }
  return gap;
}

export function spectraOf(matrices: readonly Matrix[], complex: boolean): Spectra {
  const batch = pack(matrices, complex);
  const { values, vectors } = solver().eigh(batch);
  return { values: valuesOfEach(values, batch), vectors: matricesOf(vectors) };
}

/** Values down to this are zeros with rounding. */
export function leastAllowed({ values }: Spectra, type: ElementType): number {
  return -roundingOf(type) * values.reduce((most, own) => Math.max(most, largestMagnitude(own)), 0);
}

/** The roots of the values, which must not be negative beyond rounding, and the exponent of those roots. */
export function rootsOf(
  name: string,
  spectra: Spectra,
  { type, exponent }: Unfolded,
  hint?: string,
): { roots: Float64Array[]; exponent: number } {
  const least = leastAllowed(spectra, type);
  if (spectra.values.some((own) => own[0] < least)) {
    const reason = `${name} needs a positive semidefinite matrix, but this one has a negative eigenvalue`;
    throw new WickError("not-positive", reason, { hint });
  }
  const half = Math.floor(exponent / 2);
  const rest = 2 ** (exponent - 2 * half);
  return {
    roots: spectra.values.map((own) => own.map((value) => Math.sqrt(Math.max(value, 0) * rest))),
    exponent: half,
  };
}
