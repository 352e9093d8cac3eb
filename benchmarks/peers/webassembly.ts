/** Other libraries' WebAssembly back ends. Under Node each runs on one thread. */
import type { Reals } from "../../runtime/element.js";
import type { Tensor } from "../../runtime/index.js";
import { product } from "../../runtime/structure.js";
import { loadJax } from "./jax.js";

export interface Peer {
  /** Does all the arithmetic, and drops the result. */
  readonly call: () => unknown;
  values(): Reals;
  dispose(): void;
}

export async function jaxProduct(tensors: readonly Tensor[]): Promise<Peer> {
  const { defaultDevice, init, jit, numpy } = await loadJax();
  await init("wasm");
  defaultDevice("wasm");
  const [left, right] = tensors.map(({ data, shape }) =>
    numpy.array(data.slice(), {
      shape: [...shape],
      dtype: data instanceof Float64Array ? numpy.float64 : numpy.float32,
    }),
  );
  const multiply = jit(numpy.matmul);
  // It is lazy, and only a read makes it compute without a promise.
  const values = (): Reals => multiply(left.ref, right.ref).dataSync() as Reals;
  return {
    call: values,
    values,
    dispose() {
      for (const held of [left, right, multiply]) held.dispose();
    },
  };
}

/** Its wasm back end has no `einsum`, so this transposes both operands, multiplies them, and transposes the result. */
export async function tensorflowContraction(equation: string, tensors: readonly Tensor[]): Promise<Peer> {
  const tf = await import("@tensorflow/tfjs-core");
  await import("@tensorflow/tfjs-backend-wasm");
  if (!(await tf.setBackend("wasm")) || !tf.env().getBool("WASM_HAS_SIMD_SUPPORT"))
    throw new Error("TensorFlow.js did not start on WebAssembly with SIMD");
  const [left, right, result] = equation.split(/,|->/).map((labels) => [...labels]);
  const sizes = new Map([left, right].flatMap((own, k) => own.map((label, at) => [label, tensors[k].shape[at]])));
  const shapeOf = (labels: readonly string[]): number[] => labels.map((label) => sizes.get(label) as number);
  const depth = left.filter((label) => !result.includes(label));
  const [rows, columns] = [left, right].map((own) => own.filter((label) => result.includes(label)));
  const operands = tensors.map(({ data, shape }) => tf.tensor(data as Float32Array, [...shape]));
  type Operand = (typeof operands)[number];
  const permuted = (operand: Operand, from: readonly string[], to: readonly string[]): Operand =>
    tf.transpose(
      operand,
      to.map((label) => from.indexOf(label)),
    );
  const matrix = (operand: Operand, labels: string[], ...groups: string[][]): Operand =>
    tf.reshape(
      permuted(operand, labels, groups.flat()),
      groups.map((group) => product(shapeOf(group))),
    );
  const contract = (): Operand => {
    const flat = tf.matMul(matrix(operands[0], left, rows, depth), matrix(operands[1], right, depth, columns));
    return permuted(tf.reshape(flat, shapeOf([...rows, ...columns])), [...rows, ...columns], result);
  };
  return {
    call: () => tf.tidy(() => void contract()),
    values: () => tf.tidy(() => contract().dataSync()) as Reals,
    dispose: () => tf.dispose(operands),
  };
}
