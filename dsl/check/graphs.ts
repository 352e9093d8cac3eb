/** Graphs that are known only at run time: what they offer. */
import { literal, primitive, select } from "../../compiler/ir/build.js";
import type { ValueType } from "../../runtime/arguments-types.js";
import type { Graph } from "../../runtime/graphs/graph.js";
import type { Span } from "../diagnostics.js";
import type { Call, Name } from "../syntax/tree.js";
import { eager } from "./builtins.js";
import { conformed } from "./closures.js";
import type { Context } from "./context.js";
import { unknownField } from "./iteration.js";
import { type Code, failed, lower, typedValue, type Value } from "./values.js";

const INT = { kind: "int" } as const;
const INTS = { kind: "list", element: INT } as const;
const EDGE: ValueType = {
  kind: "record",
  fields: [
    ["from", INT],
    ["to", INT],
  ],
};
const EDGES = { kind: "list", element: EDGE } as const;

const FIELDS = new Map<string, ValueType>([
  ["sites", INTS],
  ["edges", EDGES],
  ["bonds", INTS],
]);

type Method = readonly [runtime: keyof Graph, parameters: Readonly<Record<string, ValueType>>, result: ValueType];

const METHODS = new Map<string, Method>([
  ["edges", ["edgesAt", { site: INT }, EDGES]],
  ["bonds", ["bondsAt", { site: INT }, INTS]],
  ["neighbours", ["neighbours", { site: INT }, INTS]],
  ["position", ["position", { site: INT }, INTS]],
  ["bond", ["bond", { first: INT, second: INT }, INT]],
  ["name", ["name", { site: INT }, { kind: "string" }]],
  ["site", ["site", { name: { kind: "string" } }, INT]],
  ["within", ["within", { sites: INTS, distance: INT }, INTS]],
  ["path", ["path", { first: INT, last: INT }, INTS]],
  ["components", ["components", {}, { kind: "list", element: INTS }]],
]);

export const GRAPH_MEMBERS = { fields: [...FIELDS.keys()], methods: [...METHODS.keys()] };

export function graphField(context: Context, graph: Code, name: Name): Value {
  const type = FIELDS.get(name.text);
  return type ? typedValue(type, select(graph, name.text)) : unknownField(context, name, GRAPH_MEMBERS.fields);
}

/** A call of a method, with its arguments checked. */
export interface MethodCall {
  readonly target: keyof Graph;
  readonly result: ValueType;
  readonly values: readonly Value[];
  readonly operands: readonly Code[];
  readonly spans: readonly Span[];
}

export function callMethod(context: Context, name: Name, call: Call, apply: (checked: MethodCall) => Value): Value {
  const method = METHODS.get(name.text);
  if (!method) return unknownField(context, name, GRAPH_MEMBERS.methods);
  const [target, parameters, result] = method;
  const checked = eager(Object.keys(parameters), (_, given) => {
    const operands = Object.entries(parameters).map(
      ([own, type], k) => lower(conformed(context, given[k].value, type, own, given[k].span))?.code,
    );
    if (!operands.every((operand) => operand !== undefined)) return failed;
    const [values, spans] = [given.map(({ value }) => value), given.map(({ span }) => span)];
    return apply({ target, result, values, operands, spans });
  });
  return checked(context, call) as Value;
}

export function methodCode(graph: Code, target: keyof Graph, operands: readonly Code[], span?: Span): Code {
  return primitive("method", [graph, literal(target), { kind: "list", operands }], span);
}

export function graphMethod(context: Context, graph: Code, name: Name, call: Call): Value {
  return callMethod(context, name, call, ({ target, result, operands }) =>
    typedValue(result, methodCode(graph, target, operands, call.span)),
  );
}
