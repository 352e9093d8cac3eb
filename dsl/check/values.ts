/**
 * What the checker knows of an expression: its type, its value if that is known at build time, and the code that
 * computes it otherwise. Checking, build-time evaluation and lowering are one walk over these.
 */
import { list, literal, primitive, record, runtime, select } from "../../compiler/ir/build.js";
import type { Expression as Code, Variable } from "../../compiler/ir/nodes.js";
import {
  type FunctionType,
  formatType,
  type LegType,
  legOf,
  type SizeHint,
  type SpaceNamer,
  type ValueType,
} from "../../runtime/arguments-types.js";
import type { Direction, Space } from "../../runtime/space.js";
import type { Symmetry } from "../../runtime/symmetry.js";
import type { Closure, FunctionDeclaration } from "../syntax/tree.js";
import type { Scope } from "./context.js";
import { graphCode, type Lattice } from "./lattice.js";

export type { Code };

/** Stands where an error has been reported, and raises no further one. */
export interface Failed {
  readonly kind: "failed";
  /** Whether it was meant to be a tensor, so that its indices can still be checked. */
  readonly tensor?: boolean;
}

export interface NumberValue {
  readonly kind: "int" | "real";
  readonly code: Code;
  readonly constant?: number;
}

export interface ScalarValue {
  readonly kind: "scalar";
  readonly code: Code;
}

export interface TensorValue {
  readonly kind: "tensor";
  readonly code: Code;
  readonly legs: readonly LegType[];
  /** What the user calls it. */
  readonly name?: string;
}

/** A tensor whose rank is known only at run time. */
export interface UnrankedValue {
  readonly kind: "unranked";
  readonly code: Code;
  readonly name?: string;
}

/** `_` has neither a constant nor a variable. Inside a signature a variable has no code. */
export interface SpaceValue {
  readonly kind: "space";
  readonly code?: Code;
  readonly constant?: Space;
  readonly variable?: string;
}

export interface LegValue {
  readonly kind: "leg";
  readonly space: SpaceValue;
  readonly direction: Direction;
  /** The leg itself, if it was read off a tensor. */
  readonly code?: Code;
  readonly size?: SizeHint;
  readonly isLoose?: true;
}

/** A function that is checked anew for each use. A closure has the scope in which it was written. */
export interface FunctionValue {
  readonly kind: "function";
  readonly declaration: FunctionDeclaration | Closure;
  readonly scope?: Scope;
  /** Whether its first argument is one to differentiate by, in which a written whole number means a Real. */
  readonly takesReal?: true;
}

/** A function with one type, as a value at run time. */
export interface CallableValue {
  readonly kind: "callable";
  readonly type: FunctionType;
  readonly code: Code;
}

/** A list or tuple whose length is known. Without `code` it is put together from its items when needed. */
export interface TupleValue {
  readonly kind: "tuple";
  readonly items: readonly Value[];
  readonly code?: Code;
}

export type Value =
  | Failed
  | NumberValue
  | ScalarValue
  | TensorValue
  | UnrankedValue
  | SpaceValue
  | LegValue
  | TupleValue
  | { readonly kind: "bool"; readonly code: Code; readonly constant?: boolean }
  | { readonly kind: "string"; readonly code: Code; readonly constant?: string }
  | { readonly kind: "list"; readonly code: Code; readonly element: ValueType; readonly name?: string }
  /** `failure` is the `fail(...)` that the call which gave this always ends in. */
  | {
      readonly kind: "record";
      readonly fields: ReadonlyMap<string, Value>;
      readonly code?: Code;
      readonly failure?: string;
    }
  | { readonly kind: "symmetry"; readonly symmetry: Symmetry }
  | { readonly kind: "lattice"; readonly lattice: Lattice }
  | { readonly kind: "type"; readonly type: ValueType | "lattice" }
  | { readonly kind: "random" | "operator" | "graph" | "part"; readonly code: Code }
  /** What `fail(...)` gives. */
  | { readonly kind: "never"; readonly code: Code }
  | FunctionValue
  | CallableValue;

export const failed: Failed = { kind: "failed" };

/** The result of a function that returns nothing. */
export const nothing: Value = { kind: "record", fields: new Map() };

