import { WickError } from "../errors.js";
import { Opaque } from "../opaque.js";
import { checkCount, numberedSites } from "./making.js";

/** Its bond is a ket where it starts, and a bra where it ends. */
export interface Edge {
  readonly from: number;
  readonly to: number;
}

/** A graph as plain data, for files and other threads. */
export interface GraphData {
  readonly names: readonly string[];
  readonly edges: readonly Edge[];
  /** The coordinates of each site, if it is a lattice. */
  readonly positions?: readonly (readonly number[])[];
}

/** An immutable graph with no loops and no parallel edges. Sites count from 0, and so do bonds, as places in `edges`. */
export class Graph extends Opaque {
  readonly sites: readonly number[];
  readonly bonds: readonly number[];
  readonly edges: readonly Edge[];
  private readonly incident: readonly number[][];

  constructor(readonly data: GraphData) {
    super();
    const { names, edges } = data;
    this.sites = names.map((_, site) => site);
    this.bonds = edges.map((_, bond) => bond);
    this.edges = edges.map(({ from, to }) => ({ from, to }));
    this.incident = names.map(() => []);
    const joined = new Set<number>();
    for (const [bond, { from, to }] of edges.entries()) {
      const pair = Math.min(this.checked(from), this.checked(to)) * names.length + Math.max(from, to);
      if (from === to) throw new WickError("bad-graph", `the site '${this.name(from)}' is joined to itself`);
      if (joined.has(pair))
        throw new WickError("bad-graph", `the sites '${names[from]}' and '${names[to]}' are joined twice`);
      joined.add(pair);
      this.incident[from].push(bond);
      this.incident[to].push(bond);
    }
  }

  get kind(): "graph" {
    return "graph";
  }

  /** In ascending order. */
  bondsAt(site: number): readonly number[] {
    return this.incident[this.checked(site)];
  }

  edgesAt(site: number): Edge[] {
    return this.bondsAt(site).map((bond) => this.edges[bond]);
  }

  neighbours(site: number): number[] {
    return this.edgesAt(site).map(({ from, to }) => (from === site ? to : from));
  }

  /** The bond between two sites, or -1. */
  bond(first: number, second: number): number {
    this.checked(second);
    const joins = ({ from, to }: Edge): boolean => (from === first ? to : from) === second;
    return this.bondsAt(first).find((bond) => joins(this.edges[bond])) ?? -1;
  }

  name(site: number): string {
    return this.data.names[this.checked(site)];
  }

  site(name: string): number {
    const site = this.data.names.indexOf(name);
    if (site < 0) throw new WickError("out-of-bounds", `no site of this graph is named '${name}'`);
    return site;
  }

  position(site: number): readonly number[] {
    if (!this.data.positions) throw new WickError("bad-graph", "the sites of this graph have no coordinates");
    return this.data.positions[this.checked(site)];
  }

  /** The sites within a distance of some: those first, and then the others by their distance. */
  within(sites: readonly number[], distance: number): number[] {
    const distances = new Map(sites.map((site) => [this.checked(site), 0]));
    for (const [site, own] of distances) {
      if (own >= distance) break;
      for (const next of this.neighbours(site)) if (!distances.has(next)) distances.set(next, own + 1);
    }
    return [...distances.keys()];
  }

  /** The sites of each connected part, by their distance from its lowest. */
  components(): number[][] {
    const seen = new Set<number>();
    return this.sites.flatMap((site) => {
      if (seen.has(site)) return [];
      const part = this.within([site], Number.POSITIVE_INFINITY);
      for (const member of part) seen.add(member);
      return [part];
    });
  }

  /** The sites on a shortest way from one to another, with both. Empty if there is none. */
  path(first: number, last: number): number[] {
    const onward = new Map([[this.checked(last), -1]]);
    for (const [site] of onward) {
      if (onward.has(this.checked(first))) break;
      for (const next of this.neighbours(site)) if (!onward.has(next)) onward.set(next, site);
    }
    const way: number[] = [];
    for (let site = first; onward.has(site); site = onward.get(site) as number) way.push(site);
    return way;
  }

  /** Whether both have as many sites, and the same edges in the same order and direction. Names do not count. */
  equals({ sites, edges }: Graph): boolean {
    if (sites.length !== this.sites.length || edges.length !== this.edges.length) return false;
    return edges.every(({ from, to }, bond) => from === this.edges[bond].from && to === this.edges[bond].to);
  }

  override toString(): string {
    const counted = ({ length }: readonly unknown[], noun: string): string =>
      `${length} ${noun}${length === 1 ? "" : "s"}`;
    return `a graph of ${counted(this.sites, "site")} and ${counted(this.edges, "edge")}`;
  }

  private checked(site: number): number {
    if (this.sites[site] === site) return site;
    throw new WickError("out-of-bounds", `there is no site ${site} in a graph of ${this.sites.length}`, {
      hint: "sites count from 0",
    });
  }
}

/** The sites are the numbers from 0 to the highest that is named, unless `sites` or `positions` says how many there are. */
export function graphOf(
  edges: readonly (Edge | readonly number[])[],
  { sites, positions }: { readonly sites?: number } & Pick<GraphData, "positions"> = {},
): Graph {
  const pairs = edges.map((edge): Edge => {
    if ("from" in edge) return edge;
    if (edge.length === 2) return { from: edge[0], to: edge[1] };
    throw new WickError("bad-graph", `an edge joins two sites, not ${edge.length}`);
  });
  for (const { from, to } of pairs) for (const end of [from, to]) checkCount(end, 0, "a site");
  const count = sites ?? positions?.length ?? pairs.reduce((most, { from, to }) => Math.max(most, from + 1, to + 1), 0);
  checkCount(count, 0, "the number of sites");
  if (positions && positions.length !== count)
    throw new WickError("bad-graph", `a graph of ${count} sites needs as many positions, not ${positions.length}`);
  return new Graph({ names: numberedSites(count), edges: pairs, ...(positions && { positions }) });
}
