/** The formatter. Authors break an equation where its meaning does, so it keeps their lines, and sets all other space. */
import type { IToken } from "chevrotain";
import type { Diagnostic } from "../diagnostics.js";
import { is, layout } from "./layout.js";
import { parse } from "./parser.js";
import * as T from "./tokens.js";
import type { SourceFile } from "./tree.js";
import { nodesOf } from "./walk.js";

export interface Formatted {
  /** As it was given, if it does not parse. */
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
}

const INDENT = "  ";
const LINE_END = /\r\n|\r|\n/g;

/** A token of code, with what only its place tells. */
interface Word {
  readonly token: IToken;
  readonly endsOperand: boolean;
  readonly clingsLeft: boolean;
  readonly clingsRight: boolean;
}

interface Bracket {
  /** Of the line that it stands on. Its contents go one deeper. */
  readonly depth: number;
  readonly holdsStatements: boolean;
  readonly ignoresNewlines: boolean;
  /** The generator of a `sum` or `prod`, after which an operand begins. */
  readonly isGenerator: boolean;
  /** What to go on with once it is closed. */
  readonly outer: { readonly lineDepth: number; readonly itemDepth: number };
}

export function format(source: string): Formatted {
  const { tree, diagnostics } = parse(source);
  if (diagnostics.length > 0) return { text: source, diagnostics };
  const { tokens, groups } = T.lexer.tokenize(source);
  const before = spelling(layout(tokens));
  const comments = new Set(groups.comments);
  const writer = new Writer(tree);
  for (const token of [...tokens, ...comments].sort((a, b) => a.startOffset - b.startOffset)) {
    if (comments.has(token)) writer.comment(token.image);
    else if (is(token, T.Newline) && token.image !== ";") writer.newline();
    else writer.code(token);
  }
  const text = writer.text().replace(LINE_END, source.match(LINE_END)?.[0] === "\r\n" ? "\r\n" : "\n");
  if (spelling(layout(T.lexer.tokenize(text).tokens)) !== before) throw new Error("formatting changed the program");
  return { text, diagnostics };
}

/** Equal for texts that the parser cannot tell apart. */
function spelling(tokens: readonly IToken[]): string {
  const words = tokens.map((token) => (is(token, T.Newline) ? "\n" : `${token.tokenType.name} ${token.image} `));
  return words.join("").trimEnd();
}

class Writer {
  private readonly parts: string[] = [];
  private readonly open: Bracket[] = [];
  private readonly blocks = new Set<number>();
  private readonly functionTypes = new Set<number>();
  private readonly words: Word[] = [];
  private newlines = 0;
  private isAfterComment = false;
  private isInGenerics = false;
  private lineDepth = 0;
  /** Of the first line of the statement or item that is being written. */
  private itemDepth = 0;

  constructor(tree: SourceFile) {
    for (const node of nodesOf(tree)) {
      if (node.kind === "signature") this.functionTypes.add(node.span.start);
      // The bodies of `=>` and `else if` have no braces of their own.
      if (node.kind === "block" && node.statements[0]?.span.start !== node.span.start) this.blocks.add(node.span.start);
    }
  }

  newline(): void {
    this.newlines++;
  }

  comment(text: string): void {
    if (this.startsLine()) this.beginLine(undefined);
    else this.parts.push(" ");
    this.parts.push(text.trimEnd());
    this.isAfterComment = true;
  }

  code(token: IToken): void {
    const word = this.classify(token);
    const previous = this.words.at(-1);
    if (this.startsLine()) this.beginLine(token);
    else if (this.isAfterComment || (previous && needsSpace(previous, word))) this.parts.push(" ");
    this.parts.push(token.image);
    this.words.push(word);
    this.isAfterComment = false;
    if (isOpener(token)) {
      const { lineDepth, itemDepth } = this;
      const holdsStatements = this.blocks.has(token.startOffset);
      const isGenerator = is(previous?.token, T.Reducer);
      const depth = holdsStatements ? itemDepth : lineDepth;
      this.open.push({
        depth,
        holdsStatements,
        ignoresNewlines: !is(token, T.OpenBrace),
        isGenerator,
        outer: { lineDepth, itemDepth },
      });
      this.itemDepth = lineDepth;
    } else if (isCloser(token)) Object.assign(this, this.open.pop()?.outer);
  }

