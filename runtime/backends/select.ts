import type { ElementType } from "../element.js";
import { WickError } from "../errors.js";
import { host } from "../host.js";
import { type BackendName, currentSettings } from "../settings.js";
import { hasWasmSimd } from "../wasm/api.js";
import { type Backend, type Engine, type KernelSet, ToolchainError } from "./backend.js";
import { findJsBackend, findNativeBackend } from "./platform.js";
import { wasmBackend } from "./wasm.js";

/** The native back end, or why there is none. */
let native: Backend | string | undefined;
let hasWasm: boolean | undefined;
let hasWarned = false;

/**
 * The back end that was asked for, or else the best that works here. One that was asked for is never replaced.
 * Under `gpu` this is the back end for all but products.
 */
export function selectBackend(): Backend {
  const wanted = currentSettings().backend;
  if (wanted === "js") return findJsBackend();
  if (wanted !== "wasm") {
    native ??= findNativeBackend();
    if (typeof native === "object") return native;
  }
  if (wanted === "native") {
    throw new WickError("no-compiler", `the native back end cannot run: ${native ?? "it needs Node"}`, {
      hint: `${native ? "install gcc or clang, name one in CC, or " : ""}use the wasm back end`,
    });
  }
  hasWasm ??= hasWasmSimd();
  if (wanted === "wasm") {
    if (hasWasm) return wasmBackend;
    throw new WickError("no-backend", "WebAssembly with SIMD cannot run here", { hint: "use the js back end" });
  }
  const portable = hasWasm ? wasmBackend : findJsBackend();
  if (typeof native === "string" && !hasWarned)
    host().warn(`${native.split("\n")[0]}, so the slower ${portable.name} back end is used`);
  hasWarned = true;
  return portable;
}

/** A compiler that is installed but does not work counts as none. */
export function selectEngine(type: ElementType, kernels: KernelSet | undefined): Engine {
  try {
    return selectBackend().engine(type, kernels);
  } catch (error) {
    if (!(error instanceof ToolchainError)) throw error;
    native = error.message;
    return selectBackend().engine(type, kernels);
  }
}

export function activeBackend(): BackendName {
  return currentSettings().backend === "gpu" ? "gpu" : selectBackend().name;
}
