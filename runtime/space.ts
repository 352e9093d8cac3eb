import { BoundedCache } from "./bounded-cache.js";
import { WickError } from "./errors.js";
import { type Charge, formatCharge, type Symmetry } from "./symmetry.js";

export { type Charge, Symmetry, symmetry } from "./symmetry.js";

export interface Sector {
  readonly charge: Charge;
  readonly size: number;
  /** Where the sector begins along a leg of dense data. */
  readonly start: number;
  readonly parity: number;
}

/** Plain legs and the legs of weights have no direction. */
export type Direction = "ket" | "bra" | "none";

let nextLegId = 0;

/** A space with a direction. Get one from `ket`, `bra` or `diag`. */
export class Leg {
  /** Never reused, so it can stand for the leg in a cache key. */
  readonly id = nextLegId++;
  /** What the leg's charge counts for in a tensor's own. */
  readonly flow: 1 | -1 | 0;

  constructor(
    readonly space: Space,
    readonly direction: Direction,
  ) {
    this.flow = direction === "ket" ? 1 : direction === "bra" ? -1 : 0;
  }

  get dual(): Leg {
    return this.space.leg(-this.flow);
  }

  equals(other: Leg): boolean {
    return this === other || (this.direction === other.direction && this.space.equals(other.space));
  }

  toString(): string {
    if (!this.space.symmetry) return String(this.space);
    return `${{ ket: "", bra: "~", none: "diag " }[this.direction]}${this.space}`;
  }
}

const chargeLists = new BoundedCache<string, number>(20_000);
let nextChargesId = 0;

/** The states along one leg, in sectors of equal charge. A plain space is one sector with no symmetry. */
export class Space {
  readonly size: number;
  readonly sectors: readonly Sector[];
  /** Equal for spaces that differ only in the sizes of their sectors that are not empty, as before and after a truncation. */
  readonly chargesId: number;
  private readonly legs: readonly [Leg, Leg, Leg];

  /** Use `space`, which checks and interns. */
  constructor(
    readonly symmetry: Symmetry | undefined,
    sectors: readonly (readonly [Charge, number])[],
    private readonly key: string,
  ) {
    let start = 0;
    // Not `map`, whose result V8 gives another kind once it is optimised. Every reader would be compiled again.
    this.sectors = Array.from(sectors, ([charge, size]) => {
      start += size;
      return { charge, size, start: start - size, parity: symmetry?.parity(charge) ?? 0 };
    });
    this.size = start;
    this.chargesId = chargeLists.obtain(
      `${symmetry}|${sectors.map(([charge, size]) => (size > 0 ? charge : `${charge} empty`)).join("|")}`,
      () => nextChargesId++,
    );
    const undirected = new Leg(this, "none");
    this.legs = symmetry
      ? [new Leg(this, "bra"), undirected, new Leg(this, "ket")]
      : [undirected, undirected, undirected];
  }

  /** The leg whose charge counts `flow` times: 1 for a ket, -1 for a bra, 0 for neither. */
  leg(flow: number): Leg {
    return this.legs[flow + 1];
  }

  /** The position of the sector that holds a state. */
  sectorOf(state: number): number {
    return this.sectors.findIndex(({ start, size }) => state < start + size);
  }

  equals(other: Space): boolean {
    return this === other || this.key === other.key;
  }

  toString(): string {
    if (!this.symmetry) return String(this.size);
    return `{ ${this.sectors.map(({ charge, size }) => `${formatCharge(charge)}: ${size}`).join(", ")} }`;
  }
}

export type SectorList = readonly (readonly [charge: number | Charge, size: number])[];

const spaces = new BoundedCache<string, Space>(20_000);

/** A plain space, `space(8)`, or a graded one, `space(Parity, [[0, 3], [1, 1]])`. Sectors keep their order. */
export function space(size: number): Space;
export function space(symmetry: Symmetry, sectors: SectorList): Space;
export function space(first: number | Symmetry, sectors: SectorList = []): Space {
  if (!isSymmetry(first)) {
    const key = String(checkedSize(first));
    return spaces.obtain(key, () => new Space(undefined, [[[], first]], key));
  }
  const checked = sectors.map(([charge, size]): [Charge, number] => [checkedCharge(first, charge), checkedSize(size)]);
  const key = `${first}|${checked.join("|")}`;
  return spaces.obtain(key, () => {
    const seen = new Set<string>();
    for (const [charge] of checked) {
      const text = formatCharge(charge);
      if (seen.has(text)) throw new WickError("duplicate-sector", `the charge ${text} stands twice in one space`);
      seen.add(text);
    }
    return new Space(first, checked, key);
  });
}

/** Not by its class, which a bundle of dense tensors can then leave out. */
function isSymmetry(value: unknown): value is Symmetry {
  return "rules" in Object(value);
}

export function ket(of: Space): Leg {
  return of.leg(1);
}

export function bra(of: Space): Leg {
  return of.leg(-1);
}

/** The leg of a weight: one number for each state, with no direction and no charge. */
export function diag(of: Space): Leg {
  return of.leg(0);
}

/** A space given where a leg is wanted means its ket, as in the language. */
export function toLegs(legs: readonly (Leg | Space)[]): Leg[] {
  return legs.map((leg) => {
    if (leg instanceof Leg) return leg;
    if (leg instanceof Space) return ket(leg);
    throw new WickError("bad-leg", `${String(leg)} is not a leg`, { hint: "use ket(V), bra(V), diag(V) or space(n)" });
  });
}

export function sameLegs(first: readonly Leg[], second: readonly Leg[]): boolean {
  return first.length === second.length && first.every((leg, position) => leg.equals(second[position]));
}

export function formatLegs(legs: readonly Leg[]): string {
  return `[${legs.join(", ")}]`;
}

export function checkedCharge(symmetry: Symmetry, given: number | Charge): Charge {
  const charge = typeof given === "number" ? [given] : given;
  if (charge.length !== symmetry.factors.length || !charge.every(Number.isSafeInteger)) {
    throw new WickError("bad-charge", `${formatCharge(charge)} is not a charge of ${symmetry}`, {
      hint: "a charge has one whole number for each factor of its symmetry",
    });
  }
  return symmetry.combine(symmetry.neutral, charge, 1);
}

function checkedSize(size: number): number {
  if (Number.isSafeInteger(size) && size >= 0) return size;
  throw new WickError("bad-size", `a size must be a whole number that is not negative, not ${String(size)}`);
}
