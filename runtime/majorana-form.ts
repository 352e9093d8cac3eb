/** A quadratic Hamiltonian of fermions, as a sparse matrix between Majorana modes. */
import { WickError } from "./errors.js";
import { timesPowerOfTwo } from "./exponent.js";
import { formatWord, type SiteGenerator, siteGenerator } from "./operators/generators.js";
import { monomial, Operator, type OperatorLike } from "./operators/operator.js";
import type { Term } from "./operators/polynomial.js";

/**
 * The operator `constant` - i Σ H[j, k] c(j) c(k) for a real antisymmetric H. Flavour f of site x has the number
 * m = x `flavours` + f, and its annihilator a gives the modes c(2m) = a + a† and c(2m + 1) = -i (a - a†).
 */
export interface MajoranaForm {
  /** One more than the last that a term acts on. */
  readonly sites: number;
  readonly flavours: number;
  readonly constant: number;
  /** Of H above its diagonal. Those at one place add up. */
  readonly entries: readonly { readonly row: number; readonly column: number; readonly value: number }[];
}

/** What rounding may leave between a coefficient and the conjugate of its partner's, relative to the largest. */
const ROUNDING = 1e-12;

/** The form has at least `flavours` flavours. */
export function majoranaForm(operator: OperatorLike, flavours = 1): MajoranaForm {
  const { terms } = Operator.of(operator);
  const extent = { sites: 0, flavours };
  let largest = 0;
  for (const term of terms.values()) {
    const { re, im } = coefficientOf(term);
    const letters = fermionsOf(term);
    if (letters.length > 0 || terms.size === 1) largest = Math.max(largest, Math.hypot(re, im));
    for (const { site, flavour } of letters) {
      extent.sites = Math.max(extent.sites, site + 1);
      extent.flavours = Math.max(extent.flavours, flavour + 1);
    }
  }
  let constant = 0;
  const entries: MajoranaForm["entries"][number][] = [];
  const add = (row: number, column: number, value: number): void => {
    if (value !== 0) entries.push(row < column ? { row, column, value } : { row: column, column: row, value: -value });
  };
  for (const term of terms.values()) {
    const letters = fermionsOf(term);
    const { re, im } = coefficientOf(term);
    // The adjoint of a word in normal order is in normal order too.
    const adjoint = letters.map(({ site, step, flavour }) => siteGenerator("fermion", site, -step, flavour)).reverse();
    const partner = terms.get(formatWord(adjoint));
    const other = partner ? coefficientOf(partner) : { re: 0, im: 0 };
    if (Math.hypot(re - other.re, im + other.im) > ROUNDING * largest) {
      const lacking = monomial(adjoint, term.coefficient.conj());
      throw new WickError(
        "not-hermitian",
        `the operator is not Hermitian: it has the term ${textOf(term)}, but not ${lacking}`,
      );
    }
    if (letters.length === 0) {
      constant += re;
      continue;
    }
    const [j, k] = letters.map(({ site, flavour }) => 2 * (site * extent.flavours + flavour));
    if (j === k) {
      constant += re / 2;
      add(j, j + 1, -re / 4);
      continue;
    }
    // A term and its adjoint give conjugate parts, so the first of the two stands for both.
    const [s, t] = letters.map(({ step }) => step);
    if (s === t ? s < 0 : j > k) continue;
    add(j, k, -im / 4);
    add(j, k + 1, (t * re) / 4);
    add(j + 1, k, (s * re) / 4);
    add(j + 1, k + 1, (s * t * im) / 4);
  }
  return { ...extent, constant, entries };
}

function textOf({ word, coefficient }: Term): string {
  return String(monomial(word, coefficient));
}

function coefficientOf(term: Term): { re: number; im: number } {
  const { re, im, exponent } = term.coefficient;
  const value = { re: timesPowerOfTwo(re, exponent), im: timesPowerOfTwo(im, exponent) };
  if (Number.isFinite(value.re) && Number.isFinite(value.im)) return value;
  throw new WickError("not-finite", `the coefficient of the term ${textOf(term)} is not a finite number`);
}

function fermionsOf(term: Term): readonly SiteGenerator[] {
  const { word } = term;
  if (
    (word.length === 0 || word.length === 2) &&
    word.every((letter): letter is SiteGenerator => letter.kind === "fermion")
  )
    return word;
  throw new WickError("bad-operator", `the term ${textOf(term)} is not quadratic in fermions`, {
    hint: "each term must be a constant, or a product of two of c and c†",
  });
}
