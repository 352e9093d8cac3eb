/**
 * A factorisation is defined by its equation: the product of the factors on the left equals the right side. The runtime
 * factorises a tensor whose rows come first, and ordinary products bring the legs into that order and out of it.
 */
import { literal, record, runtime, select } from "../../compiler/ir/build.js";
import type { RuntimeFunction } from "../../compiler/ir/primitives.js";
import type { LegType, SizeHint } from "../../runtime/arguments-types.js";
import type { Span } from "../diagnostics.js";
import type { Call, Factorisation } from "../syntax/tree.js";
import { type OptionType, optionsOf } from "./builtins.js";
import { matchCall } from "./calls.js";
import { checkCompression, isCompression } from "./compression.js";
import type { Context } from "./context.js";
import { closeFormula } from "./equations.js";
import { evaluate, evaluateOperand, formulaFrom } from "./expressions.js";
import { bindTarget, type Factor, isIgnored, placesOf, readTargets, refuse, type Targets } from "./factor-targets.js";
import { atomsOf, type Formula, type Index, indicesOf, mayCoincide } from "./formula.js";
import { primed } from "./matrix-builtins.js";
import { countCode, factorOn, hasMany, isSettled, LOOSE_LEG, reversedIndices } from "./run-time-products.js";
import { jointSize, sizeNamedBy } from "./sizes.js";
import { dualOf, opposite } from "./types.js";
import { gramOf, probesOf } from "./unformed.js";
import type { Code, TensorValue, UnrankedValue, Value } from "./values.js";

interface Kind {
  readonly example: string;
  /** Whether a weight stands between the two factors. */
  readonly values: "never" | "may" | "must";
  /** Whether the second factor is the conjugate of the first. */
  readonly isHermitian?: boolean;
  /** Whether it has to see all its indices at build time. */
  readonly readsIndices?: boolean;
  readonly options: Readonly<Record<string, OptionType>>;
}

const TRUNCATION = { keep: "int", cutoff: "real", weight: "real", multiplets: "real" } as const;
const DERIVATIVE = { derivative: "string", broadening: "real" } as const;
const SVD = "U[i, a], S[a], V[a, j]";

const KINDS = {
  svd: { example: SVD, values: "may", options: { ...TRUNCATION, absorb: "string", charge: "charge", ...DERIVATIVE } },
  partialSvd: {
    example: SVD,
    values: "may",
    readsIndices: true,
    options: { ...TRUNCATION, absorb: "string", oversample: "int", iterations: "int", seed: "int" },
  },
  gramSvd: { example: "U[i, a], S[a], _", values: "must", readsIndices: true, options: TRUNCATION },
  qr: { example: "Q[i, a], R[a, j]", values: "never", options: {} },
  fullQr: { example: "Q[i, a], R[a, j]", values: "never", readsIndices: true, options: {} },
  lq: { example: "L[i, a], Q[a, j]", values: "never", options: {} },
  polar: { example: "W[i, a], P[a, j]", values: "never", readsIndices: true, options: {} },
  eig: { example: "R[i, a], w[a], L[a, i']", values: "must", readsIndices: true, options: { keep: "int" } },
  eigh: {
    example: "U[i, a], w[a], conj(U)[j, a]",
    values: "must",
    isHermitian: true,
    options: { ...TRUNCATION, ...DERIVATIVE },
  },
  cholesky: { example: "L[i, a], conj(L)[j, a]", values: "never", isHermitian: true, options: {} },
} as const satisfies Partial<Record<RuntimeFunction, Kind>>;

export type FactorisationName = keyof typeof KINDS;

export const FACTORISATIONS = Object.keys(KINDS) as FactorisationName[];

export function usageOf(name: FactorisationName): string {
  return `write it like: let ${KINDS[name].example} = ${name}(M[i, ${name === "eig" ? "i'" : "j"}])`;
}

/** The indices of an equation that has passed its checks. */
export interface Cut {
  readonly rows: readonly Index[];
  /** In the order in which the runtime takes them. */
  readonly columns: readonly Index[];
  readonly bond: Index;
  readonly isFlipped: boolean;
}

export function checkFactorisation(context: Context, statement: Factorisation): void {
  if (isCompression(context, statement.value)) {
    checkCompression(context, statement, statement.value);
    return;
  }
  const before = new Set(placesOf(statement));
  const bind = (place: Factor["place"], value: Value, since?: number): void => {
    before.delete(place);
    bindTarget(context, statement, place, value, since);
  };
  const isDone = factorise(context, statement, bind);
  for (const place of isDone ? [] : before) bind(place, { kind: "failed", tensor: place !== statement.targets.at(-1) });
}

