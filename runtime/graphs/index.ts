export { type Edge, Graph, graphOf } from "./graph.js";
