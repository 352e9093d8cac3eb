import { COPY, LINE, MULTIPLY, TABLE_ENTRIES, UNSTAGE } from "../tape.js";
import type { BlockSigns } from "./block-signs.js";
import type { GroupMatrix } from "./group-matrix.js";
import { aligned } from "./layout.js";
import { loops, writeOffsets } from "./offset-loops.js";
import { DEPTH, RESULT, type Role, type Side, type StepShape } from "./step-shape.js";
import type { TapeBuilder } from "./tape-builder.js";

/** In elements. A wider window would push its part of the result out of the first cache. */
const WIDEST_WINDOW = 192;

/** The bands from `first` up to `end`, which begin at `start` and are `size` long together. */
interface Run {
  readonly first: number;
  readonly end: number;
  readonly start: number;
  readonly size: number;
}

/** Writes a group of middling blocks: the columns are copied into one matrix, and each block of rows multiplies it. */
export class CopyWriter {
  /** By side: where the table of each shape and role is, or 0. */
  readonly #tables: number[][] = [];

  constructor(
    private readonly tape: TapeBuilder,
    private readonly shape: StepShape,
    private readonly signs: BlockSigns,
  ) {}

  /** Whether every single block fits the workspace. */
  fits({ rowCuts, columnCuts, depthCuts, group }: GroupMatrix, share: number): boolean {
    const breadth = this.#padded(
      Math.max(widest(columnCuts), Math.min(WIDEST_WINDOW, columnCuts[columnCuts.length - 1])),
    );
    const tallest = Math.max(widest(depthCuts), group.result.length > 1 ? widest(rowCuts) : 0);
    return tallest * breadth * this.tape.width <= this.#room(share, group.result.length > 1);
  }

  /** Makes about `pieces` tasks at least. */
  write(matrix: GroupMatrix, pieces: number, share: number): void {
    const { tape, shape, signs } = this;
    const { width, geometry } = tape;
    const { rowSide, columnSide, rowCuts, columnCuts, depthCuts } = matrix;
    const isStaged = matrix.group.result.length > 1;
    const room = this.#room(share, isStaged);
    for (const columns of runsOf(columnCuts, WIDEST_WINDOW)) {
      const stride = this.#padded(columns.size) * width;
      const depths = runsOf(depthCuts, room / stride);
      const packed = tape.spareTile;
      const staged = packed + aligned(stride * depths.reduce((most, { size }) => Math.max(most, size), 0));
      const target = matrix.resultBlock(0, 0);
      const resultColumns = isStaged
        ? tape.progression(width, stride / width)
        : this.#table(RESULT, target, columnSide) + TABLE_ENTRIES;
      const window = tape.tables.write([
        rowSide,
        0,
        Number(isStaged),
        isStaged ? stride / width : columns.size,
        tape.progression(width, stride / width),
        tape.progression(stride, widest(depthCuts)),
        isStaged ? tape.progression(stride, widest(rowCuts)) : this.#table(RESULT, target, rowSide) + TABLE_ENTRIES,
        resultColumns,
        Number(
          isStaged ||
            hasWholeVectors(
              tape.tables.values.subarray(resultColumns, resultColumns + columns.size),
              geometry.vectorElements,
              width,
            ),
        ),
        tape.spareStrip(1),
      ]);
      const outerSign = isStaged ? 1 : matrix.resultSign(0, 0);
      for (const rows of runsOf(rowCuts, Math.min(room / stride, Math.ceil(matrix.sizes.rows / pieces)))) {
        const isPacked = rows.first > 0 && depths.length === 1 && pieces === 1;
        if (!isPacked) tape.endTask();
        for (const depth of depths) {
          for (let k = depth.first; k < depth.end; k++) {
            const line = packed + (depthCuts[k] - depth.start) * stride;
            for (let column = columns.first; column < columns.end && !isPacked; column++) {
              const block = matrix.block(columnSide, column, k);
              const to = line + (columnCuts[column] - columns.start) * width;
              tape.operation(
                COPY,
                columnSide,
                shape.offset(columnSide, block),
                to,
                stride,
                signs[columnSide][block],
                this.#table(columnSide, block, DEPTH),
                this.#table(columnSide, block, columnSide),
              );
            }
            for (let row = rows.first; row < rows.end; row++) {
              const block = matrix.block(rowSide, row, k);
              const to = isStaged ? staged + (rowCuts[row] - rows.start) * stride : shape.offset(RESULT, target);
              tape.operation(
                MULTIPLY,
                shape.offset(rowSide, block),
                line,
                to,
                outerSign * signs[rowSide][block],
                Number(k > 0),
                this.#table(rowSide, block, rowSide),
                this.#table(rowSide, block, DEPTH),
                window,
              );
            }
          }
        }
        for (let row = rows.first; row < rows.end && isStaged; row++) {
          for (let column = columns.first; column < columns.end; column++) {
            const block = matrix.resultBlock(row, column);
            const from = staged + (rowCuts[row] - rows.start) * stride + (columnCuts[column] - columns.start) * width;
            tape.operation(
              UNSTAGE,
              0,
              shape.offset(RESULT, block),
              from,
              stride,
              matrix.resultSign(row, column),
              this.#table(RESULT, block, rowSide),
              this.#table(RESULT, block, columnSide),
            );
          }
        }
      }
    }
    tape.endTask();
  }

  /** The reals that the copied columns may take, and the staged result too. */
  #room(share: number, isStaged: boolean): number {
    const { spareTile, geometry, width } = this.tape;
    return Math.min((share - spareTile - LINE) / (isStaged ? 2 : 1), (geometry.secondCache * width) / 3);
  }

  #padded(columns: number): number {
    const { vectorElements } = this.tape.geometry;
    return Math.ceil(columns / vectorElements) * vectorElements;
  }

  #table(side: Side, block: number, role: Role): number {
    const key = this.shape.shapeNumber(side, block) * 3 + role;
    this.#tables[side] ??= new Array<number>(3 * this.shape.structures[side].blockCount).fill(0);
    let at = this.#tables[side][key];
    if (at === 0) {
      const count = this.shape.extent(side, block, role);
      at = this.tape.tables.reserve(TABLE_ENTRIES + count);
      this.tape.tables.values[at] = count;
      writeOffsets(
        this.tape.tables.values,
        at + TABLE_ENTRIES,
        0,
        1,
        this.shape.listLoops(side, block, role, 1, loops, 0),
      );
      this.#tables[side][key] = at;
    }
    return at;
  }
}

function widest(cuts: readonly number[]): number {
  let most = 0;
  for (let band = 1; band < cuts.length; band++) most = Math.max(most, cuts[band] - cuts[band - 1]);
  return most;
}

/** Each run holds one band, or as many as are no longer than `most` together. */
function runsOf(cuts: readonly number[], most: number): Run[] {
  const runs: Run[] = [];
  for (let first = 0, end = 1; first < cuts.length - 1; first = end++) {
    while (end < cuts.length - 1 && cuts[end + 1] - cuts[first] <= most) end++;
    runs.push({ first, end, start: cuts[first], size: cuts[end] - cuts[first] });
  }
  return runs;
}

function hasWholeVectors(offsets: Int32Array, elements: number, width: number): boolean {
  return offsets.every((offset, at) => at % elements === 0 || offset === offsets[at - 1] + width);
}
