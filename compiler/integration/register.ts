/** The entry `wick/register`: `node --import wick/register app.js` lets a program import .wick files. */
import { createRequire, register } from "node:module";

register("./hooks.js", import.meta.url);

// Otherwise the file would be read as JavaScript.
createRequire(import.meta.url).extensions[".wick"] = (_, file) => {
  throw new Error(
    `only an ES module can import ${file}: name the importer .mts or .mjs, or add "type": "module" to package.json`,
  );
};
