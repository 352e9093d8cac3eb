export interface Kernel {
  /** Equal for equal sources. It never holds a size, so a truncation compiles nothing. */
  readonly key: string;
  readonly language: "gpu.js" | "wgsl";
  source(): string;
}

/** A kernel with the table that tells it its sizes and offsets. */
export interface Task {
  readonly kernel: Kernel;
  readonly table: Int32Array;
  /** Rounded up to whole workgroups when it is launched. */
  readonly threads: number;
}

/** Threads in a workgroup. gpu.js has the same for a kernel with one dimension. */
export const WORKGROUP = 64;

/** Declares the table, and after it one binding for each of the `buffers`, which are written "access name: element". */
export function bindings(...buffers: readonly string[]): string {
  return ["read table: i32", ...buffers]
    .map((buffer, number) => {
      const [access, name, element] = buffer.split(/:? /);
      return `@group(0) @binding(${number}) var<storage, ${access}> ${name}: array<${element}>;`;
    })
    .join("\n");
}

/** Workgroups are launched in two dimensions, since one may not hold them all. The last few may have nothing to do. */
export function entryPoint(body: string): string {
  return `
@compute @workgroup_size(${WORKGROUP})
fn main(
  @builtin(workgroup_id) place: vec3u,
  @builtin(num_workgroups) grid: vec3u,
  @builtin(local_invocation_index) local: u32,
) {
  let workgroup = i32(place.x + place.y * grid.x);
  let lane = i32(local);
  let thread = workgroup * ${WORKGROUP} + lane;
  let threads = i32(grid.x * grid.y) * ${WORKGROUP};
${body}
}`;
}

/** For a kernel whose threads stride through `count` items. */
export function stridingThreads(count: number): number {
  return Math.min(2 ** 16, Math.ceil((count + 1) / 64));
}

export function repeated(count: number, line: (number: number) => string): string {
  return Array.from({ length: count }, (_, number) => line(number)).join("\n");
}
