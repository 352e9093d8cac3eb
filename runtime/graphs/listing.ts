/** The rules that hold for a graph from any outside source: an edge list, GraphML or graphology. */
import { WickError } from "../errors.js";
import { host } from "../host.js";
import { type Edge, Graph, type GraphData } from "./graph.js";
import { checkRoom } from "./making.js";

/** Collects sites by name, in the order of their first appearance. */
export class Listing {
  private readonly sites = new Map<string, number>();
  private readonly edges: Edge[] = [];
  private readonly joined = new Set<string>();
  private readonly repeats: string[] = [];
  private readonly ignored = new Set<string>();

  /** `source` is what messages call the file or the object. */
  constructor(readonly source: string) {}

  addSite(name: string): number {
    if (!this.sites.has(name)) this.sites.set(name, this.sites.size);
    checkRoom(this.sites.size, "sites");
    return this.sites.get(name) as number;
  }

  addEdge(first: string, second: string, line?: number): void {
    if (first === second) {
      const reason = `the site ${quoted(first)} is joined to itself`;
      throw this.error(line, reason, "remove this self-loop: a bond joins two different sites");
    }
    const [from, to] = [this.addSite(first), this.addSite(second)];
    const pair = `${Math.min(from, to)} ${Math.max(from, to)}`;
    if (this.joined.has(pair))
      this.repeats.push(`${quoted(first)} to ${quoted(second)}${line ? ` on line ${line}` : ""}`);
    else checkRoom(this.edges.push({ from, to }), "edges");
    this.joined.add(pair);
  }

  /** Dropping a weight would change the user's model, so only a weight of 1 passes. */
  addAttribute(owner: "site" | "edge", name: string, value: unknown, line?: number): void {
    if (owner === "site" || name.toLowerCase() !== "weight") this.ignored.add(`${owner} attribute ${quoted(name)}`);
    else if (Number(value) !== 1) {
      const reason = `an edge has the weight ${quoted(String(value))}, but the edges of a Graph have no weights`;
      throw this.error(
        line,
        reason,
        "remove the weights, and give couplings to the program as an argument of their own",
      );
    }
  }

  finish(positions?: GraphData["positions"]): Graph {
    const { repeats, ignored, sites, edges } = this;
    if (sites.size === 0) throw this.error(undefined, "it holds no edges and no sites");
    if (repeats.length === 1) this.warn(`an edge is listed twice, and is kept once: ${repeats[0]}`);
    if (repeats.length > 1)
      this.warn(`${repeats.length} edges are listed twice, and are kept once, such as ${repeats[0]}`);
    if (ignored.size > 0) this.warn(`a Graph has no place for the ${[...ignored].slice(0, 8).join(", ")}`);
    return new Graph({ names: [...sites.keys()], edges, ...(positions && { positions }) });
  }

  warn(message: string): void {
    host().warn(`warning: ${this.source}: ${message}`);
  }

  error(line: number | undefined, reason: string, hint?: string): WickError {
    return new WickError("bad-graph", `${this.source}${line ? `, line ${line}` : ""}: ${reason}`, { hint });
  }
}

/** The user's text for a message: short, and with nothing that a terminal would obey. */
export function quoted(text: string): string {
  return `'${(text.length > 60 ? `${text.slice(0, 60)}...` : text).replace(/\p{Cc}/gu, "\ufffd")}'`;
}
