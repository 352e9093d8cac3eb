/** Index notation as written: tensors with their indices, before sums are multiplied out and products checked. */
import { runtime } from "../../compiler/ir/build.js";
import type { Span } from "../diagnostics.js";
import type { Numeric } from "./arithmetic.js";
import type { Code, TensorValue, UnrankedValue } from "./values.js";

export interface Index {
  readonly label: string;
  readonly span: Span;
  /** Present if the name is known only at run time, and `label` is a mere stand-in. */
  readonly runTime?: {
    /** Gives the name, or with `isMany` a list of any number of names. */
    readonly code: Code;
    readonly isMany: boolean;
    readonly families: readonly string[];
  };
}

/** An index that was summed inside a number. */
export interface Enclosed extends Index {
  /** By an `if` or a `sum` that would have shared it, had it been unrolled. */
  readonly isCutOff?: boolean;
}

/** `b(` for `b(3)`. An index that is known at run time may be of several. */
export function familiesOf({ label, runTime }: Index): readonly string[] {
  return runTime?.families ?? [label.replace(/\(.*/s, "(")];
}

/** Whether two indices could turn out to be one. */
export function mayCoincide(first: Index, second: Index): boolean {
  if (!first.runTime && !second.runTime) return first.label === second.label;
  return familiesOf(first).some((family) => familiesOf(second).includes(family));
}

export interface TensorAtom {
  readonly kind: "factor";
  readonly span: Span;
  /** Undefined if the tensor's own definition failed. */
  readonly tensor: TensorValue | undefined;
  readonly name: string;
  readonly conj: boolean;
  readonly indices: readonly Index[];
  /** Where a leg that may be odd is fixed to a value and has to pass other legs. */
  readonly signedFix?: Span;
}

export interface Coefficient {
  readonly kind: "coefficient";
  readonly span: Span;
  readonly value: Numeric;
  readonly divides: boolean;
}

/** A written `swap`, `metric` or `sum`. A twist is a swap of an index with itself. */
export interface Mark {
  readonly kind: "mark";
  readonly span: Span;
  readonly mark: "swap" | "metric" | "sum";
  readonly indices: readonly Index[];
}

/** Factors that are known only at run time. `code` lists them, and `indices` are those that they were written with. */
export interface Parts {
  readonly kind: "parts";
  readonly span: Span;
  readonly code: Code;
  readonly indices: readonly Index[];
  readonly signedFix?: Span;
  /** Where the numbers among them are written. */
  readonly numbers?: readonly Span[];
}

export type Atom = TensorAtom | Coefficient | Mark | Parts;

export type Formula =
  | Atom
  | { readonly kind: "product" | "addition"; readonly span: Span; readonly parts: readonly Formula[] }
  | { readonly kind: "negation" | "planar"; readonly span: Span; readonly inner: Formula };

/** `conj(A)` before it is known whether indices follow. */
export interface Conjugate {
  readonly kind: "conjugate";
  readonly span: Span;
  readonly tensor: TensorValue | UnrankedValue;
}

const formulaKinds: ReadonlySet<string> = new Set([
  "factor",
  "coefficient",
  "mark",
  "parts",
  "product",
  "addition",
  "negation",
  "planar",
]);

export function isFormula(operand: { readonly kind: string }): operand is Formula {
  return formulaKinds.has(operand.kind);
}

export function atomsOf(formula: Formula): Atom[] {
  if ("parts" in formula) return formula.parts.flatMap(atomsOf);
  return "inner" in formula ? atomsOf(formula.inner) : [formula];
}

export function indicesOf(atoms: readonly Atom[]): Index[] {
  return atoms.flatMap((atom) => (atom.kind === "coefficient" ? [] : atom.indices));
}

export function numberSpans(atoms: readonly Atom[]): Span[] {
  return atoms.flatMap((atom) =>
    atom.kind === "coefficient" ? atom.span : (atom.kind === "parts" && atom.numbers) || [],
  );
}

/** The conjugate of `A * B` is `conj(B) * conj(A)`. Swaps, twists and the metric are real, and stay as they are. */
export function conjugateFormula(formula: Formula, conjugateNumber: (value: Numeric) => Numeric): Formula {
  const conjugated = (part: Formula): Formula => conjugateFormula(part, conjugateNumber);
  switch (formula.kind) {
    case "factor":
      return { ...formula, conj: !formula.conj };
    case "coefficient":
      return { ...formula, value: conjugateNumber(formula.value) };
    case "mark":
      return formula;
    case "parts":
      return { ...formula, code: runtime("conjugateParts", [formula.code]) };
    case "product":
      return { ...formula, parts: formula.parts.map(conjugated).reverse() };
    case "addition":
      return { ...formula, parts: formula.parts.map(conjugated) };
    case "negation":
    case "planar":
      return { ...formula, inner: conjugated(formula.inner) };
  }
}

export function factorOf(
  tensor: TensorValue,
  name: string,
  indices: readonly Index[],
  span: Span,
  conj = false,
): TensorAtom {
  return {
    kind: "factor",
    span,
    tensor,
    name,
    conj,
    indices: indices.map(({ label, span: at }) => ({ label, span: at })),
  };
}

export function mapAtoms(formula: Formula, change: (atom: Atom) => Atom): Formula {
  if ("parts" in formula) return { ...formula, parts: formula.parts.map((part) => mapAtoms(part, change)) };
  return "inner" in formula ? { ...formula, inner: mapAtoms(formula.inner, change) } : change(formula);
}

/** The indices that stand on only one leg, and that no `sum` names. In a sum, the first term with any tells. */
export function loneIndices(formula: Formula): Index[] {
  const mentions = (part: Formula): Index[] => {
    if (part.kind === "addition") return part.parts.map(mentions).find(({ length }) => length > 0) ?? [];
    if ("parts" in part) return part.parts.flatMap(mentions);
    if ("inner" in part) return mentions(part.inner);
    return part.kind === "factor" || (part.kind === "mark" && part.mark === "sum") ? [...part.indices] : [];
  };
  const all = mentions(formula);
  return all.filter(({ label }) => all.filter((other) => other.label === label).length === 1);
}
