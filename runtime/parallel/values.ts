/** Values as plain data, for another thread. */
import type { ElementType, Reals } from "../element.js";
import { WickError } from "../errors.js";
import { Graph, type GraphData } from "../graphs/graph.js";
import { Operator, type OperatorData } from "../operators/operator.js";
import { type ScalarData, scalarFromData, scalarToData } from "../operators/scalar-data.js";
import { Scalar } from "../scalar.js";
import { Leg, type SectorList, Space, space } from "../space.js";
import { type Structure, structureOf } from "../structure.js";
import { type Charge, Symmetry, type SymmetryFactor } from "../symmetry.js";
import { Tensor } from "../tensor.js";

type Primitive = number | boolean | string | bigint | null | undefined;
type Fields = readonly (readonly [name: string, value: Encoded])[];

/** A tensor's entries, or where they lie in a loop's shared buffer, in bytes. */
export type Stored = Reals | number;

type Compound =
  | readonly Encoded[]
  | { readonly kind: "record"; readonly fields: Fields }
  | { readonly kind: "map"; readonly entries: Encoded }
  | { readonly kind: "error"; readonly base: number; readonly fields: Fields; readonly hidden: Fields }
  | { readonly kind: "scalar"; readonly data: ScalarData }
  | { readonly kind: "operator"; readonly data: OperatorData }
  | { readonly kind: "graph"; readonly data: GraphData }
  | { readonly kind: "symmetry"; readonly factors: readonly SymmetryFactor[]; readonly rules: Symmetry["rules"] }
  | { readonly kind: "space"; readonly symmetry: Encoded; readonly sectors: SectorList }
  | { readonly kind: "leg"; readonly space: Encoded; readonly flow: number }
  | {
      readonly kind: "tensor";
      readonly legs: Encoded;
      readonly charge: Charge;
      readonly type: ElementType;
      readonly exponent: number;
      readonly stored: Stored;
    };

export type Encoded = Primitive | Compound;

/** Makes a tensor from the entries that an `Encoder` stored. */
export type Restore = (structure: Structure, type: ElementType, stored: Stored, exponent: number) => Tensor;

const ERROR_CLASSES = [WickError, RangeError, TypeError, SyntaxError, ReferenceError, Error];

/** Its message names a value that cannot go to another thread. */
export class Unsendable extends Error {}

/** What it meets twice it encodes once, and structured cloning keeps that. */
export class Encoder {
  private readonly known = new Map<object, Compound | undefined>();

  constructor(private readonly store: (data: Reals) => Stored) {}

  encode(value: unknown): Encoded {
    if (typeof value === "function" || typeof value === "symbol") throw new Unsendable(`a ${typeof value}`);
    if (typeof value !== "object" || value === null) return value as Primitive;
    const known = this.known.get(value);
    if (known) return known;
    if (this.known.has(value)) throw new Unsendable("a value that contains itself");
    this.known.set(value, undefined);
    const encoded = this.compound(value);
    this.known.set(value, encoded);
    return encoded;
  }

  private compound(value: object): Compound {
    if (Array.isArray(value)) return value.map((element) => this.encode(element));
    if (value instanceof Tensor) {
      const { legs, charge, type, exponent, data } = value;
      return { kind: "tensor", legs: this.encode(legs), charge, type, exponent, stored: this.store(data) };
    }
    if (value instanceof Scalar) return { kind: "scalar", data: scalarToData(value) };
    if (value instanceof Operator) return { kind: "operator", data: value.toData() };
    if (value instanceof Graph) return { kind: "graph", data: value.data };
    if (value instanceof Leg) return { kind: "leg", space: this.encode(value.space), flow: value.flow };
    if (value instanceof Symmetry) return { kind: "symmetry", factors: value.factors, rules: value.rules };
    if (value instanceof Space) {
      const sectors = value.sectors.map(({ charge, size }) => [charge, size] as const);
      return { kind: "space", symmetry: this.encode(value.symmetry), sectors };
    }
    if (value instanceof Map) return { kind: "map", entries: this.encode([...value]) };
    if (value instanceof Error) {
      const shown = Object.keys(value);
      const hidden = Object.getOwnPropertyNames(value).filter((name) => !shown.includes(name));
      const base = ERROR_CLASSES.findIndex((own) => value instanceof own);
      return { kind: "error", base, fields: this.fields(value, shown), hidden: this.fields(value, hidden) };
    }
    const prototype: object | null = Object.getPrototypeOf(value);
    if (prototype && prototype !== Object.prototype) throw new Unsendable(`a ${prototype.constructor.name}`);
    return { kind: "record", fields: this.fields(value, Object.keys(value)) };
  }

  private fields(value: object, names: readonly string[]): Fields {
    return names.map((name) => [name, this.encode(Reflect.get(value, name))]);
  }
}

export class Decoder {
  private readonly known = new Map<Compound, unknown>();

  constructor(private readonly restore: Restore) {}

  decode(encoded: Encoded): unknown {
    if (typeof encoded !== "object" || encoded === null) return encoded;
    if (!this.known.has(encoded)) this.known.set(encoded, this.compound(encoded));
    return this.known.get(encoded);
  }

  private compound(encoded: Compound): unknown {
    if (!("kind" in encoded)) return encoded.map((element) => this.decode(element));
    switch (encoded.kind) {
      case "record":
        return this.record(encoded.fields);
      case "map":
        return new Map(this.decode(encoded.entries) as [unknown, unknown][]);
      case "error": {
        const error: Error = Object.setPrototypeOf(new Error(), ERROR_CLASSES[encoded.base].prototype);
        for (const [name, value] of encoded.hidden) {
          Object.defineProperty(error, name, { value: this.decode(value), writable: true, configurable: true });
        }
        return Object.assign(error, this.record(encoded.fields));
      }
      case "scalar":
        return scalarFromData(encoded.data);
      case "operator":
        return Operator.fromData(encoded.data);
      case "graph":
        return new Graph(encoded.data);
      case "symmetry":
        return Symmetry.of(encoded.factors, encoded.rules);
      case "space": {
        const symmetry = this.decode(encoded.symmetry) as Symmetry | undefined;
        return symmetry ? space(symmetry, encoded.sectors) : space(encoded.sectors[0][1]);
      }
      case "leg":
        return (this.decode(encoded.space) as Space).leg(encoded.flow);
      case "tensor": {
        const structure = structureOf(this.decode(encoded.legs) as Leg[], encoded.charge);
        return this.restore(structure, encoded.type, encoded.stored, encoded.exponent);
      }
    }
  }

  private record(fields: Fields): object {
    return Object.fromEntries(fields.map(([name, value]) => [name, this.decode(value)]));
  }
}
