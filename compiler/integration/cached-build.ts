import { basename } from "node:path";
import { readTextFile } from "../../runtime/files/read.js";
import { type Checked, type CompiledModule, type CompileOptions, compile, type SourceText } from "../compile.js";
import { BuildCache } from "./build-cache.js";

export interface Build<Output> extends Checked {
  /** Undefined if there are diagnostics. */
  readonly output: Output | undefined;
}

/**
 * Compiles a file, unless it and its imports are as they were for an earlier build. `take` picks what is kept, as JSON,
 * and `form` names that choice.
 */
export async function cachedBuild<Output>(
  source: SourceText,
  options: Pick<CompileOptions, "params" | "async" | "profile" | "sourceMap" | "readImport">,
  form: string,
  take: (module: CompiledModule) => Output,
): Promise<Build<Output>> {
  const { params: given = {}, async = false, profile = false, sourceMap = false } = options;
  const cache = new BuildCache();
  // What an import means depends on where the file is.
  const program = [
    /\b(?:import|extern)\b/.test(source.text) ? [process.cwd(), source.file] : basename(source.file),
    source.text,
  ];
  // The names of the params are cached apart, so that a value for anything else does not count as a new build.
  const values = new Map(Object.entries(given).map(([name, value]) => [name.normalize("NFC"), value]));
  const configured = (params: readonly string[]): unknown => [
    program,
    [form, async, profile, sourceMap],
    params.map((name) => values.get(name)),
  ];
  const names = cache.get(program);
  if (names !== undefined) {
    const build: Build<Output> | null = JSON.parse(cache.get(configured(JSON.parse(names))) ?? "null");
    if (build?.imports.every(isUnchanged)) return build;
  }
  const { module, ...checked } = await compile(source.text, { ...options, file: source.file, plans: cache });
  const build = { ...checked, output: module && take(module) };
  if (!module) return build;
  cache.set(configured(build.params), JSON.stringify(build));
  cache.set(program, JSON.stringify(build.params));
  return build;
}

function isUnchanged({ file, text }: SourceText): boolean {
  try {
    return readTextFile(file) === text;
  } catch {
    return false;
  }
}
