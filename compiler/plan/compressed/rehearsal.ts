/** The cost model: a compressed contraction played through on sizes alone. */
import type { BondGraph, Merge } from "./bond-graph.js";

export interface Policy {
  readonly chi: number;
  /** Truncates a bond just before one of its tensors is used, and not as soon as it grows too large. */
  readonly late: boolean;
}

export interface CompressedStep {
  /** A merge leaves its result in the place of `a`. */
  readonly kind: "merge" | "truncate";
  readonly a: number;
  readonly b: number;
}

export interface CompressedPlan {
  readonly steps: readonly CompressedStep[];
  /** The most elements that are alive at once. */
  readonly peak: number;
  /** In multiply-adds, with an estimate for the factorisations. */
  readonly cost: number;
  /** The bits by which all truncations together cut the ranks of their bonds. It is 0 for an exact plan. */
  readonly loss: number;
}

/** What the factorisations of one truncation cost, in multiply-adds for the cube of its bond. */
const FACTORISING = 20;

/** Follows merges on a graph, which it changes, and adds the truncations that the policy calls for. */
export class Rehearsal implements CompressedPlan {
  readonly steps: CompressedStep[] = [];
  readonly merges: Merge[] = [];
  peak: number;
  cost = 0;
  loss = 0;
  private live: number;

  constructor(
    readonly graph: BondGraph,
    readonly policy: Policy,
  ) {
    this.live = graph.sizes.reduce((sum, size) => sum + size, 0);
    this.peak = this.live;
  }

  merge(a: number, b: number): void {
    const { graph } = this;
    // Even early truncation finds bonds that were too large from the start.
    this.truncateAround(a, b);
    this.truncateAround(b, a);
    const merged = graph.mergedSize(a, b);
    this.cost += merged * graph.bond(a, b);
    this.peak = Math.max(this.peak, this.live + merged);
    this.live += merged - graph.sizes[a] - graph.sizes[b];
    graph.merge(a, b);
    this.steps.push({ kind: "merge", a, b });
    this.merges.push([a, b]);
    if (!this.policy.late) this.truncateAround(a, -1);
  }

  private truncateAround(a: number, partner: number): void {
    const { graph } = this;
    const { chi } = this.policy;
    const [neighbours, bonds] = [graph.neighbours[a], graph.bonds[a]];
    for (let at = 0; at < neighbours.length; at++) {
      const [b, bond] = [neighbours[at], bonds[at]];
      if (bond <= chi || b === partner) continue;
      const rank = graph.rank(a, b);
      if (rank <= chi) continue;
      const [first, second] = [graph.sizes[a], graph.sizes[b]];
      this.cost += (first + second) * (bond + chi) + FACTORISING * rank * rank * bond;
      this.loss += Math.log2(rank / chi);
      this.peak = Math.max(this.peak, this.live + Math.max(first, second));
      this.live -= (first + second) * (1 - chi / bond);
      graph.truncate(a, b, chi);
      this.steps.push({ kind: "truncate", a, b });
    }
  }
}

export function rehearse(graph: BondGraph, merges: readonly Merge[], policy: Policy): Rehearsal {
  const rehearsal = new Rehearsal(graph.copy(), policy);
  for (const [into, from] of merges) rehearsal.merge(into, from);
  return rehearsal;
}
