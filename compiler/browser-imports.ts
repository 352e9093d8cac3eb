/** Stands in for imports.ts in a browser, where the caller gives `readImport`. */
import type { ImportReader } from "../dsl/check/files.js";
import { WickError } from "../runtime/errors.js";

export function importsFromDisk(): ImportReader {
  return (specifier) => {
    throw new WickError("bad-import", `a browser has no files to find "${specifier}" in`, {
      hint: "give the compiler a readImport",
    });
  };
}

export function hostSpecifier(from: string): string {
  return from;
}
