import type { Command } from "commander";
import { readTextFile } from "../../../runtime/files/read.js";
import { writeFiles } from "../../../runtime/files/write.js";
import { format } from "../../compile.js";
import { AlreadyReported } from "../failure.js";
import { examples } from "../options.js";
import { filesAt, PATHS_HELP } from "../paths.js";
import { stopOnErrors } from "../sources.js";
import { print, tell } from "../terminal.js";

export function define(command: Command): void {
  command
    .description("set the spaces and indentation of programs, in place")
    .argument("[paths...]", PATHS_HELP)
    .option("--check", "change nothing, and fail if a file is not formatted")
    .addHelpText("after", examples("wick fmt", "wick fmt model.wick lib --check"))
    .action(formatFiles);
}

async function formatFiles(paths: readonly string[], { check }: { readonly check?: boolean }): Promise<void> {
  const sources = filesAt(paths).map((file) => ({ file, text: readTextFile(file) }));
  const processed = await Promise.all(
    sources.map(async (source) => ({ source, outcome: { ...(await format(source.text)), params: [], imports: [] } })),
  );
  stopOnErrors(processed);
  const changed = processed.filter(({ source, outcome }) => outcome.text !== source.text);
  if (!check) writeFiles(...changed.map(({ source, outcome }) => ({ path: source.file, contents: outcome.text })));
  for (const { source } of changed) print(source.file);
  if (!check || changed.length === 0) return;
  tell(`${changed.length} ${changed.length === 1 ? "file is" : "files are"} not formatted`);
  throw new AlreadyReported();
}
