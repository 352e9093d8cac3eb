import { setFlagsFromString } from "node:v8";
import { activeBackend, type BackendName, configure, usage } from "../../runtime/index.js";
import { formatBytes } from "../../runtime/memory.js";
import { progress } from "../../runtime/slicing/progress.js";
import { enableReplanning } from "../network/replan.js";
import type { ExecutionOptions } from "./options.js";
import { contractionProgress } from "./status.js";
import { formatSeconds } from "./terminal.js";

const SMALL_CAP = 2 ** 28;

export interface Measurements {
  readonly backend: BackendName;
  readonly seconds: number;
  readonly peakBytes: number;
}

/** Fails at once if `gpu` is asked for and missing. */
export async function applySettings({ backend, threads, memory, precision }: ExecutionOptions): Promise<void> {
  configure({ backend, threads, memory, precision });
  if (backend === "gpu") await (await import("../../runtime/gpu/index.js")).adapterName();
  // The heap for short-lived objects would grow to 32 MiB during a search, which a small cap has no room for.
  if (memory !== undefined && memory < SMALL_CAP) setFlagsFromString("--semi-space-growth-factor=1");
  // Buffers freed in the background are counted too late, which starts a full collection for every 64 MB of temporaries.
  // Each visits all live tensors, so the time of a sweep would grow with the square of a chain's length.
  setFlagsFromString("--no-concurrent-array-buffer-sweeping");
  enableReplanning();
  progress.listener = contractionProgress();
}

/** Calls `repeat` times, and gives the last result with the fastest time. The earlier ones go to `discard`. */
export async function measure<Result>(
  repeat: number,
  call: () => Result | Promise<Result>,
  discard?: (result: Result) => void,
): Promise<{ result: Result; measured: Measurements }> {
  // Looks for the C compiler before the clock starts.
  activeBackend();
  let seconds = Number.POSITIVE_INFINITY;
  const timedCall = async (): Promise<Result> => {
    const [started, prepared] = [performance.now(), usage.preparingSeconds];
    const given = call();
    const result = given instanceof Promise ? await given : given;
    seconds = Math.min(seconds, (performance.now() - started) / 1000 - (usage.preparingSeconds - prepared));
    return result;
  };
  usage.reset();
  // Earlier results are dropped at once, so that repeating needs no more memory than one call.
  for (let round = 1; round < repeat; round++) {
    const earlier = await timedCall();
    discard?.(earlier);
  }
  const result = await timedCall();
  // A C compiler that does not work shows only during the first call.
  return { result, measured: { backend: activeBackend(), seconds, peakBytes: usage.peakBytes } };
}

export function formatMeasurements({ backend, seconds, peakBytes }: Measurements): string {
  return `${formatSeconds(seconds)} on ${backend}, peak memory ${formatBytes(peakBytes)}`;
}
