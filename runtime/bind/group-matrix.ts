import type { SignedGroup } from "./block-signs.js";
import type { Bands, Sizes } from "./cycles.js";
import { BATCH, DEPTH, LEFT, type Operand, RIGHT, type Role, type StepShape } from "./step-shape.js";

/** A group as one matrix product, in which `rowSide` gives the rows. */
export class GroupMatrix {
  readonly columnSide: Operand;
  readonly sizes: Sizes;
  readonly bands: Bands;

  /** Each list of cuts says where every band of blocks begins, and then the end. */
  private constructor(
    readonly group: SignedGroup,
    readonly rowSide: Operand,
    readonly rowCuts: readonly number[],
    readonly columnCuts: readonly number[],
    readonly depthCuts: readonly number[],
    batches: number,
  ) {
    this.columnSide = rowSide === LEFT ? RIGHT : LEFT;
    this.bands = { rows: rowCuts.length - 1, columns: columnCuts.length - 1, depth: depthCuts.length - 1 };
    this.sizes = {
      rows: rowCuts[this.bands.rows],
      columns: columnCuts[this.bands.columns],
      depth: depthCuts[this.bands.depth],
      batches,
    };
  }

  static of(group: SignedGroup, shape: StepShape): GroupMatrix {
    const { left, right } = group;
    const rows = cutsOf(shape, LEFT, left[0], LEFT);
    const columns = cutsOf(shape, RIGHT, right[0], RIGHT);
    const depth = cutsOf(
      shape,
      LEFT,
      Array.from(left, (blocks) => blocks[0]),
      DEPTH,
    );
    return new GroupMatrix(group, LEFT, rows, columns, depth, shape.extent(LEFT, left[0][0], BATCH));
  }

  transposed(): GroupMatrix {
    return new GroupMatrix(
      this.group,
      this.columnSide,
      this.columnCuts,
      this.rowCuts,
      this.depthCuts,
      this.sizes.batches,
    );
  }

  block(side: Operand, band: number, k: number): number {
    return (side === LEFT ? this.group.left : this.group.right)[k][band];
  }

  resultBlock(row: number, column: number): number {
    return this.group.result[this.#placeOf(row, column)];
  }

  resultSign(row: number, column: number): number {
    return this.group.signs[this.#placeOf(row, column)];
  }

  #placeOf(row: number, column: number): number {
    const { rows, columns } = this.bands;
    return this.rowSide === LEFT ? row * columns + column : column * rows + row;
  }
}

function cutsOf(shape: StepShape, side: Operand, blocks: readonly number[], role: Role): number[] {
  const cuts = [0];
  for (let band = 0; band < blocks.length; band++) cuts.push(cuts[band] + shape.extent(side, blocks[band], role));
  return cuts;
}
