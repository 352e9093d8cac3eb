import { selectBackend } from "../backends/select.js";
import { builtinSolver } from "./builtin.js";
import { guarded } from "./guard.js";
import type { SystemLapack } from "./lapack/choice.js";
import type { Lapack } from "./lapack/library.js";
import { systemLapack } from "./platform.js";
import type { Solver } from "./solver.js";

function system(): SystemLapack | undefined {
  return selectBackend().name === "native" ? systemLapack() : undefined;
}

/** The library that factorisations use under the current settings, if any. */
export function activeLapack(): Lapack | undefined {
  return system()?.lapack;
}

/**
 * The factorisations for the current settings: the system's LAPACK on the native back end, and else the built-in ones.
 * They refuse NaN and Inf, and take finite entries of any size.
 */
export function solver(): Solver {
  return system()?.solver ?? guarded(builtinSolver());
}
