import type { Expression, Variable } from "../../ir/nodes.js";
import type { Primitive } from "../../ir/primitives.js";
import type { Module } from "./module.js";
import { enclose, isPlainName, key, numberText, quote } from "./text.js";
import { descriptor } from "./types.js";

/** JavaScript's operators, each with how tightly it binds. */
const infix: Partial<Record<Primitive, readonly [string, number]>> = {
  "||": ["||", 1],
  "&&": ["&&", 2],
  "==": ["===", 3],
  "!=": ["!==", 3],
  "<": ["<", 4],
  "<=": ["<=", 4],
  ">": [">", 4],
  ">=": [">=", 4],
  "+": ["+", 5],
  "-": ["-", 5],
  "*": ["*", 6],
  "/": ["/", 6],
};
const prefixBinding = 7;
const tightest = 8;

function bindingOf(expression: Expression): number {
  if (expression.kind === "literal")
    return typeof expression.value === "number" && expression.value < 0 ? prefixBinding : tightest;
  if (expression.kind !== "primitive") return tightest;
  return expression.name === "not" || expression.name === "negative"
    ? prefixBinding
    : (infix[expression.name]?.[1] ?? tightest);
}

export class ExpressionWriter {
  constructor(
    private readonly module: Module,
    private readonly variables: ReadonlyMap<Variable, string> = new Map(),
  ) {}

  /** The text of an expression, in parentheses if it binds less tightly than `least`. */
  write(expression: Expression, least = 0): string {
    const text = this.bare(expression);
    if (!("operands" in expression) || !expression.at) return bindingOf(expression) < least ? `(${text})` : text;
    this.module.usesLocator = true;
    return `${this.module.locator}(${expression.at.line}, ${expression.at.column}, () => ${text})`;
  }

  private all(operands: readonly Expression[]): string[] {
    return operands.map((operand) => this.write(operand));
  }

  private bare(expression: Expression): string {
    const { module } = this;
    switch (expression.kind) {
      case "literal": {
        const { value } = expression;
        return typeof value === "string" ? quote(value) : typeof value === "number" ? numberText(value) : String(value);
      }
      case "space":
        return module.space(expression.space);
      case "variable":
        return this.variables.get(expression.variable) as string;
      case "list":
        return enclose("[", this.all(expression.operands), "]");
      case "record": {
        const values = this.all(expression.operands);
        return enclose(
          "{",
          expression.names.map((name, k) => (name === values[k] ? name : `${key(name)}: ${values[k]}`)),
          "}",
        );
      }
      case "select": {
        const field = expression.key;
        const target = this.write(expression.operands[0], tightest);
        if (typeof field === "number") return `${target}[${field}]`;
        if (field === "__proto__") return `Reflect.get(${target}, ${quote(field)})`;
        return isPlainName(field) ? `${target}.${field}` : `${target}[${quote(field)}]`;
      }
      case "contract":
        return enclose(`${module.contractions[expression.product]}(`, this.all(expression.operands), ")");
      case "call": {
        const callee = module.procedures[expression.callee];
        const given = this.all(expression.operands);
        if (!expression.guarded) return enclose(`${callee}(`, given, ")");
        const parameters = module.program.procedures[expression.callee].parameters.map(
          ({ variable, type }) => `{ name: ${quote(variable.name)}, type: ${descriptor(module, type)} }`,
        );
        const lists = [enclose("[", parameters, "]"), enclose("[", given, "]")].join(", ");
        return `${callee}(...${module.value("conform")}<Parameters<typeof ${callee}>>(${lists}))`;
      }
      case "primitive":
        return this.primitive(expression.name, expression.operands);
    }
  }

  private primitive(name: Primitive, operands: readonly Expression[]): string {
    const { module } = this;
    const [first, second] = operands;
    const operator = infix[name];
    if (operator) return `${this.write(first, operator[1])} ${operator[0]} ${this.write(second, operator[1] + 1)}`;
    const receiver = (): string => this.write(first, tightest);
    switch (name) {
      case "not":
        return `!${receiver()}`;
      case "negative":
        return `-${receiver()}`;
      case "math":
        return `Math.${first.kind === "literal" && first.value}(${second.kind === "list" && this.all(second.operands).join(", ")})`;
      case "scalar":
        return `${module.value("Scalar")}.of(${this.write(first)})`;
      case "complex":
        return `${module.value("Scalar")}.of({ re: ${this.write(first)}, im: ${this.write(second)} })`;
      case "combine":
        return enclose(`${module.value(name)}(`, first.kind === "list" ? this.all(first.operands) : [], ")");
      case "spaceOf":
        return `${receiver()}.legs[${this.write(second)}].space`;
      case "size":
      case "length":
        return `${receiver()}.${name}`;
      case "%":
      case "realValue":
      case "inner":
      case "norm":
      case "fixIndex":
      case "random":
      case "matching":
      case "ket":
      case "bra":
      case "diag":
      case "element":
        return `${module.value(name === "%" ? "modulo" : name)}(${this.all(operands).join(", ")})`;
      default:
        // The rest are methods of Scalar and Tensor, under their own names.
        return `${receiver()}.${name}(${this.all(operands.slice(1)).join(", ")})`;
    }
  }
}
