export { petersen, randomRegular, tree } from "./families.js";
export { type Edge, Graph, graphOf } from "./graph.js";
export { fromGraphology, type GraphologyGraph, toGraphology } from "./graphology.js";
export { edgesByAxis, neighboursByAxis } from "./hypercubic.js";
export { chain, cubic, diamond, honeycomb, kagome, type LatticeOptions, square, triangular } from "./lattices.js";
