/** Plans for the networks met so far. Those that are the same but for names and sequence share one search. */
import { BoundedCache } from "../../runtime/bounded-cache.js";
import { canonicalForm } from "../plan/canonical.js";
import { BondGraph } from "../plan/compressed/bond-graph.js";
import { type CompressedPlan, type Merges, planOf } from "../plan/compressed/rehearsal.js";
import { type CompressedGoal, findMerges } from "../plan/compressed/search.js";
import type { Problem } from "../plan/problem.js";

/** With their tensors in canonical sequence. */
const found = new BoundedCache<string, Merges>(2 ** 22, ({ length }) => 16 + length);

export const compressedSearches = { count: 0 };

export function sharedPlan(problem: Problem, goal: CompressedGoal): CompressedPlan {
  const { sequence, fingerprint } = canonicalForm(problem);
  const key = `${sequence.length} ${fingerprint} ${goal.chi} ${goal.late} ${goal.isFrugal} ${goal.seed ?? 0}`;
  const merges = found.obtain(key, () => {
    compressedSearches.count++;
    return findMerges(BondGraph.of({ ...problem, inputs: sequence.map((site) => problem.inputs[site]) }), goal);
  });
  const renumbered = merges.map((value, at) => (at % 3 === 2 ? value : sequence[value]));
  return planOf(BondGraph.of(problem), renumbered, goal.chi);
}
