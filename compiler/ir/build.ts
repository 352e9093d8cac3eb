import type { ValueType } from "../../runtime/arguments-types.js";
import type { Expression, Literal, Position, Variable } from "./nodes.js";
import type { DerivativeFunction, Primitive, RuntimeFunction } from "./primitives.js";

export const literal = (value: Literal): Expression => ({ kind: "literal", value });
export const reference = (variable: Variable): Expression => ({ kind: "variable", variable });
export const list = (operands: readonly Expression[]): Expression => ({ kind: "list", operands });
export const select = (target: Expression, key: number | string): Expression => ({
  kind: "select",
  key,
  operands: [target],
});

export const property = (target: Expression, key: string): Expression => ({
  kind: "select",
  key,
  operands: [target],
  isProperty: true,
});

export function record(fields: readonly (readonly [string, Expression])[]): Expression {
  return { kind: "record", names: fields.map(([name]) => name), operands: fields.map(([, value]) => value) };
}

/** Says the type where TypeScript would merge those of a tuple's items, or take literals for the only values. */
export function typed(value: Expression, type: ValueType): Expression {
  const isAmongLiterals = value.kind === "choice" && value.operands.slice(1).every(({ kind }) => kind === "literal");
  const isWrittenOut = value.kind === "list" || value.kind === "record" || value.kind === "choice";
  return isAmongLiterals || (isWrittenOut && holdsMixedTuple(type))
    ? { kind: "typed", type, operands: [value] }
    : value;
}

/** An empty one counts, since it is not written as a list either. */
function holdsMixedTuple(type: ValueType): boolean {
  if (type.kind === "list") return holdsMixedTuple(type.element);
  if (type.kind === "record") return type.fields.some(([, field]) => holdsMixedTuple(field));
  if (type.kind !== "tuple") return false;
  // TypeScript tells neither tensors apart, nor Ints from Reals.
  const spelt = type.elements.map((element) =>
    JSON.stringify(element, (key, part) => (key === "legs" ? undefined : part === "int" ? "real" : part)),
  );
  return new Set(spelt).size !== 1 || type.elements.some(holdsMixedTuple);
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

export function derivative(name: DerivativeFunction, operands: readonly Expression[], at?: Position): Expression {
  return { kind: "derivative", name, operands, at: positionOf(at) };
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
