import { combination, literal, primitive } from "../ir/build.js";
import type { Expression, Position, Procedure, Variable } from "../ir/nodes.js";
import { rewrite, visitBlock } from "../ir/walk.js";
import type { Pass } from "./pass.js";

type Term = readonly [factor: Expression, tensor: Expression];

/** Joins sums and scalings of tensors whose parts nothing else reads, so that `a * A + b * B - C` is one pass. */
export const fuseSums: Pass = {
  name: "fuse-sums",
  run: (program) => ({ ...program, procedures: program.procedures.map(fuse) }),
};

function fuse(procedure: Procedure): Procedure {
  const uses = new Map<Variable, number>();
  visitBlock(procedure.body, (part) => {
    if (part.kind === "variable") uses.set(part.variable, (uses.get(part.variable) ?? 0) + 1);
  });
  const values = new Map(procedure.body.statements.map(({ variable, value }) => [variable, value]));
  const absorbed = new Set<Variable>();
  /** Where an error in the sum that is being opened points. */
  let at: Position | undefined;
  const opened = ([factor, tensor]: Term): Term[] => {
    const isOnlyUse = tensor.kind === "variable" && tensor.variable.name === "" && uses.get(tensor.variable) === 1;
    const sum = isOnlyUse ? values.get(tensor.variable) : tensor;
    const inner = termsOf(sum);
    // A factor that is computed would be computed again for each term.
    if (!inner || (inner.length > 1 && factor.kind !== "literal")) return [[factor, tensor]];
    if (sum?.kind === "primitive") at ??= sum.at;
    if (isOnlyUse) absorbed.add(tensor.variable);
    return inner.flatMap(([own, part]) => opened([times(factor, own), part]));
  };
  const { body } = rewrite(procedure, (part) => {
    const terms = termsOf(part);
    if (!terms || part.kind !== "primitive") return part;
    at = part.at;
    const all = terms.flatMap(opened);
    return combination(all, at);
  });
  const statements = body.statements.filter(({ variable }) => !absorbed.has(variable));
  return { ...procedure, body: { ...body, statements } };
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
