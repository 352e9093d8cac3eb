import { type Block, type Expression, isPointer, type KernelFunction, type KernelType, type Statement } from "./ir.js";
import type { ExpressionOf, StatementOf } from "./printer.js";
import { ABSENT_FROM_WASM, vectorLanes, type WasmReals, wasmIntrinsics } from "./wasm-intrinsics.js";

export interface WasmUnit extends WasmReals {
  /** The names in capitals, but for those that follow from the type. */
  readonly constants: Readonly<Record<string, number>>;
  readonly exports: readonly string[];
}

const INT_BYTES = 4;

const OPERATORS: Readonly<Record<string, readonly [onInts: string, onReals: string]>> = {
  "+": ["add", "add"],
  "-": ["sub", "sub"],
  "*": ["mul", "mul"],
  "/": ["div_s", "div"],
  "%": ["rem_s", "rem"],
  "<": ["lt_s", "lt"],
  "<=": ["le_s", "le"],
  ">": ["gt_s", "gt"],
  ">=": ["ge_s", "ge"],
  "===": ["eq", "eq"],
  "!==": ["ne", "ne"],
};

/** The variables of one block, each with the name of its local. */
type Scope = Map<string, string>;

/** A module in WebAssembly's text format. It imports its memory, and a pointer is an address in that. */
export function lowerToWasm(kernels: readonly KernelFunction[], unit: WasmUnit): string {
  const intrinsics = wasmIntrinsics(unit);
  const signatures = new Map([
    ...intrinsics.map(({ name, parameters }) => [name, parameters] as const),
    ...kernels.map(({ name, parameters }) => [name, parameters.map(({ type }) => type)] as const),
  ]);
  const lowered = (): FunctionWriter => new FunctionWriter(unit, signatures);
  return [
    '(module (import "wick" "memory" (memory 0))',
    ...intrinsics.map(({ name, parameters, result, body }) => lowered().declaration(name, parameters, result, body)),
    ...kernels.map((kernel) => lowered().kernel(kernel)),
    ...unit.exports.map((name) => `(export "${name}" (func $${name}))`),
    ")",
  ].join("\n");
}

class FunctionWriter {
  private readonly locals: string[] = [];
  private readonly constants: Readonly<Record<string, number>>;
  private readonly real: string;
  private result: KernelType = "void";
  private loops = 0;

  constructor(
    private readonly unit: WasmUnit,
    private readonly signatures: ReadonlyMap<string, readonly KernelType[]>,
  ) {
    const [lanes, width] = [vectorLanes(unit.bits), unit.complex ? 2 : 1];
    this.constants = { ...unit.constants, LANES: lanes, WIDTH: width, VECTOR_ELEMENTS: lanes / width };
    this.real = `f${unit.bits}`;
  }

  kernel({ name, parameters, result, body }: KernelFunction): string {
    this.result = result;
    const code = this.block(body, new Map(parameters.map((own, position) => [own.name, String(position)])), "");
    const types = parameters.map(({ type }) => type);
    return this.declaration(
      name,
      types,
      result,
      `${this.locals.join(" ")}\n${code}${result === "void" ? "" : " (unreachable)"}`,
    );
  }

  declaration(name: string, parameters: readonly KernelType[], result: KernelType, body: string): string {
    const list = parameters.map((type) => `(param ${this.valueType(type)})`);
    if (result !== "void") list.push(`(result ${this.valueType(result)})`);
    return `(func $${name} ${list.join(" ")} ${body})`;
  }

  private valueType(type: KernelType): string {
    return type === "Real" ? this.real : type === "Vec" ? "v128" : "i32";
  }

  /** The prefix of the type's arithmetic. */
  private shape(type: KernelType): string {
    return type === "Vec" ? `${this.real}x${this.constants.LANES}` : this.valueType(type);
  }

  private block(block: Block, outer: Scope, loop: string): string {
    const scope = new Map(outer);
    return block.map((statement) => this.statement(statement, scope, loop)).join("\n");
  }

  private statement(statement: Statement, scope: Scope, loop: string): string {
    switch (statement.kind) {
      case "declare":
        return this.declare(statement.name, statement.value, scope);
      case "assign":
        return this.assign(statement, scope);
      case "evaluate": {
        const { value } = statement;
        if (value.kind === "call" && ABSENT_FROM_WASM.some((name) => name === value.callee))
          return value.callee === "special" ? "(unreachable)" : "";
        const code = this.expression(value, scope);
        return value.type === "void" ? code : `(drop ${code})`;
      }
      case "return":
        return `(return ${statement.value ? this.as(this.result, statement.value, scope) : ""})`;
      case "jump":
        return `(br $${statement.keyword}${loop})`;
      case "if": {
        const [yes, no] = [statement.yes, statement.no].map((block) => this.block(block, scope, loop));
        return `(if ${this.expression(statement.test, scope)} (then ${yes}) (else ${no}))`;
      }
      case "while":
        return this.loop(statement.test, statement.body, "", scope);
      case "for": {
        const { counter, start, test, step, body } = statement;
        const inner = new Map(scope);
        const first = this.declare(counter, start, inner);
        const target: Expression = { kind: "name", type: start.type, name: counter };
        const advance = this.assign({ kind: "assign", operator: "+=", target, value: step }, inner);
        return `${first}\n${this.loop(test, body, advance, inner)}`;
      }
    }
  }

  /** The test stands at the bottom, so that each turn takes one jump. */
  private loop(test: Expression, body: Block, advance: string, scope: Scope): string {
    const number = String(this.loops++);
    const goesOn = this.expression(test, scope);
    const turn = `(block $continue${number} ${this.block(body, scope, number)}) ${advance}`;
    return `(if ${goesOn} (then (block $break${number} (loop $again${number} ${turn} (br_if $again${number} ${goesOn})))))`;
  }

