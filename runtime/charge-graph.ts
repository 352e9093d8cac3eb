import { ChargeNumbering } from "./charge-numbering.js";
import type { Leg } from "./space.js";
import type { Charge, Symmetry } from "./symmetry.js";

/** For each leg, the state after each state and sector, at `state * sectors + sector`. `ends` has 1 for the last state that is wanted. */
export interface ChargeGraph {
  readonly transitions: readonly { readonly next: number[]; readonly states: number }[];
  readonly ends: readonly number[];
}

export function plainGraph(legs: readonly Leg[]): ChargeGraph {
  return { transitions: Array.from(legs, () => ({ next: new Array<number>(1).fill(0), states: 1 })), ends: [1] };
}

/** Numbers the charges that each run of leading legs can add up to, and links each to those one leg on. */
export function chargeGraph(legs: readonly Leg[], symmetry: Symmetry, charge: Charge): ChargeGraph {
  let reached = new ChargeNumbering(symmetry);
  reached.numberOf(symmetry.neutral);
  const transitions = Array.from(legs, ({ space: { sectors }, flow }, position) => {
    const states = reached.count;
    if (flow !== 0 && position === legs.length - 1) {
      // Most sums are dead ends here, so each sector looks for the one state that it completes.
      const next = new Array<number>(states * sectors.length).fill(1);
      for (let sector = 0; sector < sectors.length; sector++) {
        const state = reached.numberOf(symmetry.combine(charge, sectors[sector].charge, -flow));
        if (state < states) next[state * sectors.length + sector] = 0;
      }
      reached = new ChargeNumbering(symmetry);
      return { next, states };
    }
    const onward = flow === 0 ? reached : new ChargeNumbering(symmetry);
    const next = new Array<number>(states * sectors.length).fill(0);
    for (let state = 0, at = 0; state < states; state++) {
      for (let sector = 0; sector < sectors.length; sector++)
        next[at++] = flow === 0 ? state : onward.sumOf(reached, state, sectors[sector].charge, flow);
    }
    reached = onward;
    return { next, states };
  });
  const own = reached.numberOf(charge);
  return { transitions, ends: new Array<number>(reached.count + 1).fill(0).fill(1, own, own + 1) };
}
