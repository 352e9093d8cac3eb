/** Functions that cross the border of an asynchronous module. Inside they are generators, and outside they give promises. */
import { type Adopt, checkFunction, isRecord, matchResult, opened, publish } from "../arguments-check.js";
import { type Callable, type FunctionType, isNothing } from "../arguments-types.js";
import { WickError } from "../errors.js";
import { currentSettings, withOnlySettings } from "../settings.js";
import { settled, start, type Waiting } from "./waiting.js";

type Outside = (...values: unknown[]) => unknown;
type Inside = (...values: unknown[]) => Waiting<unknown>;

const inside = new WeakSet<object>();

/** A function of the host as compiled code calls it. It may return a promise. */
export function foreign<Adopted extends Callable>(
  name: string,
  { result }: Pick<FunctionType, "result">,
  host: (...values: never[]) => unknown,
  bindings: Parameters<Adopt>[3] = new Map(),
): Adopted {
  checkFunction(name, host);
  if (inside.has(host)) return host as Adopted;
  function* call(...values: unknown[]): Waiting<unknown> {
    const returned = yield* answerOf(host as Outside, values.map(publish));
    return isNothing(result) ? {} : matchResult(name, result, returned, bindings, foreign);
  }
  inside.add(call);
  return call as Callable as Adopted;
}

/** For a value that compiled code made, and that is checked as if a caller had given it. */
export function ownValue<Own>(value: Own): Own {
  withFunctions(value, (own) => inside.add(own));
  return value;
}

/** A value as callers get it. Its functions keep the settings of the call that made them. */
export function outward(value: unknown): unknown {
  const settings = currentSettings();
  function* call(own: Inside, values: unknown[]): Waiting<unknown> {
    return resultOf(opened(yield* own(...values.map(inward))));
  }
  return withFunctions(
    value,
    (own) =>
      (...values: unknown[]) =>
        withOnlySettings(settings, () => start(call(own as Inside, values))),
  );
}

/** What a promise resolves to. It would call a function named `then`, and never settle. */
export function resultOf(value: unknown): unknown {
  if (!isPromise(value)) return outward(value);
  throw new WickError("bad-export", "an asynchronous result cannot hold a function named 'then'", {
    hint: "rename the field",
  });
}

/** What a caller hands to a function that a module returned. As in a synchronous module, it is not checked. */
function inward(value: unknown): unknown {
  return withFunctions(
    value,
    (host) =>
      function* (...values: unknown[]): Waiting<unknown> {
        return inward(yield* answerOf(host, values));
      },
  );
}

function* answerOf(host: Outside, values: readonly unknown[]): Waiting<unknown> {
  const returned = host(...values.map(outward));
  return isPromise(returned) ? yield* settled(Promise.resolve(returned)) : returned;
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return isRecord(value) && typeof value.then === "function";
}

function withFunctions(value: unknown, change: (own: Outside) => unknown): unknown {
  if (typeof value === "function") return change(value as Outside);
  if (Array.isArray(value)) return value.map((item) => withFunctions(item, change));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, withFunctions(field, change)]));
}
