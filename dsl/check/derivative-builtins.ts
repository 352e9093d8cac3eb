/** The built-ins that differentiate, that steer a derivative, and that find a fixed point. */
import { derivative, record, reference, runtime, select } from "../../compiler/ir/build.js";
import { type FunctionType, formatType, type ValueType } from "../../runtime/arguments-types.js";
import type { Span } from "../diagnostics.js";
import type { Call, Closure, Expression, Name, ParameterDeclaration } from "../syntax/tree.js";
import { numeric } from "./arithmetic.js";
import { storable } from "./bindings.js";
import { type Builtin, eager, type Given, optionsOf } from "./builtins.js";
import { matchCall } from "./calls.js";
import { conformed } from "./closures.js";
import { type Context, Scope } from "./context.js";
import { evaluate } from "./expressions.js";
import { invoke } from "./functions.js";
import { OUTCOME } from "./matrix-builtins.js";
import { join, widened } from "./slots.js";
import {
  type CallableValue,
  type Code,
  constantKey,
  type FunctionValue,
  failed,
  isFailed,
  lower,
  tuple,
  typedValue,
  typeKey,
  type Value,
  withReals,
} from "./values.js";

type Lambda = Extract<Code, { kind: "lambda" }>;
type Target = FunctionValue | CallableValue;

function refuse(context: Context, span: Span, message: string, hint: string): Value {
  return context.report({ code: "no-derivative", span, message, hint });
}

function functionIn(context: Context, { value, span }: Given): Target | undefined {
  if (value.kind === "function" || value.kind === "callable") return value;
  context.mismatch(span, "a function", value);
  return undefined;
}

/** A function at given types, with whatever it then returns. */
function lambdaOf(
  context: Context,
  target: Target,
  types: readonly ValueType[],
  span: Span,
  finish = (_: Context, result: Value): Value => result,
): Lambda | undefined {
  const parameters = types.map((type, k) => ({ variable: { name: k === 0 ? "x" : "y" }, type }));
  const wanted = target.kind === "function" ? target.declaration.parameters : target.type.parameters;
  if (wanted.length < types.length || !wanted.slice(types.length).every((own) => "default" in own && own.default)) {
    const message = `this function takes ${wanted.length} argument${wanted.length === 1 ? "" : "s"}, but will be called with ${types.length}`;
    context.report({
      code: "argument-mismatch",
      span,
      message,
      hint: "give the others in a closure: fn (x) => f(x, y)",
    });
    return undefined;
  }
  const inner = context.conditional();
  const given = parameters.map(({ variable, type }) => ({ value: typedValue(type, reference(variable)), span }));
  const result = finish(inner, invoke(inner, target, given, span));
  const lowered = lower(result);
  if (!lowered) context.mismatch(span, "a function whose result exists at run time", result);
  else inner.add({ kind: "return", value: lowered.code });
  return lowered && { kind: "lambda", parameters, resultType: lowered.type, body: inner.frame.statements };
}

/** The first part of a type that has no derivative. */
function discretePart(type: ValueType, takesInts = false): ValueType | undefined {
  const among = (parts: readonly ValueType[]): ValueType | undefined =>
    parts.map((part) => discretePart(part, takesInts)).find(Boolean);
  if (type.kind === "list") return among([type.element]);
  if (type.kind === "tuple") return among(type.elements);
  if (type.kind === "record") return among(type.fields.map(([, field]) => field));
  return ["real", "scalar", "tensor", "unranked", takesInts && "int"].includes(type.kind) ? undefined : type;
}

function continuous(context: Context, { value, span }: Given, what: string): ReturnType<typeof lower> {
  const lowered = lower(withReals(storable(context, value)));
  const culprit = lowered && discretePart(lowered.type);
  if (lowered && !culprit) return lowered;
  if (isFailed(value)) return undefined;
  const found = culprit
    ? `holds a value of type ${formatType(culprit, context.unit.nameOf)}`
    : `is ${context.describe(value)}`;
  const hint = "it may hold Reals, Scalars and tensors, in lists and records; give anything else as a further argument";
  refuse(context, span, `${what} ${found}, which has no derivative`, hint);
  return undefined;
}

