import type { SizeHint } from "../../runtime/arguments-types.js";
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
  readonly scaling?: ReadonlyMap<string, SizeHint>;
}

/** `sources` are the file and then its imports. */
export async function explainFile(
  file: string,
  options: FileOptions,
): Promise<{ report: ProgramReport; sources: Source[] }> {
  const counts = new Set<string>();
  const scalingOf = (count: string): SizeHint | undefined => {
    counts.add(count);
    return options.scaling?.get(count);
  };
  const processed = await processFiles([file], options.set, (text, own) => checkProgram(text, { ...own, scalingOf }));
  stopOnErrors(processed);
  const [{ source, outcome }] = processed;
  if (!outcome.program) throw new Error("the checker gave neither a program nor an error");
  const spaces = outcome.program.products.flatMap(({ legs }) =>
    legs.flat().flatMap((leg) => (leg.space || leg.size?.isCount ? [] : [leg.size?.symbol ?? leg.variable])),
  );
  for (const [count, { symbol }] of options.scaling ?? []) {
    if (!counts.has(count))
      throw usageError(
        `--scaling names '${count}', which no 'keep' in ${file} has`,
        suggest(count, [...counts], "counts"),
      );
    if (!spaces.includes(symbol) && !counts.has(symbol))
      throw usageError(`--scaling names '${symbol}', which is not an unknown size in ${file}`);
  }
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
