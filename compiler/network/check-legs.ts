/** The rules that need the legs. A leg whose space is not known yet breaks a rule only if every space would. */
import { type LegType, legOf, type SizeHint, type SpaceNamer } from "../../runtime/arguments-types.js";
import type { Direction, Space } from "../../runtime/space.js";
import {
  type Fault,
  factorName,
  type Mention,
  mentionsOf,
  type Occurrence,
  type WrittenProduct,
} from "./check-product.js";

/** The stored legs of each factor; undefined for a factor about which nothing is known. */
export type KnownLegs = readonly (readonly LegType[] | undefined)[];

/** A leg as it stands in the product, after any `conj`. */
interface End {
  readonly at: number;
  readonly tensor: string;
  readonly stored: string;
  readonly conj: boolean;
  readonly space: Space | undefined;
  readonly direction: Direction;
  readonly variable: string | undefined;
  readonly size: SizeHint | undefined;
  readonly isLoose: boolean;
}

type KnownEnd = End & { readonly space: Space };

const opposite: Record<Direction, Direction> = { ket: "bra", bra: "ket", none: "none" };

function endsOf(product: WrittenProduct, legs: KnownLegs, places: readonly Occurrence[]): End[] {
  return places.flatMap(({ factor, leg, at }) => {
    const type = legs[factor]?.[leg];
    if (!type) return [];
    const { name, conj = false } = product.factors[factor];
    const direction = conj ? opposite[type.direction] : type.direction;
    const { variable, size } = type.space ? { variable: undefined, size: undefined } : type;
    const tensor = factorName(product, factor);
    return {
      at,
      tensor,
      stored: name,
      conj,
      space: type.space,
      direction,
      variable,
      size,
      isLoose: !type.space && type.isLoose === true,
    };
  });
}

const isKnown = (end: End): end is KnownEnd => end.space !== undefined;
const isDirected = (end: End): boolean => end.direction !== "none";

export function checkLegs(product: WrittenProduct, legs: KnownLegs, nameOf: SpaceNamer = String): Fault[] {
  const { occurrences, metric } = mentionsOf(product);
  const faults: Fault[] = [];
  const graded: KnownEnd[] = [];
  const open = new Set(product.output);
  for (const [index, places] of occurrences) {
    const ends = endsOf(product, legs, places);
    const known = ends.filter(isKnown);
    const stranger = known.find((end) => !end.space.equals(known[0].space));
    if (stranger) {
      faults.push(spaceFault(index, known[0], stranger, nameOf));
      continue;
    }
    const isGraded = known[0]?.space.symmetry !== undefined;
    if (isGraded) graded.push(known[0]);
    const isLone = places.length === 1 && !open.has(index) && !product.sums?.includes(index);
    if (ends.length < places.length || isLone || ends.some(({ isLoose }) => isLoose)) continue;
    const written = product.planar ? undefined : metric.find((mention) => mention.index === index);
    const fault =
      (isGraded ? directionFault(index, ends, open.has(index)) : undefined) ??
      (written && metricFault(written, isGraded ? ends.filter(isDirected) : ends));
    if (fault) faults.push(fault);
  }
  const foreign = graded.find((end) => end.space.symmetry !== graded[0].space.symmetry);
  if (foreign && faults.length === 0) {
    faults.push({
      code: "mixed-symmetries",
      at: foreign.at,
      message: `'${foreign.tensor}' has the symmetry ${foreign.space.symmetry}, but '${graded[0].tensor}' has ${graded[0].space.symmetry}`,
      related: [{ at: graded[0].at, message: "the first graded leg of the product" }],
      hint: "a product has one symmetry; declare one that has the factors of both",
    });
  }
  return faults;
}

