import type { ValueType } from "../../runtime/arguments-types.js";
import type { Expression, Literal, Position, Variable } from "./nodes.js";
import type { Primitive, RuntimeFunction } from "./primitives.js";

export const literal = (value: Literal): Expression => ({ kind: "literal", value });
export const reference = (variable: Variable): Expression => ({ kind: "variable", variable });
export const list = (operands: readonly Expression[]): Expression => ({ kind: "list", operands });
export const select = (target: Expression, key: number | string): Expression => ({
  kind: "select",
  key,
  operands: [target],
});

export function record(fields: readonly (readonly [string, Expression])[]): Expression {
  return { kind: "record", names: fields.map(([name]) => name), operands: fields.map(([, value]) => value) };
}

/** Says the type where TypeScript would merge those of a tuple's items, or take literals for the only values. */
export function typed(value: Expression, type: ValueType): Expression {
  const isLoose = (part: Expression): boolean =>
    part.kind === "list" ||
    (part.kind === "record" && part.operands.some(isLoose)) ||
    (part.kind === "choice" &&
      (part.operands.slice(1).some(isLoose) || part.operands.slice(1).every(({ kind }) => kind === "literal")));
  return isLoose(value) ? { kind: "typed", type, operands: [value] } : value;
}

export function primitive(name: Primitive, operands: readonly Expression[], at?: Position): Expression {
  return { kind: "primitive", name, operands, at: positionOf(at) };
}

export function not(value: Expression): Expression {
  return value.kind === "primitive" && value.name === "not" ? value.operands[0] : primitive("not", [value]);
}

export function runtime(name: RuntimeFunction, operands: readonly Expression[], at?: Position): Expression {
  return { kind: "runtime", name, operands, at: positionOf(at) };
}

export function positionOf(at: Position | undefined): Position | undefined {
  return at && { line: at.line, column: at.column, file: at.file };
}

export function combination(
  terms: readonly (readonly [factor: Expression, tensor: Expression])[],
  at?: Position,
): Expression {
  return primitive("combine", [list(terms.map(list))], at);
}
