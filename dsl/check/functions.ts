/**
 * Calls. A function is checked again for each set of argument types that it is called with, so a generic one that is
 * called on known spaces is checked, signed and planned at build time.
 */
import { positionOf, record, reference, runtime } from "../../compiler/ir/build.js";
import type { Procedure, ProcedureParameter, Routine } from "../../compiler/ir/nodes.js";
import type { ValueType } from "../../runtime/arguments-types.js";
import type { Space } from "../../runtime/space.js";
import { placeKey, type Span } from "../diagnostics.js";
import { docComment } from "../syntax/comments.js";
import type { Call, Closure, FunctionDeclaration, ParameterDeclaration } from "../syntax/tree.js";
import { numeric, realNumber, scalarCode } from "./arithmetic.js";
import { pinned, storable } from "./bindings.js";
import type { Given } from "./builtins.js";
import { matchCall } from "./calls.js";
import { applyCallable, asCallable } from "./closures.js";
import { Context, type Instance, Scope } from "./context.js";
import { evaluate } from "./expressions.js";
import { declaredTypes, defaultOf, findSpace, isConstantParameter, spaceVariables, type Wanted } from "./signatures.js";
import { sizeOf } from "./sizes.js";
import { checkBody } from "./statements.js";
import { mapLegs, toSpace } from "./types.js";
import { Unifier } from "./unify.js";
import {
  type CallableValue,
  type Code,
  constantKey,
  type FunctionValue,
  failed,
  int,
  isFailed,
  isNumber,
  knownSpace,
  lower,
  scalar,
  staysAtBuildTime,
  tuple,
  typedValue,
  typeKey,
  type Value,
  withReals,
} from "./values.js";

/** What a function is checked for. A parameter with neither a type nor a constant stands for a failed value. */
interface Specialisation {
  readonly types: readonly (ValueType | undefined)[];
  readonly result: Wanted;
  readonly constants: ReadonlyMap<string, Value>;
  readonly spaces: ReadonlyMap<string, Space>;
}

/** A function may call itself on other types or build-time values to this depth. */
const DEEPEST_CALLS = 64;

/** Where a function's own names are looked up. */
export function homeOf({ unit, frame }: Context, { declaration, scope }: FunctionValue, call?: Span): Context {
  const calls =
    declaration.kind === "function" ? [...frame.calls, { name: declaration.name.text, span: call }] : frame.calls;
  return new Context(unit, new Scope(scope ?? unit.fileOf(declaration.span).globals), {
    statements: [],
    calls,
    tentative: frame.tentative,
  });
}

export function callFunction(context: Context, target: FunctionValue | CallableValue, call: Call): Value {
  const parameters = target.kind === "function" ? target.declaration.parameters : [];
  const names =
    target.kind === "function" ? parameters.map(({ name }) => name.text) : target.type.parameters.map(([name]) => name);
  const written = matchCall(context, call, names, (k) => parameters[k]?.default !== undefined);
  const given = written?.map((node) => node && { value: evaluate(context, node), span: node.span });
  return given ? invoke(context, target, given, call.span) : failed;
}

