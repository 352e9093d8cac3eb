import type { Complex } from "../element.js";

/** A short complex vector, as pairs of reals. Missing entries at its end are zero. */
export type Coordinates = Float64Array;

export function entry(vector: Coordinates, at: number): Complex {
  return { re: vector[2 * at] ?? 0, im: vector[2 * at + 1] ?? 0 };
}

export function magnitude({ re, im }: Complex): number {
  return Math.hypot(re, im);
}

export function negated({ re, im }: Complex): Complex {
  return { re: -re, im: -im };
}

export function lengthOf(vector: Coordinates): number {
  return Math.sqrt(vector.reduce((sum, part) => sum + part * part, 0));
}

export function normalised(vector: Coordinates): Coordinates {
  const length = lengthOf(vector);
  return vector.map((part) => part / length);
}

/** Conjugates the first. */
export function dot(first: Coordinates, second: Coordinates): Complex {
  let [re, im] = [0, 0];
  for (let at = 0, end = Math.min(first.length, second.length); at < end; at += 2) {
    re += first[at] * second[at] + first[at + 1] * second[at + 1];
    im += first[at] * second[at + 1] - first[at + 1] * second[at];
  }
  return { re, im };
}

export function addMultiple(sum: Coordinates, { re, im }: Complex, term: Coordinates): void {
  for (let at = 0, end = Math.min(sum.length, term.length); at < end; at += 2) {
    sum[at] += re * term[at] - im * term[at + 1];
    sum[at + 1] += re * term[at + 1] + im * term[at];
  }
}

/** What is left of `vector` outside the span of orthonormal `others`. */
export function outside(vector: Coordinates, others: readonly Coordinates[]): Coordinates {
  const rest = vector.slice();
  for (let pass = 0; pass < 2; pass++) for (const other of others) addMultiple(rest, negated(dot(other, rest)), other);
  return rest;
}

/** The real (0) or the imaginary (1) part. */
export function partOf(vector: Coordinates, part: 0 | 1): Coordinates {
  return vector.map((_, at) => (at % 2 === 0 ? vector[at + part] : 0));
}
