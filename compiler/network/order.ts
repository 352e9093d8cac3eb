import { RATES } from "../../runtime/rates.js";
import type { Space } from "../../runtime/space.js";
import type { Charge } from "../../runtime/symmetry.js";
import { BlockCosts, type BlockProblem } from "../plan/cost/blocks.js";
import { findSparsePlan, type SparseOptions } from "../plan/cost/sparse-search.js";
import { isLimited } from "../plan/goal.js";
import { findPlan, labelProblem, measurePlan, type Plan, type PlanOptions, type Problem } from "../plan/index.js";
import type { FactorLegs, Network } from "./network.js";

export interface OrderOptions extends PlanOptions, SparseOptions {
  /** The charge of each factor's tensor as it is stored. They are not known at build time. */
  readonly charges?: readonly Charge[];
}

/** The network as the planner sees it: no names, no directions and no signs. */
export function problemOf(network: Network, legs: FactorLegs): Problem {
  const { inputs, output, spaces } = blockProblemOf(network, legs);
  return { inputs: inputs.map(({ labels }) => labels), output, sizes: spaces.map(({ size }) => size) };
}

/** Like `problemOf`, with the same labels, and with what decides which blocks are allowed. */
export function blockProblemOf(
  { factors, output }: Network,
  legs: FactorLegs,
  charges?: readonly Charge[],
): BlockProblem {
  const { problem } = labelProblem({ inputs: factors.map(({ indices }) => indices), output }, () => 1);
  const spaces: Space[] = [];
  const inputs = problem.inputs.map((labels, factor) => {
    const { conj } = factors[factor];
    for (const [position, label] of labels.entries()) spaces[label] = legs[factor][position].space;
    const symmetry = legs[factor].find(({ space }) => space.symmetry)?.space.symmetry;
    const charge = charges && symmetry?.combine(symmetry.neutral, charges[factor], conj ? -1 : 1);
    return { labels, flows: legs[factor].map((leg) => (conj ? leg.dual : leg).flow), charge };
  });
  return { inputs, output: problem.output, spaces };
}

export function isBlockSparse(legs: FactorLegs): boolean {
  return legs.some((own) => own.some(({ flow }) => flow !== 0));
}

/** An order with a low estimated time. Limits and other objectives go by dense sizes, which bound the stored ones. */
export function orderNetwork(
  network: Network,
  legs: FactorLegs,
  { charges, runs, objective = "time", ...options }: OrderOptions = {},
): Plan {
  if (legs.length <= 2 || !isBlockSparse(legs) || isLimited(options) || objective !== "time") {
    return findPlan(problemOf(network, legs), { ...options, objective });
  }
  return findSparsePlan(blockProblemOf(network, legs, charges), { ...options, runs });
}

/** The position of the order with the least estimated time. */
export function quickestOrder(problem: BlockProblem, orders: readonly Plan[]): number {
  const costs = new BlockCosts(problem);
  const times = orders.map((plan) => costs.measure(plan).seconds);
  return Math.max(0, times.indexOf(Math.min(...times)));
}

/** The orders from build time assume that sizes with one name are equal. A product this slow can afford to look beyond them. */
const WORTH_A_SEARCH = { seconds: 0.05, gain: 1.5 };

/** A bound that costs almost nothing. */
export function mayTakeLong({ factors }: Network, legs: FactorLegs): boolean {
  const sizes = new Map(
    factors.flatMap(({ indices }, k) => indices.map((index, at) => [index, legs[k][at].space.size])),
  );
  const volume = [...sizes.values()].reduce((product, size) => product * size, 1);
  return factors.length > 2 && volume * RATES.multiplyAdd > WORTH_A_SEARCH.seconds;
}

/** The given order, unless it is slow and a search finds a much quicker one. */
export function betterOrder(network: Network, legs: FactorLegs, charges: readonly Charge[], given: Plan): Plan {
  const costs = new BlockCosts(blockProblemOf(network, legs, charges));
  const { seconds } = costs.measure(given);
  if (seconds < WORTH_A_SEARCH.seconds) return given;
  const found = orderNetwork(network, legs, { charges });
  return WORTH_A_SEARCH.gain * costs.measure(found).seconds < seconds ? found : given;
}

/** Of the multiply-adds, in the allowed blocks only. It is 0 where there are none. */
export function log10CostOf(network: Network, legs: FactorLegs, plan: Plan): number {
  if (!isBlockSparse(legs)) return measurePlan(problemOf(network, legs), plan).log10Cost;
  return Math.log10(Math.max(1, new BlockCosts(blockProblemOf(network, legs)).measure(plan).multiplyAdds));
}
