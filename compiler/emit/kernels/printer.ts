import type { Block, Expression, KernelFunction, Statement } from "./ir.js";

const PRECEDENCE: Readonly<Record<string, number>> = {
  "||": 1,
  "&&": 2,
  "===": 3,
  "!==": 3,
  "+": 5,
  "-": 5,
  "*": 6,
  "/": 6,
  "%": 6,
};
const COMPARISON = 4;
const UNARY = 7;

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;
export type StatementOf<Kind extends Statement["kind"]> = Extract<Statement, { kind: Kind }>;

/** What C and TypeScript share: operators, braces and indentation. */
export abstract class KernelPrinter {
  protected abstract signature(kernel: KernelFunction): string;
  protected abstract declaration(statement: StatementOf<"declare">): string[];
  protected abstract literal(literal: ExpressionOf<"literal">): string;
  protected abstract element(element: ExpressionOf<"element">): string;
  protected abstract call(call: ExpressionOf<"call">): string | undefined;
  protected abstract operator(operator: string): string;
  protected abstract readonly counterType: string;

  print(kernel: KernelFunction): string {
    const doc = kernel.doc ? [`/** ${kernel.doc} */`] : [];
    return [...doc, `${this.signature(kernel)} {`, ...this.block(kernel.body), "}"].join("\n");
  }

  /** `context` is the precedence below which the expression needs parentheses. */
  protected expression(expression: Expression, context = 0): string {
    switch (expression.kind) {
      case "literal":
        return this.literal(expression);
      case "name":
        return expression.name;
      case "element":
        return this.element(expression);
      case "call":
        return this.call(expression) ?? "";
      case "unary":
        return `${expression.operator}${this.expression(expression.operand, UNARY)}`;
      case "binary": {
        const own = PRECEDENCE[expression.operator] ?? COMPARISON;
        const [left, right] = [this.expression(expression.left, own), this.expression(expression.right, own + 1)];
        const text = `${left} ${this.operator(expression.operator)} ${right}`;
        return own < context ? `(${text})` : text;
      }
      case "choice": {
        const [test, yes, no] = [expression.test, expression.yes, expression.no].map((part) =>
          this.expression(part, 1),
        );
        return context > 0 ? `(${test} ? ${yes} : ${no})` : `${test} ? ${yes} : ${no}`;
      }
    }
  }

  protected target(expression: Expression): string {
    return this.expression(expression);
  }

  protected block(block: Block): string[] {
    return block.flatMap((statement) => this.statement(statement)).map((line) => `  ${line}`);
  }

  private statement(statement: Statement): string[] {
    switch (statement.kind) {
      case "declare":
        return this.declaration(statement);
      case "assign":
        return [`${this.target(statement.target)} ${statement.operator} ${this.expression(statement.value)};`];
      case "evaluate": {
        const text = this.expression(statement.value);
        return text ? [text.startsWith("#") ? text : `${text};`] : [];
      }
      case "return":
        return [statement.value ? `return ${this.expression(statement.value)};` : "return;"];
      case "jump":
        return [`${statement.keyword};`];
      case "while":
        return [`while (${this.expression(statement.test)}) {`, ...this.block(statement.body), "}"];
      case "for": {
        const { counter, start, test, step, body } = statement;
        const [sign, size] =
          step.kind === "unary" ? ["-", this.expression(step.operand)] : ["+", this.expression(step)];
        const advance = size === "1" ? `${counter}${sign}${sign}` : `${counter} ${sign}= ${size}`;
        const head = `${this.counterType} ${counter} = ${this.expression(start)}; ${this.expression(test)}; ${advance}`;
        return [`for (${head}) {`, ...this.block(body), "}"];
      }
      case "if": {
        const yes = [`if (${this.expression(statement.test)}) {`, ...this.block(statement.yes)];
        if (statement.no.length === 0) return [...yes, "}"];
        if (statement.no.length > 1 || statement.no[0].kind !== "if")
          return [...yes, "} else {", ...this.block(statement.no), "}"];
        const [head, ...rest] = this.statement(statement.no[0]);
        return [...yes, `} else ${head}`, ...rest];
      }
    }
  }
}
