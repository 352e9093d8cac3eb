/** The body of one function, with the closures in it. */
import type { Block, Expression, Routine, Statement, Variable } from "../../ir/nodes.js";
import { statementsOf, usedVariables } from "../../ir/walk.js";
import { ExpressionWriter } from "./expressions.js";
import type { Module } from "./module.js";
import { Names } from "./names.js";
import { commentText, fill, unlikeBlock } from "./text.js";
import { annotation } from "./types.js";

export function equationComment(equation: string): string[] {
  return fill(commentText(equation).split(" * "), 104, " * ").map(
    (row, k, rows) => `// ${k > 0 ? "  " : ""}${row}${k < rows.length - 1 ? " *" : ""}`,
  );
}

export class BodyWriter {
  readonly expressions: ExpressionWriter;
  private readonly names: Names;
  private readonly identifiers = new Map<Variable, string>();
  private readonly used: ReadonlyMap<Variable, number>;
  private readonly assigned = new Set<Variable>();
  private readonly flags: ReadonlySet<Variable>;

  constructor(
    private readonly module: Module,
    body: Block,
  ) {
    this.names = new Names(module.names);
    this.used = usedVariables(body);
    for (const statement of statementsOf(body)) if (statement.kind === "assign") this.assigned.add(statement.variable);
    this.flags = flagsOf(body);
    this.expressions = new ExpressionWriter(
      module,
      (variable) => this.nameOf(variable),
      (routine) => this.lambda(routine),
    );
  }

  parameters({ parameters }: Routine): { name: string; type: string }[] {
    return parameters.map(({ variable, type }) => ({
      name: this.nameOf(variable),
      type: annotation(this.module, type, "inside"),
    }));
  }

  block(block: Block): string[] {
    return block.flatMap((statement) => {
      const comment = statement.kind === "let" && statement.equation ? equationComment(statement.equation.text) : [];
      return [
        ...comment,
        ...(statement.at ? [this.module.marker(statement.at)] : []),
        ...this.statement(statement).split("\n"),
      ];
    });
  }

  private nameOf(variable: Variable): string {
    if (!this.identifiers.has(variable)) {
      const name = `${this.used.has(variable) || variable.name.startsWith("_") ? "" : "_"}${variable.name}`;
      this.identifiers.set(variable, variable.name ? this.names.claim(name) : this.names.claim("t", true));
    }
    return this.identifiers.get(variable) as string;
  }

  private braced(block: Block): string {
    return block.length === 0 ? "{}" : ["{", ...this.block(block).map((line) => `  ${line}`), "}"].join("\n");
  }

  private lambda(routine: Routine): string {
    const { body, resultType } = routine;
    const waits = this.module.waits?.inRoutine(routine);
    const signature = `(${this.parameters(routine)
      .map(({ name, type }) => `${name}: ${type}`)
      .join(", ")}): ${this.module.returning(annotation(this.module, resultType, "inside"), waits)}`;
    if (waits) return `function* ${signature} ${this.braced(body)}`;
    const head = `${signature} =>`;
    if (body.length !== 1 || body[0].kind !== "return") return `${head} ${this.braced(body)}`;
    return `${head} ${unlikeBlock(this.expressions.write(bare(body[0].value)))}`;
  }

  private statement(statement: Statement): string {
    const write = (value: Expression, least?: number): string => this.expressions.write(value, least);
    switch (statement.kind) {
      case "let": {
        const { variable, value } = statement;
        if (value.kind === "typed") return this.statement({ kind: "declare", variable, type: value.type, value });
        return `const ${this.nameOf(variable)} = ${write(value)};`;
      }
      case "declare": {
        const { variable, type, value } = statement;
        const start = value ? ` = ${write(bare(value))}` : "";
        return `${this.assigned.has(variable) ? "let" : "const"} ${this.nameOf(variable)}: ${annotation(this.module, type, "inside")}${start};`;
      }
      case "assign": {
        const { variable, value } = statement;
        const isCast = this.flags.has(variable) && value.kind !== "literal";
        return `${this.nameOf(variable)} = ${write(isCast ? { kind: "typed", type: { kind: "bool" }, operands: [bare(value)] } : bare(value))};`;
      }
      case "do": {
        const { value } = statement;
        return `${unlikeBlock(write(value, this.module.waits?.at(value) ? 0 : 1))};`;
      }
      case "return":
        return `return ${write(bare(statement.value))};`;
      case "break":
      case "continue":
        return `${statement.kind};`;
      case "while":
        return `while (${write(statement.value)}) ${this.braced(statement.blocks[0])}`;
      case "if": {
        const [chosen, otherwise = []] = statement.blocks;
        const head = `if (${write(statement.value)}) ${this.braced(chosen)}`;
        if (otherwise.length === 0) return head;
        return `${head} else ${otherwise.length === 1 && otherwise[0].kind === "if" ? this.statement(otherwise[0]) : this.braced(otherwise)}`;
      }
      case "for":
        return `for (${this.loopHead(statement.variable, statement.value)}) ${this.braced(statement.blocks[0])}`;
    }
  }

  /** A range is counted through. Its end is worked out once. */
  private loopHead(variable: Variable, source: Expression): string {
    const [counter, { expressions }] = [this.nameOf(variable), this];
    if (source.kind !== "runtime" || source.name !== "range") return `const ${counter} of ${expressions.write(source)}`;
    const [from, to] = source.operands;
    const isFixed = to.kind === "literal" || (to.kind === "variable" && !to.variable.mutable);
    const end = isFixed ? expressions.write(to) : this.names.claim("end");
    return `let ${counter} = ${expressions.write(from)}${isFixed ? "" : `, ${end} = ${expressions.write(to)}`}; ${counter} < ${end}; ${counter}++`;
  }
}

/** For a place that has a declared type. */
function bare(value: Expression): Expression {
  return value.kind === "typed" ? value.operands[0] : value;
}

/**
 * The Bool variables that a definition in a loop reads. TypeScript narrows a boolean by what is assigned to it, and gives up
 * where that leads in a circle.
 */
function flagsOf(body: Block): Set<Variable> {
  const all = statementsOf(body);
  const looped = all.flatMap((own) => (own.kind === "for" || own.kind === "while" ? statementsOf(own.blocks[0]) : []));
  const read = usedVariables(
    looped.flatMap((own): Statement[] => ("variable" in own && own.value ? [{ kind: "do", value: own.value }] : [])),
  );
  return new Set(
    all.flatMap((own) =>
      own.kind === "declare" && own.type.kind === "bool" && read.has(own.variable) ? own.variable : [],
    ),
  );
}
