import { statSync } from "node:fs";
import { readTextFile } from "../../runtime/files/read.js";
import { type Checked, type CompileOptions, renderDiagnostics } from "../compile.js";
import { shippedFile, shippedNames } from "../wick-files.js";
import { AlreadyReported, suggest, usageError } from "./failure.js";
import type { Assignments } from "./options.js";
import { stderrHasColor, tell } from "./terminal.js";

export interface Source {
  readonly file: string;
  readonly text: string;
}

export interface Processed<Outcome extends Checked = Checked> {
  readonly source: Source;
  readonly outcome: Outcome;
}

/** The path of the example that has this name, unless a file has it too. Otherwise the name itself. */
export function programFile(name: string): string {
  const isExample = /^[\w-]+$/.test(name) && shippedNames("examples").includes(name);
  return isExample && !statSync(name, { throwIfNoEntry: false })?.isFile() ? shippedFile("examples", name) : name;
}

/** Checks or compiles each file, with `--set` for their params. */
export async function processFiles<Outcome extends Checked>(
  files: readonly string[],
  assignments: Assignments = new Map(),
  process: (text: string, options: CompileOptions) => Promise<Outcome>,
): Promise<Processed<Outcome>[]> {
  const sources = files.map((file) => ({ file, text: readTextFile(file) }));
  const params = Object.fromEntries(assignments);
  const processed: Processed<Outcome>[] = [];
  for (const source of sources) {
    processed.push({ source, outcome: await process(source.text, { file: source.file, params }) });
  }
  // A file with errors may have lost its declarations, and its errors matter more.
  if (countErrors(processed) === 0) {
    rejectUnknownNames(assignments, [...new Set(processed.flatMap(({ outcome }) => outcome.params))], "params");
  }
  return processed;
}

/** `kind` is the plural noun for the `known` names. */
export function rejectUnknownNames(assignments: Assignments, known: readonly string[], kind: string): void {
  for (const name of assignments.keys()) {
    if (known.includes(name)) continue;
    throw usageError(`--set names '${name}', which is not among the ${kind}`, suggest(name, known, kind));
  }
}

export function countErrors(processed: readonly Processed[]): number {
  return processed.reduce((sum, { outcome }) => sum + outcome.diagnostics.length, 0);
}

/** Shows the errors of all the files, and ends the command if there are any. */
export function stopOnErrors(processed: readonly Processed[]): void {
  const count = countErrors(processed);
  if (count === 0) return;
  for (const { source, outcome } of processed) showDiagnostics(source, outcome);
  tell(`${count} ${count === 1 ? "error" : "errors"}`);
  throw new AlreadyReported();
}

function showDiagnostics({ file, text }: Source, { diagnostics, imports }: Checked): void {
  if (diagnostics.length === 0) return;
  process.stderr.write(`${renderDiagnostics(diagnostics, text, { file, imports, color: stderrHasColor() })}\n`);
}
