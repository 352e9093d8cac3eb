import { formatLeg, type LegType, type SpaceNamer } from "../../runtime/arguments-types.js";
import { WickError } from "../../runtime/errors.js";
import type { Tensor } from "../../runtime/tensor.js";

/** Two tensors that must have the same legs: terms of a sum, or the arguments of `inner`. */
export interface Pairing {
  readonly names: readonly [string, string];
  /** The names of the legs, if they were written. */
  readonly indices?: readonly string[];
}

export interface Mismatch {
  readonly code: string;
  readonly message: string;
  readonly hint: string;
}

export function checkTerms(
  { names, indices }: Pairing,
  first: readonly LegType[],
  second: readonly LegType[],
  nameOf: SpaceNamer = String,
): Mismatch | undefined {
  const code = "term-mismatch";
  const hint = "the two must have the same spaces and directions, leg by leg";
  if (first.length !== second.length) {
    return { code, hint, message: `'${names[1]}' has ${second.length} legs, but '${names[0]}' has ${first.length}` };
  }
  const position = first.findIndex((leg, k) => differ(leg, second[k]));
  if (position < 0) return undefined;
  const leg = indices ? `index '${indices[position]}'` : `leg ${position + 1}`;
  const [a, b] = [first[position], second[position]].map((type) =>
    type.space && !type.space.symmetry ? `of size ${type.space.size}` : formatLeg(type, nameOf),
  );
  return { code, hint, message: `${leg} is ${b} in '${names[1]}', but ${a} in '${names[0]}'` };
}

function differ(first: LegType, second: LegType): boolean {
  if (first.space && second.space) return !first.equals(second);
  if ([first, second].some((leg) => !leg.space && leg.isLoose)) return false;
  return (first.space ?? second.space)?.symmetry !== undefined && first.direction !== second.direction;
}

/** The same rule at run time. Gives the second tensor back. */
export function matching(pairing: Pairing, first: Tensor, second: Tensor): Tensor {
  const mismatch = checkTerms(pairing, first.legs, second.legs);
  if (mismatch) throw new WickError(mismatch.code, mismatch.message, { hint: mismatch.hint });
  return second;
}
