import { activeBackend } from "../backends/select.js";
import { guarded } from "./guard.js";
import { findLapack, type Lapack } from "./lapack/library.js";
import { type IsSmall, routed } from "./routing.js";
import type { Solver } from "./solver.js";
import { systemSolver } from "./system.js";

function builtinSolver(): Solver {
  const lapack = findLapack(undefined);
  if (!lapack) throw new Error("factorisations need an optimised LAPACK");
  return systemSolver(lapack);
}

const isSmall: IsSmall = () => false;

let chosen: { readonly choice?: string; readonly lapack?: Lapack; readonly solver?: Solver } | undefined;

function system(): NonNullable<typeof chosen> {
  if (activeBackend() === "js") return {};
  const choice = process.env.WICK_LAPACK;
  if (!chosen || chosen.choice !== choice) {
    const lapack = findLapack(choice);
    chosen = { choice, lapack, solver: lapack && guarded(routed(systemSolver(lapack), builtinSolver, isSmall)) };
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
