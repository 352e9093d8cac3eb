/** What stands in a tensor's brackets: indices, groups of them, fused ones, and values. */
import type { Span } from "../diagnostics.js";
import type { Conditional, Expression, Item } from "../syntax/tree.js";
import { wholeNumber } from "./brackets.js";
import { constantBool } from "./constants.js";
import type { Context } from "./context.js";
import { evaluate } from "./expressions.js";
import type { Index } from "./formula.js";
import { iterate } from "./iteration.js";
import { toLeg, toLegs } from "./types.js";
import { constantKey, isFailed, type LegValue, type NumberValue } from "./values.js";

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
export function readEntries(context: Context, items: readonly Item[], rank?: number): Entry[] | undefined {
  const entries = each(context, items, readItem)?.flat();
  if (!entries) return undefined;
  const open = entries.filter((entry) => entry.kind === "group");
  if (open.length === 1 && rank !== undefined)
    context.notation.groups.set(open[0].name, Math.max(0, rank - entries.length + 1));
  else if (open.length > 0) {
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
    const value = chosenBy(context, node);
    return value && readItem(context, { ...item, value });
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
function membersOf({ notation: { groups } }: Context, { name, span }: OpenGroup): IndexEntry[] | undefined {
  const length = groups.get(name) ?? groups.get(name.replace(/(?<=.)['′]+$/, ""));
  return length === undefined
    ? undefined
    : Array.from({ length }, (_, k) => ({ kind: "index", label: `${name}(${k})`, span, group: name }));
}

/** Reads every item, with its comprehension unrolled. Gives undefined if any fails. */
function each<Result>(
  context: Context,
  items: readonly Item[],
  read: (inner: Context, item: Item) => Result | undefined,
): Result[] | undefined {
  const entries = items.flatMap((item) => iterate(context, item.clauses, (inner) => read(inner, item)) ?? [undefined]);
  return entries.every((entry) => entry !== undefined) ? entries : undefined;
}

/** An index is a bare name, a name with build-time values such as `b(e)`, or a build-time choice between indices. */
export function readIndex(context: Context, node: Expression): Index | undefined {
  const { span } = node;
  if (node.kind === "name") return { label: node.text, span };
  if (node.kind === "group") return readIndex(context, node.inner);
  if (node.kind === "conditional") {
    const chosen = chosenBy(context, node);
    return chosen && readIndex(context, chosen);
  }
  if (node.kind === "call" && node.callee.kind === "name" && node.arguments.every(({ label }) => !label)) {
    const keys = node.arguments.map(({ value: argument }) => {
      const value = evaluate(context, argument);
      const key = constantKey(value);
      if (key === undefined && !isFailed(value)) context.notConstant(argument.span, "a value in the name of an index");
      return key;
    });
    return keys.includes(undefined) ? undefined : { label: `${node.callee.text}(${keys.join(", ")})`, span };
  }
  const text = context.text(span);
  const hint = `write =${text} to fix the leg to that value, or b(${text}) for one of a family of indices`;
  context.report({ code: "bad-index", span, message: `'${text}' is not the name of an index`, hint });
  return undefined;
}

function chosenBy(context: Context, { condition, chosen, otherwise }: Conditional): Expression | undefined {
  const holds = constantBool(context, evaluate(context, condition), condition.span, "a condition");
  return holds === undefined ? undefined : holds ? chosen : otherwise;
}
