/** Built-ins whose arguments have fixed types. */
import { runtime } from "../../compiler/ir/build.js";
import type { RuntimeFunction } from "../../compiler/ir/primitives.js";
import type { ValueType } from "../../runtime/arguments-types.js";
import { type Builtin, eager, type Given } from "./builtins.js";
import { conformed } from "./closures.js";
import type { Context } from "./context.js";
import { type Code, failed, lower, typedValue } from "./values.js";

export function codeOf(context: Context, { value, span }: Given, type: ValueType, name: string): Code | undefined {
  return lower(conformed(context, value, type, name, span))?.code;
}

/** A function of the runtime whose arguments and result have fixed types. */
export function typed(name: RuntimeFunction, types: Readonly<Record<string, ValueType>>, result: ValueType): Builtin {
  return eager(Object.keys(types), (context, given, span) => {
    const operands = Object.entries(types).map(([own, type], at) => codeOf(context, given[at], type, own));
    if (operands.includes(undefined)) return failed;
    return typedValue(result, context.emit("", runtime(name, operands as Code[], span)));
  });
}
