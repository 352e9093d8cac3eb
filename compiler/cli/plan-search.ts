import { ELEMENTS, type ElementType } from "../../runtime/element.js";
import { MAX_REALS } from "../../runtime/memory.js";
import { checkCap, type Fit, fitOrder, fitsOf, liveBudget, type TimedFit } from "../../runtime/slicing/fit.js";
import { footprintOf } from "../../runtime/slicing/footprint.js";
import { lanesOf } from "../../runtime/slicing/lanes.js";
import { findPlan, measurePlan, type Objective, type Plan, type Problem } from "../plan/index.js";
import { elementsOf } from "../plan/measure.js";
import { type SearchOptions, searchPlan } from "../plan/parallel.js";
import { problemOf } from "./network-argument.js";
import type { SizedNetwork } from "./network-file.js";
import { outlineOf, planOfFit } from "./network-outline.js";
import { formatCount, formatDuration, Status } from "./status.js";
import { tell } from "./terminal.js";

export interface SearchRequest {
  /** For the whole process. */
  readonly time?: number;
  readonly seed: number;
  readonly threads?: number;
  readonly type: ElementType;
  readonly minimize: Objective;
  readonly maxSize?: number;
  readonly memory?: number;
}

/** Seconds that are kept back from `--time` for counting memory, fitting it and printing. */
const RESERVE = { fixed: 0.03, perTensor: 1.3e-4, perLegToFit: 5e-4, mostShare: 0.65, mostShareToFit: 0.4 };

/**
 * A search of up to this long gets all its time, since starting Node would otherwise take a large part of it. By twice
 * this, the time is for the whole process.
 */
const UNCUT_SECONDS = 1;

/** Fitting a plan to `--memory` gets this long even if the search has used up `--time`. */
const LEAST_FIT_SECONDS = 0.1;

/** The best plan found that meets the limits, with its exact peak. */
export async function searchWithin(
  network: SizedNetwork,
  request: SearchRequest,
  from: Plan | undefined,
): Promise<{ plan: Plan; peakBytes: number; seconds: number }> {
  const { seed, threads, type, minimize: objective, maxSize, memory } = request;
  const { problem } = problemOf(network);
  const start = from && {
    steps: from.steps,
    slices: from.slices?.filter(({ chunk }) => memory !== undefined || (maxSize !== undefined && chunk === 1)),
  };
  let spent = 0;
  const search = async (maxLive?: number): Promise<Plan> => {
    const started = performance.now();
    const goal = { objective, maxSize, maxLive };
    const seconds = secondsLeft(problem, request);
    const plan = await interruptibleSearch(problem, { ...goal, seed, threads, start, seconds, thorough: true });
    spent = (performance.now() - started) / 1000;
    return plan;
  };
  if (memory === undefined) {
    const plan = await search();
    return { plan, peakBytes: peakBytesOf(network, plan, type), seconds: spent };
  }

  // A first order shows whether the cap can be met at all, and how much of it is free for intermediates.
  const first = outlineOf(network, start ?? findPlan(problem, { seconds: 0 }), type);
  checkCap(first, memory);
  const found = outlineOf(network, await search(liveBudget(first, memory)), type);
  // Slices for --max-size must stay, while those for memory were chosen on an estimate.
  const orders = maxSize === undefined ? [found, ...(start ? [first] : [])] : [];
  const deadline = fitDeadline(request);
  const fits = orders.flatMap((own) => fitsOf(own, memory, deadline));
  const best = bestFit(problem, fits, objective) ?? fitOrder(maxSize === undefined ? first : found, memory, deadline);
  return { plan: planOfFit(best), peakBytes: lanesOf(best, memory).peakBytes, seconds: spent };
}

/** A plan with tensors that no kernel can address has no arena to lay out, so its tensors are only added up. */
function peakBytesOf(network: SizedNetwork, plan: Plan, type: ElementType): number {
  const { problem } = problemOf(network);
  const { log2LargestTensor, liveElements } = measurePlan(problem, plan);
  if (2 ** log2LargestTensor > MAX_REALS) {
    const inputs = problem.inputs.reduce((sum, labels) => sum + elementsOf(labels, problem.sizes), 0);
    return (inputs + liveElements) * ELEMENTS[type].bytes;
  }
  const outline = outlineOf(network, plan, type);
  const cuts = outline.cutsOf(outline.schedule.slices);
  return lanesOf({ outline, cuts, footprint: footprintOf(outline, cuts) }, Infinity).peakBytes;
}

function bestFit(problem: Problem, fits: readonly TimedFit[], objective: Objective): Fit | undefined {
  const scored = fits.map((fit) => ({
    fit,
    score: objective === "time" ? fit.seconds : measurePlan(problem, planOfFit(fit)).log10Cost,
  }));
  return scored.sort((a, b) => a.score - b.score)[0]?.fit;
}

function secondsLeft({ inputs }: Problem, { time, memory }: SearchRequest): number | undefined {
  if (time === undefined) return undefined;
  const legs = inputs.reduce((sum, labels) => sum + labels.length, 0);
  const reserve =
    RESERVE.fixed + (memory === undefined ? inputs.length * RESERVE.perTensor : legs * RESERVE.perLegToFit);
  const uncut = Math.max(0, Math.min(time, 2 * UNCUT_SECONDS - time));
  const share = memory === undefined ? RESERVE.mostShare : RESERVE.mostShareToFit;
  return Math.max(uncut, time - process.uptime() - Math.min(reserve, share * time));
}

function fitDeadline({ time = Infinity }: SearchRequest): number {
  return performance.now() + 1000 * Math.max(LEAST_FIT_SECONDS, time - process.uptime() - RESERVE.fixed);
}

/** Shows its progress, and takes Ctrl-C as the end of its time. A second Ctrl-C ends the process. */
async function interruptibleSearch(problem: Problem, options: SearchOptions): Promise<Plan> {
  const controller = new AbortController();
  const status = new Status();
  const started = process.uptime();
  let best: Plan | undefined;
  const describe = (): string => {
    const spent = process.uptime() - started;
    const clock = options.seconds === undefined ? "" : `, ${formatDuration(Math.max(0, options.seconds - spent))} left`;
    const measures = best && measurePlan(problem, best);
    const slices = measures && measures.slices > 1 ? ` in ${formatCount(measures.slices)} slices` : "";
    const cost = measures ? `best cost 10^${measures.log10Cost.toFixed(3)}${slices}` : "no plan yet";
    return `searched for ${formatDuration(spent)}${clock}: ${cost}`;
  };
  const interrupt = (): void => controller.abort();
  const timer = setInterval(() => status.show(describe), 250);
  process.once("SIGINT", interrupt);
  try {
    const onProgress = (plan: Plan): void => {
      best = plan;
    };
    return await searchPlan(problem, { ...options, signal: controller.signal, onProgress });
  } finally {
    process.off("SIGINT", interrupt);
    clearInterval(timer);
    status.clear();
    if (controller.signal.aborted) tell("interrupted: this is the best plan so far");
  }
}