/** `(value, gradient)` of a function of one argument. */
function differentiated(context: Context, f: Given, x: Given, span: Span): Value {
  const [target, argument] = [functionIn(context, f), continuous(context, x, "the argument")];
  const asNumber = (inner: Context, result: Value): Value => {
    const first = result.kind === "tuple" && result.items.length === 2 ? result.items[0] : result;
    const number = numeric(first);
    if (isFailed(result)) return result;
    if (number && (number.kind !== "int" || number.constant !== undefined))
      return result.kind === "tuple" ? tuple([number, result.items[1]]) : number;
    const message = `a gradient needs a function that returns a real number, but this one returns ${inner.describe(result)}`;
    return refuse(inner, span, message, "return a Real or a Scalar, or a pair (number, extra); vjp takes any result");
  };
  const lambda = target && argument && lambdaOf(context, target, [argument.type], span, asNumber);
  if (!lambda || !argument) return failed;
  const code = context.emit("", derivative("valueAndGrad", [lambda, argument.code], span));
  return typedValue({ kind: "tuple", elements: [lambda.resultType, argument.type] }, code);
}

/**
 * `grad(f)` is the closure `fn (x, rest...) => #grad(fn (x) => f(x, rest...), x)`, so that it is checked for each use like any
 * other. No name of the source begins with `#`.
 */
function transform(name: "grad" | "valueAndGrad"): Builtin {
  return eager(["f"], (context, [f], whole) => {
    const target = functionIn(context, f);
    if (!target) return failed;
    const span = whole;
    const named = (text: string): Name => ({ kind: "name", text, span: { ...span, end: span.start } });
    const own: readonly ParameterDeclaration[] =
      target.kind === "function"
        ? target.declaration.parameters.map(({ name, constant, default: fallback }) => ({
            name: named(name.text),
            constant,
            default: fallback,
          }))
        : target.type.parameters.map(([text]) => ({ name: named(text), constant: false }));
    if (own.length === 0)
      return refuse(
        context,
        f.span,
        "this function has no argument to differentiate by",
        "give it one, as in fn (x) => ...",
      );
    const call = (callee: string, values: readonly Expression[]): Call => ({
      kind: "call",
      span,
      callee: named(callee),
      arguments: values.map((value) => ({ value })),
    });
    const closure = (parameters: readonly ParameterDeclaration[], value: Expression): Closure => ({
      kind: "closure",
      span,
      parameters,
      body: { kind: "block", span, statements: [{ kind: "return", span, value }] },
    });
    const uses = own.map((parameter): Name => ({ ...parameter.name, span }));
    const ofFirst = closure([{ name: own[0].name, constant: false }], call("#f", uses));
    const home =
      target.kind === "function" ? (target.scope ?? context.unit.fileOf(target.declaration.span).globals) : undefined;
    const scope = new Scope(home ?? context.scope.frozen());
    scope.define("#f", target);
    return {
      kind: "function",
      declaration: closure(own, call(`#${name}`, [ofFirst, uses[0]])),
      scope,
      takesReal: true,
    };
  });
}

function fixpointOf(name: "fixpoint" | "tryFixpoint"): Builtin {
  const types = { tol: "real", maxIterations: "int", gradientTol: "real" } as const;
  return eager(
    ["start", "step", ...Object.keys(types), "gauge"],
    (context, [first, step, ...given], span) => {
      const start = storable(context, first.value);
      const target = functionIn(context, step);
      const type = target && stateType(context, start, first.span, target, step.span);
      if (!type) return failed;
      const ofState = (own: Given, count: number): Lambda | undefined => {
        const callee = functionIn(context, own);
        const asState = (inner: Context, result: Value): Value => {
          const found = lower(storable(inner, result))?.type;
          const holds = found && join(type, found);
          return holds && typeKey(holds) === typeKey(type)
            ? typedValue(type, widened(storable(inner, result), type))
            : conformed(inner, result, type, "the result", own.span);
        };
        return callee && lambdaOf(context, callee, Array(count).fill(type), own.span, asState);
      };
      const [lambda, options] = [ofState(step, 1), optionsOf(context, types, given)];
      const gauge = given[3] && ofState(given[3], 2);
      if (!lambda || !options || (given[3] && !gauge)) return failed;
      const initial: Code = { kind: "typed", type, operands: [widened(start, type)] };
      const code = runtime(name, [initial, lambda, record(gauge ? [...options, ["gauge", gauge]] : options)], span);
      const result: ValueType = name === "fixpoint" ? type : { kind: "record", fields: [["value", type], ...OUTCOME] };
      return typedValue(result, context.emit("", code));
    },
    2,
  );
}

