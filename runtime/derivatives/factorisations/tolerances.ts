import type { ElementType } from "../../element.js";
import { roundingCutoff } from "../../factorisations/functions.js";
import type { Unfolded } from "../../factorisations/unfolding.js";
import { reliableBits } from "../../precision.js";

/** All are relative. */
export interface Tolerances {
  readonly epsilon: number;
  /** The root of that, where the error of splitting two values balances the rounding of their difference. */
  readonly split: number;
  /** A smaller part of a cotangent may be what a long computation leaves of a zero. */
  readonly coupling: number;
  /** A derivative that rounding may change by more is refused. */
  readonly doubt: number;
  /** A value under `least` would underflow in a cotangent, and is lifted to `lifted`, which is still a zero to `inverse`. */
  readonly least: number;
  readonly lifted: number;
}

const BY_BITS = {
  64: { epsilon: 2 ** -53, split: 1e-8, coupling: 1e-7, doubt: 1e-4, least: 2 ** -300, lifted: 2 ** -70 },
  32: { epsilon: 2 ** -24, split: 2.5e-4, coupling: 1e-3, doubt: 3e-2, least: 2 ** -70, lifted: 2 ** -40 },
} as const;

/** What the values of all the blocks of one tensor are measured by. */
export interface Scale extends Tolerances {
  readonly largest: number;
  /** Values up to this are zeros with rounding. */
  readonly zero: number;
}

export function scaleOf({ layout, type }: Pick<Unfolded, "layout" | "type">, largest: number): Scale {
  const bits = reliableBits(type);
  const states = layout.groups.reduce((most, { rows, columns }) => Math.max(most, rows, columns), 0);
  const rounded: ElementType = bits === 64 ? "f64" : "f32";
  // A tensor of zeros has no scale of its own.
  const unit = largest || BY_BITS[bits].lifted;
  return { ...BY_BITS[bits], largest: unit, zero: roundingCutoff(rounded, states) * unit };
}
