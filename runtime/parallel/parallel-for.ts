import { activeBackend } from "../backends/select.js";
import { WickError } from "../errors.js";
import { memoryCap } from "../memory.js";
import { currentSettings, type Settings, threadCount, withSettings } from "../settings.js";
import { giveUpOn, mayBeLoadable, setUps } from "./modules.js";
import { Pool } from "./pool.js";
import { HOLDING, type Loop } from "./protocol.js";
import { type Outcome, SharedLoop, warnUnsendable } from "./shared-loop.js";
import { Staging } from "./staging.js";
import { Encoder, Unsendable } from "./values.js";

/** Shared tensors take whole parts of the cap, since each new cap makes every contraction bind again. */
const PARTS_OF_CAP = 16;

let pool: Pool | undefined;
let isInside = false;
let loopCount = 0;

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
  const prepared = threads > 1 && mayBeLoadable(origin) ? prepare(origin, name, items, captures, threads) : undefined;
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

interface Prepared {
  readonly settings: Settings;
  run(runItem: (index: number) => unknown): readonly (Outcome | undefined)[];
}

/** Nothing if the loop must run in place. */
function prepare(
  origin: string,
  name: string,
  items: readonly unknown[],
  captures: readonly unknown[],
  threads: number,
): Prepared | undefined {
  const staging = new Staging();
  const encoder = new Encoder(staging.store);
  let values: Pick<Loop, "items" | "captures">;
  try {
    values = { items: Array.from(items, (item) => encoder.encode(item)), captures: encoder.encode(captures) };
  } catch (error) {
    if (error instanceof Unsendable) warnUnsendable(origin, name, error.message);
    // A disposed tensor is a mistake only if the body reads it.
    else if (!(error instanceof WickError)) throw error;
    return undefined;
  }
  const cap = memoryCap();
  const stagedParts = Math.ceil((PARTS_OF_CAP * staging.bytes) / cap);
  if (stagedParts > PARTS_OF_CAP / 2) return undefined;
  try {
    pool ??= new Pool();
  } catch (error) {
    giveUpOn(origin, error instanceof Error ? error.message : String(error));
    return undefined;
  }
  const settings: Settings = {
    ...currentSettings(),
    // To name `native` would forbid the fall back to `js` that the caller has.
    backend: currentSettings().backend ?? (activeBackend() === "js" ? "js" : undefined),
    threads: 1,
    memory: Math.max(1, Math.floor((cap * (1 - stagedParts / PARTS_OF_CAP)) / threads)),
  };
  const control = new Int32Array(new SharedArrayBuffer(4 * (HOLDING + threads - 1))).fill(-1, HOLDING);
  const common = { id: loopCount++, origin, name, settings, setUps: [...setUps.values()], control };
  const shared = new SharedLoop(pool, { ...common, ...values, staged: staging.fill() }, threads - 1);
  return { settings, run: (runItem) => shared.run(runItem, staging.bytes) };
}

function lackedMemory(error: unknown): boolean {
  return error instanceof WickError && error.code === "too-large";
}
