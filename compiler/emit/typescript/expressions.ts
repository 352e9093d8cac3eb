import type { Expression, Routine, Variable } from "../../ir/nodes.js";
import type { Primitive } from "../../ir/primitives.js";
import type { Module } from "./module.js";
import { enclose, isPlainName, key, numberText, quote, unlikeBlock } from "./text.js";
import { annotation, descriptor } from "./types.js";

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
  if (expression.kind === "lambda" || expression.kind === "choice" || expression.kind === "typed") return 0;
  if (expression.kind !== "primitive") return tightest;
  return expression.name === "not" || expression.name === "negative"
    ? prefixBinding
    : (infix[expression.name]?.[1] ?? tightest);
}

export class ExpressionWriter {
  constructor(
    private readonly module: Module,
    private readonly nameOf: (variable: Variable) => string,
    private readonly lambda: (routine: Routine) => string,
  ) {}

  /** The text of an expression, in parentheses if it binds less tightly than `least`. */
  write(expression: Expression, least = 0): string {
    const { module } = this;
    const waits = module.waits?.at(expression);
    const text = waits ? this.work(expression) : this.bare(expression);
    const value = waits ? `yield* ${text}` : text;
    const bound = (own: string, binding: number): string => (binding < least ? `(${own})` : own);
    if (!("operands" in expression) || !expression.at) return bound(value, waits ? 0 : bindingOf(expression));
    const [at, place] = [module.locator(expression.at), `${expression.at.line}, ${expression.at.column}`];
    if (module.waits?.inOperands(expression))
      return bound(`yield* ${at}.waiting(${place}, function* () { return ${value}; })`, 0);
    return waits
      ? bound(`yield* ${at}.waiting(${place}, () => ${text})`, 0)
      : `${at}(${place}, () => ${unlikeBlock(text)})`;
  }

  /** The generator for an operation that waits. */
  private work(expression: Expression): string {
    const { module } = this;
    const product = module.waits?.isPassedOn(expression) ? "deferred" : "computed";
    switch (expression.kind) {
      case "contract":
        return enclose(
          `${module.twin(product)}(`,
          [module.contractions[expression.product], ...this.all(expression.operands)],
          ")",
        );
      case "runtime":
      case "primitive":
        return expression.name === "contractParts"
          ? call(module.twin(`${product}Parts`), [module.value(expression.name), ...this.parts(expression.operands)])
          : call(module.twin(expression.name), this.all(expression.operands));
      case "parallel":
        return call(module.twin("map"), [this.write(expression.operands[0]), this.turn(expression)]);
      default:
        return this.bare(expression);
    }
  }

  /** The body of a parallel loop as a function of its item. In the asynchronous form the items take turns. */
  private turn({ callee, operands }: Extract<Expression, { kind: "parallel" }>): string {
    const item = this.module.names.claimEverywhere("item");
    return `(${item}) => ${call(this.module.procedures[callee], [item, ...this.all(operands.slice(1))])}`;
  }

  /** The arguments of a product whose parts are listed. The last is left out if it says nothing. */
  private parts(operands: readonly Expression[]): string[] {
    const isPlain = operands[2].kind === "literal" && !operands[2].value;
    return this.all(isPlain ? operands.slice(0, 2) : operands);
  }

