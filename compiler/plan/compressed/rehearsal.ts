/** The cost model: a compressed contraction played through on sizes alone. */
import type { BondGraph } from "./bond-graph.js";

/** When a merge truncates the bonds of its tensors that exceed chi. Early truncation also mends those that are left over. */
export const [NEVER, LATE, EARLY] = [0, 1, 2];

/** Three numbers for each merge: the tensor whose number the result keeps, the other one, and when it truncates. */
export type Merges = Int32Array;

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
}

/** What the factorisations of one truncation cost, in multiply-adds for the cube of its bond. */
const FACTORISING = 10;

const FEW_BONDS = 40;

/** What a doubling of each counts for beside one of the peak. */
const WEIGHTS = { cost: 0.25, loss: 2, excess: 2, overrun: 30 };

/** For each tensor. Loss and excess below these hardly count. */
const FLOORS = { loss: 0.2, excess: 0.025 };

/** Follows merges on its own copy of a graph, and adds the truncations that they call for. */
export class Rehearsal {
  readonly graph: BondGraph;
  readonly merges: Merges;
  /** The merges so far. */
  done = 0;
  /** The time that they took to rehearse, in merges of tensors with few bonds. */
  work = 0;
  peak = 0;
  cost = 0;
  /** While there is none, the score is the effort alone. Otherwise it guesses at the error too, for efforts up to this. */
  ceiling: number | undefined;
  /** One sign of error: the bits that truncations cut, which count for more between tensors with many other legs. */
  private loss = 0;
  /** Another: how far the ranks of the truncated bonds would exceed chi in an exact contraction. */
  private excess = 0;
  private live = 0;
  private readonly chiBits: number;

  constructor(
    private readonly start: BondGraph,
    readonly chi: number,
    private readonly steps?: CompressedStep[],
  ) {
    this.graph = start.copy();
    this.merges = new Int32Array(3 * (start.count - 1));
    this.chiBits = Math.log2(Math.max(2, chi));
    this.restart();
  }

  restart(): void {
    const { sizes } = this.graph.restore(this.start);
    this.live = 0;
    for (let tensor = 0; tensor < sizes.length; tensor++) this.live += sizes[tensor];
    this.peak = this.live;
    this.done = this.work = this.cost = this.loss = this.excess = 0;
  }

  /** The log2 of the peak, with a little for the cost. */
  get effort(): number {
    return Math.log2(this.peak) + WEIGHTS.cost * Math.log2(1 + this.cost);
  }

  /** Lower is better, and no merge lowers it. */
  get score(): number {
    const { effort, ceiling, start } = this;
    if (ceiling === undefined) return effort;
    return (
      effort +
      WEIGHTS.overrun * Math.max(0, effort - ceiling) +
      WEIGHTS.loss * Math.log2(FLOORS.loss * start.count + this.loss) +
      WEIGHTS.excess * Math.log2(FLOORS.excess * start.count + this.excess)
    );
  }

  play(merges: Merges): void {
    this.restart();
    for (let at = 0; at < merges.length; at += 3) this.merge(merges[at], merges[at + 1], merges[at + 2]);
  }

  merge(a: number, b: number, timing: number): void {
    const { graph, merges } = this;
    this.work += Math.max(1, (graph.degrees[a] + graph.degrees[b]) / FEW_BONDS) ** 2;
    if (timing !== NEVER) {
      this.truncateAround(a, b);
      this.truncateAround(b, a);
    }
    const merged = graph.mergedSize(a, b);
    this.cost += merged * graph.bond(a, b);
    this.peak = Math.max(this.peak, this.live + merged);
    this.live += merged - graph.sizes[a] - graph.sizes[b];
    graph.merge(a, b);
    this.steps?.push({ kind: "merge", a, b });
    const at = 3 * this.done++;
    merges[at] = a;
    merges[at + 1] = b;
    merges[at + 2] = timing;
    if (timing === EARLY) this.truncateAround(a, -1);
  }

  private truncateAround(a: number, partner: number): void {
    const { graph, chi } = this;
    for (let end = 0; end < graph.degrees[a]; end++) {
      const bond = graph.bondAt(a, end);
      const b = graph.neighbour(a, end);
      if (bond <= chi || b === partner) continue;
      const first = graph.sizes[a];
      const second = graph.sizes[b];
      const rank = Math.min(bond, first / bond, second / bond);
      if (rank <= chi) continue;
      this.cost += (first + second) * (bond + chi) + FACTORISING * rank * rank * bond;
      this.excess += Math.max(0, graph.fullRankBits(a, b) / this.chiBits - 1) ** 2;
      const behind = Math.log2(Math.min(first, second) / bond) / this.chiBits;
      this.loss += Math.log2(rank / chi) * behind * behind * behind;
      this.peak = Math.max(this.peak, this.live + Math.max(first, second));
      this.live -= (first + second) * (1 - chi / bond);
      graph.truncate(a, b, chi);
      this.steps?.push({ kind: "truncate", a, b });
    }
  }
}

export function planOf(graph: BondGraph, merges: Merges, chi: number): CompressedPlan {
  const steps: CompressedStep[] = [];
  const rehearsal = new Rehearsal(graph, chi, steps);
  rehearsal.play(merges);
  return { steps, peak: rehearsal.peak, cost: rehearsal.cost };
}
