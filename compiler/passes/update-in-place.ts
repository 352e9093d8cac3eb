import { reference, runtime } from "../ir/build.js";
import type { Block, Expression, Procedure, Statement, Variable } from "../ir/nodes.js";
import { boundVariables, statementsOf, usedVariables, visitBlock } from "../ir/walk.js";
import type { Pass } from "./pass.js";

/**
 * `xs[k] = x` copies the list. A loop that lets nothing else hold the list copies it once, before it starts, and then
 * writes to it, so a sweep takes time in proportion to its length.
 */
export const updateInPlace: Pass = {
  name: "update-in-place",
  run: (program) => ({ ...program, procedures: program.procedures.map(withOwnLists) }),
};

/** These neither keep nor return the list that is their first operand. */
const READERS: readonly string[] = ["element", "sublist", "contains", "replaced"];

function withOwnLists(procedure: Procedure): Procedure {
  const closures: Statement[] = [];
  visitBlock(procedure.body, (value) => {
    if (value.kind === "lambda") closures.push({ kind: "do", value });
  });
  const block = (statements: Block, owned: readonly Variable[]): Block =>
    statements.flatMap((statement): Statement[] => {
      const update = updateOf(statement);
      if (update && owned.includes(update.variable))
        return [{ ...statement, value: { ...update.value, name: "overwritten" } } as Statement];
      if (!("blocks" in statement)) return [statement];
      const taken =
        statement.kind === "if" ? [] : listsOwnedBy(statement, closures).filter((own) => !owned.includes(own));
      return [
        ...taken.map(
          (variable): Statement => ({ kind: "assign", variable, value: runtime("copied", [reference(variable)]) }),
        ),
        { ...statement, blocks: statement.blocks.map((inner) => block(inner, [...owned, ...taken])) },
      ];
    });
  return { ...procedure, body: block(procedure.body, []) };
}

function variableOf(value: Expression | undefined): Variable | undefined {
  return value?.kind === "variable" ? value.variable : undefined;
}

/** The parts of `xs = replaced(xs, k, x)`. */
function updateOf(
  statement: Statement,
): { variable: Variable; value: Extract<Expression, { kind: "runtime" }> } | undefined {
  if (statement.kind !== "assign") return undefined;
  const { variable, value } = statement;
  const isUpdate = value.kind === "runtime" && value.name === "replaced" && variableOf(value.operands[0]) === variable;
  return isUpdate ? { variable, value } : undefined;
}

/** A closure that was made before the loop may be called in it, so all of them count. */
function listsOwnedBy(loop: Statement, closures: Block): Variable[] {
  const statements = statementsOf([loop]);
  const updated = new Set(statements.flatMap((statement) => updateOf(statement)?.variable ?? []));
  if (updated.size === 0) return [];
  for (const variable of boundVariables([loop])) updated.delete(variable);
  for (const own of statements) if (own.kind === "assign" && !updateOf(own)) updated.delete(own.variable);
  const code = [loop, ...closures];
  const escapes = usedVariables(code);
  visitBlock(code, (part) => {
    const reads =
      part.kind === "runtime" ? READERS.includes(part.name) : part.kind === "select" && part.key === "length";
    const variable = reads && "operands" in part && variableOf(part.operands[0]);
    if (variable) escapes.set(variable, (escapes.get(variable) ?? 0) - 1);
  });
  return [...updated].filter((variable) => escapes.get(variable) === 0);
}
