import type { Block, Expression, Procedure, Statement, Variable } from "./nodes.js";

/** Calls `action` on an expression and all its parts, those in closures too. */
export function visit(expression: Expression, action: (part: Expression) => void): void {
  action(expression);
  if ("operands" in expression) for (const operand of expression.operands) visit(operand, action);
  else if (expression.kind === "lambda") visitBlock(expression.body, action);
}

export function visitBlock(block: Block, action: (part: Expression) => void): void {
  for (const statement of block) {
    if (statement.value) visit(statement.value, action);
    if ("blocks" in statement) for (const inner of statement.blocks) visitBlock(inner, action);
  }
}

/** Every statement of a block, with those of its loops, branches and closures. */
export function statementsOf(block: Block): Statement[] {
  const within = (own: Block): Statement[] =>
    own.flatMap((statement) => [statement, ...("blocks" in statement ? statement.blocks.flatMap(within) : [])]);
  const bodies = [block];
  visitBlock(block, (part) => {
    if (part.kind === "lambda") bodies.push(part.body);
  });
  return bodies.flatMap(within);
}

/** How often each variable is read. */
export function usedVariables(block: Block): Map<Variable, number> {
  const uses = new Map<Variable, number>();
  visitBlock(block, (part) => {
    if (part.kind === "variable") uses.set(part.variable, (uses.get(part.variable) ?? 0) + 1);
  });
  return uses;
}

/** The variables that a block introduces, with the parameters of its closures. */
export function boundVariables(block: Block): Set<Variable> {
  const bound = new Set<Variable>();
  for (const statement of statementsOf(block))
    if ("variable" in statement && statement.kind !== "assign") bound.add(statement.variable);
  visitBlock(block, (part) => {
    if (part.kind === "lambda") for (const { variable } of part.parameters) bound.add(variable);
  });
  return bound;
}

/** Rebuilds a procedure's body from the leaves up. `changeBlock` sees each block once its statements are rebuilt. */
export function rewrite(
  procedure: Procedure,
  change: (part: Expression, original: Expression) => Expression,
  changeBlock: (block: Block) => Block = (block) => block,
): Procedure {
  const expression = (part: Expression): Expression => {
    if (part.kind === "lambda") return change({ ...part, body: block(part.body) }, part);
    return change("operands" in part ? { ...part, operands: part.operands.map(expression) } : part, part);
  };
  const statement = (own: Statement): Statement => {
    const changed = own.value ? { ...own, value: expression(own.value) } : own;
    return ("blocks" in changed ? { ...changed, blocks: changed.blocks.map(block) } : changed) as Statement;
  };
  const block = (own: Block): Block => changeBlock(own.map(statement));
  const parameters = procedure.parameters.map((own) =>
    own.default ? { ...own, default: expression(own.default) } : own,
  );
  return { ...procedure, parameters, body: block(procedure.body) };
}

/** The body, after the defaults as statements of their own. */
export function codeOf({ parameters, body }: Procedure): Block {
  return [...parameters.flatMap(({ default: value }): Statement[] => (value ? [{ kind: "do", value }] : [])), ...body];
}
