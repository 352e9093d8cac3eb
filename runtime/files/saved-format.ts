/** The manifest of a saved value, as docs/saving.md describes it. A change to it needs a new version. */
import type { ElementType } from "../element.js";
import type { Direction } from "../space.js";
import type { Structure } from "../structure.js";
import type { Charge, SymmetryFactor } from "../symmetry.js";

export const FORMAT = "wick-value";
export const VERSION = 1;
export const MANIFEST_KEY = "manifest";

export interface Manifest {
  readonly format: typeof FORMAT;
  readonly version: number;
  readonly symmetries: readonly SavedSymmetry[];
  readonly spaces: readonly SavedSpace[];
  readonly value: Saved;
}

export interface SavedSymmetry {
  readonly factors: readonly SymmetryFactor[];
  readonly rules: readonly (readonly number[])[];
}

export type SavedSpace =
  | { readonly size: number }
  | { readonly symmetry: number; readonly sectors: readonly { readonly charge: Charge; readonly size: number }[] };

/** JSON has no way to write these. */
export const SPECIAL_NUMBERS = ["Infinity", "-Infinity", "NaN", "-0"];

export type SavedNumber = number | { readonly kind: "number"; readonly text: string };

export type Saved =
  | boolean
  | string
  | SavedNumber
  | readonly Saved[]
  | { readonly kind: "record"; readonly fields: { readonly [name: string]: Saved } }
  | { readonly kind: "space"; readonly space: number }
  | {
      readonly kind: "scalar";
      readonly re: SavedNumber;
      readonly im: SavedNumber;
      readonly exponent: number;
      readonly complex: boolean;
      readonly bits: number;
    }
  | {
      readonly kind: "graph";
      readonly names: readonly string[];
      readonly edges: readonly (readonly [from: number, to: number])[];
      readonly positions?: readonly (readonly number[])[];
    }
  | {
      readonly kind: "tensor";
      readonly legs: readonly { readonly space: number; readonly direction: Direction }[];
      readonly charge: Charge;
      readonly type: ElementType;
      readonly exponent: number;
      readonly array: string;
    };

const MOST_NUMPY_AXES = 32;

/** A plain tensor keeps its shape, and the blocks of a graded one lie end to end. */
export function storedShape({ symmetry, shape, size }: Structure): readonly number[] {
  return symmetry || shape.length > MOST_NUMPY_AXES ? [size] : shape;
}
