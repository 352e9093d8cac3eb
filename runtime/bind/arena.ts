/** A buffer that is written by step `from` and read for the last time by step `to`. */
export interface Lifetime {
  readonly size: number;
  readonly from: number;
  readonly to: number;
}

/** Among more neighbours than this a buffer goes on top, since looking for gaps would take quadratic time. */
const MAX_NEIGHBOURS = 256;

/** Up to so many buffers, looking at all the others is several times quicker than keeping a tree. */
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
  const tree = lifetimes.length > FEW ? new ShelfTree(lifetimes) : undefined;
  let size = 0;
  largestFirst.forEach((buffer, placed) => {
    const own = lifetimes[buffer];
    const isNeighbour = (other: number, at: number): boolean =>
      at < placed && lifetimes[other].to >= own.from && lifetimes[other].from <= own.to;
    const { buffers, top } = tree?.around(own) ?? { buffers: largestFirst.filter(isNeighbour), top: 0 };
    let offset = top;
    for (const other of buffers.sort((a, b) => offsets[a] - offsets[b])) {
      if (offset + own.size <= offsets[other]) break;
      offset = Math.max(offset, offsets[other] + lifetimes[other].size);
    }
    offsets[buffer] = offset;
    size = Math.max(size, offset + own.size);
    tree?.add(buffer, own, offset + own.size);
  });
  return { offsets, size };
}

/** A binary tree over the steps. Each node lists the buffers alive in some of its steps, and those alive in all. */
class ShelfTree {
  readonly #inSome = new Map<number, Shelf>();
  readonly #inAll = new Map<number, Shelf>();
  readonly #lastStep: number;

  constructor(lifetimes: readonly Lifetime[]) {
    this.#lastStep = lifetimes.reduce((last, { to }) => Math.max(last, to), 0);
  }

  /** The buffers that are alive in a lifetime, or if they are too many, only where the highest ends. */
  around(own: Lifetime): Shelf {
    const { inside, straddling } = nodesOf(own, this.#lastStep);
    const shelves = [
      ...inside.map((node) => this.#inSome.get(node)),
      ...straddling.map((node) => this.#inAll.get(node)),
    ];
    const near = shelves.filter((shelf) => shelf !== undefined);
    if (near.reduce((count, { buffers }) => count + buffers.length, 0) > MAX_NEIGHBOURS)
      return { buffers: [], top: Math.max(...near.map(({ top }) => top)) };
    return { buffers: ([] as number[]).concat(...near.map(({ buffers }) => buffers)), top: 0 };
  }

  add(buffer: number, own: Lifetime, top: number): void {
    const { inside, straddling } = nodesOf(own, this.#lastStep);
    for (const node of inside) shelve(this.#inAll, node, buffer, top);
    for (const node of [...inside, ...straddling]) shelve(this.#inSome, node, buffer, top);
  }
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