export const real = (constant: number): NumberValue => ({ kind: "real", constant, code: literal(constant) });
/** Falls back on Real where whole numbers are no longer exact. */
export const int = (constant: number): NumberValue =>
  Number.isSafeInteger(constant)
    ? { kind: "int", constant: constant + 0, code: literal(constant + 0) }
    : real(constant);
export const bool = (constant: boolean): Value => ({ kind: "bool", constant, code: literal(constant) });
export const string = (constant: string): Value => ({ kind: "string", constant, code: literal(constant) });
export const scalar = (code: Code): ScalarValue => ({ kind: "scalar", code });
export const knownSpace = (space: Space): SpaceValue => ({
  kind: "space",
  constant: space,
  code: { kind: "space", space },
});
export const tuple = (items: readonly Value[]): Value => (items.some(isFailed) ? failed : { kind: "tuple", items });

export function isFailed(value: { readonly kind: string }): value is Failed {
  return value.kind === "failed";
}

export function isTensor(value: Value): value is TensorValue | UnrankedValue {
  return value.kind === "tensor" || value.kind === "unranked";
}

export function isEdge(value: Value): value is Extract<Value, { kind: "record" }> {
  return (
    value.kind === "record" &&
    [...value.fields].map(([name, { kind }]) => `${name} ${kind}`).join() === "from int,to int"
  );
}

export function isNumber(value: Value): value is NumberValue {
  return value.kind === "int" || value.kind === "real";
}

/** With each whole number that is known at build time as a Real. */
export function withReals(value: Value): Value {
  if (value.kind === "int" && value.constant !== undefined) return real(value.constant);
  if (value.kind === "tuple") return { ...value, items: value.items.map(withReals) };
  if (value.kind !== "record") return value;
  return { ...value, fields: new Map([...value.fields].map(([name, field]) => [name, withReals(field)])) };
}

/** The type of each variable that a name has stood for. */
export const variableTypes = new WeakMap<Variable, ValueType>();

/** The value that `code` computes, given its type. */
export function typedValue(type: ValueType, code: Code, name?: string): Value {
  if (code.kind === "variable" && !variableTypes.has(code.variable)) variableTypes.set(code.variable, type);
  switch (type.kind) {
    case "any":
      return failed;
    case "function":
      return { kind: "callable", type, code };
    case "tensor":
      return { kind: "tensor", legs: type.legs, code, name };
    case "unranked":
      return { kind: "unranked", code, name };
    case "list":
      return { kind: "list", element: type.element, code, name };
    case "tuple":
      return {
        kind: "tuple",
        code,
        items: type.elements.map((item, k) => typedValue(item, select(code, k), name && `${name}[${k}]`)),
      };
    case "record": {
      const fields = type.fields.map(
        ([key, field]) => [key, typedValue(field, select(code, key), name && `${name}.${key}`)] as const,
      );
      return { kind: "record", code, fields: new Map(fields) };
    }
    default:
      return { kind: type.kind, code };
  }
}

/** The type and code of a value, or undefined if it exists only at build time. */
export function lower(value: Value): { type: ValueType; code: Code } | undefined {
  switch (value.kind) {
    case "int":
    case "real":
    case "scalar":
    case "bool":
    case "string":
    case "random":
    case "operator":
    case "graph":
    case "part":
    case "unranked":
    case "space":
      return value.code && { type: { kind: value.kind }, code: value.code };
    case "tensor":
      return { type: { kind: "tensor", legs: value.legs }, code: value.code };
    case "callable":
      return value;
    case "lattice":
      return { type: { kind: "graph" }, code: graphCode(value.lattice) };
    case "list":
      return { type: { kind: "list", element: value.element }, code: value.code };
    case "tuple": {
      const items = value.items.map(lower);
      if (!items.every((item) => item !== undefined)) return undefined;
      return {
        type: { kind: "tuple", elements: items.map(({ type }) => type) },
        code: value.code ?? list(items.map(({ code }) => code)),
      };
    }
    case "record": {
      const names = [...value.fields.keys()];
      const fields = [...value.fields.values()].map(lower);
      if (!fields.every((field) => field !== undefined)) return undefined;
      return {
        type: { kind: "record", fields: fields.map(({ type }, k) => [names[k], type]) },
        code: value.code ?? record(fields.map(({ code }, k) => [names[k], code])),
      };
    }
    default:
      return undefined;
  }
}

