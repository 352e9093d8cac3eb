/** Square brackets after a value: indices on a tensor, or a subscript on a list. */
import { list, literal, runtime } from "../../compiler/ir/build.js";
import { formatType } from "../../runtime/arguments-types.js";
import type { Span } from "../diagnostics.js";
import type { Brackets } from "../syntax/tree.js";
import { numeric } from "./arithmetic.js";
import type { Context } from "./context.js";
import { evaluate, evaluateOperand, type Operand, valueFrom } from "./expressions.js";
import type { Parts } from "./formula.js";
import { type Entry, plainIndices, readEntries, UNTOLD } from "./indices.js";
import { asList, itemOf } from "./lists.js";
import { factorOn, hasMany, LOOSE_LEG, rankCode } from "./run-time-products.js";
import {
  type Code,
  failed,
  isFailed,
  isNumber,
  isTensor,
  type LegValue,
  legCode,
  legType,
  type NumberValue,
  type TensorValue,
  tuple,
  type UnrankedValue,
  type Value,
} from "./values.js";

export function evaluateBrackets(context: Context, node: Brackets): Operand {
  const operand = evaluateOperand(context, node.target);
  const conj = operand.kind === "conjugate";
  const target = context.observed(node.target, conj ? operand.tensor : valueFrom(context, operand));
  if (target.kind === "tuple" || target.kind === "list") return subscript(context, target, node);
  if (node.items.length === 0 && numeric(target)) return conj ? operand : target;
  if (!isTensor(target) && !(isFailed(target) && target.tensor)) {
    context.notation.groups.set(UNTOLD, 0);
    return context.mismatch(node.target.span, "a tensor or a list before '['", target);
  }

  if (!isTensor(target)) context.notation.groups.set(UNTOLD, 0);
  const rank = target.kind === "tensor" ? target.legs.length : isTensor(target) ? rankCode(target) : undefined;
  const written = readEntries(context, node.items, rank);
  const isSound = (entry: Entry): boolean => entry.kind !== "index" || plainIndices(context, [entry]) !== undefined;
  if (!written?.every(isSound)) return failed;
  const entries = written.flatMap((entry) => (entry.kind === "fused" ? entry.parts : entry));
  const name = (isTensor(target) && target.name) || context.text(node.target.span);
  const indices = entries
    .filter((entry) => entry.kind === "index")
    .map(({ label, span, runTime }) => ({ label, span, runTime }));
  const factor = { kind: "factor", span: node.span, name, conj, indices } as const;
  if (!isTensor(target)) return indices.some(({ runTime }) => runTime) ? failed : { ...factor, tensor: undefined };
  if (hasMany(indices)) {
    const tensor = fixedAtRunTime(context, target, written);
    return tensor ? factorOn(tensor, name, indices, node.span, conj) : failed;
  }
  if (target.kind === "tensor" && written.length !== target.legs.length) {
    const count = (n: number, one: string, many: string): string => `${n} ${n === 1 ? one : many}`;
    return context.report({
      code: "wrong-rank",
      span: node.span,
      message: `'${name}' has ${count(target.legs.length, "leg", "legs")}, but is written with ${count(written.length, "index", "indices")}`,
      hint: `its type is ${formatType({ kind: "tensor", legs: target.legs }, context.unit.nameOf)}`,
    });
  }

  const ranked: TensorValue =
    target.kind === "tensor"
      ? target
      : {
          kind: "tensor",
          legs: written.map(() => LOOSE_LEG),
          code: runtime("withRank", [literal(name), target.code, literal(written.length)], node.span),
        };
  const whole = splitLegs(context, ranked, written, node.span);
  if (!whole) return failed;
  let tensor = whole;
  let signedFix: Span | undefined;
  let position = 0;
  for (const entry of entries) {
    if (entry.kind === "index") {
      position++;
      continue;
    }
    const { state, span } = entry;
    const { space, direction } = tensor.legs[position];
    if (
      state.constant !== undefined &&
      (state.constant < 0 || state.constant >= (space?.size ?? Number.POSITIVE_INFINITY))
    ) {
      const message = `this leg of '${name}' has no state ${state.constant}`;
      return context.report({
        code: "out-of-bounds",
        span,
        message,
        hint: `states count from 0${space ? `, and it has ${space.size}` : ""}`,
      });
    }
    if (direction !== "none" && tensor.legs.slice(0, position).some((leg) => leg.direction !== "none"))
      signedFix = span;
    const code = runtime("fixIndex", [tensor.code, literal(position), state.code], span);
    tensor = { kind: "tensor", legs: tensor.legs.toSpliced(position, 1), code };
  }
  if (!indices.some(({ runTime }) => runTime)) return { ...factor, tensor, signedFix };
  return { ...(factorOn(tensor, name, indices, node.span, conj) as Parts), signedFix };
}

