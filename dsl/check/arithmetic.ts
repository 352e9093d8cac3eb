/** Operators on values. Constants fold; whatever could leave the reals or their range becomes a Scalar. */
import { combination, list, literal, not, primitive, record, runtime } from "../../compiler/ir/build.js";
import { checkTerms, type Pairing } from "../../compiler/network/check.js";
import { modulo } from "../../runtime/arguments-support.js";
import type { Span } from "../diagnostics.js";
import type { InfixOperator } from "../syntax/tree.js";
import { constantInt, spend } from "./constants.js";
import type { Context } from "./context.js";
import { toLeg } from "./types.js";
import {
  bool,
  type Code,
  constantKey,
  failed,
  int,
  isEdge,
  isFailed,
  isNumber,
  isTensor,
  type LegValue,
  legCode,
  lower,
  type NumberValue,
  real,
  type ScalarValue,
  scalar,
  string,
  type TensorValue,
  tuple,
  type UnrankedValue,
  type Value,
} from "./values.js";
import { onVectors } from "./vectors.js";

type Arithmetic = "+" | "-" | "*" | "/" | "%" | "^";
type Comparison = "<" | "<=" | ">" | ">=";
export type Numeric = NumberValue | ScalarValue;

/** The value as a number of some kind. A tensor with no legs counts as a Scalar. */
export function numeric(value: Value): Numeric | undefined {
  if (value.kind === "tensor" && value.legs.length === 0) return scalar(primitive("item", [value.code]));
  return isNumber(value) || value.kind === "scalar" ? value : undefined;
}

export function scalarCode(value: Numeric): Code {
  return value.kind === "scalar" ? value.code : primitive("scalar", [value.code]);
}

/** A factor of a long product. A number that cannot be folded gets an exponent, or 400 factors of 0.1 would give 0. */
export function withExponent(value: Value): Value {
  return isNumber(value) && value.constant === undefined ? scalar(scalarCode(value)) : value;
}

/** The value as a JavaScript number, checked at run time if it is a Scalar. */
export function realNumber(value: Numeric, span: Span): NumberValue {
  return value.kind === "scalar" ? { kind: "real", code: runtime("realValue", [value.code], span) } : value;
}

export function negate(context: Context, value: Value, span: Span): Value {
  const number = numeric(value);
  if (number?.kind === "scalar") return scalar(primitive("neg", [number.code]));
  if (number?.constant !== undefined) return (number.kind === "int" ? int : real)(-number.constant);
  if (number) return { kind: number.kind, code: primitive("negative", [number.code]) };
  if (isTensor(value)) return scaled(value, int(-1));
  if (value.kind === "operator") return { kind: "operator", code: primitive("neg", [value.code]) };
  return (
    onVectors(context, "*", value, int(-1), span) ?? context.mismatch(span, "a number or a tensor after '-'", value)
  );
}

export function binary(context: Context, operator: InfixOperator, left: Value, right: Value, span: Span): Value {
  if (isFailed(left) || isFailed(right)) return failed;
  const result = onVectors(context, operator, left, right, span) ?? applied(context, operator, left, right, span);
  if (result) return result;
  const onTensor = isTensor(left) || isTensor(right);
  return context.report({
    code: "type-mismatch",
    span,
    message: `cannot apply '${operator}' to ${context.describe(left)} and ${context.describe(right)}`,
    hint: onTensor
      ? "without indices, tensors can only be added and scaled; write a product as A[i, j] * B[j, k]"
      : "arithmetic takes numbers, '&&' and '||' take Bools, and '==' takes two values of one type",
  });
}

