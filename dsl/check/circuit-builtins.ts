/** The built-ins that read quantum circuits and bit strings. */
import type { ValueType } from "../../runtime/arguments-types.js";
import type { Builtin } from "./builtins.js";
import { typed } from "./typed-builtins.js";

const INT = { kind: "int" } as const;
const STRING = { kind: "string" } as const;

const listOf = (element: ValueType): ValueType => ({ kind: "list", element });

const GATE: ValueType = {
  kind: "record",
  fields: [
    ["sites", listOf(INT)],
    ["U", { kind: "unranked" }],
  ],
};

const CIRCUIT: ValueType = {
  kind: "record",
  fields: [
    ["qubits", INT],
    ["layers", listOf(listOf(GATE))],
  ],
};

export const circuitBuiltins = (): Readonly<Record<string, Builtin>> => ({
  readCircuit: typed("readCircuit", { path: STRING }, CIRCUIT),
  parseCircuit: typed("parseCircuit", { text: STRING }, CIRCUIT),
  bitStrings: typed("bitStrings", { text: STRING, qubits: INT, order: STRING }, listOf(listOf(INT))),
});
