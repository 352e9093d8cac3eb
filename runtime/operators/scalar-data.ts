import { Scalar } from "../scalar.js";

/** A scalar as plain data, which survives structured cloning. */
export type ScalarData = Pick<Scalar, "re" | "im" | "exponent" | "complex" | "bits">;

export function scalarToData({ re, im, exponent, complex, bits }: Scalar): ScalarData {
  return { re, im, exponent, complex, bits };
}

/** No arithmetic is done, so every bit comes back. */
export function scalarFromData(data: ScalarData): Scalar {
  return Object.assign(Scalar.of(0), data);
}
