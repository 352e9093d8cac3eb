import { UndirectedGraph } from "graphology";

export function emptyGraphologyGraph(): UndirectedGraph {
  return new UndirectedGraph({ allowSelfLoops: false });
}
