import type { Command } from "commander";
import { check } from "../../compile.js";
import { AlreadyReported } from "../failure.js";
import { type Assignments, examples, jsonOption, setOption } from "../options.js";
import { countErrors, processFiles, stopOnErrors } from "../sources.js";
import { printJson, tell } from "../terminal.js";

interface CheckOptions {
  readonly set?: Assignments;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description("report every error in programs, and run nothing")
    .argument("<files...>", ".wick files")
    .addOption(setOption("give a param"))
    .addOption(jsonOption())
    .addHelpText("after", examples("wick check model.wick", "wick check *.wick --set D=6 --json"))
    .action(checkFiles);
}

async function checkFiles(files: readonly string[], options: CheckOptions): Promise<void> {
  const processed = await processFiles(files, options.set, check);
  if (options.json) {
    const diagnostics = processed.flatMap(({ source, outcome }) =>
      outcome.diagnostics.map((diagnostic) => ({ file: diagnostic.span.file ?? source.file, ...diagnostic })),
    );
    printJson({ diagnostics });
    if (countErrors(processed) > 0) throw new AlreadyReported();
    return;
  }
  stopOnErrors(processed);
  tell(`checked ${files.length === 1 ? files[0] : `${files.length} files`}: all is well`);
}
