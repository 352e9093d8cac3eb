/** The built-in functions on numbers, tensors, spaces and lists. */
import { list, literal, primitive, property, record, reference, runtime, select } from "../../compiler/ir/build.js";
import type { ValueType } from "../../runtime/arguments-types.js";
import type { Span } from "../diagnostics.js";
import type { Call } from "../syntax/tree.js";
import { binary, inRange, likeTensor, matched, type Numeric, numeric, realNumber, scalarCode } from "./arithmetic.js";
import { wholeNumber } from "./brackets.js";
import { matchCall } from "./calls.js";
import { conformed } from "./closures.js";
import { constantInt, spend } from "./constants.js";
import type { Context } from "./context.js";
import { evaluate, type Operand } from "./expressions.js";
import { toLegs, toSpace, toType } from "./types.js";
import {
  bool,
  type Code,
  constantKey,
  failed,
  int,
  isFailed,
  isTensor,
  legCode,
  legType,
  lower,
  type NumberValue,
  real,
  scalar,
  tuple,
  type Value,
} from "./values.js";
import { sumOverLeaves } from "./vectors.js";

export type Builtin = (context: Context, call: Call) => Operand;

export interface Given {
  readonly value: Value;
  readonly span: Span;
}

/** A charge is an Int, or a list with one for each factor of a symmetry. */
export type OptionType = ValueType["kind"] | "charge" | ValueType;

/** The optional arguments that were given, as a record for the runtime. Undefined after an error. */
export function optionsOf(
  context: Context,
  types: Readonly<Record<string, OptionType>>,
  given: readonly (Given | undefined)[],
): [string, Code][] | undefined {
  const fields = Object.entries(types).flatMap(([name, kind], k) => {
    const own = given[k];
    if (!own) return [];
    const charge = own.value.kind === "int" ? { kind: "int" } : { kind: "list", element: { kind: "int" } };
    const type = (typeof kind === "object" ? kind : kind === "charge" ? charge : { kind }) as ValueType;
    return [[name, lower(conformed(context, own.value, type, name, own.span))?.code] as const];
  });
  return fields.every(([, code]) => code) ? (fields as [string, Code][]) : undefined;
}

/** A built-in on evaluated arguments. Those from `required` on may be left out, and are then undefined. */
export function eager(
  names: readonly string[],
  body: (context: Context, given: Given[], span: Span) => Value,
  required = names.length,
): Builtin {
  return (context, call) => {
    const written = matchCall(context, call, names, (position) => position >= required);
    const given = written?.map((node) => node && { value: evaluate(context, node), span: node.span });
    return !given || given.some((argument) => argument && isFailed(argument.value))
      ? failed
      : body(context, given as Given[], call.span);
  };
}

function onNumbers(names: readonly string[], body: (numbers: Numeric[], span: Span) => Value): Builtin {
  return eager(names, (context, given, span) => {
    const numbers = given.map(({ value }) => numeric(value));
    if (numbers.every((number) => number !== undefined)) return body(numbers, span);
    const culprit = given[numbers.indexOf(undefined)];
    return context.mismatch(culprit.span, "a number", culprit.value);
  });
}

/** These can leave the reals or their range, so they give a Scalar unless a constant shows that they do not. */
function widening(name: "sqrt" | "log" | "exp"): Builtin {
  return entrywise(name, (x) => {
    const folded = x.kind === "scalar" || x.constant === undefined ? Number.NaN : Math[name](x.constant);
    return inRange(folded, name !== "exp") ? real(folded) : scalar(primitive(name, [scalarCode(x)]));
  });
}

