import type { Expression, Statement } from "../ir/nodes.js";
import { rewrite } from "../ir/walk.js";
import type { Pass } from "./pass.js";

const WORKING = new Set<Expression["kind"]>([
  "contract",
  "call",
  "apply",
  "runtime",
  "derivative",
  "primitive",
  "parallel",
]);

/** Gives the work of every statement a position, which only what can fail has otherwise, so that a profile can time it. */
export const markLines: Pass = {
  name: "mark-lines",
  run: (program) => ({
    ...program,
    procedures: program.procedures.map((procedure) =>
      rewrite(
        procedure,
        (part) => part,
        (block) => block.map(marked),
      ),
    ),
  }),
};

function marked(statement: Statement): Statement {
  const { value, at } = statement;
  if (!value || !("operands" in value) || value.at || !WORKING.has(value.kind)) return statement;
  return { ...statement, value: { ...value, at } } as Statement;
}
