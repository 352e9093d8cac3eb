/** What the exported functions of synchronous and asynchronous modules share. */
import { type Adopt, describe, isRecord, matchArguments, ownField, rejectUnknown } from "./arguments-check.js";
import { formatType, type Parameter, type Values } from "./arguments-types.js";
import { WickError } from "./errors.js";

export function acceptor(name: string, parameters: readonly Parameter[], adopt: Adopt): (args?: unknown) => Values {
  const names = parameters.map((parameter) => parameter.name);
  return (args = {}) => {
    if (!isRecord(args)) {
      const reason = `'${name}' takes one object that holds its arguments, not ${describe(args)}`;
      throw new WickError("argument-type", reason, { hint: `call it as ${name}({ ${names.join(", ")} })` });
    }
    rejectUnknown(args, names, `'${name}' has no argument`);
    const given = parameters.map((parameter) => {
      const value = ownField(args, parameter.name);
      if (value !== undefined) return value;
      if (parameter.default) return parameter.default();
      const reason = `'${name}' needs the argument '${parameter.name}', of type ${formatType(parameter.type)}`;
      throw new WickError("missing-argument", reason);
    });
    return Object.fromEntries(matchArguments(parameters, given, adopt).map((value, k) => [names[k], value]));
  };
}

export function withinStack<Result>(name: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof RangeError) || !/call stack/i.test(error.message)) throw error;
    throw new WickError("recursion", `a function that '${name}' uses calls itself too deeply`, {
      hint: "end the recursion, or write it as a loop; a closure that reads a 'var' sees its latest value",
    });
  }
}
