import type { Diagnostic, Related, SourceText, Span } from "./diagnostics.js";

export interface RenderOptions {
  readonly file?: string;
  /** The files that it imports. */
  readonly imports?: readonly SourceText[];
  /** Whether to use the terminal's colours. */
  readonly color?: boolean;
}

type Paint = (style: keyof typeof styles, text: string) => string;

const styles = { error: "1;31", note: "1;34", strong: "1" };
/** Longer lines are cut to a window around the mark. */
const widestLine = 160;

/** Diagnostics as a terminal shows them: the message, the source lines with marks beneath, and the next step. */
export function renderDiagnostics(
  diagnostics: readonly Diagnostic[],
  source: string,
  options: RenderOptions = {},
): string {
  const paint: Paint = (style, text) => (options.color ? `\x1b[${styles[style]}m${text}\x1b[0m` : text);
  const texts = [{ file: undefined, text: source }, ...(options.imports ?? [])];
  const lines = new Map(texts.map(({ file, text }) => [file, text.split(/\r\n|\r|\n/)]));
  return diagnostics.map((diagnostic) => render(diagnostic, lines, options.file ?? "<source>", paint)).join("\n");
}

function render(
  { code, span, message, related = [], hint }: Diagnostic,
  lines: ReadonlyMap<string | undefined, readonly string[]>,
  file: string,
  paint: Paint,
): string {
  const primary: Related = { span, message: "" };
  const files = [primary, ...related].map((mark) => mark.span.file);
  const marks = [primary, ...related].sort(
    (a, b) => files.indexOf(a.span.file) - files.indexOf(b.span.file) || a.span.line - b.span.line,
  );
  const margin = String(Math.max(...marks.map((mark) => mark.span.line))).length;
  const place = (at: Span): string =>
    `${" ".repeat(margin)}${paint("note", "-->")} ${printable(at.file ?? file)}:${at.line}:${at.column}`;
  const gutter = (label = ""): string => paint("note", `${label.padStart(margin)} |`);
  const out = [
    `${paint("error", `error[${code}]`)}${paint("strong", `: ${printable(message)}`)}`,
    place(span),
    gutter(),
  ];
  let shown: string | undefined;
  for (const [k, mark] of marks.entries()) {
    if (k > 0 && mark.span.file !== marks[k - 1].span.file) out.push(place(mark.span));
    const { text, before, marked } = excerpt(lines.get(mark.span.file)?.[mark.span.line - 1] ?? "", mark);
    const row = `${gutter(String(mark.span.line))} ${text}`;
    if (row !== shown) out.push(row);
    shown = row;
    const underline = (mark === primary ? "^" : "-").repeat(Math.max(1, displayWidth(marked)));
    const label = `${underline} ${printable(mark.message)}`.trimEnd();
    out.push(`${gutter()} ${" ".repeat(displayWidth(before))}${paint(mark === primary ? "error" : "note", label)}`);
  }
  if (hint) out.push(`${" ".repeat(margin)} ${paint("note", "=")} ${paint("strong", "help")}: ${printable(hint)}`);
  return `${out.join("\n")}\n`;
}

function excerpt(line: string, { span }: Related): { text: string; before: string; marked: string } {
  const start = span.column - 1;
  const from = line.length > widestLine ? Math.max(0, start - widestLine / 2) : 0;
  const to = from + widestLine;
  const lead = from > 0 ? "..." : "";
  return {
    text: `${lead}${printable(line.slice(from, to))}${to < line.length ? "..." : ""}`,
    before: lead + printable(line.slice(from, start)),
    marked: printable(line.slice(start, Math.min(to, start + span.end - span.start))),
  };
}

/** Control characters from a user's file must not reach the terminal. */
function printable(text: string): string {
  return text
    .replaceAll("\t", "  ")
    .replaceAll("\ufeff", "")
    .replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, "\ufffd");
}

/** Terminal columns: none for a combining mark, and two for the wide scripts. */
function displayWidth(text: string): number {
  const wide =
    text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu)?.length ?? 0;
  return [...text.replace(/\p{M}/gu, "")].length + wide;
}
