import { dirname, isAbsolute, join } from "node:path";
import { readTextFile } from "../files/read.js";
import type { Circuit } from "./layers.js";
import { readProgram } from "./program.js";

/** Reads an OpenQASM 2 file. What it includes is looked for beside it. */
export function readCircuit(path: string): Circuit {
  return readProgram({ file: path, text: readTextFile(path) }, (name, from) => {
    const file = isAbsolute(name) ? name : join(dirname(from), name);
    return { file, text: readTextFile(file) };
  });
}
