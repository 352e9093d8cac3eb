import { BoundedCache } from "../../runtime/bounded-cache.js";
import { type Contraction, contraction, type ScheduledContraction } from "../../runtime/contraction.js";
import { commonType, ELEMENTS } from "../../runtime/element.js";
import { memoryCap, preparing } from "../../runtime/memory.js";
import { Repetition } from "../../runtime/repetition.js";
import type { Leg } from "../../runtime/space.js";
import type { Structure } from "../../runtime/structure.js";
import type { Tensor } from "../../runtime/tensor.js";
import type { Plan } from "../plan/index.js";
import { type Hoisting, hoist } from "./hoist.js";
import type { FactorLegs, Network } from "./network.js";
import { betterOrder, blockProblemOf, isBlockSparse, mayTakeLong, orderNetwork, quickestOrder } from "./order.js";
import { scheduleNetwork } from "./schedule.js";
import { signForm } from "./signs.js";

/** Of the memory cap, for what is kept between the calls of a repeated product. */
const HOISTED_SHARE = 1 / 8;

/** Runs every pass on a network that has been checked. Without a plan it searches for one. */
export function compileNetwork(network: Network, legs: FactorLegs, plan?: Plan): ScheduledContraction {
  return contraction(scheduleNetwork(network, signForm(network, legs), plan ?? orderNetwork(network, legs)));
}

/**
 * A network that is checked for each new set of legs. It takes the quickest of the `candidates`, which are the steps of
 * orders found at build time, unless that is slow enough to be worth a search. Without any, it searches for each new pattern of sizes.
 */
export function dynamicContraction(
  network: Network,
  check?: (legs: FactorLegs) => void,
  candidates: readonly Plan["steps"][] = [],
): ScheduledContraction {
  const orders = candidates.map((steps): Plan => ({ steps }));
  const byStructures = new BoundedCache<string, ScheduledContraction>(256);
  const byPattern = new BoundedCache<string, ScheduledContraction>(64);
  const choices = new BoundedCache<string, number>(256);
  const searched = new BoundedCache<string, Plan>(64);

  const choose = (structures: readonly Structure[]): ScheduledContraction => {
    const legs = structures.map((structure) => structure.legs);
    const charges = structures.map(({ charge }) => charge);
    check?.(legs);
    const signs = legs.map((own) => own.map(signPattern)).join("|");
    const sizes = (): string => structures.map(sizePattern).join("|");
    if (orders.length > 0) {
      const quickest = (): number => quickestOrder(blockProblemOf(network, legs, charges), orders);
      // Counting the allowed blocks of every order takes about as long as binding one, so small tensors share a choice widely.
      const kind = (): string =>
        `${signs} ${structures.every(isSmall) ? structures.map(roughPattern).join("|") : sizes()}`;
      const chosen = orders.length === 1 ? 0 : isBlockSparse(legs) ? choices.obtain(kind(), quickest) : quickest();
      const search = (): Plan => betterOrder(network, legs, charges, orders[chosen]);
      const plan = mayTakeLong(network, legs)
        ? searched.obtain(`${signs} ${sizes()} ${chosen}`, search)
        : orders[chosen];
      const key = plan === orders[chosen] ? chosen : plan.steps;
      return byPattern.obtain(`${signs} ${key}`, () => compileNetwork(network, legs, plan));
    }
    return byPattern.obtain(`${signs} ${sizes()}`, () =>
      compileNetwork(network, legs, orderNetwork(network, legs, { charges })),
    );
  };

  const hoistings = new BoundedCache<string, { hoisting?: Hoisting }>(64);
  const parts = new BoundedCache<string, Contraction>(64);
  const part = (own: Network): Contraction => parts.obtain(JSON.stringify(own), () => dynamicContraction(own));

  /** Undefined where nothing is worth keeping between the calls. */
  const repeated = (repetition: Repetition, tensors: readonly Tensor[]): Tensor | undefined => {
    const varying = tensors.indexOf(repetition.operand as Tensor);
    if (varying < 0) return undefined;
    const structures = tensors.map(({ structure }) => structure);
    const legs = structures.map((structure) => structure.legs);
    const kinds = structures.map((own) => `${own.legs.map(signPattern)} ${own.parity} ${sizePattern(own)}`);
    check?.(legs);
    const { hoisting } = hoistings.obtain(`${varying} ${repetition.calls} ${kinds.join("|")}`, () => ({
      hoisting: preparing(() => hoist(network, structures, varying, repetition.calls)),
    }));
    const type = tensors.reduce((widest, own) => commonType(widest, own.type), tensors[0].type);
    if (!hoisting || hoisting.elements * ELEMENTS[type].bytes > HOISTED_SHARE * memoryCap()) return undefined;
    const operands = hoisting.groups.map(({ members, network: own }) => {
      const inputs = members.map((member) => tensors[member]);
      return own ? repetition.once(JSON.stringify(own), inputs, part(own)) : inputs[0];
    });
    return repetition.aside(() => part(hoisting.rest)(...operands));
  };

  const chosenFor = (tensors: readonly Tensor[]): ScheduledContraction => {
    const structures = tensors.map(({ structure }) => structure);
    return byStructures.obtain(String(structures.map(({ id }) => id)), () => preparing(() => choose(structures)));
  };
  const call = (...tensors: readonly Tensor[]): Tensor => {
    const hoisted = Repetition.current && tensors.length > 2 ? repeated(Repetition.current, tensors) : undefined;
    return hoisted ?? chosenFor(tensors)(...tensors);
  };
  return Object.assign(call, { scheduleFor: (tensors: readonly Tensor[]) => chosenFor(tensors).scheduleFor(tensors) });
}

/** Signs depend on directions alone. */
export function signPattern({ direction, space }: Leg): string {
  return `${direction}${space.symmetry?.rules.length ? "!" : ""}`;
}

/** One order serves legs within a factor of √2, as truncation gives them, and stored sizes within a factor of 2. */
function sizePattern({ shape, size }: Structure): string {
  return `${shape.map((states) => Math.round(2 * Math.log2(states)))}:${Math.round(Math.log2(size))}`;
}

function isSmall({ size }: Structure): boolean {
  return size <= 2 ** 13;
}

/** Within a factor of 2. */
function roughPattern({ shape }: Structure): string {
  return String(shape.map((states) => Math.ceil(Math.log2(states))));
}
