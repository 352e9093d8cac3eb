/** The entry `wick/compiler`. */
export type { ImportReader } from "../dsl/check/files.js";
export type { Formatted } from "../dsl/syntax/format.js";
export {
  type Checked,
  type Compiled,
  type CompiledModule,
  type CompileOptions,
  check,
  compile,
  type Diagnostic,
  format,
  renderDiagnostics,
  type SourceText,
  type Span,
} from "./compile.js";
