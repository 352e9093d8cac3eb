// Runs the command from the folder that the first argument names. See quick-command.ts.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const [folder] = process.argv.splice(2, 1);

function load(name) {
  const [filename, cache] = [join(folder, `${name}.js`), join(folder, `${name}.cache`)];
  const body = readFileSync(filename, "utf8").replace(/^#!.*/, "");
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const wrapped = `(function (module, exports, require, importModule, __filename, __dirname) {${body}\n})`;
  const script = new Script(wrapped, { filename, cachedData });
  if (!cachedData) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
  const loaded = { exports: {} };
  script.runInThisContext()(loaded, loaded.exports, requireCached, (specifier) => import(specifier), filename, folder);
  return loaded.exports;
}

let tsMorph;

function requireCached(name) {
  if (name !== "ts-morph") return require(name);
  tsMorph ??= load(name);
  return tsMorph;
}

load("command");
