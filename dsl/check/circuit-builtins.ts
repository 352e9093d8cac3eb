/** The built-ins that read quantum circuits and bit strings. */
import { runtime } from "../../compiler/ir/build.js";
import type { RuntimeFunction } from "../../compiler/ir/primitives.js";
import type { ValueType } from "../../runtime/arguments-types.js";
import { type Builtin, eager } from "./builtins.js";
import { conformed } from "./closures.js";
import { failed, lower, typedValue } from "./values.js";

const listOf = (element: ValueType): ValueType => ({ kind: "list", element });

const GATE: ValueType = {
  kind: "record",
  fields: [
    ["sites", listOf({ kind: "int" })],
    ["U", { kind: "unranked" }],
  ],
};

const CIRCUIT: ValueType = {
  kind: "record",
  fields: [
    ["qubits", { kind: "int" }],
    ["layers", listOf(listOf(GATE))],
  ],
};

function reader(
  name: RuntimeFunction,
  parameters: Readonly<Record<string, "string" | "int">>,
  result: ValueType,
): Builtin {
  return eager(Object.keys(parameters), (context, given, span) => {
    const operands = Object.entries(parameters).map(
      ([parameter, kind], k) => lower(conformed(context, given[k].value, { kind }, parameter, given[k].span))?.code,
    );
    if (!operands.every((operand) => operand !== undefined)) return failed;
    return typedValue(result, context.emit("", runtime(name, operands, span)));
  });
}

export const circuitBuiltins = (): Readonly<Record<string, Builtin>> => ({
  readCircuit: reader("readCircuit", { path: "string" }, CIRCUIT),
  parseCircuit: reader("parseCircuit", { text: "string" }, CIRCUIT),
  bitStrings: reader("bitStrings", { text: "string", qubits: "int", order: "string" }, listOf(listOf({ kind: "int" }))),
});
