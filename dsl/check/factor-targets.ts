/** The left side of a factorisation: its factors, and the index that joins them. */
import type { Span } from "../diagnostics.js";
import { conjugated, type Expression, type Factorisation } from "../syntax/tree.js";
import { declare, placeOf } from "./bindings.js";
import type { Context } from "./context.js";
import { type IndexEntry, readIndices } from "./indices.js";
import type { Value } from "./values.js";

export interface Factor {
  /** What is declared or assigned. */
  readonly place: Expression;
  readonly conj: boolean;
  readonly indices: readonly IndexEntry[];
  readonly span: Span;
}

export interface Targets {
  readonly factors: readonly Factor[];
  /** A last name without indices, for the error of a truncation. */
  readonly error?: Expression;
}

/** The place in each target, whatever is wrong with the rest. */
export function placesOf({ targets }: Factorisation): Expression[] {
  return targets.map((target) => (target.kind === "brackets" ? (conjugated(target.target) ?? target.target) : target));
}

export function readTargets(context: Context, statement: Factorisation): Targets | undefined {
  const { targets } = statement;
  const places = placesOf(statement);
  const error = targets.at(-1)?.kind === "brackets" ? undefined : targets.at(-1);
  const factors = targets.slice(0, error ? -1 : undefined).map((target, k): Factor | undefined => {
    if (target.kind !== "brackets")
      return refuse(context, target.span, "each factor needs its indices", "write it like U[i, a], S[a], V[a, j]");
    const indices = readIndices(context, target.items, true);
    return indices && { place: places[k], conj: places[k] !== target.target, indices, span: target.span };
  });
  return factors.every((factor) => factor !== undefined) ? { factors, error } : undefined;
}

export function refuse(context: Context, span: Span, message: string, hint: string): undefined {
  context.report({ code: "bad-factorisation", span, message, hint });
  return undefined;
}

export function isIgnored({ place }: Factor): boolean {
  return place.kind === "name" && place.text === "_";
}

/** `before` counts the statements that were there before the value's own. */
export function bindTarget(
  context: Context,
  { declares }: Factorisation,
  place: Expression,
  value: Value,
  before?: number,
): void {
  if (!declares) placeOf(context, place).write(value, place.span);
  else if (place.kind === "name") declare(context, place, value, declares === "var", before);
  else
    refuse(
      context,
      place.span,
      `'${declares}' declares names`,
      `leave '${declares}' out to assign to variables and their parts`,
    );
}
