import type { Backend, Engine, KernelSet } from "./backends/backend.js";
import { selectBackend, selectEngine } from "./backends/select.js";
import { type Binding, bindSteps } from "./bind/bind.js";
import { nestKey } from "./bind/nest.js";
import type { KernelFinder } from "./bind/tape-builder.js";
import { BoundedCache } from "./bounded-cache.js";
import { cannotWait, deferral } from "./deferral.js";
import { commonType, type ElementType, elementType, isComplex, type Reals } from "./element.js";
import { allocateResult, memoryCap, preparing, release, usage } from "./memory.js";
import type { Schedule } from "./schedule.js";
import { currentSettings, threadCount } from "./settings.js";
import { type Fit, fit } from "./slicing/fit.js";
import { lanesOf } from "./slicing/lanes.js";
import { SlicingModel } from "./slicing/model.js";
import { Outline } from "./slicing/outline.js";
import { progress } from "./slicing/progress.js";
import { SlicedRun } from "./slicing/sliced-run.js";
import type { Structure } from "./structure.js";
import { Tensor } from "./tensor.js";

/** Takes one tensor for each factor of a network, in written order. */
export type Contraction = (...tensors: readonly Tensor[]) => Tensor;

/** A contraction that can tell the schedule that it would run. */
export type ScheduledContraction = Contraction & { readonly scheduleFor: (tensors: readonly Tensor[]) => Schedule };

/** All that a binding depends on, beside the schedule. */
interface Situation {
  readonly structures: readonly Structure[];
  readonly type: ElementType;
  readonly narrowBytes: number;
  readonly backend: Backend;
  readonly cap: number;
  readonly threads: number;
}

interface Bound extends Situation {
  /** Takes tensors of the common type. */
  readonly run: (tensors: readonly Tensor[]) => Tensor;
  readonly peakBytes: number;
  readonly tapeBytes: number;
  /** Only for a contraction that may take long. */
  readonly forecast: { readonly slices: number; readonly seconds: number } | undefined;
}

/** A contraction that is not sliced and needs less than this is soon over. */
const QUICK_BYTES = 2 ** 26;

/** Weighed in bytes. A tape larger than the budget is kept until the next one comes. */
const bindings = new BoundedCache<string, Bound>(64 * 2 ** 20, ({ tapeBytes }) => 4096 + tapeBytes);

let nextContractionId = 0;

/** Makes a schedule callable. The first call on new structures fits and binds them, and later ones only run tapes. */
export function contraction(schedule: Schedule, kernels?: KernelSet): ScheduledContraction {
  const run = runnerOf(schedule, kernels);
  const call = (...tensors: readonly Tensor[]): Tensor => {
    const { backend, precision } = currentSettings();
    if (backend !== "gpu") return run(tensors, precision === "single");
    if (!deferral.defer) throw cannotWait("this product");
    return deferral.defer(schedule, tensors);
  };
  return Object.assign(call, { scheduleFor: () => schedule });
}

/** A product within a primitive. It runs on the CPU and in the precision of its operands, whatever the settings say. */
export function cpuContraction(schedule: Schedule): Contraction {
  const run = runnerOf(schedule, undefined);
  return (...tensors: readonly Tensor[]): Tensor => run(tensors, false);
}

