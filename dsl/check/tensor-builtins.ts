/** The built-ins that make whole tensors, or read their legs and entries. */
import { list, literal, property, runtime, select } from "../../compiler/ir/build.js";
import { type LegType, legOf, type ValueType } from "../../runtime/arguments-types.js";
import { space } from "../../runtime/space.js";
import type { Span } from "../diagnostics.js";
import { stored } from "./bindings.js";
import { wholeNumber } from "./brackets.js";
import { type Builtin, eager, type Given } from "./builtins.js";
import { conformed } from "./closures.js";
import type { Context } from "./context.js";
import { rankCode } from "./run-time-products.js";
import { join } from "./slots.js";
import { toLegs, toSpace } from "./types.js";
import {
  type Code,
  failed,
  int,
  isTensor,
  legAt,
  legCode,
  legType,
  lower,
  scalar,
  type TensorValue,
  tuple,
  typedValue,
  type UnrankedValue,
  type Value,
} from "./values.js";

function onTensor(
  names: readonly string[],
  body: (context: Context, tensor: TensorValue, span: Span, others: Given[]) => Value,
): Builtin {
  return eager(names, (context, [{ value, span }, ...others], call) =>
    value.kind === "tensor"
      ? body(context, value, call, others)
      : context.mismatch(span, "a tensor of known rank", value),
  );
}

function onAnyTensor(body: (context: Context, tensor: TensorValue | UnrankedValue) => Value): Builtin {
  return eager(["A"], (context, [{ value, span }]) =>
    isTensor(value) ? body(context, value) : context.mismatch(span, "a tensor", value),
  );
}

/** The legs of a tensor whose entries stand in such lists. Undefined if they hold anything else. */
function legsOfLists(type: ValueType): LegType[] | undefined {
  if (type.kind !== "list" && type.kind !== "tuple")
    return ["int", "real", "scalar"].includes(type.kind) ? [] : undefined;
  const elements = type.kind === "list" ? [type.element] : type.elements;
  const element = elements.reduce<ValueType | undefined>((all, own) => all && join(all, own), elements[0]);
  const inner = element && legsOfLists(element);
  return inner && [type.kind === "list" ? { direction: "none" } : space(elements.length).leg(0), ...inner];
}

function legByPosition(context: Context, [{ value, span }, given]: readonly Given[], call: Span): Value {
  const position = wholeNumber(context, given.value, given.span);
  if (!isTensor(value) || !position) return position ? context.mismatch(span, "a tensor", value) : failed;
  const kept = stored(context, value.name ?? "tensor", value) as typeof value;
  if (kept.kind === "tensor" && position.constant !== undefined && kept.legs[position.constant])
    return legAt(kept, position.constant);
  const code = context.emit("leg", runtime("element", [property(kept.code, "legs"), position.code], call));
  return {
    kind: "leg",
    space: { kind: "space", code: select(code, "space") },
    direction: "ket",
    isLoose: true,
    code,
  };
}

function holdsOnlyTensors(type: ValueType): boolean {
  if (type.kind === "list") return holdsOnlyTensors(type.element);
  return type.kind === "tuple" ? type.elements.every(holdsOnlyTensors) : ["tensor", "unranked"].includes(type.kind);
}

export const tensorBuiltins = (): Readonly<Record<string, Builtin>> => ({
  legs: onTensor(["A"], (context, tensor) => {
    // The legs stay those of this value, whatever is assigned later.
    const kept = tensor.legs.every((leg) => leg.space)
      ? tensor
      : (stored(context, tensor.name ?? "tensor", tensor) as TensorValue);
    return tuple(tensor.legs.map((_, position) => legAt(kept, position)));
  }),

  leg: eager(["A", "position"], legByPosition),
  spaceOf: eager(["A", "position"], (context, given, call) => {
    const leg = legByPosition(context, given, call);
    return leg.kind === "leg" ? leg.space : leg;
  }),

  rank: onAnyTensor((_, tensor) =>
    tensor.kind === "tensor" ? int(tensor.legs.length) : { kind: "int", code: rankCode(tensor) },
  ),

  charge: onAnyTensor((_, { code }) => ({ kind: "list", element: { kind: "int" }, code: property(code, "charge") })),

  maxAbs: onAnyTensor((context, { code }) => scalar(context.emit("", runtime("maxAbs", [code])))),

  entries: onTensor(["w"], (context, { code }, span) => ({
    kind: "list",
    element: { kind: "scalar" },
    code: context.emit("", runtime("entries", [code], span)),
  })),

  map: onTensor(["A", "f"], (context, { legs, code }, span, [f]) => {
    const type = { kind: "function", parameters: [["x", { kind: "scalar" }]], result: { kind: "scalar" } } as const;
    const closure = lower(conformed(context, f.value, type, "f", f.span));
    return closure
      ? { kind: "tensor", legs, code: context.emit("", runtime("mapEntries", [code, closure.code], span)) }
      : failed;
  }),

  tensor: eager(["entries"], (context, [{ value, span }]) => {
    const lowered = lower(value);
    const legs = lowered && legsOfLists(lowered.type);
    if (!lowered || !legs?.length) return context.mismatch(span, "nested lists of numbers", value);
    return {
      kind: "tensor",
      legs,
      code: runtime("fromLists", [lowered.code, literal(legs.length)], span),
    };
  }),

  packed: eager(["tensors"], (context, [{ value, span }], call) => {
    const lowered = lower(value);
    if (!lowered || !holdsOnlyTensors(lowered.type)) return context.mismatch(span, "nested lists of tensors", value);
    const code = context.emit("", runtime("packed", [lowered.code], call));
    return { kind: "tensor", legs: [{ direction: "none" }], code };
  }),

  unpacked: eager(["vector", "like"], (context, [vector, { value, span }], call) => {
    const like = lower(value);
    if (!isTensor(vector.value)) return context.mismatch(vector.span, "a vector", vector.value);
    if (!like || !holdsOnlyTensors(like.type)) return context.mismatch(span, "nested lists of tensors", value);
    return typedValue(like.type, context.emit("", runtime("unpacked", [vector.value.code, like.code], call)));
  }),

  identity: eager(["V"], (context, [{ value, span }]) => {
    const of = toSpace(context, value, span);
    if (!of?.code) return of ? context.notConstant(span, "this space") : failed;
    const size = value.kind === "leg" ? value.size : undefined;
    const legs = (["ket", "bra"] as const).map((direction) =>
      of.constant ? legOf(of.constant, direction) : { direction, variable: of.variable, size },
    );
    return { kind: "tensor", legs, code: runtime("identity", [of.code], span) };
  }),

  vacuum: eager(["V"], (context, [{ value, span }]) => {
    const like = toSpace(context, value, span);
    if (!like?.code) return like ? context.notConstant(span, "this space") : failed;
    return { kind: "tensor", legs: [{ direction: "ket" }], code: runtime("vacuum", [like.code], span) };
  }),

  zeros: eager(["legs"], (context, [{ value, span }]) => {
    const legs = toLegs(context, value, span);
    if (!legs?.every(legCode)) return legs ? context.notConstant(span, "this space") : failed;
    return {
      kind: "tensor",
      legs: legs.map(legType),
      code: runtime("zeros", [list(legs.map((leg) => legCode(leg) as Code))], span),
    };
  }),
});
