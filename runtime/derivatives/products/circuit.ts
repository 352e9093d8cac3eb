/** Steps that share values and have several results, bound to one tape. A schedule is the case of a tree. */
import type { Engine } from "../../backends/backend.js";
import { bindSteps } from "../../bind/bind.js";
import { aligned, layOutTape, sidesOf, workspaceFor } from "../../bind/layout.js";
import { resultOf, type Slot } from "../../bind/slots.js";
import { ELEMENTS, type ElementType, type Reals } from "../../element.js";
import { allocateResult, usage } from "../../memory.js";
import type { ScheduleStep } from "../../schedule.js";
import { threadCount } from "../../settings.js";
import type { Structure } from "../../structure.js";
import { IN_ARENA, LINE } from "../../tape.js";

/** An input or the result of a step. */
export interface Node {
  readonly structure: Structure;
  readonly indices: readonly string[];
}

export interface Operand {
  readonly node: Node;
  readonly conj?: boolean;
  /** In place of the node's own. */
  readonly indices?: readonly string[];
}

/** Where a value lies among the buffers of a run. */
export interface Place {
  readonly buffer: number;
  /** In reals, and a whole number of lines. */
  readonly start: number;
}

export interface Run {
  /** Those of the inputs, and then the new ones. The first new one is shared among the small results. */
  readonly buffers: readonly Reals[];
  /** Of each node: the inputs, and then the steps. */
  readonly exponents: readonly number[];
}

type Step = Omit<ScheduleStep, "operands"> & { readonly operands: readonly Operand[]; readonly result: Node };

export class Circuit {
  readonly inputs = new Map<Node, Place>();
  readonly steps: Step[] = [];
  /** Each with whether it may share its buffer. */
  readonly results = new Map<Node, boolean>();

  input(like: Node, place: Place): Node {
    const node = { structure: like.structure, indices: like.indices };
    this.inputs.set(node, place);
    return node;
  }

  step(operands: readonly Operand[], step: Omit<ScheduleStep, "operands">): Node {
    const result = resultOf({ ...step, operands: [0] }, operands.map(slotOf), true, () => 0);
    this.steps.push({ ...step, operands, result });
    return result;
  }
}

function slotOf({ node, conj = false, indices = node.indices }: Operand): Slot {
  return { structure: node.structure, indices, conj };
}

export class BoundCircuit {
  readonly tape: Int32Array;
  private readonly arenaBytes: number;
  private readonly numbers: ReadonlyMap<Node, number>;
  private readonly places: Map<Node, Place>;
  /** In reals, of each new buffer. */
  private readonly lengths: number[];
  private readonly operands: readonly (readonly number[])[];

  constructor(
    { inputs, steps, results }: Circuit,
    inputBuffers: number,
    private readonly type: ElementType,
    private readonly engine: Engine,
    parityOf: (slot: number) => number,
  ) {
    const { width } = ELEMENTS[type];
    this.numbers = new Map([...inputs.keys(), ...steps.map(({ result }) => result)].map((node, at) => [node, at]));
    this.operands = steps.map((step) => step.operands.map(({ node }) => this.numberOf(node)));
    this.places = new Map(inputs);
    this.lengths = [aligned(steps.length)];
    for (const [node, mayShare] of results) {
      const length = node.structure.size * width;
      this.places.set(
        node,
        mayShare
          ? { buffer: inputBuffers, start: this.lengths[0] }
          : { buffer: inputBuffers + this.lengths.length, start: 0 },
      );
      if (mayShare) this.lengths[0] += aligned(length);
      else this.lengths.push(length);
    }

    // A slot says whether it is conjugated, so each use of a node is a slot of its own.
    const uses = steps.flatMap((step) => step.operands);
    const nodes = [...uses, ...steps.map(({ result }): Operand => ({ node: result }))];
    const slots = nodes.map(slotOf);
    let next = 0;
    const bound = steps.map(
      (step): ScheduleStep => ({ ...step, operands: step.operands.length > 1 ? [next++, next++] : [next++] }),
    );
    const needs = steps.map(({ operands, result }, at) => {
      const sizes = new Map(
        operands
          .map(slotOf)
          .flatMap(({ indices, structure }) => indices.map((index, leg) => [index, structure.shape[leg]])),
      );
      const isGraded = result.structure.blockCount > 1;
      const workspace = workspaceFor(sidesOf(bound[at], slots), (index) => sizes.get(index) as number, type, isGraded);
      return { size: results.has(result) ? 0 : result.structure.size, workspace };
    });
    const reads = this.operands.map((own) => ({ operands: own as ScheduleStep["operands"] }));
    const layout = layOutTape(reads, inputs.size, needs, type);
    const places = nodes.map(({ node }): [number, number] => {
      const place = this.places.get(node);
      return place ? [place.buffer, place.start / LINE] : [IN_ARENA, layout.offsets[this.numberOf(node) - inputs.size]];
    });
    const target = { type, geometry: engine.geometry, threads: engine.hasThreads ? threadCount() : 1 };
    this.tape = bindSteps(bound, slots, layout, target, parityOf, { places, shifts: inputBuffers }).tape;
    this.arenaBytes = layout.arenaBytes;
  }

  numberOf(node: Node): number {
    return this.numbers.get(node) as number;
  }

  placeOf(node: Node): Place {
    return this.places.get(node) as Place;
  }

  /** Takes the exponent of each input. It keeps both lists. */
  run(buffers: Reals[], exponents: number[]): Run {
    const { type, lengths, operands } = this;
    const first = buffers.length;
    for (const length of lengths) buffers.push(allocateResult(type, length / ELEMENTS[type].width));
    let bytes = this.arenaBytes;
    for (const buffer of buffers) bytes += buffer.byteLength;
    usage.peakBytes = Math.max(usage.peakBytes, bytes);
    this.engine.run(this.tape, buffers, this.arenaBytes, lengths.length);
    const shifts = buffers[first];
    for (let step = 0; step < operands.length; step++) {
      const own = operands[step];
      exponents.push(exponents[own[0]] + (own.length > 1 ? exponents[own[1]] : 0) - shifts[step]);
    }
    return { buffers, exponents };
  }
}
