/** The built-ins that belong to index notation: conj, swap, twist, metric, sum and planar. */
import { primitive } from "../../compiler/ir/build.js";
import { type Numeric, numeric } from "./arithmetic.js";
import type { Builtin } from "./builtins.js";
import { matchCall } from "./calls.js";
import { evaluateOperand, formulaFrom } from "./expressions.js";
import { conjugateFormula, isFormula, type Mark } from "./formula.js";
import { readIndex, readIndices } from "./indices.js";
import { markOn } from "./run-time-products.js";
import { failed, isTensor, scalar } from "./values.js";

export function conjugateNumber(value: Numeric): Numeric {
  return value.kind === "scalar" ? scalar(primitive("conj", [value.code])) : value;
}

/** A factor that names indices. With `names` it takes exactly those, and otherwise one or more. */
function marking(mark: Mark["mark"], names?: readonly string[]): Builtin {
  return (context, call) => {
    const [only] = call.arguments;
    if (!names && call.arguments.length === 1 && only.value.kind === "list") {
      const listed = readIndices(context, only.value.items);
      return listed ? markOn(mark, listed, call.span) : failed;
    }
    const wanted =
      names ?? Array.from({ length: Math.max(1, call.arguments.length) }, (_, k) => (k === 0 ? "i" : `i${k + 1}`));
    const indices = matchCall(context, call, wanted)?.map((node) => node && readIndex(context, node));
    if (!indices?.every((index) => index !== undefined)) return failed;
    const isTwist = mark === "swap" && indices.length === 1;
    return markOn(mark, isTwist ? [indices[0], indices[0]] : indices, call.span);
  };
}

export const notationBuiltins: Readonly<Record<string, Builtin>> = {
  swap: marking("swap", ["i", "j"]),
  twist: marking("swap", ["i"]),
  metric: marking("metric"),
  sum: marking("sum"),

  conj(context, call) {
    const node = matchCall(context, call, ["A"])?.[0];
    if (!node) return failed;
    const operand = evaluateOperand(context, node);
    if (isFormula(operand)) return conjugateFormula(operand, conjugateNumber);
    if (operand.kind === "conjugate") return operand.tensor;
    if (operand.kind === "failed") return operand;
    if (operand.kind === "operator") return { kind: "operator", code: primitive("conj", [operand.code], call.span) };
    const number = numeric(operand);
    if (number) return conjugateNumber(number);
    if (!isTensor(operand)) return context.mismatch(node.span, "a tensor or a number", operand);
    return {
      kind: "conjugate",
      span: call.span,
      tensor: { ...operand, name: operand.name ?? context.text(node.span) },
    };
  },

  planar(context, call) {
    const node = matchCall(context, call, ["product"])?.[0];
    const inner = node && formulaFrom(context, evaluateOperand(context, node), node.span);
    return inner ? { kind: "planar", span: call.span, inner } : failed;
  },
};
