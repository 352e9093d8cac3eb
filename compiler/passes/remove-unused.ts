import type { Block, Expression, Procedure, Statement } from "../ir/nodes.js";
import { callingBack, effectful } from "../ir/primitives.js";
import { codeOf, rewrite, usedVariables, visit, visitBlock } from "../ir/walk.js";
import type { Pass } from "./pass.js";

/** Drops whatever no exported function's result or effect depends on, so that nothing is planned or computed in vain. */
export const removeUnused: Pass = {
  name: "remove-unused",
  run(program) {
    const hasEffect = effectTest(program.procedures);
    const trimmed = new Map<number, Procedure>();
    const contracted = new Set<number>();
    const called = new Set(program.procedures.flatMap(({ exported }, number) => (exported ? [number] : [])));
    for (const number of called) {
      const procedure = trim(program.procedures[number], hasEffect);
      trimmed.set(number, procedure);
      visitBlock(codeOf(procedure), (part) => {
        if ("callee" in part) called.add(part.callee);
        if (part.kind === "contract") contracted.add(part.product);
      });
    }
    const [callees, products] = [called, contracted].map(
      (kept) => new Map([...kept].sort((a, b) => a - b).map((old, k) => [old, k])),
    );
    const renumber = (part: Expression): Expression => {
      if ("callee" in part) return { ...part, callee: callees.get(part.callee) ?? -1 };
      return part.kind === "contract" ? { ...part, product: products.get(part.product) ?? -1 } : part;
    };
    return {
      ...program,
      products: program.products.filter((_, k) => contracted.has(k)),
      procedures: [...callees.keys()].map((old) => rewrite(trimmed.get(old) as Procedure, renumber)),
    };
  },
};

/** A function value may be the host's, so calling one counts as an effect. */
function effectTest(procedures: readonly Procedure[]): (part: Expression) => boolean {
  const acting = new Set<number>();
  const acts = (part: Expression): boolean =>
    part.kind === "apply" ||
    (part.kind === "runtime" && (effectful.has(part.name) || callsValue(part))) ||
    ("callee" in part && acting.has(part.callee));
  for (let known = -1; known < acting.size; ) {
    known = acting.size;
    for (const [number, { body }] of procedures.entries()) visitBlock(body, (part) => acts(part) && acting.add(number));
  }
  return (expression) => {
    let found = false;
    visit(expression, (part) => {
      found ||= acts(part);
    });
    return found && expression.kind !== "lambda";
  };
}

/** A closure that is written in place shows its own effects. */
function callsValue({ name, operands }: Extract<Expression, { kind: "runtime" }>): boolean {
  const position = callingBack[name];
  return position !== undefined && operands[position].kind !== "lambda";
}

function trim(procedure: Procedure, hasEffect: (part: Expression) => boolean): Procedure {
  const uses = usedVariables(codeOf(procedure));
  let isChanged = false;
  const trimBlock = (block: Block): Block => {
    const kept: Statement[] = [];
    for (const statement of block.toReversed()) {
      const { kind, value, at } = statement;
      const isUnread = "variable" in statement && kind !== "for" && !uses.get(statement.variable);
      if (!isUnread && !(kind === "do" && !hasEffect(value))) {
        kept.push(statement);
        continue;
      }
      isChanged = true;
      if (value && hasEffect(value)) kept.push({ kind: "do", value, at });
      else if (value)
        visit(
          value,
          (part) =>
            part.kind === "variable" &&
            !part.variable.mutable &&
            uses.set(part.variable, (uses.get(part.variable) ?? 1) - 1),
        );
    }
    return kept.reverse();
  };
  const trimmed = rewrite(procedure, (part) => part, trimBlock);
  return isChanged ? trim(trimmed, hasEffect) : trimmed;
}
