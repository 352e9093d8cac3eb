/** Results that are defined by an equation, and whose derivative therefore does not follow the iterations that found them. */
import { isLeaf, partsOf, twinsOf, withLeaves } from "../trees.js";
import { along, plus, type Share } from "./leaves.js";
import type { Linearisation } from "./linearisation.js";
import { currentRecording, isVarying, Variable } from "./recording.js";
import type { Cotangent } from "./rule.js";
import type { Outcome } from "./tape.js";

export interface Adjoint {
  /** In the shape of `given`. */
  readonly given?: unknown;
  /** For each call: the cotangent of its value, which is taken back to what the function captures. */
  readonly calls?: readonly unknown[];
}

/**
 * Makes `value` depend on the varying parts of `given`, and on what the functions of some recorded calls capture. If
 * nothing varies it comes back as it is.
 */
export function implicit<Result>(
  value: Result,
  given: unknown,
  calls: readonly Pick<Linearisation<unknown, unknown>, "captured" | "pullCaptured" | "tape">[],
  pull: (cotangent: NonNullable<Cotangent<Result>>) => Adjoint,
): Result {
  const recording = currentRecording();
  const inputs = partsOf(given, isVarying);
  const captured = [...new Set(calls.flatMap((call) => call.captured))];
  if (!recording || inputs.length + captured.length === 0) return value;
  const { tape, owner } = recording;
  const isInput = (part: unknown): boolean => part instanceof Variable && part.owner === owner;
  const outcome: Outcome = {
    values: partsOf(value, isLeaf),
    get bytes() {
      return calls.reduce((sum, call) => sum + call.tape.bytes, 0);
    },
    pull(shares) {
      const adjoint = pull(withLeaves(value, shares) as NonNullable<Cotangent<Result>>);
      const pulled = calls.map((call, at) => call.pullCaptured(adjoint.calls?.[at] as Cotangent<unknown>));
      const direct = twinsOf(given, isInput, adjoint.given) as (Share | undefined)[];
      return [
        ...inputs.map((input, at) => along(input.value, direct[at])),
        ...captured.map((slot) =>
          pulled.flatMap((own) => own.get(slot) ?? []).reduce<Share | undefined>(plus, undefined),
        ),
      ];
    },
  };
  const shed = (): void => {
    for (const call of calls) call.tape.shed();
  };
  const slots = [...inputs.map(({ slot }) => slot), ...captured];
  const [values, outputs] = tape.record({ run: () => outcome, shed }, slots, []);
  return withLeaves(
    value,
    values.map((own, at) => new Variable(own, outputs[at], owner)),
  );
}