/** An argument that is left out takes its default. */
export function invoke(
  context: Context,
  target: FunctionValue | CallableValue,
  written: readonly (Given | undefined)[],
  span: Span,
): Value {
  if (target.kind === "callable") return applyCallable(context, target, written as Given[], span);
  const { declaration } = target;
  const { parameters } = declaration;
  const inner = homeOf(context, target, span);
  const given = parameters.map(
    (_, k): Given => written[k] ?? { value: defaultOf(target.scope ? context : inner, target, k), span },
  );
  if (given.some(({ value }) => isFailed(value))) return failed;
  if (target.takesReal) given[0] = { ...given[0], value: withReals(given[0].value) };

  const constants = new Map<string, Value>();
  for (const [k, parameter] of parameters.entries()) {
    if (isConstantParameter(parameter) && constantKey(given[k].value) === undefined)
      return context.notConstant(given[k].span, `the argument '${parameter.name.text}'`);
    if (!parameter.type) given[k] = { ...given[k], value: storable(context, given[k].value, true) };
    if (isConstantParameter(parameter) || (!parameter.type && staysAtBuildTime(given[k].value)))
      constants.set(parameter.name.text, pinned(context, parameter.name.text, given[k].value));
  }
  const declared = declaredTypes(inner, declaration, constants);
  const unifier = new Unifier(context.unit.nameOf);
  // Spaces go first, since the legs of the other arguments are held to them, and functions last.
  const turn = (k: number): number => ({ space: 0, function: 2, callable: 2 })[given[k].value.kind as string] ?? 1;
  const passed: (Passed | undefined)[] = [];
  for (const k of [...parameters.keys()].sort((a, b) => turn(a) - turn(b)))
    passed[k] = pass(context, unifier, parameters[k], declared.parameters[k], given[k]);
  if (!passed.every((argument) => argument !== undefined)) return failed;

  const outer = declaration.kind === "function" ? context.unit.running.get(declaration) : undefined;
  const types = passed.map(({ type }, k) => {
    if (!type || constants.has(parameters[k].name.text)) return undefined;
    const [before, wanted] = [outer?.[k], declared.parameters[k]];
    // A list that grows in a recursion at run time cannot have an instance for each length.
    const grows = before?.kind === "tuple" && type.kind === "tuple" && type.elements.length > before.elements.length;
    if (grows && typeof wanted === "object" && typeof declared.result === "object" && constants.size === 0)
      return unifier.resolve(wanted);
    return parameters[k].type ? unifier.resolve(type) : withoutVariables(type);
  });
  const result = typeof declared.result === "object" ? unifier.resolve(declared.result) : declared.result;
  const specialisation = { types, result, constants, spaces: unifier.spaces };
  const operands = passed.flatMap(({ code }, k) => (code && types[k] ? [code] : []));
  // A closure reads the variables around it, so it and any function that is handed one must stand among them.
  const isLocal =
    target.scope !== undefined || [...constants.values()].some((value) => constantKey(value) === undefined);
  return (isLocal ? callLocally : callProcedure)(context, inner, declaration, specialisation, {
    operands,
    guarded: unifier.guarded,
    span,
  });
}

interface CallSite {
  readonly operands: readonly Code[];
  readonly guarded: boolean;
  readonly span: Span;
}

type Caller = (
  context: Context,
  inner: Context,
  declaration: FunctionDeclaration | Closure,
  specialisation: Specialisation,
  site: CallSite,
) => Value;

const callProcedure: Caller = (context, inner, declaration, specialisation, { operands, guarded, span }) => {
  const { result, procedure } = instantiate(inner, declaration as FunctionDeclaration, specialisation);
  const at = guarded || span.file !== declaration.span.file ? positionOf(span) : undefined;
  const routine = procedure === undefined ? undefined : context.unit.procedures[procedure];
  return resultOf(context, result, routine, { kind: "call", callee: procedure ?? -1, operands, guarded, at }, span);
};

const callLocally: Caller = (context, inner, declaration, specialisation, { operands, guarded, span }) => {
  if (inner.frame.calls.length > DEEPEST_CALLS) return endlessCall(context, span);
  const { result, routine } = checkInstance(inner, declaration, specialisation);
  const name = declaration.kind === "function" ? declaration.name.text : "";
  const checked = operands.map((code, k): Code => {
    const { variable, type, written } = routine?.parameters[k] ?? {};
    return guarded && variable && type && written
      ? { kind: "checked", name: variable.name, type, operands: [code], at: positionOf(span) }
      : code;
  });
  const callee = routine ? [context.emit(name, { kind: "lambda", ...routine })] : [];
  return resultOf(context, result, routine, { kind: "apply", operands: [...callee, ...checked] }, span);
};

function resultOf(context: Context, result: Value, routine: Routine | undefined, call: Code, span: Span): Value {
  if (isFailed(result)) return result;
  const isKnown = constantKey(result) !== undefined;
  if (!routine || (staysAtBuildTime(result) && !context.frame.routine))
    return isKnown ? result : context.notConstant(span, "the result of this call");
  if (
    isKnown &&
    routine.body.length === 1 &&
    routine.body[0].kind === "return" &&
    (routine.body[0].value.kind !== "runtime" || result.kind === "lattice")
  )
    return result;
  const code = context.emit("", call);
  return isKnown ? result : typedValue(withoutVariables(routine.resultType), code);
}

/** The names of one function's spaces mean nothing in another. */
export function withoutVariables(type: ValueType): ValueType {
  return mapLegs(type, (leg) =>
    leg.space ? leg : { direction: leg.direction, size: sizeOf(leg), isLoose: leg.isLoose },
  );
}

