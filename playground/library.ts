import type { Surroundings } from "../dsl/editor/analysis.js";
import { WickError } from "../runtime/errors.js";

const texts = import.meta.glob<string>("../dsl/lib/*.wick", { query: "?raw", import: "default", eager: true });
const modules = new Map(
  Object.entries(texts).map(([path, text]) => [path.replace(/^.*\/(.*)\.wick$/, "wick/$1"), text]),
);

export const FILE = "program.wick";

export const surroundings: Surroundings = {
  library: () => [...modules.keys()],
  readImport(specifier) {
    const text = modules.get(specifier);
    if (text !== undefined) return { file: `${specifier}.wick`, text };
    throw new WickError("bad-import", `the library has no module "${specifier}"`, {
      hint: 'the playground has no files, so import one such as "wick/trg"',
    });
  },
};
