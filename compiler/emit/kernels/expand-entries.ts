import type { Block, Expression, KernelFunction, KernelType, Statement } from "./ir.js";

/** A real and an imaginary part. The second is missing where it is known to be zero. */
type Parts = readonly [Expression, Expression?];

const ZERO: Expression = { kind: "literal", type: "Real", text: "0.0" };
const SUFFIXES = ["Re", "Im"] as const;

const named = (name: string): Expression => ({ kind: "name", type: "Real", name });
const integer = (value: number): Expression => ({ kind: "literal", type: "Int", text: String(value) });
const plain = (type: KernelType): KernelType => (type === "Entries" ? "Reals" : type === "Entry" ? "Real" : type);

function binary(left: Expression, operator: string, right: Expression, type: KernelType = "Real"): Expression {
  return { kind: "binary", type, operator, left, right };
}

function negated(operand: Expression): Expression {
  return operand.kind === "unary" ? operand.operand : { kind: "unary", type: "Real", operator: "-", operand };
}

function sum(left: Expression | undefined, operator: string, right: Expression | undefined): Expression | undefined {
  if (left && right) return binary(left, operator, right);
  return left ?? (right && operator === "-" ? negated(right) : right);
}

function arithmetic([a, b]: Parts, operator: string, [c, d]: Parts): Parts {
  if (operator === "+" || operator === "-") return [binary(a, operator, c), sum(b, operator, d)];
  if (operator === "/" && !d) return [binary(a, "/", c), b && binary(b, "/", c)];
  if (operator !== "*") throw new Error(`a complex entry cannot follow ${operator}`);
  const real = b && d ? binary(binary(a, "*", c), "-", binary(b, "*", d)) : binary(a, "*", c);
  return [real, sum(d && binary(a, "*", d), "+", b && binary(b, "*", c))];
}

class Expander {
  private temporaries = 0;

  constructor(
    private readonly complex: boolean,
    private readonly kernels: readonly KernelFunction[],
  ) {}

  kernel(kernel: KernelFunction): KernelFunction {
    if (kernel.result === "Entry") throw new Error(`${kernel.name} must give its entry through a pointer`);
    const parameters = kernel.parameters.flatMap(({ name, type }) =>
      (type === "Entry" ? this.names(name) : [name]).map((name) => ({ name, type: plain(type) })),
    );
    return { ...kernel, parameters, body: this.block(kernel.body) };
  }

  private names(name: string): string[] {
    return this.complex ? SUFFIXES.map((suffix) => name + suffix) : [name];
  }

  private block(block: Block): Block {
    return block.flatMap((statement) => this.statement(statement));
  }

  private statement(statement: Statement): Statement[] {
    switch (statement.kind) {
      case "declare": {
        if (statement.value.type !== "Entry") return [{ ...statement, value: this.single(statement.value) }];
        const values = this.filled(statement.value);
        return this.names(statement.name).map((name, part) => ({ ...statement, name, value: values[part] }));
      }
      case "assign": {
        const { target, value } = statement;
        if (target.type === "Entry" && this.complex) return this.assignment(target, statement.operator, value);
        const own = target.type === "Entries" ? this.distance(value) : this.single(value);
        return [{ ...statement, target: this.single(target), value: own }];
      }
      case "evaluate":
        return [{ ...statement, value: this.single(statement.value) }];
      case "return":
        return [{ ...statement, value: statement.value && this.single(statement.value) }];
      case "jump":
        return [statement];
      case "if": {
        const { test, yes, no } = statement;
        return [{ ...statement, test: this.single(test), yes: this.block(yes), no: this.block(no) }];
      }
      case "while":
        return [{ ...statement, test: this.single(statement.test), body: this.block(statement.body) }];
      case "for": {
        const [start, test, step] = [statement.start, statement.test, statement.step].map((part) => this.single(part));
        return [{ ...statement, start, test, step, body: this.block(statement.body) }];
      }
    }
  }

