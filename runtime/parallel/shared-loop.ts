import type { Reals } from "../element.js";
import { WickError } from "../errors.js";
import { usage } from "../memory.js";
import { Tensor } from "../tensor.js";
import { giveUpOn, warnOnce } from "./modules.js";
import type { Outcome } from "./outcome.js";
import type { News, Pool } from "./pool.js";
import { claim, HOLDING, type Loop, NEXT, STOP } from "./protocol.js";
import { abandonStaging } from "./staging.js";
import { Decoder } from "./values.js";

/** After a failure, a worker that is busy with a later item gets this long before it is ended. */
const GRACE_MILLISECONDS = 250;

/** The caller's part in one loop: it takes items as the workers do, and collects theirs. */
export class SharedLoop {
  private readonly outcomes: (Outcome | undefined)[];
  private readonly workerPeaks: number[];
  private firstFailure = Number.POSITIVE_INFINITY;

  constructor(
    private readonly pool: Pool,
    private readonly loop: Loop,
    private readonly workers: number,
  ) {
    this.outcomes = loop.items.map(() => undefined);
    this.workerPeaks = Array(workers).fill(0);
  }

  /** Every item up to the first failure has an outcome, and later ones may. */
  run(runItem: (index: number) => unknown, stagedBytes: number): readonly (Outcome | undefined)[] {
    const { pool, loop, outcomes } = this;
    const peakBefore = usage.peakBytes;
    usage.reset();
    // A worker that died since the last loop is replaced.
    this.listen();
    pool.offer(loop, this.workers);
    for (let index = claim(loop.control, outcomes.length); index >= 0; index = claim(loop.control, outcomes.length)) {
      try {
        this.settle(index, { kind: "returned", value: runItem(index) });
      } catch (error) {
        this.settle(index, { kind: "threw", value: error });
      }
      this.listen();
    }
    const taken = Math.min(Atomics.exchange(loop.control, NEXT, outcomes.length), outcomes.length);
    for (let index = 0; index < Math.min(taken, this.firstFailure); this.listen()) {
      if (outcomes[index]) index++;
      else pool.wait();
    }
    if (this.firstFailure < taken) this.dismissStragglers(taken);
    // The threads may all have been at their peaks at once.
    const peak = this.workerPeaks.reduce((sum, own) => sum + own, usage.peakBytes + stagedBytes);
    usage.peakBytes = Math.max(peakBefore, peak);
    return outcomes;
  }

  private dismissStragglers(taken: number): void {
    const deadline = performance.now() + GRACE_MILLISECONDS;
    for (let index = this.firstFailure; index < taken && performance.now() < deadline; this.listen()) {
      if (this.outcomes[index]) index++;
      else this.pool.wait(deadline - performance.now());
    }
    if (!this.outcomes.slice(0, taken).includes(undefined)) return;
    abandonStaging();
    for (let seat = 0; seat < this.workers; seat++) if (this.heldBy(seat) !== undefined) this.pool.stop(seat);
  }

  private listen(): void {
    this.pool.read((news, seat) => this.hear(news, seat));
  }

  private hear(news: News, seat: number): void {
    const { origin, name, id } = this.loop;
    if (news.kind === "output") process[news.stream].write(news.chunk);
    else if (news.kind === "unloadable") giveUpOn(news.origin, news.reason);
    else if (news.kind === "died") this.mourn(seat, news.reason);
    else if (news.loop === id) {
      this.workerPeaks[seat] = news.peakBytes;
      if (news.outcome === "unsent") warnUnsendable(origin, name, String(news.value));
      const results = new Decoder((structure, type, data, shift) => new Tensor(structure, type, data as Reals, shift));
      this.settle(news.index, { kind: news.outcome, value: results.decode(news.value) });
    }
  }

  private mourn(seat: number, reason: string): void {
    const index = this.heldBy(seat);
    if (index === undefined) {
      giveUpOn(this.loop.origin, `a worker died, as ${reason}`);
      return;
    }
    const error = new WickError("worker-died", `the thread for item ${index} of a parallel loop died: ${reason}`, {
      hint: "with one thread, the loop runs without workers",
    });
    this.settle(index, { kind: "threw", value: error });
  }

  /** The item that a worker has taken and not reported. */
  private heldBy(seat: number): number | undefined {
    const index = seat < this.workers ? Atomics.load(this.loop.control, HOLDING + seat) : -1;
    return index >= 0 && !this.outcomes[index] ? index : undefined;
  }

  private settle(index: number, outcome: Outcome): void {
    this.outcomes[index] = outcome;
    if (outcome.kind !== "returned") Atomics.store(this.loop.control, STOP, 1);
    if (outcome.kind === "threw") this.firstFailure = Math.min(this.firstFailure, index);
  }
}

export function warnUnsendable(origin: string, name: string, what: string): void {
  warnOnce(`${origin} ${name}`, `the parallel loop ${name} runs on one thread, since threads cannot exchange ${what}`);
}
