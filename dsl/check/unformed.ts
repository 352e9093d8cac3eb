/** The products that stand in for a matrix that is never formed. */
import { list, literal, primitive, record, reference } from "../../compiler/ir/build.js";
import type { LegType, SizeHint } from "../../runtime/arguments-types.js";
import type { Context } from "./context.js";
import { closeConjugate, closeFormula } from "./equations.js";
import type { Cut } from "./factorisations.js";
import { atomsOf, conjugateFormula, type Formula, factorOf, type Index, mapAtoms } from "./formula.js";
import { conjugateNumber } from "./notation-builtins.js";
import type { Code, TensorValue } from "./values.js";

interface Input {
  readonly operands: Code[];
  readonly legs: readonly LegType[];
}

/** No index of the source has such a name. */
const PROBE = "#";

/** The leg that each open index has in the product, if the product is sound. */
function openLegs(
  context: Context,
  formula: Formula,
  indices: readonly Index[],
): { types: readonly LegType[]; codes: Code[] } | undefined {
  // The statements of this trial are thrown away, and only its checks and types are kept.
  const whole = closeFormula(context.conditional(), formula, { name: "M", indices });
  if (whole.kind !== "tensor") {
    context.mismatch(formula.span, "a tensor with indices", whole);
    return undefined;
  }
  const factors = atomsOf(formula).filter((atom) => atom.kind === "factor");
  const codes = indices.map(({ label }) => {
    const holders = factors.filter(({ indices: own }) => own.some((index) => index.label === label));
    // A weight has no direction, so any other factor tells more.
    const { tensor, indices: own } =
      holders.find((atom) => atom.indices.length > 1) ??
      holders.find((atom) => atom.tensor?.legs[0].direction !== "none") ??
      holders[0];
    return primitive("legAt", [(tensor as TensorValue).code, literal(own.findIndex((index) => index.label === label))]);
  });
  return { types: whole.legs, codes };
}

/** The metric goes by which factor is written with conj, so one that has an open index must stand without it. */
function withPlainEnds(context: Context, formula: Formula, { rows, columns }: Cut): Formula {
  const open = new Set([...rows, ...columns].map(({ label }) => label));
  return mapAtoms(formula, (atom) => {
    if (atom.kind !== "factor" || !atom.conj || !atom.tensor || !atom.indices.some(({ label }) => open.has(label)))
      return atom;
    const tensor = closeConjugate(context, { kind: "conjugate", span: atom.span, tensor: atom.tensor });
    return { ...atom, conj: false, name: `conj(${atom.name})`, tensor: tensor.kind === "tensor" ? tensor : undefined };
  });
}

/** The formula times the conjugate of another, with the metric on the indices that they share. */
function overlap(conjugate: Formula, formula: Formula, shared: readonly Index[], isConjugateFirst: boolean): Formula {
  const { span } = formula;
  const metric: Formula[] = shared.length > 0 ? [{ kind: "mark", mark: "metric", span, indices: shared }] : [];
  return {
    kind: "product",
    span,
    parts: [...(isConjugateFirst ? [conjugate, formula] : [formula, conjugate]), ...metric],
  };
}

/** The products of the matrix with a block of vectors from either side, each planned on its own. */
export function probesOf(context: Context, written: Formula, cut: Cut, size: SizeHint | undefined): Input | undefined {
  const [{ rows, columns }, formula] = [cut, withPlainEnds(context, written, cut)];
  const open = openLegs(context, formula, [...rows, ...columns]);
  if (!open) return undefined;
  const { span } = formula;
  const probe: Index = { label: PROBE, span };
  const closure = (isLeft: boolean): Code | undefined => {
    const inner = context.conditional();
    const variable = { name: isLeft ? "Q" : "Z" };
    const legs: LegType[] = isLeft
      ? [...open.types.slice(0, rows.length), { direction: "bra", size }]
      : [{ direction: "ket", size }, ...open.types.slice(rows.length)];
    const block = factorOf(
      { kind: "tensor", legs, code: reference(variable) },
      variable.name,
      isLeft ? [...rows, probe] : [probe, ...columns],
      span,
      true,
    );
    const product = overlap(block, formula, isLeft ? rows : columns, isLeft);
    const value = closeFormula(inner, product, {
      name: isLeft ? "B" : "Y",
      indices: isLeft ? [probe, ...columns] : [...rows, probe],
    });
    if (value.kind !== "tensor") return undefined;
    inner.add({ kind: "return", value: value.code });
    return {
      kind: "lambda",
      parameters: [{ variable, type: { kind: "tensor", legs } }],
      resultType: { kind: "tensor", legs: value.legs },
      body: inner.frame.statements,
    };
  };
  const [fromLeft, fromRight] = [closure(true), closure(false)];
  if (!fromLeft || !fromRight) return undefined;
  const fields = [
    ["columns", list(open.codes.slice(rows.length))],
    ["fromLeft", fromLeft],
    ["fromRight", fromRight],
  ] as const;
  return { legs: open.types, operands: [record(fields)] };
}

/** The conjugate of the matrix times the matrix, summed over the side that is not kept. */
export function gramOf(context: Context, written: Formula, cut: Cut, keepsColumns: boolean): Input | undefined {
  const [{ rows, columns }, formula] = [cut, withPlainEnds(context, written, cut)];
  const open = openLegs(context, formula, [...rows, ...columns]);
  if (!open) return undefined;
  const [kept, others] = keepsColumns ? [columns, rows] : [rows, columns];
  const copy = (index: Index): Index =>
    others.some(({ label }) => label === index.label) ? index : { ...index, label: `${index.label}*` };
  const renamed = mapAtoms(formula, (atom) =>
    atom.kind === "coefficient" ? atom : { ...atom, indices: atom.indices.map(copy) },
  );
  const product = overlap(conjugateFormula(renamed, conjugateNumber), formula, others, true);
  const gram = closeFormula(context, product, { name: "Gram", indices: [...kept.map(copy).reverse(), ...kept] });
  return gram.kind === "tensor" ? { legs: open.types, operands: [gram.code] } : undefined;
}