  /** The imaginary part is found first, since it may read the real part that is about to change. */
  private assignment(target: Expression, operator: string, value: Expression): Statement[] {
    const [real, imaginary] = this.filled(target);
    const values = this.filled(operator === "=" ? value : binary(target, operator[0], value, "Entry"));
    const name = `imaginary${this.temporaries++}`;
    return [
      { kind: "declare", name, mutable: false, value: values[1] },
      { kind: "assign", operator: "=", target: real, value: values[0] },
      { kind: "assign", operator: "=", target: imaginary, value: named(name) },
    ];
  }

  private distance(entries: Expression): Expression {
    return this.complex ? binary(this.single(entries), "*", integer(2), "Int") : this.single(entries);
  }

  private filled(expression: Expression): Expression[] {
    const [real, imaginary = ZERO] = this.parts(expression);
    return this.complex ? [real, imaginary] : [real];
  }

  private single(expression: Expression): Expression {
    const [real, imaginary] = this.parts(expression);
    if (imaginary) throw new Error("a complex entry stands where a real is needed");
    return real;
  }

  private parts(expression: Expression): Parts {
    const type = plain(expression.type);
    const isComplex = this.complex && expression.type === "Entry";
    switch (expression.kind) {
      case "literal":
        return [expression];
      case "name": {
        const [real, imaginary] = this.names(expression.name).map(named);
        return isComplex ? [real, imaginary] : [{ ...expression, type }];
      }
      case "unary": {
        if (!isComplex) return [{ ...expression, type, operand: this.single(expression.operand) }];
        const [real, imaginary] = this.parts(expression.operand);
        return [negated(real), imaginary && negated(imaginary)];
      }
      case "binary": {
        const { left, operator, right } = expression;
        if (isComplex) return arithmetic(this.parts(left), operator, this.parts(right));
        const second = expression.type === "Entries" ? this.distance(right) : this.single(right);
        return [binary(this.single(left), operator, second, type)];
      }
      case "choice": {
        const [test, yes, no] = [this.single(expression.test), this.filled(expression.yes), this.filled(expression.no)];
        const part = (at: number): Expression => ({ kind: "choice", type, test, yes: yes[at], no: no[at] });
        return isComplex ? [part(0), part(1)] : [part(0)];
      }
      case "element": {
        const at = (index: Expression): Expression => ({
          kind: "element",
          type,
          list: this.single(expression.list),
          index,
        });
        if (!isComplex) return [at(this.single(expression.index))];
        const index = this.distance(expression.index);
        return [at(index), at(binary(index, "+", integer(1), "Int"))];
      }
      case "call":
        return this.call(expression);
    }
  }

  private call(call: Expression & { kind: "call" }): Parts {
    const { callee, args } = call;
    const [real, imaginary] = args.length > 0 ? this.parts(args[0]) : [ZERO];
    if (callee === "re" || callee === "reals" || callee === "entries") return [real];
    if (callee === "im") return [imaginary ?? ZERO];
    if (callee === "conj") return [real, imaginary && negated(imaginary)];
    if (callee === "entry") return this.complex ? [real, this.single(args[1])] : [real];
    if (callee === "abs2") {
      const square = binary(real, "*", real);
      return [imaginary ? binary(square, "+", binary(imaginary, "*", imaginary)) : square];
    }
    const parameters = this.kernels.find(({ name }) => name === callee)?.parameters;
    if (parameters && parameters.length !== args.length)
      throw new Error(`${callee} takes ${parameters.length} arguments`);
    const expanded = args.flatMap((argument, at) => {
      const wanted = parameters?.[at].type ?? argument.type;
      if (wanted !== argument.type && !(wanted === "Entry" && argument.type === "Real"))
        throw new Error(`argument ${at + 1} of ${callee} is ${argument.type}, not ${wanted}`);
      return parameters && wanted === "Entry" ? this.filled(argument) : [this.single(argument)];
    });
    return [{ ...call, args: expanded }];
  }
}

/**
 * Writes each `Entry` as one real or two, so that one description serves real and complex matrices. An operand of a
 * complex product is evaluated twice, so it must not be a call with an effect.
 */
export function expandEntries(kernels: readonly KernelFunction[], complex: boolean): KernelFunction[] {
  return kernels.map((kernel) => new Expander(complex, kernels).kernel(kernel));
}
