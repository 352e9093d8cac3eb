/** The grammar of expressions. Chevrotain first runs each rule on dummy values, so whatever reads one is an ACTION. */
import type { IToken, ParserMethod, TokenType } from "chevrotain";
import { joinSpans, type Span } from "../diagnostics.js";
import { EmbeddedActionsParser, tokenLabel } from "./chevrotain.js";
import { is } from "./layout.js";
import { errorMessageProvider, expected } from "./messages.js";
import { arrange, type Lead, nesting, type Operand } from "./precedence.js";
import * as T from "./tokens.js";
import type {
  Argument,
  Clause,
  Expression,
  Field,
  InfixOperator,
  Item,
  Name,
  Pattern,
  PrefixOperator,
} from "./tree.js";

export type Rule<Result> = ParserMethod<[], Result>;

/** Keeps the parser, and every later walk of the tree, well inside the stack. */
const deepestNesting = 100;

/** A syntax error that the grammar alone does not find. */
export class SyntaxFault extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly token: IToken,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export abstract class ExpressionParser extends EmbeddedActionsParser {
  protected spanOf: (token: IToken) => Span = () => ({ start: 0, end: 0, line: 1, column: 1 });
  protected depth = 0;
  /** The values that hold statements. */
  protected abstract readonly closure: Rule<Expression>;
  protected abstract readonly parallel: Rule<Expression>;

  constructor() {
    super(T.vocabulary, { maxLookahead: 1, skipValidations: true, errorMessageProvider });
  }

  /** From a token to the last one consumed. */
  protected since(first: IToken): Span {
    return joinSpans(this.spanOf(first), this.spanOf(this.LA(0)));
  }

  protected descend(levels: number): void {
    this.depth += levels;
    if (this.depth <= deepestNesting) return;
    const message = `this expression is nested more than ${deepestNesting} levels deep`;
    throw new SyntaxFault("too-deep", message, this.LA(0), "name some of its parts with 'let'");
  }

  /** Items between brackets, parted by commas, or by newlines where those survive. A last comma is allowed. */
  protected listRule<Result>(
    name: string,
    open: TokenType,
    item: () => Rule<Result>,
    close: TokenType,
  ): Rule<Result[]> {
    return this.RULE(name, () => {
      const items: Result[] = [];
      this.CONSUME(open);
      this.ACTION(() => {
        while (!is(this.LA(1), close)) {
          items.push(this.subrule(0, item()));
          const next = this.LA(1);
          if (
            is(next, T.Comma) ||
            (is(next, T.Newline) &&
              close === T.CloseBrace &&
              is(this.LA(2), T.Name, T.OpenParen, T.NumberLiteral, T.Prefix))
          ) {
            this.SKIP_TOKEN();
          } else if (!is(next, close))
            throw new SyntaxFault("syntax", expected(`',' or ${tokenLabel(close)}`, next), next);
        }
      });
      this.CONSUME(close);
      return items;
    });
  }

  protected readonly name: Rule<Name> = this.RULE("name", () => {
    const token = this.CONSUME(T.Name);
    return this.ACTION((): Name => ({ kind: "name", text: token.image.normalize("NFC"), span: this.spanOf(token) }));
  });

  protected readonly expression: Rule<Expression> = this.RULE("expression", () => {
    const outer = this.depth;
    this.ACTION(() => this.descend(1));
    const operands: Operand[] = [this.SUBRULE(this.operand)];
    this.MANY(() => {
      const token = this.CONSUME(T.Infix);
      const operand = this.SUBRULE2(this.operand);
      this.ACTION(() =>
        operands.push({ ...operand, joint: { operator: token.image as InfixOperator, span: this.spanOf(token) } }),
      );
    });
    return this.ACTION(() => {
      this.descend(nesting(operands));
      this.depth = outer;
      return arrange(operands);
    });
  });