function factorise(
  context: Context,
  statement: Factorisation,
  bind: (place: Factor["place"], value: Value, since?: number) => void,
): true | undefined {
  const { value: call, span } = statement;
  const name = FACTORISATIONS.find(
    (own) => call.kind === "call" && call.callee.kind === "name" && call.callee.text === own,
  );
  if (!name || call.kind !== "call")
    return refuse(
      context,
      call.span,
      `only ${FACTORISATIONS.join(", ")} have several factors on the left side`,
      "a tuple is taken apart in parentheses: let (a, b) = ...",
    );
  const kind: Kind = KINDS[name];
  const [argument, ...written] =
    matchCall(context, call, ["M", ...Object.keys(kind.options)], (k) => k > Number(name === "partialSvd")) ?? [];
  const formula = argument && formulaFrom(context, evaluateOperand(context, argument), argument.span);
  const targets = formula && readTargets(context, statement, formula);
  const isReadable =
    formula &&
    targets &&
    (!kind.readsIndices ||
      isSettled(
        context,
        formula,
        name,
        targets.factors.flatMap(({ indices }) => indices),
      ));
  const cut = isReadable && cutOf(context, name, targets, formula, call);
  const options = optionsOf(
    context,
    kind.options,
    written.map((node) => node && { value: evaluate(context, node), span: node.span }),
  );
  if (!formula || !targets || !cut || !options) return undefined;
  const { factors, error } = targets;
  const [first, last] = [factors[0], factors[factors.length - 1]];
  const absorbs = options.some(([option]) => option === "absorb");
  if (absorbs && factors.length === 3)
    return refuse(
      context,
      call.span,
      "with 'absorb' the values go into the factors",
      "leave the weight out of the left side",
    );
  if (kind.values === "may" && factors.length === 2 && !absorbs) options.push(["absorb", literal("both")]);
  if (cut.isFlipped) options.push(["flipped", literal(true)]);

  const count = "keep" in kind.options && written[0] ? sizeNamedBy(written[0]) : undefined;
  const keep = count && (context.unit.scalingOf?.(count.symbol) ?? count);
  const input =
    name === "partialSvd"
      ? probesOf(context, formula, cut, keep)
      : inputOf(context, name, formula, cut, isIgnored(first));
  if (!input) return undefined;
  const { legs, operands } = input;
  const [rowLegs, columnLegs] = [legs.slice(0, cut.rows.length), legs.slice(cut.rows.length)];
  const { lesser, cost } = sizesOf(name, rowLegs, columnLegs, keep, isIgnored(first));
  if (name === "gramSvd") options.push(["side", literal(isIgnored(first) ? "right" : "left")]);
  const callee = name === "svd" && isIgnored(first) ? "rightSvd" : name;
  const code = runtime(callee, name === "polar" ? operands : [...operands, record(options)], call.span);
  const result = context.emit(name === "gramSvd" ? "" : "factors", code, {
    text: context.text(span, Infinity),
    span,
    cost,
  });

  const size = keep ?? (name === "fullQr" ? jointSize(rowLegs) : lesser);
  const bra = cut.isFlipped ? "ket" : "bra";
  const bonds: LegType[] =
    name === "polar"
      ? [columnLegs[0], dualOf(columnLegs[0])]
      : [
          { direction: bra, size },
          { direction: opposite[bra], size },
        ];
  const part = (field: string, own: readonly LegType[]): TensorValue => ({
    kind: "tensor",
    legs: own,
    code: select(result, name === "gramSvd" && field !== "values" ? "factor" : field),
  });
  const arrange = (factor: Factor, ranked: TensorValue, indices: readonly Index[]): void => {
    if (isIgnored(factor)) return;
    const tensor: TensorValue | UnrankedValue = hasMany(indices) ? { kind: "unranked", code: ranked.code } : ranked;
    if (
      !factor.conj &&
      indices.every(
        (index, k) => index === factor.indices[k] || (index === cut.bond && factor.indices[k].label === index.label),
      )
    ) {
      bind(factor.place, tensor);
      return;
    }
    const since = context.frame.statements.length;
    const own = context.text(factor.place.span);
    bind(
      factor.place,
      closeFormula(context, factorOn(tensor, own, indices, factor.span, factor.conj), {
        name: own,
        indices: factor.indices,
      }),
      since,
    );
  };
  arrange(first, part("left", [...rowLegs, bonds[0]]), [...cut.rows, cut.bond]);
  if (factors.length === 3) bind(factors[1].place, part("values", [{ direction: "none", size }]));
  if (!kind.isHermitian) arrange(last, part("right", [bonds[1], ...columnLegs]), [cut.bond, ...cut.columns]);
  if (error) bind(error, { kind: "real", code: select(result, "error") });
  return true;
}

/** The operands of the runtime's function before its options, and the legs of the rows and the columns. */
function inputOf(
  context: Context,
  name: FactorisationName,
  formula: Formula,
  cut: Cut,
  keepsColumns: boolean,
): { operands: Code[]; legs: readonly LegType[] } | undefined {
  if (name === "gramSvd") return gramOf(context, formula, cut, keepsColumns);
  const matrix = closeFormula(context, formula, { name: "M", indices: [...cut.rows, ...cut.columns] });
  if (matrix.kind === "unranked")
    return { legs: [...cut.rows, ...cut.columns].map(() => LOOSE_LEG), operands: [matrix.code, countCode(cut.rows)] };
  if (matrix.kind === "tensor")
    return { legs: matrix.legs, operands: name === "polar" ? [matrix.code] : [matrix.code, literal(cut.rows.length)] };
  context.mismatch(formula.span, "a tensor with indices", matrix);
  return undefined;
}

