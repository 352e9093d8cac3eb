export { einsum } from "./compiler/einsum/einsum.js";
export * from "./runtime/index.js";
