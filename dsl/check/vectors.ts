/** Lists, tuples and records of tensors and numbers as vectors. Each operation becomes those on the parts. */
import { literal, primitive, property, reference, runtime, typed } from "../../compiler/ir/build.js";
import type { ValueType } from "../../runtime/arguments-types.js";
import type { Span } from "../diagnostics.js";
import { binary, numeric, scalarCode, settled } from "./arithmetic.js";
import { stored } from "./bindings.js";
import type { Context } from "./context.js";
import { total } from "./lists.js";
import { type Code, failed, isFailed, lower, real, scalar, tuple, typedValue, type Value } from "./values.js";

type Collection = Extract<Value, { kind: "list" | "tuple" | "record" }>;
type Sequence = Extract<Value, { kind: "list" | "tuple" }>;

/** Works on the parts that stand at one place in each operand. */
type OnParts = (context: Context, parts: readonly Value[]) => Value;

function isCollection(value: Value): value is Collection {
  return value.kind === "list" || value.kind === "tuple" || (value.kind === "record" && !value.failure);
}

function leafKinds(type: ValueType): ValueType["kind"][] {
  if (type.kind === "list") return leafKinds(type.element);
  if (type.kind === "tuple") return type.elements.flatMap(leafKinds);
  return type.kind === "record" ? type.fields.flatMap(([, field]) => leafKinds(field)) : [type.kind];
}

const LEAVES: readonly ValueType["kind"][] = ["int", "real", "scalar", "tensor", "unranked"];

/** Operands that hold nothing but Ints do not count: `+` on those is more likely meant to join them. */
function areVectors(vectors: readonly Value[], factors: readonly Value[] = []): boolean {
  if (!vectors.every(isCollection) || !factors.every(numeric)) return false;
  const kinds = [...vectors, ...factors].flatMap((value) => leafKinds(lower(value)?.type ?? { kind: "any" }));
  return kinds.every((kind) => LEAVES.includes(kind)) && kinds.some((kind) => kind !== "int");
}

/** A sum, a difference or a multiple. Undefined if the operands are not those of one. */
export function onVectors(
  context: Context,
  operator: string,
  left: Value,
  right: Value,
  span: Span,
): Value | undefined {
  if ((operator === "+" || operator === "-") && areVectors([left, right]))
    return eachLeaf(context, [left, right], span, (inner, [a, b]) => binary(inner, operator, a, b, span));
  const [vector, given] = operator === "*" && isCollection(right) ? [right, left] : [left, right];
  if ((operator !== "*" && operator !== "/") || !areVectors([vector], [given])) return undefined;
  const factor = stored(context, "factor", given);
  return eachLeaf(context, [vector], span, (inner, [a]) => binary(inner, operator, a, factor, span));
}

/** The sum of `term` over the leaves, as a Scalar. Undefined if the operands are not vectors. */
export function sumOverLeaves(
  context: Context,
  operands: readonly Value[],
  span: Span,
  term: OnParts,
): Value | undefined {
  if (!areVectors(operands)) return undefined;
  const summed: OnParts = (inner, parts) => {
    if (!parts.some(isCollection)) return term(inner, parts);
    const terms = eachPart(inner, parts, span, summed);
    if (!isCollection(terms)) return failed;
    if (terms.kind === "list") return total(inner, "sum", terms, span);
    const [first = scalar(scalarCode(real(0))), ...rest] = terms.kind === "tuple" ? terms.items : terms.fields.values();
    return rest.reduce((sum, next, k) => settled(inner, binary(inner, "+", sum, next, span), k), first);
  };
  return summed(context, operands);
}

function eachLeaf(context: Context, operands: readonly Value[], span: Span, onLeaves: OnParts): Value {
  if (!operands.some(isCollection)) return onLeaves(context, operands);
  return eachPart(context, operands, span, (inner, parts) => eachLeaf(inner, parts, span, onLeaves));
}

/** Goes one level down, in all operands at once. */
function eachPart(context: Context, given: readonly Value[], span: Span, onParts: OnParts): Value {
  // Each part reads the code of the whole, which must then be computed only once.
  const operands = given.map((value) =>
    isCollection(value) && value.code && !isPath(value.code) ? stored(context, "parts", value) : value,
  );
  if (operands.every((value) => value.kind === "record")) {
    const names = [...operands[0].fields.keys()];
    if (operands.some(({ fields }) => fields.size !== names.length || !names.every((name) => fields.has(name))))
      return unlike(context, operands, span);
    const fieldsAt = (name: string): Value[] => operands.map(({ fields }) => fields.get(name) as Value);
    const fields = new Map(names.map((name) => [name, onParts(context, fieldsAt(name))]));
    return [...fields.values()].some(isFailed) ? failed : { kind: "record", fields };
  }
  return operands.every((value) => value.kind === "tuple" || value.kind === "list")
    ? eachItem(context, operands, span, onParts)
    : unlike(context, operands, span);
}

function eachItem(context: Context, operands: readonly Sequence[], span: Span, onParts: OnParts): Value {
  const known = operands.flatMap((value) => (value.kind === "tuple" ? [value.items.length] : []));
  if (known.some((length) => length !== known[0])) return unlike(context, operands, span);
  const lengths = operands.map((own) =>
    own.kind === "list" ? property(own.code, "length") : literal(own.items.length),
  );
  if (operands.length > 1 && known.length < operands.length)
    context.add({ kind: "do", value: runtime("checkSameLength", lengths, span) });
  const itemsAt = (position: Code, k = 0): Value[] =>
    operands.map((own) =>
      own.kind === "list" ? typedValue(own.element, runtime("element", [own.code, position], span)) : own.items[k],
    );
  if (known.length > 0)
    return tuple(Array.from({ length: known[0] }, (_, k) => onParts(context, itemsAt(literal(k), k))));

  const [inner, variable] = [context.conditional(), { name: "k" }];
  const item = lower(onParts(inner, itemsAt(reference(variable))));
  if (!item) return failed;
  inner.add({ kind: "return", value: typed(item.code, item.type) });
  const lambda: Code = {
    kind: "lambda",
    parameters: [{ variable, type: { kind: "int" } }],
    resultType: item.type,
    body: inner.frame.statements,
  };
  const code = context.emit("", primitive("map", [runtime("range", [literal(0), lengths[0]]), lambda]));
  return { kind: "list", element: item.type, code };
}

function isPath(code: Code): boolean {
  return code.kind === "variable" || (code.kind === "select" && isPath(code.operands[0]));
}

function unlike(context: Context, operands: readonly Value[], span: Span): Value {
  return context.report({
    code: "type-mismatch",
    span,
    message: `cannot pair the parts of ${operands.map((value) => context.describe(value)).join(" with those of ")}`,
    hint: "both sides need the same fields and lengths; to join two lists, write [..xs, ..ys]",
  });
}
