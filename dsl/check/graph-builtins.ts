/** The built-ins that make lattices and graphs. They emit no statement, so each can be a default. */
import { record, runtime } from "../../compiler/ir/build.js";
import type { RuntimeFunction } from "../../compiler/ir/primitives.js";
import type { ValueType } from "../../runtime/arguments-types.js";
import { volume } from "../../runtime/graphs/hypercubic.js";
import type { Span } from "../diagnostics.js";
import { type Builtin, eager, type Given, type OptionType, optionsOf } from "./builtins.js";
import { conformed } from "./closures.js";
import { constantBool, constantInt, spend } from "./constants.js";
import type { Context } from "./context.js";
import { hypercubic } from "./lattice.js";
import { type Code, constantKey, failed, lower, type Value } from "./values.js";

type Options = Readonly<Record<string, OptionType>>;

const BOUNDARY: Options = { periodic: "bool" };
const PLACES: Options = {
  sites: "int",
  positions: { kind: "list", element: { kind: "list", element: { kind: "int" } } },
};
const PLANE = ["width", "height"];
const BOX = [...PLANE, "depth"];

function made(
  context: Context,
  maker: RuntimeFunction,
  operands: readonly (Code | undefined)[],
  options: Options,
  given: readonly Given[],
  span: Span,
): Value {
  const fields = optionsOf(context, options, given.slice(operands.length));
  if (!fields || !operands.every((operand) => operand !== undefined)) return failed;
  return { kind: "graph", code: runtime(maker, fields.length > 0 ? [...operands, record(fields)] : operands, span) };
}

function wholeNumbers(context: Context, names: readonly string[], given: readonly Given[]): (Code | undefined)[] {
  return names.map((name, k) => lower(conformed(context, given[k].value, { kind: "int" }, name, given[k].span))?.code);
}

function family(maker: RuntimeFunction, counts: readonly string[], options: Options = {}): Builtin {
  return eager(
    [...counts, ...Object.keys(options)],
    (context, given, span) => made(context, maker, wholeNumbers(context, counts, given), options, given, span),
    counts.length,
  );
}

/** A Lattice if all its arguments are known at build time, and otherwise a Graph. */
function unrollable(maker: RuntimeFunction, axes: readonly string[]): Builtin {
  return eager(
    [...axes, "periodic"],
    (context, given, span) =>
      given.every((own) => !own || constantKey(own.value) !== undefined)
        ? knownLattice(context, given.slice(0, axes.length), given[axes.length], span)
        : made(context, maker, wholeNumbers(context, axes, given), BOUNDARY, given, span),
    axes.length,
  );
}

function knownLattice(context: Context, given: readonly Given[], boundary: Given | undefined, span: Span): Value {
  const periodic = boundary ? constantBool(context, boundary.value, boundary.span, "'periodic'") : false;
  const extents = given.map((own) => constantInt(context, own.value, own.span, "the extent of a lattice"));
  if (periodic === undefined || !extents.every((extent) => extent !== undefined)) return failed;
  const least = periodic ? 2 : 1;
  const short = extents.findIndex((extent) => extent < least);
  if (short >= 0) {
    const message = `${periodic ? "a periodic" : "an open"} lattice needs an extent of at least ${least}, not ${extents[short]}`;
    const hint = "check the params that it depends on";
    return context.report({ code: "bad-size", span: given[short].span, message, hint });
  }
  return spend(context, volume(extents), span)
    ? { kind: "lattice", lattice: hypercubic(extents, periodic, span) }
    : failed;
}

/** An edge, a pair of Ints, or a list of Ints whose length is checked at run time. */
function joinsTwo(type: ValueType): boolean {
  if (type.kind === "list") return type.element.kind === "int";
  if (type.kind === "tuple") return type.elements.map(({ kind }) => kind).join() === "int,int";
  const fields = type.kind === "record" ? type.fields.map(([name, { kind }]) => `${name} ${kind}`) : [];
  return fields.sort().join() === "from int,to int";
}

function fromEdges(context: Context, given: Given[], span: Span): Value {
  const { type, code } = lower(given[0].value) ?? {};
  const items = type?.kind === "list" ? [type.element] : type?.kind === "tuple" ? type.elements : undefined;
  if (items?.every(joinsTwo)) return made(context, "graphOf", [code], PLACES, given, span);
  const hint = "write it like graph([(0, 1), (1, 2)])";
  return context.mismatch(given[0].span, "a list of edges or of pairs of Ints", given[0].value, hint);
}

export const graphBuiltins = (): Readonly<Record<string, Builtin>> => ({
  chain: unrollable("chain", ["length"]),
  square: unrollable("square", PLANE),
  cubic: unrollable("cubic", BOX),
  honeycomb: family("honeycomb", PLANE, BOUNDARY),
  triangular: family("triangular", PLANE, BOUNDARY),
  kagome: family("kagome", PLANE, BOUNDARY),
  diamond: family("diamond", BOX, BOUNDARY),
  tree: family("tree", ["branching", "depth"]),
  randomRegular: family("randomRegular", ["sites", "degree"], { seed: "int" }),
  petersen: family("petersen", []),
  graph: eager(["edges", ...Object.keys(PLACES)], fromEdges, 1),
});
