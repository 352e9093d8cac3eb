import { extname } from "node:path";
import type { DenseArray } from "../../runtime/dense.js";
import { WickError } from "../../runtime/errors.js";
import { memoryBudget } from "../../runtime/files/budget.js";
import { encodeNpy } from "../../runtime/files/npy.js";
import { decodeArrays, encodeNpz } from "../../runtime/files/npz.js";
import { withFile } from "../../runtime/files/read.js";
import type { OutputFile } from "../../runtime/files/write.js";
import { usageError } from "./failure.js";
import { listNames, tell } from "./terminal.js";

/** The arrays of an `--in` file. */
export interface InputArrays {
  readonly path: string;
  readonly keys: readonly string[];
  /** `purpose` says what the array is for, in the message if it is missing. */
  read(key: string, purpose: string): DenseArray;
}

/** Opens the file for the length of the call, and then names the arrays that were not used. */
export function withInputArrays<Result>(path: string, use: (arrays: InputArrays) => Result): Result {
  return withFile(path, (source) => {
    const stored = decodeArrays(source, path);
    const unused = new Set(stored.keys());
    const reserve = memoryBudget();
    const read = (key: string, purpose: string): DenseArray => {
      const load = stored.get(key);
      if (!load) {
        const hint = stored.size > 0 ? `it holds ${listNames(stored.keys())}` : "it holds no arrays";
        throw new WickError("missing-tensor", `${path} has no array '${key}' for ${purpose}`, { hint });
      }
      unused.delete(key);
      return load(reserve);
    };
    const result = use({ path, keys: [...stored.keys()], read });
    if (unused.size > 0) tell(`warning: nothing uses ${listNames(unused)} of ${path}`);
    return result;
  });
}

/** A file of the format that its name ends in, and otherwise of the `usual` one. */
export function arrayFile(path: string, arrays: ReadonlyMap<string, DenseArray>, usual: ".npy" | ".npz"): OutputFile {
  const extension = extname(path).toLowerCase();
  const format = extension === ".npy" || extension === ".npz" ? extension : usual;
  if (format === ".npz") return { path, contents: encodeNpz(arrays) };
  const [only, ...others] = arrays.values();
  if (only && others.length === 0) return { path, contents: encodeNpy(only) };
  throw usageError(`${path} can hold one array, but there are ${arrays.size} to save`, "give it the ending .npz");
}

/** The key that `numpy.savez` gives an array that has no name. */
export function positionalKey(position: number): string {
  return `arr_${position}`;
}
