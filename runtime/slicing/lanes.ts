import { ELEMENTS } from "../element.js";
import type { Fit } from "./fit.js";
import { SlicingModel } from "./model.js";

/** Larger slices have steps that threads can share. */
const MOST_BYTES = 2 ** 24;
const MOST_LANES = 16;

/** A quicker slice takes longer to hand out than to run. */
const LEAST_SECONDS = 2e-5;

/** How many slices may run side by side, each in buffers of its own. */
export interface Lanes {
  readonly count: number;
  /** The footprint's, with these buffers. */
  readonly peakBytes: number;
}

/** Small slices get lanes from what the cap leaves. Their room does not depend on the threads, so a plan knows it. */
export function lanesOf({ outline, cuts, footprint }: Fit, cap: number): Lanes {
  const { body, buffered, sizes, peakBytes } = footprint;
  const slices = outline.sliceCount(cuts);
  if (slices < 2 || outline.device || new SlicingModel(outline).estimate(cuts).seconds < slices * LEAST_SECONDS)
    return { count: 1, peakBytes };
  const pieces = buffered.filter((slot) => slot < outline.inputCount || slot === body.result);
  const each = pieces.reduce((sum, slot) => sum + sizes[slot] * ELEMENTS[outline.type].bytes, body.layout.arenaBytes);
  const more = Math.min(MOST_LANES - 1, slices - 1, Math.floor(Math.min(MOST_BYTES, cap - peakBytes) / each));
  return more > 0 ? { count: 1 + more, peakBytes: peakBytes + more * each } : { count: 1, peakBytes };
}
