import { closestName } from "./arguments-spelling.js";
import {
  type Callable,
  type FunctionType,
  formatLeg,
  formatType,
  isNothing,
  type LegType,
  legOf,
  type Parameter,
  type Value,
  type ValueType,
} from "./arguments-types.js";
import { WickError } from "./errors.js";
import { Opaque } from "./opaque.js";
import { Scalar, type ScalarLike } from "./scalar.js";
import { type Leg, Space, space } from "./space.js";
import { Tensor, withLegs } from "./tensor.js";
import { type Leaf, Tracked } from "./tracked.js";

/** Where a space variable got its value. */
type Bindings = Map<string, { readonly space: Space; readonly from: string }>;

/** Makes a function of the host callable by compiled code. One that is so already comes back as it is. */
export type Adopt = (
  name: string,
  type: Pick<FunctionType, "result">,
  host: (...values: never[]) => unknown,
  bindings: Bindings,
) => Callable;

interface Matching {
  readonly bindings: Bindings;
  /** Present at the border of a module, where plain tensors are also converted to blocks. */
  readonly adopt: Adopt | undefined;
}

/** Checks values against their parameters, and gives them in the form that compiled code works on. */
export function matchArguments(parameters: readonly Parameter[], values: readonly unknown[], adopt?: Adopt): Value[] {
  const matching: Matching = { bindings: new Map(), adopt };
  // Spaces and graded legs settle the variables first, so that the order of the arguments does not matter.
  parameters.forEach(({ name, type }, k) => {
    bindVariables(type, values[k], name, matching.bindings);
  });
  return parameters.map(({ name, type }, k) => match(type, values[k], name, matching));
}

function bindVariables(type: ValueType, value: unknown, path: string, bindings: Bindings): void {
  const bind = (variable: string | undefined, found: Space): void => {
    if (variable !== undefined && !bindings.has(variable)) bindings.set(variable, { space: found, from: path });
  };
  if (type.kind === "space") bind(type.variable, toSpace(value, path));
  else if (type.kind === "tensor" && value instanceof Tensor && value.legs.length === type.legs.length) {
    type.legs.forEach((leg, k) => {
      if (!leg.space && value.legs[k].space.symmetry) bind(leg.variable, value.legs[k].space);
    });
  } else if ((type.kind === "list" || type.kind === "tuple") && Array.isArray(value)) {
    value.forEach((item, k) => {
      const element = type.kind === "list" ? type.element : type.elements[k];
      if (element) bindVariables(element, item, `${path}[${k}]`, bindings);
    });
  } else if (type.kind === "record" && isRecord(value)) {
    for (const [name, field] of type.fields) {
      if (Object.hasOwn(value, name)) bindVariables(field, value[name], `${path}.${name}`, bindings);
    }
  }
}

