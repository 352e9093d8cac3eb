/** The derivative of a product goes back through its planned order, so the cotangents of all its factors share their work. */
import { selectBackend, selectEngine } from "../../backends/select.js";
import { BoundedCache } from "../../bounded-cache.js";
import { contraction, type ScheduledContraction } from "../../contraction.js";
import { commonType, ELEMENTS, type ElementType, elementType, isComplex } from "../../element.js";
import { memoryCap, preparing } from "../../memory.js";
import type { Schedule } from "../../schedule.js";
import { currentSettings } from "../../settings.js";
import { type Fit, fit } from "../../slicing/fit.js";
import { footprintOf, stepsOf } from "../../slicing/footprint.js";
import { finestCuts, fitsIn } from "../../slicing/greedy-cuts.js";
import { Outline } from "../../slicing/outline.js";
import type { Tensor } from "../../tensor.js";
import { Tracked } from "../../tracked.js";
import { isVarying, recordOperation, type Variable } from "../recording.js";
import type { Operation, Outcome } from "../tape.js";
import { SlicedProduct } from "./sliced.js";
import { WholeProduct } from "./whole.js";

/** Of the memory cap, for the arena of one slice. The way back holds cotangents beside it, and a tape. */
const ARENA_SHARE = 1 / 8;

/** Of the cap, and in bytes, for the intermediates that one entry of the tape keeps. A checkpoint can fall only between entries. */
const MOST_KEPT = { share: 1 / 32, bytes: 2 ** 26 };

/** Takes a tensor of the common type for each factor, and whether it varies. */
interface Recordable {
  run(factors: readonly Tensor[], varying: readonly boolean[]): Outcome;
}

/** A subtree of a schedule, as a product of its own. */
interface Subtree {
  readonly inputs: readonly number[];
  readonly result: number;
  readonly plain: ScheduledContraction;
  readonly recorded: Recordable;
}

const routes = new BoundedCache<string, readonly Subtree[]>(2 ** 16, (route) =>
  route.reduce((sum, { inputs }) => sum + 8 + inputs.length, 0),
);
const scheduleIds = new WeakMap<Schedule, number>();
let nextScheduleId = 0;

/** The value of a product, of which some factors may vary. */
export function contract(product: ScheduledContraction, ...factors: readonly Tensor[]): Tensor {
  const tensors = factors.map((factor: unknown) => (factor instanceof Tracked ? factor.value : factor) as Tensor);
  if (!factors.some(isVarying)) return product(...tensors);
  const given = tensors.map((tensor) => tensor.type).reduce(commonType);
  const type = currentSettings().precision === "single" ? elementType(isComplex(given), 32) : given;
  const values: unknown[] = factors.map((factor, at) => (isVarying(factor) ? factor : tensors[at]));
  let value: unknown;
  for (const { inputs, result, plain, recorded } of routeOf(product.scheduleFor(tensors), tensors, type)) {
    const own = inputs.map((slot) => values[slot]);
    for (const slot of inputs) values[slot] = undefined;
    const variables: Variable[] = own.filter(isVarying);
    const constants = own.map((operand) => (isVarying(operand) ? undefined : (operand as Tensor)));
    value =
      variables.length > 0
        ? recordOperation(operationOf(recorded, constants, type), variables)[0]
        : plain(...(own as Tensor[]).map((tensor) => tensor.asType(type)));
    values[result] = value;
  }
  return value as Tensor;
}

function operationOf(product: Recordable, constants: readonly (Tensor | undefined)[], type: ElementType): Operation {
  const varying = constants.map((constant) => !constant);
  return {
    run(inputs) {
      let next = 0;
      const outcome = product.run(
        constants.map((constant) => (constant ?? (inputs[next++] as Tensor)).asType(type)),
        varying,
      );
      if (inputs.length === constants.length) return outcome;
      const pull: Outcome["pull"] = (shares, wanted) => {
        let input = 0;
        const pulled = outcome.pull(
          shares,
          varying.map((isInput) => isInput && wanted[input++]),
        );
        return pulled.filter((_, at) => varying[at]);
      };
      return { ...outcome, pull };
    },
  };
}

