import { derivative, list, primitive, reference } from "../../ir/build.js";
import type { Expression, Program } from "../../ir/nodes.js";
import { rewrite } from "../../ir/walk.js";
import type { Pass } from "../pass.js";
import { activityOf } from "./activity.js";
import { treatmentOf } from "./operations.js";

/**
 * Replaces each operation that may depend on the argument of a derivative by its twin that records, and takes the tracking
 * off what any other operation is given. Loops, branches, lists and calls stay as they are. Outside a derivative a twin
 * only computes, so one procedure serves both uses.
 */
export const differentiate: Pass = {
  name: "differentiate",
  run(program) {
    const { varying } = activityOf(program);
    if (varying.size === 0) return program;
    const change = (part: Expression, original: Expression): Expression => {
      if (!("operands" in part && "operands" in original)) return part;
      const isVarying = original.operands.map((operand) => varying.has(operand));
      if (!varying.has(original) && !isVarying.includes(true)) return part;
      const plainBut = (isKept: (position: number) => boolean): Expression[] =>
        part.operands.map((operand, at) => (isKept(at) ? operand : plain(operand, original.operands[at], varying)));
      if (part.kind === "contract") return { ...part, isTracked: true };
      if (part.kind === "parallel") return inTurn(program, part);
      if (part.kind !== "primitive" && part.kind !== "runtime") return part;
      if (part.name === "map" || part.name === "flatMap") return part;
      const treatment = treatmentOf(part);
      if (treatment.kind === "moving") {
        const isPosition = (at: number): boolean =>
          part.name === "sublist" ? at > 0 : at === 1 && (part.name === "element" || part.name === "replaced");
        return { ...part, operands: plainBut((at) => !isPosition(at)) };
      }
      if (treatment.kind === "constant" || treatment.kind === "none" || !varying.has(original))
        return { ...part, operands: plainBut(() => false) };
      return {
        ...treatment.twin(plainBut((at) => treatment.through?.includes(at) ?? true)),
        at: part.at,
      } as Expression;
    };
    return { ...program, procedures: program.procedures.map((procedure) => rewrite(procedure, change)) };
  },
};

/** Goes into lists and records that are written out, since the emitter reads some of those. */
function plain(part: Expression, original: Expression, varying: ReadonlySet<Expression>): Expression {
  if (!varying.has(original)) return part;
  if ((part.kind !== "list" && part.kind !== "record" && part.kind !== "spread") || !("operands" in original))
    return derivative("untracked", [part]);
  return { ...part, operands: part.operands.map((operand, at) => plain(operand, original.operands[at], varying)) };
}

/** A tape belongs to one thread, so while one is recorded the turns of a parallel loop run in order. */
function inTurn({ procedures }: Program, loop: Extract<Expression, { kind: "parallel" }>): Expression {
  const { callee, operands } = loop;
  const { parameters, resultType } = procedures[callee];
  const variable = { name: parameters[0].variable.name };
  const call: Expression = { kind: "call", callee, guarded: false, operands: operands.with(0, reference(variable)) };
  const turn: Expression = {
    kind: "lambda",
    parameters: [{ variable, type: parameters[0].type }],
    resultType,
    body: [{ kind: "return", value: call }],
  };
  const shared: Expression = { ...loop, operands: operands.map((operand) => derivative("untracked", [operand])) };
  return {
    kind: "choice",
    operands: [derivative("varies", [list(operands)]), primitive("map", [operands[0], turn]), shared],
  };
}
