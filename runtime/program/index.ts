export * from "./lists.js";
export { releaseProduct } from "./release.js";
export { fail, print, progress } from "./reporting.js";
export { draw, stream } from "./streams.js";
export { fromLists, splitLegs } from "./tables.js";
