import { activeBackend } from "../backends/select.js";
import { threadCount } from "../settings.js";
import { builtinSolver } from "./builtin.js";
import { guarded } from "./guard.js";
import { findLapack, type Lapack } from "./lapack/library.js";
import { type Preference, routed } from "./routing.js";
import type { Solver } from "./solver.js";
import { systemSolver } from "./system.js";

/** The size of a square matrix beyond which a library's threads begin to tell, and beyond which its blocking may. */
const MOST_BUILT_IN = { threaded: 256, alone: 1024 };

/** The built-in kernels are faster on matrices so narrow, however long. A library's eig iterates better on wider ones. */
const NARROW = 128;

const prefersBuiltin: Preference = (operation, rows, columns) => {
  const lesser = Math.min(rows, columns);
  // The library's elimination is no faster on one thread, and cannot be given more.
  if (operation === "solve" || lesser <= NARROW) return true;
  return operation !== "eig" && rows * columns * lesser <= MOST_BUILT_IN[threadCount() > 1 ? "threaded" : "alone"] ** 3;
};

let chosen: { readonly choice?: string; readonly lapack?: Lapack; readonly solver?: Solver } | undefined;

function system(): NonNullable<typeof chosen> {
  if (activeBackend() === "js") return {};
  const choice = process.env.WICK_LAPACK;
  if (!chosen || chosen.choice !== choice) {
    const lapack = findLapack(choice);
    chosen = { choice, lapack, solver: lapack && guarded(routed(systemSolver(lapack), builtinSolver, prefersBuiltin)) };
  }
  return chosen;
}

/** The library that factorisations use under the current settings, if any. */
export function activeLapack(): Lapack | undefined {
  return system().lapack;
}

/**
 * The factorisations for the current settings: the system's LAPACK on the native back end, and else the built-in ones.
 * They refuse NaN and Inf, and take finite entries of any size.
 */
export function solver(): Solver {
  return system().solver ?? guarded(builtinSolver());
}
