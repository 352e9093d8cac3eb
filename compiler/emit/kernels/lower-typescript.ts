import {
  type Block,
  type Expression,
  type Intrinsic,
  isIntrinsic,
  isPointer,
  type KernelFunction,
  type KernelType,
} from "./ir.js";
import { type ExpressionOf, KernelPrinter, type StatementOf } from "./printer.js";

const TYPE_NAMES: Readonly<Record<KernelType, string>> = {
  Int: "number",
  Real: "number",
  Vec: "number",
  Bool: "boolean",
  Reals: "Float64Array | Float32Array",
  Ints: "Int32Array",
  Buffers: "readonly (Float64Array | Float32Array)[]",
  Specials: "readonly SpecialKernel[]",
  Entry: "never",
  Entries: "never",
  void: "void",
};

const SUM = 5;

/** TypeScript has no pointers, so one is an array and an offset. The offset of `left` is called `leftAt`. */
interface Pointer {
  readonly array: string;
  readonly offset: string;
}

/** A vector has one lane. */
class TypeScriptPrinter extends KernelPrinter {
  protected readonly counterType = "let";
  /** The array behind each pointer variable in scope. */
  private arrays = new Map<string, string>();
  private isUsed = (_name: string): boolean => true;

  override print(kernel: KernelFunction): string {
    const body = this.block(kernel.body).join("\n");
    this.isUsed = (name) => new RegExp(`\\b${name}\\b`).test(body);
    return super.print(kernel);
  }

  protected signature({ name, parameters, result }: KernelFunction): string {
    const declared = (name: string, type: string): string => `${this.isUsed(name) ? "" : "_"}${name}: ${type}`;
    const list = parameters.flatMap(({ name, type }) => {
      const own = declared(name, TYPE_NAMES[type]);
      return isPointer(type) ? [own, declared(`${name}At`, "number")] : [own];
    });
    const oneLine = list.join(", ");
    const text = oneLine.length > 80 ? `\n${list.map((parameter) => `  ${parameter},\n`).join("")}` : oneLine;
    return `function ${name}(${text}): ${TYPE_NAMES[result]}`;
  }

  protected override block(block: Block): string[] {
    const outer = this.arrays;
    this.arrays = new Map(outer);
    const lines = super.block(block);
    this.arrays = outer;
    return lines;
  }

  protected declaration({ name, mutable, value }: StatementOf<"declare">): string[] {
    const keyword = mutable ? "let" : "const";
    if (!isPointer(value.type)) return [`${keyword} ${name} = ${this.expression(value)};`];
    const { array, offset } = this.pointer(value);
    const isNamed = /^\w+$/.test(array);
    this.arrays.set(name, isNamed ? array : name);
    return [...(isNamed ? [] : [`const ${name} = ${array};`]), `${keyword} ${name}At = ${offset};`];
  }

  /** A pointer variable can only be moved along its array. */
  protected override target(expression: Expression): string {
    return isPointer(expression.type) ? this.pointer(expression).offset : this.expression(expression);
  }

  protected literal({ text }: ExpressionOf<"literal">): string {
    return String(text === "true" || text === "false" ? text : Number(text));
  }

  protected element({ list, index }: ExpressionOf<"element">): string {
    return this.pointee({ kind: "binary", type: list.type, operator: "+", left: list, right: index });
  }

  protected operator(operator: string): string {
    return operator;
  }

  protected call({ callee, args }: ExpressionOf<"call">): string | undefined {
    const texts = args.map((argument) => {
      if (!isPointer(argument.type)) return this.expression(argument);
      const { array, offset } = this.pointer(argument);
      return `${array}, ${offset}`;
    });
    return isIntrinsic(callee) ? this.intrinsic(callee, args, texts) : `${callee}(${texts.join(", ")})`;
  }

  private intrinsic(name: Intrinsic, args: readonly Expression[], texts: readonly string[]): string | undefined {
    const tight = (position: number): string => this.expression(args[position], Number.POSITIVE_INFINITY);
    switch (name) {
      case "min":
      case "max":
      case "abs":
      case "sqrt":
        return `Math.${name}(${texts.join(", ")})`;
      case "quotient":
        return `((${tight(0)} / ${tight(1)}) | 0)`;
      case "isFinite":
        return `Number.isFinite(${texts[0]})`;
      case "exponentAbove":
        return `(Math.floor(Math.log2(${texts[0]})) + 1)`;
      case "powerOfTwo":
        return `2 ** ${tight(0)}`;
      case "load":
        return this.pointee(args[0]);
      case "store":
      case "storeBypassing":
        return `${this.pointee(args[0])} = ${texts[1]}`;
      case "pinned":
      case "splat":
      case "sumLanes":
        return tight(0);
      case "half":
        return `(${tight(0)} >> 1)`;
      case "negateIfOdd":
        return `(${tight(0)} * (1 - 2 * (${tight(1)} & 1)))`;
      case "mayHaveOverflowed":
        return "true";
      case "unrollNextLoop":
      case "prefetch":
      case "finishBypassing":
        return undefined;
      case "special":
        return `${texts[0]}[${texts[1]}](${texts.slice(2).join(", ")})`;
    }
  }

  private pointee(expression: Expression): string {
    const { array, offset } = this.pointer(expression);
    return `${/^\w+$/.test(array) ? array : `(${array})`}[${offset}]`;
  }

  private pointer(expression: Expression): Pointer {
    switch (expression.kind) {
      case "name":
        return { array: this.arrays.get(expression.name) ?? expression.name, offset: `${expression.name}At` };
      case "element":
        return { array: `${this.expression(expression.list)}[${this.expression(expression.index)}]`, offset: "0" };
      case "binary": {
        const { array, offset } = this.pointer(expression.left);
        const distance = this.expression(expression.right, expression.operator === "+" ? SUM : SUM + 1);
        return { array, offset: distance === "0" ? offset : `${offset} ${expression.operator} ${distance}` };
      }
      case "choice": {
        const [test, yes, no] = [
          this.expression(expression.test, 1),
          this.pointer(expression.yes),
          this.pointer(expression.no),
        ];
        const array = yes.array === no.array ? yes.array : `${test} ? ${yes.array} : ${no.array}`;
        return { array, offset: `(${test} ? ${yes.offset} : ${no.offset})` };
      }
      default:
        if (expression.kind === "call" && expression.callee === "pinned") return this.pointer(expression.args[0]);
        throw new Error(`a ${expression.kind} cannot give a pointer`);
    }
  }
}

export function lowerToTypeScript(kernel: KernelFunction): string {
  return new TypeScriptPrinter().print(kernel);
}
