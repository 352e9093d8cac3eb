/** Hands a loop to worker threads. */
import { selectBackend } from "../backends/select.js";
import { WickError } from "../errors.js";
import { memoryCap } from "../memory.js";
import { currentSettings, type Settings } from "../settings.js";
import { giveUpOn, mayBeLoadable } from "./modules.js";
import type { Outcome } from "./outcome.js";
import { Pool } from "./pool.js";
import { HOLDING, type Loop } from "./protocol.js";
import { setUps } from "./set-ups.js";
import { SharedLoop, warnUnsendable } from "./shared-loop.js";
import { Staging } from "./staging.js";
import { Encoder, Unsendable } from "./values.js";

export { registerModule } from "./modules.js";

/** Shared tensors take whole parts of the cap, since each new cap makes every contraction bind again. */
const PARTS_OF_CAP = 16;

let pool: Pool | undefined;
let loopCount = 0;

interface Prepared {
  readonly settings: Settings;
  run(runItem: (index: number) => unknown): readonly (Outcome | undefined)[];
}

/** Nothing if the loop must run in place. */
export function shareLoop(
  origin: string,
  name: string,
  items: readonly unknown[],
  captures: readonly unknown[],
  threads: number,
): Prepared | undefined {
  if (!mayBeLoadable(origin)) return undefined;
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
    // To name `native` would forbid the fall back that the caller has.
    backend: currentSettings().backend ?? (selectBackend().name === "native" ? undefined : selectBackend().name),
    threads: 1,
    memory: Math.max(1, Math.floor((cap * (1 - stagedParts / PARTS_OF_CAP)) / threads)),
  };
  const control = new Int32Array(new SharedArrayBuffer(4 * (HOLDING + threads - 1))).fill(-1, HOLDING);
  const common = { id: loopCount++, origin, name, settings, setUps: [...setUps.values()], control };
  const shared = new SharedLoop(pool, { ...common, ...values, staged: staging.fill() }, threads - 1);
  return { settings, run: (runItem) => shared.run(runItem, staging.bytes) };
}
