import type { routines } from "../../generated/linalg/js-real.js";
import { ToolchainError } from "../backends/backend.js";
import { selectBackend, selectEngine } from "../backends/select.js";
import { jsUnit, nativeUnit } from "./platform.js";
import { wasmUnit } from "./wasm-unit.js";

export type RoutineName = keyof typeof routines;

/** One routine on a whole batch. compiler/emit/linalg/description/dialect.ts says what it is given. */
export type BatchRoutine = (
  count: number,
  shapes: Int32Array,
  rightShapes: Int32Array,
  data0: Float64Array,
  data1: Float64Array,
  data2: Float64Array,
  data3: Float64Array,
  work: Float64Array,
  indices: Int32Array,
  sweeps: number,
) => boolean;

/** Finds the routines of one back end. */
export type Unit = (name: RoutineName, complex: boolean) => BatchRoutine;

/** Follows the settings from call to call. */
export const currentUnit: Unit = (name, complex) => {
  const { name: backend } = selectBackend();
  if (backend !== "native") return (backend === "js" ? jsUnit : wasmUnit)(name, complex);
  try {
    return nativeUnit(name, complex);
  } catch (error) {
    if (!(error instanceof ToolchainError)) throw error;
    // A compiler that does not work fails on the general kernels too, and the back end is then chosen anew.
    selectEngine(complex ? "c128" : "f64", undefined);
    if (selectBackend().name === "native") throw error;
    return currentUnit(name, complex);
  }
};