function routeOf(schedule: Schedule, tensors: readonly Tensor[], type: ElementType): readonly Subtree[] {
  if (!scheduleIds.has(schedule)) scheduleIds.set(schedule, nextScheduleId++);
  const cap = memoryCap();
  let key = `${scheduleIds.get(schedule)} ${selectBackend().name} ${cap} ${type}`;
  for (const { structure } of tensors) key += ` ${structure.id}`;
  return routes.obtain(key, () =>
    preparing(() => {
      const structures = tensors.map(({ structure }) => structure);
      const fitted = fitWithRoom(new Outline(schedule, structures, type, 0, selectEngine(type, undefined).device), cap);
      const { outline, cuts, footprint } = fitted;
      const most = Math.min(MOST_KEPT.share * cap, MOST_KEPT.bytes) / ELEMENTS[type].bytes;
      const whole = (made: readonly number[]): Subtree => {
        const [inputs, own] = subSchedule(outline, made);
        const recorded = new WholeProduct(
          new Outline(
            own,
            inputs.map((slot) => outline.slots[slot].structure),
            type,
          ),
        );
        return { inputs, result: made[made.length - 1], plain: contraction(own), recorded };
      };
      const unsliced = cuts.size > 0 ? footprint.hoisted : [footprint.body];
      const route = unsliced.flatMap(({ made }) => subtreesOf(outline, made, most).map(whole));
      if (cuts.size === 0) return route;
      const [inputs, own] = subSchedule(outline, footprint.body.made);
      const plain = contraction({ ...own, slices: [...cuts].map(([index, chunk]) => ({ index, chunk })) });
      const slice = contraction(own);
      const recorded = new SlicedProduct(fitted, plain, (pieces) => contract(slice, ...pieces));
      return [...route, { inputs, result: footprint.body.result, plain, recorded }];
    }),
  );
}

function fitWithRoom(outline: Outline, cap: number): Fit {
  const cuts = new Map<string, number>();
  const footprint = footprintOf(outline, cuts);
  const above = (bytes: number): number => Math.min(cap, bytes + ARENA_SHARE * cap);
  if (fitsIn(outline, footprint, above(footprint.fixedBytes))) return { outline, cuts, footprint };
  return fit(outline, above(footprintOf(outline, finestCuts(outline)).peakBytes));
}

/** Parts some steps into subtrees that keep at most so many elements each. Each comes after those that it reads. */
function subtreesOf({ schedule, slots, inputCount }: Outline, made: readonly number[], most: number): number[][] {
  const finished: number[][] = [];
  const growing = new Map<number, { steps: number[]; kept: number }>();
  for (const slot of made) {
    const own = { steps: [] as number[], kept: 0 };
    for (const operand of schedule.steps[slot - inputCount].operands) {
      const below = growing.get(operand);
      if (!below) continue;
      growing.delete(operand);
      const kept = own.kept + below.kept + slots[operand].structure.size;
      if (kept > most) finished.push(below.steps);
      else [own.steps, own.kept] = [joined(own.steps, below.steps), kept];
    }
    own.steps.push(slot);
    growing.set(slot, own);
  }
  return [...finished, ...[...growing.values()].map(({ steps }) => steps)].map((steps) => steps.sort((a, b) => a - b));
}

function joined(first: number[], second: number[]): number[] {
  const [shorter, longer] = first.length < second.length ? [first, second] : [second, first];
  for (const item of shorter) longer.push(item);
  return longer;
}

/** The slots that some steps read, and those steps as a schedule on them. Its result has the order of legs that the whole gives it. */
function subSchedule(outline: Outline, made: readonly number[]): [readonly number[], Schedule] {
  const { slots, parityOf } = outline;
  const { inputs, steps } = stepsOf(outline, made);
  return [
    inputs,
    { inputs: inputs.map((slot) => ({ indices: slots[slot].indices, conj: slots[slot].conj })), steps, parityOf },
  ];
}
