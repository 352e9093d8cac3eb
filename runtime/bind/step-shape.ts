import type { Sector } from "../space.js";
import type { Blocks, Structure } from "../structure.js";
import type { Level } from "./nest.js";
import type { Slot } from "./slots.js";

export const LEFT = 0;
export const RIGHT = 1;
export const RESULT = 2;
export type Operand = typeof LEFT | typeof RIGHT;
export type Side = Operand | typeof RESULT;

/** The part that an index plays in a matrix product: kept from one operand, summed over both, or kept from both. */
export const DEPTH = 2;
export const BATCH = 3;
const ROLES = 4;
export type Role = Operand | typeof DEPTH | typeof BATCH;

/** One index of a step. */
export interface Variable {
  readonly name: string;
  readonly sectors: readonly Sector[];
  /** Its legs on each side. An operand has two for a trace or a diagonal, and the result has none if it is summed. */
  readonly legs: readonly [number[], number[], number[]];
  /** An operand that has it. */
  readonly owner: Operand;
  /** The leg of the result that holds its parity, or -1. */
  readonly parityLeg: number;
}

/** The three tensors of a step and the indices that join them. A step on one tensor has the number 1 on its right. */
export class StepShape {
  readonly variables: readonly Variable[];
  readonly structures: readonly Structure[];
  /** False if an index is summed within one operand, or stands twice on one. */
  readonly isMatrixProduct: boolean;
  /** Whether two groups may add to one block of the result. */
  readonly hasOverlappingGroups: boolean;
  readonly #blocks: readonly Blocks[];
  readonly #ranks: readonly number[];
  /** At `ROLES * side + role`: one leg for each index, in the same order of indices on every side. */
  readonly #legsByRole: number[][] = [];

  constructor(
    readonly slots: readonly [Slot, Slot, Slot],
    carried: readonly string[],
    /** Reals in one element. */
    readonly width: number,
  ) {
    // No list here comes from `map`: V8 changes the kind of its result once it optimises it, and must then compile all readers again.
    const [{ structure: left }, { structure: right }, { structure: result }] = slots;
    this.structures = [left, right, result];
    this.#blocks = [left.blocks, right.blocks, result.blocks];
    this.#ranks = [left.rank, right.rank, result.rank];
    const byName = new Map<string, Variable & { parityLeg: number }>();
    slots.forEach(({ indices, structure }, side) => {
      indices.forEach((name, position) => {
        const { sectors } = structure.legs[position].space;
        const variable = byName.get(name) ?? {
          name,
          sectors,
          legs: [[], [], []],
          owner: side as Operand,
          parityLeg: -1,
        };
        if (side === RESULT && carried.includes(name)) variable.parityLeg = position;
        else variable.legs[side].push(position);
        byName.set(name, variable);
      });
    });
    this.variables = [...byName.values()];
    const isLone = ({ legs }: Variable): boolean =>
      legs[RESULT].length === 0 && legs[LEFT].length * legs[RIGHT].length === 0;
    this.hasOverlappingGroups = this.variables.some((variable) => isLone(variable) && variable.sectors.length > 1);
    this.isMatrixProduct = !this.variables.some(
      (variable) => isLone(variable) || variable.legs.some(({ length }) => length > 1),
    );

    const roles: Variable[][] = [[], [], [], []];
    for (const variable of this.variables) {
      const { legs, owner } = variable;
      const isShared = legs[LEFT].length > 0 && legs[RIGHT].length > 0;
      roles[isShared ? (legs[RESULT].length > 0 ? BATCH : DEPTH) : owner].push(variable);
    }
    // Two tensors walk each role together. A lone block of the result is written in place, so it sets the order.
    const orderBy = (role: Role, side: Side): unknown => roles[role].sort((a, b) => a.legs[side][0] - b.legs[side][0]);
    orderBy(DEPTH, this.structures[LEFT].size >= this.structures[RIGHT].size ? LEFT : RIGHT);
    for (const side of [LEFT, RIGHT] as const)
      orderBy(side, this.isMatrixProduct && this.structures[RESULT].blockCount === 1 ? RESULT : side);
    for (let side = LEFT; side <= RESULT; side++) {
      for (const role of roles) {
        const own: number[] = [];
        for (const { legs } of role) if (legs[side].length > 0) own.push(legs[side][0]);
        this.#legsByRole.push(own);
      }
    }
  }

