/** Where the files are that a program names. */
import { lstatSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import type { ImportReader } from "../dsl/check/files.js";
import { closestName } from "../runtime/arguments-spelling.js";
import { WickError } from "../runtime/errors.js";
import { readTextFile } from "../runtime/files/read.js";
import { shippedFile, shippedNames } from "./wick-files.js";

const LIBRARY_PREFIX = "wick/";

const isPath = (specifier: string): boolean => /^\.\.?\//.test(specifier) || isAbsolute(specifier);

/** "wick/NAME" is a file of the library, and anything else a path from the importing file. A watcher needs `willRead`, which also hears of missing files. */
export function importsFromDisk(root = "program.wick", willRead?: (path: string) => void): ImportReader {
  return (specifier, importer) => {
    if (!isPath(specifier) && !specifier.startsWith(LIBRARY_PREFIX)) {
      throw new WickError("bad-import", `"${specifier}" is neither a path nor in the library`, {
        hint: 'write it like "./model.wick" or "wick/trg"',
      });
    }
    const path = isPath(specifier)
      ? resolve(folderOf(importer), specifier)
      : libraryFile(specifier.slice(LIBRARY_PREFIX.length));
    willRead?.(path);
    const near = relative("", path);
    const file = path === resolve(root) ? root : near.startsWith("..") ? path : near;
    return { file, text: readTextFile(file) };
  };
}

/** Paths count from where a linked file really is, as they do for Node and bundlers. */
function folderOf(file: string): string {
  try {
    return dirname(lstatSync(file).isSymbolicLink() ? realpathSync(file) : file);
  } catch {
    return dirname(file);
  }
}

function libraryFile(name: string): string {
  const names = shippedNames("lib");
  if (names.includes(name)) return shippedFile("lib", name);
  const close = closestName(name, names);
  throw new WickError("bad-import", `the library has no module '${name}'`, {
    hint: close ? `did you mean "${LIBRARY_PREFIX}${close}"?` : `it has: ${names.join(", ")}`,
  });
}

/** What a module in `folder` must import to reach what an `extern` of `importer` names. */
export function hostSpecifier(from: string, importer: string, root: string, folder = dirname(root)): string {
  if (!isPath(from)) return from;
  const path = relative(folder, resolve(folderOf(importer), from))
    .split(sep)
    .join("/");
  return isPath(path) ? path : `./${path}`;
}
