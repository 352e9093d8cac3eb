export { withAdjointMetric } from "./adjoint.js";
export { blockMatrix, sparseMatrix, submatrix } from "./block-matrices.js";
export { identity, tabulate, vacuum, zeros } from "./construction.js";
export { directSum } from "./direct-sum.js";
export { entries, imagPart, mapEntries, maxAbs, power, realPart } from "./entrywise.js";
export { fuse, singleLegs, split } from "./fuse.js";
export { packed, unpacked } from "./packing.js";
