/** A buffer that is written by step `from` and read for the last time by step `to`. */
export interface Lifetime {
  readonly size: number;
  readonly from: number;
  readonly to: number;
}

/** Among more neighbours than this a buffer goes on top, since looking for gaps would take quadratic time. */
const MAX_NEIGHBOURS = 256;

/** Up to so many buffers, looking at all the others is quicker than keeping a tree. */
const FEW = 32;

/** Some placed buffers, and where the highest ends. */
interface Shelf {
  readonly buffers: number[];
  top: number;
}

/** Places the largest buffers first, each in the lowest gap among those alive with it. */
export function layOutArena(lifetimes: readonly Lifetime[]): { offsets: number[]; size: number } {
  const offsets = lifetimes.map(() => 0);
  const largestFirst = lifetimes.map((_, buffer) => buffer).sort((a, b) => lifetimes[b].size - lifetimes[a].size);
  if (lifetimes.length <= FEW) return placedOneByOne(lifetimes, largestFirst);
  const lastStep = lifetimes.reduce((last, { to }) => Math.max(last, to), 0);
  // A binary tree over the steps. Each node lists the buffers alive in some of its steps, and those alive in all.
  const inSome = new Map<number, Shelf>();
  const inAll = new Map<number, Shelf>();
  let size = 0;
  for (const buffer of largestFirst) {
    const own = lifetimes[buffer];
    const { inside, straddling } = nodesOf(own, lastStep);
    const shelves = [...inside.map((node) => inSome.get(node)), ...straddling.map((node) => inAll.get(node))];
    const near = shelves.filter((shelf) => shelf !== undefined);
    let offset = 0;
    if (near.reduce((count, { buffers }) => count + buffers.length, 0) > MAX_NEIGHBOURS) {
      offset = Math.max(...near.map(({ top }) => top));
    } else {
      const neighbours = ([] as number[]).concat(...near.map(({ buffers }) => buffers));
      for (const other of neighbours.sort((a, b) => offsets[a] - offsets[b])) {
        if (offset + own.size <= offsets[other]) break;
        offset = Math.max(offset, offsets[other] + lifetimes[other].size);
      }
    }
    offsets[buffer] = offset;
    size = Math.max(size, offset + own.size);
    for (const node of inside) shelve(inAll, node, buffer, offset + own.size);
    for (const node of [...inside, ...straddling]) shelve(inSome, node, buffer, offset + own.size);
  }
  return { offsets, size };
}

function placedOneByOne(lifetimes: readonly Lifetime[], order: readonly number[]): { offsets: number[]; size: number } {
  const offsets = lifetimes.map(() => 0);
  /** From the lowest up. */
  const placed: number[] = [];
  let size = 0;
  for (const buffer of order) {
    const own = lifetimes[buffer];
    let offset = 0;
    for (const other of placed) {
      if (lifetimes[other].to < own.from || lifetimes[other].from > own.to) continue;
      if (offset + own.size <= offsets[other]) break;
      offset = Math.max(offset, offsets[other] + lifetimes[other].size);
    }
    offsets[buffer] = offset;
    size = Math.max(size, offset + own.size);
    placed.splice(placed.findLastIndex((other) => offsets[other] <= offset) + 1, 0, buffer);
  }
  return { offsets, size };
}

/** The highest nodes that lie inside a lifetime, and their ancestors. */
function nodesOf({ from, to }: Lifetime, lastStep: number): { inside: number[]; straddling: number[] } {
  const inside: number[] = [];
  const straddling: number[] = [];
  const descend = (node: number, first: number, last: number): void => {
    if (from <= first && last <= to) {
      inside.push(node);
      return;
    }
    straddling.push(node);
    const middle = (first + last) >> 1;
    if (from <= middle) descend(2 * node, first, middle);
    if (to > middle) descend(2 * node + 1, middle + 1, last);
  };
  descend(1, 0, lastStep);
  return { inside, straddling };
}

function shelve(shelves: Map<number, Shelf>, node: number, buffer: number, top: number): void {
  const shelf = shelves.get(node);
  if (!shelf) shelves.set(node, { buffers: [buffer], top });
  else {
    shelf.buffers.push(buffer);
    shelf.top = Math.max(shelf.top, top);
  }
}
