/** Graphs that are no lattices. */
import { WickError } from "../errors.js";
import { Random } from "../random.js";
import { type Graph, graphOf } from "./graph.js";
import { checkCount, checkRoom, once } from "./making.js";

/** Site 0 is the root, the others follow level by level, and the leaves lie `depth` edges from the root. */
export function tree(branching: number, depth: number): Graph {
  checkCount(branching, 1, "the branching of a tree");
  checkCount(depth, 0, "the depth of a tree");
  const sites = branching === 1 ? depth + 1 : Math.round((branching ** (depth + 1) - 1) / (branching - 1));
  checkRoom(sites, "sites");
  const toChild = (_: unknown, k: number): number[] => [Math.floor(k / branching), k + 1];
  return once(`tree ${branching} ${depth}`, () => graphOf(Array.from({ length: sites - 1 }, toChild), { sites }));
}

/** The outer ring 0 to 4, the spokes, and the inner star 5 to 9. */
export function petersen(): Graph {
  const five = (edge: (k: number) => number[]): number[][] => [0, 1, 2, 3, 4].map(edge);
  return once("petersen", () =>
    graphOf([...five((k) => [k, (k + 1) % 5]), ...five((k) => [k, k + 5]), ...five((k) => [5 + k, 5 + ((k + 2) % 5)])]),
  );
}

/** A random graph in which every site has `degree` neighbours. It is connected if the degree is 2 or more. */
export function randomRegular(sites: number, degree: number, { seed = 0 }: { readonly seed?: number } = {}): Graph {
  checkCount(sites, 1, "the number of sites");
  checkCount(degree, 0, "the degree");
  const refuse = (why: string): WickError =>
    new WickError("bad-graph", `no graph of ${sites} sites has degree ${degree} at each: ${why}`);
  if (degree >= sites) throw refuse(`a site has only ${sites - 1} others to be joined to`);
  if ((sites * degree) % 2 !== 0) throw refuse("an edge has two ends, so one of the two numbers must be even");
  checkRoom(sites, "sites");
  checkRoom((sites * degree) / 2, "edges");
  return once(`regular ${sites} ${degree} ${seed}`, () => {
    const random = new Random(seed);
    for (;;) {
      const pairs = degree === 2 ? ring(sites, random) : regularPairs(sites, degree, random);
      const edges = [...pairs].sort((a, b) => a - b).map((pair) => [Math.floor(pair / sites), pair % sites]);
      const graph = graphOf(edges, { sites });
      if (degree < 2 || graph.components().length === 1) return graph;
    }
  });
}

function pairOf(a: number, b: number, sites: number): number {
  return Math.min(a, b) * sites + Math.max(a, b);
}

function shuffled(items: number[], random: Random): number[] {
  for (let k = items.length - 1; k > 0; k--) {
    const other = random.below(k + 1);
    [items[k], items[other]] = [items[other], items[k]];
  }
  return items;
}

function ring(sites: number, random: Random): Set<number> {
  const order = shuffled([...Array(sites).keys()], random);
  return new Set(order.map((site, k) => pairOf(site, order[(k + 1) % sites], sites)));
}

/** Steger and Wormald, "Generating random regular graphs quickly". A dense graph is the complement of a sparse one. */
function regularPairs(sites: number, degree: number, random: Random): Set<number> {
  if (2 * degree >= sites && degree > 0) {
    const [absent, pairs] = [regularPairs(sites, sites - 1 - degree, random), new Set<number>()];
    for (let a = 0; a < sites; a++)
      for (let b = a + 1; b < sites; b++) if (!absent.has(a * sites + b)) pairs.add(a * sites + b);
    return pairs;
  }
  for (;;) {
    const pairs = new Set<number>();
    const isFree = (a: number, b: number): boolean => a !== b && !pairs.has(pairOf(a, b, sites));
    let ends = Array.from({ length: sites * degree }, (_, k) => k % sites);
    while (ends.some((a) => ends.some((b) => isFree(a, b)))) {
      const left: number[] = [];
      shuffled(ends, random);
      for (let k = 0; k < ends.length; k += 2) {
        if (isFree(ends[k], ends[k + 1])) pairs.add(pairOf(ends[k], ends[k + 1], sites));
        else left.push(ends[k], ends[k + 1]);
      }
      ends = left;
    }
    if (ends.length === 0) return pairs;
  }
}
