import { WickError } from "../errors.js";
import { siteGenerator } from "./generators.js";
import { Operator, type OperatorLike } from "./operator.js";
import { addTerm, type Term } from "./polynomial.js";

export interface LocalTerm {
  /** In ascending order. A constant has none. */
  readonly sites: readonly number[];
  /** Its site k stands for `sites[k]`. */
  readonly term: Operator;
}

/** The parts of an operator, one for each set of sites that it acts on. */
export function localTerms(operator: OperatorLike): LocalTerm[] {
  const groups = new Map<string, { sites: number[]; terms: Map<string, Term> }>();
  for (const { word, coefficient } of Operator.of(operator).terms.values()) {
    const letters = word.map((letter) => {
      if (letter.kind !== "grassmann") return letter;
      throw new WickError("bad-operator", `the Grassmann variable ${letter.text} is on no site`);
    });
    const sites = [...new Set(letters.map(({ site }) => site))].sort((a, b) => a - b);
    const group = groups.get(String(sites)) ?? { sites, terms: new Map() };
    groups.set(String(sites), group);
    // The sites keep their order, so the word stays in normal order.
    const moved = letters.map(({ kind, site, step, flavour }) =>
      siteGenerator(kind, sites.indexOf(site), step, flavour),
    );
    addTerm(group.terms, moved, coefficient);
  }
  return Array.from(groups.values(), ({ sites, terms }) => ({ sites, term: new Operator(terms) }));
}
