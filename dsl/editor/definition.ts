import type { SourceText } from "../diagnostics.js";
import { type Closure, type Declaration, declaredNames, type Name, type SourceFile } from "../syntax/tree.js";
import { touches } from "../syntax/walk.js";
import type { Analysis } from "./analysis.js";
import type { Binding } from "./names.js";

/** Where a name is declared. */
export interface Definition {
  readonly source: SourceText & { readonly tree: SourceFile };
  readonly name: Name;
  /** Absent unless it is declared at the top of its file. */
  readonly declaration?: Declaration;
}

/** A name in the source, and what it means. */
export interface Reference {
  readonly name: Name;
  readonly definition: Definition | undefined;
  /** Absent for the name of an argument, and for the first name of `a as b`. */
  readonly binding?: Binding;
  readonly isShorthand?: boolean;
}

export function referenceAt(analysis: Analysis, offset: number): Reference | undefined {
  const found = referencesIn(analysis, (name) => touches(name.span, offset));
  return found.find(({ name }) => name.span.end > offset) ?? found[0];
}

export function referencesIn(analysis: Analysis, isWanted: (name: Name) => boolean): Reference[] {
  const { mentions, labels } = analysis.names;
  const aliased = analysis.tree.declarations.flatMap((own) =>
    own.kind === "import"
      ? own.names.flatMap(({ name, alias }) => (name === alias ? [] : { name, from: own.from }))
      : [],
  );
  return [
    ...mentions
      .filter(({ name }) => isWanted(name))
      .map((mention) => ({ ...mention, definition: mention.binding && definitionOf(analysis, mention.binding) })),
    ...labels
      .filter(({ name }) => isWanted(name))
      .map(({ name, callee }) => ({
        name,
        definition: parametersOf(analysis, callee).find((own) => own.name.text === name.text),
      })),
    ...aliased
      .filter(({ name }) => isWanted(name))
      .map(({ name, from }) => ({
        name,
        definition: offeredBy(analysis, from).find((own) => own.name.text === name.text),
      })),
  ];
}

/** Follows an import to its file. */
export function definitionOf(analysis: Analysis, { name, kind, origin }: Binding): Definition {
  const here = { source: analysis, name, declaration: kind === "global" ? (origin as Declaration) : undefined };
  if (origin?.kind !== "import") return here;
  const exported = origin.names.find(({ alias }) => alias === name)?.name.text;
  return offeredBy(analysis, origin.from).find((own) => own.name.text === exported) ?? here;
}

/** What can be imported from a module. */
export function offeredBy(analysis: Analysis, specifier: string): Definition[] {
  const source = analysis.imported(specifier);
  return (source?.tree.declarations ?? []).flatMap((declaration) =>
    source && declaration.kind !== "import" && (declaration.kind !== "function" || declaration.exported)
      ? declaredNames(declaration).map((name) => ({ source, name, declaration }))
      : [],
  );
}

/** Empty unless the name stands for a function or closure that is written out. */
export function parametersOf(analysis: Analysis, callee: Binding): Definition[] {
  const { source, declaration } = definitionOf(analysis, callee);
  const written = declaration ?? (callee.kind === "local" ? callee.origin : undefined);
  const routine: Declaration | Closure | undefined =
    written?.kind === "let" ? (written.value.kind === "closure" ? written.value : undefined) : declaration;
  return routine && "parameters" in routine ? routine.parameters.map(({ name }) => ({ source, name })) : [];
}

export function isSameDefinition(a: Definition | undefined, b: Definition): boolean {
  return a?.source.file === b.source.file && a.name.span.start === b.name.span.start;
}
