/** `let`, `var` and assignment. Values are never changed in place: assigning to a part makes a new whole. */
import { reference, runtime, typed } from "../../compiler/ir/build.js";
import { visit } from "../../compiler/ir/walk.js";
import { formatType, type ValueType } from "../../runtime/arguments-types.js";
import type { Span } from "../diagnostics.js";
import { type Assignment, type Expression, type Let, type Name, type Pattern, patternNames } from "../syntax/tree.js";
import { binary } from "./arithmetic.js";
import { wholeNumber } from "./brackets.js";
import { asCallable, hasOneType } from "./closures.js";
import type { Context, RoutineState } from "./context.js";
import { evaluate, unknownName } from "./expressions.js";
import { bindPattern, fieldOf, partsOf } from "./iteration.js";
import { rightSide } from "./left-side.js";
import { itemOf } from "./lists.js";
import { joinAll, type Slot, widened } from "./slots.js";
import {
  type Code,
  constantKey,
  failed,
  isFailed,
  isTensor,
  legCode,
  lower,
  staysAtBuildTime,
  tuple,
  typedValue,
  type Value,
} from "./values.js";

export function checkLet(context: Context, { mutable, target, indices, value: node }: Let): void {
  const name = target.kind === "name" ? target.text : "";
  const before = context.frame.statements.length;
  const value = rightSide(context, indices, node, name);
  declare(
    context,
    target,
    isFailed(value) ? { kind: "failed", tensor: Boolean(indices?.length) } : value,
    mutable,
    before,
  );
}

/** `before` counts the statements that were there before the value's own. */
export function declare(context: Context, pattern: Pattern, value: Value, mutable: boolean, before = Infinity): void {
  const isNamed = pattern.kind === "name" && !mutable;
  const justMade = context.frame.statements.length > before;
  bindPattern(
    context,
    pattern,
    mutable && pattern.kind === "name" ? value : stored(context, isNamed ? pattern.text : "parts", value, justMade),
  );
  for (const name of mutable ? patternNames(pattern) : []) if (name.text !== "_") makeMutable(context, name);
}

function makeMutable(context: Context, name: Name): void {
  const routine = context.frame.routine as RoutineState;
  const value = storable(context, context.scope.lookUp(name) ?? failed);
  const type = lower(value)?.type;
  if (!type) {
    context.mismatch(
      name.span,
      "a value that exists at run time for a 'var'",
      value,
      "use 'let', or give a closure's parameters types",
    );
    context.scope.define(name.text, isFailed(value) ? value : failed);
    return;
  }
  const [variable, slot] = [{ name: name.text, mutable: true }, routine.slots.at(name.span, type)];
  context.add({ kind: "declare", variable, type: slot.type, value: widened(value, slot.type) });
  context.scope.define(name.text, typedValue(slot.type, reference(variable), name.text), { variable, slot, routine });
}

/** The value with each function in it that has one type as a run-time value. With `closuresOnly`, named ones stay constants. */
export function storable(context: Context, value: Value, closuresOnly = false): Value {
  if (value.kind === "function")
    return hasOneType(value) && (value.scope || !closuresOnly) ? asCallable(context, value) : value;
  return mapParts(value, (part) => storable(context, part, closuresOnly));
}

/** Only a list or record that is still in parts is taken apart. */
function mapParts(value: Value, change: (part: Value, key: string) => Value): Value {
  if (value.kind === "tuple" && !value.code) return tuple(value.items.map((item) => change(item, "")));
  if (value.kind !== "record" || value.code) return value;
  const fields = new Map([...value.fields].map(([key, field]) => [key, change(field, key)]));
  return [...fields.values()].some(isFailed) ? failed : { kind: "record", fields };
}

