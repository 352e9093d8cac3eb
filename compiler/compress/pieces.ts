/** Rewrites a product so that each summed index joins two pieces at most, which makes it a bond that can be truncated. */
import { ELEMENTS, elementType, isComplex } from "../../runtime/element.js";
import { WickError } from "../../runtime/errors.js";
import { identity, tabulate } from "../../runtime/shaping/construction.js";
import { power } from "../../runtime/shaping/entrywise.js";
import type { Leg } from "../../runtime/space.js";
import type { Tensor } from "../../runtime/tensor.js";
import { directionIn, type Network } from "../network/network.js";
import { metricTwists } from "../network/signs.js";

export interface Operand {
  readonly tensor: Tensor;
  readonly indices: readonly string[];
  readonly conj?: boolean;
}

/** One factor, with the weights and twists that will be multiplied into it. */
export interface Piece extends Operand {
  readonly indices: string[];
  /** They are even, so their place in the word does not matter. */
  readonly attached: Operand[];
  readonly twists: string[];
}

interface End {
  readonly piece: Piece;
  readonly position: number;
  readonly leg: Leg;
}

/** In elements. An index whose copy tensor would be larger is passed on from piece to piece. */
const LARGEST_COPY = 2 ** 12;

/** Gives names that no index of a product has. */
export function indexNamer({ factors }: Network): () => string {
  const taken = new Set(factors.flatMap(({ indices }) => indices));
  let count = 0;
  return () => {
    while (taken.has(`#${count}`)) count++;
    return `#${count++}`;
  };
}

/** In written order. */
export function piecesOf(network: Network, tensors: readonly Tensor[], newIndex: () => string): Piece[] {
  const pieces = network.factors.map(({ indices, conj }, at) => pieceOf(tensors[at], indices, conj));
  const endsOf = new Map<string, End[]>();
  for (const piece of pieces) {
    for (const [position, index] of piece.indices.entries()) {
      if (!endsOf.has(index)) endsOf.set(index, []);
      endsOf.get(index)?.push({ piece, position, leg: piece.tensor.legs[position] });
    }
  }
  const twisted = twistsOf(network, tensors, endsOf);
  const absorbed = new Set<Piece>();
  for (const [index, ends] of endsOf) {
    const directed = ends.filter(({ leg }) => leg.flow !== 0);
    const weights = ends.filter(({ piece, leg }) => leg.flow === 0 && piece.indices.length === 1);
    const holders = ends.filter((end) => !weights.includes(end));
    if (holders.length === 0) holders.push(...weights.splice(0, 1));
    if (directed.length > 0) for (const end of holders) if (end.leg.flow === 0) thread(end, directed[0], newIndex());
    if (directed.length === 0 && !network.output.includes(index)) pieces.push(...unshare(holders, newIndex));
    const carriers = directed.length > 0 ? directed : holders;
    for (const { piece } of weights) {
      absorb(piece, carriers);
      absorbed.add(piece);
    }
    if (twisted.has(index)) carriers[0].piece.twists.push(nameAt(carriers[0]));
  }
  return pieces.filter((piece) => !absorbed.has(piece));
}

function pieceOf(tensor: Tensor, indices: readonly string[], conj = false): Piece {
  return { tensor, indices: [...indices], conj, attached: [], twists: [] };
}

function nameAt({ piece, position }: End): string {
  return piece.indices[position];
}

function twistsOf(network: Network, tensors: readonly Tensor[], endsOf: ReadonlyMap<string, End[]>): Set<string> {
  const hasParity = (index: string): boolean => Boolean(endsOf.get(index)?.[0].leg.space.symmetry?.rules.length);
  const legs = tensors.map((tensor) => tensor.legs);
  const twisted = new Set<string>();
  for (const [first, second] of [...(network.swaps ?? []), ...metricTwists(network, legs)]) {
    if (!hasParity(first) || !hasParity(second)) continue;
    if (first !== second) {
      throw new WickError("compressed-swap", `swap(${first}, ${second}) cannot stand in a product that is compressed`, {
        hint: "leave the signs to the order of the factors, or contract the swap into one tensor first",
      });
    }
    if (!twisted.delete(first)) twisted.add(first);
  }
  return twisted;
}

/** Each end of a bond takes the root of a weight that has one, so that neither side is gauged better than the other. */
function absorb({ tensor, conj }: Piece, ends: readonly End[]): void {
  const hasRoot = !isComplex(tensor.type) && tensor.data.every((value: number) => value >= 0 && value < Infinity);
  const isShared = ends.length === 2 && hasRoot;
  const share = isShared ? power(tensor, 0.5) : tensor;
  for (const end of isShared ? ends : [ends[0]])
    end.piece.attached.push({ tensor: share, indices: [nameAt(end)], conj });
}

/** Leads the bond that ends in `directed` through a piece that has only the leg of a weight on it. */
function thread({ piece, position, leg }: End, directed: End, added: string): void {
  const index = nameAt(directed);
  const isKet = directionIn({ ...directed.piece, name: "" }, directed.leg) === "ket";
  piece.indices[position] = index;
  piece.attached.push({ tensor: like(piece, identity(leg.space)), indices: isKet ? [index, added] : [added, index] });
  directed.piece.indices[directed.position] = added;
}

/** Turns a plain index of three pieces or more into bonds, and gives any new piece. */
function unshare(ends: readonly End[], newIndex: () => string): Piece[] {
  const holders = [...new Set(ends.map(({ piece }) => piece))];
  if (holders.length <= 2) return [];
  const [{ leg }] = ends;
  const isStar = leg.space.size ** holders.length <= LARGEST_COPY && leg.space.size > 1;
  const names = holders.map(newIndex);
  if (!isStar) names[names.length - 1] = names[names.length - 2];
  for (const { piece, position } of ends) piece.indices[position] = names[holders.indexOf(piece)];
  if (isStar) {
    const legs = holders.map(() => leg);
    const copy = tabulate(legs, (states) => Number(states.every((state) => state === states[0])));
    return [pieceOf(like(holders[0], copy), names)];
  }
  for (let at = 1; at < holders.length - 1; at++)
    holders[at].attached.push({ tensor: like(holders[at], identity(leg.space)), indices: [names[at - 1], names[at]] });
  return [];
}

/** A real tensor in the precision of a piece. */
function like(piece: Piece, tensor: Tensor): Tensor {
  return tensor.asType(elementType(false, ELEMENTS[piece.tensor.type].bits));
}
