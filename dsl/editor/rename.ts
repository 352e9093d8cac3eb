/** Renaming. It refuses wherever it cannot be sure that the program keeps its meaning. */
import { WickError } from "../../runtime/errors.js";
import { is } from "../syntax/layout.js";
import * as T from "../syntax/tokens.js";
import { Analysis, applyEdits, type Edit } from "./analysis.js";
import { type Definition, isSameDefinition, type Reference, referenceAt, referencesIn } from "./definition.js";
import type { Binding } from "./names.js";

/** Gives the user's other files that hold some text. */
export type FilesWith = (text: string) => readonly Analysis[];

function refuse(reason: string): never {
  throw new WickError("cannot-rename", reason);
}

/** The name that a rename here would change. It throws a `WickError` if there is none. */
export function renamable(analysis: Analysis, offset: number): Reference & { readonly definition: Definition } {
  const reference = referenceAt(analysis, offset);
  if (!reference?.definition) refuse("only a name that the program declares can be renamed");
  return { ...reference, definition: reference.definition };
}

/** The edits for each file. */
export function rename(analysis: Analysis, offset: number, text: string, filesWith: FilesWith): Map<string, Edit[]> {
  const { tokens } = T.lexer.tokenize(text);
  if (tokens[0]?.image !== text || !is(tokens[0], T.Name) || text === "_") refuse(`'${text}' is not a name`);
  const { name, binding, definition } = renamable(analysis, offset);
  const isOwn = definition.source.file === analysis.file;
  const isShared = !isOwn || definition.declaration || !binding || binding.kind === "parameter";
  const others = isShared ? filesWith(definition.name.text).filter(({ file }) => file !== analysis.file) : [];
  const isEditable = isOwn || others.some(({ file }) => file === definition.source.file);
  const edits =
    binding?.origin?.kind === "import" && (!isEditable || isAlias(binding) || isOwn)
      ? new Map([[analysis, aliasEdits(analysis, binding, text)]])
      : new Map([analysis, ...others].map((own) => [own, declarationEdits(own, definition, text)]));
  if (!isEditable && binding?.origin?.kind !== "import")
    refuse(`'${name.text}' belongs to a file outside this project`);
  for (const [own, list] of edits) if (list.length === 0) edits.delete(own);
  const importers = others.filter(({ unit }) => [...edits.keys()].some(({ file }) => unit.files.has(file)));
  verify(new Map([...importers.map((own): [Analysis, Edit[]] => [own, []]), ...edits]), text);
  return new Map([...edits].map(([{ file }, list]) => [file, list]));
}

function isAlias({ name, origin }: Binding): boolean {
  return origin?.kind === "import" && origin.names.some((own) => own.alias === name && own.name !== name);
}

/** Gives an imported name another in this file alone. */
function aliasEdits(analysis: Analysis, binding: Binding, text: string): Edit[] {
  return analysis.names.mentions
    .filter((mention) => mention.binding === binding)
    .map((mention) =>
      editOf(mention, mention.name === binding.name && !isAlias(binding) ? `${binding.name.text} as ${text}` : text),
    );
}

function declarationEdits(analysis: Analysis, definition: Definition, text: string): Edit[] {
  if (definition.declaration?.kind === "extern") refuse("an extern has the name that its JavaScript module exports");
  return referencesIn(analysis, (name) => name.text === definition.name.text)
    .filter((own) => isSameDefinition(own.definition, definition) && !(own.binding && isAlias(own.binding)))
    .map((reference) => editOf(reference, text));
}

function editOf({ name, binding, isShorthand }: Omit<Reference, "definition">, text: string): Edit {
  if (binding?.kind === "field") refuse(`'${name.text}' is taken from a record, so it has the name of that field`);
  if (binding?.doubt) refuse(`'${name.text}' cannot be renamed safely: ${binding.doubt}`);
  return { start: name.span.start, end: name.span.end, text: isShorthand ? `${name.text}: ${text}` : text };
}

function verify(edits: ReadonlyMap<Analysis, readonly Edit[]>, text: string): void {
  const edited = new Map([...edits].map(([own, list]) => [own.file, applyEdits(own.text, list)]));
  for (const before of edits.keys()) {
    const { file, surroundings } = before;
    if (before.diagnostics.some(({ code, span }) => code === "syntax" && span.file === undefined))
      refuse(`${file} has a syntax error, which may hide some uses`);
    const after = new Analysis(file, edited.get(file) as string, {
      ...surroundings,
      readImport(specifier, importer) {
        const source = surroundings.readImport(specifier, importer);
        return { ...source, text: edited.get(source.file) ?? source.text };
      },
    });
    if (shapeOf(after) !== shapeOf(before)) refuse(`'${text}' already means something else in ${file}`);
    if (after.diagnostics.length > before.diagnostics.length)
      refuse(`that would break ${file}: ${after.diagnostics[0].message}`);
  }
}

/** Which mentions share a declaration, whatever they are called. */
function shapeOf({ names: { bindings, mentions } }: Analysis): string {
  const numbers = new Map<Binding | undefined, number>(bindings.map((binding, number) => [binding, number]));
  return mentions.map(({ binding }) => numbers.get(binding)).join();
}
