/** Quick fixes, by the code of a diagnostic. */
import type { Diagnostic, Span } from "../diagnostics.js";
import { type Brackets, conjugated } from "../syntax/tree.js";
import { nodesOf } from "../syntax/walk.js";
import { NAME } from "../syntax/words.js";
import type { Analysis, Edit } from "./analysis.js";
import { offeredBy, referenceAt } from "./definition.js";

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

type Fixer = (analysis: Analysis, diagnostic: Diagnostic) => Fix[];

const textOf = ({ text }: Analysis, { start, end }: Span): string => text.slice(start, end);
const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

function replacement(analysis: Analysis, span: Span, text: string): Fix {
  const title = `Change ${textOf(analysis, span)} to ${text}`;
  return { title, edits: [{ start: span.start, end: span.end, text }] };
}

/** The hint names what should stand in place of the marked word. */
const respell: Fixer = (analysis, { span, hint = "" }) => {
  const [, word, path, symbol] = /^did you mean (?:'(\S+)'|("\S+"))\?$|^write '(\S+)' instead$/.exec(hint) ?? [];
  const text = word ?? path ?? symbol;
  return text && !/\s/.test(textOf(analysis, span)) ? [replacement(analysis, span, text)] : [];
};

/** Either of two indices may be the misspelt one. */
const joinIndices: Fixer = (analysis, { span, hint, related = [] }) => {
  const other = related[0]?.span;
  const isName = (own: Span): boolean => new RegExp(`^${NAME}$`, "u").test(textOf(analysis, own));
  if (!hint?.endsWith("to be one index?") || !other || !isName(span) || !isName(other)) return [];
  return [replacement(analysis, other, textOf(analysis, span)), replacement(analysis, span, textOf(analysis, other))];
};

function factorAround({ tree }: Analysis, { start, end }: Span): Brackets | undefined {
  return nodesOf(tree)
    .filter((node) => node.kind === "brackets")
    .findLast(({ target, span }) => target.span.end < start && end < span.end);
}

const sumIndex: Fixer = (analysis, { span }) => {
  const [factor, index] = [factorAround(analysis, span), textOf(analysis, span)];
  if (!factor || !new RegExp(`^${NAME}$`, "u").test(index)) return [];
  return [{ title: `Sum over ${index}`, edits: [insertion(factor.span.end, ` * sum(${index})`)] }];
};

const conjugate: Fixer = (analysis, { span, related = [] }) =>
  [span, ...related.slice(0, 1).map((note) => note.span)].flatMap((leg) => {
    const tensor = factorAround(analysis, leg)?.target;
    if (!tensor) return [];
    const inner = conjugated(tensor);
    return replacement(
      analysis,
      tensor.span,
      inner ? textOf(analysis, inner.span) : `conj(${textOf(analysis, tensor.span)})`,
    );
  });

const importName: Fixer = (analysis, { span }) => {
  const name = textOf(analysis, span);
  const imports = analysis.tree.declarations.filter((own) => own.kind === "import");
  const offering = analysis.surroundings
    .library()
    .filter((from) => offeredBy(analysis, from).some((own) => own.name.text === name));
  return offering.map((from) => {
    const last = imports.find((own) => own.from === from)?.names.at(-1)?.alias;
    const edit = last
      ? insertion(last.span.end, `, ${name}`)
      : insertion(imports[0]?.span.start ?? 0, `import { ${name} } from "${from}"\n`);
    return { title: `Import ${name} from "${from}"`, edits: [edit] };
  });
};

const makeVariable: Fixer = (analysis, { span }) => {
  const { origin, kind } = referenceAt(analysis, span.start)?.binding ?? {};
  const start = kind !== "global" && kind !== "parameter" ? origin?.span.start : undefined;
  if (start === undefined || !/^let\b/.test(analysis.text.slice(start, start + 4))) return [];
  return [{ title: `Declare ${textOf(analysis, span)} with var`, edits: [{ start, end: start + 3, text: "var" }] }];
};

const dropValue: Fixer = (_, { span }) => [{ title: "Drop the value", edits: [insertion(span.start, "let _ = ")] }];

const FIXERS: Readonly<Record<string, readonly Fixer[]>> = {
  syntax: [respell],
  "unknown-name": [importName, respell],
  "unknown-field": [respell],
  "unknown-index": [respell],
  "wrong-arguments": [respell],
  "bad-import": [respell],
  "missing-index": [joinIndices],
  "lone-index": [joinIndices, sumIndex],
  "same-direction": [conjugate],
  "bad-assignment": [makeVariable],
  "unused-value": [dropValue],
};

/** For a diagnostic as the checker gave it. One in an imported file has none. */
export function fixesFor(analysis: Analysis, diagnostic: Diagnostic): Fix[] {
  if (diagnostic.span.file !== undefined) return [];
  return (FIXERS[diagnostic.code] ?? []).flatMap((fixer) => fixer(analysis, diagnostic));
}
