/** What the sizes of unknown spaces grow like. Nothing but the choice of orders and the reports rests on it. */
import type { LegType, SizeHint } from "../../runtime/arguments-types.js";
import type { Expression } from "../syntax/tree.js";

/** A loop that fuses legs and never truncates them would raise the power without end. */
const HIGHEST_POWER = 12;

export function sizeOf(leg: LegType): SizeHint | undefined {
  if (leg.space) return undefined;
  return leg.size ?? (leg.variable === undefined ? undefined : { symbol: leg.variable, power: 1 });
}

/** That of several legs together, if they all grow with one symbol or are known. */
export function jointSize(legs: readonly LegType[]): SizeHint | undefined {
  const sizes = legs.filter((leg) => !leg.space).map(sizeOf);
  const [first] = sizes;
  if (!first || sizes.some((size) => size?.symbol !== first.symbol)) return undefined;
  return {
    ...first,
    power: Math.min(
      HIGHEST_POWER,
      sizes.reduce((sum, size) => sum + (size?.power ?? 0), 0),
    ),
  };
}

/** The larger, or the first where they cannot be compared. */
export function largerSize(first: SizeHint | undefined, second: SizeHint | undefined): SizeHint | undefined {
  if (!first || !second) return first ?? second;
  return (first.symbol === second.symbol ? second.power > first.power : second.isCount && !first.isCount)
    ? second
    : first;
}

/** A count such as `chi`, `2 * chi` or `options.chi` is named by its variable. */
export function sizeNamedBy(node: Expression): SizeHint | undefined {
  if (node.kind === "name") return { symbol: node.text, power: 1, isCount: true };
  if (node.kind === "member") return sizeNamedBy(node.name);
  if (node.kind === "group") return sizeNamedBy(node.inner);
  if (node.kind !== "chain") return undefined;
  const parts = [node.first, ...node.rest.map(({ operand }) => operand)].flatMap((part) => sizeNamedBy(part) ?? []);
  return parts.length === 1 && node.rest[0].operator !== "^" ? parts[0] : undefined;
}
