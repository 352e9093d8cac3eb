/** The solvers that only some platforms have. */
export { jsUnit } from "./js-unit.js";
export { systemLapack } from "./lapack/choice.js";
export { nativeUnit } from "./native-unit.js";
