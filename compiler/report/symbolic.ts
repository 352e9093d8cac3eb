import { legOf } from "../../runtime/arguments-types.js";
import { ELEMENTS } from "../../runtime/element.js";
import { Random } from "../../runtime/random.js";
import { space } from "../../runtime/space.js";
import { symmetry } from "../../runtime/symmetry.js";
import type { Product } from "../ir/nodes.js";
import { type Symbolic, symbolicProblemOf } from "../ir/symbols.js";
import type { FactorLegs, Network } from "../network/network.js";
import { blockProblemOf, orderNetwork, quickestOrder } from "../network/order.js";
import { describeSteps, scheduleNetwork } from "../network/schedule.js";
import { signForm } from "../network/signs.js";
import { costPolynomial, formatPolynomial, reducedInputs, type Term, volumeOf } from "../plan/cost/polynomial.js";
import type { Plan } from "../plan/index.js";
import { replay } from "../plan/measure.js";
import { type Explanation, explainKnown, type ReportOptions } from "./known.js";
import { degreeOf, type Growth, highest, type Monomial, type StepReport } from "./report.js";

/** For choosing the order that is shown, where the user gives no size. */
const TYPICAL_SIZE = 16;
const SAMPLES = 400;

/** The size that the user gave a symbol, if any. */
export type SizeOf = (symbol: string) => number | undefined;

export function explainSymbolic(product: Product, given: SizeOf, options: ReportOptions): Explanation {
  const { network, candidates } = product;
  const symbolic = symbolicProblemOf(product);
  const { problem, symbols } = symbolic;
  const legsAt = standIns(product, symbolic);
  const named = (point: readonly number[]): Record<string, number> =>
    Object.fromEntries(symbols.map((symbol, k) => [symbol, point[k]]));
  const winnerAt = (point: readonly number[], orders: readonly Plan[]): number =>
    quickestOrder(blockProblemOf(network, legsAt(point)), orders);
  const costOf = (plan: Plan): string => formatPolynomial(costPolynomial(problem, plan), symbols);

  const sizes = symbols.map((symbol) => given(symbol) ?? TYPICAL_SIZE);
  const legs = legsAt(sizes);
  const plan = candidates ? candidates[winnerAt(sizes, candidates)] : orderNetwork(network, legs);
  const witnesses = new Map<Plan, readonly number[]>();
  for (const point of candidates ? [sizes, ...samplePoints(symbols.length)] : []) {
    const winner = candidates?.[winnerAt(point, candidates)] ?? plan;
    if (!witnesses.has(winner)) witnesses.set(winner, point);
  }
  const listed =
    candidates &&
    [...new Set([...witnesses.keys(), ...candidates])].map((order) => {
      const point = witnesses.get(order);
      return {
        order: formatOrder(network, order),
        cost: costOf(order),
        chosen: order === plan,
        winsAt: point && named(point),
      };
    });
  const explanation: Pick<Explanation, "steps" | "totals" | "drawing"> = symbols.every(
    (symbol) => given(symbol) !== undefined,
  )
    ? explainKnown(network, legs, plan, options)
    : {
        steps: symbolicSteps(network, legs, plan, symbolic, options),
        drawing: options.draws
          ? explainKnown(network, legs, plan, { ...options, memory: undefined }).drawing
          : undefined,
      };
  const blockSparse = explanation.totals !== undefined && product.legs.flat().some((leg) => leg.space?.symmetry);
  return {
    ...explanation,
    blockSparse,
    symbolic: {
      symbols,
      sizes: named(sizes),
      cost: costOf(plan),
      growth: growthOf(symbolic, candidates ?? [plan]),
      candidates: listed,
    },
  };
}

/** The leading terms of the order that grows most slowly when all the sizes grow alike. */
function growthOf({ problem, symbols }: Symbolic, plans: readonly Plan[]): Growth {
  const leading = ({ powers }: Term): Monomial =>
    Object.fromEntries(symbols.flatMap((symbol, k) => (powers[k] > 0 ? [[symbol, powers[k]]] : [])));
  const whole = [...problem.inputs, problem.output].map((labels) => leading(volumeOf(problem, new Set(labels))));
  const slicedMemory = highest(whole);
  const growths = plans.map((plan) => {
    const made = [leading(volumeOf(problem, problem.output))];
    const shape = { inputs: reducedInputs(problem), output: problem.output, sizes: problem.sizes.map(() => 1) };
    replay(shape, plan, (_step, labels, kept) => made.push(leading(volumeOf(problem, labels.subarray(0, kept)))));
    return { time: highest(costPolynomial(problem, plan).map(leading)), memory: highest(made), slicedMemory };
  });
  return growths.reduce((best, own) =>
    (degreeOf(own.time) - degreeOf(best.time) || degreeOf(own.memory) - degreeOf(best.memory)) < 0 ? own : best,
  );
}

