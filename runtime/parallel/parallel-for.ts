import { WickError } from "../errors.js";
import { type Settings, threadCount, withSettings } from "../settings.js";
import { shareLoop } from "./threads.js";

let isInside = false;

/**
 * Gives `body(item, ...captures)` for each item, in order, from as many threads as the settings allow. Workers find the
 * body as `parallelBodies[name]` among the exports of the module at `origin`. The first item that fails gives the error.
 */
export function parallelFor<Item, Result>(
  origin: string,
  name: string,
  body: (item: Item, ...captures: never[]) => Result,
  items: readonly Item[],
  captures: readonly unknown[],
): Result[] {
  const runItem = (index: number): Result => body(items[index], ...(captures as never[]));
  const threads = isInside ? 1 : Math.min(threadCount(), items.length);
  const prepared = threads > 1 ? shareLoop(origin, name, items, captures, threads) : undefined;
  const outcomes = prepared ? insideLoop(prepared.settings, () => prepared.run(runItem)) : [];
  // Whatever is left runs here with the whole cap, so that no loop fails only for having had threads.
  return insideLoop({ threads: 1 }, () =>
    Array.from(items, (_, index) => {
      const outcome = outcomes[index];
      if (outcome?.kind === "returned") return outcome.value as Result;
      if (outcome?.kind === "threw" && !lackedMemory(outcome.value)) throw outcome.value;
      return runItem(index);
    }),
  );
}

/** Runs bodies with their settings. A loop within them runs in place. */
export function insideLoop<Result>(settings: Settings, work: () => Result): Result {
  const wasInside = isInside;
  isInside = true;
  try {
    return withSettings(settings, work);
  } finally {
    isInside = wasInside;
  }
}

function lackedMemory(error: unknown): boolean {
  return error instanceof WickError && error.code === "too-large";
}
