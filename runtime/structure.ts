import { type BlockPattern, patternOf } from "./block-pattern.js";
import { BoundedCache } from "./bounded-cache.js";
import { WickError } from "./errors.js";
import { formatLegs, type Leg, sameLegs } from "./space.js";
import type { Charge, Symmetry } from "./symmetry.js";

/** Every allowed block, in lexicographic order of its sectors. Each is row-major, and they lie end to end. */
export interface Blocks {
  /** The sector of leg `l` in block `b` is at `b * rank + l`. */
  readonly sectors: Int32Array;
  /** The size of that sector, at the same place. */
  readonly sizes: Int32Array;
  /** In elements. One more than there are blocks. */
  readonly offsets: Float64Array;
}

let nextStructureId = 0;

/** All that is known of a tensor apart from its numbers. A dense tensor is the case of one block. */
export class Structure {
  /** Never reused, so it can stand for the structure in a cache key. */
  readonly id = nextStructureId++;
  readonly shape: readonly number[];
  /** The number of stored elements. Known without listing the blocks, so that a huge tensor can be refused. */
  readonly size: number;
  readonly blockCount: number;
  readonly parity: number;
  readonly pattern: BlockPattern;
  #table: Blocks | undefined;
  #shapes: Int32Array | undefined;

  /** Use `structureOf`, which checks and interns. */
  constructor(
    readonly legs: readonly Leg[],
    readonly symmetry: Symmetry | undefined,
    readonly charge: Charge,
  ) {
    this.shape = Array.from(legs, (leg) => leg.space.size);
    this.parity = symmetry?.parity(charge) ?? 0;
    this.pattern = patternOf(legs, symmetry, charge);
    this.blockCount = this.pattern.blockCount;
    this.size = this.pattern.sizeOn(legs);
  }

  get rank(): number {
    return this.legs.length;
  }

  get blocks(): Blocks {
    this.#table ??= this.#listBlocks();
    return this.#table;
  }

  /** For each block, the first that has the same shape. */
  get firstOfShape(): Int32Array {
    this.#shapes ??= firstOfEachShape(this.blocks.sizes, this.blockCount, this.rank);
    return this.#shapes;
  }

  /** The block with these sectors, or -1 if the charge forbids it. */
  blockAt(sectors: ArrayLike<number>): number {
    return this.pattern.blockAt(sectors);
  }

  equals(other: Structure): boolean {
    return this === other || (sameLegs(this.legs, other.legs) && String(this.charge) === String(other.charge));
  }

  #listBlocks(): Blocks {
    const { rank, legs, blockCount } = this;
    const { sectors } = this.pattern;
    const sizes = new Int32Array(blockCount * rank);
    const offsets = new Float64Array(blockCount + 1);
    for (let block = 0, at = 0; block < blockCount; block++) {
      let size = 1;
      for (let leg = 0; leg < rank; leg++, at++) {
        const own = legs[leg].space.sectors[sectors[at]].size;
        sizes[at] = own;
        size *= own;
      }
      offsets[block + 1] = offsets[block] + size;
    }
    return { sectors, sizes, offsets };
  }
}

/** By a hash table with open addressing, whose entries are blocks plus 1. */
function firstOfEachShape(sizes: Int32Array, blockCount: number, rank: number): Int32Array {
  const firsts = new Int32Array(blockCount);
  if (blockCount <= 1) return firsts;
  const shift = Math.clz32(2 * blockCount);
  const table = new Int32Array(2 ** (32 - shift));
  for (let block = 0; block < blockCount; block++) {
    let hash = 0;
    for (let leg = 0; leg < rank; leg++) hash = Math.imul(hash ^ (hash >>> 15) ^ sizes[block * rank + leg], 0x9e3779b1);
    for (let at = hash >>> shift; ; at = (at + 1) & (table.length - 1)) {
      table[at] ||= block + 1;
      const first = table[at] - 1;
      let leg = 0;
      while (leg < rank && sizes[first * rank + leg] === sizes[block * rank + leg]) leg++;
      firsts[block] = first;
      if (leg === rank) break;
    }
  }
  return firsts;
}

const structures = new BoundedCache<string, Structure>(
  2 ** 23,
  ({ blockCount, rank }) => 500 + Math.min(blockCount * (2 * rank + 2), 2 ** 21),
);

/** The one symmetry of these legs, if any of them has one. */
export function symmetryOf(legs: readonly Leg[]): Symmetry | undefined {
  let found: Symmetry | undefined;
  for (const { space } of legs) {
    if (found && space.symmetry && space.symmetry !== found) {
      throw new WickError(
        "mixed-symmetry",
        `the legs ${formatLegs(legs)} mix two symmetries, ${found} and ${space.symmetry}`,
        { hint: "declare one symmetry with the factors of both" },
      );
    }
    found ??= space.symmetry;
  }
  return found;
}

/** A tensor with no directed leg has charge zero whatever is asked: with any other it could hold only zeros. */
export function structureOf(legs: readonly Leg[], charge?: Charge): Structure {
  const symmetry = symmetryOf(legs);
  const own = charge && legs.some(({ flow }) => flow !== 0) ? charge : (symmetry?.neutral ?? []);
  return structures.obtain(
    `${legs.map(({ id }) => id)}|${own}`,
    () =>
      new Structure(
        Array.from(legs, (leg) => leg),
        symmetry,
        own,
      ),
  );
}

export function product(sizes: readonly number[]): number {
  return sizes.includes(0) ? 0 : sizes.reduce((total, size) => total * size, 1);
}

export function rowMajorStrides(shape: readonly number[]): number[] {
  const strides = shape.map(() => 1);
  for (let axis = shape.length - 2; axis >= 0; axis--) strides[axis] = strides[axis + 1] * shape[axis + 1];
  return strides;
}
