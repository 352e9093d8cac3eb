import type { Command } from "commander";
import { compile } from "../../compile.js";
import { importsFromDisk } from "../../imports.js";
import { BuildCache } from "../../integration/build-cache.js";
import { typesPath, writeTypes } from "../../integration/imported-module.js";
import { type Assignments, examples, setOption } from "../options.js";
import { filesAt, PATHS_HELP } from "../paths.js";
import { processFiles, stopOnErrors } from "../sources.js";
import { print } from "../terminal.js";
import { repeatOnChanges, type WillRead, watchOption } from "../watch.js";

interface TypesOptions {
  readonly async?: boolean;
  readonly set?: Assignments;
  readonly watch?: boolean;
}

export function define(command: Command): void {
  command
    .description("write NAME.d.wick.ts beside each NAME.wick, so that TypeScript can import it")
    .argument("[paths...]", PATHS_HELP)
    .option("--async", "for functions that return promises")
    .addOption(setOption("give a param"))
    .addOption(watchOption())
    .addHelpText("after", examples("wick types && tsc", "wick types src --watch"))
    .action((paths: readonly string[], options: TypesOptions) => {
      const files = filesAt(paths);
      return repeatOnChanges(files, options.watch, (willRead) => declare(files, options, willRead));
    });
}

async function declare(files: readonly string[], { set, async }: TypesOptions, willRead: WillRead): Promise<void> {
  const plans = new BuildCache();
  const processed = await processFiles(files, set, (text, given) =>
    compile(text, { ...given, readImport: importsFromDisk(given.file, willRead), plans, async }),
  );
  stopOnErrors(processed);
  for (const { source, outcome } of processed) {
    if (outcome.module) writeTypes(source.file, outcome.module.declarations());
    print(typesPath(source.file));
  }
}
