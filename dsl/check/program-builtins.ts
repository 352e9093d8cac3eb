/** The built-ins that act: random streams, messages and failure. */
import { literal, runtime } from "../../compiler/ir/build.js";
import type { ValueType } from "../../runtime/arguments-types.js";
import type { Call } from "../syntax/tree.js";
import { type Builtin, eager } from "./builtins.js";
import { matchCall } from "./calls.js";
import { conformed } from "./closures.js";
import type { Context } from "./context.js";
import { evaluate } from "./expressions.js";
import { type Code, failed, legCode, lower, nothing, typedValue } from "./values.js";

/** Any number of arguments, and one for each of `first`. The last of those gives the type of the rest. */
export function variadic(
  context: Context,
  call: Call,
  first: Readonly<Record<string, ValueType["kind"]>>,
  least = Object.keys(first).length,
): Code[] | undefined {
  const named = Object.entries(first);
  const wanted = Array.from(
    { length: Math.max(least, call.arguments.length) },
    (_, k) => named[k] ?? [`${named[named.length - 1][0]}${k}`, named[named.length - 1][1]],
  );
  const codes = matchCall(
    context,
    call,
    wanted.map(([name]) => name),
  )?.map((node, k) => {
    if (!node) return undefined;
    const [[name, kind], value] = [wanted[k], evaluate(context, node)];
    if (kind !== "any") return lower(conformed(context, value, { kind } as ValueType, name, node.span))?.code;
    if (value.kind === "leg" && legCode(value)) return legCode(value);
    if (!lower(value)) context.mismatch(node.span, "a value that exists at run time", value);
    return lower(value)?.code;
  });
  return codes?.every((code) => code !== undefined) ? codes : undefined;
}

function drawing(kind: "uniform" | "normal" | "below"): Builtin {
  return eager(kind === "below" ? ["stream", "n"] : ["stream"], (context, [from, bound], span) => {
    if (from.value.kind !== "random")
      return context.mismatch(from.span, "a random stream", from.value, "make one with stream(seed)");
    const limit = bound && lower(conformed(context, bound.value, { kind: "int" }, "n", bound.span));
    if (bound && !limit) return failed;
    const code = runtime("draw", [from.value.code, literal(kind), ...(limit ? [limit.code] : [])], limit && span);
    return { kind: limit ? "int" : "real", code: context.emit("", code) };
  });
}

function saying(name: "print" | "progress", read: (context: Context, call: Call) => Code[] | undefined): Builtin {
  return (context, call) => {
    const operands = read(context, call);
    if (operands) context.add({ kind: "do", value: runtime(name, operands) });
    return operands ? nothing : failed;
  };
}

export const programBuiltins = (): Readonly<Record<string, Builtin>> => ({
  stream(context, call) {
    const operands = variadic(context, call, { seed: "int", label: "int" }, 1);
    return operands ? typedValue({ kind: "random" }, context.emit("", runtime("stream", operands, call.span))) : failed;
  },
  uniform: drawing("uniform"),
  normal: drawing("normal"),
  below: drawing("below"),

  print: saying("print", (context, call) => variadic(context, call, { part: "any" })),
  progress: saying("progress", (context, call) => {
    const [title, figures] =
      matchCall(context, call, ["title", "figures"])?.map(
        (node) => node && { value: evaluate(context, node), span: node.span },
      ) ?? [];
    if (!title || !figures) return undefined;
    const text = lower(conformed(context, title.value, { kind: "string" }, "title", title.span));
    const fields = figures.value.kind === "record" ? lower(figures.value) : undefined;
    if (!fields) context.mismatch(figures.span, "a record, such as { step, error }", figures.value);
    return text && fields && [text.code, fields.code];
  }),

  fail(context, call) {
    const parts = variadic(context, call, { part: "any" });
    return parts ? { kind: "never", code: runtime("fail", parts, call.span) } : failed;
  },
});