  get sumsSeveral(): boolean {
    return this.#legsByRole[ROLES * LEFT + DEPTH].length > 1;
  }

  sectorIn(side: Side, block: number, variable: Variable): number {
    return this.#blocks[side].sectors[block * this.#ranks[side] + variable.legs[side][0]];
  }

  /** The number of states of a role's indices within one block. */
  extent(side: Side, block: number, role: Role): number {
    const { sizes } = this.#blocks[side];
    const first = block * this.#ranks[side];
    const own = this.#legsByRole[ROLES * side + role];
    let extent = 1;
    for (let at = 0; at < own.length; at++) extent *= sizes[first + own[at]];
    return extent;
  }

  /** In reals. */
  offset(side: Side, block: number): number {
    return this.#blocks[side].offsets[block] * this.width;
  }

  /** In elements. */
  blockSize(side: Side, block: number): number {
    const { offsets } = this.#blocks[side];
    return offsets[block + 1] - offsets[block];
  }

  /**
   * For each of a role's indices that has several states in a block, innermost first, writes its size, its stride, and its
   * stride in a list of the role's states that are `spacing` apart. Returns where the next loop would go.
   */
  listLoops(side: Side, block: number, role: Role, spacing: number, loops: Int32Array, at: number): number {
    const { sizes } = this.#blocks[side];
    const rank = this.#ranks[side];
    const own = this.#legsByRole[ROLES * side + role];
    let next = at;
    for (let position = own.length - 1, apart = spacing; position >= 0; position--) {
      const leg = block * rank + own[position];
      if (sizes[leg] === 1) continue;
      let stride = this.width;
      for (let inner = leg + 1; inner < (block + 1) * rank; inner++) stride *= sizes[inner];
      loops[next++] = sizes[leg];
      loops[next++] = stride;
      loops[next++] = apart;
      apart *= sizes[leg];
    }
    return next;
  }

  /** One level for each index of a pair of blocks, with its stride on each side. */
  levels(left: number, right: number, result: number): Level[] {
    const blocks = [left, right, result];
    const strides = blocks.map((block, side) => this.#stridesOf(side as Side, block));
    return this.variables.map((variable) => ({
      size: variable.sectors[this.sectorIn(variable.owner, blocks[variable.owner], variable)].size,
      strides: variable.legs.map((legs, side) => legs.reduce((sum, leg) => sum + strides[side][leg], 0)),
    }));
  }

  /** What it costs to write a lone block of the result in place, if the columns do not end in its last leg. */
  scatterCycles(columnSide: Operand): number {
    const { blockCount, size, shape } = this.structures[RESULT];
    if (blockCount > 1) return 0;
    const last = shape.findLastIndex((extent) => extent > 1);
    return this.#legsByRole[ROLES * RESULT + columnSide].includes(last) ? 0 : 1.5 * size;
  }

  /** Equal for the blocks of one side that have equal shapes, and so equal strides. */
  shapeNumber(side: Side, block: number): number {
    return this.structures[side].firstOfShape[block];
  }

  #stridesOf(side: Side, block: number): readonly number[] {
    const { legs, blocks } = this.structures[side];
    const strides = legs.map(() => 0);
    for (let leg = legs.length - 1, stride = this.width; leg >= 0; leg--) {
      strides[leg] = stride;
      stride *= blocks.sizes[block * legs.length + leg];
    }
    return strides;
  }
}
