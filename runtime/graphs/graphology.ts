/** To and from the graphs of graphology. A site's coordinates are the node attribute `position`. */
import type { UndirectedGraph } from "graphology";
import type { Graph } from "./graph.js";
import { emptyGraphologyGraph } from "./graphology-library.js";
import { Listing } from "./listing.js";

/** What is read of a graphology graph, of any type and from any copy of the library. */
export interface GraphologyGraph {
  export(): {
    readonly nodes: readonly { readonly key: string; readonly attributes?: object }[];
    readonly edges: readonly { readonly source: string; readonly target: string; readonly attributes?: object }[];
  };
}

export function isGraphology(value: unknown): value is GraphologyGraph {
  return ["export", "forEachEdge"].every((method) => typeof Reflect.get(Object(value), method) === "function");
}

/** Sites and edges keep the order in which they were added. `name` is for messages. */
export function fromGraphology(graph: GraphologyGraph, name = "the graphology graph"): Graph {
  const listing = new Listing(name);
  const { nodes, edges } = graph.export();
  const given = nodes.map(({ attributes = {} }): unknown => Reflect.get(attributes, "position"));
  const positions = given.every(isPosition) ? given.map((position) => [...position]) : undefined;
  for (const { key, attributes = {} } of nodes) {
    listing.addSite(key);
    for (const [own, value] of Object.entries(attributes))
      if (own !== "position" || !positions) listing.addAttribute("site", own, value);
  }
  for (const { source, target, attributes = {} } of edges) {
    listing.addEdge(source, target);
    for (const [own, value] of Object.entries(attributes)) listing.addAttribute("edge", own, value);
  }
  return listing.finish(positions);
}

function isPosition(value: unknown): value is number[] {
  return Array.isArray(value) && value.every(Number.isSafeInteger);
}

/** A node's key is its site's name, and an edge's is its bond's number. Source and target keep the direction. */
export function toGraphology({ data: { names, edges, positions } }: Graph): UndirectedGraph {
  const graph = emptyGraphologyGraph();
  for (const [site, name] of names.entries()) graph.addNode(name, positions && { position: [...positions[site]] });
  for (const [bond, { from, to }] of edges.entries()) graph.addEdgeWithKey(bond, names[from], names[to]);
  return graph;
}
