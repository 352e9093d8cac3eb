import { BoundedCache } from "./bounded-cache.js";
import { plainGraph } from "./charge-graph.js";
import { WickError } from "./errors.js";
import type { Leg } from "./space.js";
import type { Charge, Symmetry } from "./symmetry.js";

/** The choices at one leg, for each charge that the legs before it can add up to. Indexed by `state * sectors + s`. */
interface Level {
  readonly sectors: number;
  /** The state at the next leg, or -1 if no allowed block goes this way. */
  readonly next: readonly number[];
  /** How many blocks take an earlier sector from this state. */
  readonly skipped: readonly number[];
}

/** Bounds the block table of one tensor at 2 GiB. */
const MAX_TABLE_ENTRIES = 2 ** 28;

let nextPatternId = 0;

/** Which blocks a tensor has. That does not depend on the sizes of its sectors, so it outlasts a truncation. */
export class BlockPattern {
  /** Never reused, so it can stand for the pattern in a cache key. */
  readonly id = nextPatternId++;
  readonly blockCount: number;
  readonly #levels: Level[] = [];
  /** 1 for the sum of charges that is the tensor's own. */
  readonly #ends: readonly number[];
  #table: Int32Array | undefined;

  constructor(legs: readonly Leg[], symmetry: Symmetry | undefined, charge: Charge) {
    const { transitions, ends } = symmetry?.chargeGraph(legs, charge) ?? plainGraph(legs);
    this.#ends = ends;
    let counts = this.#ends;
    for (let position = legs.length - 1; position >= 0; position--) {
      const { sectors } = legs[position].space;
      const { next, states } = transitions[position];
      const skipped = new Array<number>(next.length).fill(0);
      const countsHere = new Array<number>(states).fill(0);
      for (let state = 0, at = 0; state < states; state++) {
        for (let sector = 0; sector < sectors.length; sector++, at++) {
          skipped[at] = countsHere[state];
          if (sectors[sector].size === 0 || counts[next[at]] === 0) next[at] = -1;
          else countsHere[state] += counts[next[at]];
        }
      }
      this.#levels[position] = { sectors: sectors.length, next, skipped };
      counts = countsHere;
    }
    this.blockCount = counts[0];
  }

  /** The sector of leg `l` in block `b` is at `b * rank + l`. The blocks are in lexicographic order. */
  get sectors(): Int32Array {
    this.#table ??= this.#listSectors();
    return this.#table;
  }

  /** About the 32-bit words that it takes. */
  get weight(): number {
    const links = this.#levels.reduce((sum, { next }) => sum + 32 + 4 * next.length, 100);
    return links + Math.min(this.blockCount * this.#levels.length, 2 ** 20);
  }

  /** The number of stored elements on these legs. It lists no blocks. */
  sizeOn(legs: readonly Leg[]): number {
    if (this.blockCount === 0) return 0;
    let sizes = this.#ends;
    for (let position = legs.length - 1; position >= 0; position--) {
      const { sectors } = legs[position].space;
      const { next } = this.#levels[position];
      const here: number[] = [];
      for (let at = 0; at < next.length; ) {
        let sum = 0;
        for (let sector = 0; sector < sectors.length; sector++, at++)
          if (next[at] >= 0) sum += sectors[sector].size * sizes[next[at]];
        here.push(sum);
      }
      sizes = here;
    }
    return sizes[0];
  }

  /** The block with these sectors, or -1 if the charge forbids it. */
  blockAt(sectors: ArrayLike<number>): number {
    let block = 0;
    let state = 0;
    for (let position = 0; position < this.#levels.length; position++) {
      const level = this.#levels[position];
      const at = state * level.sectors + sectors[position];
      state = level.next[at];
      if (state < 0) return -1;
      block += level.skipped[at];
    }
    return block;
  }

  #listSectors(): Int32Array {
    const [levels, blockCount] = [this.#levels, this.blockCount];
    const rank = levels.length;
    if (blockCount * rank > MAX_TABLE_ENTRIES) {
      throw new WickError("too-large", `a tensor with ${rank} legs has ${blockCount} blocks, too many to list`, {
        hint: "use fewer sectors, or fewer open legs",
      });
    }
    const table = new Int32Array(blockCount * rank);
    const chosen = new Array<number>(rank).fill(0);
    let at = 0;
    const descend = (position: number, state: number): void => {
      if (position === rank) {
        for (let leg = 0; leg < rank; leg++) table[at++] = chosen[leg];
        return;
      }
      const { sectors, next } = levels[position];
      for (let sector = 0; sector < sectors; sector++) {
        chosen[position] = sector;
        if (next[state * sectors + sector] >= 0) descend(position + 1, next[state * sectors + sector]);
      }
    };
    if (blockCount > 0) descend(0, 0);
    return table;
  }
}

const patterns = new BoundedCache<string, BlockPattern>(2 ** 22, ({ weight }) => weight);

export function patternOf(legs: readonly Leg[], symmetry: Symmetry | undefined, charge: Charge): BlockPattern {
  return patterns.obtain(
    `${legs.map(({ space, flow }) => 3 * space.chargesId + flow)}|${charge}`,
    () => new BlockPattern(legs, symmetry, charge),
  );
}
