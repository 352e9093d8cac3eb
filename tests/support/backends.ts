import { findCompiler } from "../../runtime/backends/toolchain.js";
import type { BackendName, ElementType } from "../../runtime/index.js";
import { LONG } from "./long.js";

if (!findCompiler()) console.warn("no C compiler: the tests of the native back end are skipped");

export const BACKENDS: BackendName[] = findCompiler() ? ["js", "wasm", "native"] : ["js", "wasm"];
/** Those that work on tensors in place, and so need no memory for copies. */
export const IN_PLACE_BACKENDS = BACKENDS.filter((backend) => backend !== "wasm");
/** Random cases are many, so the back ends take them in turn. */
export const backendsAt = (turn: number) => (LONG ? BACKENDS : [BACKENDS[turn % BACKENDS.length]]);
export const TYPES: ElementType[] = ["f64", "c128", "f32", "c64"];
