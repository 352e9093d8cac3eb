/** Functions of a tensor as a matrix, and the matrix-free solvers. */
import { list, literal, record, runtime } from "../../compiler/ir/build.js";
import type { LegType, ValueType } from "../../runtime/arguments-types.js";
import type { Span } from "../diagnostics.js";
import type { Expression } from "../syntax/tree.js";
import { type Builtin, eager, optionsOf } from "./builtins.js";
import { matchCall } from "./calls.js";
import { conformed } from "./closures.js";
import type { Context } from "./context.js";
import { closeFormula } from "./equations.js";
import { evaluate, evaluateOperand, formulaFrom, type Operand, valueFrom } from "./expressions.js";
import { FACTORISATIONS, usageOf } from "./factorisations.js";
import {
  atomsOf,
  conjugateFormula,
  type Formula,
  factorOf,
  type Index,
  indicesOf,
  isFormula,
  loneIndices,
} from "./formula.js";
import { readIndices } from "./indices.js";
import { conjugateNumber } from "./notation-builtins.js";
import { countCode, factorOn, isRunTime, isSettled } from "./run-time-products.js";
import { largerSize, sizeOf } from "./sizes.js";
import { dualOf } from "./types.js";
import { type Code, failed, isTensor, lower, type TensorValue, typedValue } from "./values.js";

