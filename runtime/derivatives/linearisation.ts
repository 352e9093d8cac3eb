import { memoryCap } from "../memory.js";
import { Tracked } from "../tracked.js";
import { isLeaf, partsOf, twinsOf, withLeaves } from "../trees.js";
import { along, plus, type Share, untracked } from "./leaves.js";
import { currentRecording, Variable, within } from "./recording.js";
import type { Cotangent } from "./rule.js";
import { newSlot, type Shares, type Slot, Tape } from "./tape.js";

/** Of the memory cap, for what a derivative keeps for its way back. */
const TAPE_SHARE = 1 / 4;

/** One call of a function, on a tape of its own. It is never called again, since a variable that it reads may change. */
export class Linearisation<Argument, Result> {
  readonly value: Result;
  readonly tape: Tape;
  /** The varying values from around the function on which its result depends. */
  readonly captured: readonly Slot[];
  private readonly argument: Argument;
  private readonly sources: readonly Slot[];
  private readonly results: readonly (Variable | undefined)[];
  /** The slots that depend on the argument. */
  private downstream: Set<Slot> | undefined;

  /** It joins the derivative that is being recorded, unless it is given an `owner` of its own. */
  constructor(f: (argument: Argument) => Result, argument: Argument, owner = currentRecording()?.owner ?? {}) {
    this.argument = untracked(argument);
    const inputs = partsOf(this.argument, isLeaf).map((leaf) => new Variable(leaf, newSlot(), owner));
    this.sources = inputs.map(({ slot }) => slot);
    this.tape = new Tape(TAPE_SHARE * memoryCap());
    const result = within({ tape: this.tape, owner }, () => f(withLeaves(this.argument, inputs)));
    this.value = untracked(result);
    this.results = twinsOf(result, (part) => isLeaf(part) || part instanceof Tracked, result).map((part) =>
      part instanceof Variable && part.owner === owner ? part : undefined,
    );
    const upstream = new Set(this.results.flatMap((own) => own?.slot ?? []));
    for (const { inputs: read, outputs } of this.tape.entries().reverse())
      if (outputs.some((slot) => upstream.has(slot))) for (const slot of read) upstream.add(slot);
    this.captured = [...upstream].filter((slot) => slot < (this.sources[0] ?? this.tape.start));
  }

  /** For each leaf of the argument: whether the function gives it back untouched, in the same place. */
  passedThrough(): boolean[] {
    const returned = twinsOf(this.argument, isLeaf, withLeaves(this.value, this.results)) as (Variable | undefined)[];
    return returned.map((own, at) => own?.slot === this.sources[at]);
  }

  /** The cotangent of the argument. Nothing is computed for what the function captures. */
  pull(cotangent: Cotangent<Result>, isLast = false): Cotangent<Argument> {
    if (this.captured.length > 0) this.downstream ??= this.findDownstream();
    const shares = this.seeds(cotangent);
    this.tape.pull(shares, isLast, this.downstream);
    return withLeaves(
      this.argument,
      this.sources.map((slot) => shares.get(slot)),
    ) as Cotangent<Argument>;
  }

  /** The cotangents of the captured values, by slot. */
  pullCaptured(cotangent: Cotangent<Result>): Shares {
    const shares = this.seeds(cotangent);
    if (this.captured.length > 0) this.tape.pull(shares, false);
    return shares;
  }

  private seeds(cotangent: Cotangent<Result>): Shares {
    const given = twinsOf(this.value, isLeaf, cotangent) as (Share | undefined)[];
    const shares: Shares = new Map();
    this.results.forEach((result, at) => {
      const share = result && along(result.value, given[at]);
      if (result && share) shares.set(result.slot, plus(shares.get(result.slot), share));
    });
    return shares;
  }

  private findDownstream(): Set<Slot> {
    const reached = new Set(this.sources);
    for (const { inputs, outputs } of this.tape.entries())
      if (inputs.some((slot) => reached.has(slot))) for (const slot of outputs) reached.add(slot);
    return reached;
  }
}