/** A function of a number, which also takes each entry of a weight or a plain tensor. */
function entrywise(name: "sqrt" | "log" | "exp" | "abs" | "real" | "imag", onNumber: (x: Numeric) => Value): Builtin {
  return eager(["x"], (context, [{ value, span }], call) => {
    const number = numeric(value);
    if (number) return onNumber(number);
    if (value.kind === "operator" && name === "exp")
      return { kind: "operator", code: context.emit("", primitive("exp", [value.code], call)) };
    if (!isTensor(value)) return context.mismatch(span, "a number", value);
    const [variable, type] = [{ name: "x" }, { kind: "scalar" } as const];
    const body = [{ kind: "return", value: primitive(name, [reference(variable)]) }] as const;
    const code =
      name === "real" || name === "imag"
        ? runtime(`${name}Part`, [value.code])
        : name === "sqrt"
          ? runtime("power", [value.code, literal(0.5)], call)
          : runtime(
              "mapEntries",
              [value.code, { kind: "lambda", parameters: [{ variable, type }], resultType: type, body }],
              call,
            );
    return likeTensor(value, context.emit("", code));
  });
}

type MathFunction =
  | "abs"
  | "floor"
  | "ceil"
  | "min"
  | "max"
  | "sin"
  | "cos"
  | "tan"
  | "sinh"
  | "cosh"
  | "tanh"
  | "atan"
  | "atan2"
  | "asin"
  | "acos"
  | "round";

function math(name: MathFunction, numbers: readonly NumberValue[], span?: Span): NumberValue {
  const keepsWhole = ["abs", "min", "max"].includes(name) && numbers.every(({ kind }) => kind === "int");
  const whole = keepsWhole || name === "floor" || name === "ceil" || name === "round";
  const constants = numbers.flatMap(({ constant }) => constant ?? []);
  const folded =
    constants.length === numbers.length ? (Math[name] as (...values: number[]) => number)(...constants) : Number.NaN;
  if (Number.isFinite(folded)) return whole ? int(folded) : real(folded);
  const code = primitive("math", [literal(name), list(numbers.map((number) => number.code))]);
  return { kind: whole ? "int" : "real", code: whole && !keepsWhole ? runtime("whole", [code], span) : code };
}

function onReals(name: MathFunction, names = ["x"]): [string, Builtin] {
  return [
    name,
    onNumbers(names, (numbers, span) =>
      math(
        name,
        numbers.map((number) => realNumber(number, span)),
        span,
      ),
    ),
  ];
}

const absolute = (x: Numeric): Value => (x.kind === "scalar" ? scalar(primitive("abs", [x.code])) : math("abs", [x]));

