import { createRequire } from "node:module";
import { extname, isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { type EntryPoint, entryPointOf } from "../../runtime/arguments.js";
import type { AsyncEntryPoint } from "../../runtime/asynchronous/index.js";
import { readTextFile } from "../../runtime/files/read.js";
import * as runtime from "../../runtime/index.js";
import type { CompiledModule } from "../compile.js";
import { cachedBuild } from "../integration/cached-build.js";
import type { Assignments } from "./options.js";
import { type Source, stopOnErrors } from "./sources.js";

export type Entry = EntryPoint | AsyncEntryPoint;

/** A .wick file, built and loaded into this process. */
export interface Program {
  readonly params: readonly string[];
  readonly entries: ReadonlyMap<string, Entry>;
  /** The file, and then its imports. */
  readonly sources: readonly Source[];
}

export interface LoadOptions {
  readonly async?: boolean;
  readonly profile?: boolean;
  /** What the module gets in place of some of the runtime's functions. */
  readonly standIns?: Partial<typeof runtime>;
}

type Loadable = { readonly commonjs: string; readonly hostModules: readonly string[] };

const COMPILER_ENTRIES = { dynamic: () => import("../dynamic.js"), reverse: () => import("../reverse.js") };

export async function loadProgram(file: string, assignments: Assignments, options: LoadOptions = {}): Promise<Program> {
  const source = { file, text: readTextFile(file) };
  const { async, profile, standIns } = options;
  const build = await cachedBuild(source, { params: Object.fromEntries(assignments), async, profile }, "run", loadable);
  stopOnErrors([{ source, outcome: build }]);
  if (!build.output) throw new Error("the compiler gave neither a module nor an error");
  const entries = new Map<string, Entry>();
  for (const member of Object.values(await evaluate(build.output, file, { ...runtime, ...standIns }))) {
    const entry = entryPointOf(member);
    if (entry) entries.set(entry.name, entry);
  }
  return { params: build.params, entries, sources: [source, ...build.imports] };
}

function loadable(module: CompiledModule): Loadable {
  return { commonjs: module.commonjs(), hostModules: module.hostModules };
}

/** The module is handed this process's own runtime, so it runs from any folder, whatever is installed there. */
async function evaluate({ commonjs, hostModules }: Loadable, file: string, ownRuntime: object): Promise<object> {
  const origin = pathToFileURL(file).href;
  const urls: Record<string, string> = {};
  const modules = new Map<string, unknown>([["wick/runtime", ownRuntime]]);
  for (const [name, load] of Object.entries(COMPILER_ENTRIES)) {
    if (!commonjs.includes(`wick/${name}`)) continue;
    urls[`wick/${name}`] = new URL(`../${name}${extname(import.meta.url)}`, import.meta.url).href;
    modules.set(`wick/${name}`, await load());
  }
  if (commonjs.includes("wick/async")) modules.set("wick/async", await import("../../runtime/asynchronous/index.js"));
  for (const specifier of hostModules) {
    try {
      const path = createRequire(origin).resolve(specifier);
      urls[specifier] = isAbsolute(path) ? pathToFileURL(path).href : path;
      modules.set(specifier, await import(urls[specifier]));
    } catch (error) {
      const reason = error instanceof Error ? error.message.split("\n")[0] : String(error);
      throw new runtime.WickError("bad-import", `cannot load "${specifier}" for an extern of ${file}: ${reason}`);
    }
  }
  runtime.registerModule(origin, commonjs, urls);
  const exports = { "#origin": origin };
  const body = compileFunction(commonjs, ["exports", "require"], { filename: `${file} (compiled)` });
  body(exports, (name: string) => modules.get(name));
  return exports;
}
