import type { Structure } from "../structure.js";
import { LEFT, type Operand, RESULT, RIGHT, type StepShape, type Variable } from "./step-shape.js";

/**
 * The blocks that share one charge across the cut, and one sector of each batch index. Charge conservation allows every
 * combination of them, so they form one matrix product.
 */
export interface Group {
  /** `left[k][row]` and `right[k][column]` are blocks, where k counts the tuples of summed sectors. */
  readonly left: readonly (readonly number[])[];
  readonly right: readonly (readonly number[])[];
  /** The block of the result at `row * columns + column`. */
  readonly result: readonly number[];
}

export function groupBlocks(shape: StepShape): Group[] {
  const shared = shape.variables.filter(({ legs }) => legs[LEFT].length > 0 && legs[RIGHT].length > 0);
  const numbering = new TupleNumbering();
  const [left, right] = [bucketBlocks(shape, LEFT, shared, numbering), bucketBlocks(shape, RIGHT, shared, numbering)];
  const finder = new ResultFinder(shape);
  // Buckets list their blocks in the same order, so those of one group begin with the same block of the result.
  const groups = new Map<number, { left: number[][]; right: number[][]; result: number[] }>();
  for (const [tuple, rows] of left) {
    const columns = right.get(tuple);
    if (!columns) continue;
    finder.take(LEFT, rows[0]);
    finder.take(RIGHT, columns[0]);
    const first = finder.block();
    let group = groups.get(first);
    if (!group) {
      const result = finder.blocksOf(rows, columns);
      group = { left: [], right: [], result };
      groups.set(first, group);
    }
    group.left.push(rows);
    group.right.push(columns);
  }
  return [...groups.values()];
}

/** Sorts an operand's blocks by their sectors on the shared indices, and drops those off a traced diagonal. */
function bucketBlocks(
  shape: StepShape,
  side: Operand,
  shared: readonly Variable[],
  numbering: TupleNumbering,
): Map<number, number[]> {
  const structure = shape.structures[side];
  const { rank, blocks } = structure;
  const repeated = shape.variables.map(({ legs }) => legs[side]).filter((legs) => legs.length > 1);
  const isOnDiagonal = (block: number): boolean =>
    repeated.every((legs) =>
      legs.every((leg) => blocks.sectors[block * rank + leg] === blocks.sectors[block * rank + legs[0]]),
    );
  const positions = shared.map(({ legs }) => legs[side][0]);
  const buckets = new Map<number, number[]>();
  numbering.ofBlocks(structure, positions).forEach((tuple, block) => {
    if (repeated.length > 0 && !isOnDiagonal(block)) return;
    if (buckets.get(tuple)?.push(block) === undefined) buckets.set(tuple, [block]);
  });
  return buckets;
}

/** A leg of the result, and the leg of an operand that decides its sector. */
interface Source {
  readonly leg: number;
  readonly from: number;
  /** For a leg that holds a parity: its sector for each of the operand's. */
  readonly image: readonly number[] | undefined;
}

/** Finds the block of the result that a pair of blocks adds to. */
class ResultFinder {
  readonly #sources: [Source[], Source[]] = [[], []];
  readonly #sectors: number[] = [];

  constructor(private readonly shape: StepShape) {
    const result = shape.structures[RESULT];
    for (const { legs, sectors, parityLeg, owner } of shape.variables) {
      const from = legs[owner][0];
      if (parityLeg < 0) {
        for (const leg of legs[RESULT]) this.#sources[owner].push({ leg, from, image: undefined });
        continue;
      }
      const parities = result.legs[parityLeg].space.sectors.map(({ parity }) => parity);
      this.#sources[owner].push({ leg: parityLeg, from, image: sectors.map(({ parity }) => parities.indexOf(parity)) });
    }
    for (let leg = 0; leg < result.rank; leg++) this.#sectors.push(0);
  }

  take(side: Operand, block: number): void {
    const { rank, blocks } = this.shape.structures[side];
    const sources = this.#sources[side];
    for (let at = 0; at < sources.length; at++) {
      const { leg, from, image } = sources[at];
      const sector = blocks.sectors[block * rank + from];
      this.#sectors[leg] = image ? image[sector] : sector;
    }
  }

  /** That of the blocks last taken. */
  block(): number {
    const block = this.shape.structures[RESULT].blockAt(this.#sectors);
    if (block < 0) throw new Error("a pair of blocks breaks charge conservation");
    return block;
  }

  blocksOf(rows: readonly number[], columns: readonly number[]): number[] {
    const result: number[] = [];
    for (let row = 0; row < rows.length; row++) {
      this.take(LEFT, rows[row]);
      for (let column = 0; column < columns.length; column++) {
        this.take(RIGHT, columns[column]);
        result.push(this.block());
      }
    }
    return result;
  }
}

/** Gives equal numbers to equal tuples of sectors, through a trie, since a packed key would overflow at a high rank. */
class TupleNumbering {
  /** A node is the position of its table of children. */
  private readonly children: number[] = [];

  /** The number of each block's sectors on these legs. */
  ofBlocks(structure: Structure, positions: readonly number[]): number[] {
    const { rank, legs, blockCount, blocks } = structure;
    const { children } = this;
    const numbers: number[] = [];
    const fanOut = [...positions.map((position) => legs[position].space.sectors.length), 1];
    const addNode = (depth: number): number => {
      for (let child = 0; child < fanOut[depth]; child++) children.push(0);
      return children.length - fanOut[depth];
    };
    if (children.length === 0) addNode(0);
    for (let block = 0; block < blockCount; block++) {
      let node = 0;
      for (let depth = 0; depth < positions.length; depth++) {
        const sector = blocks.sectors[block * rank + positions[depth]];
        const edge = node + sector;
        children[edge] ||= addNode(depth + 1);
        node = children[edge];
      }
      numbers.push(node);
    }
    return numbers;
  }
}
