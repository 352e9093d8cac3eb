/** The moves by which annealing changes a sequence of merges. */
import type { Random } from "../../../runtime/random.js";
import type { Merges, Rehearsal } from "./rehearsal.js";

/** The share of moves that change when a merge truncates. */
const RETIMING = 0.15;

/**
 * Plays `merges` with one random change: a merge truncates at another of the `timings`, or one of its tensors joins a
 * neighbour at another time. It gives up, and says so, once the score is above `limit`.
 */
export function playChanged(
  rehearsal: Rehearsal,
  merges: Merges,
  timings: readonly number[],
  limit: number,
  random: Random,
): boolean {
  const count = merges.length / 3;
  // The last merges decide most.
  const changed = count - 1 - Math.floor(count * random.uniform() ** 2);
  const retimes = random.uniform() < RETIMING;
  const side = retimes ? 1 : random.below(2);
  const [moved, stayed] = [merges[3 * changed + side], merges[3 * changed + 1 - side]];
  const time = retimes ? changed : newTime(merges, changed, moved, random);
  const { graph } = rehearsal;
  rehearsal.restart();
  for (let step = 0; step < count; step++) {
    const at = 3 * step;
    if (step === time && time <= changed) graft();
    if (step !== changed) {
      const isRenamed = step > changed;
      const into = isRenamed && merges[at] === moved ? stayed : merges[at];
      const from = isRenamed && merges[at + 1] === moved ? stayed : merges[at + 1];
      rehearsal.merge(into, from, merges[at + 2]);
    }
    if (step === time && time > changed) graft();
    if ((step & 7) === 7 && rehearsal.score > limit) return false;
  }
  return rehearsal.score <= limit;

  function graft(): void {
    if (retimes) rehearsal.merge(stayed, moved, timings[random.below(timings.length)]);
    else {
      const degree = graph.degrees[moved];
      const target =
        degree > 0 ? graph.neighbour(moved, random.below(degree)) : graph.living().find((other) => other !== moved);
      rehearsal.merge(target as number, moved, merges[3 * changed + 2]);
    }
  }
}

/** A step near `changed`, at any scale, by which the tensor `moved` is complete. */
function newTime(merges: Merges, changed: number, moved: number, random: Random): number {
  const count = merges.length / 3;
  let earliest = changed;
  while (earliest > 0 && merges[3 * (earliest - 1)] !== moved) earliest--;
  const shift = Math.floor(count ** random.uniform()) - random.below(2);
  return Math.max(earliest, Math.min(count - 1, changed + (random.below(2) === 0 ? shift : -shift)));
}
