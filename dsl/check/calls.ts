/** Calls: finds the callee, and matches what is written to its parameters. */
import { literal, primitive } from "../../compiler/ir/build.js";
import { closestName } from "../../runtime/arguments-spelling.js";
import type { ValueType } from "../../runtime/arguments-types.js";
import type { Call, Expression } from "../syntax/tree.js";
import { type Builtin, builtins } from "./builtins.js";
import { circuitBuiltins } from "./circuit-builtins.js";
import { compressBuiltin } from "./compression.js";
import type { Context } from "./context.js";
import { derivativeBuiltins } from "./derivative-builtins.js";
import { evaluate, memberOf, type Operand, unknownName } from "./expressions.js";
import { fileBuiltins } from "./file-builtins.js";
import { callFunction } from "./functions.js";
import { graphBuiltins } from "./graph-builtins.js";
import { graphMethod } from "./graphs.js";
import { latticeMethod } from "./lattice-members.js";
import { matrixBuiltins } from "./matrix-builtins.js";
import { notationBuiltins } from "./notation-builtins.js";
import { operatorBuiltins } from "./operator-builtins.js";
import { plainMatrixBuiltins } from "./plain-matrix-builtins.js";
import { programBuiltins } from "./program-builtins.js";
import { tensorBuiltins } from "./tensor-builtins.js";
import { bool, real, type Value } from "./values.js";

const allBuiltins = (): ReadonlyMap<string, Builtin> => {
  table ??= new Map(
    [
      builtins,
      notationBuiltins,
      graphBuiltins(),
      fileBuiltins(),
      circuitBuiltins(),
      { compress: compressBuiltin },
      tensorBuiltins(),
      matrixBuiltins(),
      plainMatrixBuiltins(),
      programBuiltins(),
      derivativeBuiltins(),
      operatorBuiltins(),
    ].flatMap((group) => Object.entries(group)),
  );
  return table;
};
let table: ReadonlyMap<string, Builtin> | undefined;

export function builtinNames(): string[] {
  return [...allBuiltins().keys()].filter((name) => !name.startsWith("#"));
}

const named = (kind: ValueType["kind"]): Value => ({ kind: "type", type: { kind } as ValueType });

export const builtinValues: ReadonlyMap<string, Value> = new Map([
  ["true", bool(true)],
  ["false", bool(false)],
  ["pi", real(Math.PI)],
  ["infinity", { kind: "real", code: primitive("/", [literal(1), literal(0)]) }],
  ["_", { kind: "space" }],
  ["Leg", { kind: "leg", space: { kind: "space" }, direction: "ket", isLoose: true }],
  ["Int", named("int")],
  ["Real", named("real")],
  ["Scalar", named("scalar")],
  ["Bool", named("bool")],
  ["String", named("string")],
  ["Space", named("space")],
  ["Random", named("random")],
  ["Operator", named("operator")],
  ["Tensor", named("unranked")],
  ["Graph", named("graph")],
  ["Lattice", { kind: "type", type: "lattice" }],
]);

export function evaluateCall(context: Context, call: Call): Operand {
  const { callee } = call;
  let target: Value;
  if (callee.kind === "name") {
    const found = context.scope.lookUp(callee);
    const builtin = allBuiltins().get(callee.text);
    // Only a function hides a built-in one, so `let norm = norm(A)` leaves `norm(B)` working.
    if (builtin && found?.kind !== "function" && found?.kind !== "callable" && found?.kind !== "failed")
      return builtin(context, call);
    target = found ?? builtinValues.get(callee.text) ?? unknownName(context, callee);
  } else if (callee.kind === "member") {
    const owner = evaluate(context, callee.target);
    if (owner.kind === "lattice") return latticeMethod(context, owner.lattice, callee.name, call);
    if (owner.kind === "graph") return graphMethod(context, owner.code, callee.name, call);
    target = memberOf(context, owner, callee);
  } else target = evaluate(context, callee);
  if (target.kind === "function" || target.kind === "callable") return callFunction(context, target, call);
  const hint = target.kind === "tensor" ? "indices stand in square brackets" : undefined;
  return context.mismatch(callee.span, "a function", target, hint);
}

/** What was written for each parameter, by position or by name. Gives undefined after an error. */
export function matchCall(
  context: Context,
  call: Call,
  names: readonly string[],
  isOptional: (position: number) => boolean = () => false,
): (Expression | undefined)[] | undefined {
  const callee = context.text(call.callee.span);
  const usage = `it is called as ${callee}(${names.join(", ")})`;
  const written: (Expression | undefined)[] = names.map(() => undefined);
  const complain = (span: Call["span"], message: string, hint = usage): undefined => {
    context.report({ code: "wrong-arguments", span, message, hint });
    return undefined;
  };
  let labelled = false;
  for (const [k, { label, value }] of call.arguments.entries()) {
    if (labelled && !label) return complain(value.span, "an argument without a name cannot follow one with a name");
    labelled = label !== undefined;
    const position = label ? names.indexOf(label.text) : k;
    if (label && position < 0) {
      const close = closestName(label.text, names);
      return complain(label.span, `'${callee}' has no parameter '${label.text}'`, close && `did you mean '${close}'?`);
    }
    if (position >= names.length)
      return complain(
        value.span,
        `'${callee}' takes ${names.length} argument${names.length === 1 ? "" : "s"}, not ${call.arguments.length}`,
      );
    if (written[position]) return complain(value.span, `the argument '${names[position]}' is given twice`);
    written[position] = value;
  }
  const missing = names.find((_, k) => !written[k] && !isOptional(k));
  return missing === undefined ? written : complain(call.span, `'${callee}' needs the argument '${missing}'`);
}
