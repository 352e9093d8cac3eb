import { norm } from "../algebra.js";
import { WickError } from "../errors.js";
import { Scalar } from "../scalar.js";
import type { Space } from "../space.js";
import { product } from "../structure.js";
import { localTerms } from "./local-terms.js";
import { monomial, Operator, type OperatorLike } from "./operator.js";
import { operatorTensor } from "./operator-tensor.js";
import type { Term } from "./polynomial.js";
import { siteLetters } from "./product-terms.js";
import { SiteMatrices } from "./site-matrices.js";

/** A relative defect under this is rounding. */
const ROUNDING = 1e-12;
/** Terms that differ as polynomials may be equal on the states of their sites. Up to so many states, that is tried. */
const MOST_STATES = 256;

/** Refuses an operator that breaks the symmetry of the spaces, or that is not Hermitian, and names the term. */
export function checkHamiltonian(op: OperatorLike, spaces: readonly Space[]): void {
  const operator = Operator.of(op);
  const matrices = new SiteMatrices(operator, spaces);
  matrices.checkCharges(
    matrices.terms((site) => site),
    matrices.neutral,
  );
  for (const { sites, term } of localTerms(operator)) {
    const adjoint = term.conj();
    const defect = term.minus(adjoint);
    const size = largest([...term.terms.values()].map(({ coefficient }) => coefficient));
    const isSmall = (value: Scalar, beside: Scalar): boolean => value.abs().minus(beside.times(ROUNDING)).re <= 0;
    const isUnmatched = (key: string): boolean => !isSmall(defect.terms.get(key)?.coefficient ?? Scalar.of(0), size);
    if (![...defect.terms.keys()].some(isUnmatched)) continue;
    const own = sites.map((site) => spaces[site]);
    const isTried = sites.length > 0 && product(own.map((space) => space.size)) <= MOST_STATES;
    if (isTried && isSmall(norm(operatorTensor(defect, own)), size)) continue;
    const position = Math.max(0, [...term.terms.keys()].findIndex(isUnmatched));
    throw notHermitian(operator, termsOn(operator, sites)[position]);
  }
}

function largest(values: readonly Scalar[]): Scalar {
  return values.reduce((most, value) => (value.abs().minus(most).re > 0 ? value.abs() : most), Scalar.of(0));
}

/** In the order that `localTerms` has them. */
function termsOn(operator: Operator, sites: readonly number[]): Term[] {
  return [...operator.terms.values()].filter(({ word }) => {
    const own = new Set(siteLetters(word).map(({ site }) => site));
    return own.size === sites.length && sites.every((site) => own.has(site));
  });
}

function notHermitian(operator: Operator, { word, coefficient }: Term): WickError {
  const term = monomial(word, coefficient);
  const adjoint = term.conj();
  const found = new Operator(new Map([...operator.terms].filter(([key]) => adjoint.terms.has(key))));
  const has = found.terms.size > 0 ? `has ${found}` : "lacks it";
  const reason = `the Hamiltonian is not Hermitian: the term ${term} has the adjoint ${adjoint}, but it ${has}`;
  return new WickError("not-hermitian", reason, { hint: "write such terms as T + conj(T)" });
}