/** The narrowest type that holds the start and every step from it, as that of a variable in a loop would be. */
function stateType(context: Context, start: Value, at: Span, step: Target, span: Span): ValueType | undefined {
  let type = lower(start)?.type;
  if (!type || discretePart(type, true)) {
    context.mismatch(at, "numbers or tensors, or lists and records of them", start);
    return undefined;
  }
  for (;;) {
    const next: ValueType | undefined = lambdaOf(context.conditional(), step, [type], span, storable)?.resultType;
    const both: ValueType | undefined = next && join(type, next);
    if (next && !both) {
      const [from, to] = [type, next].map((own) => formatType(own, context.unit.nameOf));
      const message = `this step takes ${from}, but gives ${to}`;
      context.report({
        code: "type-mismatch",
        span,
        message,
        hint: "a step must give a state like the one that it takes",
      });
    }
    if (!both || typeKey(both) === typeKey(type)) return both;
    type = both;
  }
}

export const derivativeBuiltins = (): Readonly<Record<string, Builtin>> => ({
  grad: transform("grad"),
  valueAndGrad: transform("valueAndGrad"),
  "#valueAndGrad": eager(["f", "x"], (context, [f, x], span) => differentiated(context, f, x, span)),
  "#grad": eager(["f", "x"], (context, [f, x], span) => {
    const both = differentiated(context, f, x, span);
    return both.kind === "tuple" ? both.items[1] : both;
  }),

  fixpoint: fixpointOf("fixpoint"),
  tryFixpoint: fixpointOf("tryFixpoint"),

  vjp: eager(["f", "x"], (context, [f, x], span) => {
    const [target, argument] = [functionIn(context, f), continuous(context, x, "the argument")];
    const asContinuous = (inner: Context, value: Value): Value => {
      const own = continuous(inner, { value, span: f.span }, "the result");
      return own ? typedValue(own.type, own.code) : failed;
    };
    const lambda = target && argument && lambdaOf(context, target, [argument.type], span, asContinuous);
    if (!lambda || !argument) return failed;
    const recorded = context.emit("recorded", derivative("vjp", [lambda, argument.code], span));
    const type: FunctionType = {
      kind: "function",
      parameters: [["cotangent", lambda.resultType]],
      result: argument.type,
    };
    const variable = { name: "cotangent" };
    const back: Lambda = {
      kind: "lambda",
      parameters: [{ variable, type: lambda.resultType }],
      resultType: argument.type,
      body: [{ kind: "return", value: derivative("pullBack", [recorded, reference(variable)], span) }],
    };
    return tuple([
      typedValue(lambda.resultType, select(recorded, "value")),
      typedValue(type, context.emit("back", back)),
    ]);
  }),

  stopGradient(context, call) {
    const [node] = matchCall(context, call, ["value"]) ?? [];
    if (!node) return failed;
    const inner = context.conditional({ loop: undefined });
    const value = evaluate(inner, node);
    const isConstant = value.kind !== "function" && constantKey(value) !== undefined;
    if (isFailed(value) || (isConstant && inner.frame.statements.length === 0)) return value;
    const lowered = lower(value);
    if (!lowered || JSON.stringify(typeKey(lowered.type)).includes("function"))
      return context.mismatch(node.span, "numbers or tensors, or lists and records of them", value);
    inner.add({ kind: "return", value: lowered.code });
    const lambda: Lambda = { kind: "lambda", parameters: [], resultType: lowered.type, body: inner.frame.statements };
    return typedValue(lowered.type, context.emit("", derivative("stopGradient", [lambda])));
  },

  withPullback: eager(["value", "x", "rule"], (context, [given, x, rule], span) => {
    const [value, argument] = [continuous(context, given, "the value"), continuous(context, x, "the argument")];
    const target = functionIn(context, rule);
    if (!value || !argument || !target) return failed;
    const lambda = lambdaOf(context, target, [value.type], rule.span, (inner, result) =>
      conformed(inner, result, argument.type, "the result", rule.span),
    );
    if (!lambda) return failed;
    return typedValue(
      value.type,
      context.emit("", derivative("withPullback", [value.code, argument.code, lambda], span)),
    );
  }),
});
