/**
 * What the compiler hands to the runtime: a network with its order chosen and its signs shared out over the steps.
 * It names no sizes, so one schedule serves all tensors with the same pattern of directions.
 *
 * Values are numbered as slots: the inputs first, then one for each step. The last step gives the result.
 */
export interface Schedule {
  readonly inputs: readonly ScheduleInput[];
  readonly steps: readonly ScheduleStep[];
  /** The steps that depend on these indices run once for each combination of their pieces. */
  readonly slices?: readonly ScheduleSlice[];
  /** The product's written sign factors. The steps hold them already; they are here for signing another order. */
  readonly swaps?: readonly (readonly [string, string])[];
  readonly metric?: readonly string[];
  readonly planar?: boolean;
  /** For steps that were taken out of a larger schedule: the parity that each number in a sign stands for. */
  readonly parityOf?: (slot: number) => number;
}

/** An index cut into pieces of `chunk` consecutive states. The last piece may be smaller. */
export interface ScheduleSlice {
  readonly index: string;
  readonly chunk: number;
}

export interface ScheduleInput {
  readonly indices: readonly string[];
  readonly conj?: boolean;
}

export interface ScheduleStep {
  readonly operands: readonly [number] | readonly [number, number];
  /** The legs of the step's result. Every other index of the operands is summed. */
  readonly indices: readonly string[];
  /** Summed indices whose parity a later sign needs. Each adds a leg to the result, with one state for each parity. */
  readonly carried?: readonly string[];
  /** The step's sign is -1 to the sum of these terms. */
  readonly sign?: readonly SignTerm[];
}

/** The parity of the charge on an index (a string), or of the whole tensor in a slot (a number). */
export type Parity = string | number;

/** The first parity times the sum of the others, for each swap rule. */
export type SignTerm = readonly [Parity, ...Parity[]];
