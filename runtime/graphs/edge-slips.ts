/** Warnings about edge lists that are valid, but seldom the ones that were meant. */
import { isNumeral, type Row } from "./edge-rows.js";
import type { Graph } from "./graph.js";
import { type Listing, quoted } from "./listing.js";

export function warnOfLikelySlips(graph: Graph, first: Row, listing: Listing): void {
  const { names } = graph.data;
  const words = names.filter((name) => !isNumeral(name));
  const twins = spelledAlike(names);
  if (startsWithNoEdge(graph, first))
    listing.warn(
      `line ${first.line}, ${quoted(first.cells.join(" "))}, is read as an edge; if it is none, start it with #`,
    );
  else if (twins) listing.warn(`${twins.map(quoted).join(" and ")} are read as different sites`);
  else if (words.length === 1 && names.length > 3)
    listing.warn(`${quoted(words[0])} is read as a site, though all the others are numbers`);
}

/** Whether the first row looks like a title, or like the counts of sites and edges. */
function startsWithNoEdge(graph: Graph, { cells }: Row): boolean {
  const isLeaf = (site: number): boolean => graph.bondsAt(site).length === 1;
  const strays = [0, 1].filter(isLeaf).length;
  if (strays > 0 && cells.join() === `${graph.sites.length - strays},${graph.edges.length - 1}`) return true;
  const others = graph.sites.slice(2);
  if (strays < 2 || others.length === 0 || cells.slice(0, 2).every(isNumeral)) return false;
  return !others.every(isLeaf) || others.every((site) => isNumeral(graph.name(site)));
}

function spelledAlike(names: readonly string[]): [string, string] | undefined {
  const spellings = new Map<number | string, string>();
  for (const name of names) {
    const plain = name.normalize("NFKC").replace(/\.$|\p{Cf}/gu, "");
    // Short names such as `a1` and `A1` differ on purpose.
    const key = isNumeral(plain) ? Number(plain) : plain.length > 2 ? plain.toLowerCase() : plain;
    const other = spellings.get(key);
    if (other !== undefined) return [other, name];
    spellings.set(key, name);
  }
  return undefined;
}
