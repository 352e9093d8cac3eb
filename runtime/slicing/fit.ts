import { ELEMENTS } from "../element.js";
import { WickError } from "../errors.js";
import { checkAddressable, formatBytes, tooLarge } from "../memory.js";
import type { Schedule } from "../schedule.js";
import { product, type Structure } from "../structure.js";
import { type Footprint, footprintOf } from "./footprint.js";
import { Cutter, finestCuts, fitsIn } from "./greedy-cuts.js";
import { SlicingModel } from "./model.js";
import { type Cuts, Outline } from "./outline.js";

/** Searches for another order of the same product, which keeps about `maxLive` elements of intermediates alive. */
export type Replanner = (schedule: Schedule, structures: readonly Structure[], maxLive: number) => Schedule;

/** An order, sliced so that it fits. */
export interface Fit {
  readonly outline: Outline;
  readonly cuts: Cuts;
  readonly footprint: Footprint;
}

export interface TimedFit extends Fit {
  /** By the model, with hoisted steps counted once. */
  readonly seconds: number;
}

/** Another search pays if slicing slows the order down by this factor, and by this many seconds. */
const NOTABLE = { factor: 1.1, seconds: 0.05 };

/** The share of the free memory that a search may fill. The rest is for gaps, pieces of inputs and hoisted values. */
const LIVE_SHARE = 0.85;

let registered: Replanner | undefined;

/** The runtime has no planner of its own. Without one it only slices the order that it is given. */
export function registerReplanner(replanner: Replanner): void {
  registered = replanner;
}

/** Brings a schedule under a cap: as it is if it fits, else by slicing it further, else in a better order for that. */
export function fit(outline: Outline, cap: number): Fit {
  const sliced = fitOrder(outline, cap);
  // The signs of a part of a schedule cannot be derived again.
  if (!registered || outline.inputCount < 3 || outline.schedule.parityOf || !("seconds" in sliced)) return sliced;
  const { schedule, structures, type, narrowBytes, device } = outline;
  const ideal = new SlicingModel(outline).estimate(outline.cutsOf(schedule.slices)).seconds;
  if (sliced.seconds < Math.max(NOTABLE.factor * ideal, ideal + NOTABLE.seconds)) return sliced;
  const reordered = registered(schedule, structures, liveBudget(outline, cap));
  const other = new Outline(reordered, structures, type, narrowBytes, device);
  return fitsOf(other, cap).reduce((best, own) => (own.seconds < best.seconds ? own : best), sliced);
}

/** Keeps the order and its slices, and slices further only if the cap needs it. The fit is timed only then. */
export function fitOrder(outline: Outline, cap: number, deadline = Infinity): Fit | TimedFit {
  const given = outline.cutsOf(outline.schedule.slices);
  const footprint = footprintOf(outline, given);
  if (fitsIn(outline, footprint, cap)) return { outline, cuts: given, footprint };
  checkCap(outline, cap, footprint);
  const cutter = new Cutter(outline, cap, deadline);
  return timedFit(outline, cutter, cutter.cutFurther(given));
}

/**
 * Ways to fit an order whose own slices are only a suggestion. There are none if it cannot meet the cap.
 * Past the deadline, by `performance.now()`, the first that is found must do.
 */
export function fitsOf(outline: Outline, cap: number, deadline = Infinity): TimedFit[] {
  const none: Cuts = new Map();
  const cutter = new Cutter(outline, cap, deadline);
  const fits = (cuts: Cuts): boolean => fitsIn(outline, footprintOf(outline, cuts), cap);
  if (fits(none)) return [timedFit(outline, cutter, none)];
  if (!fits(finestCuts(outline))) return [];
  const suggested = outline.cutsOf(outline.schedule.slices);
  // The suggestion is close to a fit, so it goes first.
  const found = suggested.size > 0 ? [cutter.loosen(cutter.cutFurther(suggested), none)] : [];
  if (!cutter.isLate) found.unshift(cutter.cutFurther(none));
  return found.map((cuts) => timedFit(outline, cutter, cuts));
}

/** What a search should take as its limit on live elements. It counts forbidden blocks too. */
export function liveBudget(outline: Outline, cap: number): number {
  const { fixedBytes, body } = footprintOf(outline, new Map());
  const { bytes, width } = ELEMENTS[outline.type];
  const free = Math.min(cap - fixedBytes, outline.device?.totalBytes ?? Infinity) / bytes;
  const stored = LIVE_SHARE * Math.max(free - body.layout.workspace / width, free / 2);
  const largest = outline.slots.map(({ structure }) => structure).reduce((a, b) => (b.size > a.size ? b : a));
  return Math.max(1, Math.floor(stored * (product(largest.shape) / largest.size || 1)));
}

/** The schedule that a fit runs. */
export function scheduleOf({ outline, cuts }: Fit): Schedule {
  return { ...outline.schedule, slices: [...cuts].map(([index, chunk]) => ({ index, chunk })) };
}

/** Throws unless the order fits as it is, or can be sliced to fit. */
export function checkCap(outline: Outline, cap: number, asGiven = footprintOf(outline, new Map())): void {
  if (fitsIn(outline, asGiven, cap)) return;
  const { type, result } = outline;
  const finest = footprintOf(outline, finestCuts(outline));
  const least = Math.min(asGiven.peakBytes, finest.peakBytes);
  if (least > cap) {
    const resultBytes = result.structure.size * ELEMENTS[type].bytes;
    const { reason } =
      resultBytes > cap ? tooLarge("the result", resultBytes, cap) : tooLarge("the contraction", least, cap);
    const hint = `the least cap that slicing can meet is ${least} bytes, of which the inputs and the result take ${formatBytes(asGiven.fixedBytes)}; a cap near that is very slow`;
    throw new WickError("too-large", reason, { hint });
  }
  checkAddressable("the result", type, result.structure.size);
  if (outline.device && !fitsIn(outline, finest, Infinity)) {
    const { name, totalBytes } = outline.device;
    throw new WickError(
      "too-large",
      `no slicing brings the contraction into the ${formatBytes(totalBytes)} of ${name}`,
    );
  }
}

function timedFit(outline: Outline, cutter: Cutter, cuts: Cuts): TimedFit {
  return { outline, cuts, footprint: footprintOf(outline, cuts), seconds: cutter.model.estimate(cuts).seconds };
}
