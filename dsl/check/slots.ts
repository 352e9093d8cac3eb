/**
 * The types of variables and results that get several values. Each is the narrowest that holds them all, which is found
 * by checking a body again until no assignment widens one.
 */
import { list, primitive, record, reference } from "../../compiler/ir/build.js";
import type { LegType, ValueType } from "../../runtime/arguments-types.js";
import { placeKey, type Span } from "../diagnostics.js";
import { largerSize, sizeOf } from "./sizes.js";
import { type Code, lower, typedValue, typeKey, type Value } from "./values.js";

export interface Slot {
  type: ValueType;
}

export class Slots {
  hasWidened = false;
  private readonly slots = new Map<string, Slot>();
  /** An unrolled loop meets one declaration many times. */
  private readonly meetings = new Map<string, number>();

  startPass(): void {
    this.hasWidened = false;
    this.meetings.clear();
  }

  at(span: Span, first: ValueType): Slot {
    const count = this.meetings.get(placeKey(span)) ?? 0;
    this.meetings.set(placeKey(span), count + 1);
    const key = `${count} ${placeKey(span)}`;
    const known = this.slots.get(key);
    const slot = { type: (known && join(known.type, first)) ?? first };
    this.slots.set(key, slot);
    return slot;
  }

  /** False if no type holds both. */
  widen(slot: Slot, type: ValueType): boolean {
    const joined = join(slot.type, type);
    if (!joined) return false;
    this.hasWidened ||= typeKey(joined) !== typeKey(slot.type);
    slot.type = joined;
    return true;
  }
}

/** Each holds the values of those before it. */
const NUMBERS: readonly ValueType["kind"][] = ["int", "real", "scalar", "operator"];

export function join(a: ValueType, b: ValueType): ValueType | undefined {
  const [rankA, rankB] = [a, b].map(({ kind }) => NUMBERS.indexOf(kind));
  if (rankA >= 0 && rankB >= 0) return rankA >= rankB ? a : b;
  if ([a.kind, b.kind].sort().join() === "tensor,unranked") return { kind: "unranked" };
  if (a.kind === "tensor" && b.kind === "tensor") {
    if (a.legs.length !== b.legs.length) return undefined;
    return { kind: "tensor", legs: a.legs.map((leg, k) => joinLegs(leg, b.legs[k])) };
  }
  if (a.kind === "tuple" && b.kind === "tuple" && a.elements.length === b.elements.length) {
    const elements = defined(a.elements.map((element, k) => join(element, b.elements[k])));
    return elements && { kind: "tuple", elements };
  }
  if ((a.kind === "tuple" || a.kind === "list") && (b.kind === "tuple" || b.kind === "list")) {
    const element = joinAll([a, b].flatMap((own) => (own.kind === "list" ? [own.element] : own.elements)));
    return element && { kind: "list", element };
  }
  if (a.kind === "record" && b.kind === "record") {
    const others = new Map(b.fields);
    const types = defined(
      a.fields.map(([name, type]) => (others.has(name) ? join(type, others.get(name) as ValueType) : undefined)),
    );
    return types?.length === others.size
      ? { kind: "record", fields: types.map((type, k) => [a.fields[k][0], type]) }
      : undefined;
  }
  if (a.kind === "function" && b.kind === "function") {
    const unnamed = ({ parameters, result }: typeof a): string =>
      [...parameters.map(([, type]) => type), result].map(typeKey).join();
    return unnamed(a) === unnamed(b) ? a : undefined;
  }
  return a.kind === b.kind ? a : undefined;
}

export function joinAll([first, ...rest]: readonly ValueType[]): ValueType | undefined {
  return rest.reduce<ValueType | undefined>((joined, type) => joined && join(joined, type), first);
}

/** Legs that differ in space or direction, as a lattice's do when it is turned, are left to the checks at run time. */
function joinLegs(a: LegType, b: LegType): LegType {
  if (a.space && b.space && a.equals(b)) return a;
  const variable = !a.space && !b.space && a.variable === b.variable ? a.variable : undefined;
  const { direction } = a.space && !a.space.symmetry ? b : a;
  const directed = [a, b].filter((leg) => !leg.space || leg.space.symmetry);
  const isLoose = directed.some((leg) => leg.direction !== direction || (!leg.space && leg.isLoose)) || undefined;
  return { direction, variable, size: largerSize(sizeOf(a), sizeOf(b)), isLoose };
}

function defined<Item>(items: readonly (Item | undefined)[]): Item[] | undefined {
  return items.every((item) => item !== undefined) ? [...items] : undefined;
}

/** The code of a run-time value in a type that was joined from its own. */
export function widened(value: Value, to: ValueType): Code {
  const { type, code } = lower(value) as NonNullable<ReturnType<typeof lower>>;
  if (!changesForm(type, to)) return code;
  if (value.kind === "tuple") return list(value.items.map((item, k) => widened(item, partOf(to, k))));
  if (value.kind === "record")
    return record([...value.fields].map(([name, field]) => [name, widened(field, partOf(to, name))]));
  if (value.kind !== "list") return primitive(to.kind === "operator" ? "operator" : "scalar", [code]);
  const [variable, resultType] = [{ name: "item" }, partOf(to, 0)];
  const body = [
    { kind: "return", value: widened(typedValue(value.element, reference(variable)), resultType) },
  ] as const;
  return primitive("map", [
    code,
    { kind: "lambda", parameters: [{ variable, type: value.element }], resultType, body },
  ]);
}

function partOf(type: ValueType, key: number | string): ValueType {
  if (type.kind === "list") return type.element;
  if (type.kind === "tuple") return type.elements[Number(key)];
  return type.kind === "record" ? (new Map(type.fields).get(String(key)) as ValueType) : type;
}

function changesForm(from: ValueType, to: ValueType): boolean {
  if (from.kind === "list") return changesForm(from.element, partOf(to, 0));
  if (from.kind === "tuple") return from.elements.some((element, k) => changesForm(element, partOf(to, k)));
  if (from.kind === "record") return from.fields.some(([name, field]) => changesForm(field, partOf(to, name)));
  return from.kind !== to.kind && to.kind !== "real" && to.kind !== "unranked";
}
