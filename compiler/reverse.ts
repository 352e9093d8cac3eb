/** The entry `wick/reverse`: what a module that differentiates needs beside the runtime. */
import { enableReplanning } from "./network/replan.js";

export * as reverse from "./network/reverse.js";

enableReplanning();
