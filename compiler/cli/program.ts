import { createRequire } from "node:module";
import { basename, extname, isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { type EntryPoint, entryPointOf } from "../../runtime/arguments.js";
import type { AsyncEntryPoint } from "../../runtime/asynchronous/index.js";
import { readTextFile } from "../../runtime/files/read.js";
import * as runtime from "../../runtime/index.js";
import { compile } from "../compile.js";
import { BuildCache } from "./build-cache.js";
import type { Assignments } from "./options.js";
import { type Source, stopOnErrors } from "./sources.js";

export type Entry = EntryPoint | AsyncEntryPoint;

/** A .wick file, built and loaded into this process. */
export interface Program {
  readonly params: readonly string[];
  readonly entries: ReadonlyMap<string, Entry>;
}

interface Build {
  readonly params: readonly string[];
  readonly commonjs: string;
  readonly hostModules: readonly string[];
  /** A build holds for as long as each of these is as it was. */
  readonly imports: readonly Source[];
}

export async function loadProgram(file: string, assignments: Assignments, async = false): Promise<Program> {
  const build = await cachedBuild({ file, text: readTextFile(file) }, assignments, async);
  const entries = new Map<string, Entry>();
  for (const member of Object.values(await evaluate(build, file))) {
    const entry = entryPointOf(member);
    if (entry) entries.set(entry.name, entry);
  }
  return { params: build.params, entries };
}

/** The names of the params are cached apart, so that a `--set` of an argument does not count as a new build. */
async function cachedBuild(source: Source, assignments: Assignments, async: boolean): Promise<Build> {
  const cache = new BuildCache();
  // What an import means depends on where the file is.
  const program = [
    /\b(?:import|extern)\b/.test(source.text) ? [process.cwd(), source.file] : basename(source.file),
    source.text,
  ];
  const configured = (params: readonly string[]): unknown => [
    program,
    async,
    params.map((name) => assignments.get(name)),
  ];
  const names = cache.get(program);
  if (names !== undefined) {
    const params = JSON.parse(names) as string[];
    const build: Build | null = JSON.parse(cache.get(configured(params)) ?? "null");
    if (build?.imports.every(isUnchanged)) return build;
  }
  const outcome = await compile(source.text, {
    file: source.file,
    params: Object.fromEntries(assignments),
    plans: cache,
    async,
  });
  stopOnErrors([{ source, outcome }]);
  if (!outcome.module) throw new Error("the compiler gave neither a module nor an error");
  const { params, imports, module } = outcome;
  const build = { params, imports, commonjs: module.commonjs(), hostModules: module.hostModules };
  cache.set(configured(build.params), JSON.stringify(build));
  cache.set(program, JSON.stringify(build.params));
  return build;
}

function isUnchanged({ file, text }: Source): boolean {
  try {
    return readTextFile(file) === text;
  } catch {
    return false;
  }
}

/** The module is handed this process's own runtime, so it runs from any folder, whatever is installed there. */
async function evaluate({ commonjs, hostModules }: Build, file: string): Promise<object> {
  const origin = pathToFileURL(file).href;
  const urls: Record<string, string> = {};
  const modules = new Map<string, unknown>([["wick/runtime", runtime]]);
  if (commonjs.includes("wick/dynamic")) {
    urls["wick/dynamic"] = new URL(`../dynamic${extname(import.meta.url)}`, import.meta.url).href;
    modules.set("wick/dynamic", await import("../dynamic.js"));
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
