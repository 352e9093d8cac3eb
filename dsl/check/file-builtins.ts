/** The built-ins that read and write files. */
import { positionOf, runtime } from "../../compiler/ir/build.js";
import { formatType, type ValueType } from "../../runtime/arguments-types.js";
import type { Span } from "../diagnostics.js";
import { type Builtin, eager, type Given } from "./builtins.js";
import { conformed } from "./closures.js";
import type { Context } from "./context.js";
import { withoutVariables } from "./functions.js";
import { toType } from "./types.js";
import { type Code, failed, lower, nothing, typedValue, type Value } from "./values.js";

const HOLDS = "a file holds records, lists, numbers, Bools, Strings, spaces, graphs and tensors";

function pathOf(context: Context, { value, span }: Given): Code | undefined {
  return lower(conformed(context, value, { kind: "string" }, "path", span))?.code;
}

/** The first part of a type that no file can hold. */
function unsavable(type: ValueType): ValueType | undefined {
  if (type.kind === "list") return unsavable(type.element);
  if (type.kind === "tuple") return type.elements.map(unsavable).find(Boolean);
  if (type.kind === "record") return type.fields.map(([, field]) => unsavable(field)).find(Boolean);
  return ["function", "random", "operator"].includes(type.kind) ? type : undefined;
}

function refusal(context: Context, type: ValueType, span: Span): Value | undefined {
  const part = unsavable(type);
  const message = `a value of the type ${part && formatType(part, context.unit.nameOf)} cannot be kept in a file`;
  return part && context.report({ code: "type-mismatch", span, message, hint: HOLDS });
}

function save(context: Context, [file, { value, span: at }]: Given[], span: Span): Value {
  const [path, saved] = [pathOf(context, file), lower(value)];
  if (!saved) return context.mismatch(at, "a value that can be saved", value, HOLDS);
  if (refusal(context, saved.type, at) || !path) return failed;
  context.add({ kind: "do", value: runtime("save", [path, saved.code], span) });
  return nothing;
}

function load(context: Context, [file, { value, span: at }]: Given[], span: Span): Value {
  const [path, type] = [pathOf(context, file), toType(context, value, at)];
  if (!type || refusal(context, type, at) || !path) return failed;
  // The check cannot see this function's space variables, so the result must not claim them.
  return typedValue(
    withoutVariables(type),
    context.emit("", { kind: "loaded", type, operands: [path], at: positionOf(span) }),
  );
}

function readGraph(context: Context, [file]: Given[], span: Span): Value {
  const path = pathOf(context, file);
  return path ? { kind: "graph", code: runtime("readGraph", [path], span) } : failed;
}

export const fileBuiltins = (): Readonly<Record<string, Builtin>> => ({
  save: eager(["path", "value"], save),
  load: eager(["path", "type"], load),
  readGraph: eager(["path"], readGraph),
});
