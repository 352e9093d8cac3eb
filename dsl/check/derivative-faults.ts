/** Reports each derivative whose result depends on its argument through something that has none, and each rule that reads a variable. */
import type { Position, Program } from "../../compiler/ir/nodes.js";
import { activityOf } from "../../compiler/passes/derivatives/activity.js";
import type { Diagnostic, Span } from "../diagnostics.js";
import type { Unit } from "./context.js";

export function derivativeFaults(unit: Unit, program: Program): Diagnostic[] {
  /** The IR keeps only where something starts, so this marks the word there. */
  const spanAt = ({ line, column, file }: Position): Span => {
    const text = unit.files.get(file)?.text ?? "";
    const lines = text.split(/(?<=\r\n|\r(?!\n)|\n)/).slice(0, line - 1);
    const start = lines.reduce((sum, own) => sum + own.length, column - 1);
    const [word] = /^(?:[\p{L}\p{N}_]+|.|)/u.exec(text.slice(start)) as RegExpExecArray;
    return { start, end: start + word.length, line, column, file };
  };
  const { breaks, lateReads } = activityOf(program);
  const faults = breaks.map(({ source, at = source.at, reason, hint }): Diagnostic => {
    const related = [{ span: spanAt(source.at as Position), message: "the derivative is taken here" }];
    const message = `${reason}, but the result of a differentiated function depends on it`;
    return { code: "no-derivative", span: spanAt(at as Position), message, related, hint };
  });
  for (const [{ at }, { name }] of lateReads) {
    const message = `this rule reads the variable '${name}', which may have changed when the rule runs`;
    const hint = "name its present value with 'let', and read that";
    faults.push({ code: "bad-capture", span: spanAt(at as Position), message, hint });
  }
  return [...new Map(faults.map((fault) => [JSON.stringify(fault.span), fault])).values()];
}
