import type { ITokenConfig, TokenType } from "chevrotain";
import { createToken, Lexer } from "./chevrotain.js";
import { NAME } from "./words.js";

/** In order of priority. */
export const vocabulary: TokenType[] = [];

function token(
  name: string,
  label: string,
  pattern: ITokenConfig["pattern"],
  extra: Partial<ITokenConfig> = {},
): TokenType {
  const type = createToken({ name, label, pattern, line_breaks: false, ...extra });
  vocabulary.push(type);
  return type;
}

const symbol = (name: string, text: string, ...categories: TokenType[]): TokenType =>
  token(name, `'${text}'`, text, { categories });

/** The lexer makes no keywords. `layout` picks them out by position, so that any word can name an index. */
const keyword = (word: string, ...categories: TokenType[]): TokenType =>
  token(word, `'${word}'`, Lexer.NA, { categories });

/** Chevrotain's own matcher does not take Unicode classes. */
function unicode(pattern: RegExp): ITokenConfig["pattern"] {
  return (text: string, offset: number) => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };
}

export const Infix = token("Infix", "an operator", Lexer.NA);
export const Prefix = token("Prefix", "an operator", Lexer.NA);

token("Blank", "a blank", /[ \t\f\u00a0\ufeff]+/, { group: Lexer.SKIPPED });
export const Newline = token("Newline", "the end of the line", /\r\n|\r|\n|;/);
token("Comment", "a comment", unicode(/\/\/[^\r\n]*|\/\*[\s\S]*?\*\//y), { group: "comments" });
export const Dots = symbol("Dots", "..", Infix);
export const NumberLiteral = token("Number", "a number", /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?:i(?!\w))?/);
export const StringLiteral = token("String", "a string", unicode(/"(?:[^"\\\r\n]|\\["\\nt])*"/y));
export const Name = token("Name", "a name", unicode(new RegExp(NAME, "uy")));

export const FatArrow = symbol("FatArrow", "=>");
export const Arrow = symbol("Arrow", "->");
export const Update = token("Update", "'+='", /[-+*/]=/);
symbol("Or", "||", Infix);
symbol("And", "&&", Infix);
symbol("Same", "==", Infix);
symbol("Differs", "!=", Infix);
symbol("AtMost", "<=", Infix);
symbol("AtLeast", ">=", Infix);
export const Less = symbol("Less", "<", Infix);
export const Greater = symbol("Greater", ">", Infix);
symbol("Plus", "+", Infix, Prefix);
symbol("Minus", "-", Infix, Prefix);
export const Star = symbol("Star", "*", Infix);
symbol("Slash", "/", Infix);
symbol("Percent", "%", Infix);
export const Caret = symbol("Caret", "^", Infix);
symbol("Not", "!", Prefix);
symbol("Tilde", "~", Prefix);
export const Equals = symbol("Equals", "=");
export const Colon = symbol("Colon", ":");
export const Comma = symbol("Comma", ",");
export const Dot = symbol("Dot", ".");
export const OpenParen = symbol("OpenParen", "(");
export const CloseParen = symbol("CloseParen", ")");
export const OpenBracket = symbol("OpenBracket", "[");
export const CloseBracket = symbol("CloseBracket", "]");
export const OpenBrace = symbol("OpenBrace", "{");
export const CloseBrace = symbol("CloseBrace", "}");
/** Any other character, which the parser then reports in its place. */
export const Stray = token("Stray", "a character", unicode(/./suy));

export const Let = keyword("let");
export const Var = keyword("var");
export const Return = keyword("return");
export const Fn = keyword("fn");
export const Export = keyword("export");
export const Param = keyword("param");
export const Symmetry = keyword("symmetry");
export const Space = keyword("space");
export const For = keyword("for");
export const While = keyword("while");
export const Parallel = keyword("parallel");
export const Break = keyword("break");
export const Continue = keyword("continue");
export const Import = keyword("import");
export const Extern = keyword("extern");
export const In = keyword("in");
export const If = keyword("if");
export const Else = keyword("else");
export const Diag = keyword("diag", Prefix);
/** `prod` or `sum` before a generator. */
export const Reducer = keyword("prod");

export const lexer = new Lexer(vocabulary, { positionTracking: "onlyOffset", skipValidations: true, safeMode: true });