  private readonly operand: Rule<Operand> = this.RULE("operand", () => {
    const outer = this.depth;
    const leads: Lead[] = [];
    this.MANY(() => {
      leads.push(this.SUBRULE(this.lead));
      this.ACTION(() => this.descend(1));
    });
    const first = this.ACTION(() => this.LA(1));
    let core = this.SUBRULE(this.primary);
    this.MANY2(() => {
      this.ACTION(() => this.descend(1));
      core = this.OR<Expression>([
        {
          ALT: () => {
            const items = this.SUBRULE(this.items);
            return this.ACTION(() => ({ kind: "brackets", target: core, items, span: this.since(first) }));
          },
        },
        {
          ALT: () => {
            const given = this.SUBRULE(this.argumentList);
            return this.ACTION(() => ({ kind: "call", callee: core, arguments: given, span: this.since(first) }));
          },
        },
        {
          ALT: () => {
            this.CONSUME(T.Dot);
            const name = this.SUBRULE(this.name);
            return this.ACTION(() => ({ kind: "member", target: core, name, span: this.since(first) }));
          },
        },
      ]);
    });
    this.depth = outer;
    return { leads, core };
  });

  private readonly lead: Rule<Lead> = this.RULE("lead", () =>
    this.OR<Lead>([
      {
        ALT: () => {
          const token = this.CONSUME(T.Prefix);
          return this.ACTION(() => ({ operator: token.image as PrefixOperator, span: this.spanOf(token) }));
        },
      },
      {
        ALT: () => {
          const token = this.CONSUME(T.Reducer);
          this.CONSUME(T.OpenParen);
          const clauses = [this.SUBRULE(this.generator)];
          this.MANY(() => {
            const more = () => {
              this.CONSUME(T.Comma);
              return this.SUBRULE2(this.generator);
            };
            clauses.push(this.OR2([{ ALT: more }, { ALT: () => this.SUBRULE(this.clause) }]));
          });
          this.CONSUME(T.CloseParen);
          return this.ACTION(() => ({ operator: token.image as "prod" | "sum", clauses, span: this.since(token) }));
        },
      },
    ]),
  );

  private readonly primary: Rule<Expression> = this.RULE("primary", () => {
    const first = this.ACTION(() => this.LA(1));
    const spanned = <Part>(part: Part, build: (part: Part, span: Span) => Expression): Expression =>
      this.ACTION(() => build(part, this.since(first)));
    return this.OR({
      ERR_MSG: "a value",
      DEF: [
        { ALT: () => this.SUBRULE(this.name) },
        { ALT: () => spanned(this.CONSUME(T.NumberLiteral), numberLiteral) },
        { ALT: () => spanned(this.CONSUME(T.StringLiteral), stringLiteral) },
        { ALT: () => spanned(this.SUBRULE(this.items), (items, span) => ({ kind: "list", items, span })) },
        { ALT: () => spanned(this.SUBRULE(this.fields), (fields, span) => ({ kind: "record", fields, span })) },
        {
          ALT: () =>
            spanned(this.SUBRULE(this.parenthesised), (items, span) =>
              items.length === 1 && !is(this.LA(-1), T.Comma)
                ? { kind: "group", inner: items[0], span }
                : { kind: "tuple", items, span },
            ),
        },
        { ALT: () => this.SUBRULE(this.conditional) },
        { ALT: () => this.SUBRULE(this.closure) },
        { ALT: () => this.SUBRULE(this.parallel) },
      ],
    });
  });

  private readonly conditional: Rule<Expression> = this.RULE("conditional", () => {
    const first = this.CONSUME(T.If);
    this.ACTION(() => this.descend(1));
    const condition = this.SUBRULE(this.expression);
    const chosen = this.SUBRULE(this.braced);
    this.CONSUME(T.Else);
    const otherwise = this.OR({
      ERR_MSG: "'{' or 'if'",
      DEF: [{ ALT: () => this.SUBRULE2(this.braced) }, { ALT: () => this.SUBRULE(this.conditional) }],
    });
    return this.ACTION(
      (): Expression => ({ kind: "conditional", condition, chosen, otherwise, span: this.since(first) }),
    );
  });

  private readonly braced: Rule<Expression> = this.RULE("braced", () => {
    this.CONSUME(T.OpenBrace);
    const inner = this.SUBRULE(this.expression);
    this.CONSUME(T.CloseBrace);
    return inner;
  });