function applied(context: Context, operator: InfixOperator, left: Value, right: Value, span: Span): Value | undefined {
  const [a, b] = [numeric(left), numeric(right)];
  switch (operator) {
    case "..":
      return range(context, left, right, span);
    case "&&":
    case "||":
      if (left.kind !== "bool" || right.kind !== "bool") return undefined;
      if (left.constant === undefined) return { kind: "bool", code: primitive(operator, [left.code, right.code]) };
      return left.constant === (operator === "||") ? left : right;
    case "==":
    case "!=": {
      if (isGraph(left) && isGraph(right)) return sameGraphs(operator, left, right);
      if (left.kind === "leg" || right.kind === "leg") return sameLegs(context, operator, left, right, span);
      if (left.kind !== right.kind && !(a && b)) return undefined;
      const keys = [left, right].map((value) => constantKey(withSortedFields(value)));
      if (!keys.includes(undefined)) return bool((keys[0] === keys[1]) === (operator === "=="));
      if (a && b)
        return {
          kind: "bool",
          code: primitive(
            operator,
            comparable(a, b, span).map(({ code }) => code),
          ),
        };
      if (left.kind === "space" && right.kind === "space" && left.code && right.code) {
        const code = primitive("equals", [left.code, right.code]);
        return { kind: "bool", code: operator === "==" ? code : not(code) };
      }
      if (isEdge(left) && isEdge(right)) {
        const ends = ["from", "to"].map((end) =>
          binary(context, operator, left.fields.get(end) as Value, right.fields.get(end) as Value, span),
        );
        return binary(context, operator === "==" ? "&&" : "||", ends[0], ends[1], span);
      }
      if ((left.kind !== "bool" && left.kind !== "string") || right.kind !== left.kind) return undefined;
      // TypeScript refuses to compare booleans that it has narrowed to different values.
      const first: Code =
        left.kind === "bool" ? { kind: "typed", type: { kind: "bool" }, operands: [left.code] } : left.code;
      return { kind: "bool", code: primitive(operator, [first, right.code]) };
    }
    case "<":
    case "<=":
    case ">":
    case ">=":
      return a && b && compare(operator, ...comparable(a, b, span));
    default:
      if (a && b) return calculate(context, operator, a, b, span);
      if (left.kind === "operator" || right.kind === "operator") return onOperators(operator, left, right, span);
      if (left.kind === "string" && right.kind === "string" && operator === "+")
        return left.constant === undefined || right.constant === undefined
          ? { kind: "string", code: primitive("+", [left.code, right.code]) }
          : string(left.constant + right.constant);
      if (isTensor(left) && isTensor(right) && (operator === "+" || operator === "-")) {
        return addTensors(
          context,
          operator,
          left,
          right,
          { names: [left.name ?? "the left term", right.name ?? "the right term"] },
          span,
        );
      }
      if (a && isTensor(right) && operator === "*") return scaled(right, a);
      if (!isTensor(left) || !b) return undefined;
      if (operator === "*") return scaled(left, b);
      if (operator === "^")
        return likeTensor(left, context.emit("", runtime("power", [left.code, realNumber(b, span).code], span)));
      return operator === "/" ? scaled(left, quotient(context, int(1), b, span)) : undefined;
  }
}

function isGraph({ kind }: Value): boolean {
  return kind === "graph" || kind === "lattice";
}

/** A space stands for its ket, as it does in a type. */
function sameLegs(context: Context, operator: "==" | "!=", left: Value, right: Value, span: Span): Value | undefined {
  if (![left, right].every(({ kind }) => kind === "leg" || kind === "space")) return undefined;
  const legs = [left, right].map((value) => toLeg(context, value, span) as LegValue);
  const keys = legs.map(constantKey);
  if (!keys.includes(undefined) && keys[0] === keys[1]) return bool(operator === "==");
  const [a, b] = legs.map(legCode);
  const same = a && b && primitive("equals", [a, b]);
  return same && { kind: "bool", code: operator === "==" ? same : not(same) };
}