function endlessCall(context: Context, span: Span): Value {
  const message = `this call leads to more than ${DEEPEST_CALLS} others at build time`;
  return context.report({
    code: "recursion",
    span,
    message,
    hint: "end the recursion with an 'if' on a param, or declare the types of the parameters and the result",
  });
}

interface Passed {
  readonly type?: ValueType;
  readonly code?: Code;
}

/** Holds one argument to its parameter. Gives undefined after an error. */
export function pass(
  context: Context,
  unifier: Unifier,
  { name }: ParameterDeclaration,
  declared: Wanted,
  { value: given, span }: Given,
): Passed | undefined {
  if (!declared || isFailed(given)) return undefined;
  if (declared === "inferred") return lower(given) ?? {};
  if (declared === "lattice") {
    if (given.kind === "lattice") return {};
    context.mismatch(span, "a lattice", given);
    return undefined;
  }
  const wanted = declared.kind === "function" ? unifier.resolve(declared) : declared;
  const value = converted(context, wanted, given, span);
  const lowered = lower(value);
  if (!lowered) {
    context.mismatch(span, `a value for '${name.text}' that exists at run time`, value);
    return undefined;
  }
  if (wanted.kind === "space" && wanted.variable !== undefined && value.kind === "space") {
    if (value.constant && !unifier.spaces.get(wanted.variable)?.equals(value.constant))
      unifier.guarded ||= unifier.spaces.has(wanted.variable);
    if (value.constant && !unifier.spaces.has(wanted.variable)) unifier.spaces.set(wanted.variable, value.constant);
    unifier.guarded ||= !value.constant;
  }
  const type = unifier.match(wanted, lowered.type, name.text);
  if (type) return { type, code: lowered.code };
  const related = [{ span: name.span, message: "the parameter" }];
  context.report({
    code: "argument-mismatch",
    span,
    message: unifier.problem,
    related,
    hint: "check the order of the arguments, and of the legs",
  });
  return undefined;
}

/** The conversions that need no check at run time. */
export function converted(context: Context, wanted: ValueType, value: Value, span: Span): Value {
  const number = numeric(value);
  if (
    wanted.kind === "graph" &&
    value.kind === "lattice" &&
    value.lattice.periodic &&
    value.lattice.extents.includes(2)
  ) {
    const message = `the ${value.lattice.name} lattice joins two sites twice, which a Graph cannot`;
    return context.report({ code: "bad-size", span, message, hint: "give each periodic axis an extent of at least 3" });
  }
  if (wanted.kind === "scalar" && number) return scalar(scalarCode(number));
  if (wanted.kind === "real" && number?.kind === "scalar") return realNumber(number, span);
  if (wanted.kind === "function" && (value.kind === "function" || value.kind === "callable"))
    return asCallable(context, value, wanted, span);
  if (wanted.kind === "space" && (isNumber(value) || value.kind === "leg"))
    return toSpace(context, value, span) ?? failed;
  if (
    wanted.kind === "list" &&
    wanted.element.kind === "space" &&
    value.kind === "list" &&
    value.element.kind === "int"
  )
    return typedValue({ kind: "list", element: { kind: "space" } }, runtime("plainSpaces", [value.code], span));
  if (wanted.kind === "record" && value.kind === "record" && (!value.code || holdsSizeForSpace(wanted, value))) {
    const types = new Map(wanted.fields);
    const fields = [...value.fields].map(
      ([key, field]) =>
        [key, types.has(key) ? converted(context, types.get(key) as ValueType, field, span) : field] as const,
    );
    return fields.some(([, field]) => isFailed(field)) ? failed : { kind: "record", fields: new Map(fields) };
  }
  if ((wanted.kind === "list" || wanted.kind === "tuple") && value.kind === "tuple" && !value.code)
    return tuple(
      value.items.map((item, k) =>
        converted(
          context,
          (wanted.kind === "list" ? wanted.element : wanted.elements[k]) ?? { kind: "any" },
          item,
          span,
        ),
      ),
    );
  return wanted.kind === "int" && isNumber(value) && value.constant !== undefined ? int(value.constant) : value;
}

