/** The declarations of symmetries and spaces. */
import { closestName } from "../../runtime/arguments-spelling.js";
import { WickError } from "../../runtime/errors.js";
import { space } from "../../runtime/space.js";
import { type Charge, formatCharge, Symmetry, type SymmetryFactor } from "../../runtime/symmetry.js";
import type { Span } from "../diagnostics.js";
import type { Expression, SectorDeclaration, SpaceDeclaration, SymmetryDeclaration } from "../syntax/tree.js";
import { constantInt, constantSize } from "./constants.js";
import { type Context, reportDuplicates } from "./context.js";
import { evaluate } from "./expressions.js";
import { iterate } from "./iteration.js";
import { toSpace } from "./types.js";
import { failed, knownSpace, type Value } from "./values.js";

export function declareSymmetry(
  context: Context,
  { name, factors: written, rules: writtenRules, span }: SymmetryDeclaration,
): Value {
  const names = written.map((factor) => factor.name.text);
  reportDuplicates(
    context,
    written.map((factor) => factor.name),
    "factor",
  );
  const factors = written.map(({ group }, k): SymmetryFactor | undefined => {
    const modulus = group.text === "U1" ? 0 : Number(/^Z([1-9]\d{0,8})$/.exec(group.text)?.[1]);
    if (!Number.isNaN(modulus)) return { name: names[k], modulus };
    const hint = "a symmetry is a product of U1(name) and cyclic groups such as Z2(name) or Z3(name)";
    context.report({
      code: "bad-symmetry",
      span: group.span,
      message: `'${group.text}' is not a group that Wick knows`,
      hint,
    });
    return undefined;
  });
  const rules = writtenRules.map((rule) => {
    const form = linearForm(context, rule, names);
    if (!form) return undefined;
    const odd = factors.find((factor, k) => factor && factor.modulus % 2 === 1 && form[k] % 2 !== 0);
    if (odd) {
      const message = `'${odd.name}' is defined modulo ${odd.modulus}, so it has no parity`;
      return badRule(context, rule.span, message, "a swap rule can use U1 factors, and Zn factors with even n");
    }
    if (form[names.length] % 2 === 0) return form.slice(0, -1);
    return badRule(context, rule.span, "this rule would make the charge zero odd", "remove the constant term");
  });
  const complete = factors.every((factor) => factor !== undefined) && rules.every((rule) => rule !== undefined);
  if (!complete || new Set(names).size < names.length) return failed;
  try {
    const symmetry = Symmetry.of(factors, rules);
    context.unit.symmetries.set(context.unit.qualified(name), symmetry);
    return { kind: "symmetry", symmetry };
  } catch (error) {
    if (!(error instanceof WickError)) throw error;
    return context.report({ code: "bad-symmetry", span, message: error.reason, hint: error.hint });
  }
}

function badRule(
  context: Context,
  span: Span,
  message: string,
  hint = "a swap rule is a sum of charges with whole coefficients, such as up + down",
): undefined {
  context.report({ code: "bad-swap-rule", span, message, hint });
  return undefined;
}

/** The coefficient of each factor, and then the constant term. */
function linearForm(context: Context, node: Expression, names: readonly string[]): number[] | undefined {
  const unit = (position: number, value: number): number[] =>
    Array.from({ length: names.length + 1 }, (_, k) => (k === position ? value : 0));
  const isConstant = (form: readonly number[]): boolean => form.slice(0, -1).every((coefficient) => coefficient === 0);
  if (node.kind === "group") return linearForm(context, node.inner, names);
  if (node.kind === "prefix" && "+-".includes(node.operator)) {
    return linearForm(context, node.operand, names)?.map((coefficient) =>
      node.operator === "-" ? -coefficient : coefficient,
    );
  }
  if (node.kind === "name" && names.includes(node.text)) return unit(names.indexOf(node.text), 1);
  if (node.kind === "name" && !context.scope.names().includes(node.text)) {
    const close = closestName(node.text, names);
    return badRule(
      context,
      node.span,
      `'${node.text}' is not a charge of this symmetry`,
      close ? `did you mean '${close}'?` : `its charges are: ${names.join(", ")}`,
    );
  }
  if (node.kind === "name" || node.kind === "number") {
    const constant = constantInt(context, evaluate(context, node), node.span, "a coefficient");
    return constant === undefined ? undefined : unit(names.length, constant);
  }
  if (node.kind !== "chain") return badRule(context, node.span, "this is not a sum of charges");
  let total = linearForm(context, node.first, names);
  for (const { operator, operand, span } of node.rest) {
    const next = linearForm(context, operand, names);
    if (!total || !next) return undefined;
    if (operator === "+" || operator === "-")
      total = total.map((coefficient, k) => coefficient + (operator === "+" ? next[k] : -next[k]));
    else if (operator === "*" && (isConstant(total) || isConstant(next))) {
      const [factor, form]: number[][] = isConstant(total) ? [total, next] : [next, total];
      total = form.map((coefficient) => coefficient * factor[names.length]);
    } else return badRule(context, span, "a swap rule must be linear in the charges");
  }
  return total;
}

export function declareSpace(context: Context, { name, value: node, sectors }: SpaceDeclaration): Value {
  const value = evaluate(context, node);
  let declared: Value;
  if (!sectors) declared = toSpace(context, value, node.span) ?? failed;
  else if (value.kind === "symmetry") declared = gradedSpace(context, value.symmetry, sectors);
  else return context.mismatch(node.span, "a symmetry", value, "a plain space is only a size: space Batch = 8");
  if (declared.kind !== "space") return failed;
  if (!declared.constant) return context.notConstant(node.span, "a declared space");
  context.unit.spaces.set(context.unit.qualified(name), declared.constant);
  return declared;
}

function gradedSpace(context: Context, symmetry: Symmetry, written: readonly SectorDeclaration[]): Value {
  const seen = new Map<string, Span>();
  const readSector = (inner: Context, sector: SectorDeclaration): readonly [Charge, number] | undefined => {
    const { span } = sector.charge;
    const charge = readCharge(inner, symmetry, sector.charge);
    const size = constantSize(inner, evaluate(inner, sector.size), sector.size.span);
    if (!charge) return undefined;
    const first = seen.get(formatCharge(charge));
    if (!first) {
      seen.set(formatCharge(charge), span);
      return size === undefined ? undefined : [charge, size];
    }
    inner.report({
      code: "duplicate-sector",
      span,
      message: `the charge ${formatCharge(charge)} stands twice in one space`,
      related: [{ span: first, message: "it first stands here" }],
      hint: "merge the two sectors by adding their sizes; the charges of Zn count modulo n",
    });
    return undefined;
  };
  const sectors = written.flatMap(
    (sector) => iterate(context, sector.clauses, (inner) => readSector(inner, sector)) ?? [undefined],
  );
  return sectors.every((sector) => sector !== undefined) ? knownSpace(space(symmetry, sectors)) : failed;
}

function readCharge(context: Context, symmetry: Symmetry, node: Expression): Charge | undefined {
  const value = evaluate(context, node);
  const parts = (value.kind === "tuple" ? value.items : [value]).map((part) =>
    constantInt(context, part, node.span, "a charge"),
  );
  if (!parts.every((part) => part !== undefined)) return undefined;
  const { factors, neutral } = symmetry;
  if (parts.length === factors.length) return symmetry.combine(neutral, parts, 1);
  const message = `a charge of ${symmetry} has ${factors.length} ${factors.length === 1 ? "entry" : "entries"}, not ${parts.length}`;
  context.report({ code: "bad-charge", span: node.span, message, hint: `write it like ${formatCharge(neutral)}` });
  return undefined;
}
