/** The search for a tree together with its truncations (Gray and Chan, "Hyperoptimized approximate contraction of tensor networks with arbitrary geometry"). */
import { Random } from "../../../runtime/random.js";
import type { BondGraph, Merge } from "./bond-graph.js";
import { greedy, span } from "./builders.js";
import { type CompressedPlan, type Policy, Rehearsal } from "./rehearsal.js";

const BUILDERS = [greedy, span];

/** The multiply-adds that take as long as one merge of a trial. */
const COST_OF_MERGE = 2e5;

const [LEAST_TRIALS, MOST_MERGES] = [16, 2e5];

export function findMerges(graph: BondGraph, policy: Policy, seed = 0): readonly Merge[] {
  const random = new Random(seed);
  let best: Rehearsal | undefined;
  for (let trial = 0; ; trial++) {
    const rehearsal = new Rehearsal(graph.copy(), policy);
    BUILDERS[trial % BUILDERS.length](rehearsal, random);
    const [first, ...rest] = rehearsal.graph
      .living()
      .sort((a, b) => rehearsal.graph.sizes[a] - rehearsal.graph.sizes[b]);
    for (const other of rest) rehearsal.merge(first, other);
    if (!best || scoreOf(rehearsal) < scoreOf(best)) best = rehearsal;
    if (trial >= LEAST_TRIALS && trial * graph.count > Math.min(MOST_MERGES, best.cost / COST_OF_MERGE))
      return best.merges;
  }
}

function scoreOf({ peak, cost }: CompressedPlan): number {
  return Math.log2(peak) + Math.log2(cost + 1) / 4;
}
