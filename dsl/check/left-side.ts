/** The value of an equation, by what its left side asks for: plain indices, fused ones, or a formula for each entry. */
import { list, reference, runtime, select } from "../../compiler/ir/build.js";
import type { LegType } from "../../runtime/arguments-types.js";
import { space } from "../../runtime/space.js";
import type { Expression, Item } from "../syntax/tree.js";
import { numeric } from "./arithmetic.js";
import { compressed, isCompression } from "./compression.js";
import type { Context } from "./context.js";
import { closeFormula } from "./equations.js";
import { evaluate, evaluateConditional, evaluateOperand, formulaFrom, valueFrom } from "./expressions.js";
import { isFormula } from "./formula.js";
import { type IndexEntry, plainIndices, readEntries, readIndices } from "./indices.js";
import { countCode, hasMany, LOOSE_LEG } from "./run-time-products.js";
import { jointSize } from "./sizes.js";
import { type Code, failed, isTensor, type LegValue, legCode, legType, typedValue, type Value } from "./values.js";

export function rightSide(context: Context, items: readonly Item[] | undefined, node: Expression, name: string): Value {
  if (items?.some(({ leg }) => leg)) return fromEntries(context, items, node);
  if (node.kind === "conditional")
    return valueFrom(
      context,
      evaluateConditional(context, node, (inner, way) => rightSide(inner, items, way, name)),
    );
  if (isCompression(context, node)) return compressed(context, node, items)?.value ?? failed;
  if (!items) {
    const operand = evaluateOperand(context, node);
    return isFormula(operand) ? closeFormula(context, operand, { name, indices: [] }) : valueFrom(context, operand);
  }
  // Groups get their lengths from the right side, so only the other indices can be read before it.
  const named = (own: readonly Item[]): Item[] =>
    own.flatMap((item) => (item.value.kind === "list" ? named(item.value.items) : item.spread ? [] : item));
  const inner = context.withOpenIndices(readIndices(context, named(items)) ?? []);
  const operand = evaluateOperand(inner, node);
  const formula = formulaFrom(inner, operand, node.span);
  const entries = formula && readEntries(context, items);
  const indices =
    entries &&
    plainIndices(
      context,
      entries.flatMap((entry) => (entry.kind === "fused" ? entry.parts : entry)),
    );
  if (!formula || !entries || !indices) return failed;
  const value = closeFormula(context, formula, { name, indices });
  if (!isTensor(value) || entries.every(({ kind }) => kind !== "fused")) return value;
  const groups = entries.map((entry) => (entry.kind === "fused" ? entry.parts : [entry as IndexEntry]));
  const staysMany = entries.map((entry) => entry.kind === "index" && hasMany([entry]));
  const counts = groups.map(
    (group, k): Code =>
      staysMany[k] ? { kind: "spread", operands: [runtime("singleLegs", [countCode(group)])] } : countCode(group),
  );
  const code = context.emit("", runtime("fuse", [value.code, list(counts)], node.span));
  if (staysMany.includes(true)) return { kind: "unranked", code };
  const rest = value.kind === "tensor" ? [...value.legs] : undefined;
  return {
    kind: "tensor",
    legs: groups.map(({ length }) => (rest ? fusedLeg(rest.splice(0, length)) : LOOSE_LEG)),
    code,
  };
}

function fusedLeg(parts: readonly LegType[]): LegType {
  if (parts.length === 1) return parts[0];
  if (parts.some((leg) => !leg.space && leg.isLoose)) return { ...LOOSE_LEG, size: jointSize(parts) };
  if (parts.every((leg) => leg.space && !leg.space.symmetry)) {
    const size = parts.reduce((product, leg) => product * (leg.space?.size ?? 1), 1);
    if (Number.isSafeInteger(size)) return space(size).leg(0);
  }
  return {
    direction: parts.find(({ direction }) => direction !== "none")?.direction ?? "none",
    size: jointSize(parts),
  };
}

/** `let W[s: 2, t: 2] = ...`, where each index is the number of a state, and each group a list of them. */
function fromEntries(context: Context, items: readonly Item[], node: Expression): Value {
  const entries = readEntries(context, items);
  if (!entries) return failed;
  const labels = entries.map((entry) => (entry.kind === "index" ? entry.label : ""));
  const odd = entries.find(
    (entry, k) =>
      entry.kind !== "index" ||
      entry.isBra ||
      entry.runTime ||
      !entry.leg ||
      !legCode(entry.leg) ||
      labels.indexOf(entry.label) !== k ||
      (!entry.group && entry.label.includes("(")),
  );
  if (odd) {
    const message = "in a formula for each entry, every index needs a name and a leg of its own";
    return context.report({
      code: "bad-index",
      span: odd.span,
      message,
      hint: "write it like W[s: 2, t: V], or W[..s: [2, 2]]",
    });
  }
  const indices = entries as (IndexEntry & { leg: LegValue })[];
  const inner = context.conditional().withOpenIndices(indices, true);
  const variable = { name: "states" };
  const states = indices.map(({ label, group }, k) =>
    typedValue({ kind: "int" }, inner.emit(group ?? label, select(reference(variable), k))),
  );
  for (const { value, spread } of items) {
    if (value.kind !== "name") continue;
    const own = states.filter((_, k) => (spread ? indices[k].group : indices[k].label) === value.text);
    inner.scope.define(value.text, spread ? { kind: "tuple", items: own } : own[0]);
  }
  const value = evaluate(inner, node);
  const entry = numeric(value);
  if (!entry) return context.mismatch(node.span, "a number for each entry", value);
  inner.add({ kind: "return", value: entry.code });
  const parameters = [{ variable, type: { kind: "list", element: { kind: "int" } } }] as const;
  const lambda: Code = { kind: "lambda", parameters, resultType: { kind: entry.kind }, body: inner.frame.statements };
  const legs = list(indices.map(({ leg }) => legCode(leg) as Code));
  return {
    kind: "tensor",
    legs: indices.map(({ leg }) => legType(leg)),
    code: context.emit("", runtime("tabulate", [legs, lambda], node.span)),
  };
}
