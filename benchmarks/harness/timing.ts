/** One turn lasts at least `seconds`. Short calls are timed in batches, so the clock and the collector count fairly. */
export const TIMING = { seconds: 0.06, batchSeconds: 0.003 } as const;

/** Takes one turn, and gives the seconds of a call. */
export type Contestant = () => number | Promise<number>;

/** The seconds of a call, in the fastest batch of one turn. */
export function fastest(call: () => unknown): number {
  let best = Number.POSITIVE_INFINITY;
  const end = performance.now() + 1000 * TIMING.seconds;
  for (let count = 1; ; ) {
    const start = performance.now();
    for (let done = 0; done < count; done++) call();
    const now = performance.now();
    if (now - start < 1000 * TIMING.batchSeconds) count *= 2;
    else {
      best = Math.min(best, (now - start) / 1000 / count);
      if (now >= end) return best;
    }
  }
}

export function timed(call: () => unknown): Contestant {
  return () => fastest(call);
}

/** A shared host's speed drifts within seconds, so the contestants take turns, and each keeps its fastest. */
export async function race(contestants: readonly Contestant[], rounds: number): Promise<number[]> {
  const best = contestants.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < rounds; round++) {
    for (const [at, turn] of contestants.entries()) best[at] = Math.min(best[at], await turn());
  }
  return best;
}

/** The first call's time over the second's: the median of many short turns, which a drifting speed moves least. */
export function pairedRatio(first: () => unknown, second: () => unknown): number {
  const milliseconds = (call: () => unknown): number => {
    const start = performance.now();
    for (let done = 0; done < 20; done++) call();
    return performance.now() - start;
  };
  const ratios = Array.from({ length: 301 }, () => milliseconds(first) / milliseconds(second));
  return ratios.sort((a, b) => a - b)[ratios.length >> 1];
}
