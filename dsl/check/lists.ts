/** Lists and choices that are settled only at run time. */
import { list, literal, primitive, reference, runtime, typed } from "../../compiler/ir/build.js";
import type { ValueType } from "../../runtime/arguments-types.js";
import type { Span } from "../diagnostics.js";
import type { Clause, Item } from "../syntax/tree.js";
import { storable } from "./bindings.js";
import type { Context } from "./context.js";
import { evaluate, valueFrom } from "./expressions.js";
import { bindPattern, iterateOver } from "./iteration.js";
import { joinAll, widened } from "./slots.js";
import { condition } from "./statements.js";
import { type Code, failed, isFailed, lower, type NumberValue, tuple, typedValue, type Value } from "./values.js";

type List = Extract<Value, { kind: "list" }>;

/** A stretch of a comprehension: one value, or a list of unknown length. */
export type Piece<One> = { readonly one: One } | { readonly many: List };

export function listOf(element: ValueType, code: Code): List {
  return { kind: "list", element, code: typed(code, { kind: "list", element }) };
}

/** A value as a list whose items have one type. An empty one is taken to hold Ints. */
export function asList(context: Context, given: Value, span: Span): Value {
  if (given.kind === "list") return given;
  const value = storable(context, given);
  if (value.kind !== "tuple")
    return context.mismatch(
      span,
      "a list or a range",
      value,
      "a range is written 0..n, and the sites of a lattice g.sites",
    );
  const type = lower(value)?.type;
  const element = type?.kind === "tuple" && joinAll(type.elements.length > 0 ? type.elements : [{ kind: "int" }]);
  if (element) return listOf(element, widened(value, { kind: "list", element }));
  const message = "the items of this list have no run-time type in common";
  const hint = "they can be told apart only at build time: use 'for param', or a subscript that is known then";
  return context.report({ code: "type-mismatch", span, message, hint });
}

export function itemOf(context: Context, target: Value, position: NumberValue, span: Span, name?: string): Value {
  if (target.kind === "tuple" && position.constant !== undefined) {
    const message = `there is no item ${position.constant} in a list of ${target.items.length}`;
    return (
      target.items[position.constant] ??
      context.report({ code: "out-of-bounds", span, message, hint: "items count from 0" })
    );
  }
  const items = asList(context, target, span);
  return items.kind === "list"
    ? typedValue(items.element, runtime("element", [items.code, position.code], span), name)
    : failed;
}

export function evaluateList(context: Context, items: readonly Item[], span: Span): Value {
  const pieces = items.map(({ fixed, spread, value, leg, clauses }) => {
    if (fixed || leg) {
      const message = `${fixed ? "'=' fixes" : "':' gives"} a leg of a tensor, and this is a list`;
      context.report({ code: "bad-index", span: value.span, message, hint: `remove the '${fixed ? "=" : ":"}'` });
      return undefined;
    }
    return comprehend(
      context,
      clauses,
      span,
      (inner): Piece<Value>[] | undefined => {
        const own = evaluate(inner, value);
        if (!spread) return [{ one: own }];
        if (own.kind === "tuple") return own.items.map((one) => ({ one }));
        if (own.kind === "list") return [{ many: own }];
        inner.mismatch(value.span, "a list after '..'", own);
        return undefined;
      },
      valueFrom,
    );
  });
  return pieces.every((own) => own !== undefined) ? joined(context, pieces.flat(), span) : failed;
}

/**
 * Unrolls each clause that is known at build time, and makes a loop of any other, in which `close` gives each item its
 * value. Undefined after an error.
 */
export function comprehend<One>(
  context: Context,
  [clause, ...rest]: readonly Clause[],
  span: Span,
  body: (inner: Context) => Piece<One>[] | undefined,
  close: (inner: Context, one: One) => Value,
): Piece<One>[] | undefined {
  if (!clause) return body(context);
  const inside = (inner: Context): Piece<One>[] | undefined => comprehend(inner, rest, span, body, close);
  const closed = (inner: Context): Value => {
    const pieces = inside(inner)?.map((piece) => ("one" in piece ? { one: close(inner, piece.one) } : piece));
    return pieces ? joined(inner, pieces, span) : failed;
  };
  const many = (value: Value): Piece<One>[] | undefined => {
    if (value.kind === "tuple" && value.items.length === 0) return [];
    return value.kind === "list" ? [{ many: value }] : undefined;
  };
  if (clause.kind === "if") {
    const holds = condition(context, clause.condition);
    if (holds?.constant !== undefined) return holds.constant ? inside(context) : [];
    return holds && many(choose(context, holds.code, [closed, () => tuple([])], span));
  }
  const source = evaluate(context, clause.source);
  if (source.kind !== "list") {
    const pieces: Piece<One>[] = [];
    const isRun = iterateOver(context, clause.pattern, source, clause.source.span, (inner) => {
      const own = inside(inner);
      for (const piece of own ?? []) pieces.push(piece);
      return own !== undefined;
    });
    return isRun ? pieces : undefined;
  }
  const inner = context.conditional();
  const variable = { name: clause.pattern.kind === "name" ? clause.pattern.text : "item" };
  bindPattern(inner, clause.pattern, typedValue(source.element, reference(variable), variable.name));
  const found = closed(inner);
  const items = isFailed(found) ? found : asList(inner, found, span);
  if (items.kind !== "list") return undefined;
  const isSingle = found.kind === "tuple" && found.items.length === 1;
  inner.add({ kind: "return", value: isSingle ? widened(storable(inner, found.items[0]), items.element) : items.code });
  const resultType = isSingle ? items.element : ({ kind: "list", element: items.element } as const);
  const lambda: Code = {
    kind: "lambda",
    parameters: [{ variable, type: source.element }],
    resultType,
    body: inner.frame.statements,
  };
  return many({ ...items, code: context.emit("", primitive(isSingle ? "map" : "flatMap", [source.code, lambda])) });
}

