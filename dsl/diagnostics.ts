/** A stretch of source text. Offsets count UTF-16 units from 0; the line and column of its start count from 1. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
  /** The path of an imported file. Absent in the file that is being built. */
  readonly file?: string;
}

export interface Related {
  readonly span: Span;
  readonly message: string;
}

/** An error in a program. docs/errors.md explains each code. */
export interface Diagnostic {
  readonly code: string;
  readonly span: Span;
  readonly message: string;
  readonly related?: readonly Related[];
  /** The next step for the user. */
  readonly hint?: string;
}

export function joinSpans(first: Span, last: Span): Span {
  return { ...first, end: last.end };
}

/** Equal for spans that begin at one place. */
export function placeKey({ file = "", start }: Span): string {
  return `${start} ${file}`;
}

export interface SourceText {
  readonly file: string;
  readonly text: string;
}

/**
 * What messages call each of some paths. It is the base name, so that a build does not depend on where its files are.
 * A later file of the same name gets its folder too, and a number if need be.
 */
export function shortNames(paths: readonly string[]): string[] {
  const names = new Set<string>();
  for (const path of paths) {
    const parts = path.split(/[/\\]/);
    const forms = [parts.slice(-1).join(), parts.slice(-2).join("/")];
    names.add(forms.find((form) => !names.has(form)) ?? `${forms[1]} (${names.size + 1})`);
  }
  return [...names];
}
