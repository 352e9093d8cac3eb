import { fuseLevels, type Level } from "../bind/nest.js";
import type { Reals } from "../element.js";
import { rowMajorStrides, type Structure } from "../structure.js";
import type { Stretch } from "./pieces.js";

/** A sliced leg. `digit` numbers its index among the sliced ones. */
export interface CutLeg {
  readonly digit: number;
  readonly chunk: number;
  readonly stretch: Stretch;
}

/** Takes `rows` runs of `length` reals, which lie `stride` apart in the whole tensor and end to end in the piece. */
export type RowVisitor = (wholeAt: number, pieceAt: number, rows: number, stride: number, length: number) => void;

interface WindowBlock {
  /** Of the first piece of each stretch, in the whole tensor. */
  readonly origin: number;
  /** How far the next piece lies along each sliced leg. */
  readonly moves: readonly { readonly digit: number; readonly stride: number }[];
  readonly outer: readonly Level[];
  readonly rows: number;
  readonly stride: number;
  readonly length: number;
}

/** Below this many reals, a loop is faster than a call that copies. */
const LONG_RUN = 512;

/** Where the blocks of a piece lie in the whole tensor. Offsets count reals. */
export class Window {
  readonly blocks: WindowBlock[] = [];

  constructor(whole: Structure, piece: Structure, legs: readonly (CutLeg | undefined)[], width: number) {
    const { rank } = whole;
    for (let block = 0; block < piece.blockCount; block++) {
      const own = Array.from(piece.blocks.sectors.subarray(block * rank, (block + 1) * rank));
      const origins = own.map((sector, leg) => legs[leg]?.stretch.origins[sector] ?? { sector, start: 0 });
      const shape = origins.map(({ sector }, leg) => whole.legs[leg].space.sectors[sector].size);
      const strides = rowMajorStrides(shape).map((stride) => stride * width);
      const first = whole.blocks.offsets[whole.blockAt(origins.map(({ sector }) => sector))] * width;
      const levels = fuseLevels([
        ...own.map((sector, leg) => ({ size: piece.legs[leg].space.sectors[sector].size, strides: [strides[leg]] })),
        { size: width, strides: [1] },
      ]);
      const run = levels.at(-1)?.strides[0] === 1 ? levels.pop() : undefined;
      const rows = levels.pop();
      this.blocks.push({
        origin: origins.reduce((sum, { start }, leg) => sum + start * strides[leg], first),
        moves: legs.flatMap((cut, leg) => (cut ? [{ digit: cut.digit, stride: cut.chunk * strides[leg] }] : [])),
        outer: levels,
        rows: rows?.size ?? 1,
        stride: rows?.strides[0] ?? 0,
        length: run?.size ?? 1,
      });
    }
  }

  /** `along` says which piece of its stretch each sliced index is at. */
  walk(along: readonly number[], visit: RowVisitor): void {
    let pieceAt = 0;
    for (let number = 0; number < this.blocks.length; number++) {
      const block = this.blocks[number];
      const { moves } = block;
      let wholeAt = block.origin;
      for (let move = 0; move < moves.length; move++) wholeAt += along[moves[move].digit] * moves[move].stride;
      pieceAt = descend(block, 0, wholeAt | 0, pieceAt, visit);
    }
  }
}

function descend(block: WindowBlock, depth: number, wholeAt: number, pieceAt: number, visit: RowVisitor): number {
  if (depth === block.outer.length) {
    visit(wholeAt, pieceAt, block.rows, block.stride, block.length);
    return pieceAt + block.rows * block.length;
  }
  const { size, strides } = block.outer[depth];
  let at = pieceAt;
  for (let step = 0; step < size; step++) at = descend(block, depth + 1, wholeAt + step * strides[0], at, visit);
  return at;
}

export function copier(whole: Reals, piece: Reals): RowVisitor {
  return (wholeAt, pieceAt, rows, stride, length) => copyRows(whole, wholeAt, piece, pieceAt, rows, stride, length);
}

function copyRows(
  whole: Reals,
  wholeAt: number,
  piece: Reals,
  pieceAt: number,
  rows: number,
  stride: number,
  length: number,
): void {
  for (let row = 0, from = wholeAt, to = pieceAt; row < rows; row++, from += stride, to += length) {
    if (length >= LONG_RUN) piece.set(whole.subarray(from, from + length), to);
    else for (let at = 0; at < length; at++) piece[to + at] = whole[from + at];
  }
}
