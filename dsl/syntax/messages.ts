/** The wording of syntax errors. */
import type { IParserErrorMessageProvider, IToken } from "chevrotain";
import { closestName } from "../../runtime/arguments-spelling.js";
import { EOF, tokenLabel } from "./chevrotain.js";
import { is } from "./layout.js";
import * as T from "./tokens.js";

export function expected(wanted: string, found: IToken): string {
  return `expected ${wanted}, found ${describeToken(found)}`;
}

function describeToken(token: IToken): string {
  if (token.tokenType === EOF) return "the end of the file";
  if (is(token, T.Newline) && token.image !== ";") return "the end of the line";
  if (is(token, T.Stray) && !/^[!-~]$/.test(token.image)) {
    return `the character U+${(token.image.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  }
  return `'${token.image}'`;
}

export const errorMessageProvider: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected: type, actual }) => expected(tokenLabel(type), actual),
  buildNoViableAltMessage: ({ customUserDescription, actual }) =>
    expected(customUserDescription ?? "something else", actual[0]),
  buildEarlyExitMessage: ({ customUserDescription, actual }) =>
    expected(customUserDescription ?? "something else", actual[0]),
  buildNotAllInputParsedMessage: ({ firstRedundant }) => expected("a declaration", firstRedundant),
};

const lookalikes = new Map([
  ["−", "-"],
  ["–", "-"],
  ["×", "*"],
  ["·", "*"],
  ["⋅", "*"],
  ["’", "'"],
  ["#", "//"],
]);

/** A next step for the common slips. `first` is the first token of the statement. */
export function syntaxHint(first: IToken, previous: IToken, found: IToken): string {
  const meant = lookalikes.get(found.image);
  if (meant) return `write '${meant}' instead`;
  if (found.image === '"') return 'close the string on the same line; the escapes are \\", \\\\, \\n and \\t';
  if (found === first && is(found, T.Infix)) return "to continue a statement, end the line before with the operator";
  if (found === first && is(found, T.Name)) {
    const close = closestName(
      found.image,
      "let var return for while param symmetry space export import extern fn".split(" "),
    );
    return close ? `did you mean '${close}'?` : "a new value is named with 'let', and a function begins with 'fn'";
  }
  if (is(previous, T.Star) && is(found, T.Star)) return "a power is written x^2";
  if (is(previous, T.CloseBracket, T.CloseParen, T.NumberLiteral) && is(found, T.Name)) {
    return "put '*' between factors, and ',' between items";
  }
  if (is(found, T.Newline) || found.tokenType === EOF)
    return "the statement is unfinished: look for a missing bracket or operand";
  if (is(previous, T.Name) && is(found, T.Colon) && (is(first, T.Let) || is(first, T.Param)))
    return "leave the type out: it follows from the value";
  if (is(previous, T.CloseParen) && is(first, T.Fn, T.Export) && is(found, T.Colon))
    return "leave the result's type out, or write it after '->'";
  return "look for a missing comma, operator or bracket just before this";
}