/** `s'` for `s`, and `s'(2)` for `s(2)`. */
export function primed(label: string): string {
  return label.replace(/(?=\(|$)/, "'");
}

function tensorOn(context: Context, formula: Formula, indices: readonly Index[]): TensorValue | undefined {
  const value = closeFormula(context, formula, { name: "M", indices });
  if (value.kind === "tensor") return value;
  context.mismatch(formula.span, "a tensor with open indices", value);
  return undefined;
}

function formulaOf(context: Context, node: Expression | undefined): Formula | undefined {
  const formula = node && formulaFrom(context, evaluateOperand(context, node), node.span);
  return formula && isSettled(context, formula, "this function") ? formula : undefined;
}

function resultOn(
  context: Context,
  code: Code,
  legs: readonly LegType[],
  indices: readonly Index[],
  span: Span,
): Formula {
  return factorOf({ kind: "tensor", legs, code: context.emit("", code) }, context.text(span), indices, span);
}

/** Where each index that an argument lists stands among the open ones. */
function positionsIn(context: Context, open: readonly Index[], node: Expression, usage: string): number[] | undefined {
  const listed = readIndices(
    context,
    node.kind === "list" ? node.items : [{ fixed: false, spread: false, value: node, clauses: [] }],
  );
  if (!listed) return undefined;
  const positions = listed.map(({ label }) => open.findIndex((index) => index.label === label));
  const odd = positions.findIndex((position, k) => position < 0 || positions.indexOf(position) !== k);
  if (odd < 0) return positions;
  context.report({
    code: "missing-index",
    span: listed[odd].span,
    message: `'${listed[odd].label}' must be an open index here, and be named once`,
    hint: `write it like ${usage}`,
  });
  return undefined;
}

const DIRECT_SUM = "directSum(A[l, s, r], B[l, s, r], over: [l, r])";

/** The legs that add up are named one by one, and any number of others may stand around them. */
function directSumAtRunTime(context: Context, a: Formula, b: Formula, over: Expression, span: Span): Operand {
  const all = indicesOf(atomsOf(a));
  const indices = all.filter(({ label }) => all.filter((other) => other.label === label).length === 1);
  const positions = positionsIn(context, indices, over, DIRECT_SUM);
  if (!positions) return failed;
  if (positions.some((position) => indices[position].runTime))
    return context.notConstant(over.span, "the indices that add up", "give each a plain name");
  const [left, right] = [a, b].map((formula) => closeFormula(context, formula, { name: "M", indices }));
  if (!isTensor(left) || !isTensor(right)) return failed;
  const places = list(positions.map((position) => countCode(indices.slice(0, position))));
  const code = context.emit("", runtime("directSum", [left.code, right.code, places], span));
  return factorOn({ kind: "unranked", code }, context.text(span), indices, span);
}

/** With indices, each row `i` pairs with the column `i'`. A tensor without them must be a matrix already. */
function matrixFunction(name: "expm" | "sqrtm" | "inverse"): Builtin {
  return (context, call): Operand => {
    const types: Record<string, "real"> = name === "inverse" ? { cutoff: "real" } : {};
    const [node, cutoff] = matchCall(context, call, ["M", ...Object.keys(types)], (k) => k > 0) ?? [];
    const operand = node ? evaluateOperand(context, node) : failed;
    const options = optionsOf(context, types, [cutoff && { value: evaluate(context, cutoff), span: cutoff.span }]);
    if (!node || !options) return failed;
    const applied = ({ code }: TensorValue): Code => runtime(name, [code, ...options.map(([, own]) => own)], call.span);
    const hint = "name the rows and the columns alike, as in H[s, t, s', t']";
    if (!isFormula(operand)) {
      const value = valueFrom(context, operand);
      const isMatrix =
        value.kind === "tensor" && (value.legs.length === 2 || (value.legs.length === 1 && name === "inverse"));
      return isMatrix
        ? { kind: "tensor", legs: value.legs, code: context.emit("", applied(value)) }
        : context.mismatch(node.span, "a matrix, or a tensor with indices", value, hint);
    }
    if (!isSettled(context, operand, name)) return failed;
    const open = loneIndices(operand);
    const partnerOf = ({ label }: Index): Index | undefined => open.find((other) => other.label === primed(label));
    const rows = open.length === 2 ? [open[0]] : open.filter(partnerOf);
    const columns = open.length === 2 ? [open[1]] : (rows.map(partnerOf) as Index[]);
    const indices = [...rows, ...columns.toReversed()];
    if (open.length === 0 || indices.length !== open.length || new Set(indices).size !== open.length)
      return context.report({
        code: "bad-factorisation",
        span: node.span,
        message: `${name} cannot tell which of these indices are rows, and which columns`,
        hint,
      });
    const matrix = tensorOn(context, operand, indices);
    return matrix ? resultOn(context, applied(matrix), matrix.legs, indices, call.span) : failed;
  };
}

const KRYLOV = { tol: "real", maxIterations: "int" } as const;
export const OUTCOME = [
  ["error", { kind: "real" }],
  ["converged", { kind: "bool" }],
  ["iterations", { kind: "int" }],
] as const;

/** `value` is the type of an eigenvalue. A linear solver has none, and takes a right side. */
function krylov(
  name: "lanczos" | "arnoldi" | "cg" | "gmres",
  types: Readonly<Record<string, ValueType["kind"]>>,
  value?: "real" | "scalar",
): Builtin {
  const names = ["apply", value ? "start" : "b", ...Object.keys(types), ...(value ? [] : ["start"])];
  return eager(
    names,
    (context, [apply, vector, ...given], span) => {
      if (!isTensor(vector.value)) return context.mismatch(vector.span, "a tensor", vector.value);
      const type = lower(vector.value)?.type as ValueType;
      const closure = lower(
        conformed(
          context,
          apply.value,
          { kind: "function", parameters: [["x", type]], result: type },
          "apply",
          apply.span,
        ),
      );
      const options = optionsOf(context, types, given);
      const start = value ? undefined : given[Object.keys(types).length];
      const guess = start && lower(conformed(context, start.value, type, "start", start.span));
      if (!closure || !options || (start && !guess)) return failed;
      const code = runtime(
        name,
        [closure.code, vector.value.code, record(guess ? [...options, ["start", guess.code]] : options)],
        span,
      );
      const found = value
        ? ([
            ["value", { kind: value }],
            ["vector", type],
          ] as const)
        : ([["solution", type]] as const);
      return typedValue({ kind: "record", fields: [...found, ...OUTCOME] }, context.emit("", code));
    },
    2,
  );
}

export const matrixBuiltins = (): Readonly<Record<string, Builtin>> => ({
  expm: matrixFunction("expm"),
  sqrtm: matrixFunction("sqrtm"),
  inverse: matrixFunction("inverse"),
  lanczos: krylov("lanczos", { ...KRYLOV, krylov: "int", which: "string" }, "real"),
  arnoldi: krylov("arnoldi", { ...KRYLOV, krylov: "int", which: "string" }, "scalar"),
  cg: krylov("cg", KRYLOV),
  gmres: krylov("gmres", { ...KRYLOV, krylov: "int" }),

  /** The X for which A * X = B. The indices that A and B share are the equations. */
  solve(context, call) {
    const [a, b] = matchCall(context, call, ["A", "B"])?.map((node) => formulaOf(context, node)) ?? [];
    if (!a || !b) return failed;
    const [ofA, ofB] = [a, b].map(loneIndices);
    const without = (all: readonly Index[], others: readonly Index[]): Index[] =>
      all.filter(({ label }) => !others.some((other) => other.label === label));
    const [columns, rest] = [without(ofA, ofB), without(ofB, ofA)];
    const rows = without(ofA, columns);
    const [matrix, side] = [tensorOn(context, a, [...rows, ...columns]), tensorOn(context, b, [...rows, ...rest])];
    if (!matrix || !side) return failed;
    const legs = [...matrix.legs.slice(rows.length).map(dualOf).reverse(), ...side.legs.slice(rows.length)];
    const code = runtime("solve", [matrix.code, literal(rows.length), side.code], call.span);
    return resultOn(context, code, legs, [...columns.toReversed(), ...rest], call.span);
  },

  /** The map back from the rows, for which inner(y, M x) is inner(adjoint(M) y, x). */
  adjoint(context, call) {
    const [node, listed] = matchCall(context, call, ["M", "rows"]) ?? [];
    const formula = formulaOf(context, node);
    if (!formula || !listed) return failed;
    const open = loneIndices(formula);
    const rows = positionsIn(context, open, listed, "adjoint(U[i, j, a], rows: [i, j])");
    if (!rows) return failed;
    const indices = [...rows.map((position) => open[position]), ...open.filter((_, k) => !rows.includes(k))];
    const matrix = tensorOn(context, formula, indices);
    if (!matrix) return failed;
    const code = runtime("withAdjointMetric", [matrix.code, literal(rows.length)], call.span);
    return conjugateFormula(resultOn(context, code, matrix.legs, indices, call.span), conjugateNumber);
  },

  directSum(context, call) {
    const [first, second, over] = matchCall(context, call, ["A", "B", "over"]) ?? [];
    const [a, b] = [first, second].map(
      (node) => node && formulaFrom(context, evaluateOperand(context, node), node.span),
    );
    if (!a || !b || !over) return failed;
    if (isRunTime(a) || isRunTime(b)) return directSumAtRunTime(context, a, b, over, call.span);
    const indices = loneIndices(a);
    const positions = positionsIn(context, indices, over, DIRECT_SUM);
    if (!positions) return failed;
    const [left, right] = [tensorOn(context, a, indices), tensorOn(context, b, indices)];
    if (!left || !right) return failed;
    const legs = left.legs.map((leg, k) =>
      positions.includes(k)
        ? {
            direction: leg.direction,
            isLoose: leg.space ? undefined : leg.isLoose,
            size: largerSize(sizeOf(leg), sizeOf(right.legs[k])),
          }
        : leg,
    );
    return resultOn(
      context,
      runtime("directSum", [left.code, right.code, list(positions.map(literal))], call.span),
      legs,
      indices,
      call.span,
    );
  },

  ...Object.fromEntries(
    FACTORISATIONS.map((name): [string, Builtin] => [
      name,
      (context, { span }) =>
        context.report({
          code: "bad-factorisation",
          span,
          message: `${name} needs its factors on the left side, with their indices`,
          hint: usageOf(name),
        }),
    ]),
  ),
});
