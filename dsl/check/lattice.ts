/** Lattices known at build time. Unlike a Graph, one may join two sites twice, along a periodic axis of extent 2. */
import { literal, record, runtime } from "../../compiler/ir/build.js";
import type { Expression } from "../../compiler/ir/nodes.js";
import type { Edge } from "../../runtime/graphs/graph.js";
import { type Hypercubic, hypercubicEdges } from "../../runtime/graphs/hypercubic.js";
import type { Span } from "../diagnostics.js";

export interface Lattice extends Hypercubic {
  readonly name: string;
  readonly edges: readonly Edge[];
  /** Where it was made. */
  readonly span: Span;
}

export function hypercubic(extents: readonly number[], periodic: boolean, span: Span): Lattice {
  const name = `${periodic ? "periodic" : "open"} ${extents.join("x")}`;
  return { name, extents, periodic, edges: hypercubicEdges({ extents, periodic }), span };
}

/** The code that makes the same lattice as a Graph. */
export function graphCode({ extents, periodic, span }: Lattice): Expression {
  const maker = (["chain", "square", "cubic"] as const)[extents.length - 1];
  const operands = extents.map(literal);
  return periodic
    ? runtime(maker, [...operands, record([["periodic", literal(true)]])], span)
    : runtime(maker, operands);
}
