/**
 * Groups pieces into sites, the leaves of a plan. The two layers of a tensor and its conjugate make one site, since a
 * bond of one layer alone cannot be truncated well.
 */
import type { Space } from "../../runtime/space.js";
import type { Piece } from "./pieces.js";

export interface Site {
  /** In written order. */
  readonly pieces: readonly Piece[];
  /** Those that are open or lead to another site. */
  readonly indices: readonly string[];
}

export interface Sites {
  /** In the order of their first pieces. */
  readonly sites: readonly Site[];
  readonly spaces: ReadonlyMap<string, Space>;
}

export function sitesOf(pieces: readonly Piece[], output: readonly string[]): Sites {
  const holders = new Map<string, Set<Piece>>();
  const spaces = new Map<string, Space>();
  for (const piece of pieces) {
    for (const { indices, tensor } of [piece, ...piece.attached]) {
      for (const [position, index] of indices.entries()) {
        holders.set(index, (holders.get(index) ?? new Set<Piece>()).add(piece));
        spaces.set(index, tensor.legs[position].space);
      }
    }
  }
  const twins = twinsOf(pieces, holders);
  const placed = new Set<Piece>();
  const sites = pieces.flatMap((piece): Site[] => {
    if (placed.has(piece)) return [];
    const twin = twins.get(piece);
    if (twin) placed.add(twin);
    const own = twin ? [piece, twin] : [piece];
    const leaves = (index: string): boolean =>
      output.includes(index) || [...(holders.get(index) ?? [])].some((holder) => !own.includes(holder));
    return [{ pieces: own, indices: [...new Set(own.flatMap(indicesOf))].filter(leaves) }];
  });
  return { sites, spaces };
}

export function indicesOf(piece: Piece): string[] {
  return [...new Set([piece, ...piece.attached].flatMap(({ indices }) => indices))];
}

/**
 * A tensor and a conjugate are twins if they are joined in the same place on both, or hang in the same way on other
 * twins. The second rule finds those whose physical legs are open, or have an operator between them.
 */
function twinsOf(pieces: readonly Piece[], holders: ReadonlyMap<string, ReadonlySet<Piece>>): Map<Piece, Piece> {
  const twins = new Map<Piece, Piece>();
  const across = (piece: Piece, position: number): Piece | undefined =>
    [...(holders.get(piece.indices[position]) ?? [])].find((holder) => holder !== piece);
  const pair = (a: Piece | undefined, b: Piece | undefined, matches: (a: Piece, b: Piece) => boolean): void => {
    if (!a || !b || a.conj === b.conj || twins.has(a) || twins.has(b)) return;
    if (a.indices.length === b.indices.length && matches(a, b)) twins.set(a, b).set(b, a);
  };
  for (const piece of pieces)
    for (const [position, index] of piece.indices.entries())
      pair(piece, across(piece, position), (_, other) => other.indices[position] === index);
  // The loop also visits the twins that it adds.
  for (const [first, second] of twins) {
    for (const [position, index] of first.indices.entries()) {
      const partner = second.indices[position];
      pair(
        across(first, position),
        across(second, position),
        (a, b) => b.indices[a.indices.indexOf(index)] === partner,
      );
    }
  }
  return twins;
}
