/** A product is recorded step by step, so the cotangents of all its factors share one pass back through its order. */
import { BoundedCache } from "../bounded-cache.js";
import type { ScheduledContraction } from "../contraction.js";
import { commonType } from "../element.js";
import { memoryCap, preparing } from "../memory.js";
import type { Schedule } from "../schedule.js";
import { type Fit, fit } from "../slicing/fit.js";
import { footprintOf } from "../slicing/footprint.js";
import { finestCuts, fitsIn } from "../slicing/greedy-cuts.js";
import { Outline } from "../slicing/outline.js";
import type { Tensor } from "../tensor.js";
import { untracked } from "./leaves.js";
import { isVarying } from "./recording.js";
import { SlicedBody } from "./sliced-body.js";
import { type Move, movesOf, recordMoves } from "./stepwise.js";

/** Of the memory cap, for the intermediates of one slice. The way back holds cotangents beside them, and a tape. */
const ARENA_SHARE = 1 / 8;

interface Route {
  /** The steps that no sliced index reaches. */
  readonly moves: readonly Move[];
  readonly body?: SlicedBody;
  readonly result: number;
}

const routes = new WeakMap<Schedule, BoundedCache<string, Route>>();

/** The value of a product, of which some factors may vary. */
export function contract(product: ScheduledContraction, ...factors: readonly Tensor[]): Tensor {
  const tensors = untracked(factors);
  if (!factors.some(isVarying)) return product(...tensors);
  const { moves, body, result } = routeOf(product.scheduleFor(tensors), tensors);
  const values: (Tensor | undefined)[] = factors.map((factor, at) => (isVarying(factor) ? factor : tensors[at]));
  recordMoves(moves, values);
  return body ? body.record(values) : (values[result] as Tensor);
}

function routeOf(schedule: Schedule, tensors: readonly Tensor[]): Route {
  const cache = routes.get(schedule) ?? new BoundedCache<string, Route>(64);
  routes.set(schedule, cache);
  const structures = tensors.map(({ structure }) => structure);
  const type = tensors.map((tensor) => tensor.type).reduce(commonType);
  const cap = memoryCap();
  return cache.obtain(`${cap} ${type} ${structures.map(({ id }) => id)}`, () =>
    preparing(() => {
      const fitted = fitWithRoom(new Outline(schedule, structures, type), cap);
      const { outline, cuts, footprint } = fitted;
      const { hoisted, body } = footprint;
      if (cuts.size === 0) return { moves: movesOf(outline, body), result: body.result };
      return {
        moves: hoisted.flatMap((part) => movesOf(outline, part)),
        body: new SlicedBody(fitted),
        result: body.result,
      };
    }),
  );
}

function fitWithRoom(outline: Outline, cap: number): Fit {
  const cuts = new Map<string, number>();
  const footprint = footprintOf(outline, cuts);
  // A lone step has no intermediates, and slices itself.
  if (outline.schedule.steps.length === 1) return { outline, cuts, footprint };
  if (fitsIn(outline, footprint, Math.min(cap, footprint.fixedBytes + ARENA_SHARE * cap)))
    return { outline, cuts, footprint };
  return fit(outline, Math.min(cap, footprintOf(outline, finestCuts(outline)).peakBytes + ARENA_SHARE * cap));
}
