/** From source text to checked IR. */
import type { Program } from "../../compiler/ir/nodes.js";
import { type Diagnostic, type SourceText, shortNames } from "../diagnostics.js";
import { type Declaration, declaredNames } from "../syntax/tree.js";
import { Context, Unit } from "./context.js";
import { derivativeFaults } from "./derivative-faults.js";
import { checkFunction } from "./entries.js";
import { Files, type ImportReader } from "./files.js";

export interface CheckOptions {
  readonly file?: string;
  readonly params?: Readonly<Record<string, string>>;
  readonly readImport?: ImportReader;
  /** For reports: what a count that truncations keep, such as `chi`, grows like, if it is not free. */
  readonly scalingOf?: Unit["scalingOf"];
}

export interface CheckedSource {
  /** In order of position. */
  readonly diagnostics: readonly Diagnostic[];
  readonly params: readonly string[];
  /** Every file that was imported, directly or not. */
  readonly imports: readonly SourceText[];
  /** Undefined if there are diagnostics. */
  readonly program: Program | undefined;
}

export function checkSource(
  source: string,
  { file = "program.wick", params = {}, readImport, scalingOf }: CheckOptions = {},
  unit = new Unit(),
): CheckedSource {
  unit.scalingOf = scalingOf;
  const settings = new Map(Object.entries(params).map(([name, value]) => [name.normalize("NFC"), value]));
  const files = new Files(unit, file, settings, readImport);
  const { declarations } = files.load(source, undefined);
  for (const declaration of declarations) {
    withinStack(unit, declaration, () => files.declare(declaration));
  }
  for (const declaration of declarations) {
    if (declaration.kind === "function") withinStack(unit, declaration, () => checkFunction(unit, declaration));
  }

  const { symmetries, spaces, products, procedures } = unit;
  const imports = [...unit.files].flatMap(([path, { text }]) => (path === undefined ? [] : [{ file: path, text }]));
  const [name, ...others] = shortNames([file, ...imports.map((own) => own.file)]);
  const importNames = new Map(imports.map((own, k) => [own.file, others[k]]));
  const program = { file: name, importNames, symmetries, spaces, products, procedures };
  const found = [...files.syntaxErrors, ...unit.diagnostics.values()];
  const diagnostics = (found.length > 0 ? found : derivativeFaults(unit, program)).sort(
    (a, b) => (a.span.file ?? "").localeCompare(b.span.file ?? "") || a.span.start - b.span.start,
  );
  return {
    diagnostics,
    params: declarations.flatMap((declaration) => (declaration.kind === "param" ? [declaration.name.text] : [])),
    imports,
    program: diagnostics.length === 0 ? program : undefined,
  };
}

/** The parser bounds the depth of one expression, but not that of a chain of calls or of declarations. */
function withinStack(unit: Unit, declaration: Declaration, action: () => unknown): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof RangeError) || !/call stack/i.test(error.message)) throw error;
    const { span } = declaredNames(declaration)[0] ?? declaration;
    const message = "this declaration depends on too long a chain of others";
    Context.topLevel(unit, span).report({
      code: "too-deep",
      span,
      message,
      hint: "merge some of the functions or constants that it uses",
    });
  }
}
