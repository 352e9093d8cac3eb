/** The grammar of statements. An error costs one statement, and parsing goes on at the next. */
import type { IRecognitionException, IToken } from "chevrotain";
import type { Diagnostic } from "../diagnostics.js";
import { EOF, isRecognitionException } from "./chevrotain.js";
import { ExpressionParser, type Rule, SyntaxFault } from "./expression-parser.js";
import { braceDepth, is } from "./layout.js";
import { expected, syntaxHint } from "./messages.js";
import * as T from "./tokens.js";
import {
  type Block,
  type Declaration,
  type Expression,
  factorName,
  type InfixOperator,
  type Invalid,
  type Let,
  type Name,
  type ParameterDeclaration,
  patternNames,
  type Signature,
  type Statement,
} from "./tree.js";

export abstract class StatementParser extends ExpressionParser {
  protected diagnostics: Diagnostic[] = [];
  /** The names that the statement being read declares, as far as it has come. */
  protected declared: Name[] = [];

  protected readonly newName: Rule<Name> = this.RULE("newName", () => {
    const name = this.SUBRULE(this.name);
    this.declared.push(name);
    return name;
  });

  protected readonly assigned: Rule<Expression> = this.RULE("assigned", () => {
    this.CONSUME(T.Equals);
    return this.SUBRULE(this.expression);
  });

  protected readonly block: Rule<Block> = this.RULE("block", (): Block => {
    const open = this.CONSUME(T.OpenBrace);
    return this.ACTION(() => {
      this.descend(1);
      const statements = this.sequence(this.statement, braceDepth(open) + 1);
      if (is(this.LA(1), T.CloseBrace)) this.SKIP_TOKEN();
      else if (statements.at(-1)?.kind !== "invalid") {
        const hint = "add '}' after the last statement";
        this.diagnostics.push({ code: "syntax", span: this.spanOf(open), message: "this '{' is never closed", hint });
      }
      this.descend(-1);
      return { kind: "block", statements, span: this.since(open) };
    });
  });

  private readonly statement: Rule<Statement> = this.RULE("statement", () =>
    this.OR<Statement>({
      ERR_MSG: "a statement, such as 'let' or 'return'",
      DEF: [
        { GATE: () => this.hasSeveralTargets(), ALT: () => this.SUBRULE(this.factorisation) },
        { ALT: () => this.SUBRULE(this.binding) },
        { ALT: () => this.SUBRULE(this.jump) },
        { ALT: () => this.SUBRULE(this.branch) },
        { ALT: () => this.SUBRULE(this.forLoop) },
        { ALT: () => this.SUBRULE(this.whileLoop) },
        { GATE: () => this.startsAction(), ALT: () => this.SUBRULE(this.action) },
      ],
    }),
  );

  protected readonly binding: Rule<Let> = this.RULE("binding", (): Let => {
    const first = this.SUBRULE(this.declarer);
    const target = this.SUBRULE(this.pattern);
    this.ACTION(() => this.declared.push(...patternNames(target)));
    const indices = this.OPTION({ GATE: () => target.kind === "name", DEF: () => this.SUBRULE(this.items) });
    const value = this.SUBRULE(this.assigned);
    return this.ACTION(
      (): Let => ({ kind: "let", mutable: is(first, T.Var), target, indices, value, span: this.since(first) }),
    );
  });

  private readonly declarer: Rule<IToken> = this.RULE("declarer", () =>
    this.OR([{ ALT: () => this.CONSUME(T.Let) }, { ALT: () => this.CONSUME(T.Var) }]),
  );

