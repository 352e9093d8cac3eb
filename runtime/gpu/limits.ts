import { GAUGE_BYTES } from "./gauge.js";
import type { GpuJsContext } from "./packages.js";

const NAMES = [
  "maxBufferSize",
  "maxStorageBufferBindingSize",
  "maxComputeWorkgroupsPerDimension",
  "minStorageBufferOffsetAlignment",
  "minUniformBufferOffsetAlignment",
] as const;

/** The limits that a large product can reach. Kernels stay within what WebGPU guarantees of all the others. */
export interface Limits extends Readonly<Record<(typeof NAMES)[number], number>> {
  /** False where it is only emulated. */
  readonly hasWorkgroupMemory: boolean;
}

let imposed: Partial<Limits> = {};

export function limitsOf({ adapter, device }: GpuJsContext): Limits {
  const own = Object.fromEntries(NAMES.map((name) => [name, device.limits[name]]));
  return { ...own, hasWorkgroupMemory: !adapter.info?.isFallbackAdapter } as Limits;
}

/** Makes later products keep to these in place of the device's own, as another card would. For tests. */
export function imposeLimits(limits: Partial<Limits>): void {
  imposed = limits;
}

export function withImposed(limits: Limits): Limits {
  return { ...limits, ...imposed };
}

/** The most that a kernel can be given at once. It is also read back with its gauge, and indexed by an i32. */
export function bufferBytesOf({ maxBufferSize, maxStorageBufferBindingSize }: Limits): number {
  return Math.min(maxStorageBufferBindingSize, maxBufferSize - GAUGE_BYTES, 2 ** 31);
}
