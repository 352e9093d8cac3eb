import { reference, runtime } from "../ir/build.js";
import type { Block, Expression, Procedure, Program, Statement, Variable } from "../ir/nodes.js";
import { usedVariables, visitBlock } from "../ir/walk.js";
import type { Pass } from "./pass.js";

/**
 * Dead tensors set off full collections, whose threads take the cores from the turns of a parallel loop. So the
 * procedures of a turn free each product that they have only read, right after its last use.
 */
export const releaseProducts: Pass = {
  name: "release-products",
  run(program) {
    const { procedures } = program;
    const inTurns = new Set<number>();
    let differentiates = false;
    for (const { body } of procedures) {
      visitBlock(body, (part) => {
        if (part.kind === "parallel") inTurns.add(part.callee);
        differentiates ||= part.kind === "derivative";
      });
    }
    // A tape keeps operands.
    if (differentiates) return program;
    for (const at of inTurns)
      visitBlock(procedures[at].body, (part) => part.kind === "call" && inTurns.add(part.callee));
    return {
      ...program,
      procedures: procedures.map((own, at) => (inTurns.has(at) ? withReleases(own, program) : own)),
    };
  },
};

/** A product of one factor may be that factor itself. */
const isNewProduct = (value: Expression): boolean => value.kind === "contract" && value.operands.length > 1;

function withReleases(procedure: Procedure, program: Program): Procedure {
  const { body } = procedure;
  const uses = body.map((statement) => usedVariables([statement]));
  const after = body.map((): Statement[] => []);
  for (const statement of body) {
    if (statement.kind !== "let" || !isNewProduct(statement.value)) continue;
    const { variable } = statement;
    const last = uses.findLastIndex((own) => own.has(variable));
    if (last >= 0 && last < body.length - 1 && isOnlyRead(variable, body, program, []))
      after[last].push({ kind: "do", value: runtime("releaseProduct", [reference(variable)]) });
  }
  return { ...procedure, body: body.flatMap((statement, at) => [statement, ...after[at]]) };
}

/** Whether nothing in the block keeps the tensor or shares its data. `callers` ends a recursion. */
function isOnlyRead(variable: Variable, block: Block, program: Program, callers: readonly number[]): boolean {
  const isOwn = (operand: Expression): boolean => operand.kind === "variable" && operand.variable === variable;
  let [reads, isCaptured] = [0, false];
  visitBlock(block, (part) => {
    if (part.kind === "lambda") isCaptured ||= usedVariables(part.body).has(variable);
    else if (part.kind === "call" && !callers.includes(part.callee)) {
      const { parameters, body } = program.procedures[part.callee];
      const isRead = (operand: Expression, at: number): boolean =>
        isOwn(operand) && isOnlyRead(parameters[at].variable, body, program, [...callers, part.callee]);
      reads += part.operands.filter(isRead).length;
    } else reads += readOperands(part).filter(isOwn).length;
  });
  return !isCaptured && reads === (usedVariables(block).get(variable) ?? 0);
}

/** The operands that have no part in the result's memory. */
function readOperands(part: Expression): readonly Expression[] {
  if (part.kind === "contract") return isNewProduct(part) ? part.operands : [];
  if (part.kind === "runtime" && (part.name === "svd" || part.name === "rightSvd")) return part.operands;
  if (part.kind === "primitive" && part.name === "combine") return part.operands.flatMap(itemsOf).flatMap(itemsOf);
  return [];
}

const itemsOf = (list: Expression): readonly Expression[] => (list.kind === "list" ? list.operands : []);
