import type { Structure } from "../structure.js";
import { LEFT, RESULT, RIGHT, type StepShape, type Variable } from "./step-shape.js";

/**
 * The blocks that share one charge across the cut, and one sector of each batch index. Charge conservation allows every
 * combination of them, so they form one matrix product.
 */
export interface Group {
  /** `left[k][row]` and `right[k][column]` are blocks, where k counts the tuples of summed sectors. */
  readonly left: readonly (readonly number[])[];
  readonly right: readonly (readonly number[])[];
  /** The block of the result at `row * columns + column`. */
  readonly result: Int32Array;
}

export function groupBlocks(shape: StepShape): Group[] {
  const shared = shape.variables.filter(({ legs }) => legs[LEFT].length > 0 && legs[RIGHT].length > 0);
  const numbering = new TupleNumbering();
  const [left, right] = [bucketBlocks(shape, LEFT, shared, numbering), bucketBlocks(shape, RIGHT, shared, numbering)];
  const resultOf = resultFinder(shape);
  // Buckets list their blocks in the same order, so those of one group begin with the same block of the result.
  const groups = new Map<number, { left: number[][]; right: number[][]; result: Int32Array }>();
  for (const [tuple, rows] of left) {
    const columns = right.get(tuple);
    if (!columns) continue;
    const first = resultOf(rows[0], columns[0]);
    let group = groups.get(first);
    if (!group) {
      const result = new Int32Array(rows.length * columns.length);
      for (let at = 0; at < result.length; at++) {
        result[at] = resultOf(rows[Math.floor(at / columns.length)], columns[at % columns.length]);
      }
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
  side: typeof LEFT | typeof RIGHT,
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

/** The block of the result that a pair of blocks adds to. */
function resultFinder(shape: StepShape): (left: number, right: number) => number {
  const result = shape.structures[RESULT];
  const sources = shape.variables.flatMap((variable) => {
    const { legs, sectors, parityLeg } = variable;
    if (parityLeg < 0) return legs[RESULT].map((leg) => ({ variable, leg, image: sectors.map((_, sector) => sector) }));
    const parities = result.legs[parityLeg].space.sectors.map(({ parity }) => parity);
    return [{ variable, leg: parityLeg, image: sectors.map(({ parity }) => parities.indexOf(parity)) }];
  });
  const sectors = result.legs.map(() => 0);
  return (left, right) => {
    for (let at = 0; at < sources.length; at++) {
      const { variable, leg, image } = sources[at];
      sectors[leg] = image[shape.sectorIn(variable.owner, variable.owner === LEFT ? left : right, variable)];
    }
    const block = result.blockAt(sectors);
    if (block < 0) throw new Error("a pair of blocks breaks charge conservation");
    return block;
  };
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
