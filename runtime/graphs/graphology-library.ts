import { createRequire } from "node:module";
import type { UndirectedGraph } from "graphology";

/** The library is loaded late, since few programs need it. */
export function emptyGraphologyGraph(): UndirectedGraph {
  const library: typeof import("graphology") = createRequire(import.meta.url)("graphology");
  return new library.UndirectedGraph({ allowSelfLoops: false });
}
