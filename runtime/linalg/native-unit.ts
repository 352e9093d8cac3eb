import { createRequire } from "node:module";
import { FACTORISATIONS } from "../../generated/linalg/c.js";
import { ToolchainError } from "../backends/backend.js";
import { findCompiler, withLibrary } from "../backends/toolchain.js";
import { preparing } from "../memory.js";
import type { BatchRoutine, RoutineName, Unit } from "./builtin-unit.js";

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

export const nativeUnit: Unit = (name, complex) => {
  const own = compiled[Number(complex)] ?? compile(complex);
  compiled[Number(complex)] = own;
  own.routines[name] ??= own.library.func(`bool wick_${name}(int, ${Array(8).fill("void *")}, int)`) as BatchRoutine;
  return own.routines[name];
};