/** Computes a value once, under the user's name. Constants need no variable, and stay known. */
export function stored(context: Context, name: string, given: Value, justMade = false): Value {
  const value = storable(context, given, true);
  if (constantKey(value) !== undefined) return value;
  if (value.kind === "never")
    return context.mismatch(context.notation.span as Span, "a value", value, "write fail(...) as a statement");
  if (value.kind === "leg")
    return value.code ? value : { ...value, space: stored(context, name, value.space) as typeof value.space };
  const lowered = lower(value);
  const holdsConstant =
    value.kind === "tuple" && !value.code && value.items.some((item) => constantKey(item) !== undefined);
  if (!lowered || holdsConstant || staysAtBuildTime(value))
    return mapParts(value, (part, key) => stored(context, key || name, part));
  const { type, code } = lowered;
  const { statements } = context.frame;
  const last = statements.at(-1);
  const named = (own: Code): Value =>
    value.kind === "space" ? ({ ...value, ...typedValue(type, own) } as Value) : typedValue(type, own, name);
  if (code.kind !== "variable" || code.variable.mutable) return named(context.emit(name, typed(code, type)));
  if (code.variable.name) return named(code);
  if (last?.kind !== "let" || last.variable !== code.variable || !justMade) return named(context.emit(name, code));
  // A value made by this very statement has no name yet, and nothing else refers to it.
  const variable = { name };
  statements[statements.length - 1] = { ...last, variable };
  return named(reference(variable));
}

/** The value as it is now, for a name that a closure may read later. Only the parts that need it get a variable. */
export function pinned(context: Context, name: string, value: Value): Value {
  if (!context.frame.routine || constantKey(value) !== undefined) return value;
  if ((value.kind === "tuple" || value.kind === "record") && !value.code)
    return mapParts(value, (part, key) => pinned(context, key || name, part));
  const code = value.kind === "leg" ? legCode(value) : lower(value)?.code;
  let isFleeting = false;
  if (code)
    visit(code, (part) => {
      isFleeting ||= part.kind === "variable" && (part.variable.mutable || part.variable.name === "");
    });
  return isFleeting ? stored(context, name, value) : value;
}

/** `xs = [xs]` in a loop would widen its variable without end. */
const DEEPEST_NESTING = 12;

function nestingOf(type: ValueType): number {
  const deepest = (parts: readonly ValueType[]): number =>
    parts.reduce((most, part) => Math.max(most, nestingOf(part)), 0);
  if (type.kind === "list") return 1 + nestingOf(type.element);
  if (type.kind === "tuple") return 1 + deepest(type.elements);
  return type.kind === "record" ? 1 + deepest(type.fields.map(([, field]) => field)) : 0;
}

/** The code of a value for a slot, which is widened to hold it. Undefined after an error. */
export function fitted(
  context: Context,
  slot: Slot | undefined,
  value: Value,
  span: Span,
  what: string,
): Code | undefined {
  const type = lower(value)?.type;
  if (slot && type && nestingOf(type) > Math.max(DEEPEST_NESTING, nestingOf(slot.type))) {
    const message = `the lists in ${what} would nest deeper with every turn`;
    context.report({ code: "too-deep", span, message, hint: "to add an item, splice the list: xs = [..xs, x]" });
    return undefined;
  }
  if (slot && type && context.frame.routine?.slots.widen(slot, type)) return widened(value, slot.type);
  const wanted = slot
    ? `${formatType(slot.type, context.unit.nameOf)} for ${what}`
    : `a value that exists at run time for ${what}`;
  context.mismatch(
    span,
    wanted,
    value,
    "sizes may change from one value to the next, but not the kind, rank or directions; 'let' can reuse a name for anything",
  );
  return undefined;
}

/** Something that can be assigned to. */
export interface Place {
  readonly value: Value;
  write(value: Value, span: Span): void;
}

const nowhere: Place = { value: failed, write: () => {} };

export function checkAssignment(context: Context, { target, operator, value: node, span }: Assignment): void {
  if (target.kind === "tuple" && !operator) {
    const parts = partsOf(context, stored(context, "parts", evaluate(context, node)), target.items.length, target.span);
    for (const [k, item] of target.items.entries()) placeOf(context, item).write(parts[k], node.span);
    return;
  }
  const owner = target.kind === "brackets" ? placeOf(context, target.target) : undefined;
  if (target.kind === "brackets" && owner && isFailed(context.observed(target.target, owner.value))) return;
  const indices = target.kind === "brackets" && owner && isTensor(owner.value) ? target.items : undefined;
  const place = indices && owner ? owner : placeOf(context, target, owner);
  const value = rightSide(
    context,
    indices,
    node,
    context.text((indices && target.kind === "brackets" ? target.target : target).span),
  );
  place.write(operator ? binary(context, operator, place.value, value, span) : value, node.span);
}