function sameGraphs(operator: "==" | "!=", left: Value, right: Value): Value {
  if (left.kind === "lattice" && right.kind === "lattice") {
    const [a, b] = [left, right].map(({ lattice }) => JSON.stringify(lattice.edges));
    return bool((a === b) === (operator === "=="));
  }
  const [a, b] = [left, right].map((value) => lower(value)?.code as Code);
  const same = primitive("method", [a, literal("equals"), list([b])]);
  return { kind: "bool", code: operator === "==" ? same : not(same) };
}

function onOperators(operator: Arithmetic, left: Value, right: Value, span: Span): Value | undefined {
  const [a, b] = [left, right].map((value) => (value.kind === "operator" ? value : numeric(value)));
  if (
    !a ||
    !b ||
    operator === "%" ||
    (operator === "/" && b.kind === "operator") ||
    (operator === "^" && b.kind !== "int")
  )
    return undefined;
  const first = a.kind === "operator" ? a.code : primitive("operator", [a.code]);
  return {
    kind: "operator",
    code: primitive(scalarMethods[operator], [first, b.code], "/^".includes(operator) ? span : undefined),
  };
}

function range(context: Context, left: Value, right: Value, span: Span): Value {
  if (left.kind === "int" && right.kind === "int" && (left.constant === undefined || right.constant === undefined))
    return { kind: "list", element: { kind: "int" }, code: runtime("range", [left.code, right.code]) };
  const [from, to] = [left, right].map((bound) => constantInt(context, bound, span, "the bound of a range"));
  if (from === undefined || to === undefined || !spend(context, Math.max(0, to - from), span)) return failed;
  return tuple(Array.from({ length: Math.max(0, to - from) }, (_, k) => int(from + k)));
}

/** Two plain numbers that stand in the same order. A Scalar may lie beyond their range. */
function comparable(a: Numeric, b: Numeric, span: Span): [NumberValue, NumberValue] {
  if (a.kind !== "scalar" && b.kind !== "scalar") return [a, b];
  return [{ kind: "int", code: runtime("compareScalars", [scalarCode(a), scalarCode(b)], span) }, int(0)];
}

function compare(
  operator: Comparison,
  { constant: x, code: a }: NumberValue,
  { constant: y, code: b }: NumberValue,
): Value {
  if (x === undefined || y === undefined) return { kind: "bool", code: primitive(operator, [a, b]) };
  return bool({ "<": x < y, "<=": x <= y, ">": x > y, ">=": x >= y }[operator]);
}

/** Records are equal whatever the order of their fields. */
function withSortedFields(value: Value): Value {
  if (value.kind === "tuple") return tuple(value.items.map(withSortedFields));
  if (value.kind !== "record") return value;
  const fields = [...value.fields].sort(([a], [b]) => (a < b ? -1 : 1));
  return { kind: "record", fields: new Map(fields.map(([name, field]) => [name, withSortedFields(field)])) };
}

const folds: Record<Arithmetic, (x: number, y: number) => number> = {
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  "*": (x, y) => x * y,
  "/": (x, y) => x / y,
  "%": modulo,
  "^": (x, y) => x ** y,
};
const scalarMethods = { "+": "plus", "-": "minus", "*": "times", "/": "over", "^": "pow" } as const;
const smallestNormal = 2 ** -1022;

/** Whether a folded result is a number that has kept its digits. `mayVanish` says that zero can be the true value. */
export function inRange(result: number, mayVanish: boolean): boolean {
  return Number.isFinite(result) && (mayVanish || Math.abs(result) >= smallestNormal);
}

