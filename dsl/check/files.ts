/** The declarations of a file and of those that it imports. Each is worked out when one of its names is first used. */
import { closestName } from "../../runtime/arguments-spelling.js";
import { WickError } from "../../runtime/errors.js";
import type { Diagnostic, SourceText } from "../diagnostics.js";
import {
  type Declaration,
  declaredNames,
  type ExternDeclaration,
  type ImportDeclaration,
  type Name,
  type SourceFile,
} from "../syntax/tree.js";
import { Context, reportDuplicates, Scope, type Unit } from "./context.js";
import { bindPattern } from "./iteration.js";
import { declareParam } from "./params.js";
import { evaluateAtTopLevel, functionType } from "./signatures.js";
import { declareSpace, declareSymmetry } from "./symmetries.js";
import { failed, type Value } from "./values.js";

/** Finds what an `import` names, from the path of the file that has it. Equal files get equal paths. It throws a `WickError`. */
export type ImportReader = (specifier: string, importer: string) => SourceText;

export class Files {
  readonly syntaxErrors: Diagnostic[] = [];
  private readonly definitions = new Map<Declaration, (use: Name) => Value>();

  constructor(
    private readonly unit: Unit,
    private readonly root: string,
    private readonly settings: ReadonlyMap<string, string>,
    private readonly readImport: ImportReader | undefined,
  ) {}

  load(text: string, file: string | undefined): SourceFile {
    const { tree, diagnostics } = this.unit.parse(text, file);
    const { declarations } = tree;
    const globals = new Scope();
    for (const diagnostic of diagnostics) this.syntaxErrors.push(diagnostic);
    this.unit.files.set(file, { text, tree, globals });
    const valid = declarations.filter(({ kind }) => kind !== "invalid");
    if (valid.length > 0)
      reportDuplicates(Context.topLevel(this.unit, valid[0].span), valid.flatMap(declaredNames), "name");
    // Going backwards lets the first of two declarations of a name stand, and a valid one stand over a broken one.
    for (const declaration of [...valid, ...declarations.filter(({ kind }) => kind === "invalid")].reverse()) {
      const definition = this.onDemand(declaration);
      this.definitions.set(declaration, definition);
      for (const name of declaredNames(declaration)) globals.define(name.text, definition);
    }
    return tree;
  }

  declare(declaration: Declaration): void {
    for (const name of declaredNames(declaration)) this.definitions.get(declaration)?.(name);
  }

  private onDemand(declaration: Declaration): (use: Name) => Value {
    const context = Context.topLevel(this.unit, declaration.span);
    const results = context.nested();
    const states = new Map<string, "running" | "done">();
    return (use) => {
      // The names of an import are independent, so that two files can import from each other.
      const imported =
        declaration.kind === "import" ? declaration.names.find(({ alias }) => alias.text === use.text) : undefined;
      const key = imported ? use.text : "";
      if (states.get(key) === "running") {
        const hint = "give one of the declarations a value of its own";
        return context.report({
          code: "recursion",
          span: use.span,
          message: `'${use.text}' is defined in terms of itself`,
          hint,
        });
      }
      if (!states.has(key)) {
        states.set(key, "running");
        for (const { text } of imported ? [use] : declaredNames(declaration)) results.scope.define(text, failed);
        try {
          if (declaration.kind === "import") {
            if (imported) bindPattern(results, imported.alias, this.imported(context, declaration, imported.name));
          } else if (declaration.kind !== "invalid")
            bindPattern(
              results,
              declaration.kind === "let" ? declaration.target : declaration.name,
              this.valueOf(context, declaration),
            );
        } finally {
          states.set(key, "done");
        }
      }
      return results.scope.lookUp(use) ?? failed;
    };
  }

  private valueOf(context: Context, declaration: Exclude<Declaration, { kind: "import" | "invalid" }>): Value {
    switch (declaration.kind) {
      case "param":
        return declareParam(
          context,
          declaration,
          declaration.span.file === undefined ? this.settings.get(declaration.name.text) : undefined,
        );
      case "symmetry":
        return declareSymmetry(context, declaration);
      case "space":
        return declareSpace(context, declaration);
      case "let":
        if (declaration.mutable) {
          const hint = "use 'let', and pass what changes as an argument";
          return context.report({
            code: "bad-assignment",
            span: declaration.span,
            message: "a 'var' cannot stand outside a function",
            hint,
          });
        }
        if (!declaration.indices) return evaluateAtTopLevel(context, declaration.value, "a value outside any function");
        return context.notConstant(declaration.span, "a value outside any function");
      case "function":
        return { kind: "function", declaration };
      case "extern":
        return this.external(context, declaration);
    }
  }

  private external(context: Context, declaration: ExternDeclaration): Value {
    const type = functionType(context, declaration);
    const extern = type && {
      name: declaration.name.text,
      from: declaration.from,
      importer: declaration.span.file,
      type,
    };
    return extern ? { kind: "callable", type, code: { kind: "extern", extern } } : failed;
  }

  /** Every declaration can be imported, except a function without `export` and what the file itself imports. */
  private imported(context: Context, { from, fromSpan }: ImportDeclaration, name: Name): Value {
    let source: SourceText;
    try {
      if (!this.readImport) throw new WickError("bad-import", "files cannot be imported here");
      source = this.readImport(from, fromSpan.file ?? this.root);
    } catch (error) {
      if (!(error instanceof WickError)) throw error;
      return context.report({
        code: "bad-import",
        span: fromSpan,
        message: error.reason,
        hint: error.hint ?? "a path counts from the file that has the import",
      });
    }
    const file = source.file === this.root ? undefined : source.file;
    const { declarations } = this.unit.files.get(file)?.tree ?? this.load(source.text, file);
    const isOffered = (own: Declaration): boolean => own.kind !== "import" && (own.kind !== "function" || own.exported);
    const declares = (own: Declaration): boolean => declaredNames(own).some(({ text }) => text === name.text);
    const found = declarations.find(declares);
    if (found && isOffered(found)) return this.definitions.get(found)?.(name) ?? failed;
    const offered = declarations
      .filter(isOffered)
      .flatMap(declaredNames)
      .map(({ text }) => text);
    const close = closestName(name.text, offered);
    const hint =
      found?.kind === "function"
        ? "write 'export' before it there"
        : close
          ? `did you mean '${close}'?`
          : `it exports: ${offered.join(", ") || "nothing"}`;
    return context.report({
      code: "bad-import",
      span: name.span,
      message: `"${from}" does not export '${name.text}'`,
      hint,
    });
  }
}
