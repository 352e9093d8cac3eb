/** What stands in a tensor's brackets: indices, groups of them, fused ones, and values. */
import { literal, primitive, runtime } from "../../compiler/ir/build.js";
import { placeKey, type Span } from "../diagnostics.js";
import type { Conditional, Expression, Item } from "../syntax/tree.js";
import { wholeNumber } from "./brackets.js";
import type { Context } from "./context.js";
import { evaluate } from "./expressions.js";
import { familiesOf, type Index } from "./formula.js";
import { choose, comprehend, listOf, type Piece } from "./lists.js";
import { countCode, groupIndex, hasMany } from "./run-time-products.js";
import { condition } from "./statements.js";
import { toLeg, toLegs } from "./types.js";
import {
  type Code,
  constantKey,
  failed,
  isEdge,
  type LegValue,
  lower,
  type NumberValue,
  string,
  type Value,
} from "./values.js";

export interface IndexEntry extends Index {
  readonly kind: "index";
  /** Written after a colon. */
  readonly leg?: LegValue;
  /** The name of its group. */
  readonly group?: string;
  /** Marked `~`. */
  readonly isBra?: boolean;
}

/** What one leg is written as: `i`, `=k` or `[i, j]`. */
export type Entry =
  | IndexEntry
  | { readonly kind: "fixed"; readonly state: NumberValue; readonly span: Span }
  | { readonly kind: "fused"; readonly parts: readonly IndexEntry[]; readonly span: Span };

/** A group whose length is not known yet. */
interface OpenGroup {
  readonly kind: "group";
  readonly name: string;
  readonly span: Span;
}

/** One group may take the legs that `rank` leaves over. Undefined after an error. */
export function readEntries(context: Context, items: readonly Item[], rank?: number | Code): Entry[] | undefined {
  const read = items.map((item) => readComprehension(context, item));
  if (!read.every((own) => own !== undefined)) return undefined;
  const entries = read.flat();
  const open = entries.filter((entry) => entry.kind === "group");
  const others = entries.flatMap((entry) =>
    entry.kind === "group" ? [] : entry.kind === "index" ? entry : { label: "", span: entry.span },
  );
  if (open.length === 1 && typeof rank === "number" && !hasMany(others))
    context.notation.groups.set(open[0].name, Math.max(0, rank - others.length));
  else if (open.length === 1 && rank !== undefined) {
    const code = primitive("-", [typeof rank === "number" ? literal(rank) : rank, countCode(others)]);
    context.scope.define(lengthName(context, open[0].name), {
      kind: "int",
      code: context.emit(`${open[0].name}Length`, code),
    });
  } else if (open.length > 0) {
    const { name, span } = open[open.length - 1];
    const hint = "a group gets its length from the first tensor on the right side where it is the only new one";
    // The tensor that would have told it may be one whose type is not known.
    if (!context.frame.tentative && !context.notation.groups.has(UNTOLD))
      context.report({
        code: "bad-group",
        span,
        message: `nothing tells how many indices '..${name}' stands for`,
        hint,
      });
    return undefined;
  }
  return entries.flatMap((entry): Entry[] =>
    entry.kind === "group" ? (membersOf(context, entry) as IndexEntry[]) : [entry],
  );
}

/** The key among a statement's groups that says that one of its tensors has failed. */
export const UNTOLD = "";

/** Entries that must all be indices. */
export function readIndices(context: Context, items: readonly Item[], mayBeMarked = false): IndexEntry[] | undefined {
  return plainIndices(context, readEntries(context, items), mayBeMarked);
}

export function plainIndices(
  context: Context,
  entries: readonly Entry[] | undefined,
  mayBeMarked = false,
): IndexEntry[] | undefined {
  const odd = entries?.find((entry) => entry.kind !== "index" || entry.leg || (entry.isBra && !mayBeMarked));
  if (!odd) return entries as IndexEntry[] | undefined;
  const [message, hint] =
    odd.kind === "fixed"
      ? ["an index on the left side cannot be fixed", "remove the '='"]
      : [
          "only the name of an index can stand here",
          "'~' marks the new leg of a factorisation, and ':' the legs of a formula or of a split",
        ];
  context.report({ code: "bad-index", span: odd.span, message, hint });
  return undefined;
}

function readItem(context: Context, item: Item): (Entry | OpenGroup)[] | undefined {
  const { fixed, spread, value: node, leg } = item;
  const { span } = node;
  if (fixed) {
    const state = wholeNumber(context, evaluate(context, node), span);
    return state && [{ kind: "fixed", state, span }];
  }
  if (spread) {
    if (node.kind !== "name") {
      context.report({
        code: "bad-group",
        span,
        message: "'..' needs the name of a group of indices",
        hint: "write it like A[s, ..rest]",
      });
      return undefined;
    }
    const group = { kind: "group", name: node.text, span } as const;
    if (!leg) return membersOf(context, group) ?? [group];
    const legs = toLegs(context, evaluate(context, leg), leg.span);
    if (legs) context.notation.groups.set(node.text, legs.length);
    return legs && membersOf(context, group)?.map((member, k) => ({ ...member, leg: legs[k] }));
  }
  if (node.kind === "conditional") {
    const chosen = chosenBy(context, node);
    if (chosen && "kind" in chosen) return readItem(context, { ...item, value: chosen });
    return chosen && [{ kind: "index", ...chosen }];
  }
  if (node.kind === "list") {
    const parts = readEntries(context, node.items);
    const indices = parts?.every((part) => part.kind === "index") ? parts : plainIndices(context, parts);
    if (indices?.length === 0)
      context.report({
        code: "bad-index",
        span,
        message: "there is nothing to fuse here",
        hint: "list one index at least",
      });
    return indices?.length ? [{ kind: "fused", parts: indices, span }] : undefined;
  }
  const isBra = node.kind === "prefix" && node.operator === "~";
  const index = readIndex(context, isBra ? node.operand : node);
  const own = leg && toLeg(context, evaluate(context, leg), leg.span);
  return index && (own || !leg) ? [{ kind: "index", ...index, isBra, leg: own }] : undefined;
}

