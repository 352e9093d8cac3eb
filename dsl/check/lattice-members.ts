/** A lattice has the fields and methods of a graph. With arguments known at build time, so are their results. */
import { list, literal, record, runtime } from "../../compiler/ir/build.js";
import { WickError } from "../../runtime/errors.js";
import { type Graph, graphOf } from "../../runtime/graphs/graph.js";
import { coordinates, edgesByAxis, neighboursByAxis, volume } from "../../runtime/graphs/hypercubic.js";
import type { Call, Name } from "../syntax/tree.js";
import type { Context } from "./context.js";
import { callMethod, graphField, methodCode } from "./graphs.js";
import { graphCode, type Lattice } from "./lattice.js";
import { constantKey, int, string, tuple, typedValue, type Value } from "./values.js";

export function latticeField(context: Context, lattice: Lattice, name: Name): Value {
  if (name.text === "sites") return lifted([...Array(volume(lattice.extents)).keys()]);
  if (name.text === "bonds") return lifted([...lattice.edges.keys()]);
  return name.text === "edges" ? lifted(lattice.edges) : graphField(context, graphCode(lattice), name);
}

export function latticeMethod(context: Context, lattice: Lattice, name: Name, call: Call): Value {
  return callMethod(context, name, call, ({ target, result, values, operands, spans }) => {
    if (values.every((value) => constantKey(value) !== undefined)) {
      try {
        return lifted(answer(lattice, target, values.map(plain)));
      } catch (error) {
        if (!(error instanceof WickError)) throw error;
        const span = spans.length === 1 ? spans[0] : call.span;
        const code = error.code === "out-of-bounds" ? error.code : "bad-size";
        return context.report({ code, span, message: error.reason, hint: error.hint });
      }
    }
    if (target !== "edgesAt" && target !== "neighbours")
      return typedValue(result, methodCode(graphCode(lattice), target, operands, call.span));
    const shape = record([
      ["extents", list(lattice.extents.map(literal))],
      ["periodic", literal(lattice.periodic)],
    ]);
    const byAxis = target === "edgesAt" ? "edgesByAxis" : "neighboursByAxis";
    return typedValue(result, runtime(byAxis, [shape, ...operands], call.span));
  });
}

const graphs = new WeakMap<Lattice, Graph>();

/** What a site has around it comes axis by axis, so that the tensors of a periodic lattice all have one type. */
function answer(lattice: Lattice, target: keyof Graph, given: readonly unknown[]): unknown {
  const site = given[0] as number;
  if (target === "edgesAt") return edgesByAxis(lattice, site);
  if (target === "neighbours") return neighboursByAxis(lattice, site);
  if (target === "position" || target === "bondsAt") {
    edgesByAxis(lattice, site);
    if (target === "position") return coordinates(lattice.extents, site);
    return lattice.edges.flatMap(({ from, to }, bond) => (from === site || to === site ? bond : []));
  }
  const graph = graphs.get(lattice) ?? graphOf(lattice.edges, { sites: volume(lattice.extents) });
  graphs.set(lattice, graph);
  return Reflect.apply(graph[target] as () => unknown, graph, given);
}

function plain(value: Value): unknown {
  return value.kind === "tuple" ? value.items.map(plain) : "constant" in value && value.constant;
}

function lifted(value: unknown): Value {
  if (typeof value === "number") return int(value);
  if (typeof value === "string") return string(value);
  if (Array.isArray(value)) return tuple(value.map(lifted));
  return { kind: "record", fields: new Map(Object.entries(value as object).map(([key, own]) => [key, lifted(own)])) };
}
