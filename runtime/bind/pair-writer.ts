import type { BlockSigns, SignedGroup } from "./block-signs.js";
import { loopCycles, productCycles, type Sizes } from "./cycles.js";
import type { Group } from "./groups.js";
import { reachOf } from "./locality.js";
import { type PairPlan, writeLoops } from "./loop-writer.js";
import { narrowed, type Region } from "./nest.js";
import { writeProducts } from "./product-writer.js";
import { BATCH, DEPTH, LEFT, RESULT, RIGHT, type StepShape } from "./step-shape.js";
import type { TapeBuilder } from "./tape-builder.js";

/** A level that is split among threads keeps pieces that are a multiple of this, which every register tile divides. */
const GRAIN = 24;

/** Writes a group as one operation for each pair of blocks. Pairs of the same shapes share their records. */
export class PairWriter {
  readonly #plans = new Map<string, PairPlan[][]>();

  constructor(
    private readonly tape: TapeBuilder,
    private readonly shape: StepShape,
    private readonly signs: BlockSigns,
  ) {}

  /**
   * Each block of the result is split into about `pieces` tasks. `written` marks those that hold a partial sum, and
   * `share` is a thread's workspace.
   */
  write(
    { left, right, result, signs: crossSigns }: SignedGroup,
    pieces: number,
    share: number,
    written: Uint8Array,
  ): void {
    const { tape, shape, signs } = this;
    const columns = right[0].length;
    result.forEach((target, at) => {
      const row = Math.floor(at / columns);
      const column = at % columns;
      const plans = left.map((rows, k) => this.#plansFor(rows[row], right[k][column], target, pieces, share));
      for (let piece = 0; piece < plans[0].length; piece++) {
        for (let k = 0; k < left.length; k++) {
          const a = left[k][row];
          const b = right[k][column];
          const sign = signs[LEFT][a] * signs[RIGHT][b] * crossSigns[at];
          for (const { kind, offsets, plan, special, continues } of plans[k][piece]) {
            const accumulates = Number(k > 0 || continues || written[target] === 1);
            tape.operation(
              kind,
              shape.offset(LEFT, a) + offsets[LEFT],
              shape.offset(RIGHT, b) + offsets[RIGHT],
              shape.offset(RESULT, target) + offsets[RESULT],
              sign,
              accumulates,
              plan,
              special,
            );
          }
        }
        tape.endTask();
      }
      written[target] = 1;
    });
  }

  /** Whether the group's first pair has a specialised kernel. */
  isSpecialised({ left, right, result }: Group): boolean {
    return (
      this.tape.findKernel !== undefined && this.#plansFor(left[0][0], right[0][0], result[0], 1, 0)[0][0].special >= 0
    );
  }

  #plansFor(left: number, right: number, result: number, pieces: number, share: number): PairPlan[][] {
    const { tape, shape } = this;
    const key = `${shape.shapeNumber(LEFT, left)} ${shape.shapeNumber(RIGHT, right)} ${pieces} ${share}`;
    let plans = this.#plans.get(key);
    if (!plans) {
      const sizes: Sizes = {
        rows: shape.extent(LEFT, left, LEFT),
        columns: shape.extent(RIGHT, right, RIGHT),
        depth: shape.extent(LEFT, left, DEPTH),
        batches: shape.extent(LEFT, left, BATCH),
      };
      const isProduct =
        share > 0 &&
        shape.isMatrixProduct &&
        Math.min(sizes.rows, sizes.columns, sizes.depth) > 1 &&
        productCycles(tape, sizes) < loopCycles(tape, sizes);
      const conj = [shape.slots[LEFT].conj, shape.slots[RIGHT].conj] as const;
      const whole = { offsets: [0, 0, 0], levels: shape.levels(left, right, result) };
      plans = split(whole, pieces).map(
        (region) => (isProduct ? writeProducts(tape, region, share) : undefined) ?? writeLoops(tape, region, conj),
      );
      this.#plans.set(key, plans);
    }
    return plans;
  }
}

/** Splits along the result only, and by its sizes and strides only, so that every pair that adds to it is split alike. */
function split(region: Region, pieces: number): Region[] {
  const kept = region.levels.filter(({ size, strides }) => size > 1 && strides[RESULT] > 0);
  if (pieces <= 1 || kept.length === 0) return [region];
  // Both halves read all of an operand that lacks the level, so that should be the smaller one.
  const repeated = ({ strides }: (typeof kept)[number]): number =>
    Math.max(...[LEFT, RIGHT].map((side) => (strides[side] > 0 ? 0 : reachOf(kept, side))));
  const [level] = kept.sort((a, b) => repeated(a) - repeated(b) || b.strides[RESULT] - a.strides[RESULT]);
  const factor = pieces % 2 === 0 ? 2 : pieces;
  const isEven = level.size % factor === 0 || level.size >= 16 * factor;
  const count = isEven ? factor : level.size;
  const grain = level.size >= 16 * GRAIN * count ? GRAIN : 1;
  const boundary = (piece: number): number =>
    piece === count ? level.size : grain * Math.round((piece * level.size) / count / grain);
  const further = isEven ? pieces / factor : count >= 4 * pieces ? 1 : pieces;
  return Array.from({ length: count }, (_, piece) =>
    narrowed(region, level, boundary(piece), boundary(piece + 1) - boundary(piece)),
  ).flatMap((part) => split(part, further));
}
