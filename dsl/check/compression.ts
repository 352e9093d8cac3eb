/** `compress(product, keep: chi)`: a product that is contracted with its bonds truncated on the way. */
import { list, primitive, record, select } from "../../compiler/ir/build.js";
import type { Call, Expression, Factorisation, Item } from "../syntax/tree.js";
import { type Builtin, optionsOf } from "./builtins.js";
import { matchCall } from "./calls.js";
import { capturedAmong, capturedBy, capturedIndex } from "./captures.js";
import type { Context } from "./context.js";
import { evaluate, evaluateOperand, formulaFrom } from "./expressions.js";
import { bindTarget, placesOf, refuse } from "./factor-targets.js";
import { atomsOf, indicesOf } from "./formula.js";
import { readIndices } from "./indices.js";
import { labelsCode, partCodes, resultOn } from "./run-time-products.js";
import { failed, type Value } from "./values.js";

const OPTIONS = { keep: "int", cutoff: "real", late: "bool", gauge: "int" } as const;

export function isCompression(context: Context, node: Expression): node is Call {
  if (node.kind !== "call" || node.callee.kind !== "name" || node.callee.text !== "compress") return false;
  const own = context.scope.lookUp(node.callee)?.kind;
  return own !== "function" && own !== "callable";
}

/** `items` are the indices of the left side. Undefined after an error. */
export function compressed(
  context: Context,
  call: Call,
  items: readonly Item[] = [],
): { value: Value; error: Value } | undefined {
  const [node, ...written] = matchCall(context, call, ["product", ...Object.keys(OPTIONS)], (k) => k > 1) ?? [];
  const formula = node && formulaFrom(context, evaluateOperand(context, node), node.span);
  const atoms = formula ? atomsOf(formula) : [];
  const captured = capturedBy(context, indicesOf(atoms)) ?? capturedAmong(context, atoms);
  if (captured) capturedIndex(context, captured);
  if (!formula || captured) return undefined;
  const given = written.map((own) => own && { value: evaluate(context, own), span: own.span });
  const [parts, indices, options] = [
    partCodes(context, formula),
    readIndices(context, items),
    optionsOf(context, OPTIONS, given),
  ];
  if (!parts || !indices || !options) return undefined;
  const result = context.emit(
    "compressed",
    primitive("compressParts", [list(parts), labelsCode(indices), record(options)], call.span),
  );
  return { value: resultOn(indices, select(result, "value")), error: { kind: "real", code: select(result, "error") } };
}

export const compressBuiltin: Builtin = (context, call) => compressed(context, call)?.value ?? failed;

/** `let R[i, j], error = compress(...)`. */
export function checkCompression(context: Context, statement: Factorisation, call: Call): void {
  const [target, last, extra] = statement.targets;
  const isSound =
    !extra && last.kind !== "brackets" && (target.kind !== "brackets" || placesOf(statement)[0] === target.target);
  if (!isSound)
    refuse(
      context,
      statement.span,
      "compress gives one value and its error",
      "write it like: let R[i, j], error = compress(..., keep: chi)",
    );
  const result = isSound ? compressed(context, call, target.kind === "brackets" ? target.items : []) : undefined;
  for (const [k, place] of placesOf(statement).entries())
    bindTarget(
      context,
      statement,
      place,
      (k === 0 ? result?.value : result?.error) ?? { kind: "failed", tensor: k === 0 },
    );
}
