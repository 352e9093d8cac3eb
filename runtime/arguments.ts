import { foreign, isRecord, publish } from "./arguments-check.js";
import { acceptor, withinStack } from "./arguments-entry.js";
import type { Parameter, Value, Values } from "./arguments-types.js";
import { cannotWait } from "./deferral.js";
import { withProgress } from "./program/reporting.js";
import { currentSettings, type Settings, withSettings } from "./settings.js";

export { foreign } from "./arguments-check.js";
export { asGraph, asOperator, asRandom } from "./arguments-conversions.js";
export { closestName } from "./arguments-spelling.js";
export {
  compareScalars,
  conform,
  element,
  isFiniteScalar,
  modulo,
  realValue,
  sourceFile,
  whole,
} from "./arguments-support.js";
export type { LegType, OpenLeg, Parameter, ScalarValue, Value, Values, ValueType } from "./arguments-types.js";
export { formatType } from "./arguments-types.js";

/** An exported function in its parts, for a caller that converts its inputs once and then calls many times. */
export interface EntryPoint {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** Checks the arguments, fills in defaults and converts plain tensors to blocks. Accepting twice changes nothing. */
  accept(args?: unknown): Values;
  /** Runs on accepted arguments under the current settings. Tensors and Scalars in the result keep their exponents. */
  call(accepted: Values): Values;
}

/** A function exported from a .wick file: one object in, one out. */
export type Exported<Arguments, Results> = (Record<string, never> extends Arguments
  ? (args?: Arguments, settings?: Settings) => Results
  : (args: Arguments, settings?: Settings) => Results) & { readonly entryPoint: EntryPoint };

export interface Definition {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** Takes the arguments in the order of `parameters`. A result that is not a record becomes the field `result`. */
  readonly body: (...values: never[]) => Value;
}

export function exported<Arguments, Results>({ name, parameters, body }: Definition): Exported<Arguments, Results> {
  const names = parameters.map((parameter) => parameter.name);
  const entryPoint: EntryPoint = {
    name,
    parameters,
    accept: acceptor(name, parameters, foreign),
    call(accepted) {
      if (currentSettings().backend === "gpu") throw cannotWait(`'${name}'`);
      const result = withProgress(() =>
        withinStack(name, () => body(...(names.map((key) => accepted[key]) as never[]))),
      );
      return isRecord(result) ? (result as Values) : { result };
    },
  };
  const run = (args: unknown): unknown => publish(entryPoint.call(entryPoint.accept(args)));
  const call = (args?: unknown, settings?: Settings): unknown =>
    settings ? withSettings(settings, () => run(args)) : run(args);
  return Object.assign(call, { entryPoint }) as Exported<Arguments, Results>;
}

/** The entry point of a module's export, or undefined if the export is not a function. */
export function entryPointOf(member: unknown): EntryPoint | undefined {
  return typeof member === "function" && "entryPoint" in member ? (member.entryPoint as EntryPoint) : undefined;
}
