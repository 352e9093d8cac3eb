import type { Geometry } from "../backends/backend.js";
import {
  OPERATION_FIELDS,
  STEP_FIELDS,
  STEP_SHARE,
  STEP_TASKS,
  STEP_THREADS,
  TABLE_ENTRIES,
  TAPE_FIELDS,
  TAPE_FIRST_STEP,
  TAPE_STEP_COUNT,
} from "../tape.js";
import { aligned } from "./layout.js";
import type { Nest } from "./nest.js";
import { IntWriter } from "./writer.js";

/** The number of the specialised kernel for a nest, if there is one. */
export type KernelFinder = (nest: Nest) => number | undefined;

/** A tape being written: the tables first, whose positions are final, and then the steps in the order that they run. */
export class TapeBuilder {
  readonly tables = new IntWriter();
  /** The reals that one tile of a spare strip takes. */
  readonly spareTile: number;
  private readonly code = new IntWriter();
  readonly #progressions = new Map<number, number>();
  #stepCount = 0;
  #stepAt = 0;
  #operationCount = 0;
  #tasks: number[] = [];
  readonly #spareStrips: number[] = [];

  constructor(
    readonly geometry: Geometry,
    /** Reals in one element. */
    readonly width: number,
    readonly findKernel: KernelFinder | undefined,
    /** The reals that the threads of a step may pack into, together. */
    readonly workspace: number,
    readonly threads: number,
  ) {
    this.tables.reserve(TAPE_FIELDS);
    this.spareTile = aligned(geometry.tileRows * geometry.tileColumns * width);
  }

  /** Takes the fields of the step that come before its threads. */
  beginStep(fields: readonly number[]): void {
    this.#stepAt = this.code.reserve(STEP_FIELDS);
    this.code.values.set(fields, this.#stepAt);
    this.#stepCount++;
    this.#operationCount = 0;
    this.#tasks = [0];
  }

  /** Takes the fields of an operation in order. */
  operation(kind: number, a: number, b: number, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0): void {
    const at = this.code.reserve(OPERATION_FIELDS);
    const { values } = this.code;
    values[at] = kind;
    values[at + 1] = a;
    values[at + 2] = b;
    values[at + 3] = c;
    values[at + 4] = d;
    values[at + 5] = e;
    values[at + 6] = f;
    values[at + 7] = g;
    values[at + 8] = h;
    this.#operationCount++;
  }

  /** The operations from here on write to another part of the result, and need nothing that is in the workspace. */
  endTask(): void {
    if (this.#operationCount > this.#tasks[this.#tasks.length - 1]) this.#tasks.push(this.#operationCount);
  }

  endStep(threads: number, share: number): void {
    this.endTask();
    const used = Math.min(threads, this.#tasks.length - 1);
    this.code.values[this.#stepAt + STEP_THREADS] = used;
    this.code.values[this.#stepAt + STEP_SHARE] = share;
    this.code.values[this.#stepAt + STEP_TASKS] = this.table(used > 1 ? this.#tasks : [0, this.#operationCount]);
  }

  table(entries: ArrayLike<number>, count = entries.length): number {
    const at = this.tables.reserve(TABLE_ENTRIES + count);
    const { values } = this.tables;
    values[at] = count;
    for (let entry = 0; entry < count; entry++) values[at + TABLE_ENTRIES + entry] = entries[entry];
    return at;
  }

  /** A table of exactly `count` multiples of a stride, from 0. */
  progressionTable(stride: number, count: number): number {
    const at = this.tables.reserve(TABLE_ENTRIES + count);
    const { values } = this.tables;
    values[at] = count;
    for (let entry = 0; entry < count; entry++) values[at + TABLE_ENTRIES + entry] = entry * stride;
    return at;
  }

  /** The position of at least `count` multiples of a stride, from 0. */
  progression(stride: number, count: number): number {
    let at = this.#progressions.get(stride);
    if (at === undefined || this.tables.values[at] < count) {
      at = this.progressionTable(stride, count);
      this.#progressions.set(stride, at);
    }
    return at + TABLE_ENTRIES;
  }

  /** The record of a spare strip of so many tiles. */
  spareStrip(tiles: number): number {
    if (this.#spareStrips[tiles] === undefined) {
      const { width } = this;
      const { tileRows, tileColumns } = this.geometry;
      const breadth = tiles * tileColumns;
      const record = [breadth, 0, 0];
      for (let row = 0; row < tileRows; row++) record.push(row * breadth * width);
      for (let column = 0; column < breadth; column++) record.push(column * width);
      this.#spareStrips[tiles] = this.tables.write(record);
    }
    return this.#spareStrips[tiles];
  }

  finish(): Int32Array {
    const { tables, code } = this;
    tables.values[TAPE_STEP_COUNT] = this.#stepCount;
    tables.values[TAPE_FIRST_STEP] = tables.length;
    const tape = new Int32Array(tables.length + code.length);
    code.moveTo(tape, tables.length);
    tables.moveTo(tape, 0);
    return tape;
  }
}