  private declare(name: string, value: Expression, scope: Scope): string {
    const code = this.expression(value, scope);
    const local = `$${name}.${this.locals.length}`;
    this.locals.push(`(local ${local} ${this.valueType(value.type)})`);
    scope.set(name, local);
    return `(local.set ${local} ${code})`;
  }

  private assign({ operator, target, value }: StatementOf<"assign">, scope: Scope): string {
    const { type } = target;
    const whole: Expression =
      operator === "=" ? value : { kind: "binary", type, operator: operator[0], left: target, right: value };
    const code = this.as(type, whole, scope);
    if (target.kind === "name") return `(local.set ${scope.get(target.name)} ${code})`;
    if (target.kind !== "element") throw new Error(`a ${target.kind} cannot be assigned to`);
    return `(${this.valueType(type)}.store ${this.address(target.list, "+", target.index, scope)} ${code})`;
  }

  private expression(expression: Expression, scope: Scope): string {
    const { type } = expression;
    switch (expression.kind) {
      case "literal":
        return `(${this.valueType(type)}.const ${type === "Bool" ? Number(expression.text === "true") : expression.text})`;
      case "name": {
        const { name } = expression;
        if (scope.has(name)) return `(local.get ${scope.get(name)})`;
        if (!Object.hasOwn(this.constants, name)) throw new Error(`the constant ${name} has no value`);
        return `(i32.const ${this.constants[name]})`;
      }
      case "unary": {
        const operand = this.expression(expression.operand, scope);
        if (expression.operator === "!") return `(i32.eqz ${operand})`;
        return type === "Int" ? `(i32.sub (i32.const 0) ${operand})` : `(${this.shape(type)}.neg ${operand})`;
      }
      case "binary":
        return this.binary(expression, scope);
      case "choice": {
        const [yes, no] = [expression.yes, expression.no].map((part) => this.as(type, part, scope));
        return `(if (result ${this.valueType(type)}) ${this.expression(expression.test, scope)} (then ${yes}) (else ${no}))`;
      }
      case "element":
        return `(${this.valueType(type)}.load ${this.address(expression.list, "+", expression.index, scope)})`;
      case "call": {
        const { callee, args } = expression;
        const parameters = this.signatures.get(callee);
        if (parameters?.length !== args.length) throw new Error(`there is no ${callee} of ${args.length} arguments`);
        // Here, and not by its function, so that it can take its value straight from memory.
        if (callee === "splat") return this.as("Vec", args[0], scope);
        return `(call $${callee} ${args.map((argument, at) => this.as(parameters[at], argument, scope)).join(" ")})`;
      }
    }
  }

  private binary({ type, operator, left, right }: ExpressionOf<"binary">, scope: Scope): string {
    if (isPointer(type) || type === "Buffers") return this.address(left, operator, right, scope);
    const common = type === "Bool" ? ([left.type, right.type].find((own) => own === "Real") ?? left.type) : type;
    const [first, second] = [left, right].map((operand) => this.as(common, operand, scope));
    if (operator === "&&") return `(if (result i32) ${first} (then ${second}) (else (i32.const 0)))`;
    if (operator === "||") return `(if (result i32) ${first} (then (i32.const 1)) (else ${second}))`;
    const shape = this.shape(common);
    // With the product first, the runtime can fuse it with the sum.
    if (type === "Vec" && operator === "+" && left.kind === "name") return `(${shape}.add ${second} ${first})`;
    return `(${shape}.${OPERATORS[operator][shape === "i32" ? 0 : 1]} ${first} ${second})`;
  }

  private address(pointer: Expression, operator: string, count: Expression, scope: Scope): string {
    // A constant that is added last becomes the offset of the load.
    if (operator === "+" && count.kind === "binary" && count.operator === "+") {
      const nearer: Expression = { kind: "binary", type: pointer.type, operator, left: pointer, right: count.left };
      return this.address(nearer, operator, count.right, scope);
    }
    const bytes = pointer.type === "Reals" ? this.unit.bits / 8 : INT_BYTES;
    const distance = `(i32.mul ${this.as("Int", count, scope)} (i32.const ${bytes}))`;
    return `(i32.${OPERATORS[operator][0]} ${this.expression(pointer, scope)} ${distance})`;
  }

  /** The optimiser finds no offset for this kind of load. */
  private splatOf({ list, index }: ExpressionOf<"element">, scope: Scope): string {
    const { bits } = this.unit;
    const [moving, fixed] =
      index.kind === "binary" && index.operator === "+" && index.right.kind === "literal"
        ? [index.left, Number(index.right.text)]
        : [index, 0];
    return `(v128.load${bits}_splat offset=${(fixed * bits) / 8} ${this.address(list, "+", moving, scope)})`;
  }

  /** Widens as C does: an integer to a real, and a real to a vector. */
  private as(type: KernelType, expression: Expression, scope: Scope): string {
    if (type === expression.type) return this.expression(expression, scope);
    if (type === "Vec" && expression.kind === "element" && expression.type === "Real")
      return this.splatOf(expression, scope);
    if (type === "Vec") return `(${this.shape(type)}.splat ${this.as("Real", expression, scope)})`;
    if (type !== "Real" || expression.type !== "Int") throw new Error(`a ${expression.type} cannot be a ${type}`);
    return `(${this.real}.convert_i32_s ${this.expression(expression, scope)})`;
  }
}
