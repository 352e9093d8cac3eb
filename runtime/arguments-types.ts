import type { Graph } from "./graphs/graph.js";
import type { Operator } from "./operators/operator.js";
import type { Random } from "./random.js";
import type { Scalar } from "./scalar.js";
import { bra, type Direction, diag, ket, type Leg, type Space } from "./space.js";
import type { Tensor } from "./tensor.js";

/** A leg whose space is known only at run time. The direction applies if that space turns out to be graded. */
export interface OpenLeg {
  readonly space?: undefined;
  readonly direction: Direction;
  /** The direction is a mere guess, so no check at build time rests on it. */
  readonly isLoose?: true;
  /** Legs that name the same variable share a space. Without one the leg is `_`. */
  readonly variable?: string;
  /** What its size grows like, as after `keep: chi`. It only steers the choice of orders, and names sizes in reports. */
  readonly size?: SizeHint;
}

export interface SizeHint {
  readonly symbol: string;
  readonly power: number;
  /** The symbol is a count that a truncation keeps, which outgrows the spaces that were passed in. */
  readonly isCount?: true;
}

export type LegType = Leg | OpenLeg;

/** The type of a value that exists at run time. */
export type ValueType =
  | { readonly kind: "int" | "real" | "scalar" | "bool" | "string" }
  /** `convert` gives one from a host's value of another kind, if it can. */
  | {
      readonly kind: "operator" | "graph" | "random";
      readonly convert?: (value: unknown, path: string) => Value | undefined;
    }
  /** A tensor whose rank is known only at run time. */
  | { readonly kind: "unranked" }
  /** A factor of a product that is put together at run time. No program can name one. */
  | { readonly kind: "part" }
  /** In a check of arguments: one that needs none. */
  | { readonly kind: "any" }
  | FunctionType
  | { readonly kind: "space"; readonly variable?: string }
  | { readonly kind: "tensor"; readonly legs: readonly LegType[] }
  /** Any number of values of one type. */
  | { readonly kind: "list"; readonly element: ValueType }
  /** A fixed number of values, each with its own type. */
  | { readonly kind: "tuple"; readonly elements: readonly ValueType[] }
  | { readonly kind: "record"; readonly fields: readonly (readonly [name: string, type: ValueType])[] };

/** One that returns nothing has a record with no fields as its result. */
export interface FunctionType {
  readonly kind: "function";
  readonly parameters: readonly (readonly [name: string, type: ValueType])[];
  readonly result: ValueType;
}

export function isNothing(type: ValueType): boolean {
  return type.kind === "record" && type.fields.length === 0;
}

/** A value as compiled code holds it: Int and Real are numbers, and lists and tuples are arrays. */
export type Value =
  | number
  | boolean
  | string
  | Scalar
  | Space
  | Tensor
  | Random
  | Operator
  | Graph
  | Callable
  | readonly Value[]
  | Values;

/** In an asynchronous module its value comes from a generator. */
export type Callable = (...values: never[]) => Value | Iterable<PromiseLike<unknown>, Value>;

export interface Values {
  readonly [name: string]: Value;
}

export interface Parameter {
  readonly name: string;
  readonly type: ValueType;
  readonly default?: () => Value;
}

/** A Scalar as callers see it: a number if it is real. */
export type ScalarValue = number | { re: number; im: number };

export function legOf(space: Space, direction: Direction): Leg {
  return direction === "ket" ? ket(space) : direction === "bra" ? bra(space) : diag(space);
}

/** Gives a space the name that the user knows it by. */
export type SpaceNamer = (space: Space) => string;

export const spellSpace: SpaceNamer = String;

export function formatLeg(leg: LegType, nameOf: SpaceNamer = spellSpace): string {
  const name = leg.space ? nameOf(leg.space) : (leg.variable ?? "_");
  if (leg.space && !leg.space.symmetry) return name;
  return { ket: name, bra: `~${name}`, none: `diag ${name}` }[leg.direction];
}

/** The type as Wick source spells it. */
export function formatType(type: ValueType, nameOf: SpaceNamer = spellSpace): string {
  switch (type.kind) {
    case "tensor": {
      const legs = type.legs.map((leg) => formatLeg(leg, nameOf)).join(", ");
      return type.legs.length === 1 && legs.startsWith("diag ") ? legs : `[${legs}]`;
    }
    case "unranked":
      return "Tensor";
    case "list":
      return `List(${formatType(type.element, nameOf)})`;
    case "tuple": {
      const shown = type.elements.slice(0, 4).map((element) => formatType(element, nameOf));
      return `(${shown.join(", ")}${type.elements.length > 4 ? `, and ${type.elements.length - 4} more` : ""})`;
    }
    case "record":
      return `{ ${type.fields.map(([name, field]) => `${name}: ${formatType(field, nameOf)}`).join(", ")} }`;
    case "function": {
      const parameters = type.parameters.map(([name, own]) => `${name}: ${formatType(own, nameOf)}`).join(", ");
      return `fn(${parameters})${isNothing(type.result) ? "" : ` -> ${formatType(type.result, nameOf)}`}`;
    }
    default:
      return type.kind.charAt(0).toUpperCase() + type.kind.slice(1);
  }
}