function holdsSizeForSpace(
  wanted: Extract<ValueType, { kind: "record" }>,
  given: Extract<Value, { kind: "record" }>,
): boolean {
  return wanted.fields.some(([key, type]) => type.kind === "space" && given.fields.get(key)?.kind === "int");
}

export function instantiate(
  context: Context,
  declaration: FunctionDeclaration,
  specialisation: Specialisation,
): Instance {
  const { unit, frame } = context;
  const { types, constants, spaces, result: declared } = specialisation;
  const key = JSON.stringify([
    placeKey(declaration.span),
    frame.tentative,
    types.map((type) => type && typeKey(type)),
    [...constants.values()].map((value) => [value.kind, constantKey(value)]),
    spaceVariables(declaration).map((variable) => spaces.get(variable)?.leg(0).id),
  ]);
  const known = unit.instances.get(key) ?? unit.unfinished.get(key);
  if (known) return known;
  const span = frame.calls.at(-1)?.span ?? declaration.name.span;
  if (frame.calls.filter(({ name }) => name === declaration.name.text).length > DEEPEST_CALLS)
    return { result: endlessCall(context, span) };
  if (unit.unfinished.has(key)) {
    const message = `'${declaration.name.text}' calls itself, directly or through other functions`;
    return {
      result: context.report({ code: "recursion", span, message, hint: "declare the type of its result after '->'" }),
    };
  }

  const described = {
    name: declaration.name.text,
    doc: docComment(unit.fileOf(declaration.span), declaration.span),
    exported: false,
  };
  const add = (routine: Routine): number => unit.procedures.push({ ...described, ...routine } satisfies Procedure) - 1;
  const early =
    typeof declared === "object"
      ? {
          result: typedValue(declared, reference({ name: "" })),
          procedure: add({ parameters: parametersOf(context, declaration, types), resultType: declared, body: [] }),
        }
      : undefined;
  const outer = unit.running.get(declaration);
  unit.unfinished.set(key, early);
  unit.running.set(declaration, types);
  try {
    const { result, routine } = checkInstance(context, declaration, specialisation);
    if (early && routine) unit.procedures[early.procedure] = { ...described, ...routine };
    const instance = { result, procedure: routine && (early?.procedure ?? add(routine)) };
    unit.instances.set(key, instance);
    return instance;
  } finally {
    unit.unfinished.delete(key);
    unit.running.set(declaration, outer);
  }
}

function parametersOf(
  context: Context,
  { parameters }: FunctionDeclaration | Closure,
  types: Specialisation["types"],
): ProcedureParameter[] {
  return parameters.flatMap(({ name, type: node }, k) => {
    const type = types[k];
    return type ? [{ variable: { name: name.text }, type, written: node && context.text(node.span) }] : [];
  });
}

function checkInstance(
  context: Context,
  declaration: FunctionDeclaration | Closure,
  { types, result: declared, constants, spaces }: Specialisation,
): { result: Value; routine?: Routine } {
  const { scope } = context;
  const parameters = parametersOf(context, declaration, types);
  for (const {
    name: { text },
  } of declaration.parameters)
    scope.define(text, constants.get(text) ?? failed);
  for (const { variable, type } of parameters)
    scope.define(variable.name, typedValue(type, reference(variable), variable.name));
  for (const variable of spaceVariables(declaration)) {
    const space = spaces.get(variable);
    const sources = parameters.toSorted((a, b) => Number(b.type.kind === "space") - Number(a.type.kind === "space"));
    const code = sources
      .map((parameter) => findSpace(variable, parameter.type, reference(parameter.variable)))
      .find(Boolean);
    scope.define(variable, space ? knownSpace(space) : { kind: "space", variable, code });
  }
  for (const { name } of declaration.parameters) context.observed(name, scope.lookUp(name) ?? failed);
  const { span } = declaration.kind === "function" ? declaration.name : declaration;
  const { result, body } = checkBody(
    context,
    declaration.body,
    typeof declared === "object" ? declared : undefined,
    span,
  );
  if (!declared) return { result: failed };
  const resultType = lower(result)?.type;
  if (resultType || constantKey(result) === undefined || body.length === 0)
    return { result, routine: resultType && { parameters, resultType, body } };
  // The result exists only at build time, but the statements before it may print or fail.
  const acting = [...body, { kind: "return", value: record([]) }] as const;
  return { result, routine: { parameters, resultType: { kind: "record", fields: [] }, body: acting } };
}
