import type { Backend } from "../backends/backend.js";
import { WickError } from "../errors.js";
import type { Unit } from "../linalg/builtin-unit.js";

/** Filled in by `wick/js`. Few pages need that back end, and its kernels would be a fifth of every bundle. */
export const imported: { js?: { readonly backend: Backend; readonly unit: Unit } } = {};

export function importedJs(): NonNullable<typeof imported.js> {
  if (imported.js) return imported.js;
  throw new WickError("no-backend", "the js back end is not in this bundle", { hint: 'add: import "wick/js"' });
}

export function findNativeBackend(): undefined {}

export function findJsBackend(): Backend {
  return importedJs().backend;
}
