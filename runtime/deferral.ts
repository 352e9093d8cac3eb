import { WickError } from "./errors.js";
import type { Schedule } from "./schedule.js";
import type { Tensor } from "./tensor.js";

/** What a product on `gpu` turns into in place of running. Only code that can wait for the device sets it. */
export const deferral: { defer?: (schedule: Schedule, operands: readonly Tensor[]) => Tensor } = {};

export function cannotWait(what: string): WickError {
  return new WickError("needs-async", `${what} is synchronous, so it cannot run on the gpu back end`, {
    hint: "build the module with `wick build --async`, or use einsumAsync",
  });
}
