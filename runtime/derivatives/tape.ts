/**
 * The record of a differentiated run. When what it holds outgrows its budget, it keeps only the values that cross from one
 * stretch of entries to another, and runs each stretch again on the way back. That repeats primitives, never a program's
 * own code, so any loop or recursion is checkpointed and nothing prints or draws twice.
 */
import { usage } from "../memory.js";
import type { Leaf } from "../tracked.js";
import { along, bytesOf, plus, type Share } from "./leaves.js";

/** Names a tracked value. Later values have larger numbers. */
export type Slot = number;

export type Shares = Map<Slot, Share>;

export interface Outcome {
  readonly values: readonly Leaf[];
  /** From the cotangents of the values to those of the inputs. */
  readonly pull: (shares: readonly (Share | undefined)[], wanted: readonly boolean[]) => readonly (Share | undefined)[];
  /** What `pull` keeps alive beside the inputs and the values. */
  readonly bytes?: number;
  /** Gives that back at once, when no pull will follow. */
  readonly dispose?: () => void;
}

export interface Operation {
  /** Gives the same whenever it is run on the same inputs. */
  readonly run: (inputs: readonly Leaf[]) => Outcome;
  /**
   * Marks one that cannot be run again. It keeps its outcome, is given no values, and has to fit its cotangents to its inputs.
   * This gives up what it can of its memory.
   */
  readonly shed?: () => void;
}

export interface Entry {
  readonly operation: Operation;
  readonly inputs: readonly Slot[];
  readonly outputs: readonly Slot[];
}

interface OpenEntry {
  readonly entry: Entry;
  readonly given: readonly Leaf[];
  readonly outcome: Outcome;
  readonly bytes: number;
}

/** Entries whose outcomes have been dropped. */
interface Stretch {
  readonly entries: Entry[];
  /** The values from before it that its entries read. */
  readonly needs: Map<Slot, Leaf>;
  /** What its outcomes would hold. */
  bytes: number;
}

/** With fewer, merging would not keep the stretches balanced, and the way back could take quadratic time. */
const LEAST_STRETCHES = 4;

let nextSlot = 0;

export function newSlot(): Slot {
  return nextSlot++;
}

export class Tape {
  private open: OpenEntry[] = [];
  private openBytes = 0;
  private readonly stretches: Stretch[] = [];
  /** How many stretches need each value that this tape made. */
  private readonly users = new Map<Slot, number>();
  private keptBytes = 0;
  /** What the stretches hold for operations that cannot be run again. No checkpoint would free it. */
  private pinnedBytes = 0;

  constructor(
    readonly budget: number,
    /** Earlier slots come from outside. */
    readonly start: Slot = nextSlot,
  ) {}

  get bytes(): number {
    return this.openBytes + this.keptBytes;
  }

  /** Runs an operation, and gives its values with their slots. */
  record(operation: Operation, inputs: readonly Slot[], given: readonly Leaf[]): [readonly Leaf[], readonly Slot[]] {
    const outcome = operation.run(given);
    const outputs = outcome.values.map(newSlot);
    this.add({ operation, inputs, outputs }, given, outcome);
    return [outcome.values, outputs];
  }

  entries(): Entry[] {
    return [...this.stretches.flatMap(({ entries }) => entries), ...this.open.map(({ entry }) => entry)];
  }

  /** Drops every outcome. */
  shed(): void {
    let stretch: Stretch | undefined;
    for (const { entry, given, outcome, bytes } of this.open) {
      if (!stretch || stretch.bytes + bytes > this.budget / 4) {
        stretch = { entries: [], needs: new Map(), bytes: 0 };
        this.stretches.push(stretch);
      }
      stretch.entries.push(entry);
      stretch.bytes += bytes;
      for (const [at, value] of given.entries()) this.need(stretch, entry.inputs[at], value);
      entry.operation.shed?.();
      if (entry.operation.shed) this.pinnedBytes += bytesIn(outcome);
      outcome.dispose?.();
    }
    [this.open, this.openBytes] = [[], 0];
    while (this.keptBytes > this.budget / 2 && this.stretches.length > LEAST_STRETCHES) this.mergeShortest();
  }