function match(type: ValueType, value: unknown, path: string, matching: Matching): Value {
  if (value instanceof Tracked)
    return value.converted((own) => match(type, own, path, matching) as Leaf) as unknown as Value;
  switch (type.kind) {
    case "int":
      if (Number.isSafeInteger(value)) return value as number;
      break;
    case "real":
      if (typeof value === "number" && !Number.isNaN(value)) return value;
      if (value instanceof Scalar && value.im === 0) return value.real().toValue() as number;
      break;
    case "bool":
      if (typeof value === "boolean") return value;
      break;
    case "string":
      if (typeof value === "string") return value;
      break;
    case "any":
    case "part":
      return value as Value;
    case "graph":
    case "random":
    case "operator": {
      const own = value instanceof Opaque && value.kind === type.kind ? value : type.convert?.(value, path);
      if (own) return own as Value;
      break;
    }
    case "unranked":
      if (value instanceof Tensor) return value;
      if (isScalarLike(value)) return Scalar.of(value).toTensor();
      break;
    case "function":
      if (typeof value !== "function") break;
      return matching.adopt?.(path, type, value as Callable, matching.bindings) ?? (value as Callable);
    case "scalar":
      if (value instanceof Tensor && value.legs.length === 0) return value.item();
      if (isScalarLike(value)) return Scalar.of(value);
      break;
    case "space": {
      const given = toSpace(value, path);
      const bound = type.variable === undefined ? undefined : matching.bindings.get(type.variable);
      if (!bound || bound.space.equals(given)) return given;
      throw new WickError("argument-type", `argument '${path}' is not the space that '${bound.from}' has`);
    }
    case "tensor":
      if (value instanceof Tensor) return matchTensor(type.legs, value, path, matching);
      if (type.legs.length === 0 && isScalarLike(value)) return Scalar.of(value).toTensor();
      break;
    case "list":
      if (Array.isArray(value))
        return Array.from(value, (item, k) => match(type.element, item, `${path}[${k}]`, matching));
      break;
    case "tuple":
      if (!Array.isArray(value)) break;
      if (value.length === type.elements.length) {
        return type.elements.map((element, k) => match(element, value[k], `${path}[${k}]`, matching));
      }
      throw new WickError(
        "argument-type",
        `argument '${path}' must hold ${type.elements.length} items, not ${value.length}`,
      );
    case "record":
      if (!isRecord(value)) break;
      rejectUnknown(
        value,
        type.fields.map(([name]) => name),
        `argument '${path}' has no field`,
      );
      return Object.fromEntries(
        type.fields.map(([name, field]) => [name, match(field, ownField(value, name), `${path}.${name}`, matching)]),
      );
  }
  const wanted = `${type.kind === "tensor" ? "a tensor " : ""}${formatType(type)}`;
  throw new WickError("argument-type", `argument '${path}' must be ${wanted}, not ${describe(value)}`, {
    hint: type.kind === "tensor" && typeof value === "object" ? "make a tensor from data with tensor(...)" : undefined,
  });
}

const wrapped = new WeakSet<object>();

/** A function of the host as compiled code calls it: it gets plain numbers, and what it returns is checked. */
export function foreign<Inside extends Callable>(
  name: string,
  { result }: Pick<FunctionType, "result">,
  host: (...values: never[]) => unknown,
  bindings: Bindings = new Map(),
): Inside {
  checkFunction(name, host);
  if (wrapped.has(host)) return host as Inside;
  const call = (...values: unknown[]): Value => {
    const returned = host(...(values.map(publish) as never[]));
    if (isNothing(result)) return {};
    if (returned instanceof Promise) {
      throw new WickError("argument-type", `'${name}' returned a promise, and Wick cannot wait for one`, {
        hint: "make it synchronous, or build the module with --async",
      });
    }
    return matchResult(name, result, returned, bindings, foreign);
  };
  wrapped.add(call);
  return call as Callable as Inside;
}

export function checkFunction(name: string, given: unknown): void {
  if (typeof given !== "function")
    throw new WickError("argument-type", `'${name}' must be a function, not ${describe(given)}`);
}

/** Checks what a function of the host returned. */
export function matchResult(name: string, type: ValueType, returned: unknown, bindings: Bindings, adopt: Adopt): Value {
  return match(type, returned, `the result of ${name}`, { bindings: new Map(bindings), adopt });
}

/** Replaces each Scalar by a number or `{ re, im }`, which throws if it is out of range. */
export function publish(value: unknown): unknown {
  if (value instanceof Tracked) return publish(value.value);
  if (value instanceof Scalar) return value.toValue();
  if (typeof value === "function") return opened(value);
  if (Array.isArray(value)) return value.map(publish);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, publish(field)]));
}

/** A closure that leaves the module may capture the argument of a derivative, and only compiled code can compute with that. */
export function opened(value: unknown): unknown {
  if (value instanceof Tracked) return value.value;
  if (typeof value === "function")
    return wrapped.has(value) ? value : (...values: unknown[]) => opened(value(...values));
  if (Array.isArray(value)) return value.map(opened);
  if (!isRecord(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, opened(field)]));
}

