import { checkProgram } from "../compile.js";
import { BuildCache } from "../integration/build-cache.js";
import type { Program } from "../ir/nodes.js";
import type { ReportOptions } from "../report/known.js";
import { explainProgram, planProgram, symbolsOf } from "../report/program.js";
import type { ProgramReport } from "../report/report.js";
import { suggest, usageError } from "./failure.js";
import { type Assignments, EVERY_LABEL } from "./options.js";
import { processFiles, type Source, stopOnErrors } from "./sources.js";

export interface FileOptions extends ReportOptions {
  readonly set?: Assignments;
  readonly entry?: string;
  readonly size?: ReadonlyMap<string, number>;
}

/** `sources` are the file and then its imports. */
export async function explainFile(
  file: string,
  options: FileOptions,
): Promise<{ report: ProgramReport; sources: Source[] }> {
  const processed = await processFiles([file], options.set, checkProgram);
  stopOnErrors(processed);
  const [{ source, outcome }] = processed;
  if (!outcome.program) throw new Error("the checker gave neither a program nor an error");
  const program = planProgram(withEntry(outcome.program, options.entry, file), new BuildCache());
  const sizes = new Map([...(options.size ?? [])].map(([name, size]) => [name.normalize("NFC"), size]));
  const symbols = symbolsOf(program);
  for (const name of sizes.keys()) {
    if (name === EVERY_LABEL ? symbols.length > 0 : symbols.includes(name)) continue;
    if (symbols.length === 0)
      throw usageError(`every size in ${file} is known, so --size has no use`, "give a param with --set");
    throw usageError(
      `--size names '${name}', which is not an unknown size in ${file}`,
      suggest(name, symbols, "unknown sizes"),
    );
  }
  const report = explainProgram(program, (symbol) => sizes.get(symbol) ?? sizes.get(EVERY_LABEL), options);
  return { report, sources: [source, ...outcome.imports] };
}

function withEntry(program: Program, entry: string | undefined, file: string): Program {
  if (entry === undefined) return program;
  const names = program.procedures.flatMap(({ name, exported }) => (exported ? [name] : []));
  if (!names.includes(entry))
    throw usageError(`${file} exports no function '${entry}'`, suggest(entry, names, "exported functions"));
  return {
    ...program,
    procedures: program.procedures.map((own) => ({ ...own, exported: own.exported && own.name === entry })),
  };
}
