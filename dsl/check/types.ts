/** Types are build-time values: a list of legs is a tensor type, and a list of types is the type of a list. */
import { runtime, select } from "../../compiler/ir/build.js";
import type { LegType, ValueType } from "../../runtime/arguments-types.js";
import { space } from "../../runtime/space.js";
import type { Span } from "../diagnostics.js";
import { constantSize } from "./constants.js";
import type { Context } from "./context.js";
import { failed, isNumber, knownSpace, type LegValue, legType, type SpaceValue, type Value } from "./values.js";

export const opposite = { ket: "bra", bra: "ket", none: "none" } as const;

export function dualOf(leg: LegType): LegType {
  return leg.space ? leg.dual : { ...leg, direction: opposite[leg.direction] };
}

/** A number stands for the plain space of that size. */
export function toSpace(context: Context, value: Value, span: Span): SpaceValue | undefined {
  if (value.kind === "space") return value;
  if (value.kind === "leg") return value.space;
  if (value.kind === "int" && value.constant === undefined)
    return { kind: "space", code: runtime("space", [value.code], span) };
  if (!isNumber(value)) {
    context.mismatch(
      span,
      "a space",
      value,
      value.kind === "symmetry" ? "a space lists its sectors: space V = Charge { 0: 2, 1: 2 }" : undefined,
    );
    return undefined;
  }
  const size = constantSize(context, value, span);
  return size === undefined ? undefined : knownSpace(space(size));
}

/** A space stands for its ket. */
export function toLeg(context: Context, value: Value, span: Span): LegValue | undefined {
  if (value.kind === "leg") return value;
  const of = toSpace(context, value, span);
  return of && { kind: "leg", space: of, direction: "ket" };
}

export function legOperator(context: Context, operator: "~" | "diag", value: Value, span: Span): Value {
  const leg = toLeg(context, value, span);
  if (!leg) return failed;
  if (leg.code) {
    const isDual = operator === "~";
    const direction = isDual ? opposite[leg.direction] : "none";
    return { ...leg, direction, code: isDual ? select(leg.code, "dual") : undefined };
  }
  if (leg.direction === "none" || (operator === "diag" && leg.direction === "bra")) {
    return context.report({
      code: "type-mismatch",
      span,
      message: "a weight has no direction",
      hint: "write its type as diag V",
    });
  }
  return { ...leg, direction: operator === "diag" ? "none" : leg.direction === "ket" ? "bra" : "ket" };
}

/** The legs of a tensor, from `[V, ~V]` or `diag V`. */
export function toLegs(context: Context, value: Value, span: Span): LegValue[] | undefined {
  if (value.kind === "leg" && value.direction === "none") return [value];
  if (value.kind !== "tuple") {
    context.mismatch(span, "a list of legs, such as [V, ~V]", value);
    return undefined;
  }
  const legs = value.items.map((item) => toLeg(context, item, span));
  if (!legs.every((leg) => leg !== undefined)) return undefined;
  const [first, second] = new Set(legs.flatMap((leg) => leg.space.constant?.symmetry ?? []));
  if (!second) return legs;
  const hint = "a tensor has one symmetry; declare one that has the factors of both";
  context.report({
    code: "mixed-symmetries",
    span,
    message: `these legs mix the symmetries ${first} and ${second}`,
    hint,
  });
  return undefined;
}

export function toType(context: Context, value: Value, span: Span): ValueType | undefined {
  if (value.kind === "type" && value.type !== "lattice") return value.type;
  const isLeg = (item: Value): boolean =>
    item.kind === "space" ||
    item.kind === "symmetry" ||
    isNumber(item) ||
    (item.kind === "leg" && item.direction !== "none");
  const isWeight = (item: Value): boolean => item.kind === "leg" && item.direction === "none";
  if (isWeight(value) || (value.kind === "tuple" && (value.items.length === 0 || value.items.some(isLeg)))) {
    const legs: LegType[] | undefined = toLegs(context, value, span)?.map(legType);
    return legs && { kind: "tensor", legs };
  }
  if (value.kind === "tuple") {
    const elements = value.items.map((item) => toType(context, item, span));
    return elements.every((element) => element !== undefined) ? { kind: "tuple", elements } : undefined;
  }
  if (value.kind === "record") {
    const names = [...value.fields.keys()];
    const types = [...value.fields.values()].map((field) => toType(context, field, span));
    return types.every((type) => type !== undefined)
      ? { kind: "record", fields: types.map((type, k) => [names[k], type]) }
      : undefined;
  }
  context.mismatch(
    span,
    "a type",
    value,
    isLeg(value) ? `a tensor's legs stand in brackets: [${context.text(span)}]` : undefined,
  );
  return undefined;
}

/** Rebuilds a type with each leg changed. */
export function mapLegs(type: ValueType, change: (leg: LegType) => LegType): ValueType {
  switch (type.kind) {
    case "tensor":
      return { kind: "tensor", legs: type.legs.map(change) };
    case "list":
      return { kind: "list", element: mapLegs(type.element, change) };
    case "tuple":
      return { kind: "tuple", elements: type.elements.map((element) => mapLegs(element, change)) };
    case "record":
      return { kind: "record", fields: type.fields.map(([name, field]) => [name, mapLegs(field, change)]) };
    case "function": {
      const parameters = type.parameters.map(([name, own]) => [name, mapLegs(own, change)] as const);
      return { kind: "function", parameters, result: mapLegs(type.result, change) };
    }
    default:
      return type;
  }
}
