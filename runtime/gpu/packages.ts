/// <reference types="@webgpu/types" />
import { WickError } from "../errors.js";

export interface GpuJsContext {
  readonly adapter: GPUAdapter;
  readonly device: GPUDevice;
}

export interface GpuJsKernel {
  /** The arguments only give their types. */
  build(...samples: number[][]): Promise<void>;
  destroy(): void;
  readonly computePipeline: GPUComputePipeline;
  readonly context: GpuJsContext;
}

/** What is used of gpu.js 2.24. Its own declarations leave most of this out. */
export interface GpuJs {
  readonly WebGPUKernel: new (source: string, settings: object) => GpuJsKernel;
  readonly WebGPUContext: { acquire(): Promise<GpuJsContext> };
}

interface Platform {
  navigator?: { gpu?: GPU };
  process?: { versions?: { node?: string } };
}

const platform = globalThis as Platform;

/** Dawn stops working once this is collected. */
let dawn: GPU | undefined;

/** The device of gpu.js, which all its kernels share. */
export async function acquire(): Promise<{ library: GpuJs; context: GpuJsContext }> {
  const library = await loadGpuJs();
  const gpu = platform.navigator?.gpu ?? (await loadDawn());
  try {
    return { library, context: await asNavigatorGpu(gpu, () => library.WebGPUContext.acquire()) };
  } catch (error) {
    const cause = messageOf(error);
    const reason = cause.includes("no adapter") ? "WebGPU finds no adapter" : `WebGPU opens no device: ${cause}`;
    throw new WickError("no-gpu", `the gpu back end cannot run, since ${reason}`, {
      hint: "install the card's driver, or choose another back end; docs/gpu.md says how to run it in software",
    });
  }
}

async function loadGpuJs(): Promise<GpuJs> {
  let library: Partial<GpuJs>;
  try {
    // Bundlers pass over a missing package only if its import stands directly in a try block.
    const loaded: object = await import("gpu.js");
    library = "default" in loaded ? (loaded.default as object) : loaded;
  } catch (error) {
    throw missing("gpu.js", messageOf(error));
  }
  if (!library.WebGPUKernel || !library.WebGPUContext) throw missing("gpu.js", "this version has no WebGPU mode");
  return library as GpuJs;
}

async function loadDawn(): Promise<GPU> {
  if (!platform.process?.versions?.node) {
    throw new WickError("no-gpu", "the gpu back end cannot run, since this page has no WebGPU", {
      hint: "serve it over https or from localhost to a browser with WebGPU, or choose another back end",
    });
  }
  try {
    // No bundler can follow a name that is worked out, so none takes this native addon into a page.
    const name = ["web", "gpu"].join("");
    const addon: { create(flags: string[]): GPU } = await import(/* @vite-ignore */ /* webpackIgnore: true */ name);
    dawn ??= addon.create([]);
    return dawn;
  } catch (error) {
    throw missing("webgpu", messageOf(error));
  }
}

/** gpu.js looks only there. It is taken away again, since other libraries take a `navigator` for a browser. */
function asNavigatorGpu<Result>(gpu: GPU, work: () => Result): Result {
  if (platform.navigator?.gpu) return work();
  const hadNavigator = platform.navigator !== undefined;
  platform.navigator ??= {};
  platform.navigator.gpu = gpu;
  try {
    return work();
  } finally {
    if (hadNavigator) delete platform.navigator.gpu;
    else delete platform.navigator;
  }
}

function missing(name: string, cause: string): WickError {
  const packages = platform.process?.versions?.node ? "gpu.js@2.24 webgpu@0.6" : "gpu.js@2.24";
  return new WickError("no-gpu", `the gpu back end needs the package ${name}, which did not load (${cause})`, {
    hint: `npm install ${packages}`,
  });
}

export function messageOf(error: unknown): string {
  return String((error as { message?: unknown } | undefined)?.message ?? error).split("\n")[0];
}
