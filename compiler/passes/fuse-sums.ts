import { combination, literal, primitive } from "../ir/build.js";
import type { Expression, Position, Procedure } from "../ir/nodes.js";
import { rewrite, statementsOf, usedVariables } from "../ir/walk.js";
import type { Pass } from "./pass.js";

type Term = readonly [factor: Expression, tensor: Expression];

/** Joins sums and scalings of tensors whose parts nothing else reads, so that `a * A + b * B - C` is one pass. The parts are left for `remove-unused`. */
export const fuseSums: Pass = {
  name: "fuse-sums",
  run: (program) => ({ ...program, procedures: program.procedures.map(fuse) }),
};

function fuse(procedure: Procedure): Procedure {
  const uses = usedVariables(procedure.body);
  // A temporary is read within the statement of the source that made it, so no assignment comes between.
  const values = new Map(
    statementsOf(procedure.body).flatMap((own) => (own.kind === "let" ? [[own.variable, own.value]] : [])),
  );
  /** Where an error in the sum that is being opened points. */
  let at: Position | undefined;
  const opened = ([factor, tensor]: Term): Term[] => {
    const isOnlyUse = tensor.kind === "variable" && tensor.variable.name === "" && uses.get(tensor.variable) === 1;
    const sum = isOnlyUse ? values.get(tensor.variable) : tensor;
    const inner = termsOf(sum);
    // A factor that is computed would be computed again for each term.
    if (!inner || (inner.length > 1 && factor.kind !== "literal")) return [[factor, tensor]];
    if (sum?.kind === "primitive") at ??= sum.at;
    return inner.flatMap(([own, part]) => opened([times(factor, own), part]));
  };
  return rewrite(procedure, (part) => {
    const terms = termsOf(part);
    if (!terms || part.kind !== "primitive") return part;
    at = part.at;
    const all = terms.flatMap(opened);
    return combination(all, at);
  });
}

function termsOf(sum: Expression | undefined): Term[] | undefined {
  if (sum?.kind !== "primitive" || sum.name !== "combine" || sum.operands[0].kind !== "list") return undefined;
  return sum.operands[0].operands.flatMap((pair): Term[] =>
    pair.kind === "list" ? [[pair.operands[0], pair.operands[1]]] : [],
  );
}

/** As Scalars, whose product cannot leave their range. */
function times(first: Expression, second: Expression): Expression {
  for (const [sign, other] of [
    [first, second],
    [second, first],
  ]) {
    if (sign.kind !== "literal") continue;
    if (sign.value === 1) return other;
    if (sign.value === -1 && other.kind === "literal") return literal(-other.value);
  }
  return primitive("times", [primitive("scalar", [first]), second]);
}
