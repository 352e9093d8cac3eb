/**
 * Asynchronous code is made of generators that yield promises, not of `async` functions. Settings are global, and a browser
 * has nothing that carries them across an `await`. Whoever resumes a generator can put them back first.
 */
import { WickError } from "../errors.js";
import { currentSettings, withOnlySettings } from "../settings.js";

/** Work that may wait. `yield*` runs it and gives its result, as `await` would. */
export type Waiting<Result> = Generator<PromiseLike<unknown>, Result, unknown>;

export function* settled<Result>(promise: PromiseLike<Result>): Waiting<Result> {
  return (yield promise) as Result;
}

/** Runs each stretch of the work between two waits inside `around`. */
export function* within<Result>(around: <Step>(stretch: () => Step) => Step, work: Waiting<Result>): Waiting<Result> {
  let step = around(() => work.next());
  while (!step.done) {
    let resume: () => typeof step;
    try {
      const value = yield step.value;
      resume = () => work.next(value);
    } catch (error) {
      resume = () => work.throw(error);
    }
    step = around(resume);
  }
  return step.value;
}

/** Starts the work now. It keeps the present settings to its end, and no other code sees them while it waits. */
export async function start<Result>(work: Waiting<Result>): Promise<Result> {
  const settings = currentSettings();
  const own = within((stretch) => withOnlySettings(settings, stretch), work);
  let step = own.next();
  while (!step.done) {
    step = await step.value.then(
      (value) => own.next(value),
      (error: unknown) => own.throw(error),
    );
  }
  return step.value;
}

/** A closure for a derivative or a fixed point, which runs on the CPU and cannot wait. */
export function atOnce<Given extends readonly unknown[], Result>(
  closure: (...given: Given) => Waiting<Result>,
): (...given: Given) => Result {
  return (...given) => {
    const step = closure(...given).next();
    if (step.done) return step.value;
    throw new WickError(
      "needs-async",
      "a callback returned a promise inside a derivative or a fixed point, which cannot wait",
      {
        hint: "make that callback synchronous",
      },
    );
  };
}
