// Imports modules in a worker, which does not inherit a loader for TypeScript. It is JavaScript, so needs none itself.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { workerData } from "node:worker_threads";

let hasLoader = false;

/**
 * Registers tsx, if it is installed beside `url`. Otherwise Node is left to do what it can.
 * @type {(url: string, tsconfig?: string) => Promise<void>}
 */
async function findLoader(url, tsconfig) {
  if (hasLoader || !/^file:[^?#]*\.[cm]?ts(?:$|[?#])/.test(url)) return;
  let api = "";
  try {
    api = createRequire(url).resolve("tsx/esm/api");
  } catch {
    return;
  }
  // The CommonJS form of this entry cannot find its own hooks.
  const { register } = await import(pathToFileURL(api.replace(/\.cjs$/, ".mjs")).href);
  register({ tsconfig });
  hasLoader = true;
}

/** @type {(url: string) => Promise<Record<string, unknown>>} */
export async function importModule(url) {
  await findLoader(url);
  return import(url);
}

/** @type {() => Promise<void>} */
export async function startWorker() {
  // When Wick runs from its sources, their paths must give modules the same copy of the runtime.
  const tsconfig = fileURLToPath(new URL("../../tsconfig.json", import.meta.url));
  await findLoader(workerData.entry, existsSync(tsconfig) ? tsconfig : undefined);
  const { serve } = await import(workerData.entry);
  serve(workerData, importModule);
}