  private readonly item: Rule<Item> = this.RULE("item", () => {
    const fixed = this.OPTION(() => this.CONSUME(T.Equals)) !== undefined;
    const spread = this.OPTION2(() => this.CONSUME(T.Dots)) !== undefined;
    const value = this.SUBRULE(this.expression);
    const leg = this.OPTION3(() => {
      this.CONSUME(T.Colon);
      return this.SUBRULE2(this.expression);
    });
    return { fixed, spread, value, leg, clauses: this.SUBRULE(this.clauses) };
  });

  protected readonly clauses: Rule<Clause[]> = this.RULE("clauses", () => {
    const clauses: Clause[] = [];
    this.MANY(() => {
      clauses.push(this.SUBRULE(this.clause));
    });
    return clauses;
  });

  private readonly clause: Rule<Clause> = this.RULE("clause", () =>
    this.OR<Clause>([
      {
        ALT: () => {
          this.CONSUME(T.For);
          return this.SUBRULE(this.generator);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.If);
          return { kind: "if", condition: this.SUBRULE(this.expression) };
        },
      },
    ]),
  );

  private readonly generator: Rule<Clause> = this.RULE("generator", (): Clause => {
    const pattern = this.SUBRULE(this.pattern);
    this.CONSUME(T.In);
    return { kind: "for", pattern, source: this.SUBRULE(this.expression) };
  });

  protected readonly pattern: Rule<Pattern> = this.RULE("pattern", () => {
    const first = this.ACTION(() => this.LA(1));
    this.ACTION(() => this.descend(1));
    const pattern = this.OR<Pattern>({
      ERR_MSG: "a name",
      DEF: [
        { ALT: () => this.SUBRULE(this.name) },
        {
          ALT: () => ({
            kind: "tuple",
            items: this.SUBRULE(this.patterns),
            span: this.ACTION(() => this.since(first)),
          }),
        },
        {
          ALT: () => ({
            kind: "record",
            items: this.SUBRULE(this.fieldNames),
            span: this.ACTION(() => this.since(first)),
          }),
        },
      ],
    });
    this.ACTION(() => this.descend(-1));
    return pattern;
  });

  private readonly argument: Rule<Argument> = this.RULE("argument", () => {
    const label = this.OPTION({
      GATE: () => is(this.LA(2), T.Colon),
      DEF: () => {
        const name = this.SUBRULE(this.name);
        this.CONSUME(T.Colon);
        return name;
      },
    });
    return { label, value: this.SUBRULE(this.expression) };
  });

  private readonly field: Rule<Field> = this.RULE("field", () => {
    const name = this.SUBRULE(this.name);
    const value = this.OPTION(() => {
      this.CONSUME(T.Colon);
      return this.SUBRULE(this.expression);
    });
    return { name, value: value ?? name };
  });

  protected readonly items: Rule<Item[]> = this.listRule("items", T.OpenBracket, () => this.item, T.CloseBracket);
  private readonly argumentList: Rule<Argument[]> = this.listRule(
    "argumentList",
    T.OpenParen,
    () => this.argument,
    T.CloseParen,
  );
  private readonly parenthesised: Rule<Expression[]> = this.listRule(
    "parenthesised",
    T.OpenParen,
    () => this.expression,
    T.CloseParen,
  );
  private readonly fields: Rule<Field[]> = this.listRule("fields", T.OpenBrace, () => this.field, T.CloseBrace);
  private readonly patterns: Rule<Pattern[]> = this.listRule("patterns", T.OpenParen, () => this.pattern, T.CloseParen);
  private readonly fieldNames: Rule<Name[]> = this.listRule("fieldNames", T.OpenBrace, () => this.name, T.CloseBrace);
}

function numberLiteral({ image }: IToken, span: Span): Expression {
  const form = image.endsWith("i") ? "imaginary" : /^\d+$/.test(image) ? "int" : "real";
  return { kind: "number", form, value: Number.parseFloat(image), span };
}

function stringLiteral(token: IToken, span: Span): Expression {
  return { kind: "string", value: stringOf(token), span };
}

export function stringOf({ image }: IToken): string {
  return image.slice(1, -1).replace(/\\(.)/g, (_, letter: string) => ({ n: "\n", t: "\t" })[letter] ?? letter);
}
