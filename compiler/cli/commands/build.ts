import { mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Command } from "commander";
import { accessing } from "../../../runtime/files/system-error.js";
import { type OutputFile, writeFiles } from "../../../runtime/files/write.js";
import { type CompiledModule, compile } from "../../compile.js";
import { importsFromDisk } from "../../imports.js";
import { BuildCache } from "../../integration/build-cache.js";
import { usageError } from "../failure.js";
import { moduleMarker } from "../module-marker.js";
import { type Assignments, asOneFile, examples, setOption } from "../options.js";
import { processFiles, stopOnErrors } from "../sources.js";
import { print } from "../terminal.js";
import { repeatOnChanges, type WillRead, watchOption } from "../watch.js";

interface BuildOptions {
  readonly out: string;
  readonly js?: boolean;
  readonly async?: boolean;
  readonly watch?: boolean;
  readonly set?: Assignments;
}

export function define(command: Command): void {
  command
    .description("compile programs to typed modules")
    .argument("<files...>", ".wick files")
    .requiredOption("--out <folder>", "where to write NAME.ts for each NAME.wick", asOneFile)
    .option("--js", "write NAME.js and NAME.d.ts instead")
    .option("--async", "make the functions return promises, as the gpu back end needs")
    .addOption(setOption("give a param"))
    .addOption(watchOption())
    .addHelpText("after", examples("wick build model.wick --out src", "wick build *.wick --out built --js --set D=6"))
    .action((files: readonly string[], options: BuildOptions) => {
      checkDistinctNames(files);
      return repeatOnChanges(files, options.watch, (willRead) => build(files, options, willRead));
    });
}

async function build(files: readonly string[], options: BuildOptions, willRead: WillRead): Promise<void> {
  const plans = new BuildCache();
  const processed = await processFiles(files, options.set, (text, given) =>
    compile(text, {
      ...given,
      readImport: importsFromDisk(given.file, willRead),
      plans,
      folder: options.out,
      sourceMap: true,
      async: options.async,
    }),
  );
  stopOnErrors(processed);
  const outputs = processed.flatMap(({ source, outcome: { module } }) =>
    module ? filesOf(module, join(options.out, moduleName(source.file)), options) : [],
  );
  accessing("write", options.out, () => mkdirSync(options.out, { recursive: true }));
  if (options.js) outputs.push(...accessing("read", options.out, () => moduleMarker(options.out)));
  writeFiles(...outputs);
  for (const { path } of outputs) print(path);
}

function filesOf(module: CompiledModule, stem: string, { js }: BuildOptions): OutputFile[] {
  if (!js) return [{ path: `${stem}.ts`, contents: module.typescript }];
  return [
    { path: `${stem}.js`, contents: module.javascript() },
    { path: `${stem}.d.ts`, contents: module.declarations() },
  ];
}

function moduleName(file: string): string {
  return basename(file).replace(/(?<=.)\.wick$/i, "");
}

/** Ignores case, as some file systems do. */
function checkDistinctNames(files: readonly string[]): void {
  const owners = new Map<string, string>();
  for (const file of files) {
    const name = moduleName(file);
    const other = owners.get(name.toLowerCase());
    if (other !== undefined) {
      const reason = `${other} and ${file} would both be written as the module '${name}'`;
      throw usageError(reason, "rename one, or build them into different folders");
    }
    owners.set(name.toLowerCase(), file);
  }
}
