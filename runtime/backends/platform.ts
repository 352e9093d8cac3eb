/** The back ends that only some platforms have. */
import type { Backend } from "./backend.js";
import { jsBackend } from "./js.js";
import { NativeBackend } from "./native.js";
import { findCompiler } from "./toolchain.js";

/** The native back end, or why there is none. Nothing on a platform that never has one. */
export function findNativeBackend(): Backend | string | undefined {
  const compiler = findCompiler();
  return compiler ? new NativeBackend(compiler) : "no C compiler was found";
}

export function findJsBackend(): Backend {
  return jsBackend;
}
