import { WickError } from "../errors.js";
import { formatBytes } from "../memory.js";
import type { Gpu } from "./device.js";
import { GAUGE_BYTES } from "./gauge.js";
import { type Task, WORKGROUP } from "./kernels/kernel.js";
import { bufferBytesOf, type Limits, withImposed } from "./limits.js";
import { messageOf } from "./packages.js";

/** The values that WebGPU fixes for these flags. Under Node they are not globals. */
const USAGE = { MAP_READ: 1, COPY_SRC: 4, COPY_DST: 8, UNIFORM: 64, STORAGE: 128 } as const;
const MAP_MODE_READ = 1;

/** The uniform of a gpu.js kernel with four arrays: its threads, 1, 1 and the threads in a row of the grid, then unused shapes. */
const GPU_JS_PARAMETER_BYTES = 80;

const SCOPES: readonly GPUErrorFilter[] = ["validation", "internal", "out-of-memory"];

/** A task, and the buffers that its kernel takes. */
export interface Launch {
  readonly task: Task;
  readonly buffers: readonly GPUBuffer[];
}

interface Dispatch {
  readonly pipeline: GPUComputePipeline;
  readonly bindGroup: GPUBindGroup;
  readonly grid: readonly [number, number];
}

/** Launches that can be run any number of times. */
export interface Program {
  readonly dispatches: readonly Dispatch[];
  readonly tables: readonly GPUBuffer[];
}

/** The buffers and the work of one evaluation. Work is submitted only when something must come after it. */
export class Commands {
  readonly limits: Limits;
  /** Of the tensors' buffers: those in use, and those given up that the device may still hold. */
  liveBytes = 0;
  lingeringBytes = 0;
  private readonly device: GPUDevice;
  private readonly counted = new Map<GPUBuffer, number>();
  private retired: GPUBuffer[] = [];
  private waiting: Program[] = [];

  constructor(private readonly gpu: Gpu) {
    [this.device, this.limits] = [gpu.device, withImposed(gpu.limits)];
    for (const scope of SCOPES) this.device.pushErrorScope(scope);
  }

  /** Full of zeros. */
  storage(bytes: number): GPUBuffer {
    return this.create(bytes, USAGE.STORAGE | USAGE.COPY_SRC | USAGE.COPY_DST, bytes);
  }

  /** For the back end's own small data, which does not count against the cap. */
  bookkeeping(bytes: number): GPUBuffer {
    this.checkTable(bytes);
    return this.create(bytes, USAGE.STORAGE | USAGE.UNIFORM | USAGE.COPY_SRC | USAGE.COPY_DST, 0);
  }

  /** It takes effect before all work that is not yet submitted. */
  write(buffer: GPUBuffer, byteOffset: number, data: Float32Array | Int32Array): void {
    if (data.length > 0) this.device.queue.writeBuffer(buffer, byteOffset, data as Int32Array<ArrayBuffer>);
  }

  /** No later work may use the buffer. */
  retire(buffer: GPUBuffer): void {
    const bytes = this.counted.get(buffer) ?? 0;
    this.liveBytes -= bytes;
    this.lingeringBytes += bytes;
    this.retired.push(buffer);
  }

  async program(launches: readonly Launch[]): Promise<Program> {
    const pipelines = [];
    for (const { task } of launches) pipelines.push(await this.gpu.pipelineOf(task.kernel));
    const grids = launches.map(({ task }) => this.gridOf(task.threads));
    const own = launches.map(({ task: { kernel, table, threads } }, number) => {
      if (kernel.language === "wgsl") return [table];
      const parameters = new Int32Array(GPU_JS_PARAMETER_BYTES / 4);
      parameters.set([threads, 1, 1, grids[number][0] * WORKGROUP]);
      return [parameters, new Float32Array(table)];
    });
    const places = this.uploadTables(own.flat());
    let taken = 0;
    const dispatches = pipelines.map(({ pipeline, layout }, number): Dispatch => {
      const resources = [
        ...own[number].map(() => places[taken++]),
        ...launches[number].buffers.map((buffer) => ({ buffer })),
      ];
      const entries = resources.map((resource, binding) => ({ binding, resource }));
      return { pipeline, bindGroup: this.device.createBindGroup({ layout, entries }), grid: grids[number] };
    });
    return { dispatches, tables: [...new Set(places.map(({ buffer }) => buffer))] };
  }

  run(program: Program): void {
    this.waiting.push(program);
  }

  async runOnce(launches: readonly Launch[]): Promise<void> {
    const program = await this.program(launches);
    this.run(program);
    for (const table of program.tables) this.retire(table);
  }

  submit(lastly?: (encoder: GPUCommandEncoder) => void): void {
    const encoder = this.device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    for (const { dispatches } of this.waiting) {
      for (const { pipeline, bindGroup, grid } of dispatches) {
        pass.setPipeline(pipeline);
        pass.setBindGroup(0, bindGroup);
        pass.dispatchWorkgroups(...grid);
      }
    }
    pass.end();
    lastly?.(encoder);
    this.device.queue.submit([encoder.finish()]);
    for (const buffer of this.retired) {
      buffer.destroy();
      this.counted.delete(buffer);
    }
    [this.waiting, this.retired] = [[], []];
  }