/** Powers of two from 2 to 1024, the smaller first. */
function samplePoints(symbols: number): number[][] {
  const random = new Random(0);
  return Array.from({ length: SAMPLES }, (_, sample) =>
    Array.from({ length: symbols }, () => 2 ** (1 + random.below(Math.min(10, 3 + (sample >> 4))))),
  );
}

/**
 * Legs with the given sizes in place of the unknown ones. A symbol that could be graded becomes one neutral sector of a
 * fermionic space, which has the signs of the general case and the cost of a dense one.
 */
function standIns({ network, legs }: Product, { problem, labels }: Symbolic): (sizes: readonly number[]) => FactorLegs {
  const known = legs.flat().find((leg) => leg.space?.symmetry)?.space?.symmetry;
  const group = known ?? symmetry("Z2(p) swap p");
  const ends = network.factors.flatMap(({ conj }, factor) =>
    legs[factor].map((leg, position) => {
      const flow = { ket: 1, bra: -1, none: 0 }[leg.direction] * (conj ? -1 : 1);
      return { label: problem.inputs[factor][position], flow, space: leg.space };
    }),
  );
  const plain = new Set<number>();
  problem.sizes.forEach((size, label) => {
    const flows = ends.flatMap((end) => (end.label === label && end.flow !== 0 ? [end.flow] : []));
    const couldBeGraded = network.output.includes(labels[label])
      ? flows.length <= 1
      : flows.length === 2 && flows[0] !== flows[1];
    if (typeof size !== "number" && !couldBeGraded) plain.add(size.symbol);
  });
  return (sizes) => {
    const spaces = problem.sizes.map((size, label) => {
      if (typeof size === "number") return ends.find((end) => end.label === label && end.space)?.space ?? space(size);
      const states = Math.min(Number.MAX_SAFE_INTEGER, sizes[size.symbol] ** (size.power ?? 1));
      return plain.has(size.symbol) ? space(states) : space(group, [[group.neutral, states]]);
    });
    return legs.map((own, factor) =>
      own.map(({ direction }, leg) => legOf(spaces[problem.inputs[factor][leg]], direction)),
    );
  };
}

function symbolicSteps(
  network: Network,
  legs: FactorLegs,
  plan: Plan,
  { problem, labels, symbols }: Symbolic,
  { type }: ReportOptions,
): StepReport[] {
  const schedule = scheduleNetwork(network, signForm(network, legs), plan);
  const slots = [...schedule.inputs, ...schedule.steps];
  const volume = (indices: readonly string[], factor: number): string => {
    const { coefficient, powers } = volumeOf(problem, new Set(indices.map((index) => labels.indexOf(index))));
    return formatPolynomial([{ coefficient: factor * coefficient, powers }], symbols);
  };
  return describeSteps(network, schedule).map((described, step) => {
    const { operands, indices } = schedule.steps[step];
    const involved = operands.flatMap((slot) => slots[slot].indices);
    return { ...described, runs: 1, multiplyAdds: volume(involved, 1), bytes: volume(indices, ELEMENTS[type].bytes) };
  });
}

/** A name that stands twice is numbered by its place among the factors. */
function formatOrder({ factors }: Network, { steps }: Plan): string {
  const names = factors.map(({ name, conj }) => (conj ? `conj(${name})` : name));
  const nodes = names.map((name, k) => (names.indexOf(name) === names.lastIndexOf(name) ? name : `${name}#${k + 1}`));
  steps.forEach(([a, b], step) => {
    nodes.push(step === steps.length - 1 ? `${nodes[a]} ${nodes[b]}` : `(${nodes[a]} ${nodes[b]})`);
  });
  return nodes[nodes.length - 1];
}