function calculate(context: Context, operator: Arithmetic, a: Numeric, b: Numeric, span: Span): Value {
  const [x, y] = [a, b].map((operand) => (operand.kind === "scalar" ? undefined : operand.constant));
  if (y === 0 && (operator === "/" || operator === "%")) {
    return context.report({
      code: "division-by-zero",
      span,
      message: "division by zero",
      hint: "check the params that the divisor depends on",
    });
  }
  const whole = a.kind === "int" && b.kind === "int" && operator !== "/";
  if (x !== undefined && y !== undefined) {
    const result = folds[operator](x, y);
    if (inRange(result, x === 0 || y === 0 || "+-%".includes(operator))) return whole ? int(result) : real(result);
  }
  const kind = whole ? "int" : "real";
  if (operator === "%")
    return { kind, code: runtime("modulo", [realNumber(a, span).code, realNumber(b, span).code], span) };
  const plain = a.kind !== "scalar" && b.kind !== "scalar" && (x === undefined || y === undefined);
  if (plain && operator !== "^") return { kind, code: primitive(operator, [a.code, b.code]) };
  return scalar(
    primitive(
      scalarMethods[operator],
      [scalarCode(a), b.code],
      operator === "/" || operator === "^" ? span : undefined,
    ),
  );
}

/** A quotient that fails on zero, as a factor of a tensor must. */
export function quotient(context: Context, a: Numeric, b: Numeric, span: Span): Value {
  const known = b.kind !== "scalar" && b.constant !== undefined;
  return calculate(context, "/", known ? a : scalar(scalarCode(a)), b, span);
}

/** Another tensor of the same type. */
export function likeTensor(tensor: TensorValue | UnrankedValue, code: Code): TensorValue | UnrankedValue {
  return tensor.kind === "tensor" ? { kind: "tensor", legs: tensor.legs, code } : { kind: "unranked", code };
}

export function scaled(tensor: TensorValue | UnrankedValue, by: Value): Value {
  const factor = numeric(by);
  if (!factor) return failed;
  if (factor.kind !== "scalar" && factor.constant === 1) return tensor;
  return likeTensor(tensor, combination([[factor.code, tensor.code]]));
}

export function addTensors(
  context: Context,
  operator: "+" | "-",
  first: TensorValue | UnrankedValue,
  second: TensorValue | UnrankedValue,
  pairing: Pairing,
  span: Span,
): Value {
  const operands = matched(context, first, second, pairing, span);
  if (!operands) return failed;
  const terms = operands.map((code, k) => [literal(k > 0 && operator === "-" ? -1 : 1), code] as const);
  const code = context.emit("", combination(terms, span));
  if (first.kind !== "tensor" || second.kind !== "tensor")
    return likeTensor(first.kind === "tensor" ? first : second, code);
  return { kind: "tensor", legs: first.legs.map((leg, k) => (leg.space ? leg : second.legs[k])), code };
}

/** The code of two tensors that must have the same legs, with a check at run time if their types do not tell. */
export function matched(
  context: Context,
  first: TensorValue | UnrankedValue,
  second: TensorValue | UnrankedValue,
  pairing: Pairing,
  span: Span,
): Code[] | undefined {
  const isRanked = first.kind === "tensor" && second.kind === "tensor";
  const mismatch = isRanked && checkTerms(pairing, first.legs, second.legs, context.unit.nameOf);
  if (mismatch) {
    context.report({ ...mismatch, span });
    return undefined;
  }
  if (isRanked && [...first.legs, ...second.legs].every((leg) => leg.space)) return [first.code, second.code];
  const shared = first.code.kind === "variable" ? first.code : context.emit("", first.code);
  const described = record(
    Object.entries(pairing).map(([key, names]: [string, readonly string[]]) => [key, list(names.map(literal))]),
  );
  return [shared, primitive("matching", [described, shared, second.code])];
}

/** The most operators that nest in one piece of code before its value is named. */
const longestRun = 8;

/** Names a running total now and then, so that a long sum or product does not become deep code. */
export function settled(context: Context, value: Value, step: number): Value {
  if (step % longestRun !== longestRun - 1 || constantKey(value) !== undefined || context.frame.calls.length === 0)
    return value;
  if (!isNumber(value) && value.kind !== "scalar" && !isTensor(value) && value.kind !== "bool") return value;
  return value.code.kind === "variable" ? value : { ...value, code: context.emit("", value.code) };
}
