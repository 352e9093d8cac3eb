/** Patterns, and the loops that run at build time. */
import { closestName } from "../../runtime/arguments-spelling.js";
import type { Span } from "../diagnostics.js";
import { type Clause, type Name, type Pattern, patternNames } from "../syntax/tree.js";
import { pinned } from "./bindings.js";
import { constantBool, spend } from "./constants.js";
import { type Context, reportDuplicates } from "./context.js";
import { evaluate } from "./expressions.js";
import { failed, isTensor, type Value } from "./values.js";

/** Calls `body` once for each turn, in a scope that holds the loop's variables. Gives undefined after an error. */
export function iterate<Result>(
  context: Context,
  clauses: readonly Clause[],
  body: (inner: Context) => Result,
): Result[] | undefined {
  const results: Result[] = [];
  const run = (outer: Context, depth: number): boolean => {
    const clause = clauses[depth];
    if (!clause) {
      results.push(body(outer));
      return true;
    }
    if (clause.kind === "if") {
      const holds = constantBool(outer, evaluate(outer, clause.condition), clause.condition.span, "a filter");
      return holds !== undefined && (!holds || run(outer, depth + 1));
    }
    const { pattern, source } = clause;
    return iterateOver(outer, pattern, evaluate(outer, source), source.span, (inner) => run(inner, depth + 1));
  };
  return run(context, 0) ? results : undefined;
}

/** One loop at build time, for as long as `turn` gives true. Gives whether it came to its end. */
export function iterateOver(
  context: Context,
  pattern: Pattern,
  source: Value,
  span: Span,
  turn: (inner: Context) => boolean,
): boolean {
  if (source.kind === "list") context.notConstant(span, "the length of this list");
  else if (source.kind !== "tuple")
    context.mismatch(span, "a list or a range", source, "a range is written 0..n, and the sites of a lattice g.sites");
  if (source.kind !== "tuple" || !spend(context, source.items.length, span)) return false;
  return source.items.every((item) => {
    const inner = context.nested();
    bindPattern(inner, pattern, pinned(inner, pattern.kind === "name" ? pattern.text : "item", item));
    return turn(inner);
  });
}

export function bindPattern(context: Context, pattern: Pattern, value: Value): void {
  if (pattern.kind === "name") {
    if (pattern.text !== "_") context.scope.define(pattern.text, context.observed(pattern, value));
    return;
  }
  reportDuplicates(
    context,
    patternNames(pattern).filter(({ text }) => text !== "_"),
    "name",
  );
  if (pattern.kind === "record") {
    const fields = value.kind === "record" && !value.failure ? value.fields : undefined;
    if (!fields) context.mismatch(pattern.span, "a record", value);
    for (const name of pattern.items) bindPart(context, name, fields ? fieldOf(context, fields, name) : failed);
    return;
  }
  const parts = partsOf(context, value, pattern.items.length, pattern.span);
  for (const [k, item] of pattern.items.entries()) bindPart(context, item, parts[k]);
}

/** Messages and reports then call a tensor by its own name, and not by its place in the whole. */
function bindPart(context: Context, pattern: Pattern, value: Value): void {
  bindPattern(context, pattern, pattern.kind === "name" && isTensor(value) ? { ...value, name: pattern.text } : value);
}

/** A record comes apart in the order of its fields, so that an edge can be written (v, w). */
export function partsOf(context: Context, value: Value, count: number, span: Span): readonly Value[] {
  const parts = value.kind === "tuple" ? value.items : value.kind === "record" ? [...value.fields.values()] : undefined;
  if (parts?.length === count) return parts;
  return new Array<Value>(count).fill(context.mismatch(span, `a tuple of ${count}`, value));
}

export function fieldOf(context: Context, fields: ReadonlyMap<string, Value>, name: Name): Value {
  return fields.get(name.text) ?? unknownField(context, name, [...fields.keys()]);
}

export function unknownField(context: Context, { text, span }: Name, known: readonly string[]): Value {
  const close = closestName(text, known);
  const hint = close ? `did you mean '${close}'?` : `there are: ${known.join(", ") || "none"}`;
  return context.report({ code: "unknown-field", span, message: `there is no field '${text}' here`, hint });
}
