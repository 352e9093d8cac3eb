import { findCompiler } from "../../runtime/backends/toolchain.js";
import type { BackendName, ElementType } from "../../runtime/index.js";

if (!findCompiler()) console.warn("no C compiler: the tests of the native back end are skipped");

export const BACKENDS: BackendName[] = findCompiler() ? ["js", "wasm", "native"] : ["js", "wasm"];
export const TYPES: ElementType[] = ["f64", "c128", "f32", "c64"];
