import { WickError } from "../errors.js";
import { Graph } from "../graphs/graph.js";
import { Scalar } from "../scalar.js";
import { Space } from "../space.js";
import type { Symmetry } from "../symmetry.js";
import { Tensor } from "../tensor.js";
import { encodeNpy } from "./npy.js";
import { encodeNpyHeader } from "./npy-header.js";
import {
  FORMAT,
  MANIFEST_KEY,
  type Manifest,
  type Saved,
  type SavedNumber,
  type SavedSpace,
  storedShape,
  VERSION,
} from "./saved-format.js";
import { writeFiles } from "./write.js";
import { encodeZip, type ZipMember } from "./zip-writer.js";

/**
 * Saves any nesting of records, lists, numbers, Bools, Strings, spaces, graphs and tensors in one .npz file, from which
 * `load` gives every bit back. A failure leaves an existing file as it was.
 */
export function save(path: string, value: unknown): void {
  writeFiles({ path, contents: encodeZip(new Writer().members(value)) });
}

class Writer {
  private readonly symmetries = new Map<Symmetry, number>();
  private readonly spaces = new Map<Space, number>();
  private readonly arrays: ZipMember[] = [];
  private readonly enclosing = new Set<object>();

  members(whole: unknown): ZipMember[] {
    const value = this.saved(whole, "value");
    const spaces = [...this.spaces.keys()].map((space) => this.savedSpace(space));
    const symmetries = [...this.symmetries.keys()].map(({ factors, rules }) => ({ factors, rules }));
    const manifest: Manifest = { format: FORMAT, version: VERSION, symmetries, spaces, value };
    const bytes = new TextEncoder().encode(JSON.stringify(manifest));
    const header = encodeNpyHeader({ descr: "|u1", fortranOrder: false, shape: [bytes.length] });
    return [{ name: `${MANIFEST_KEY}.npy`, pieces: [header, bytes] }, ...this.arrays];
  }

  private saved(value: unknown, place: string): Saved {
    if (typeof value === "boolean" || typeof value === "string") return value;
    if (typeof value === "number") return savedNumber(value);
    if (value instanceof Tensor) return this.savedTensor(value);
    if (value instanceof Space) return { kind: "space", space: numberIn(this.spaces, value) };
    if (value instanceof Scalar) {
      const { re, im, exponent, complex, bits } = value;
      return { kind: "scalar", re: savedNumber(re), im: savedNumber(im), exponent, complex, bits };
    }
    if (value instanceof Graph) {
      const { names, edges, positions } = value.data;
      return { kind: "graph", names, edges: edges.map(({ from, to }) => [from, to]), positions };
    }
    if (typeof value !== "object" || value === null)
      throw unsavable(place, value === undefined || value === null ? `is ${value}` : `is a ${typeof value}`);
    if (this.enclosing.has(value)) throw unsavable(place, "contains itself");
    this.enclosing.add(value);
    const saved = this.savedParts(value, place);
    this.enclosing.delete(value);
    return saved;
  }

  private savedParts(value: object, place: string): Saved {
    if (Array.isArray(value)) return Array.from(value, (item, k) => this.saved(item, `${place}[${k}]`));
    const prototype: object | null = Object.getPrototypeOf(value);
    if (prototype && Object.getPrototypeOf(prototype))
      throw unsavable(place, `is of the class ${prototype.constructor.name}`);
    const fields = Object.entries(value).map(([name, field]) => [name, this.saved(field, `${place}.${name}`)]);
    return { kind: "record", fields: Object.fromEntries(fields) };
  }

  private savedTensor({ structure, charge, type, exponent, data }: Tensor): Saved {
    const array = `tensor_${this.arrays.length}`;
    this.arrays.push({ name: `${array}.npy`, pieces: encodeNpy({ type, shape: storedShape(structure), data }) });
    const legs = structure.legs.map(({ space, direction }) => ({ space: numberIn(this.spaces, space), direction }));
    return { kind: "tensor", legs, charge, type, exponent, array };
  }

  private savedSpace({ symmetry, size, sectors }: Space): SavedSpace {
    if (!symmetry) return { size };
    return {
      symmetry: numberIn(this.symmetries, symmetry),
      sectors: sectors.map((sector) => ({ charge: sector.charge, size: sector.size })),
    };
  }
}

function numberIn<Entry>(table: Map<Entry, number>, entry: Entry): number {
  if (!table.has(entry)) table.set(entry, table.size);
  return table.get(entry) as number;
}

function savedNumber(value: number): SavedNumber {
  if (Object.is(value, -0)) return { kind: "number", text: "-0" };
  return Number.isFinite(value) ? value : { kind: "number", text: String(value) };
}

function unsavable(place: string, cause: string): WickError {
  return new WickError("cannot-save", `'${place}' ${cause}, so it cannot be saved`, {
    hint: "a file holds records, lists, numbers, Bools, Strings, spaces, graphs and tensors",
  });
}
