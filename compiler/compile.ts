/**
 * The compiler's front door. Importing this file is cheap: the parser is loaded by the first `check` or `compile`,
 * and ts-morph only when a module is emitted.
 */
import type { ImportReader } from "../dsl/check/files.js";
import type { CheckedSource, CheckOptions } from "../dsl/check/index.js";
import type { Diagnostic, SourceText } from "../dsl/diagnostics.js";
import type { Formatted } from "../dsl/syntax/format.js";
import { hostSpecifier, importsFromDisk } from "./imports.js";
import type { PlanStore } from "./passes/plan-cache.js";

export type { Diagnostic, Related, SourceText, Span } from "../dsl/diagnostics.js";
export { type RenderOptions, renderDiagnostics } from "../dsl/render.js";

export interface CompileOptions {
  /** Only its base name enters the module, so a build does not depend on where the file lives. */
  readonly file?: string;
  /** Values for `param` declarations, spelt as on the command line. Keys that name no param are ignored. */
  readonly params?: Readonly<Record<string, string>>;
  /** Where costly searches for orders are kept. It changes the time of a build, and never the module. */
  readonly plans?: PlanStore;
  /** Finds imported files. By default they are read from the disk, and "wick/NAME" from the library. */
  readonly readImport?: ImportReader;
  /** The folder that the module is written to, from which the paths of externs count. By default that of `file`. */
  readonly folder?: string;
  /** Whether the TypeScript and the ES module end in a source map. */
  readonly sourceMap?: boolean;
  /** Whether the exported functions return promises, as the gpu back end needs. */
  readonly async?: boolean;
  /** Whether every statement goes through the runtime's `sourceFile`, so that a stand-in for that can time it. */
  readonly profile?: boolean;
}

export interface Checked {
  /** All are errors. Empty if the program is valid. */
  readonly diagnostics: readonly Diagnostic[];
  /** The names of the declared params. */
  readonly params: readonly string[];
  /** Every file that was imported, directly or not. */
  readonly imports: readonly SourceText[];
}

/** One product of the program. */
export interface NetworkReport {
  readonly equation: string;
  readonly line: number;
  /** Of the multiply-adds in allowed blocks. Undefined if its legs, and so its plan, are known only at run time. */
  readonly log10Cost: number | undefined;
}

export interface CompiledModule {
  readonly typescript: string;
  readonly networks: readonly NetworkReport[];
  /** What it imports for its externs. */
  readonly hostModules: readonly string[];
  /** An ES module. */
  javascript(): string;
  /** The .d.ts file that goes with `javascript()`. */
  declarations(): string;
  /**
   * Requires `hostModules`, "wick/runtime", "wick/async" if it is asynchronous, "wick/dynamic" if some legs are known
   * only at run time, and "wick/reverse" if it differentiates.
   */
  commonjs(): string;
}

export interface Compiled extends Checked {
  /** Undefined if there are diagnostics. */
  readonly module: CompiledModule | undefined;
}

/** The checker's whole outcome, with the program. */
export async function checkProgram(
  source: string,
  options: CompileOptions & CheckOptions = {},
): Promise<CheckedSource> {
  const { checkSource } = await import("../dsl/check/index.js");
  return checkSource(source, { ...options, readImport: options.readImport ?? importsFromDisk(options.file) });
}

export async function check(source: string, options: CompileOptions = {}): Promise<Checked> {
  const { program: _, ...checked } = await checkProgram(source, options);
  return checked;
}

/** Sets the spaces and the indentation. A text that does not parse comes back as it is, with its diagnostics. */
export async function format(source: string): Promise<Formatted> {
  return (await import("../dsl/syntax/format.js")).format(source);
}

export async function compile(source: string, options: CompileOptions = {}): Promise<Compiled> {
  const { program, ...checked } = await checkProgram(source, options);
  if (!program) return { ...checked, module: undefined };
  const { pipeline, runPasses } = await import("./passes/index.js");
  const { emitModule } = await import("./emit/typescript/index.js");
  const { file = program.file, folder, sourceMap, plans, profile } = options;
  const module = emitModule(runPasses(program, pipeline(plans, profile)), {
    locate: ({ from, importer = file }) => hostSpecifier(from, importer, file, folder),
    async: options.async,
    sources: sourceMap ? [{ file, text: source }, ...checked.imports] : undefined,
  });
  return { ...checked, module };
}
