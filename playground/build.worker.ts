import { checkProgram, compile, renderDiagnostics } from "../compiler/compile.js";
import { renderPage } from "../compiler/report/page/index.js";
import { explainProgram, planProgram } from "../compiler/report/program.js";
import { FILE, surroundings } from "./library.js";
import { offer } from "./remote.js";

export interface Built {
  readonly typescript: string;
  readonly commonjs: string;
}

const options = { file: FILE, readImport: surroundings.readImport };

async function plan(text: string): Promise<string> {
  const { program, diagnostics, imports } = await checkProgram(text, options);
  if (!program) throw new Error(renderDiagnostics(diagnostics, text, { file: FILE, imports }));
  const report = explainProgram(planProgram(program), () => undefined, { type: "f64", draws: true });
  return renderPage({ title: FILE, report, sources: [{ file: FILE, text }, ...imports] });
}

async function build(text: string): Promise<Built> {
  const { module, diagnostics, imports } = await compile(text, options);
  if (!module) throw new Error(renderDiagnostics(diagnostics, text, { file: FILE, imports }));
  return { typescript: module.typescript, commonjs: module.commonjs() };
}

const methods = { plan, build };

export type Builder = typeof methods;

offer(methods);
