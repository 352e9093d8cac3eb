/** The words and signs of OpenQASM 2, and a cursor over them. */
import { type SourcePosition, WickError } from "../errors.js";

export interface Source {
  readonly file: string;
  readonly text: string;
}

export interface Token extends SourcePosition {
  readonly kind: "name" | "number" | "string" | "sign" | "end";
  readonly text: string;
}

export function refuse({ file, line, column }: SourcePosition, reason: string, hint?: string): never {
  throw new WickError("bad-circuit", reason, { at: { file, line, column }, hint });
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function describe({ kind, text }: Token): string {
  if (kind === "end") return "the end of the file";
  const shown = text.length > 40 ? `${text.slice(0, 40)}...` : text;
  return `'${shown.replace(/\p{C}/gu, (unseen) => `\\u{${unseen.codePointAt(0)?.toString(16)}}`)}'`;
}

const KINDS = ["name", "number", "string", "sign"] as const;

export class Tokens {
  /** The token that `take` gives next. */
  next: Token;
  private previous: Token | undefined;
  private line = 1;
  private lineStart = 0;
  private readonly pattern =
    /\n|[^\S\n]+|\/\/[^\n]*|([A-Za-z_]\w*)|((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?j?)|("[^"\n]*"|'[^'\n]*')|(->|==|.)|$/suy;

  constructor(private readonly source: Source) {
    this.next = this.scan();
  }

  take(): Token {
    [this.previous, this.next] = [this.next, this.scan()];
    return this.previous;
  }

  /** Takes the next token if it is this word or sign. */
  skip(text: string): boolean {
    if (this.next.text !== text) return false;
    this.take();
    return true;
  }

  expect(text: string): void {
    if (this.skip(text)) return;
    // A missing sign belongs after the last token, which may be lines before the next.
    const { previous = this.next } = this;
    const after = { ...previous, column: previous.column + previous.text.length };
    refuse(after, `expected '${text}' after ${describe(previous)}, but found ${describe(this.next)}`);
  }

  name(what: string): Token {
    return this.next.kind === "name" ? this.take() : this.unexpected(what);
  }

  wholeNumber(what: string): number {
    return /^\d+$/.test(this.next.text) ? Number(this.take().text) : this.unexpected(what);
  }

  unexpected(what: string): never {
    return refuse(this.next, `expected ${what}, but found ${describe(this.next)}`);
  }

  /** One item or more, with commas between them. */
  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.skip(",")) items.push(item());
    return items;
  }

  /** A list in parentheses, which may be empty or missing. */
  optionalList<Item>(item: () => Item): Item[] {
    if (!this.skip("(") || this.skip(")")) return [];
    const items = this.list(item);
    this.expect(")");
    return items;
  }

  private scan(): Token {
    const { file, text } = this.source;
    for (;;) {
      const match = this.pattern.exec(text) as RegExpExecArray;
      const kind = match[0] === "" ? "end" : KINDS.find((_, k) => match[k + 1] !== undefined);
      if (kind) return { kind, text: match[0], file, line: this.line, column: match.index - this.lineStart + 1 };
      if (match[0] === "\n") [this.line, this.lineStart] = [this.line + 1, match.index + 1];
    }
  }
}