/** `..x` stands for `x(0)`, `x(1)` and so on. `..x'` is as long as `..x`, unless it has been given a length. */
function membersOf(context: Context, { name, span }: OpenGroup): IndexEntry[] | undefined {
  for (const own of [name, name.replace(/(?<=.)['′]+$/, "")]) {
    const length = context.notation.groups.get(own);
    if (length !== undefined)
      return Array.from({ length }, (_, k) => ({ kind: "index", label: `${name}(${k})`, span, group: name }));
    const found = context.scope.lookUp({ kind: "name", text: lengthName(context, own), span });
    if (found?.kind === "int") return [{ kind: "index", ...groupIndex(name, found.code, span) }];
  }
  return undefined;
}

/** A length that is known at run time is a variable, so the scope keeps it, under a name that no program can write. */
function lengthName({ notation: { span } }: Context, group: string): string {
  return `the length of ..${group} at ${span && placeKey(span)}`;
}

/** A clause that cannot be unrolled gives one entry for any number of indices. */
function readComprehension(context: Context, item: Item): (Entry | OpenGroup)[] | undefined {
  const { span } = item.value;
  const families: string[] = [];
  const turn = (inner: Context): Piece<Entry | OpenGroup>[] | undefined => {
    if (inner.frame === context.frame) return readItem(inner, item)?.map((one) => ({ one }));
    return readIndices(inner, [{ ...item, clauses: [] }])?.map((one) => {
      families.push(...familiesOf(one));
      return one.runTime?.isMany ? { many: listOf({ kind: "string" }, one.runTime.code) } : { one };
    });
  };
  return comprehend(context, item.clauses, span, turn, (_, one) => nameValue(one as Index))?.map((piece) =>
    "one" in piece
      ? piece.one
      : { kind: "index", label: context.text(span), span, runTime: { code: piece.many.code, isMany: true, families } },
  );
}

function nameValue({ label, runTime }: Index): Value {
  return runTime ? { kind: "string", code: runTime.code } : string(label);
}

/** An index is a bare name, a name with values such as `b(e)`, or a choice between indices. */
export function readIndex(context: Context, node: Expression): Index | undefined {
  const { span } = node;
  if (node.kind === "name") return { label: node.text, span };
  if (node.kind === "group") return readIndex(context, node.inner);
  if (node.kind === "conditional") {
    const chosen = chosenBy(context, node);
    return chosen && "kind" in chosen ? readIndex(context, chosen) : chosen;
  }
  if (node.kind === "call" && node.callee.kind === "name" && node.arguments.every(({ label }) => !label)) {
    const family = node.callee.text;
    const values = node.arguments.map(({ value }) => evaluate(context, value));
    const keys = values.map(constantKey);
    if (!keys.includes(undefined)) return { label: `${family}(${keys.join(", ")})`, span };
    const odd = values.findIndex((value) => !canNameAnIndex(value));
    if (odd >= 0) {
      context.mismatch(
        node.arguments[odd].value.span,
        "an Int, a String, a Bool or an edge in the name of an index",
        values[odd],
      );
      return undefined;
    }
    const code = runtime("indexName", [literal(family), ...values.map((value) => lower(value)?.code as Code)]);
    return { label: context.text(span), span, runTime: { code, isMany: false, families: [`${family}(`] } };
  }
  const text = context.text(span);
  const hint = `write =${text} to fix the leg to that value, or b(${text}) for one of a family of indices`;
  context.report({ code: "bad-index", span, message: `'${text}' is not the name of an index`, hint });
  return undefined;
}

function canNameAnIndex(value: Value): boolean {
  if (value.kind === "tuple") return value.items.every(canNameAnIndex);
  return isEdge(value) || value.kind === "int" || value.kind === "string" || value.kind === "bool";
}

/** The way that is taken, or the index that the choice gives at run time. */
function chosenBy(context: Context, node: Conditional): Expression | Index | undefined {
  const holds = condition(context, node.condition);
  if (!holds || holds.constant !== undefined) return holds && (holds.constant ? node.chosen : node.otherwise);
  const families: string[] = [];
  const ways = [node.chosen, node.otherwise].map((way) => (inner: Context): Value => {
    const index = readIndex(inner, way);
    families.push(...(index ? familiesOf(index) : []));
    return index ? nameValue(index) : failed;
  });
  const name = choose(context, holds.code, ways, node.span);
  if (name.kind !== "string") return undefined;
  return { label: context.text(node.span), span: node.span, runTime: { code: name.code, isMany: false, families } };
}
