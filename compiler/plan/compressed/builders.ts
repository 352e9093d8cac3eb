/** Randomised ways to order the merges of a graph. Each draws its own parameters. */
import type { Random } from "../../../runtime/random.js";
import type { BondGraph, Merge } from "./bond-graph.js";
import type { Rehearsal } from "./rehearsal.js";

/** Merges until no bond is left. */
export type Builder = (rehearsal: Rehearsal, random: Random) => void;

const between = (random: Random, low: number, high: number): number => low + (high - low) * random.uniform();

/** Always merges the pair that scores least, by its size after truncation and by where it lies. */
export const greedy: Builder = (rehearsal, random) => {
  const { graph, policy } = rehearsal;
  const living = graph.living();
  const depths = Float64Array.from(graph.distances([living[random.below(living.length)]]));
  const members = new Float64Array(graph.count).fill(1);
  const [byInputs, byMembers, byDepth] = [between(random, 0, 1), between(random, -0.5, 1), between(random, -1, 1)];
  const noise = 2 ** between(random, -8, 0);
  const scoreOf = (a: number, b: number): number =>
    Math.log2(graph.truncatedSize(a, b, policy.chi)) -
    byInputs * Math.log2(Math.max(graph.sizes[a], graph.sizes[b])) +
    byMembers * Math.log2(members[a] + members[b]) +
    byDepth * (depths[a] + depths[b]) +
    noise * random.uniform();
  const scores = new Float64Array(graph.count);
  const partners = new Int32Array(graph.count);
  const update = (a: number): void => {
    scores[a] = Infinity;
    partners[a] = -1;
    for (const b of graph.neighbours[a]) {
      const score = scoreOf(a, b);
      if (partners[a] >= 0 && !(score < scores[a])) continue;
      scores[a] = score;
      partners[a] = b;
    }
  };
  for (const tensor of living) update(tensor);
  for (;;) {
    let a = -1;
    for (const tensor of living) if (partners[tensor] >= 0 && (a < 0 || scores[tensor] < scores[a])) a = tensor;
    if (a < 0) return;
    const b = partners[a];
    rehearsal.merge(a, b);
    depths[a] = (depths[a] * members[a] + depths[b] * members[b]) / (members[a] + members[b]);
    members[a] += members[b];
    partners[b] = -1;
    update(a);
    for (const other of graph.neighbours[a]) update(other);
  }
};

/** Grows a spanning tree from a root, and merges from its leaves inwards, as boundary methods do on a lattice. */
export const span: Builder = (rehearsal, random) => {
  const { graph } = rehearsal;
  const [byLinks, byDegree, byDepth] = [between(random, -1, 2), between(random, -1, 1), between(random, -0.5, 2)];
  const noise = 2 ** between(random, -6, 1);
  const followsLatest = random.below(2) === 0;
  for (let rest = joined(graph); rest.length > 0; rest = joined(graph)) {
    const root = rest[random.below(rest.length)];
    const depths = graph.distances([root]);
    const [links, parents] = [new Int32Array(graph.count), new Int32Array(graph.count)];
    const scores = new Float64Array(graph.count);
    const isTaken = new Uint8Array(graph.count);
    const [frontier, merges]: [number[], Merge[]] = [[], []];
    for (let tensor = root; ; ) {
      isTaken[tensor] = 1;
      for (const other of graph.neighbours[tensor]) {
        if (isTaken[other]) continue;
        if (links[other]++ === 0) frontier.push(other);
        if (links[other] === 1 || followsLatest) parents[other] = tensor;
        scores[other] =
          byLinks * links[other] +
          byDegree * graph.neighbours[other].length -
          byDepth * depths[other] +
          noise * random.uniform();
      }
      if (frontier.length === 0) break;
      let best = 0;
      for (let at = 1; at < frontier.length; at++) if (scores[frontier[at]] > scores[frontier[best]]) best = at;
      [tensor] = frontier.splice(best, 1);
      merges.push([parents[tensor], tensor]);
    }
    for (const [into, from] of merges.reverse()) rehearsal.merge(into, from);
  }
};

function joined(graph: BondGraph): number[] {
  return graph.living().filter((tensor) => graph.neighbours[tensor].length > 0);
}
