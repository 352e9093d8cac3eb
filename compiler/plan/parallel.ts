import { Worker } from "node:worker_threads";
import { WickError } from "../../runtime/errors.js";
import { host } from "../../runtime/host.js";
import { Random } from "../../runtime/random.js";
import { MAX_BRANCH_LEAVES } from "./branch-and-bound.js";
import { isLimited } from "./goal.js";
import type { Plan } from "./plan.js";
import type { Problem } from "./problem.js";
import { checkOptions, findPlan, type PlanOptions } from "./search.js";
import { sequenceForMemory } from "./sequence.js";
import type { Job, Report } from "./worker.js";

/** Each thread holds its own trees, and beyond this more of them find little. */
const MOST_DEFAULT_THREADS = 16;

/** Starting a thread would take a large part of a search this short, so it runs on the caller's. */
const SHORT_SECONDS = 2;

export interface SearchOptions extends PlanOptions {
  /** All cores by default. Only a search by the clock uses more than one, so that a seed alone fixes a plan. */
  readonly threads?: number;
  /** Ends the search with the best plan so far, or with the first if there is none yet. */
  readonly signal?: AbortSignal;
  /** Gets each plan that is better than all before it. */
  readonly onProgress?: (best: Plan) => void;
}

/** `findPlan` on worker threads. Each searches from a seed of its own, and late on they refine each other's best trees. */
export async function searchPlan(problem: Problem, given: SearchOptions = {}): Promise<Plan> {
  const { threads = Math.min(host().cores(), MOST_DEFAULT_THREADS), signal, onProgress, ...options } = given;
  const { seed = 0, seconds } = options;
  checkOptions(problem, options);
  const isSmall = problem.inputs.length <= MAX_BRANCH_LEAVES && !isLimited(options) && seconds === undefined;
  if (isSmall || (seconds ?? Infinity) <= SHORT_SECONDS) return findPlan(problem, options);

  const seeds = new Random(seed);
  const endsAt = seconds === undefined ? undefined : Date.now() + 1000 * seconds;
  const workers = Array.from({ length: seconds === undefined ? 1 : threads }, (_, number) => {
    const workerData: Job = { problem, options: { ...options, seed: number === 0 ? seed : seeds.uint32() }, endsAt };
    return new Worker(new URL("./worker.js", import.meta.url), { workerData });
  });
  let best: { plan: Plan; score: number } | undefined;
  let isOver = signal?.aborted ?? false;
  let stop = (): void => {};
  let timer: NodeJS.Timeout | undefined;
  try {
    const tree = await new Promise<Plan>((resolve, reject) => {
      let running = workers.length;
      stop = (): void => {
        isOver = true;
        if (best) resolve(best.plan);
      };
      signal?.addEventListener("abort", stop);
      // A timer cannot wait for more than 2^31 ms, and the workers keep the time themselves.
      if (seconds !== undefined && seconds < 2e6) timer = setTimeout(stop, 1000 * seconds);
      for (const worker of workers) {
        worker.on("error", reject);
        worker.on("message", (report: Report) => {
          if (report.kind === "refused") return reject(new WickError(report.code, report.message));
          if (report.kind === "finished" && --running === 0) return resolve(best?.plan ?? report.plan);
          if (report.kind === "finished" || report.candidate.score >= (best?.score ?? Infinity)) return;
          best = { plan: report.plan, score: report.candidate.score };
          onProgress?.(report.plan);
          for (const other of workers) if (other !== worker) other.postMessage(report.candidate);
          if (isOver) stop();
        });
      }
    });
    // Stopped now, they leave the cores to the last step.
    for (const worker of workers) worker.terminate();
    return sequenceForMemory(problem, tree);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
