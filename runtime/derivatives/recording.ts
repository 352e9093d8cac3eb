/** The derivative that is being recorded, and how a primitive joins it. */
import { Scalar } from "../scalar.js";
import { Tensor } from "../tensor.js";
import { type Leaf, Tracked } from "../tracked.js";
import { isLeaf, mapTree, partsOf, twinsOf, withLeaves } from "../trees.js";
import { type Share, untracked } from "./leaves.js";
import type { Cotangent, Rule } from "./rule.js";
import type { Operation, Slot, Tape } from "./tape.js";

export interface Recording {
  readonly tape: Tape;
  /** Stands for one derivative. The values of another, around this one, are constants. */
  readonly owner: object;
}

let current: Recording | undefined;

export function currentRecording(): Recording | undefined {
  return current;
}

export function within<Result>(recording: Recording | undefined, work: () => Result): Result {
  const before = current;
  current = recording;
  try {
    return work();
  } finally {
    current = before;
  }
}

/** Records nothing of the work, and gives its value as a constant. */
export function stopGradient<Result>(work: () => Result): Result {
  const before = watch;
  watch = undefined;
  try {
    return untracked(within(undefined, work));
  } finally {
    watch = before;
  }
}

interface Watch {
  readonly owner: object;
  read?: Variable;
}

let watch: Watch | undefined;

/** As `stopGradient`, and also gives one varying value that the work has computed with, if there is any. */
export function watching<Result>(work: () => Result): [Result, Variable | undefined] {
  const [before, own] = [watch, current && ({ owner: current.owner } as Watch)];
  watch = own ?? before;
  try {
    return [untracked(within(undefined, work)), own?.read];
  } finally {
    watch = before;
  }
}

export class Variable extends Tracked {
  constructor(
    value: Leaf,
    readonly slot: Slot,
    readonly owner: object,
  ) {
    super(value);
  }

  converted(convert: (value: Leaf) => Leaf): Tracked {
    if (convert(this.value) === this.value) return this;
    return record(
      (value: Leaf) => ({
        value: convert(value),
        pull: (share) => {
          const number = share instanceof Tensor ? share.item() : Scalar.of(share);
          return [value instanceof Tensor ? number.toTensor() : number];
        },
      }),
      convert,
      [this as unknown as Leaf],
    ) as unknown as Tracked;
  }
}

export function isVarying(value: unknown): value is Variable {
  if (!(value instanceof Variable)) return false;
  if (value.owner === watch?.owner) watch.read = value;
  return value.owner === current?.owner;
}

/** Whether anything in a list or a record varies. */
export function varies(tree: unknown): boolean {
  return partsOf(tree, isVarying).length > 0;
}

/** Puts an operation on the tape. There must be one. */
export function recordOperation(operation: Operation, inputs: readonly Variable[]): Variable[] {
  const { tape, owner } = current as Recording;
  const [values, slots] = tape.record(
    operation,
    inputs.map(({ slot }) => slot),
    inputs.map(({ value }) => value),
  );
  return values.map((value, at) => new Variable(value, slots[at], owner));
}

/** Marks the place of a varying argument, whose value the operation must not keep alive. */
const HOLE = Symbol();
const isHole = (part: unknown): boolean => part === HOLE;

/** Calls a primitive, or its rule if an argument varies. */
export function record<Arguments extends readonly unknown[], Result>(
  rule: Rule<Arguments, Result>,
  primitive: (...given: Arguments) => Result,
  given: Arguments,
): Result {
  const inputs = partsOf(given, isVarying);
  if (inputs.length === 0) return primitive(...untracked(given));
  const pattern = mapTree(given, (part) => (isVarying(part) ? HOLE : untracked(part)));
  const first: { value?: Result; isAwaited: boolean } = { isAwaited: true };
  const outputs = recordOperation(operationOf(rule, pattern, first), inputs);
  const result = withLeaves(first.value as Result, outputs);
  [first.value, first.isAwaited] = [undefined, false];
  return result;
}

/** A function of its own, so that its closures do not keep the first arguments alive. */
function operationOf<Arguments extends readonly unknown[], Result>(
  rule: Rule<Arguments, Result>,
  pattern: Arguments,
  first: { value?: Result; readonly isAwaited: boolean },
): Operation {
  const owners = pattern.flatMap((argument, position) => twinsOf(argument, isHole, undefined).map(() => position));
  return {
    run(inputs) {
      let at = 0;
      const { value, pull, bytes } = rule(...mapTree(pattern, (part) => (isHole(part) ? inputs[at++] : part)));
      if (first.isAwaited) first.value = value;
      return {
        values: partsOf(value, isLeaf),
        bytes,
        pull(shares, wanted) {
          const positions = pattern.map(() => false);
          for (const [input, position] of owners.entries()) positions[position] ||= wanted[input];
          const pulled = pull(withLeaves(value, shares) as NonNullable<Cotangent<Result>>, positions);
          return twinsOf(pattern, isHole, pulled) as (Share | undefined)[];
        },
      };
    },
  };
}

/** A primitive as differentiated code calls it. */
export function differentiable<Arguments extends readonly unknown[], Result>(
  primitive: (...given: Arguments) => Result,
  rule: Rule<NoInfer<Arguments>, NoInfer<Result>>,
): (...given: Arguments) => Result {
  return (...given) => record(rule, primitive, given);
}