function runnerOf(
  schedule: Schedule,
  kernels: KernelSet | undefined,
): (tensors: readonly Tensor[], isSingle: boolean) => Tensor {
  const id = nextContractionId++;
  let latest: Bound | undefined;

  return (tensors, isSingle) => {
    const backend = selectBackend();
    const cap = memoryCap();
    const threads = threadCount();
    let type = tensors[0]?.type ?? "f64";
    let same =
      latest?.backend === backend &&
      latest?.cap === cap &&
      latest?.threads === threads &&
      latest?.structures.length === tensors.length;
    let isMixed = false;
    for (let input = 0; input < tensors.length; input++) {
      isMixed ||= type !== tensors[input].type;
      type = commonType(type, tensors[input].type);
      same &&= latest?.structures[input] === tensors[input].structure;
    }
    if (isSingle && type !== "f32" && type !== "c64") {
      type = elementType(isComplex(type), 32);
      isMixed = true;
    }
    const narrowBytes = isMixed ? narrowBytesOf(tensors, type) : 0;
    if (!latest || !same || latest.type !== type || latest.narrowBytes !== narrowBytes) {
      const structures = tensors.map(({ structure }) => structure);
      const key = `${id} ${backend.name} ${type} ${narrowBytes} ${cap} ${threads} ${structures.map((structure) => structure.id)}`;
      latest = bindings.obtain(key, () =>
        preparing(() => prepare(schedule, kernels, { structures, type, narrowBytes, backend, cap, threads })),
      );
    }
    usage.peakBytes = Math.max(usage.peakBytes, latest.peakBytes);
    usage.spareBytes = cap - latest.peakBytes;
    return isMixed || latest.forecast ? runAttended(latest, tensors) : latest.run(tensors);
  };
}

function narrowBytesOf(tensors: readonly Tensor[], type: ElementType): number {
  return tensors.reduce((sum, tensor) => sum + (tensor.type === type ? 0 : tensor.data.byteLength), 0);
}

function prepare(schedule: Schedule, kernels: KernelSet | undefined, situation: Situation): Bound {
  const { structures, type, narrowBytes, cap, threads } = situation;
  const engine = selectEngine(type, kernels);
  const fitted = fit(new Outline(schedule, structures, type, narrowBytes, engine.device), cap);
  const { outline, cuts, footprint } = fitted;
  const { arenaBytes, body } = footprint;
  const { count, peakBytes } = lanesOf(fitted, cap);
  const target = {
    type,
    geometry: engine.geometry,
    findKernel: engine.hasSpecials ? kernelFinder(kernels) : undefined,
    threads: engine.hasThreads ? threads : 1,
  };
  const common = { ...situation, peakBytes, forecast: forecastOf(fitted) };
  if (cuts.size > 0) {
    const sliced = new SlicedRun(fitted, count, engine, target);
    return { ...common, tapeBytes: sliced.tapeBytes, run: (tensors) => sliced.run(tensors) };
  }
  const binding = bindSteps(outline.schedule.steps, outline.slots, body.layout, target, outline.parityOf);
  return { ...common, tapeBytes: binding.tape.byteLength, run: wholeRun(engine, binding, type, arenaBytes) };
}

function forecastOf({ outline, cuts, footprint }: Fit): Bound["forecast"] {
  if (cuts.size === 0 && footprint.peakBytes < QUICK_BYTES) return undefined;
  return { slices: outline.sliceCount(cuts), seconds: new SlicingModel(outline).estimate(cuts).seconds };
}

function kernelFinder(kernels: KernelSet | undefined): KernelFinder | undefined {
  const numbers = new Map(kernels?.keys.map((key, number) => [key, number]));
  return kernels && ((nest) => numbers.get(nestKey(nest)));
}

/** The way of a call that converts some inputs, or that may take long. */
function runAttended({ run, type, forecast }: Bound, tensors: readonly Tensor[]): Tensor {
  const promoted = tensors.map((tensor) => tensor.asType(type));
  if (forecast) progress.listener?.start(forecast.slices, forecast.seconds);
  try {
    return run(promoted);
  } finally {
    if (forecast) progress.listener?.finish();
    for (const [input, copy] of promoted.entries()) if (copy !== tensors[input]) release(copy.data);
  }
}

function wholeRun(engine: Engine, binding: Binding, type: ElementType, arenaBytes: number): Bound["run"] {
  const { tape, result } = binding;
  return (tensors) => {
    const buffers: Reals[] = [];
    let exponent = 0;
    for (let input = 0; input < tensors.length; input++) {
      const tensor = tensors[input];
      buffers.push(tensor.data);
      exponent += tensor.exponent;
    }
    const data = allocateResult(type, result.size);
    buffers.push(data);
    exponent -= engine.run(tape, buffers, arenaBytes);
    return new Tensor(result, type, data, exponent);
  };
}
