import { WickError } from "../errors.js";

export interface Truncation {
  /** The most states to keep, over all sectors. */
  readonly keep?: number;
  /** Drops the values below this times the largest. */
  readonly cutoff?: number;
  /** The most weight to discard: the sum of the discarded squares over that of all squares. */
  readonly weight?: number;
  /** A cut never parts values within this relative gap. It moves to keep fewer, or more if none would be left. */
  readonly multiplets?: number;
}

export interface Orientation {
  /** Makes the new leg a ket on the left factor and a bra on the right one. */
  readonly flipped?: boolean;
}

export interface Absorption {
  /** Multiplies the values into the factor "left" or "right", or their roots into "both". */
  readonly absorb?: string;
}

/** These change no value outside a derivative. */
export interface Differentiation {
  /** "exact", "subspace" where only the kept subspace matters, or "truncated" to ignore the discarded values. */
  readonly derivative?: string;
  /** Replaces 1 / gap by gap / (gap^2 + broadening), with gaps relative to the largest value. */
  readonly broadening?: number;
}

type Rule = readonly [wanted: string, holds: (value: unknown) => boolean];

const FRACTION: Rule = ["a number from 0 to 1", (value) => typeof value === "number" && value >= 0 && value <= 1];
const COUNT: Rule = ["a whole number from 0 up", (value) => Number.isInteger(value) && (value as number) >= 0];

const RULES = {
  keep: [
    "a whole number from 1 up",
    (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 1),
  ],
  cutoff: FRACTION,
  weight: FRACTION,
  multiplets: FRACTION,
  flipped: ["true or false", (value) => typeof value === "boolean"],
  absorb: ['"left", "right" or "both"', (value) => value === "left" || value === "right" || value === "both"],
  side: ['"left" or "right"', (value) => value === "left" || value === "right"],
  charge: ["a whole number, or a list of them", (value) => [value].flat().every(Number.isSafeInteger)],
  derivative: [
    '"exact", "subspace" or "truncated"',
    (value) => value === "exact" || value === "subspace" || value === "truncated",
  ],
  broadening: FRACTION,
  oversample: COUNT,
  iterations: COUNT,
  seed: ["a whole number", Number.isSafeInteger],
} as const satisfies Record<string, Rule>;

export type OptionName = keyof typeof RULES;

export const TRUNCATING: readonly OptionName[] = ["keep", "cutoff", "weight", "multiplets", "flipped"];

export const DIFFERENTIATING: readonly OptionName[] = ["derivative", "broadening"];

/** An option that is `undefined` counts as absent. */
export function checkOptions(name: string, options: object, known: readonly OptionName[], needed?: OptionName): void {
  const given = options as Readonly<Record<string, unknown>>;
  if (needed && given[needed] === undefined) {
    throw new WickError("bad-option", `${name} needs the option '${needed}', which is ${RULES[needed][0]}`);
  }
  for (const option in given) {
    const value = given[option];
    if (value === undefined) continue;
    if (!known.includes(option as OptionName)) {
      throw new WickError("bad-option", `${name} has no option '${option}'`, { hint: `it takes ${known.join(", ")}` });
    }
    const [wanted, holds] = RULES[option as OptionName];
    if (holds(value)) continue;
    const found = typeof value === "string" ? `"${value}"` : String(value);
    throw new WickError("bad-option", `the option '${option}' of ${name} must be ${wanted}, not ${found}`);
  }
}
