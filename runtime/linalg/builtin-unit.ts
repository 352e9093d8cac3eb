import { createRequire } from "node:module";
import { FACTORISATIONS } from "../../generated/linalg/c.js";
import { routines as complexRoutines } from "../../generated/linalg/js-complex.js";
import { routines as realRoutines } from "../../generated/linalg/js-real.js";
import { activeBackend, selectEngine } from "../backends/select.js";
import { findCompiler, ToolchainError, withLibrary } from "../backends/toolchain.js";
import { preparing } from "../memory.js";

export type RoutineName = keyof typeof realRoutines;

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

export const jsUnit: Unit = (name, complex) => {
  const routine = (complex ? complexRoutines : realRoutines)[name];
  return (count, shapes, rightShapes, data0, data1, data2, data3, work, indices, sweeps) =>
    routine(count, shapes, 0, rightShapes, 0, data0, 0, data1, 0, data2, 0, data3, 0, work, 0, indices, 0, sweeps);
};

/** The loops that matter are vectors already, so -O3 would only add to the first run's wait. */
const FLAGS = ["-O2", "-fno-math-errno", "-DREAL_BITS=64"];

interface Library {
  func(prototype: string): unknown;
}

interface Compiled {
  readonly library: Library;
  readonly routines: Partial<Record<RoutineName, BatchRoutine>>;
}

/** The real library and the complex one, each built when it is first needed. */
const compiled: (Compiled | undefined)[] = [];

function compile(complex: boolean): Compiled {
  const compiler = findCompiler();
  if (!compiler) throw new ToolchainError("no C compiler was found");
  const load = (path: string): Library => createRequire(import.meta.url)("koffi").load(path);
  const flags = [...FLAGS, `-DCOMPLEX=${Number(complex)}`];
  return { library: preparing(() => withLibrary(compiler, FACTORISATIONS, flags, load)), routines: {} };
}

const nativeUnit: Unit = (name, complex) => {
  const own = compiled[Number(complex)] ?? compile(complex);
  compiled[Number(complex)] = own;
  own.routines[name] ??= own.library.func(`bool wick_${name}(int, ${Array(8).fill("void *")}, int)`) as BatchRoutine;
  return own.routines[name];
};

/** Follows the settings from call to call. */
export const currentUnit: Unit = (name, complex) => {
  if (activeBackend() === "js") return jsUnit(name, complex);
  try {
    return nativeUnit(name, complex);
  } catch (error) {
    if (!(error instanceof ToolchainError)) throw error;
    // A compiler that does not work fails on the general kernels too, and the back end is then chosen anew.
    selectEngine(complex ? "c128" : "f64", undefined);
    if (activeBackend() === "js") return jsUnit(name, complex);
    throw error;
  }
};
