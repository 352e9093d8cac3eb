/** The grammar of declarations. */
import type { IToken } from "chevrotain";
import type { Diagnostic, Span } from "../diagnostics.js";
import { EOF } from "./chevrotain.js";
import { type Rule, SyntaxFault, stringOf } from "./expression-parser.js";
import { is, layout } from "./layout.js";
import { expected } from "./messages.js";
import { StatementParser } from "./statement-parser.js";
import * as T from "./tokens.js";
import type {
  Declaration,
  Expression,
  FunctionDeclaration,
  ImportDeclaration,
  Name,
  ParamDeclaration,
  SectorDeclaration,
  SourceFile,
  SpaceDeclaration,
  SymmetryDeclaration,
} from "./tree.js";

export interface Parsed {
  readonly tree: SourceFile;
  readonly diagnostics: readonly Diagnostic[];
}

class Parser extends StatementParser {
  private readonly file: Rule<Declaration[]> = this.RULE("file", () =>
    this.ACTION(() => this.sequence(this.declaration, 0)),
  );

  private readonly declaration: Rule<Declaration> = this.RULE("declaration", () =>
    this.OR<Declaration>({
      ERR_MSG: "'import', 'param', 'symmetry', 'space', 'let' or 'fn'",
      DEF: [
        { ALT: () => this.SUBRULE(this.param) },
        { ALT: () => this.SUBRULE(this.symmetry) },
        { ALT: () => this.SUBRULE(this.space) },
        { ALT: () => this.SUBRULE(this.binding) },
        { ALT: () => this.SUBRULE(this.definition) },
        { ALT: () => this.SUBRULE(this.external) },
        { ALT: () => this.SUBRULE(this.importing) },
      ],
    }),
  );

  private readonly param: Rule<ParamDeclaration> = this.RULE("param", (): ParamDeclaration => {
    const first = this.CONSUME(T.Param);
    const name = this.SUBRULE(this.newName);
    return { kind: "param", name, value: this.SUBRULE(this.assigned), span: this.ACTION(() => this.since(first)) };
  });

