import { ELEMENTS } from "../element.js";
import { allocate } from "../memory.js";
import { Total } from "../slicing/total.js";
import type { Window } from "../slicing/window.js";
import { Tensor } from "../tensor.js";
import type { BoundSlices } from "./bound-product.js";
import type { Launch } from "./commands.js";
import { checkReading, GAUGE, NOTHING, readingOf } from "./gauge.js";
import { measuring } from "./kernels/measure.js";
import { adding, rescaling, type SliceWords, settling, TOTAL_WORDS } from "./kernels/windows.js";
import type { ProductRun } from "./product-run.js";
import type { DeviceTensor, DeviceValue } from "./workspace.js";

/** Adds the results of slices into the whole result. */
export interface SliceTotal {
  /** They follow the steps of each slice. */
  launchesOf(window: Window, slice: SliceWords): Launch[];
  /** Submits the slice that waits. `isFirst` says that it begins another part of the result. */
  take(slices: BoundSlices, along: readonly number[], isFirst: boolean): Promise<void> | undefined;
  finish(): Promise<DeviceTensor | Tensor>;
}

/** `exponent` is the part that the host knows, which all slices share. */
export function totalOnDevice(run: ProductRun, exponent: number): SliceTotal {
  const { workspace } = run;
  const { commands, gauges } = workspace;
  const { outline, footprint } = run.bound.placement.fit;
  const { width, bytes } = ELEMENTS[outline.type];
  const reals = outline.result.structure.size * width;
  const piece = run.valueIn(footprint.body.result);
  const whole: DeviceValue = { buffer: commands.storage(4 * reals), gauge: workspace.reserve(TOTAL_WORDS) };
  const lost = footprint.isCompensated ? [commands.storage(footprint.sizes[footprint.body.result] * bytes)] : [];
  return {
    launchesOf: (window, slice) => [
      { task: settling(whole.gauge, piece.gauge), buffers: [gauges] },
      { task: rescaling(whole.gauge, reals), buffers: [gauges, whole.buffer] },
      {
        task: adding(window, slice, whole.gauge, footprint.isCompensated),
        buffers: [gauges, piece.buffer, whole.buffer, ...lost],
      },
    ],
    take(): undefined {
      commands.submit();
    },
    async finish(): Promise<DeviceTensor> {
      await commands.runOnce([{ task: measuring(reals, whole.gauge), buffers: [gauges, whole.buffer] }]);
      for (const buffer of lost) commands.retire(buffer);
      return { ...whole, exponent };
    },
  };
}

/** For a result that is too large for the device. */
export function totalOnHost(run: ProductRun, exponent: number): SliceTotal {
  const { outline, footprint } = run.bound.placement.fit;
  const { type, result } = outline;
  const { body, sizes, isCompensated } = footprint;
  const data = allocate(type, result.structure.size, "the result");
  const total = new Total(type, data, isCompensated ? allocate(type, sizes[body.result], "a slice") : undefined);
  const worst = { top: NOTHING, doubt: NOTHING };
  return {
    launchesOf: () => [],
    take: ({ steps, result: window }, along, isFirst) =>
      run.workspace.read(run.valueIn(body.result), steps[steps.length - 1].reals, (piece, gauge) => {
        const { top, doubt } = readingOf(gauge);
        [worst.top, worst.doubt] = [Math.max(worst.top, top), Math.max(worst.doubt, doubt)];
        if (isFirst) total.moveOn();
        total.add(piece, window, along, piece.length, exponent + gauge[GAUGE.EXPONENT]);
      }),
    async finish(): Promise<Tensor> {
      checkReading(worst);
      return new Tensor(result.structure, type, data, total.exponent);
    },
  };
}