  text(): string {
    return this.parts.length > 0 ? `${this.parts.join("")}\n` : "";
  }

  private startsLine(): boolean {
    return this.newlines > 0 || this.parts.length === 0;
  }

  /** `token` is undefined for a comment. */
  private beginLine(token: IToken | undefined): void {
    const [bracket, previous] = [this.open.at(-1), this.words.at(-1)?.token];
    const isAtEdge = isCloser(token) || (isOpener(previous) && !this.isAfterComment);
    if (this.parts.length > 0) this.parts.push(this.newlines > 1 && !isAtEdge ? "\n\n" : "\n");
    const inner = (bracket?.depth ?? -1) + (isCloser(token) ? 0 : 1);
    const isUnfinished =
      is(previous, T.Infix, T.Prefix, T.Equals, T.Update, T.Arrow, T.FatArrow, T.Colon, T.Dot, T.Comma) &&
      (bracket?.holdsStatements ?? true);
    this.itemDepth = inner;
    this.lineDepth = isUnfinished ? inner + 1 : inner;
    this.parts.push(INDENT.repeat(this.lineDepth));
    this.newlines = 0;
  }

  private classify(token: IToken): Word {
    const previous = this.words.at(-1);
    const afterOperand =
      previous?.endsOperand === true && (this.newlines === 0 || this.open.at(-1)?.ignoresNewlines === true);
    const word = { token, endsOperand: false, clingsLeft: false, clingsRight: false };
    if (is(token, T.Less) && is(this.words.at(-2)?.token, T.Fn)) {
      this.isInGenerics = true;
      return { ...word, clingsLeft: true, clingsRight: true };
    }
    if (is(token, T.Greater) && this.isInGenerics) {
      this.isInGenerics = false;
      return { ...word, clingsLeft: true, clingsRight: true };
    }
    if (is(token, T.OpenParen, T.OpenBracket)) return { ...word, clingsLeft: afterOperand, clingsRight: true };
    if (is(token, T.CloseParen, T.CloseBracket))
      return { ...word, clingsLeft: true, endsOperand: !this.open.at(-1)?.isGenerator };
    if (is(token, T.CloseBrace)) return { ...word, clingsLeft: is(previous?.token, T.OpenBrace), endsOperand: true };
    if (is(token, T.Comma, T.Colon, T.Newline)) return { ...word, clingsLeft: true };
    if (is(token, T.Dot, T.Caret, T.Dots)) return { ...word, clingsLeft: afterOperand, clingsRight: true };
    if (is(token, T.Equals)) return { ...word, clingsRight: is(previous?.token, T.OpenBracket, T.Comma) };
    if (is(token, T.Prefix)) return { ...word, clingsRight: !afterOperand && !is(token, T.Diag) };
    if (is(token, T.Reducer) || this.functionTypes.has(token.startOffset)) return { ...word, clingsRight: true };
    // A name straight after an operand is `swap`, `as` or `from`.
    return {
      ...word,
      endsOperand: is(token, T.NumberLiteral, T.StringLiteral) || (is(token, T.Name) && !afterOperand),
    };
  }
}

function isOpener(token: IToken | undefined): boolean {
  return is(token, T.OpenParen, T.OpenBracket, T.OpenBrace);
}

function isCloser(token: IToken | undefined): boolean {
  return is(token, T.CloseParen, T.CloseBracket, T.CloseBrace);
}

function needsSpace(left: Word, right: Word): boolean {
  if (!left.clingsRight && !right.clingsLeft) return true;
  // A number would swallow a point, as `1. ..2` shows.
  return (
    is(left.token, T.NumberLiteral) &&
    (is(right.token, T.Dot) || (left.token.image.endsWith(".") && is(right.token, T.Dots)))
  );
}
