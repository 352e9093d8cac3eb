import { BoundedCache } from "../bounded-cache.js";
import { WickError } from "../errors.js";
import { usage } from "../memory.js";
import type { Kernel } from "./kernels/kernel.js";
import { type Limits, limitsOf } from "./limits.js";
import { acquire, type GpuJs, type GpuJsContext } from "./packages.js";

export interface Pipeline {
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
}

const MOST_PIPELINES = 256;

/** An open device, and the kernels that are compiled for it. */
export class Gpu {
  readonly device: GPUDevice;
  /** Why the device was lost, if it was. */
  loss: string | undefined;
  readonly limits: Limits;
  private readonly pipelines = new BoundedCache<string, { compiled?: Pipeline }>(MOST_PIPELINES);

  constructor(
    private readonly library: GpuJs,
    readonly context: GpuJsContext,
  ) {
    this.device = context.device;
    this.limits = limitsOf(context);
    this.device.lost.then(({ message, reason }) => {
      this.loss = message || reason;
    });
  }

  get name(): string {
    const { vendor, architecture, description } = this.context.adapter.info;
    return [vendor, architecture, description].filter(Boolean).join(", ") || "an adapter with no name";
  }

  throwIfLost(): void {
    if (this.loss === undefined) return;
    throw new WickError("gpu-lost", `the GPU device was lost (${this.loss.trim()})`, {
      hint: "the next call opens a new one; a lower memory cap makes shorter launches, if the driver timed out",
    });
  }

  async pipelineOf(kernel: Kernel): Promise<Pipeline> {
    const entry = this.pipelines.obtain(kernel.key, () => ({}));
    entry.compiled ??= await preparingAsync(async () => {
      const pipeline = await (kernel.language === "wgsl" ? this.fromWgsl(kernel) : this.fromGpuJs(kernel));
      return { pipeline, layout: pipeline.getBindGroupLayout(0) };
    });
    return entry.compiled;
  }

  private fromWgsl({ key, source }: Kernel): Promise<GPUComputePipeline> {
    const module = this.device.createShaderModule({ label: key, code: source() });
    return this.device.createComputePipelineAsync({ label: key, layout: "auto", compute: { module } });
  }

  private async fromGpuJs({ source }: Kernel): Promise<GPUComputePipeline> {
    // By default gpu.js silently ends a loop after 1000 turns.
    const settings = { output: [1], dynamicOutput: true, pipeline: true, loopMaxIterations: 2 ** 31 - 1 };
    const kernel = new this.library.WebGPUKernel(source(), settings);
    try {
      await kernel.build([0], [0], [0], [0]);
      if (kernel.context !== this.context) throw new Error("gpu.js has moved to another device");
      return kernel.computePipeline;
    } finally {
      kernel.destroy();
    }
  }
}

let current: Gpu | undefined;

export async function openGpu(): Promise<Gpu> {
  if (current && current.loss === undefined) return current;
  const { library, context } = await preparingAsync(acquire);
  if (current?.context !== context) current = new Gpu(library, context);
  return current;
}

async function preparingAsync<Result>(work: () => Promise<Result>): Promise<Result> {
  const started = performance.now();
  try {
    return await work();
  } finally {
    usage.preparingSeconds += (performance.now() - started) / 1000;
  }
}