/** `owner` is the place before the last brackets, if that has been worked out. */
export function placeOf(context: Context, node: Expression, owner?: Place): Place {
  if (node.kind === "name") return variablePlace(context, node);
  if (node.kind === "member") {
    const { value: whole, write } = placeOf(context, node.target);
    if (whole.kind !== "record") return { ...nowhere, value: context.mismatch(node.target.span, "a record", whole) };
    const value = fieldOf(context, whole.fields, node.name);
    if (isFailed(value)) return nowhere;
    return {
      value,
      write: (field, span) =>
        write(
          isFailed(field) ? field : { kind: "record", fields: new Map([...whole.fields, [node.name.text, field]]) },
          span,
        ),
    };
  }
  const [item] = node.kind === "brackets" ? node.items : [];
  if (node.kind === "brackets" && node.items.length === 1 && !item.fixed && !item.spread && item.clauses.length === 0)
    return itemPlace(context, owner ?? placeOf(context, node.target), item.value, node.target.span);
  const hint = "assign to a 'var', to an item of a list or a field of a record in one, or to a tuple of those";
  context.report({
    code: "bad-assignment",
    span: node.span,
    message: `'${context.text(node.span)}' cannot be assigned to`,
    hint,
  });
  return nowhere;
}

function variablePlace(context: Context, name: Name): Place {
  const { text, span } = name;
  if (text === "_") return nowhere;
  const [value, mutable] = [context.scope.lookUp(name), context.scope.mutable(text)];
  if (mutable && value && mutable.routine === context.frame.routine) {
    const write = (given: Value, at: Span): void => {
      const code = fitted(context, mutable.slot, storable(context, given), at, `'${text}'`);
      if (code) context.add({ kind: "assign", variable: mutable.variable, value: code });
    };
    return { value: context.observed(name, value), write };
  }
  if (!value)
    unknownName(context, name, `declare it first: let ${text} = ..., or var ${text} = ... if it is to change`);
  else if (mutable) {
    const message = `'${text}' belongs to the function around this closure or parallel loop, so it cannot be changed here`;
    context.report({ code: "bad-assignment", span, message, hint: "return the new value instead" });
  } else if (!isFailed(value))
    context.report({
      code: "bad-assignment",
      span,
      message: `'${text}' cannot be changed`,
      hint: `declare it with 'var', as in var ${text} = ...`,
    });
  return nowhere;
}

function itemPlace(context: Context, { value: whole, write }: Place, subscript: Expression, wholeSpan: Span): Place {
  if (whole.kind !== "tuple" && whole.kind !== "list")
    return { ...nowhere, value: context.mismatch(wholeSpan, "a list", whole) };
  const position = wholeNumber(context, stored(context, "position", evaluate(context, subscript)), subscript.span);
  const value = position ? itemOf(context, whole, position, subscript.span) : failed;
  const type = lower(value)?.type;
  if (!position || !type) return nowhere;
  const writeItem = (given: Value, span: Span): void => {
    const item = storable(context, given);
    if (whole.kind === "tuple" && position.constant !== undefined) {
      write(tuple(whole.items.with(position.constant, item)), span);
      return;
    }
    const own = lower(item)?.type;
    const element = own && joinAll([type, own]);
    if (!element) {
      context.mismatch(span, `${formatType(type, context.unit.nameOf)} for an item of this list`, item);
      return;
    }
    const all =
      whole.kind === "tuple"
        ? ({ kind: "tuple", elements: whole.items.map(() => element) } as const)
        : ({ kind: "list", element } as const);
    write(
      typedValue(
        all,
        runtime("replaced", [widened(whole, all), position.code, widened(item, element)], subscript.span),
      ),
      span,
    );
  };
  return { value, write: writeItem };
}
