/** Randomised ways to order the merges of a graph. */
import type { Random } from "../../../runtime/random.js";
import type { Rehearsal } from "./rehearsal.js";

/** Merges until no bond is left. Its `KNOBS` settings each run from 0 to 1. */
export type Builder = (rehearsal: Rehearsal, timing: number, knobs: readonly number[], random: Random) => void;

export const KNOBS = 6;

const between = (knob: number, low: number, high: number): number => low + (high - low) * knob;

const chosen = (knob: number, items: readonly number[]): number =>
  items[Math.min(items.length - 1, Math.floor(knob * items.length))];

/**
 * Always merges the pair that scores least, by its size after truncation and by where it lies. A high price on the
 * number of sites in a pair makes it agglomerate the whole graph level by level, as coarse-graining does.
 */
export const greedy: Builder = (rehearsal, timing, knobs, random) => {
  const { graph, chi } = rehearsal;
  const living = graph.living();
  const depths = Float64Array.from(graph.distances(chosen(knobs[0], living)));
  const members = new Float64Array(graph.count).fill(1);
  const [byInputs, byMembers] = [between(knobs[1], 0, 1.2), between(knobs[2] ** 2, -0.5, 3)];
  const [byDepth, noise, byTruncation] = [
    between(knobs[3], -1, 1) ** 3,
    2 ** between(knobs[4], -8, 0),
    between(knobs[5], 0.5, 1),
  ];
  const scoreOf = (a: number, b: number): number =>
    byTruncation * Math.log2(graph.truncatedSize(a, b, chi)) +
    (1 - byTruncation) * Math.log2(graph.mergedSize(a, b)) -
    byInputs * Math.log2(Math.max(graph.sizes[a], graph.sizes[b])) +
    byMembers * Math.log2(members[a] + members[b]) +
    byDepth * (depths[a] + depths[b]) +
    noise * random.uniform();
  const scores = new Float64Array(graph.count);
  const partners = new Int32Array(graph.count);
  const update = (a: number): void => {
    partners[a] = -1;
    for (let end = 0; end < graph.degrees[a]; end++) {
      const b = graph.neighbour(a, end);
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
    rehearsal.merge(a, b, timing);
    depths[a] = (depths[a] * members[a] + depths[b] * members[b]) / (members[a] + members[b]);
    members[a] += members[b];
    partners[b] = -1;
    update(a);
    for (let end = 0; end < graph.degrees[a]; end++) update(graph.neighbour(a, end));
  }
};

/** Grows a spanning tree from a root, and merges from its leaves inwards, as boundary methods do on a lattice. */
export const span: Builder = (rehearsal, timing, knobs, random) => {
  const { graph } = rehearsal;
  const [byLinks, byDegree, byDepth] = [between(knobs[1], -1, 2), between(knobs[2], -1, 1), between(knobs[3], -0.5, 2)];
  const [noise, followsLatest] = [2 ** between(knobs[4], -6, 1), knobs[5] < 0.5];
  const joined = (): number[] => graph.living().filter((tensor) => graph.degrees[tensor] > 0);
  for (let rest = joined(); rest.length > 0; rest = joined()) {
    const root = chosen(knobs[0], rest);
    const depths = graph.distances(root);
    const [links, parents] = [new Int32Array(graph.count), new Int32Array(graph.count)];
    const scores = new Float64Array(graph.count);
    const isTaken = new Uint8Array(graph.count);
    const [frontier, taken]: number[][] = [[], []];
    for (let tensor = root; ; taken.push(tensor)) {
      isTaken[tensor] = 1;
      for (let end = 0; end < graph.degrees[tensor]; end++) {
        const other = graph.neighbour(tensor, end);
        if (isTaken[other]) continue;
        if (links[other]++ === 0) frontier.push(other);
        if (links[other] === 1 || followsLatest) parents[other] = tensor;
        scores[other] =
          byLinks * links[other] + byDegree * graph.degrees[other] - byDepth * depths[other] + noise * random.uniform();
      }
      if (frontier.length === 0) break;
      let best = 0;
      for (let at = 1; at < frontier.length; at++) if (scores[frontier[at]] > scores[frontier[best]]) best = at;
      [tensor] = frontier.splice(best, 1);
    }
    for (const tensor of taken.reverse()) rehearsal.merge(parents[tensor], tensor, timing);
  }
};

/** Multiplies the parts of a network that no bond joins, from the smallest up. */
export function mergeIslands(rehearsal: Rehearsal, timing: number): void {
  const { sizes } = rehearsal.graph;
  const [first, ...rest] = rehearsal.graph.living().sort((a, b) => sizes[a] - sizes[b]);
  for (const other of rest) rehearsal.merge(first, other, timing);
}
