/** What the caller of a loop, its workers and their supervisor tell each other. */
import type { MessagePort } from "node:worker_threads";
import type { Settings } from "../settings.js";
import type { ModuleText } from "./modules.js";
import type { Encoded } from "./values.js";

/** The places in a loop's shared integers: the next item, whether to stop, and from `HOLDING` on each seat's item. */
export const NEXT = 0;
export const STOP = 1;
export const HOLDING = 2;

export interface Loop {
  readonly id: number;
  readonly origin: string;
  readonly name: string;
  readonly settings: Settings;
  readonly setUps: readonly (readonly [url: string, name: string])[];
  readonly items: readonly Encoded[];
  readonly captures: Encoded;
  /** The entries of all their tensors. */
  readonly staged: SharedArrayBuffer;
  readonly control: Int32Array;
}

export interface Order {
  readonly loop: Loop;
  /** Only if the worker does not have it yet. */
  readonly text?: ModuleText;
}

export type Report =
  | {
      readonly kind: "item";
      readonly loop: number;
      readonly index: number;
      /** A result that cannot be sent is `unsent`, and the caller works it out again. */
      readonly outcome: "returned" | "threw" | "unsent";
      readonly value: Encoded;
      readonly peakBytes: number;
    }
  | { readonly kind: "unloadable"; readonly origin: string; readonly reason: string }
  | { readonly kind: "output"; readonly stream: "stdout" | "stderr"; readonly chunk: string | Uint8Array };

export interface WorkerData {
  /** The module that the thread runs. */
  readonly entry: string;
  readonly seat: number;
  readonly port: MessagePort;
  /** Counts reports, so that the caller can sleep until the next. */
  readonly signal: Int32Array;
}

/** Each worker has a number that is never reused, unlike its seat. */
export type Command = { readonly start: number; readonly data: WorkerData } | { readonly stop: number };

export interface Death {
  readonly worker: number;
  readonly reason: string;
}

/** The next item that nobody has, or -1. Items go in order, so all before a failing one are taken already. */
export function claim(control: Int32Array, count: number): number {
  if (Atomics.load(control, STOP) !== 0) return -1;
  const index = Atomics.add(control, NEXT, 1);
  return index < count ? index : -1;
}