/** Beside indices whose number is not known, legs can be fixed only at the front, and none can be split. */
function fixedAtRunTime(
  context: Context,
  { code: whole }: TensorValue | UnrankedValue,
  entries: readonly Entry[],
): UnrankedValue | undefined {
  const leading = entries.findIndex(({ kind }) => kind !== "fixed");
  const odd = entries.slice(leading).find(({ kind }) => kind !== "index");
  if (odd) {
    const message =
      "the number of these indices is known only at run time, so a leg can be fixed only at the front, and none split";
    context.report({
      code: "bad-index",
      span: odd.span,
      message,
      hint: "bring the legs into that order in a statement of its own",
    });
    return undefined;
  }
  const code = entries.reduce(
    (rest, entry) =>
      entry.kind === "fixed" ? runtime("fixIndex", [rest, literal(0), entry.state.code], entry.span) : rest,
    whole,
  );
  return { kind: "unranked", code };
}

export function wholeNumber(context: Context, value: Value, span: Span): NumberValue | undefined {
  if (isNumber(value) && (value.kind === "int" || Number.isSafeInteger(value.constant))) return value;
  context.mismatch(span, "an Int", value);
  return undefined;
}

function subscript(context: Context, target: Extract<Value, { kind: "tuple" | "list" }>, node: Brackets): Value {
  const [item] = node.items;
  if (node.items.length !== 1 || item.fixed || item.spread || item.leg || item.clauses.length > 0) {
    const name = context.text(node.target.span);
    const message = `'${name}' is a list, so its brackets take one subscript`;
    return context.report({
      code: "bad-subscript",
      span: node.span,
      message,
      hint: `choose a tensor first, as in ${name}[0][i, j]`,
    });
  }
  const { span } = item.value;
  const name = context.text(node.span);
  if (item.value.kind === "chain" && item.value.rest.length === 1 && item.value.rest[0].operator === "..") {
    const [from, to] = [item.value.first, item.value.rest[0].operand].map((bound) =>
      wholeNumber(context, evaluate(context, bound), bound.span),
    );
    return from && to ? sublist(context, target, from, to, span) : failed;
  }
  const position = wholeNumber(context, evaluate(context, item.value), span);
  return position ? itemOf(context, target, position, span, name) : failed;
}

function sublist(context: Context, target: Value, from: NumberValue, to: NumberValue, span: Span): Value {
  if (target.kind === "tuple" && from.constant !== undefined && to.constant !== undefined) {
    if (from.constant >= 0 && to.constant <= target.items.length)
      return tuple(target.items.slice(from.constant, Math.max(0, to.constant)));
    const message = `there are no items ${from.constant}..${to.constant} in a list of ${target.items.length}`;
    return context.report({ code: "out-of-bounds", span, message, hint: "items count from 0" });
  }
  const items = asList(context, target, span);
  return items.kind === "list"
    ? { ...items, code: runtime("sublist", [items.code, from.code, to.code], span) }
    : failed;
}

/** A fused leg does not remember its parts, so they are written out: `M[[a: V, b: W], c]`. */
function splitLegs(
  context: Context,
  tensor: TensorValue,
  entries: readonly Entry[],
  span: Span,
): TensorValue | undefined {
  if (entries.every(({ kind }) => kind !== "fused")) return tensor;
  const parts = entries.map((entry) => (entry.kind === "fused" ? entry.parts : undefined));
  const bare = parts.flat().find((part) => part && !(part.leg && legCode(part.leg)));
  if (bare) {
    const message = `to split this leg, index '${bare.label}' needs its own`;
    context.report({
      code: "bad-index",
      span: bare.span,
      message,
      hint: "write it like M[[a: V, b: ~W], c], or take the legs from legs(T)",
    });
    return undefined;
  }
  const legs = parts.map((own) => own?.map(({ leg }) => leg as LegValue));
  const codes = legs.map((own) => list(own?.map((leg) => legCode(leg) as Code) ?? []));
  const code = context.emit("", runtime("splitLegs", [tensor.code, list(codes)], span));
  return { kind: "tensor", legs: legs.flatMap((own, k) => own?.map(legType) ?? tensor.legs[k]), code };
}
