/** Orders for networks that are met at run time. Those that are the same but for names and sequence share one search. */
import { BoundedCache } from "../../runtime/bounded-cache.js";
import type { Structure } from "../../runtime/structure.js";
import { canonicalForm } from "../plan/canonical.js";
import type { Plan, Step } from "../plan/index.js";
import type { Network } from "./network.js";
import { orderNetwork, problemOf } from "./order.js";

/** With their tensors in canonical sequence. */
const orders = new BoundedCache<string, readonly Step[]>(2 ** 20, ({ length }) => 16 + length);

export const orderSearches = { count: 0 };

export function sharedOrder(network: Network, structures: readonly Structure[]): Plan {
  const count = structures.length;
  if (count <= 2) return { steps: count === 2 ? [[0, 1]] : [] };
  const legs = structures.map((structure) => structure.legs);
  const { sequence, fingerprint } = canonicalForm(problemOf(network, legs));
  const renumbered = (steps: readonly Step[], leaves: readonly number[]): Step[] =>
    steps.map(([a, b]) => [leaves[a] ?? a, leaves[b] ?? b]);
  const symmetry = structures.find((structure) => structure.symmetry)?.symmetry;
  const steps = orders.obtain(`${count} ${fingerprint} ${symmetry}`, () => {
    orderSearches.count++;
    const places: number[] = [];
    for (const [place, tensor] of sequence.entries()) places[tensor] = place;
    return renumbered(orderNetwork(network, legs, { charges: structures.map(({ charge }) => charge) }).steps, places);
  });
  return { steps: renumbered(steps, sequence) };
}
