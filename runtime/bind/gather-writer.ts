import { GATHER, MULTIPLY, SCATTER, TABLE_ENTRIES } from "../tape.js";
import type { BlockSigns } from "./block-signs.js";
import type { GroupMatrix } from "./group-matrix.js";
import { aligned } from "./layout.js";
import { loops, writeOffsets } from "./offset-loops.js";
import { DEPTH, type Operand, RESULT, type Role, type Side, type StepShape } from "./step-shape.js";
import type { TapeBuilder } from "./tape-builder.js";

/**
 * In elements. It keeps the tape in proportion to the number of blocks. The tables of a large step take as long to write
 * as a dozen runs do, which is more than a sweep makes of it.
 */
const LARGEST_MEAN_BLOCK = 64;
const LARGE_STEP = { elements: 2 ** 13, meanBlock: 16 };

/** An entry keeps its lowest bit for the sign. */
const MAX_REALS = 2 ** 30;

/** Writes a group of tiny blocks: a table gives each element's place and sign, so the kernels never see a block. */
export class GatherWriter {
  constructor(
    private readonly tape: TapeBuilder,
    private readonly shape: StepShape,
    private readonly signs: BlockSigns,
  ) {}

  fits(matrix: GroupMatrix, share: number): boolean {
    const { sizes, bands } = matrix;
    const elements = (sizes.rows + sizes.columns) * sizes.depth + sizes.rows * sizes.columns;
    const blocks = (bands.rows + bands.columns) * bands.depth + bands.rows * bands.columns;
    const [left, right, result] = this.shape.structures;
    const largest = Math.max(left.size, right.size, result.size);
    const mean = largest > LARGE_STEP.elements ? LARGE_STEP.meanBlock : LARGEST_MEAN_BLOCK;
    return elements <= mean * blocks && largest * this.tape.width < MAX_REALS && this.#placesOf(matrix).end <= share;
  }

  write(matrix: GroupMatrix): void {
    const { tape } = this;
    const { width } = tape;
    const { rowSide, columnSide, rowCuts, columnCuts, bands } = matrix;
    const { rows, columns, depth } = matrix.sizes;
    const { breadth, packedRows, packedColumns, staged } = this.#placesOf(matrix);
    tape.operation(GATHER, rowSide, this.#operandTable(matrix, rowSide, rowCuts, rows), packedRows);
    tape.operation(
      GATHER,
      columnSide,
      this.#operandTable(matrix, columnSide, columnCuts, breadth),
      packedColumns,
      0,
      0,
      1,
    );
    const across = tape.progression(width, breadth);
    const down = tape.progression(breadth * width, Math.max(rows, depth));
    const window = tape.tables.write([rowSide, 1, 1, breadth, across, down, down, across, 1, tape.spareStrip(1)]);
    tape.operation(
      MULTIPLY,
      packedRows,
      packedColumns,
      staged,
      1,
      0,
      tape.progressionTable(width, rows),
      tape.progressionTable(rows * width, depth),
      window,
    );

    const table = this.#emptyTable(rows * columns);
    for (let row = 0; row < bands.rows; row++) {
      for (let column = 0; column < bands.columns; column++) {
        const at = table + TABLE_ENTRIES + rowCuts[row] * columns + columnCuts[column];
        this.#enter(
          at,
          columns,
          RESULT,
          matrix.resultBlock(row, column),
          rowSide,
          columnSide,
          matrix.resultSign(row, column),
        );
      }
    }
    tape.operation(SCATTER, 0, table, staged, breadth * width, columns);
    tape.endTask();
  }

  #placesOf({
    sizes: { rows, columns, depth },
  }: GroupMatrix): Record<"breadth" | "packedRows" | "packedColumns" | "staged" | "end", number> {
    const { width, spareTile, geometry } = this.tape;
    const breadth = Math.ceil(columns / geometry.vectorElements) * geometry.vectorElements;
    const packedColumns = spareTile + aligned(rows * depth * width);
    const staged = packedColumns + aligned(breadth * depth * width);
    return { breadth, packedRows: spareTile, packedColumns, staged, end: staged + rows * breadth * width };
  }

  /** One row for each depth. Entries that only pad a row to whole vectors read the tensor's first element. */
  #operandTable(matrix: GroupMatrix, side: Operand, cuts: readonly number[], stride: number): number {
    const table = this.#emptyTable(matrix.sizes.depth * stride);
    for (let k = 0; k < matrix.bands.depth; k++) {
      for (let band = 0; band + 1 < cuts.length; band++) {
        const block = matrix.block(side, band, k);
        this.#enter(
          table + TABLE_ENTRIES + matrix.depthCuts[k] * stride + cuts[band],
          stride,
          side,
          block,
          DEPTH,
          side,
          this.signs[side][block],
        );
      }
    }
    return table;
  }

  #emptyTable(count: number): number {
    const at = this.tape.tables.reserve(TABLE_ENTRIES + count);
    this.tape.tables.values[at] = count;
    return at;
  }

  #enter(at: number, stride: number, side: Side, block: number, down: Role, across: Role, sign: number): void {
    const { shape } = this;
    const { values } = this.tape.tables;
    const origin = 2 * shape.offset(side, block) + (sign < 0 ? 1 : 0);
    const end = shape.listLoops(side, block, down, stride, loops, shape.listLoops(side, block, across, 1, loops, 0));
    writeOffsets(values, at, origin, 2, end);
  }
}