/** One list of all the pieces. Its length is known if theirs are. */
export function joined(context: Context, pieces: readonly Piece<Value>[], span: Span): Value {
  if (pieces.every((piece) => "one" in piece)) return tuple(pieces.map(({ one }) => one));
  const values = pieces.map((piece) => ("one" in piece ? storable(context, piece.one) : piece.many));
  if (values.length === 1 || values.some(isFailed)) return values.find(isFailed) ?? values[0];
  const types = pieces.map((piece, k) => ("many" in piece ? piece.many.element : lower(values[k])?.type));
  const element = types.every((type) => type !== undefined) && joinAll(types);
  if (!element) {
    const message = "the length of this list is known only at run time, so its items must have one type";
    return context.report({
      code: "type-mismatch",
      span,
      message,
      hint: "keep values of other types in a record or a second list",
    });
  }
  const operands = values.map(
    (value, k): Code =>
      "one" in pieces[k]
        ? widened(value, element)
        : { kind: "spread", operands: [widened(value, { kind: "list", element })] },
  );
  return listOf(element, list(operands));
}

/** The value of the first way if `holds` at run time, and else of the second. Only that one is computed. */
export function choose(context: Context, holds: Code, ways: readonly ((inner: Context) => Value)[], span: Span): Value {
  const branches = ways.map((way) => {
    const inner = context.conditional();
    return { inner, value: storable(inner, way(inner)) };
  });
  if (branches.some(({ value }) => isFailed(value))) return failed;
  const reached = branches.map(({ value }) => value).filter(({ kind }) => kind !== "never");
  const types = reached.map((value) => lower(value)?.type);
  const type = types.every((own) => own !== undefined) && joinAll(types);
  if (!type) {
    if (types.includes(undefined)) return context.notConstant(span, "a choice between such values");
    const message = `one way here gives ${reached.map((value) => context.describe(value)).join(", and the other ") || "nothing"}`;
    return context.report({
      code: "type-mismatch",
      span,
      message,
      hint: "a choice at run time needs values of one type",
    });
  }
  const codes = branches.map(({ value }) => (value.kind === "never" ? value.code : widened(value, type)));
  if (branches.every(({ inner }) => inner.frame.statements.length === 0))
    return typedValue(type, typed({ kind: "choice", operands: [holds, ...codes] }, type));
  const variable = { name: "", mutable: true };
  context.add({ kind: "declare", variable, type });
  for (const [k, { inner }] of branches.entries()) inner.add({ kind: "assign", variable, value: codes[k] });
  context.add({ kind: "if", value: holds, blocks: branches.map(({ inner }) => inner.frame.statements) });
  return typedValue(type, reference(variable));
}

const TOTALS = {
  sum: {
    int: "sumOfNumbers",
    real: "sumOfNumbers",
    scalar: "sumOfScalars",
    operator: "sumOfOperators",
    tensor: "sumOfTensors",
    unranked: "sumOfTensors",
  },
  prod: {
    int: "productOfScalars",
    real: "productOfScalars",
    scalar: "productOfScalars",
    operator: "productOfOperators",
  },
} as const;

/** The sum or the product of a list of unknown length. */
export function total(context: Context, operator: "sum" | "prod", { element, code }: List, span: Span): Value {
  const names: Partial<Record<ValueType["kind"], Parameters<typeof runtime>[0]>> = TOTALS[operator];
  const name = names[element.kind];
  if (!name) {
    const item = typedValue(element, literal(0));
    return context.mismatch(
      span,
      operator === "sum" ? "numbers or tensors to add" : "numbers to multiply",
      item,
      "in a product of tensors each needs its indices",
    );
  }
  const type = name === "productOfScalars" ? ({ kind: "scalar" } as const) : element;
  return typedValue(type, context.emit("", runtime(name, [code], span)));
}