function spaceFault(index: string, first: KnownEnd, second: KnownEnd, nameOf: SpaceNamer): Fault {
  const [a, b] = [first.space, second.space];
  if (!a.symmetry && !b.symmetry) {
    return {
      code: "size-mismatch",
      at: second.at,
      message: `index '${index}' has size ${b.size} on '${second.tensor}', but size ${a.size} on '${first.tensor}'`,
      related: [{ at: first.at, message: `size ${a.size} here` }],
      hint: "all legs on one index have the same size; check the order of the indices",
    };
  }
  const describe = (of: Space): string =>
    of.symmetry ? `the space ${nameOf(of)}` : `a plain space of size ${of.size}`;
  let hint = `joined legs need the same sectors in the same order, and these are ${a} and ${b}`;
  if (a.symmetry !== b.symmetry)
    hint = `joined legs need the same symmetry, and these have ${a.symmetry} and ${b.symmetry}`;
  if (!a.symmetry || !b.symmetry)
    hint = "a plain leg cannot join a graded one; a weight on a graded space V has the type diag V";
  return {
    code: "space-mismatch",
    at: second.at,
    message: `index '${index}' has ${describe(b)} on '${second.tensor}', but ${describe(a)} on '${first.tensor}'`,
    related: [{ at: first.at, message: `${describe(a)} here` }],
    hint,
  };
}

function directionFault(index: string, ends: readonly End[], isOpen: boolean): Fault | undefined {
  const directed = ends.filter(isDirected);
  const allowed = isOpen ? 1 : 2;
  if (directed.length > allowed) {
    const extra = directed[allowed];
    return {
      code: "graded-hyperedge",
      at: extra.at,
      message: isOpen
        ? `graded index '${index}' is open, so it cannot stand on both '${directed[0].tensor}' and '${extra.tensor}'`
        : `graded index '${index}' stands on ${directed.length} legs, but it can join only one ket and one bra`,
      related: directed.slice(0, allowed).map(({ at, tensor }) => ({ at, message: `already on '${tensor}'` })),
      hint: "only plain indices and weights can be shared; give this leg another name",
    };
  }
  if (isOpen) return undefined;
  if (directed.length < 2) {
    const { at, tensor } = directed[0] ?? ends[0];
    const found =
      directed.length === 0 ? `only weights, such as '${tensor}'` : `only a ${directed[0].direction}, on '${tensor}'`;
    return {
      code: "unpaired-index",
      at,
      message: `graded index '${index}' is summed, so it needs one ket and one bra, but it has ${found}`,
      hint:
        directed.length === 0
          ? "inner(a, b) sums the products of two weights"
          : "join it to a leg of the other direction, or keep it on the left side; sum(...) is for plain indices",
    };
  }
  const [first, second] = directed;
  if (first.direction !== second.direction) return undefined;
  const conjugate = second.conj ? second.stored : `conj(${second.stored})`;
  return {
    code: "same-direction",
    at: second.at,
    message: `index '${index}' joins two ${first.direction} legs, on '${first.tensor}' and '${second.tensor}'; a contraction needs one ket and one bra`,
    related: [{ at: first.at, message: `the other ${first.direction} leg, on '${first.tensor}'` }],
    hint: `did you mean ${conjugate}? If not, flip one of the two legs with ~ in its type`,
  };
}

function metricFault({ index, at }: Mention, ends: readonly End[]): Fault | undefined {
  if (ends.some((end) => end.conj) && ends.some((end) => !end.conj)) return undefined;
  return {
    code: "bad-metric",
    at,
    message: `metric(${index}) needs '${index}' to join one factor written with conj and one without`,
    related: ends.map((end) => ({ at: end.at, message: `on '${end.tensor}'` })),
    hint: `for a sign that does not depend on conj, write twist(${index})`,
  };
}

/** The legs of the result of a product that has passed its checks. */
export function resultLegs(product: WrittenProduct, legs: KnownLegs): LegType[] {
  const { occurrences } = mentionsOf(product);
  return product.output.map((index) => {
    const ends = endsOf(product, legs, occurrences.get(index) ?? []);
    const { direction, variable, isLoose } =
      ends.find((end) => isDirected(end) && !end.isLoose) ?? ends.find((end) => end.isLoose) ?? ends[0];
    const known = ends.find(isKnown);
    if (known && !(isLoose && known.space.symmetry)) return legOf(known.space, direction);
    return { direction, variable, size: ends.find(({ size }) => size)?.size, isLoose: isLoose || undefined };
  });
}