/** Whether something would be lost in giving the value a run-time type: a lattice would become a mere Graph. */
export function staysAtBuildTime(value: Value): boolean {
  return !lower(value) || holdsLattice(value);
}

function holdsLattice(value: Value): boolean {
  if (value.kind === "tuple") return value.items.some(holdsLattice);
  return value.kind === "record" ? [...value.fields.values()].some(holdsLattice) : value.kind === "lattice";
}

export function legType({ space, direction, size, isLoose }: LegValue): LegType {
  return space.constant ? legOf(space.constant, direction) : { direction, variable: space.variable, size, isLoose };
}

export function legCode({ space, direction, code }: LegValue): Code | undefined {
  return code ?? (space.code && runtime(direction === "none" ? "diag" : direction, [space.code]));
}

/** One leg of a tensor. */
export function legAt({ legs, code: tensor }: TensorValue, position: number): LegValue {
  const leg = legs[position];
  if (leg.space)
    return { kind: "leg", space: knownSpace(leg.space), direction: leg.space.symmetry ? leg.direction : "ket" };
  const code = primitive("legAt", [tensor, literal(position)]);
  const space = { kind: "space", variable: leg.variable, code: select(code, "space") } as const;
  return { kind: "leg", space, direction: leg.direction, code, size: leg.size, isLoose: leg.isLoose };
}

/** Spells a value that is known at build time, so that equal values spell the same. Undefined for any other. */
export function constantKey(value: Value): string | undefined {
  const joined = (parts: readonly Value[], open: string, between: string, close: string): string | undefined => {
    const keys = parts.map(constantKey);
    return keys.includes(undefined) ? undefined : `${open}${keys.join(between)}${close}`;
  };
  switch (value.kind) {
    case "int":
    case "real":
    case "bool":
    case "string":
      return value.constant === undefined ? undefined : JSON.stringify(value.constant);
    case "space":
      return value.constant && `${value.constant.symmetry ?? "plain"} ${value.constant}`;
    case "leg":
      return joined([value.space], `${value.direction}(`, "", ")");
    case "tuple":
      return joined(value.items, "(", ", ", ")");
    case "record":
      if ([...value.fields.keys()].join() === "from,to") return joined([...value.fields.values()], "", "→", "");
      return joined(
        [...value.fields].flatMap(([name, field]) => [string(name), field]),
        "{",
        " ",
        "}",
      );
    case "symmetry":
      return String(value.symmetry);
    case "lattice":
      return value.lattice.name;
    case "type":
      return value.type === "lattice" ? "Lattice" : typeKey(value.type);
    case "function":
      return value.declaration.kind === "function"
        ? `fn ${value.declaration.name.text}${value.declaration.span.file ? ` of ${value.declaration.span.file}` : ""}`
        : undefined;
    default:
      return undefined;
  }
}

export function typeKey(type: ValueType): string {
  return JSON.stringify(type, (key, part) =>
    key === "legs" ? (part as LegType[]).map((leg) => (leg.space ? leg.id : leg)) : part,
  );
}

/** The kind of a value in words, for messages. */
export function describe(value: Value, nameOf: SpaceNamer): string {
  switch (value.kind) {
    case "int":
      return "an Int";
    case "real":
      return "a Real";
    case "scalar":
      return "a Scalar";
    case "bool":
      return "a Bool";
    case "string":
      return "a String";
    case "tensor":
      return `a tensor ${formatType({ kind: "tensor", legs: value.legs }, nameOf)}`;
    case "unranked":
      return "a Tensor, whose rank is known only at run time";
    case "graph":
      return "a Graph";
    case "random":
      return "a random stream";
    case "operator":
      return "an Operator";
    case "callable":
      return `a function ${formatType(value.type, nameOf)}`;
    case "never":
      return "a failure";
    case "list":
      return `a ${formatType({ kind: "list", element: value.element }, nameOf)}`;
    case "record":
      if (value.failure) return `nothing, since with these arguments the call ends in ${value.failure}`;
      return value.fields.size === 0 ? "nothing" : `a record { ${[...value.fields.keys()].join(", ")} }`;
    case "tuple":
      return `a list of ${value.items.length}`;
    default:
      return `a ${value.kind}`;
  }
}