  private readonly factorisation: Rule<Statement> = this.RULE("factorisation", () => {
    const first = this.ACTION(() => this.LA(1));
    const declares = this.OPTION(() => this.SUBRULE(this.declarer))?.image as "let" | "var" | undefined;
    const targets: Expression[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: T.Comma,
      ERR_MSG: "a name",
      DEF: () => {
        const target = this.SUBRULE(this.expression);
        this.ACTION(() => {
          targets.push(target);
          const name = factorName(target);
          if (declares && name) this.declared.push(name);
        });
      },
    });
    const value = this.SUBRULE(this.assigned);
    return this.ACTION((): Statement => ({ kind: "factorisation", declares, targets, value, span: this.since(first) }));
  });

  /** An assignment, or a call that is made for what it does. */
  private readonly action: Rule<Statement> = this.RULE("action", () => {
    const first = this.ACTION(() => this.LA(1));
    const target = this.SUBRULE(this.expression);
    const assigned = this.OPTION(() => {
      const { image } = this.OR([{ ALT: () => this.CONSUME(T.Equals) }, { ALT: () => this.CONSUME(T.Update) }]);
      const value = this.SUBRULE2(this.expression);
      return { value, operator: this.ACTION(() => (image.slice(0, -1) || undefined) as InfixOperator | undefined) };
    });
    return this.ACTION((): Statement => {
      const span = this.since(first);
      if (assigned) return { kind: "assignment", target, ...assigned, span };
      if (target.kind === "call" || target.kind === "parallel") return { kind: "action", value: target, span };
      const hint = "name it with 'let', or return it; to continue a statement, end the line before with an operator";
      throw new SyntaxFault("syntax", "this value is not used", { ...first }, hint);
    });
  });

  private readonly jump: Rule<Statement> = this.RULE("jump", () =>
    this.OR<Statement>([
      {
        ALT: () => {
          const first = this.CONSUME(T.Return);
          const value = this.OPTION(() => this.SUBRULE(this.expression));
          return { kind: "return", value, span: this.ACTION(() => this.since(first)) };
        },
      },
      {
        ALT: () => {
          const word = this.OR2([{ ALT: () => this.CONSUME(T.Break) }, { ALT: () => this.CONSUME(T.Continue) }]);
          return this.ACTION(() => ({ kind: is(word, T.Break) ? "break" : "continue", span: this.spanOf(word) }));
        },
      },
    ]),
  );

  private readonly branch: Rule<Statement> = this.RULE("branch", () => {
    const first = this.CONSUME(T.If);
    this.ACTION(() => this.descend(1));
    const condition = this.SUBRULE(this.expression);
    const chosen = this.SUBRULE(this.block);
    const otherwise = this.OPTION(() => {
      this.CONSUME(T.Else);
      const further = (): Block => {
        const next = this.SUBRULE(this.branch);
        return { kind: "block", statements: [next], span: next.span };
      };
      return this.OR({ ERR_MSG: "'{' or 'if'", DEF: [{ ALT: () => this.SUBRULE2(this.block) }, { ALT: further }] });
    });
    return this.ACTION((): Statement => ({ kind: "if", condition, chosen, otherwise, span: this.since(first) }));
  });

  private readonly forLoop: Rule<Extract<Statement, { kind: "for" }>> = this.RULE("forLoop", () => {
    const first = this.CONSUME(T.For);
    const unrolled = this.OPTION(() => this.CONSUME(T.Param)) !== undefined;
    const pattern = this.SUBRULE(this.pattern);
    this.CONSUME(T.In);
    const source = this.SUBRULE(this.expression);
    const body = this.SUBRULE(this.block);
    return { kind: "for" as const, unrolled, pattern, source, body, span: this.ACTION(() => this.since(first)) };
  });

  private readonly whileLoop: Rule<Statement> = this.RULE("whileLoop", (): Statement => {
    const first = this.CONSUME(T.While);
    const condition = this.SUBRULE(this.expression);
    return { kind: "while", condition, body: this.SUBRULE(this.block), span: this.ACTION(() => this.since(first)) };
  });

  protected readonly parallel: Rule<Expression> = this.RULE("parallel", () => {
    const first = this.CONSUME(T.Parallel);
    const loop = this.SUBRULE(this.forLoop);
    return this.ACTION((): Expression => {
      if (loop.unrolled) throw new SyntaxFault("syntax", "a parallel loop cannot be unrolled", first, "remove 'param'");
      return { kind: "parallel", pattern: loop.pattern, source: loop.source, body: loop.body, span: this.since(first) };
    });
  });

  /** Without a body it is the type of such functions. */
  protected readonly closure: Rule<Expression> = this.RULE("closure", () => {
    const first = this.CONSUME(T.Fn);
    const signature = this.SUBRULE(this.signature);
    const short = (): Block => {
      this.CONSUME(T.FatArrow);
      const value = this.SUBRULE(this.expression);
      return { kind: "block", statements: [{ kind: "return", value, span: value.span }], span: value.span };
    };
    const body = this.OPTION(() => this.OR([{ ALT: short }, { ALT: () => this.SUBRULE(this.block) }]));
    return this.ACTION((): Expression => {
      const span = this.since(first);
      return body ? { kind: "closure", ...signature, body, span } : { kind: "signature", ...signature, span };
    });
  });

  protected readonly signature: Rule<Signature> = this.RULE("signature", () => {
    const parameters = this.SUBRULE(this.parameters);
    const result = this.OPTION(() => {
      this.CONSUME(T.Arrow);
      return this.SUBRULE(this.expression);
    });
    return { parameters, result };
  });

  private readonly parameter: Rule<ParameterDeclaration> = this.RULE("parameter", () => {
    const constant = this.OPTION(() => this.CONSUME(T.Param)) !== undefined;
    const name = this.SUBRULE(this.name);
    const type = this.OPTION2(() => {
      this.CONSUME(T.Colon);
      return this.SUBRULE(this.expression);
    });
    return { name, constant, type, default: this.OPTION3(() => this.SUBRULE(this.assigned)) };
  });

  private readonly parameters: Rule<ParameterDeclaration[]> = this.listRule(
    "parameters",
    T.OpenParen,
    () => this.parameter,
    T.CloseParen,
  );

  /** Whether a comma comes before this statement's '=', outside any brackets. */
  private hasSeveralTargets(): boolean {
    if (!is(this.LA(1), T.Let, T.Var, T.Name)) return false;
    for (let ahead = 1, depth = 0; this.LA(ahead).tokenType !== EOF && depth >= 0; ahead++) {
      const token = this.LA(ahead);
      if (is(token, T.OpenParen, T.OpenBracket, T.OpenBrace)) depth++;
      else if (is(token, T.CloseParen, T.CloseBracket, T.CloseBrace)) depth--;
      else if (is(token, T.Newline) || (depth === 0 && is(token, T.Equals, T.Comma))) return is(token, T.Comma);
    }
    return false;
  }

  /** Two words in a row are more likely a misspelt keyword. */
  private startsAction(): boolean {
    if (is(this.LA(1), T.OpenParen, T.Parallel)) return true;
    return is(this.LA(1), T.Name) && is(this.LA(2), T.OpenParen, T.OpenBracket, T.Dot, T.Equals, T.Update);
  }

  /** Reads statements that stand inside `braces` braces, up to the end of their block. */
  protected sequence<Result>(rule: Rule<Result>, braces: number): (Result | Invalid)[] {
    const results: (Result | Invalid)[] = [];
    const ended = (): boolean => this.LA(1).tokenType === EOF || braceDepth(this.LA(1)) < braces;
    const [outerNames, outerDepth] = [this.declared, this.depth];
    while (!ended()) {
      const first = this.LA(1);
      if (is(first, T.Newline)) {
        this.SKIP_TOKEN();
        continue;
      }
      this.declared = [];
      this.depth = outerDepth;
      try {
        const result = this.subrule(0, rule);
        const next = this.LA(1);
        if (!ended() && !is(next, T.Newline, T.CloseBrace))
          throw new SyntaxFault("syntax", expected("the end of the line", next), next);
        results.push(result);
      } catch (error) {
        // A line that begins with an operator was meant to go on from the one before, which is then incomplete.
        const previous = results.at(-1) as Statement | Declaration | undefined;
        if (is(first, T.Infix) && previous?.kind === "let") {
          results[results.length - 1] = { kind: "invalid", names: patternNames(previous.target), span: previous.span };
        }
        this.recover(error, first, () => ended() || (is(this.LA(1), T.Newline) && braceDepth(this.LA(1)) <= braces));
        results.push({ kind: "invalid", names: this.declared, span: this.since(first) });
      }
    }
    this.declared = outerNames;
    return results;
  }

  private recover(error: unknown, first: IToken, atBoundary: () => boolean): void {
    if (!(error instanceof SyntaxFault) && !isRecognitionException(error as Error)) throw error;
    const { token, message } = error as SyntaxFault | IRecognitionException;
    const fault = error instanceof SyntaxFault ? error : undefined;
    const hint = fault?.hint ?? syntaxHint(first, this.LA(0), token);
    this.diagnostics.push({ code: fault?.code ?? "syntax", span: this.spanOf(token), message, hint });
    if (token === first) {
      // Either the keyword is missing or it is misspelt, so one of the first words is the name being declared.
      for (const word of [this.LA(1), this.LA(2), this.LA(3)].filter(
        (candidate, k) => is(candidate, T.Name) && (k < 2 || this.LA(2).image === "fn"),
      )) {
        this.declared.push({ kind: "name", text: word.image, span: this.spanOf(word) });
      }
      this.SKIP_TOKEN();
    }
    while (!atBoundary() || (is(this.LA(1), T.Newline) && is(this.LA(2), T.Infix))) this.SKIP_TOKEN();
  }
}