/** What the untruncated bond and the work grow like. */
function sizesOf(
  name: FactorisationName,
  rows: readonly LegType[],
  columns: readonly LegType[],
  keep: SizeHint | undefined,
  keepsColumns: boolean,
): { lesser?: SizeHint; cost?: SizeHint } {
  const all = jointSize([...rows, ...columns]);
  if (!all) return { lesser: [rows, columns].map(jointSize).find((side) => side?.isCount && side.power === 1) };
  const [m, n] = [rows, columns].map((legs) => jointSize(legs)?.power ?? 0);
  const least = Math.min(m, n);
  const probes = keep?.symbol === all.symbol ? keep.power : undefined;
  const power =
    name === "gramSvd"
      ? 3 * (keepsColumns ? n : m)
      : name === "partialSvd"
        ? probes && Math.max(m, n) + 2 * probes
        : m + n + least;
  return { lesser: least > 0 ? { ...all, power: least } : undefined, cost: power ? { ...all, power } : undefined };
}

function cutOf(
  context: Context,
  name: FactorisationName,
  { factors, error }: Targets,
  formula: Formula,
  call: Call,
): Cut | undefined {
  const kind: Kind = KINDS[name];
  const wrong = (span: Span, message: string): undefined => refuse(context, span, message, usageOf(name));
  const counts = { never: [2], may: [2, 3], must: [3] }[kind.values];
  if (!counts.includes(factors.length))
    return wrong(call.callee.span, `${name} gives ${counts.join(" or ")} factors, not ${factors.length}`);
  if (error && !("keep" in kind.options)) return wrong(error.span, `${name} truncates nothing, so it gives no error`);
  const [first, last] = [factors[0], factors[factors.length - 1]];
  const mentioned = indicesOf(atomsOf(formula));
  const fresh = factors.map(({ indices }) =>
    indices.filter((index) => !index.runTime && !mentioned.some((other) => mayCoincide(index, other))),
  );
  const [bond] = fresh[0];
  const odd = factors.findIndex(
    (factor, k) =>
      fresh[k].length !== 1 ||
      fresh[k][0].label !== bond.label ||
      (factor !== first && factor !== last && factor.indices.length !== 1),
  );
  if (odd >= 0)
    return wrong(
      factors[odd].span,
      "the factors must share one new index, which the right side lacks, and a weight has no other",
    );
  const marked = factors.flatMap(({ indices }) => indices.filter(({ isBra }) => isBra));
  const isFlipped = marked.length === 1 && marked[0] === fresh[factors.length - 1][0];
  if (marked.length > 0 && (name === "polar" || (!isFlipped && (marked.length > 1 || marked[0] !== bond))))
    return refuse(
      context,
      marked[0].span,
      "'~' may only mark the new index of the factor on which it is to be a bra",
      "without it, that is the first factor; polar takes the directions of its argument",
    );
  const [rows, columns] = [first, last].map(({ indices }) => indices.filter(({ label }) => label !== bond.label));
  if (kind.isHermitian) {
    const places = [first, last].map(({ indices }) => indices.findIndex(({ label }) => label === bond.label));
    const isPair = first.conj !== last.conj && context.text(first.place.span) === context.text(last.place.span);
    if (
      !isPair ||
      places[0] !== places[1] ||
      rows.length !== columns.length ||
      factors[1].conj !== (factors.length === 2 && last.conj)
    )
      return wrong(
        last.span,
        "the last factor must be the conjugate of the first, with the new index in the same place",
      );
    return { rows, columns: reversedIndices(columns), bond, isFlipped };
  }
  const conjugate = factors.find(({ conj }) => conj);
  if (conjugate) return wrong(conjugate.span, `the factors of ${name} are written without conj`);
  if (name === "gramSvd" && isIgnored(first) === isIgnored(last))
    return wrong(call.callee.span, "gramSvd finds one side only, so the other must be named _");
  if (name === "polar" && columns.length !== 1)
    return wrong(last.span, "the second factor of polar has one index beside the new one; fuse several");
  if (name !== "eig") return { rows, columns, bond, isFlipped };
  const partners = rows.map(({ label }) =>
    columns.find((column) => column.label === primed(label) || primed(column.label) === label),
  );
  if (rows.length === 1 && columns.length === 1) return { rows, columns, bond, isFlipped };
  if (rows.length !== columns.length || !partners.every((index) => index !== undefined))
    return wrong(last.span, "each index of the first factor needs its primed partner on the last");
  return { rows, columns: partners.toReversed(), bond, isFlipped };
}
