import { type Spectra, spectraOf } from "./hermitian.js";
import { leadingEigenpairs, suitsLanczos } from "./leading-eigenpairs.js";
import type { Matrix } from "./matrix.js";
import type { Truncation } from "./options.js";
import { truncate } from "./truncation.js";

export interface LeadingSpectra extends Spectra {
  /** The share of the sum of squares that lies in values that are not listed. */
  readonly unlisted: number;
}

/** Enough of the spectra to truncate them as if they were whole. */
export function leadingSpectra(matrices: readonly Matrix[], complex: boolean, options: Truncation): LeadingSpectra {
  const whole = (): LeadingSpectra => ({ ...spectraOf(matrices, complex), unlisted: 0 });
  const { keep = Infinity, weight } = options;
  // One value beyond the cut shows whether it parts a multiplet.
  const count = keep + 1;
  if (weight !== undefined || !matrices.some((matrix) => suitsLanczos(matrix, count))) return whole();
  const parts = matrices.map((matrix) => {
    const leading = suitsLanczos(matrix, count) ? leadingEigenpairs(matrix, count) : undefined;
    if (leading) return leading;
    const { values, vectors } = spectraOf([matrix], complex);
    return { values: values[0], vectors: vectors[0], rest: 0 };
  });
  const values = parts.map((part) => part.values);
  const magnitudes = values.map((own) => own.map(Math.abs).sort().reverse());
  // A first multiplet is kept whole, however far it reaches.
  if (sum(truncate(magnitudes, options).counts) > keep) return whole();
  const rest = sum(parts.map((part) => part.rest));
  const listed = sum(values.flatMap((own) => Array.from(own, (value) => value * value)));
  return { values, vectors: parts.map((part) => part.vectors), unlisted: rest > 0 ? rest / (listed + rest) : 0 };
}

function sum(terms: readonly number[]): number {
  return terms.reduce((total, term) => total + term, 0);
}
