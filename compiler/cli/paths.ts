import { statSync } from "node:fs";
import { accessing } from "../../runtime/files/system-error.js";
import { wickFilesUnder } from "../wick-files.js";
import { usageError } from "./failure.js";

export const PATHS_HELP = ".wick files, or folders to search; the default is the current one";

export function filesAt(paths: readonly string[]): string[] {
  const given = paths.length > 0 ? paths : ["."];
  const files = given.flatMap((path) =>
    accessing("read", path, () => statSync(path)).isDirectory() ? wickFilesUnder(path).sort() : path,
  );
  if (files.length === 0) throw usageError(`there is no .wick file under ${given.join(", ")}`);
  return [...new Set(files)];
}
