/**
 * The search for a tree together with its truncations (Gray and Chan, "Hyperoptimized approximate contraction of tensor
 * networks with arbitrary geometry"). Builders with tuned settings give a start, which annealing then improves.
 * That is done twice: for the least peak, and then for a small error near that peak.
 */
import { Random } from "../../../runtime/random.js";
import type { BondGraph } from "./bond-graph.js";
import { greedy, KNOBS, mergeIslands, span } from "./builders.js";
import { playChanged } from "./regraft.js";
import { EARLY, LATE, type Merges, NEVER, Rehearsal } from "./rehearsal.js";

export interface CompressedGoal {
  readonly chi: number;
  /** Whether to truncate just before a tensor is used, or as soon as it is made. The default is late. */
  readonly late?: boolean;
  /** Asks for the least peak whatever the error. Unless `late` is given, each merge may then truncate early or late. */
  readonly isFrugal?: boolean;
  readonly seed?: number;
}

interface Found {
  readonly merges: Merges;
  readonly score: number;
  readonly cost: number;
}

const BUILDERS = [greedy, span];

/** Work is counted in rehearsed merges. A builder takes this many times as long for each. */
const BUILDING = 8;

/** A builder also scans all tensors for each merge, and this many take as long as a merge. */
const SCANNED = 64;

/** A plan that costs more will never run, so it earns only this share of the work. */
const HOPELESS = { cost: 2 ** 60, share: 1 / 32 };

/** The work that a contraction earns, and the most that is of use. */
const WORK = { perTensor: 6000, perOperation: 1e-4, mostPerPair: 1000, most: 4e7 };

/** The bits of effort, above the least, that a smaller error may cost. A cheap contraction can afford more. */
function slackOf(cost: number): number {
  return Math.max(2, Math.min(5, (42 - Math.log2(1 + cost)) / 3));
}

const [HOT, COLD] = [0.1, 0.002];

export function findMerges(graph: BondGraph, { chi, late, isFrugal, seed = 0 }: CompressedGoal): Merges {
  const random = new Random(seed);
  const rehearsal = new Rehearsal(graph, chi);
  const timings = late === undefined && isFrugal ? [LATE, EARLY] : [late === false ? EARLY : LATE];
  const most = Math.min(WORK.most, WORK.mostPerPair * graph.count ** 2);
  const improve = (share: number, start?: Found): Found => {
    const budgetOf = ({ cost }: Found): number =>
      share *
      (cost < HOPELESS.cost ? 1 : HOPELESS.share) *
      Math.min(most, WORK.perTensor * graph.count + WORK.perOperation * cost);
    const built = build(rehearsal, start, timings, (best) => budgetOf(best) / 3, random);
    return anneal(rehearsal, built, [...timings, NEVER], (best) => (2 * budgetOf(best)) / 3, random);
  };
  const leanest = improve(isFrugal ? 1 : 0.2);
  if (isFrugal) return leanest.merges;
  rehearsal.ceiling = leanest.score + slackOf(leanest.cost);
  rehearsal.play(leanest.merges);
  return improve(0.8, found(rehearsal)).merges;
}

function found({ merges, score, cost }: Rehearsal): Found {
  return { merges: merges.slice(), score, cost };
}

/** Every other trial of a builder stays near the settings of its best. */
function build(
  rehearsal: Rehearsal,
  start: Found | undefined,
  timings: readonly number[],
  budgetOf: (best: Found) => number,
  random: Random,
): Found {
  const leaders: { knobs: readonly number[]; score: number }[] = [];
  let best = start;
  for (let trial = 0, work = 0; !best || trial < BUILDERS.length || work < budgetOf(best); trial++) {
    const which = trial % BUILDERS.length;
    const near = trial >= 8 && random.below(2) === 0 ? leaders[which].knobs : undefined;
    const knobs = Array.from({ length: KNOBS }, (_, at) =>
      near ? Math.max(0, Math.min(1, near[at] + random.below(2) * 0.1 * random.normal())) : random.uniform(),
    );
    const timing = timings[random.below(timings.length)];
    rehearsal.restart();
    BUILDERS[which](rehearsal, timing, knobs, random);
    mergeIslands(rehearsal, timing);
    const { count } = rehearsal.graph;
    work += Math.max(BUILDING * (rehearsal.work + 1), count ** 2 / SCANNED);
    const { score } = rehearsal;
    if (!leaders[which] || score < leaders[which].score) leaders[which] = { knobs, score };
    if (!best || score < best.score) best = found(rehearsal);
  }
  return best;
}

function anneal(
  rehearsal: Rehearsal,
  start: Found,
  timings: readonly number[],
  budgetOf: (best: Found) => number,
  random: Random,
): Found {
  let [best, current] = [start, start];
  for (let work = 0; work < budgetOf(best); work += rehearsal.work + 4) {
    const temperature = HOT * (COLD / HOT) ** (work / budgetOf(best));
    const limit = current.score - temperature * Math.log(1 - random.uniform());
    if (!playChanged(rehearsal, current.merges, timings, limit, random)) continue;
    current = found(rehearsal);
    if (current.score < best.score) best = current;
  }
  return best;
}
