import { ELEMENTS } from "../element.js";
import { MAX_REALS } from "../memory.js";
import { type Footprint, fixedBytesOf, footprintOf } from "./footprint.js";
import { type Estimate, SlicingModel } from "./model.js";
import type { Cuts, Outline } from "./outline.js";

/** Each move doubles the slices, so nothing that needs more moves could ever be run. */
const MAX_MOVES = 200;
/** The indices of the largest tensors are tried, up to this many. */
const MAX_CANDIDATES = 96;
/** Added to the logarithm of a move's slowdown, so that among free moves the most useful wins. */
const FREE_MOVE = 0.01;
/** A fit that adds more than this share of time is tried again from other first moves. */
const WORTH_RETRYING = 1.05;
/** For all the retries together, in slots estimated. An exact footprint costs as much as many estimates. */
const RETRY_BUDGET = 2e6;
const FOOTPRINT_COST = 100;
/** The model may overrate a graded slice, so only a peak of this many times the room is sure not to fit. */
const GRADED_DOUBT = 2;

/** Finds the cuts that bring one order under a cap in the least time. The model chooses, and the exact peak decides. */
export class Cutter {
  readonly model: SlicingModel;
  readonly #maxElements: number;
  /** The elements that the cap leaves beside the inputs and the result. */
  readonly #room: number;
  readonly #doubt: number;
  #spent = 0;
  #hasFit = false;

  constructor(
    private readonly outline: Outline,
    private readonly cap: number,
    /** By `performance.now()`. The first fit is always completed, and nothing is improved after this. */
    private readonly deadline = Infinity,
  ) {
    this.model = new SlicingModel(outline);
    this.#maxElements = mostElements(outline);
    this.#room = (cap - fixedBytesOf(outline)) / ELEMENTS[outline.type].bytes;
    this.#doubt = outline.structures.some(({ symmetry }) => symmetry) ? GRADED_DOUBT : 1;
  }

  get isLate(): boolean {
    return this.#hasFit && performance.now() > this.deadline;
  }