  private readonly symmetry: Rule<SymmetryDeclaration> = this.RULE("symmetry", (): SymmetryDeclaration => {
    const first = this.CONSUME(T.Symmetry);
    const name = this.SUBRULE(this.newName);
    this.CONSUME(T.Equals);
    const factors: { group: Name; name: Name }[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: T.Star,
      ERR_MSG: "a group, such as U1(n) or Z2(p)",
      DEF: () => {
        const group = this.SUBRULE(this.name);
        this.CONSUME(T.OpenParen);
        factors.push({ group, name: this.SUBRULE2(this.name) });
        this.CONSUME(T.CloseParen);
      },
    });
    const rules: Expression[] = [];
    this.OPTION({
      GATE: () => this.LA(1).image === "swap",
      DEF: () => {
        this.CONSUME(T.Name);
        this.AT_LEAST_ONE_SEP2({
          SEP: T.Comma,
          ERR_MSG: "a swap rule",
          DEF: () => rules.push(this.SUBRULE(this.expression)),
        });
      },
    });
    return { kind: "symmetry", name, factors, rules, span: this.ACTION(() => this.since(first)) };
  });

  private readonly space: Rule<SpaceDeclaration> = this.RULE("space", (): SpaceDeclaration => {
    const first = this.CONSUME(T.Space);
    const name = this.SUBRULE(this.newName);
    const value = this.SUBRULE(this.assigned);
    const sectors = this.OPTION(() => this.SUBRULE(this.sectors));
    return { kind: "space", name, value, sectors, span: this.ACTION(() => this.since(first)) };
  });

  private readonly sector: Rule<SectorDeclaration> = this.RULE("sector", () => {
    const charge = this.SUBRULE(this.expression);
    this.CONSUME(T.Colon);
    return { charge, size: this.SUBRULE2(this.expression), clauses: this.SUBRULE(this.clauses) };
  });

  private readonly definition: Rule<FunctionDeclaration> = this.RULE("definition", (): FunctionDeclaration => {
    const first = this.ACTION(() => this.LA(1));
    const exported = this.OPTION(() => this.CONSUME(T.Export)) !== undefined;
    this.CONSUME(T.Fn);
    const name = this.SUBRULE(this.newName);
    const generics = this.OPTION2(() => this.SUBRULE(this.generics)) ?? [];
    const signature = this.SUBRULE(this.signature);
    this.OPTION3({ GATE: () => is(this.LA(2), T.OpenBrace), DEF: () => this.CONSUME(T.Newline) });
    const body = this.SUBRULE(this.block);
    return {
      kind: "function",
      name,
      exported,
      generics,
      ...signature,
      body,
      span: this.ACTION(() => this.since(first)),
    };
  });

  private readonly external: Rule<Declaration> = this.RULE("external", (): Declaration => {
    const first = this.CONSUME(T.Extern);
    this.CONSUME(T.Fn);
    const name = this.SUBRULE(this.newName);
    const signature = this.SUBRULE(this.signature);
    const from = this.SUBRULE(this.origin);
    return this.ACTION(
      (): Declaration => ({ kind: "extern", name, ...signature, from: stringOf(from), span: this.since(first) }),
    );
  });

  private readonly importing: Rule<Declaration> = this.RULE("importing", (): Declaration => {
    const first = this.CONSUME(T.Import);
    const names = this.SUBRULE(this.importedNames);
    const from = this.SUBRULE(this.origin);
    return this.ACTION(
      (): Declaration => ({
        kind: "import",
        names,
        from: stringOf(from),
        fromSpan: this.spanOf(from),
        span: this.since(first),
      }),
    );
  });

  private readonly imported: Rule<ImportDeclaration["names"][number]> = this.RULE("imported", () => {
    const name = this.SUBRULE(this.name);
    const renamed = (): Name => {
      this.CONSUME(T.Name);
      return this.SUBRULE2(this.name);
    };
    const alias = this.OPTION({ GATE: () => this.LA(1).image === "as", DEF: renamed }) ?? name;
    this.declared.push(alias);
    return { name, alias };
  });

  private readonly origin: Rule<IToken> = this.RULE("origin", () => {
    this.ACTION(() => {
      if (this.LA(1).image !== "from") throw new SyntaxFault("syntax", expected("'from'", this.LA(1)), this.LA(1));
    });
    this.CONSUME(T.Name);
    return this.CONSUME(T.StringLiteral);
  });

  private readonly importedNames: Rule<ImportDeclaration["names"][number][]> = this.listRule(
    "importedNames",
    T.OpenBrace,
    () => this.imported,
    T.CloseBrace,
  );
  private readonly sectors: Rule<SectorDeclaration[]> = this.listRule(
    "sectors",
    T.OpenBrace,
    () => this.sector,
    T.CloseBrace,
  );
  private readonly generics: Rule<Name[]> = this.listRule("generics", T.Less, () => this.name, T.Greater);
  constructor() {
    super();
    this.performSelfAnalysis();
  }

  parse(source: string, file: string | undefined): Parsed {
    const { tokens, groups } = T.lexer.tokenize(source);
    const lineStarts = [0, ...Array.from(source.matchAll(/\r\n|\r|\n/g), (match) => match.index + match[0].length)];
    this.spanOf = (token) => {
      const span =
        token.tokenType === EOF
          ? locate(lineStarts, source.trimEnd().length, 0)
          : locate(lineStarts, token.startOffset, token.image.length);
      return file === undefined ? span : { ...span, file };
    };
    this.diagnostics = [];
    this.depth = 0;
    this.input = layout(tokens);
    const declarations = this.file();
    const comments = groups.comments.map((token) => ({ text: token.image, span: this.spanOf(token) }));
    return { tree: { declarations, comments }, diagnostics: this.diagnostics };
  }
}

function locate(lineStarts: readonly number[], start: number, length: number): Span {
  let [low, high] = [0, lineStarts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (lineStarts[middle] <= start) low = middle;
    else high = middle - 1;
  }
  return { start, end: start + length, line: low + 1, column: start - lineStarts[low] + 1 };
}

let parser: Parser | undefined;

/** Never throws on bad text: what does not parse becomes a diagnostic and an `invalid` node. */
export function parse(source: string, importedFile?: string): Parsed {
  parser ??= new Parser();
  return parser.parse(source, importedFile);
}