  /**
   * Takes the cotangents in `shares` back to the slots from outside. With `live`, only those slots are wanted. The last
   * pull empties the tape as it goes.
   */
  pull(shares: Shares, isLast: boolean, live?: ReadonlySet<Slot>): void {
    if (!isLast && this.stretches.length > 0) this.shed();
    for (let at = this.open.length - 1; at >= 0; at--) {
      pullEntry(this.open[at], shares, live);
      if (isLast) this.open.pop()?.outcome.dispose?.();
    }
    for (let at = this.stretches.length - 1; at >= 0; at--) {
      const stretch = this.stretches[at];
      if (stretch.entries.some(({ outputs }) => outputs.some((slot) => shares.has(slot))))
        this.replay(stretch).pull(shares, true, live);
      if (isLast) this.forget(this.stretches.pop() as Stretch);
    }
  }

  private add(entry: Entry, given: readonly Leaf[], outcome: Outcome, mayShed = true): void {
    const bytes = bytesIn(outcome);
    this.open.push({ entry, given, outcome, bytes });
    this.openBytes += bytes;
    // With too little to drop, each entry would become a stretch of its own.
    if (mayShed && this.bytes > this.budget && this.openBytes > this.budget / 4) this.shed();
    usage.peakBytes = Math.max(usage.peakBytes, this.bytes + this.pinnedBytes);
  }

  private replay({ entries, needs }: Stretch): Tape {
    const tape = new Tape(Math.max(this.budget - this.keptBytes, this.budget / 2), firstOf(entries));
    const lastReader = new Map(entries.flatMap((entry) => entry.inputs.map((slot) => [slot, entry])));
    const values = new Map(needs);
    for (const entry of entries) {
      const given = entry.operation.shed ? [] : entry.inputs.map((slot) => values.get(slot) as Leaf);
      const outcome = entry.operation.run(given);
      for (const [at, slot] of entry.outputs.entries()) if (lastReader.has(slot)) values.set(slot, outcome.values[at]);
      for (const slot of entry.inputs) if (lastReader.get(slot) === entry) values.delete(slot);
      // The way back starts at the last entry, so to drop that would never end.
      tape.add(entry, given, outcome, entry !== entries[entries.length - 1]);
    }
    return tape;
  }

  private need(stretch: Stretch, slot: Slot, value: Leaf): void {
    if (slot >= firstOf(stretch.entries) || stretch.needs.has(slot)) return;
    stretch.needs.set(slot, value);
    this.count(slot, value, 1);
  }

  private forget({ needs }: Stretch): void {
    for (const [slot, value] of needs) this.count(slot, value, -1);
  }

  private count(slot: Slot, value: Leaf, change: 1 | -1): void {
    if (slot < this.start) return;
    const users = (this.users.get(slot) ?? 0) + change;
    if (users === 0) this.users.delete(slot);
    else this.users.set(slot, users);
    if (users === Math.max(change, 0)) this.keptBytes += change * bytesOf(value);
  }

  private mergeShortest(): void {
    const { stretches } = this;
    const joint = (at: number): number => stretches[at].bytes + stretches[at + 1].bytes;
    let best = 0;
    for (let at = 1; at + 1 < stretches.length; at++) if (joint(at) < joint(best)) best = at;
    const [first, [second]] = [stretches[best], stretches.splice(best + 1, 1)];
    for (const entry of second.entries) first.entries.push(entry);
    first.bytes += second.bytes;
    for (const [slot, value] of second.needs) this.need(first, slot, value);
    this.forget(second);
  }
}

function bytesIn({ values, bytes = 0 }: Outcome): number {
  return values.reduce<number>((sum, value) => sum + bytesOf(value), bytes);
}

function firstOf(entries: readonly Entry[]): Slot {
  return entries.find(({ outputs }) => outputs.length > 0)?.outputs[0] ?? Infinity;
}

function pullEntry({ entry, given, outcome }: OpenEntry, shares: Shares, live: ReadonlySet<Slot> | undefined): void {
  const { inputs, outputs, operation } = entry;
  const own = outputs.map((slot) => shares.get(slot));
  if (own.every((share) => share === undefined)) return;
  for (const slot of outputs) shares.delete(slot);
  const wanted = inputs.map((slot) => live?.has(slot) ?? true);
  if (!wanted.includes(true)) return;
  const pulled = outcome.pull(own, wanted);
  inputs.forEach((slot, at) => {
    if (!wanted[at]) return;
    const share = operation.shed ? pulled[at] : along(given[at], pulled[at]);
    if (share) shares.set(slot, plus(shares.get(slot), share));
  });
}
