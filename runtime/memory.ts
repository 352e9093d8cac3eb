import { ELEMENTS, type ElementType, type Reals } from "./element.js";
import { WickError } from "./errors.js";
import { host } from "./host.js";
import { dropRecycled, paddedBuffers, takeFromSlab, takeRecycled } from "./recycling.js";
import { currentSettings } from "./settings.js";

/** Kernels address a tensor with 32-bit offsets. */
export const MAX_REALS = 2 ** 31 - 1;

/** Leaves room for the engine, for garbage not yet collected, and for other programs. */
const SHARE_OF_MACHINE = 0.75;

/** In bytes. A smaller buffer is not worth a call to the system. */
const LEAST_ON_HUGE_PAGES = 2 ** 22;

let machineCap: number | undefined;

/** The most bytes that a contraction may keep alive. */
export function memoryCap(): number {
  machineCap ??= Math.floor(host().availableMemory() * SHARE_OF_MACHINE);
  return currentSettings().memory ?? machineCap;
}

/** The most bytes that any contraction has kept alive since the last reset: inputs, intermediates, buffers, result. */
export const usage = {
  peakBytes: 0,
  /** What the running contraction leaves of the cap. An arena kept from an earlier one may be larger by this much. */
  spareBytes: Number.POSITIVE_INFINITY,
  /** Spent on planning, binding and loading kernels, which later calls do not repeat. */
  preparingSeconds: 0,
  reset(): void {
    this.peakBytes = 0;
  },
};

/** Counts the time of some work as preparation. */
export function preparing<Result>(work: () => Result): Result {
  const [before, started] = [usage.preparingSeconds, performance.now()];
  const result = work();
  usage.preparingSeconds = before + (performance.now() - started) / 1000;
  return result;
}

export function formatBytes(bytes: number): string {
  const units = ["B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
  const power = Math.min(units.length - 1, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  if (bytes >= 1024 ** units.length) return bytes < Infinity ? `${bytes.toExponential(1)} bytes` : "over 1e308 bytes";
  return `${Number((bytes / 1024 ** power).toPrecision(4))} ${units[power]}`;
}

export function tooLarge(what: string, bytes: number, cap: number): WickError {
  const whose = currentSettings().memory === undefined ? "this machine's memory allows" : "the memory cap is";
  return new WickError(
    "too-large",
    `${what} needs ${formatBytes(bytes)} (${bytes} bytes), and ${whose} ${formatBytes(cap)}`,
  );
}

export function checkAddressable(what: string, type: ElementType, elements: number): void {
  const { width, bytes } = ELEMENTS[type];
  if (elements * width <= MAX_REALS) return;
  const limit = formatBytes((MAX_REALS / width) * bytes);
  throw new WickError(
    "too-large",
    `${what} needs ${formatBytes(elements * bytes)} of memory, and one ${type} tensor can hold ${limit} at most`,
  );
}

/** A zeroed buffer, or an error that names `what`: asking the system for too much gets the process killed later. */
export function allocate(type: ElementType, elements: number, what: string): Reals {
  dropRecycled();
  const { width, bits, bytes } = ELEMENTS[type];
  if (elements > 2 ** 20) {
    machineCap ??= Math.floor(host().availableMemory() * SHARE_OF_MACHINE);
    const cap = Math.max(machineCap, memoryCap());
    if (elements * bytes > cap) throw tooLarge(what, elements * bytes, memoryCap());
    checkAddressable(what, type, elements);
  }
  try {
    const View = bits === 64 ? Float64Array : Float32Array;
    if (elements * bytes < LEAST_ON_HUGE_PAGES) return new View(elements * width);
    const { buffer, byteOffset } = host().large(elements * bytes);
    paddedBuffers.add(buffer);
    return new View(buffer, byteOffset, elements * width);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new WickError(
      "too-large",
      `there is not enough memory for ${what}, which needs ${formatBytes(elements * bytes)}`,
    );
  }
}

/** A buffer that may hold anything, for a result whose every entry will be written. */
export function allocateResult(type: ElementType, elements: number): Reals {
  const reused = takeFromSlab(type, elements) ?? takeRecycled(type, elements);
  if (reused) return reused;
  const { bytes, bits } = ELEMENTS[type];
  if (elements * bytes >= LEAST_ON_HUGE_PAGES) return allocate(type, elements, "the result");
  dropRecycled();
  return new (bits === 64 ? Float64Array : Float32Array)(host().blank(elements * bytes));
}

/** Gives back a buffer that nothing will read again. One that is small beside the cap is left to the collector. */
export function release({ buffer }: Reals): void {
  if (buffer.byteLength >= Math.max(2 ** 14, memoryCap() / 1024)) host().free(buffer as ArrayBuffer);
}