function matchTensor(types: readonly LegType[], given: Tensor, path: string, { bindings, adopt }: Matching): Tensor {
  if (given.legs.length !== types.length) {
    const wanted = types.map((type) => type.space?.size ?? "_").join(", ");
    throw new WickError(
      "argument-shape",
      `argument '${path}' must have ${types.length} legs, with shape (${wanted}), but its shape is (${given.shape.join(", ")})`,
    );
  }
  const wanted = types.map((type, k): Leg => {
    if (type.space) return type;
    if (type.isLoose) return given.legs[k];
    const own = given.legs[k].space;
    if (type.variable === undefined) return legOf(own, type.direction);
    const bound = bindings.get(type.variable) ?? { space: own, from: path };
    bindings.set(type.variable, bound);
    return legOf(bound.space, type.direction);
  });
  const wrong = wanted.findIndex((leg, k) => !leg.equals(given.legs[k]));
  if (wrong < 0) return given;
  const sameShape = wanted.every((leg, k) => leg.space.size === given.shape[k]);
  if (adopt && sameShape && given.legs.every((leg) => !leg.space.symmetry)) return withLegs(given, wanted, path);

  const culprit = sameShape ? wrong : wanted.findIndex((leg, k) => leg.space.size !== given.shape[k]);
  const type = types[culprit];
  const variable = type.space ? undefined : type.variable;
  const hint = variable === undefined ? undefined : `'${bindings.get(variable)?.from}' settles the space ${variable}`;
  if (!sameShape) {
    const shape = wanted.map((leg) => leg.space.size).join(", ");
    const reason = `argument '${path}' must have shape (${shape}), but its shape is (${given.shape.join(", ")})`;
    throw new WickError("argument-shape", reason, { hint });
  }
  const [needed, found] = [wanted[culprit], given.legs[culprit]].map(describeLeg);
  throw new WickError(
    "argument-legs",
    `leg ${culprit + 1} of argument '${path}' must be ${needed}, but it is ${found}`,
    { hint },
  );
}

function describeLeg(leg: Leg): string {
  return leg.space.symmetry ? `${formatLeg(leg)} of ${leg.space.symmetry}` : `a plain leg of size ${leg.space.size}`;
}

/** A whole number stands for the plain space of that size. */
function toSpace(value: unknown, path: string): Space {
  if (value instanceof Space) return value;
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= 0) return space(value);
  throw new WickError("argument-type", `argument '${path}' must be a space or a size, not ${describe(value)}`);
}

export function rejectUnknown(given: object, known: readonly string[], complaint: string): void {
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const close = closestName(unknown, known);
  const choices = known.length > 0 ? `it takes ${known.join(", ")}` : "it takes none";
  throw new WickError("unknown-argument", `${complaint} '${unknown}'`, {
    hint: close ? `did you mean '${close}'?` : choices,
  });
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return ![Tensor, Scalar, Space, Opaque].some((kind: { prototype: object }) =>
    Object.prototype.isPrototypeOf.call(kind.prototype, value),
  );
}

/** Ignores what every object inherits, since a parameter may be called `constructor`. */
export function ownField(record: Readonly<Record<string, unknown>>, name: string): unknown {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

export function isScalarLike(value: unknown): value is ScalarLike {
  return value instanceof Scalar || typeof value === "number" || isComplex(value);
}

function isComplex(value: unknown): value is { re: number; im: number } {
  return isRecord(value) && typeof value.re === "number" && typeof value.im === "number";
}

export function describe(value: unknown): string {
  if (value instanceof Tensor) return `a tensor of shape (${value.shape.join(", ")})`;
  if (value instanceof Space) return "a space";
  if (value instanceof Opaque)
    return { graph: "a graph", operator: "an operator", random: "a random stream" }[value.kind];
  if (value instanceof Scalar || isComplex(value)) return Scalar.of(value).complex ? "a complex number" : "a Scalar";
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "an array";
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
