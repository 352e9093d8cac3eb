/** The light entry, `wick/dynamic`: the passes that work on one network, for legs that are known only at run time. */
import { enableReplanning } from "./network/replan.js";

export { compressParts } from "./compress/index.js";
export { legCheck, matching, type WrittenProduct } from "./network/check.js";
export { dynamicContraction } from "./network/dynamic.js";
export { contractParts } from "./network/run-time.js";

enableReplanning();