  /** Waits for all work, which frees the retired buffers. */
  async drain(): Promise<void> {
    this.submit();
    await this.checked(this.device.queue.onSubmittedWorkDone());
    this.lingeringBytes = 0;
  }

  /** Brings back a tensor and its gauge in one transfer. The views last only while `take` runs. */
  async read<Result>(
    source: { readonly buffer: GPUBuffer; readonly bytes: number },
    gauge: { readonly buffer: GPUBuffer; readonly byteOffset: number },
    take: (data: Float32Array, gauge: Int32Array) => Result,
  ): Promise<Result> {
    const staging = this.create(GAUGE_BYTES + source.bytes, USAGE.MAP_READ | USAGE.COPY_DST, 0);
    this.submit((encoder) => {
      encoder.copyBufferToBuffer(gauge.buffer, gauge.byteOffset, staging, 0, GAUGE_BYTES);
      encoder.copyBufferToBuffer(source.buffer, 0, staging, GAUGE_BYTES, source.bytes);
    });
    await this.checked(staging.mapAsync(MAP_MODE_READ));
    this.lingeringBytes = 0;
    const mapped = staging.getMappedRange();
    const result = take(new Float32Array(mapped, GAUGE_BYTES), new Int32Array(mapped, 0, GAUGE_BYTES / 4));
    staging.destroy();
    this.counted.delete(staging);
    return result;
  }

  close(): void {
    for (const buffer of this.counted.keys()) buffer.destroy();
    for (const _ of SCOPES) this.device.popErrorScope().catch(() => null);
  }

  /** WebGPU drops faulty work without throwing, and would hand back zeros. So nothing is believed before this has passed. */
  private async checked(work: Promise<unknown>): Promise<void> {
    const popped = SCOPES.map(() => this.device.popErrorScope());
    for (const scope of SCOPES) this.device.pushErrorScope(scope);
    const outcomes = await Promise.allSettled([...popped, work]);
    this.gpu.throwIfLost();
    const [outOfMemory, ...others] = await Promise.all(popped);
    if (outOfMemory) {
      throw new WickError("too-large", `the GPU ran out of memory (${messageOf(outOfMemory)})`, {
        hint: "WebGPU does not say how much a card has, so set the memory cap to that, and the product will be sliced",
      });
    }
    const fault = others.find((error) => error);
    if (fault) throw new Error(`WebGPU refused the work: ${fault.message}`);
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  }

  private create(bytes: number, usage: number, countedBytes: number): GPUBuffer {
    // A binding may not be empty.
    const buffer = this.device.createBuffer({ size: Math.max(4, bytes), usage });
    this.counted.set(buffer, countedBytes);
    this.liveBytes += countedBytes;
    return buffer;
  }

  private gridOf(threads: number): [number, number] {
    const most = this.limits.maxComputeWorkgroupsPerDimension;
    const workgroups = Math.ceil(threads / WORKGROUP);
    const rows = Math.ceil(workgroups / most);
    if (rows <= most) return [Math.ceil(workgroups / rows), rows];
    throw new WickError("too-large", `a step needs ${workgroups} workgroups, and the GPU launches ${most} by ${most}`, {
      hint: "a lower memory cap slices it",
    });
  }

  /** Packs them into as few buffers as the limits allow. */
  private uploadTables(tables: readonly (Int32Array | Float32Array)[]): GPUBufferBinding[] {
    const alignment = Math.max(
      this.limits.minStorageBufferOffsetAlignment,
      this.limits.minUniformBufferOffsetAlignment,
    );
    const places: GPUBufferBinding[] = [];
    while (places.length < tables.length) {
      const offsets: number[] = [];
      let end = 0;
      for (let next = places.length; next < tables.length; next++) {
        const offset = Math.ceil(end / alignment) * alignment;
        if (offset > 0 && offset + tables[next].byteLength > bufferBytesOf(this.limits)) break;
        offsets.push(offset);
        end = offset + tables[next].byteLength;
      }
      const buffer = this.bookkeeping(end);
      const packed = new Int32Array(end / 4);
      for (const offset of offsets) {
        const table = tables[places.length];
        packed.set(new Int32Array(table.buffer, table.byteOffset, table.length), offset / 4);
        places.push({ buffer, offset, size: table.byteLength });
      }
      this.write(buffer, 0, packed);
    }
    return places;
  }

  private checkTable(bytes: number): void {
    if (bytes <= bufferBytesOf(this.limits)) return;
    const reason = `a table of the product takes ${formatBytes(bytes)}, and a buffer of the GPU holds ${formatBytes(bufferBytesOf(this.limits))}`;
    throw new WickError("too-large", reason, { hint: "use fewer sectors or fewer factors, or another back end" });
  }
}
