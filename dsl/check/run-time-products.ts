/** Products whose factors or indices are known only at run time. They become code that lists their parts. */
import { list, literal, primitive, property, runtime, select } from "../../compiler/ir/build.js";
import type { OpenLeg } from "../../runtime/arguments-types.js";
import type { Span } from "../diagnostics.js";
import { numeric, quotient } from "./arithmetic.js";
import type { Context } from "./context.js";
import {
  atomsOf,
  type Formula,
  factorOf,
  type Index,
  indicesOf,
  type Mark,
  numberSpans,
  type Parts,
} from "./formula.js";
import { type Code, int, scalar, type TensorValue, type UnrankedValue, type Value } from "./values.js";

export const LOOSE_LEG: OpenLeg = { direction: "ket", isLoose: true };

export function isRunTime(formula: Formula, indices: readonly Index[] = []): boolean {
  return indices.some(({ runTime }) => runTime) || atomsOf(formula).some(({ kind }) => kind === "parts");
}

export function hasMany(indices: readonly Index[]): boolean {
  return indices.some(({ runTime }) => runTime?.isMany);
}

/** For what has to read the indices of a product at build time. Gives whether it can. */
export function isSettled(context: Context, formula: Formula, what: string, indices: readonly Index[] = []): boolean {
  if (!isRunTime(formula, indices)) return true;
  const hint = "name the product with 'let' first, and fuse the legs whose number is not known";
  context.notConstant(formula.span, `the indices of the argument of ${what}`, hint);
  return false;
}

export function labelsCode(indices: readonly Index[]): Code {
  if (indices.length === 1 && indices[0].runTime?.isMany) return indices[0].runTime.code;
  return list(
    indices.map(({ label, runTime }): Code => {
      if (!runTime) return literal(label);
      return runTime.isMany ? { kind: "spread", operands: [runTime.code] } : runTime.code;
    }),
  );
}

export function countCode(indices: readonly Index[]): Code {
  const lengths = indices.flatMap(({ runTime }) => (runTime?.isMany ? [select(runTime.code, "length")] : []));
  const singles = indices.length - lengths.length;
  const terms = singles > 0 || lengths.length === 0 ? [...lengths, literal(singles)] : lengths;
  return terms.reduce((sum, term) => primitive("+", [sum, term]));
}

export function rankCode({ code }: TensorValue | UnrankedValue): Code {
  return select(property(code, "legs"), "length");
}

/** `..name`, for a length that is known at run time. */
export function groupIndex(name: string, length: Code, span: Span): Index {
  const code = runtime("indexGroup", [literal(name), length]);
  return { label: `..${name}`, span, runTime: { code, isMany: true, families: [`${name}(`] } };
}

export function reversedIndices(indices: readonly Index[]): Index[] {
  return indices.toReversed().map((index) => {
    const { runTime } = index;
    return runTime?.isMany
      ? { ...index, runTime: { ...runTime, code: primitive("toReversed", [runTime.code]) } }
      : index;
  });
}

/** A tensor with its indices, of which any may be known only at run time. */
export function factorOn(
  tensor: TensorValue | UnrankedValue,
  name: string,
  indices: readonly Index[],
  span: Span,
  conj = false,
): Formula {
  if (tensor.kind === "tensor" && !indices.some(({ runTime }) => runTime))
    return factorOf(tensor, name, indices, span, conj);
  return { kind: "parts", span, indices, code: list([factorCode(tensor.code, name, indices, conj, span)]) };
}

export function markOn(mark: Mark["mark"], indices: readonly Index[], span: Span): Mark | Parts {
  if (!indices.some(({ runTime }) => runTime)) return { kind: "mark", span, mark, indices };
  return { kind: "parts", span, indices, code: list([runtime("markPart", [literal(mark), labelsCode(indices)])]) };
}

function factorCode(tensor: Code, name: string, indices: readonly Index[], conj: boolean, span?: Span): Code {
  return runtime("factorPart", [literal(name), tensor, labelsCode(indices), ...(conj ? [literal(true)] : [])], span);
}

/** The items of the list of a product's parts, some of which spread other lists. Undefined after an error. */
export function partCodes(context: Context, formula: Formula): Code[] | undefined {
  const { span } = formula;
  switch (formula.kind) {
    case "parts":
      return formula.code.kind === "list" ? [...formula.code.operands] : [{ kind: "spread", operands: [formula.code] }];
    case "factor":
      return formula.tensor && [factorCode(formula.tensor.code, formula.name, formula.indices, formula.conj)];
    case "mark":
      return [runtime("markPart", [literal(formula.mark), labelsCode(formula.indices)])];
    case "coefficient": {
      const value = formula.divides ? numeric(quotient(context, int(1), formula.value, span)) : formula.value;
      return value && [runtime("numberPart", [value.code])];
    }
    case "negation": {
      const inner = partCodes(context, formula.inner);
      return inner && [runtime("numberPart", [literal(-1)]), ...inner];
    }
    case "product": {
      const parts = formula.parts.map((part) => partCodes(context, part));
      return parts.every((codes) => codes !== undefined) ? parts.flat() : undefined;
    }
    default:
      context.report({
        code: "type-mismatch",
        span,
        message: `${formula.kind === "planar" ? "planar(...)" : "a sum"} cannot stand in a product that is compressed, or in a loop that runs at run time`,
        hint: "name it with 'let' first",
      });
      return undefined;
  }
}

/** The value of a run-time product with these open indices, given the code of its tensor. */
export function resultOn(indices: readonly Index[], code: Code): Value {
  if (hasMany(indices)) return { kind: "unranked", code };
  return indices.length > 0
    ? { kind: "tensor", legs: indices.map(() => LOOSE_LEG), code }
    : scalar(primitive("item", [code]));
}

/** The stretch of a `prod` whose loop runs at run time. `turns` are the formulas of its body. */
export function loopedParts(code: Code, turns: readonly Formula[], span: Span): Parts {
  const atoms = turns.flatMap(atomsOf);
  const [signedFix] = atoms.flatMap((atom) => ("signedFix" in atom && atom.signedFix) || []);
  return { kind: "parts", span, code, indices: indicesOf(atoms), signedFix, numbers: numberSpans(atoms) };
}
