import { threadCount } from "../../settings.js";
import { builtinSolver } from "../builtin.js";
import { guarded } from "../guard.js";
import { type Preference, routed } from "../routing.js";
import type { Solver } from "../solver.js";
import { systemSolver } from "../system.js";
import { findLapack, type Lapack } from "./library.js";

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

export interface SystemLapack {
  readonly lapack: Lapack;
  /** Leaves to the built-in solver what that does faster. */
  readonly solver: Solver;
}

let chosen: { readonly choice: string | undefined; readonly found: SystemLapack | undefined } | undefined;

export function systemLapack(): SystemLapack | undefined {
  const choice = process.env.WICK_LAPACK;
  if (!chosen || chosen.choice !== choice) {
    const lapack = findLapack(choice);
    const found = lapack && { lapack, solver: guarded(routed(systemSolver(lapack), builtinSolver, prefersBuiltin)) };
    chosen = { choice, found };
  }
  return chosen.found;
}
