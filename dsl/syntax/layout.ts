/** Between the lexer and the parser: decides which words are keywords, and which newlines end a statement. */
import type { IToken, TokenType } from "chevrotain";
import { tokenMatcher } from "./chevrotain.js";
import * as T from "./tokens.js";

const statementKeywords = new Map(
  [T.Let, T.Var, T.Return, T.Fn, T.Export, T.Extern, T.Import, T.Param, T.Symmetry, T.Space].map((type) => [
    type.name,
    type,
  ]),
);
const infixKeywords = new Map([T.For, T.In, T.If, T.Else].map((type) => [type.name, type]));
const loopKeywords = new Map([T.For, T.While].map((type) => [type.name, type]));
const jumpKeywords = new Map([T.Return, T.Break, T.Continue].map((type) => [type.name, type]));
const operandEnds = [T.Name, T.NumberLiteral, T.StringLiteral, T.CloseParen, T.CloseBracket, T.CloseBrace];
const continuations = [
  T.Infix,
  T.Prefix,
  T.Comma,
  T.Equals,
  T.Update,
  T.Arrow,
  T.FatArrow,
  T.Colon,
  T.Dot,
  T.OpenBrace,
  T.Newline,
];

export function is(token: IToken | undefined, ...types: TokenType[]): boolean {
  return token !== undefined && types.some((type) => tokenMatcher(token, type));
}

/** How many braces are open around a token. The parser uses it to find the next statement after an error. */
export function braceDepth(token: IToken): number {
  return token.payload ?? 0;
}

export function layout(raw: readonly IToken[]): IToken[] {
  const tokens: IToken[] = [];
  const open: TokenType[] = [];
  let braces = 0;
  const closeTo = (length: number): void => {
    while (open.length > length) if (open.pop() === T.OpenBrace) braces--;
  };
  const push = (token: IToken): void => {
    token.payload = braces;
    tokens.push(token);
  };
  const bracketed = (): boolean => open.length > 0 && open.at(-1) !== T.OpenBrace;

  raw.forEach((token, k) => {
    if (is(token, T.Newline)) {
      const continues = bracketed() || tokens.length === 0 || is(tokens.at(-1), ...continuations);
      if (!continues || (token.image === ";" && !is(tokens.at(-1), T.Newline))) push(token);
      return;
    }
    if (is(raw[k - 1], T.Newline) && plainlyStartsStatement(raw, k)) {
      // A bracket or an operator left open must not swallow the statements after it.
      closeTo(["fn", "export", "extern", "symmetry"].includes(token.image) ? 0 : open.lastIndexOf(T.OpenBrace) + 1);
      if (tokens.length > 0 && !is(tokens.at(-1), T.Newline, T.OpenBrace, T.Export, T.Extern)) push(raw[k - 1]);
    }
    if (token.image === "else" && is(tokens.at(-1), T.Newline) && is(tokens.at(-2), T.CloseBrace)) tokens.pop();
    if (is(token, T.Name)) retag(token, keywordFor(token, tokens.at(-1), raw[k + 1], bracketed()));

    if (is(token, T.CloseBrace)) {
      if (is(tokens.at(-1), T.Newline)) tokens.pop();
      closeTo(Math.max(0, open.lastIndexOf(T.OpenBrace)));
    } else if (is(token, T.CloseParen, T.CloseBracket) && bracketed()) open.pop();
    push(token);
    if (is(token, T.OpenParen, T.OpenBracket, T.OpenBrace)) open.push(token.tokenType);
    if (is(token, T.OpenBrace)) braces++;
  });
  tokens.forEach((token, k) => {
    if ((token.image === "prod" || token.image === "sum") && startsGenerator(tokens, k + 1)) retag(token, T.Reducer);
  });
  return tokens;
}

function retag(token: IToken, type: TokenType | undefined): void {
  if (type) Object.assign(token, { tokenType: type, tokenTypeIdx: type.tokenTypeIdx });
}

/** Whether the words here can only be the start of a statement, even inside brackets. */
function plainlyStartsStatement(raw: readonly IToken[], k: number): boolean {
  const [word, next, third] = raw.slice(k, k + 3);
  if (!statementKeywords.has(word.image)) return false;
  if (word.image === "return") return is(next, T.Name, T.OpenBrace, T.NumberLiteral);
  if (word.image === "param" || word.image === "space") return is(next, T.Name) && is(third, T.Equals);
  return is(next, T.Name);
}

function keywordFor(
  word: IToken,
  previous: IToken | undefined,
  next: IToken | undefined,
  bracketed: boolean,
): TokenType | undefined {
  const beforeName = is(next, T.Name) && !infixKeywords.has(next?.image ?? "");
  const startsLine = !bracketed && (previous === undefined || is(previous, T.Newline, T.OpenBrace, T.Export, T.Extern));
  const isUsedAsName = is(next, T.Colon, T.Comma, T.Equals, T.Update);
  const standsAlone = next === undefined || is(next, T.Newline, T.CloseBrace);
  if (startsLine && !isUsedAsName) {
    const keyword = standsAlone
      ? jumpKeywords.get(word.image)
      : (statementKeywords.get(word.image) ?? loopKeywords.get(word.image));
    if (keyword) return keyword;
  }
  if (word.image === "parallel" && next?.image === "for" && !is(previous, T.OpenBracket, T.Dot)) return T.Parallel;
  if (is(previous, T.Parallel)) return T.For;
  if (word.image === "fn" && is(next, T.OpenParen) && !is(previous, T.Dot)) return T.Fn;
  if (is(previous, ...operandEnds) && infixKeywords.has(word.image)) return infixKeywords.get(word.image);
  if (word.image === "param" && beforeName && is(previous, T.OpenParen, T.Comma, T.For)) return T.Param;
  if (word.image === "diag" && (beforeName || is(next, T.NumberLiteral) || next?.image === "~")) return T.Diag;
  if (word.image === "if" && (beforeName || is(next, T.NumberLiteral, T.StringLiteral, T.OpenParen, T.Prefix)))
    return T.If;
  return undefined;
}

/** Tells `sum(e in edges)` and `sum((v, w) in pairs)` from the factor `sum(i, j)`. */
function startsGenerator(tokens: readonly IToken[], from: number): boolean {
  if (!is(tokens[from], T.OpenParen)) return false;
  let depth = 0;
  for (let k = from + 1; is(tokens[k], T.Name, T.Comma, T.OpenParen, T.CloseParen, T.OpenBrace, T.CloseBrace); k++) {
    if (is(tokens[k], T.OpenParen, T.OpenBrace)) depth++;
    if (is(tokens[k], T.CloseParen, T.CloseBrace)) depth--;
    if (depth <= 0) return depth === 0 && is(tokens[k + 1], T.In);
  }
  return false;
}
