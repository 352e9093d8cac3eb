/** The built-ins on matrices with plain legs, whose parts combine by direct sums. */
import { list, runtime } from "../../compiler/ir/build.js";
import type { RuntimeFunction } from "../../compiler/ir/primitives.js";
import type { ValueType } from "../../runtime/arguments-types.js";
import { type Builtin, eager, type Given, optionsOf } from "./builtins.js";
import type { Context } from "./context.js";
import { type Code, failed, lower, typedValue, type Value } from "./values.js";

const INT = { kind: "int" } as const;
const REAL = { kind: "real" } as const;
const SCALAR = { kind: "scalar" } as const;
const INTS = { kind: "list", element: INT } as const;
const PLAIN = { direction: "none" } as const;
const MATRIX: ValueType = { kind: "tensor", legs: [PLAIN, PLAIN] };

const recordOf = (fields: Readonly<Record<string, ValueType>>): ValueType => ({
  kind: "record",
  fields: Object.entries(fields),
});

const entriesOf = (value: ValueType): ValueType => ({
  kind: "list",
  element: recordOf({ row: INT, column: INT, value }),
});

/** Whether its legs are plain is left to the runtime. */
function matrixCode(context: Context, { value, span }: Given): Code | undefined {
  if (value.kind === "unranked" || (value.kind === "tensor" && value.legs.length === 2)) return value.code;
  context.mismatch(span, "a matrix", value);
  return undefined;
}

/** A call of the runtime's function of the same name. */
function direct(
  name: RuntimeFunction,
  parameters: Readonly<Record<string, ValueType>>,
  result: ValueType,
  required?: number,
): Builtin {
  const body = (context: Context, given: Given[], span: Given["span"]): Value => {
    const operands = Object.entries(parameters).flatMap(([own, type], k) => {
      if (!given[k]) return [];
      return [
        type === MATRIX ? matrixCode(context, given[k]) : optionsOf(context, { [own]: type }, [given[k]])?.[0][1],
      ];
    });
    if (!operands.every((code) => code !== undefined)) return failed;
    return typedValue(result, context.emit("", runtime(name, operands, span)));
  };
  return eager(Object.keys(parameters), body, required);
}

/** Lists that are `depth` deep, of matrices and numbers. */
function blocksCode(value: Value, depth: number): Code | undefined {
  if (value.kind === "tuple" && depth > 0) {
    const items = value.items.map((item) => blocksCode(item, depth - 1));
    return items.every((code) => code !== undefined) ? list(items) : undefined;
  }
  const lowered = lower(value);
  return lowered && holdsBlocks(lowered.type, depth) ? lowered.code : undefined;
}

function holdsBlocks(type: ValueType, depth: number): boolean {
  if (depth === 0)
    return type.kind === "tensor" ? type.legs.length === 2 : ["unranked", "int", "real", "scalar"].includes(type.kind);
  if (type.kind === "tuple") return type.elements.every((element) => holdsBlocks(element, depth - 1));
  return type.kind === "list" && holdsBlocks(type.element, depth - 1);
}

export const plainMatrixBuiltins = (): Readonly<Record<string, Builtin>> => ({
  submatrix: direct("submatrix", { M: MATRIX, rows: INTS, columns: INTS }, MATRIX),
  sparseMatrix: direct("sparseMatrix", { rows: INT, columns: INT, entries: entriesOf(SCALAR) }, MATRIX),
  determinant: direct("determinant", { M: MATRIX }, SCALAR),
  pfaffian: direct("pfaffian", { A: MATRIX }, SCALAR),
  antisymmetricSchur: direct(
    "antisymmetricSchur",
    { A: MATRIX },
    recordOf({ vectors: MATRIX, values: { kind: "tensor", legs: [PLAIN] } }),
  ),
  majoranaForm: direct(
    "majoranaForm",
    { operator: { kind: "operator" }, flavours: INT },
    recordOf({ sites: INT, flavours: INT, constant: REAL, entries: entriesOf(REAL) }),
    1,
  ),

  blockMatrix: eager(["blocks"], (context, [{ value, span }], call) => {
    const code = blocksCode(value, 2);
    if (!code) return context.mismatch(span, "rows of matrices and numbers, as in [[A, B], [C, 0]]", value);
    return typedValue(MATRIX, context.emit("", runtime("blockMatrix", [code], call)));
  }),
});
