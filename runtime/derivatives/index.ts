/** What differentiated code calls. Most are twins of primitives, which also record if an argument varies. */
export * from "./entrywise.js";
export { fixpoint, tryFixpoint } from "./fixpoint.js";
export { pullBack, valueAndGrad, vjp, withPullback } from "./gradient.js";
export { arnoldi, cg, gmres, lanczos } from "./krylov.js";
export { untracked } from "./leaves.js";
export * from "./linear.js";
export * from "./matrices.js";
export {
  complex,
  item,
  onReals,
  onScalars,
  productOfScalars,
  realValue,
  scalar,
  sumOfNumbers,
  sumOfScalars,
} from "./numbers.js";
export { partialSvd } from "./partial-svd.js";
export { contract } from "./products/index.js";
export { stopGradient, varies } from "./recording.js";
