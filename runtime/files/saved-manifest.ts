/** Turns a manifest back into values. It trusts nothing in it. */
import { legOf, type Value } from "../arguments-types.js";
import { type DenseArray, formatShape } from "../dense.js";
import { WickError } from "../errors.js";
import { Graph } from "../graphs/graph.js";
import { scalarFromData } from "../operators/scalar-data.js";
import { checkedCharge, type Leg, type Space, space } from "../space.js";
import { structureOf, symmetryOf } from "../structure.js";
import { Symmetry } from "../symmetry.js";
import { Tensor } from "../tensor.js";
import { damaged } from "./bytes.js";
import { SPECIAL_NUMBERS, storedShape } from "./saved-format.js";

export type Fields = Readonly<Record<string, unknown>>;

/** Faults of the arrays and limits of the machine, which have their own messages. */
const PASSING_CODES = ["damaged-file", "too-large", "out-of-memory"];

export class ManifestDecoder {
  private readonly spaces: readonly Space[];

  constructor(
    private readonly path: string,
    manifest: Fields,
    private readonly readArray: (key: string) => DenseArray,
  ) {
    const symmetries = this.at("symmetries", () => listOf(manifest.symmetries).map(fieldsOf).map(symmetryFrom));
    this.spaces = this.at("spaces", () => listOf(manifest.spaces).map((own) => spaceFrom(fieldsOf(own), symmetries)));
  }

  value(saved: unknown, place: string): Value {
    if (typeof saved === "number" || typeof saved === "string" || typeof saved === "boolean") return saved;
    if (Array.isArray(saved)) return saved.map((item, k) => this.value(item, `${place}[${k}]`));
    return this.at(place, () => this.compound(fieldsOf(saved), place));
  }

  private compound(saved: Fields, place: string): Value {
    switch (saved.kind) {
      case "number":
        return numberOf(saved);
      case "space":
        return entryOf(this.spaces, saved.space);
      case "graph":
        return graphFrom(saved);
      case "tensor":
        return this.tensor(saved);
      case "scalar": {
        const [re, im, exponent] = [numberOf(saved.re), numberOf(saved.im), wholeOf(saved.exponent)];
        const [complex, bits] = [oneOf([false, true], saved.complex), oneOf([0, 32, 64], saved.bits)];
        return scalarFromData({ re, im, exponent, complex, bits });
      }
      case "record": {
        const fields = Object.entries(fieldsOf(saved.fields));
        return Object.fromEntries(fields.map(([name, field]) => [name, this.value(field, `${place}.${name}`)]));
      }
      default:
        throw unexpected("a known kind of value", saved.kind);
    }
  }

  private tensor(saved: Fields): Tensor {
    const legs = listOf(saved.legs)
      .map(fieldsOf)
      .map((leg): Leg => legOf(entryOf(this.spaces, leg.space), oneOf(["ket", "bra", "none"] as const, leg.direction)));
    const [symmetry, charge] = [symmetryOf(legs), wholesOf(saved.charge)];
    const structure = structureOf(legs, symmetry && checkedCharge(symmetry, charge));
    if (String(structure.charge) !== String(charge)) throw unexpected("a charge that these legs can have", charge);
    const key = textOf(saved.array);
    const { type, shape, data } = this.readArray(key);
    const [wanted, found] = [
      `${saved.type} of shape ${formatShape(storedShape(structure))}`,
      `${type} of shape ${formatShape(shape)}`,
    ];
    if (wanted !== found) throw new WickError("bad-manifest", `it needs ${wanted}, but the array '${key}' is ${found}`);
    return new Tensor(structure, type, data, wholeOf(saved.exponent));
  }

  private at<Result>(place: string, read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof WickError) || PASSING_CODES.includes(error.code)) throw error;
      throw damaged(this.path, `its manifest is wrong at '${place}': ${error.reason}`);
    }
  }
}

function symmetryFrom({ factors, rules }: Fields): Symmetry {
  const read = listOf(factors)
    .map(fieldsOf)
    .map(({ name, modulus }) => ({ name: textOf(name), modulus: wholeOf(modulus) }));
  return Symmetry.of(read, listOf(rules).map(wholesOf));
}

function spaceFrom(saved: Fields, symmetries: readonly Symmetry[]): Space {
  if (saved.symmetry === undefined) return space(wholeOf(saved.size));
  const sectors = listOf(saved.sectors)
    .map(fieldsOf)
    .map(({ charge, size }) => [wholesOf(charge), wholeOf(size)] as const);
  return space(entryOf(symmetries, saved.symmetry), sectors);
}

function graphFrom(saved: Fields): Graph {
  const names = listOf(saved.names).map(textOf);
  const edges = listOf(saved.edges)
    .map(wholesOf)
    .map((ends) => {
      if (ends.length !== 2) throw unexpected("the two ends of an edge", ends);
      return { from: ends[0], to: ends[1] };
    });
  if (saved.positions === undefined) return new Graph({ names, edges });
  const positions = listOf(saved.positions).map(wholesOf);
  if (positions.length !== names.length) throw unexpected("a position for each site", positions);
  return new Graph({ names, edges, positions });
}

function unexpected(wanted: string, found: unknown): WickError {
  return new WickError(
    "bad-manifest",
    `expected ${wanted}, but found ${JSON.stringify(found)?.slice(0, 60) ?? "nothing"}`,
  );
}

function fieldsOf(saved: unknown): Fields {
  if (typeof saved === "object" && saved !== null && !Array.isArray(saved)) return saved as Fields;
  throw unexpected("an object", saved);
}

function listOf(saved: unknown): unknown[] {
  if (Array.isArray(saved)) return saved;
  throw unexpected("a list", saved);
}

function textOf(saved: unknown): string {
  if (typeof saved === "string") return saved;
  throw unexpected("text", saved);
}

function wholeOf(saved: unknown): number {
  if (Number.isInteger(saved)) return saved as number;
  throw unexpected("a whole number", saved);
}

function wholesOf(saved: unknown): number[] {
  return listOf(saved).map(wholeOf);
}

function numberOf(saved: unknown): number {
  return typeof saved === "number" ? saved : Number(oneOf(SPECIAL_NUMBERS, fieldsOf(saved).text));
}

function oneOf<Choice>(choices: readonly Choice[], saved: unknown): Choice {
  if (choices.includes(saved as Choice)) return saved as Choice;
  throw unexpected(`one of ${choices.join(", ")}`, saved);
}

function entryOf<Entry>(table: readonly Entry[], saved: unknown): Entry {
  const entry = table[wholeOf(saved)];
  if (entry) return entry;
  throw unexpected(`a number below ${table.length}`, saved);
}
