/** The types and defaults of a function's parameters. Types may depend on its spaces and its `param` arguments. */
import { literal, primitive, runtime, select } from "../../compiler/ir/build.js";
import type { FunctionType, ValueType } from "../../runtime/arguments-types.js";
import type { Closure, Expression, FunctionDeclaration, ParameterDeclaration, Signature } from "../syntax/tree.js";
import { Context, Scope } from "./context.js";
import { evaluate } from "./expressions.js";
import { toType } from "./types.js";
import { type Code, type FunctionValue, failed, type Value } from "./values.js";

const names = ({ type }: ParameterDeclaration, text: string): boolean => type?.kind === "name" && type.text === text;

export function isSpaceParameter(parameter: ParameterDeclaration): boolean {
  return names(parameter, "Space") && !parameter.constant;
}

/** Whether the argument is a build-time value, which the function is specialised to. */
export function isConstantParameter(parameter: ParameterDeclaration): boolean {
  return parameter.constant || names(parameter, "Lattice");
}

export function spaceVariables(declaration: FunctionDeclaration | Closure): string[] {
  const generics = declaration.kind === "function" ? declaration.generics : [];
  return [...generics, ...declaration.parameters.filter(isSpaceParameter).map(({ name }) => name)].map(
    ({ text }) => text,
  );
}

/** What a parameter takes: "inferred" if it has no type, and undefined after an error. */
export type Wanted = ValueType | "lattice" | "inferred" | undefined;

/**
 * The types that a function declares. Other parameters are not in scope here, so a tensor may have the name of its own
 * space.
 */
export function declaredTypes(
  outer: Context,
  declaration: FunctionDeclaration | Closure,
  constants: ReadonlyMap<string, Value>,
): { parameters: Wanted[]; result: Wanted } {
  const context = outer.nested();
  for (const variable of spaceVariables(declaration)) context.scope.define(variable, { kind: "space", variable });
  const typeOf = (node: Expression | undefined): Wanted =>
    node ? toType(context, evaluate(context, node), node.span) : "inferred";
  const parameters = declaration.parameters.map((parameter): Wanted => {
    const { name, type } = parameter;
    if (isSpaceParameter(parameter)) return { kind: "space", variable: name.text };
    const wanted = names(parameter, "Lattice") ? "lattice" : typeOf(type);
    if (isConstantParameter(parameter)) context.scope.define(name.text, constants.get(name.text) ?? failed);
    return wanted;
  });
  return { parameters, result: typeOf(declaration.result) };
}

/** The type that `fn(x: Real) -> Real` spells. Undefined after an error. */
export function functionType(context: Context, { parameters, result }: Signature): FunctionType | undefined {
  const typeOf = (node: Expression): ValueType | undefined => toType(context, evaluate(context, node), node.span);
  const types = parameters.map(({ name, type, constant, default: fallback }) => {
    if (type && !constant && !fallback) return typeOf(type);
    const message = "a function without a body needs a type for each parameter, and has no 'param' and no defaults";
    context.report({ code: "type-mismatch", span: name.span, message, hint: "write it like fn(x: Real) -> Real" });
    return undefined;
  });
  const returned = result ? typeOf(result) : ({ kind: "record", fields: [] } as const);
  if (!returned || !types.every((type) => type !== undefined)) return undefined;
  return { kind: "function", parameters: types.map((type, k) => [parameters[k].name.text, type]), result: returned };
}

/** Evaluates something that stands outside any function's body, where no contraction can run. */
export function evaluateAtTopLevel(context: Context, node: Expression, what: string, scope?: Scope): Value {
  const top = Context.topLevel(context.unit, node.span, context.frame.calls);
  const inner = scope ? new Context(top.unit, scope, top.frame) : top;
  const value = evaluate(inner, node);
  return inner.frame.statements.length > 0 && value.kind !== "failed" ? inner.notConstant(node.span, what) : value;
}

/** A default reads the names around its function. An earlier parameter must not be mistaken for one of those. */
export function defaultOf(context: Context, { declaration, scope: home }: FunctionValue, position: number): Value {
  const node = declaration.parameters[position].default;
  if (!node) return failed;
  const scope = new Scope(home ?? context.unit.fileOf(node.span).globals);
  for (const { name } of declaration.parameters.slice(0, position))
    scope.define(name.text, ({ text, span }) =>
      context.report({
        code: "not-constant",
        span,
        message: `a default cannot read the parameter '${text}'`,
        hint: "work the value out in the body, or rename the parameter if something outside the function is meant",
      }),
    );
  return home
    ? evaluate(new Context(context.unit, scope, context.frame).inStatement(node.span), node)
    : evaluateAtTopLevel(context, node, "a default", scope);
}

/** Code that reads a space variable off a value of this type, if the type mentions it. */
export function findSpace(variable: string, type: ValueType, code: Code): Code | undefined {
  switch (type.kind) {
    case "space":
      return type.variable === variable ? code : undefined;
    case "tensor": {
      const position = type.legs.findIndex((leg) => !leg.space && leg.variable === variable);
      return position < 0 ? undefined : select(primitive("legAt", [code, literal(position)]), "space");
    }
    case "list":
      return findSpace(variable, type.element, runtime("element", [code, literal(0)]));
    case "tuple":
      return type.elements.map((element, k) => findSpace(variable, element, select(code, k))).find(Boolean);
    case "record":
      return type.fields.map(([name, field]) => findSpace(variable, field, select(code, name))).find(Boolean);
    default:
      return undefined;
  }
}