  /** Keeps the `given` cuts, or makes them finer. The finest cuts must fit. */
  cutFurther(given: Cuts): Cuts {
    const tight = this.#tighten(given);
    this.#hasFit = true;
    let best = this.loosen(tight, given);
    const ideal = this.#seconds(given);
    const limit = this.#spent + RETRY_BUDGET;
    const tried = new Set(given.keys());
    while (this.#spent < limit && !this.isLate && this.#seconds(best) > WORTH_RETRYING * ideal) {
      const banned = [...best.keys()].find((index) => !tried.has(index));
      if (banned === undefined) break;
      tried.add(banned);
      const rest = new Map([...best].filter(([index]) => index !== banned));
      for (const start of [rest, given]) {
        const other = this.loosen(this.#tighten(start, banned), given);
        if (this.#seconds(other) < this.#seconds(best)) best = other;
      }
    }
    return best;
  }

  /** Makes chunks as large as fit, but no larger than the `given` ones. The dearest cut goes first. */
  loosen(start: Cuts, given: Cuts): Cuts {
    if (start.size > MAX_MOVES || this.isLate) return start;
    let cuts = start;
    const fewest = (index: string): number => this.outline.pieceCount(index, given.get(index) ?? Number.MAX_VALUE);
    const saving = new Map([...start.keys()].map((index) => [index, this.#seconds(this.#withPieces(start, index, 1))]));
    for (const [index] of [...saving].sort((a, b) => a[1] - b[1])) {
      let enough = this.outline.pieceCount(index, cuts.get(index) as number);
      for (
        let low = fewest(index), pieces = low;
        low < enough && !this.isLate;
        pieces = Math.floor((low + enough) / 2)
      ) {
        const trial = this.#withPieces(cuts, index, pieces);
        if (this.#mayFit(this.#estimate(trial)) && this.#fits(this.#footprint(trial))) [cuts, enough] = [trial, pieces];
        else low = pieces + 1;
      }
    }
    return cuts;
  }

  /** Halves the index that frees the most for the time that it adds, until the peak fits. */
  #tighten(start: Cuts, banned?: string): Cuts {
    const { outline, cap } = this;
    let cuts = start;
    for (let move = 0; move < MAX_MOVES && !this.isLate; move++) {
      const now = this.#estimate(cuts);
      let budget = this.#room;
      if (this.#mayFit(now)) {
        const exact = this.#footprint(cuts);
        if (this.#fits(exact)) return cuts;
        // The model knows no gaps and no workspace, so its budget is scaled by how far it falls short of the exact peak.
        const shareOfCap = (cap - exact.fixedBytes) / (exact.peakBytes - exact.fixedBytes);
        budget = peakOf(now) * Math.min(shareOfCap, (outline.device?.totalBytes ?? Infinity) / exact.deviceBytes) || 0;
      }
      const before = this.#excess(now, budget) || 1;
      let best: { cuts: Cuts; score: number } | undefined;
      for (const index of this.#candidates(cuts, now, banned)) {
        const trial = new Map(cuts).set(index, Math.ceil(this.#chunkOf(cuts, index) / 2));
        const then = this.#estimate(trial);
        const gain = 1 - this.#excess(then, budget) / before;
        const score = gain > 0 ? gain / (Math.max(0, Math.log(then.seconds / now.seconds)) + FREE_MOVE) : gain;
        if (!best || score > best.score) best = { cuts: trial, score };
      }
      if (!best) break;
      cuts = best.cuts;
    }
    return finestCuts(outline);
  }

  /** The elements beyond the budget, or beyond what kernels can address, summed over the steps. */
  #excess({ live, sizes }: Estimate, budget: number): number {
    let excess = 0;
    for (let step = 0; step < live.length; step++) excess += Math.max(0, live[step] - budget);
    for (let slot = firstLimited(this.outline); slot < sizes.length; slot++)
      excess += Math.max(0, sizes[slot] - this.#maxElements);
    return excess;
  }

  #candidates(cuts: Cuts, { sizes }: Estimate, banned: string | undefined): Set<string> {
    const { slots } = this.outline;
    const found = new Set<string>();
    for (const slot of slots.map((_, number) => number).sort((a, b) => sizes[b] - sizes[a])) {
      if (found.size >= MAX_CANDIDATES) break;
      for (const index of slots[slot].indices) if (index !== banned && this.#chunkOf(cuts, index) > 1) found.add(index);
    }
    return found;
  }

  #withPieces(cuts: Cuts, index: string, pieces: number): Cuts {
    const changed = new Map(cuts).set(index, Math.ceil(this.outline.spaceOf(index).size / pieces));
    if (pieces === 1) changed.delete(index);
    return changed;
  }

  #chunkOf(cuts: Cuts, index: string): number {
    return cuts.get(index) ?? this.outline.spaceOf(index).size;
  }

  #seconds(cuts: Cuts): number {
    return this.#estimate(cuts).seconds;
  }

  #estimate(cuts: Cuts): Estimate {
    this.#spent += this.outline.slots.length;
    return this.model.estimate(cuts);
  }

  #mayFit(estimate: Estimate): boolean {
    return peakOf(estimate) <= this.#doubt * this.#room;
  }

  #footprint(cuts: Cuts): Footprint {
    this.#spent += FOOTPRINT_COST * this.outline.slots.length;
    return footprintOf(this.outline, cuts);
  }

  #fits(footprint: Footprint): boolean {
    return fitsIn(this.outline, footprint, this.cap);
  }
}

function peakOf({ live }: Estimate): number {
  return live.reduce((most, elements) => Math.max(most, elements), 0);
}

/** Of one tensor that the kernels can address. */
function mostElements({ type, device }: Outline): number {
  const { width, bytes } = ELEMENTS[type];
  return Math.floor(Math.min(MAX_REALS / width, (device?.tensorBytes ?? Infinity) / bytes));
}

/** Inputs that are read where they lie are small enough already. */
function firstLimited({ device, inputCount }: Outline): number {
  return device ? 0 : inputCount;
}

/** Whether the peak is under the cap, and the kernels can address every tensor. */
export function fitsIn(outline: Outline, { peakBytes, deviceBytes, sizes }: Footprint, cap: number): boolean {
  const [most, first] = [mostElements(outline), firstLimited(outline)];
  return (
    peakBytes <= cap &&
    deviceBytes <= (outline.device?.totalBytes ?? Infinity) &&
    sizes.every((size, slot) => slot < first || size <= most)
  );
}

/** Every index fixed to one value at a time. */
export function finestCuts(outline: Outline): Cuts {
  return outline.cutsOf(outline.indices.map((index) => ({ index, chunk: 1 })));
}
