import { WickError } from "../errors.js";
import { siteGenerator } from "./generators.js";
import { Operator, type OperatorLike } from "./operator.js";
import { addTerm, addWord, type Term } from "./polynomial.js";
import { siteLetters } from "./product-terms.js";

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
    const letters = siteLetters(word);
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

/** The operator with each site k moved to `sites[k]`, which undoes `localTerms`. */
export function onSites(operator: OperatorLike, sites: readonly number[]): Operator {
  if (new Set(sites).size < sites.length || sites.some((site) => site < 0)) {
    throw new WickError("bad-operator", `an operator needs different sites from 0 up, not [${sites.join(", ")}]`);
  }
  const terms = new Map<string, Term>();
  for (const { word, coefficient } of Operator.of(operator).terms.values()) {
    const moved = word.map((letter) => {
      if (letter.kind === "grassmann") return letter;
      if (letter.site < sites.length)
        return siteGenerator(letter.kind, sites[letter.site], letter.step, letter.flavour);
      throw new WickError("bad-operator", `${letter.text} has no place among the sites [${sites.join(", ")}]`);
    });
    addWord(terms, moved, coefficient);
  }
  return new Operator(terms);
}
