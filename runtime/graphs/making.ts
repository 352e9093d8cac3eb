/** What the makers of graphs share. */
import { BoundedCache } from "../bounded-cache.js";
import { WickError } from "../errors.js";
import type { Graph } from "./graph.js";

/** Beyond this the lists of a graph would exhaust the engine's heap, which no caller can catch. */
const MOST_PARTS = 2_000_000;

const made = new BoundedCache<string, Graph>(200_000, ({ sites, edges }) => 1 + sites.length + edges.length);

/** A top-level `let` is computed wherever it is read, so equal requests share one graph. */
export function once(request: string, make: () => Graph): Graph {
  return made.obtain(request, make);
}

export function checkCount(value: number, least: number, what: string): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  throw new WickError("bad-graph", `${what} must be a whole number of at least ${least}, not ${value}`);
}

export function checkRoom(count: number, parts: "sites" | "edges"): void {
  if (count <= MOST_PARTS) return;
  throw new WickError("too-large", `a graph can have ${MOST_PARTS} ${parts} at most, and this one needs ${count}`);
}

export function numberedSites(count: number): string[] {
  checkRoom(count, "sites");
  return Array.from({ length: count }, (_, site) => String(site));
}
