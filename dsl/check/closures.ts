/** Functions as values: giving one a run-time type, calling such a value, and the parallel loop, whose body is one. */
import { positionOf, record, reference } from "../../compiler/ir/build.js";
import type { Block } from "../../compiler/ir/nodes.js";
import { boundVariables, usedVariables } from "../../compiler/ir/walk.js";
import { type FunctionType, formatType, isNothing, type ValueType } from "../../runtime/arguments-types.js";
import type { Span } from "../diagnostics.js";
import type { ParallelLoop } from "../syntax/tree.js";
import type { Given } from "./builtins.js";
import { Context, Scope } from "./context.js";
import { converted, homeOf, invoke } from "./functions.js";
import { bindPattern } from "./iteration.js";
import { declaredTypes, isConstantParameter } from "./signatures.js";
import { checkBody, loopSource } from "./statements.js";
import { Unifier } from "./unify.js";
import {
  type CallableValue,
  type Code,
  type FunctionValue,
  failed,
  isFailed,
  lower,
  nothing,
  typedValue,
  typeKey,
  type Value,
  variableTypes,
} from "./values.js";

export function hasOneType({ declaration: { parameters } }: FunctionValue): boolean {
  return parameters.every((parameter) => parameter.type && !isConstantParameter(parameter));
}

/** A function as a run-time value: of the `wanted` type, or else of the one that it declares. */
export function asCallable(
  context: Context,
  target: FunctionValue | CallableValue,
  wanted?: FunctionType,
  at?: Span,
): Value {
  if (target.kind === "callable" && (!wanted || typeKey(wanted) === typeKey(target.type))) return target;
  const span = at ?? (target.kind === "function" ? target.declaration.span : (context.notation.span as Span));
  const own = target.kind === "function" ? target.declaration.parameters : [];
  const types =
    wanted?.parameters.map(([, type]) => type) ??
    (target.kind === "function"
      ? declaredTypes(homeOf(context, target), target.declaration, new Map()).parameters
      : []);
  if (!types.every((type) => typeof type === "object")) return failed;
  const count = target.kind === "function" ? own.length : target.type.parameters.length;
  if (
    count < types.length ||
    (count > types.length && !own.slice(types.length).every((parameter) => parameter.default)) ||
    (target.kind === "callable" && count !== types.length)
  ) {
    const message = `this function takes ${count} argument${count === 1 ? "" : "s"}, but will be called with ${types.length}`;
    return context.report({
      code: "argument-mismatch",
      span,
      message,
      hint: wanted && `it must be ${formatType(wanted, context.unit.nameOf)}`,
    });
  }
  const parameters = types.map((type, k) => ({
    variable: { name: own[k]?.name.text ?? wanted?.parameters[k][0] ?? "x" },
    type,
  }));
  const given = parameters.map(
    ({ variable, type }): Given => ({ value: typedValue(type, reference(variable), variable.name), span }),
  );
  const inner = context.conditional();
  const isPlainClosure =
    target.kind === "function" &&
    target.scope &&
    count === types.length &&
    !target.declaration.result &&
    (!wanted || own.every(({ type }) => !type));
  let result: Value;
  let body: Block = inner.frame.statements;
  if (isPlainClosure && target.kind === "function") {
    const home = homeOf(context, target);
    for (const [k, { name }] of own.entries()) home.scope.define(name.text, home.observed(name, given[k].value));
    ({ result, body } = checkBody(home, target.declaration.body, wanted?.result, span));
  } else {
    result = invoke(inner, target, given, span);
    if (wanted) result = conformed(inner, result, wanted.result, "the result", span);
    inner.add({ kind: "return", value: lower(result)?.code ?? record([]) });
  }
  const resultType = wanted?.result ?? lower(result)?.type;
  if (isFailed(result)) return failed;
  if (!resultType) return context.notConstant(span, "the result of this function");
  const type = wanted ?? {
    kind: "function",
    parameters: parameters.map(({ variable, type }) => [variable.name, type]),
    result: resultType,
  };
  return { kind: "callable", type, code: { kind: "lambda", parameters, resultType, body } };
}

/** A value as one of a declared type, with a check at run time if its own type does not prove that. */
export function conformed(context: Context, given: Value, type: ValueType, name: string, span: Span): Value {
  // A callback may return anything where nothing is wanted.
  if (isNothing(type) && !isFailed(given)) return nothing;
  const value = converted(context, type, given, span);
  const lowered = lower(value);
  if (!lowered) return context.mismatch(span, `${formatType(type, context.unit.nameOf)} for ${name}`, value);
  const unifier = new Unifier(context.unit.nameOf);
  if (!unifier.match(type, lowered.type, name))
    return context.report({
      code: "argument-mismatch",
      span,
      message: unifier.problem,
      hint: `it must be ${formatType(type, context.unit.nameOf)}`,
    });
  const checked: Code = { kind: "checked", name, type, operands: [lowered.code], at: positionOf(span) };
  return typedValue(type, unifier.guarded ? context.emit("", checked) : lowered.code);
}

export function applyCallable(
  context: Context,
  { type, code }: CallableValue,
  given: readonly Given[],
  span: Span,
): Value {
  const values = type.parameters.map(
    ([name, own], k) => lower(conformed(context, given[k].value, own, name, given[k].span))?.code,
  );
  if (!values.every((value) => value !== undefined)) return failed;
  return typedValue(
    type.result,
    context.emit("", { kind: "apply", operands: [code, ...values], at: positionOf(span) }),
  );
}

/** The body becomes a procedure of its item and of the variables that it reads, so that another thread can run it. */
export function evaluateParallel(context: Context, { pattern, source, body: block, span }: ParallelLoop): Value {
  const items = loopSource(context, source);
  const inner = new Context(context.unit, new Scope(context.scope), context.frame);
  const item = { name: pattern.kind === "name" ? pattern.text : "item" };
  bindPattern(inner, pattern, items.kind === "list" ? typedValue(items.element, reference(item), item.name) : failed);
  const { result, body } = checkBody(inner, block, undefined, span);
  if (items.kind !== "list" || isFailed(result)) return failed;
  const resultType = lower(result)?.type;
  if (!resultType) return context.notConstant(span, "the result of this loop");
  const bound = boundVariables(body).add(item);
  const captures = [...usedVariables(body).keys()]
    .filter((variable) => !bound.has(variable))
    .map((variable) => ({ variable, type: variableTypes.get(variable) as ValueType }));
  const parameters = [{ variable: item, type: items.element }, ...captures];
  const stuck = [...parameters, { variable: { name: "the result" }, type: resultType }].find(
    ({ type }) => !canBeSent(type),
  );
  if (stuck) {
    const message = `'${stuck.variable.name}' holds a function or a random stream, which cannot pass to another thread`;
    const hint = "call a named function, and give each turn a stream of its own: stream(seed, k)";
    return context.report({ code: "bad-capture", span, message, hint });
  }
  const callee =
    context.unit.procedures.push({ name: "turn", doc: [], exported: false, parameters, resultType, body }) - 1;
  const operands = [items.code, ...captures.map(({ variable }) => reference(variable))];
  return { kind: "list", element: resultType, code: context.emit("", { kind: "parallel", callee, operands }) };
}

function canBeSent(type: ValueType): boolean {
  if (type.kind === "list") return canBeSent(type.element);
  if (type.kind === "tuple") return type.elements.every(canBeSent);
  return type.kind === "record"
    ? type.fields.every(([, field]) => canBeSent(field))
    : type.kind !== "function" && type.kind !== "random";
}