  /** A call of a function that cannot wait. In the asynchronous form the closures that it is given must not either. */
  private atOnce(callee: string, operands: readonly Expression[]): string {
    const { module } = this;
    if (!module.waits) return call(callee, this.all(operands));
    const given = (operand: Expression): string => {
      if (operand.kind === "lambda") return `${module.twin("atOnce")}(${this.write(operand)})`;
      if (operand.kind !== "record") return this.write(operand);
      return enclose(
        "{",
        operand.names.map((name, k) => `${key(name)}: ${given(operand.operands[k])}`),
        "}",
      );
    };
    return `${module.twin("onCpu")}(() => ${call(callee, operands.map(given))})`;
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
        return this.nameOf(expression.variable);
      case "extern":
        return module.extern(expression.extern);
      case "lambda":
        return this.lambda(expression);
      case "spread":
        return `...${this.write(expression.operands[0], 1)}`;
      case "choice":
        return `${this.write(expression.operands[0], 1)} ? ${this.write(expression.operands[1], 1)} : ${this.write(expression.operands[2])}`;
      case "apply":
        return call(this.write(expression.operands[0], tightest), this.all(expression.operands.slice(1)));
      case "runtime":
        return ["fixpoint", "tryFixpoint"].includes(expression.name)
          ? this.atOnce(module.value(expression.name), expression.operands)
          : call(module.value(expression.name), this.all(expression.operands));
      case "derivative":
        return this.atOnce(`${module.value("reverse")}.${expression.name}`, expression.operands);
      case "typed":
        return `${this.write(expression.operands[0], tightest)} as ${annotation(module, expression.type, "inside")}`;
      case "checked": {
        const parameter = `{ name: ${quote(expression.name)}, type: ${descriptor(module, expression.type)} }`;
        return `${module.value("conform")}<[${annotation(module, expression.type, "inside")}]>([${parameter}], [${this.write(expression.operands[0])}])[0]`;
      }
      case "loaded": {
        const operands = [...this.all(expression.operands), descriptor(module, expression.type)];
        return call(`${module.value("load")}<${annotation(module, expression.type, "inside")}>`, operands);
      }
      case "parallel": {
        if (module.waits) return call(`${this.write(expression.operands[0], tightest)}.map`, [this.turn(expression)]);
        const body = module.procedures[expression.callee];
        const [items, ...captures] = this.all(expression.operands);
        module.parallelBodies.add(body);
        return call(module.value("parallelFor"), [
          module.origin,
          quote(body),
          body,
          items,
          enclose("[", captures, "]"),
        ]);
      }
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
      case "contract": {
        const [product, factors] = [module.contractions[expression.product], this.all(expression.operands)];
        if (!expression.isTracked) return enclose(`${product}(`, factors, ")");
        const tracked = enclose(`${module.value("reverse")}.contract(`, [product, ...factors], ")");
        return module.waits ? `${module.twin("onCpu")}(() => ${tracked})` : tracked;
      }
      case "call": {
        const callee = module.procedures[expression.callee];
        const given = this.all(expression.operands);
        if (!expression.guarded) return call(callee, given);
        const parameters = module.program.procedures[expression.callee].parameters.map(
          ({ variable, type, written }) =>
            `{ name: ${quote(variable.name)}, type: ${descriptor(module, written && type.kind !== "function" ? type : { kind: "any" })} }`,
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
      case "operator":
        return `${module.value("Operator")}.of(${this.write(first)})`;
      case "legAt":
        return `${receiver()}.legs[${this.write(second)}]`;
      case "matching":
        return `${module.value(name)}(${this.all(operands).join(", ")})`;
      case "contractParts":
        return call(module.value(name), this.parts(operands));
      case "compressParts": {
        const compressed = call(module.value(name), this.parts(operands));
        return module.waits ? `${module.twin("onCpu")}(() => ${compressed})` : compressed;
      }
      case "method": {
        const given = operands[2].kind === "list" ? operands[2].operands : [];
        return call(`${receiver()}.${second.kind === "literal" && second.value}`, this.all(given));
      }
      default:
        // The rest are methods of Scalar, Operator, Tensor and lists, under their own names.
        return call(`${receiver()}.${name}`, this.all(operands.slice(1)));
    }
  }
}

/** An argument of many lines opens on the line of the call, as a person would write it. */
function call(callee: string, given: readonly string[]): string {
  const isBlock = (text: string): boolean => text.includes("\n");
  return given.filter(isBlock).length === 1 ? `${callee}(${given.join(", ")})` : enclose(`${callee}(`, given, ")");
}
