/** Lattices in the language: how they are made, and what they offer. */
import { runtime } from "../../compiler/ir/build.js";
import type { Call, Name } from "../syntax/tree.js";
import { type Builtin, eager, type Given } from "./builtins.js";
import { constantBool, constantInt, spend } from "./constants.js";
import type { Context } from "./context.js";
import type { Operand } from "./expressions.js";
import { unknownField } from "./iteration.js";
import { coordinates, type Edge, hypercubic, type Lattice } from "./lattice.js";
import { failed, int, lower, tuple, type Value } from "./values.js";

function maker(axes: readonly string[]): Builtin {
  const make = (context: Context, given: Given[], span: Call["span"]): Value => {
    const boundary = given[axes.length];
    const periodic = boundary ? constantBool(context, boundary.value, boundary.span, "'periodic'") : false;
    const extents = axes.map((_, k) => constantInt(context, given[k].value, given[k].span, "the extent of a lattice"));
    if (periodic === undefined || !extents.every((extent) => extent !== undefined)) return failed;
    const least = periodic ? 2 : 1;
    const short = extents.findIndex((extent) => extent < least);
    if (short >= 0) {
      const message = `${periodic ? "a periodic" : "an open"} lattice needs an extent of at least ${least}, not ${extents[short]}`;
      return context.report({
        code: "bad-size",
        span: given[short].span,
        message,
        hint: "check the params that it depends on",
      });
    }
    if (
      !spend(
        context,
        extents.reduce((a, b) => a * b),
        span,
      )
    )
      return failed;
    return { kind: "lattice", lattice: hypercubic(extents, periodic) };
  };
  // Deferred, because this table is built while the modules that import each other are still loading.
  return (context, call) => eager([...axes, "periodic"], make, axes.length)(context, call);
}

export const latticeBuiltins: Readonly<Record<string, Builtin>> = {
  chain: maker(["length"]),
  square: maker(["width", "height"]),
  cubic: maker(["width", "height", "depth"]),
  graph: (context, call) =>
    eager(["edges"], (_, [{ value, span }]) => {
      const edges = lower(value);
      return edges ? { kind: "graph", code: runtime("graphOf", [edges.code], span) } : failed;
    })(context, call),
};

function edgeValue({ from, to }: Edge): Value {
  return { kind: "record", fields: new Map(Object.entries({ from: int(from), to: int(to) })) };
}

export function latticeField(context: Context, lattice: Lattice, name: Name): Value {
  if (name.text === "sites") return tuple(lattice.incident.map((_, site) => int(site)));
  return name.text === "edges" ? tuple(lattice.edges.map(edgeValue)) : unknownField(context, name, ["sites", "edges"]);
}

const methods = new Map<string, (lattice: Lattice, site: number) => Value[]>([
  ["edges", (lattice, site) => lattice.incident[site].map(edgeValue)],
  ["neighbours", (lattice, site) => lattice.incident[site].map(({ from, to }) => int(from === site ? to : from))],
  ["position", (lattice, site) => coordinates(lattice.extents, site).map(int)],
]);

export function latticeMethod(context: Context, lattice: Lattice, name: Name, call: Call): Operand {
  const method = methods.get(name.text);
  if (!method) return unknownField(context, name, [...methods.keys()]);
  const atSite = eager(["site"], (_, [{ value, span }]) => {
    const site = constantInt(context, value, span, "a site");
    if (site === undefined) return failed;
    if (lattice.incident[site]) return tuple(method(lattice, site));
    const message = `there is no site ${site} in a lattice of ${lattice.incident.length}`;
    return context.report({ code: "out-of-bounds", span, message, hint: "sites count from 0" });
  });
  return atSite(context, call);
}
