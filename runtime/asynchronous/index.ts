/** The entry `wick/async`: what a module that was built with `--async` needs beside the runtime. */
export { foreign } from "./border.js";
export { arnoldi, cg, flatMap, gmres, lanczos, map, partialSvd, tabulate } from "./callers.js";
export { type AsyncEntryPoint, type Exported, exported, sourceFile } from "./exported.js";
export { computed, computedParts, deferred, deferredParts, onCpu } from "./products.js";
export { atOnce, type Waiting } from "./waiting.js";
