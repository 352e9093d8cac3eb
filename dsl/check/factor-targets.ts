/** The left side of a factorisation: its factors, and the index that joins them. */
import type { Span } from "../diagnostics.js";
import { conjugated, type Expression, type Factorisation } from "../syntax/tree.js";
import { declare, placeOf } from "./bindings.js";
import type { Context } from "./context.js";
import { atomsOf, type Formula, type Index, indicesOf, loneIndices, mayCoincide } from "./formula.js";
import { type IndexEntry, readIndices } from "./indices.js";
import { isRunTime } from "./run-time-products.js";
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

export function readTargets(context: Context, statement: Factorisation, formula: Formula): Targets | undefined {
  const { targets } = statement;
  const places = placesOf(statement);
  const last = targets[targets.length - 1];
  const error = last.kind === "brackets" || isBlank(last) ? undefined : last;
  const factors = targets.slice(0, error ? -1 : undefined).map((target, k): Factor | undefined => {
    if (target.kind !== "brackets" && !isBlank(target))
      return refuse(context, target.span, "each factor needs its indices", "write it like U[i, a], S[a], V[a, j]");
    const indices = target.kind === "brackets" ? readIndices(context, target.items, true) : [];
    const conj = target.kind === "brackets" && places[k] !== target.target;
    return indices && { place: places[k], conj, indices, span: target.span };
  });
  if (!factors.every((factor) => factor !== undefined)) return undefined;
  const written = factors.flatMap(({ indices }) => indices);
  const bare = targets.find((target, k) => isBlank(target) && (k === 0 || k === factors.length - 1));
  if (bare && isRunTime(formula, written))
    return refuse(
      context,
      bare.span,
      "nothing tells the indices of this factor at build time",
      "write them, as in _[..rest, a]",
    );
  const lacks = (indices: readonly Index[], index: Index): boolean => !indices.some((own) => mayCoincide(own, index));
  const bond = written.filter((index) => lacks(indicesOf(atomsOf(formula)), index)).slice(0, 1);
  const others = loneIndices(formula).filter((index) => lacks(written, index));
  const isOuter = (k: number): boolean => k === 0 || k === factors.length - 1;
  // A bare `_` has the new index, and as an outer factor the open indices that no other factor names.
  const filled = (factor: Factor, k: number): Factor => ({
    ...factor,
    indices: [...bond, ...(isOuter(k) ? others : [])].map(({ label }) => ({ kind: "index", label, span: factor.span })),
  });
  return { factors: factors.map((factor, k) => (isBlank(targets[k]) ? filled(factor, k) : factor)), error };
}

function isBlank(node: Expression): boolean {
  return node.kind === "name" && node.text === "_";
}

export function refuse(context: Context, span: Span, message: string, hint: string): undefined {
  context.report({ code: "bad-factorisation", span, message, hint });
  return undefined;
}

export function isIgnored({ place }: Factor): boolean {
  return isBlank(place);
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
