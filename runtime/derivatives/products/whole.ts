/** A product that fits as it is. One tape gives its value and keeps its intermediates, and another goes back through them. */
import { selectBackend, selectEngine } from "../../backends/select.js";
import { BoundedCache } from "../../bounded-cache.js";
import { ELEMENTS, type Reals } from "../../element.js";
import { preparing } from "../../memory.js";
import { recycle } from "../../recycling.js";
import { threadCount } from "../../settings.js";
import type { Outline } from "../../slicing/outline.js";
import type { Structure } from "../../structure.js";
import { Tensor } from "../../tensor.js";
import type { Outcome } from "../tape.js";
import { BoundCircuit, Circuit, type Node, type Place, type Run } from "./circuit.js";
import { stepBack } from "./step-back.js";

/** In bytes. Smaller gradients share one buffer, since one for each would take longer to make than they do. */
const LEAST_ALONE = 2 ** 16;

interface Forward {
  readonly bound: BoundCircuit;
  /** For each slot of the schedule. */
  readonly nodes: readonly Node[];
}

interface Backward {
  readonly bound: BoundCircuit | undefined;
  /** For each input of the circuit after the cotangent: the slot of the schedule that it is, or a constant. */
  readonly sources: readonly (number | Tensor)[];
  /** For each factor whose cotangent is not known to be zero. */
  readonly gradients: readonly (
    | { readonly structure: Structure; readonly place: Place; readonly number: number }
    | undefined
  )[];
}

/** Weighed in bytes. */
const circuits = new BoundedCache<string, Forward | Backward>(
  64 * 2 ** 20,
  ({ bound }) => 4096 + 3 * (bound?.tape.byteLength ?? 0),
);

let nextId = 0;

export class WholeProduct {
  private readonly id = nextId++;

  constructor(private readonly outline: Outline) {}

  /** The factors must be of the outline's type. `varying` says which of them may be wanted on the way back. */
  run(factors: readonly Tensor[], varying: readonly boolean[]): Outcome & { readonly values: readonly [Tensor] } {
    const { outline } = this;
    const { bound, nodes } = this.cached("forward", varying, () => this.forward(varying));
    const run = bound.run(
      factors.map(({ data }) => data),
      factors.map(({ exponent }) => exponent),
    );
    const [kept, result] = run.buffers.slice(-2);
    return {
      values: [new Tensor(outline.result.structure, outline.type, result, run.exponents[run.exponents.length - 1])],
      bytes: kept.byteLength,
      dispose: () => recycle(kept),
      pull: ([share], wanted) => {
        const back = this.cached(keyOf(varying), wanted, () => this.backward(wanted, { bound, nodes }));
        return this.pull(back, run, (share as Tensor).asType(outline.type));
      },
    };
  }

  private cached<Made extends Forward | Backward>(way: string, which: readonly boolean[], make: () => Made): Made {
    const key = `${this.id} ${selectBackend().name} ${threadCount()} ${way} ${keyOf(which)}`;
    return circuits.obtain(key, () => preparing(make)) as Made;
  }

  private pull({ bound, sources, gradients }: Backward, forward: Run, share: Tensor): (Tensor | undefined)[] {
    if (!bound) return [];
    const { type } = this.outline;
    const { width } = ELEMENTS[type];
    const given: Reals[] = [...forward.buffers.slice(0, -1), share.data];
    const exponents = [share.exponent];
    for (const source of sources) {
      exponents.push(typeof source === "number" ? forward.exponents[source] : 0);
      if (typeof source !== "number") given.push(source.data);
    }
    const run = bound.run(given, exponents);
    return gradients.map((own) => {
      if (!own) return undefined;
      const { structure, place, number } = own;
      const data = run.buffers[place.buffer].subarray(place.start, place.start + structure.size * width);
      return new Tensor(structure, type, data, run.exponents[number]);
    });
  }

  /** Whether each slot depends on one of some factors. */
  private reachedBy(factors: readonly boolean[]): boolean[] {
    const reached = [...factors];
    for (const { operands } of this.outline.schedule.steps) reached.push(operands.some((slot) => reached[slot]));
    return reached;
  }

  private forward(varying: readonly boolean[]): Forward {
    const { slots, inputCount, schedule } = this.outline;
    const [circuit, reached] = [new Circuit(), this.reachedBy(varying)];
    const nodes = slots.slice(0, inputCount).map((slot, buffer) => circuit.input(slot, { buffer, start: 0 }));
    for (const { operands, indices, carried, sign } of schedule.steps) {
      const own = operands.map((slot) => ({ node: nodes[slot], conj: slots[slot].conj }));
      nodes.push(circuit.step(own, { indices: slots[nodes.length].indices.slice(0, indices.length), carried, sign }));
      for (const [side, slot] of operands.entries())
        if (slot >= inputCount && reached[operands[1 - side] ?? -1]) circuit.results.set(nodes[slot], true);
    }
    circuit.results.set(nodes[nodes.length - 1], false);
    return { bound: this.bind(circuit, inputCount), nodes };
  }

  /** Its buffers are the factors, the intermediates that were kept, the cotangent, and the constants. */
  private backward(wanted: readonly boolean[], forward: Forward): Backward {
    const { slots, inputCount, schedule, result, type } = this.outline;
    const [circuit, reached] = [new Circuit(), this.reachedBy(wanted)];
    const sources: (number | Tensor)[] = [];
    let buffers = inputCount + 1;
    const shares = new Map([[slots.length - 1, circuit.input(result, { buffer: buffers++, start: 0 })]]);
    const constant = (tensor: Tensor, indices: readonly string[]): Node => {
      sources.push(tensor.asType(type));
      return circuit.input({ structure: tensor.structure, indices }, { buffer: buffers++, start: 0 });
    };
    const kept = (slot: number): { node: Node; conj: boolean } => {
      sources.push(slot);
      return { node: circuit.input(slots[slot], forward.bound.placeOf(forward.nodes[slot])), conj: slots[slot].conj };
    };
    for (let made = slots.length - 1; made >= inputCount; made--) {
      const [step, share] = [schedule.steps[made - inputCount], shares.get(made)];
      // A cotangent of another charge belongs to a product that its charges make zero.
      if (!share?.structure.equals(slots[made].structure)) continue;
      step.operands.forEach((slot, side) => {
        if (!reached[slot]) return;
        const other = step.operands.length > 1 ? kept(step.operands[1 - side] as number) : undefined;
        shares.set(
          slot,
          stepBack({ circuit, step, share, names: slots[made].indices, own: slots[slot], other, constant }),
        );
      });
    }
    const found = wanted.map((_, factor) => shares.get(factor));
    if (!found.some(Boolean)) return { bound: undefined, sources, gradients: [] };
    // The arena has no room for the last step.
    circuit.results.set(circuit.steps[circuit.steps.length - 1].result, true);
    for (const node of found)
      if (node) circuit.results.set(node, node.structure.size * ELEMENTS[type].bytes < LEAST_ALONE);
    const bound = this.bind(circuit, buffers);
    const gradients = found.map(
      (node) => node && { structure: node.structure, place: bound.placeOf(node), number: bound.numberOf(node) },
    );
    return { bound, sources, gradients };
  }

  private bind(circuit: Circuit, buffers: number): BoundCircuit {
    const { type, parityOf } = this.outline;
    return new BoundCircuit(circuit, buffers, type, selectEngine(type, undefined), parityOf);
  }
}

function keyOf(which: readonly boolean[]): string {
  return which.includes(false) ? which.map(Number).join("") : "all";
}
