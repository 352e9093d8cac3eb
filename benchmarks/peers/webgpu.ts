/** Other libraries' products on WebGPU. Like Wick's, each call uploads both matrices and reads the result back. */
import type { Tensor } from "../../runtime/index.js";
import { loadJax } from "./jax.js";

/** Gives the rows of the result, or all of it as one row. */
export type GpuProduct = () => Promise<readonly ArrayLike<number>[]>;

/** Both peers expect the globals of a browser. Wick then finds the same ones, and so the same adapter. */
export async function installWebGpu(): Promise<void> {
  const { create, globals } = await import("webgpu");
  Object.assign(globalThis, globals);
  if (!("navigator" in globalThis)) Reflect.set(globalThis, "navigator", { userAgent: "Node.js" });
  Reflect.set(Reflect.get(globalThis, "navigator"), "gpu", create([]));
}

/** One thread for each entry, with the size as a constant. */
export async function textbookProduct(left: Tensor, right: Tensor): Promise<GpuProduct> {
  const { GPU, Input } = await import("gpu.js");
  const [size] = left.shape;
  const source = `function (a, b) {
    let sum = 0;
    for (let k = 0; k < ${size}; k++) sum += a[this.thread.y][k] * b[k][this.thread.x];
    return sum;
  }`;
  const kernel = new GPU({ mode: "webgpu" }).createKernel(source as never, { output: [size, size] });
  const [a, b] = [left, right].map(({ data }) => new Input(data as never, [size, size]));
  return async () => (await kernel(a, b)) as Float32Array[];
}

export async function jaxGpuProduct(left: Tensor, right: Tensor): Promise<GpuProduct> {
  const { defaultDevice, init, jit, numpy } = await loadJax();
  if (!(await init("webgpu")).includes("webgpu")) throw new Error("jax-js did not start on WebGPU");
  defaultDevice("webgpu");
  const multiply = jit(numpy.matmul);
  return async () => {
    const [a, b] = [left, right].map(({ data, shape }) =>
      numpy.array(data as Float32Array<ArrayBuffer>, { shape: [...shape], device: "webgpu" }),
    );
    return [await multiply(a, b).data()];
  };
}
