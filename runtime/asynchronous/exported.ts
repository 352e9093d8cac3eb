import type { EntryPoint } from "../arguments.js";
import { isRecord, publish } from "../arguments-check.js";
import { acceptor, withinStack } from "../arguments-entry.js";
import { sourceFile as plainSourceFile } from "../arguments-support.js";
import type { Parameter, Value, Values } from "../arguments-types.js";
import { adapterName } from "../gpu/index.js";
import { beginProgress, endProgress } from "../program/reporting.js";
import { currentSettings, type Settings, withSettings } from "../settings.js";
import { foreign, ownValue, resultOf } from "./border.js";
import { settled, start, type Waiting, within } from "./waiting.js";

export interface AsyncEntryPoint extends Omit<EntryPoint, "call"> {
  call(accepted: Values): Promise<Values>;
}

/** A function exported from a .wick file that was built with `--async`. */
export type Exported<Arguments, Results> = (Record<string, never> extends Arguments
  ? (args?: Arguments, settings?: Settings) => Promise<Results>
  : (args: Arguments, settings?: Settings) => Promise<Results>) & { readonly entryPoint: AsyncEntryPoint };

export interface Definition {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly body: (...values: never[]) => Waiting<Value>;
}

export function exported<Arguments, Results>({ name, parameters, body }: Definition): Exported<Arguments, Results> {
  const withOwnDefaults = parameters.map((parameter): Parameter => {
    const fallback = parameter.default;
    return fallback ? { ...parameter, default: () => ownValue(fallback()) } : parameter;
  });
  const accept = acceptor(name, withOwnDefaults, foreign);
  function* run(accepted: Values): Waiting<Values> {
    // Even a program with no product must not claim to have run on a device that is missing.
    if (currentSettings().backend === "gpu") yield* settled(adapterName());
    beginProgress();
    try {
      const work = body(...(parameters.map((parameter) => accepted[parameter.name]) as never[]));
      const result = yield* within((stretch) => withinStack(name, stretch), work);
      return isRecord(result) ? (result as Values) : { result };
    } finally {
      endProgress();
    }
  }
  function* published(args: unknown): Waiting<unknown> {
    return resultOf(publish(yield* run(accept(args))));
  }
  function* unpublished(accepted: Values): Waiting<Values> {
    return resultOf(yield* run(accepted)) as Values;
  }
  const entryPoint: AsyncEntryPoint = { name, parameters, accept, call: (accepted) => start(unpublished(accepted)) };
  const call = async (args?: unknown, settings?: Settings): Promise<unknown> =>
    withSettings(settings, () => start(published(args)));
  return Object.assign(call, { entryPoint }) as Exported<Arguments, Results>;
}

export type Locator = ReturnType<typeof plainSourceFile> & {
  waiting<Result>(line: number, column: number, work: () => Waiting<Result>): Waiting<Result>;
};

/** Gives `at(line, column, action)`, and `at.waiting(line, column, work)` for work that waits. */
export function sourceFile(file: string): Locator {
  const at = plainSourceFile(file);
  function* waiting<Result>(line: number, column: number, work: () => Waiting<Result>): Waiting<Result> {
    try {
      return yield* work();
    } catch (error) {
      return at(line, column, () => {
        throw error;
      });
    }
  }
  return Object.assign(at, { waiting });
}