export const builtins: Readonly<Record<string, Builtin>> = {
  sqrt: widening("sqrt"),
  log: widening("log"),
  exp: widening("exp"),
  abs: entrywise("abs", absolute),
  real: entrywise("real", (x) => (x.kind === "scalar" ? scalar(primitive("real", [x.code])) : x)),
  imag: entrywise("imag", (x) => (x.kind === "scalar" ? scalar(primitive("imag", [x.code])) : real(0))),
  ...Object.fromEntries([
    ...(["floor", "ceil", "round", "asin", "acos", "sin", "cos", "tan", "sinh", "cosh", "tanh", "atan"] as const).map(
      (name) => onReals(name),
    ),
    onReals("atan2", ["y", "x"]),
    onReals("min", ["a", "b"]),
    onReals("max", ["a", "b"]),
  ]),

  isFinite: onNumbers(["x"], ([x]) => ({ kind: "bool", code: runtime("isFiniteScalar", [scalarCode(x)]) })),

  norm: eager(["A"], (context, [{ value, span }]) => {
    const square = sumOverLeaves(context, [value], span, (inner, [leaf]) =>
      binary(inner, "^", scalar(scalarCode(normOf(inner, leaf, span) as Numeric)), int(2), span),
    );
    if (!square) return normOf(context, value, span);
    return square.kind === "scalar" ? scalar(primitive("sqrt", [square.code])) : failed;
  }),

  inner: eager(["A", "B"], (context, given, span) => {
    const onLeaves = (inner: Context, leaves: readonly Value[]): Value => {
      const [a, b] = leaves.map(numeric);
      if (a && b) return binary(inner, "*", scalar(primitive("conj", [scalarCode(a)])), b, span);
      return innerOfTensors(
        inner,
        given.map((own, k) => ({ ...own, value: leaves[k] })),
        span,
      );
    };
    const values = given.map(({ value }) => value);
    return sumOverLeaves(context, values, span, onLeaves) ?? onLeaves(context, values);
  }),

  random: eager(["legs", "seed", "charge"], randomTensor, 2),

  dim: eager(["V"], (context, [{ value, span }]) => {
    const of = value.kind === "leg" ? value.space : toSpace(context, value, span);
    if (of?.constant) return int(of.constant.size);
    if (!of) return failed;
    return of.code ? { kind: "int", code: select(of.code, "size") } : context.notConstant(span, "this space");
  }),

  len: eager(["list"], (context, [{ value, span }]) => {
    if (value.kind === "tuple") return int(value.items.length);
    return value.kind === "list"
      ? { kind: "int", code: property(value.code, "length") }
      : context.mismatch(span, "a list", value);
  }),

  reverse: eager(["list"], (context, [{ value, span }]) => {
    if (value.kind === "tuple") return tuple(value.items.toReversed());
    return value.kind === "list"
      ? { ...value, code: primitive("toReversed", [value.code]) }
      : context.mismatch(span, "a list", value);
  }),

  contains: eager(["list", "item"], (context, [items, item]) => {
    const [all, one] = [
      items.value.kind === "tuple" ? items.value.items.map(constantKey) : [undefined],
      constantKey(item.value),
    ];
    if (one !== undefined && !all.includes(undefined)) return bool(all.includes(one));
    const element = { kind: item.value.kind === "string" ? "string" : "int" } as const;
    const [codes, code] = [
      lower(conformed(context, items.value, { kind: "list", element }, "list", items.span))?.code,
      lower(conformed(context, item.value, element, "item", item.span))?.code,
    ];
    return codes && code ? { kind: "bool", code: runtime("contains", [codes, code]) } : failed;
  }),

  List: eager(
    ["element", "length"],
    (context, [given, count]) => {
      const element = toType(context, given.value, given.span);
      if (!element) return failed;
      if (!count) return { kind: "type", type: { kind: "list", element } };
      const length = constantInt(context, count.value, count.span, "the length of a list");
      if (length === undefined || !spend(context, Math.max(0, length), count.span)) return failed;
      return { kind: "type", type: { kind: "tuple", elements: Array.from({ length }, () => element) } };
    },
    1,
  ),
};

function normOf(context: Context, value: Value, span: Span): Value {
  const number = numeric(value);
  if (number) return absolute(number);
  return isTensor(value)
    ? scalar(context.emit("", runtime("norm", [value.code])))
    : context.mismatch(span, "a tensor", value);
}

function innerOfTensors(context: Context, given: readonly Given[], span: Span): Value {
  const [{ value: a }, { value: b }] = given;
  if (!isTensor(a) || !isTensor(b)) {
    const culprit = given[isTensor(a) ? 1 : 0];
    return context.mismatch(culprit.span, "a tensor", culprit.value);
  }
  const names = [context.text(given[0].span), context.text(given[1].span)] as const;
  const operands = matched(context, a, b, { names }, given[1].span);
  return operands
    ? scalar(context.emit("", runtime("inner", operands, operands[1] === b.code ? span : given[1].span)))
    : failed;
}

function randomTensor(context: Context, [shape, seed, charge]: Given[], span: Span): Value {
  const { value } = shape;
  const spaces = value.kind === "list" && value.element.kind === "space" ? value.code : undefined;
  const legs = spaces ? [] : toLegs(context, value, shape.span);
  const start =
    seed.value.kind === "random"
      ? {
          code: context.emit(
            "",
            runtime("draw", [seed.value.code, literal("below"), literal(Number.MAX_SAFE_INTEGER)]),
          ),
        }
      : wholeNumber(context, seed.value, seed.span);
  if (!legs || !start) return failed;
  const codes = legs.map(legCode);
  if (!codes.every((code) => code !== undefined)) return context.notConstant(shape.span, "this space");
  const options: [string, Code][] = [["seed", start.code]];
  const given = optionsOf(context, { charge: "charge" }, [charge]);
  if (!given) return failed;
  options.push(...given);
  const code = runtime("random", [spaces ?? list(codes), record(options)], span);
  return spaces ? { kind: "unranked", code } : { kind: "tensor", legs: legs.map(legType), code };
}
