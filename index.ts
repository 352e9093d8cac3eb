export { einsum } from "./compiler/einsum/einsum.js";
export { einsumAsync } from "./compiler/einsum/einsum-async.js";
export * from "./runtime/index.js";
