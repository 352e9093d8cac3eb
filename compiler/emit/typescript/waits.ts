/** Finds what has to wait in the asynchronous form of a program. The rest is written as in the synchronous form. */
import type { Block, Expression, Program, Routine, Variable } from "../../ir/nodes.js";
import { codeOf, statementsOf, usedVariables, visitBlock } from "../../ir/walk.js";

/** The functions of the runtime that `wick/async` has twins of, each with the place of the closure that it calls. */
const CALLERS: Readonly<Record<string, number>> = {
  map: 1,
  flatMap: 1,
  tabulate: 1,
  lanczos: 0,
  arnoldi: 0,
  cg: 0,
  gmres: 0,
};

export class Waits {
  private readonly routines = new Set<Routine>();
  /** The closures whose every call is in sight, as written in place or under a name that is only called. */
  private readonly direct = new Set<Routine>();
  private readonly named = new Map<Variable, Routine>();
  private readonly kept = new Set<Expression>();

  constructor(private readonly program: Program) {
    const routines: Routine[] = [...program.procedures];
    for (const procedure of program.procedures) {
      const code = codeOf(procedure);
      const uses = usedVariables(code);
      const blocks = [code];
      const calls = new Map<Variable, number>();
      visitBlock(code, (part) => {
        if (part.kind === "lambda") {
          routines.push(part);
          blocks.push(part.body);
        }
        const callee = calleeOf(part);
        if (callee?.kind === "lambda") this.direct.add(callee);
        if (callee?.kind === "variable") calls.set(callee.variable, (calls.get(callee.variable) ?? 0) + 1);
        if (part.kind === "runtime" && part.name === "mapEntries") this.direct.add(part.operands[1] as Routine);
      });
      for (const own of statementsOf(code)) {
        if ("blocks" in own) blocks.push(...own.blocks);
        if (own.kind !== "let" || own.value.kind !== "lambda") continue;
        if (calls.get(own.variable) !== uses.get(own.variable)) continue;
        this.direct.add(own.value);
        this.named.set(own.variable, own.value);
      }
      for (const block of blocks) for (const product of passedOn(block, uses)) this.kept.add(product);
    }
    // A function value has one type wherever it goes, so it waits whatever it does. So does an export.
    for (const own of routines) if ("exported" in own ? own.exported : !this.direct.has(own)) this.routines.add(own);
    for (let known = -1; known < this.routines.size; ) {
      known = this.routines.size;
      for (const own of routines) if (!this.routines.has(own) && this.inBlock(own.body)) this.routines.add(own);
    }
  }

  inRoutine(routine: Routine): boolean {
    return this.routines.has(routine);
  }

  /** Whether the operation itself waits, whatever its operands do. */
  at(expression: Expression): boolean {
    if (isProduct(expression) || (expression.kind === "runtime" && expression.name === "partialSvd")) return true;
    if ("callee" in expression) return this.routines.has(this.program.procedures[expression.callee]);
    const callee = calleeOf(expression);
    if (!callee) return false;
    const known = callee.kind === "variable" ? this.named.get(callee.variable) : callee.kind === "lambda" && callee;
    return !known || this.routines.has(known);
  }

  inOperands(expression: Expression): boolean {
    return "operands" in expression && expression.operands.some((own) => this.at(own) || this.inOperands(own));
  }

  /** Whether a product's one use is as an operand of another, so that it need not leave the device. */
  isPassedOn(product: Expression): boolean {
    return this.kept.has(product);
  }

  private inBlock(block: Block): boolean {
    return block.some(
      (own) =>
        (own.value && (this.at(own.value) || this.inOperands(own.value))) ||
        ("blocks" in own && own.blocks.some((inner) => this.inBlock(inner))),
    );
  }
}

/** The function value that an operation calls. */
function calleeOf(expression: Expression): Expression | undefined {
  if (expression.kind === "apply") return expression.operands[0];
  if (expression.kind !== "runtime" && expression.kind !== "primitive") return undefined;
  return Object.hasOwn(CALLERS, expression.name) ? expression.operands[CALLERS[expression.name]] : undefined;
}

function isProduct(expression: Expression): boolean {
  return (
    (expression.kind === "contract" && !expression.isTracked) ||
    (expression.kind === "primitive" && expression.name === "contractParts")
  );
}

function factorsOf(product: Expression): readonly Expression[] {
  if (product.kind === "contract") return product.operands;
  const parts = product.kind === "primitive" && product.name === "contractParts" ? product.operands[0] : undefined;
  if (parts?.kind !== "list") return [];
  return parts.operands.flatMap((own) => (own.kind === "runtime" && own.name === "factorPart" ? own.operands[1] : []));
}

/** Within one block each statement runs at most once, so such a product is computed at most once. */
function passedOn(block: Block, uses: ReadonlyMap<Variable, number>): Expression[] {
  const products = block.flatMap((own) => (own.kind === "let" && isProduct(own.value) ? own : []));
  const factors = new Set(
    products.flatMap(({ value }) => factorsOf(value)).map((own) => own.kind === "variable" && own.variable),
  );
  return products.flatMap(({ variable, value }) => (factors.has(variable) && uses.get(variable) === 1 ? value : []));
}
