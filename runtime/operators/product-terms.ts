import { WickError } from "../errors.js";
import type { Scalar } from "../scalar.js";
import { isOdd, type SiteGenerator, siteGenerator, type Word } from "./generators.js";
import { monomial, Operator, type OperatorLike } from "./operator.js";

export interface ProductTerm {
  readonly coefficient: Scalar;
  /** In ascending order. A constant has none. */
  readonly sites: readonly number[];
  /** One for each site, written on site 0. */
  readonly factors: readonly Operator[];
}

/** What a word does on one site, written on site 0. */
export interface Factor {
  readonly site: number;
  readonly word: readonly SiteGenerator[];
}

/** An operator as a sum of products of one-site operators. */
export function productTerms(operator: OperatorLike): ProductTerm[] {
  return Array.from(Operator.of(operator).terms.values(), ({ word, coefficient }) => {
    const { sign, factors } = bySite(word, (site) => site);
    return {
      coefficient: coefficient.times(sign),
      sites: factors.map(({ site }) => site),
      factors: factors.map((factor) => monomial(factor.word)),
    };
  });
}

/** A word as a product of one factor for each of its sites, which ascend in `rankOf`. Each stays in normal order. */
export function bySite(word: Word, rankOf: (site: number) => number): { sign: number; factors: Factor[] } {
  const letters = siteLetters(word);
  let sign = 1;
  const odd = letters.filter(isOdd).map(({ site }) => rankOf(site));
  for (let later = 1; later < odd.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) if (odd[earlier] > odd[later]) sign = -sign;
  }
  const factors: { site: number; word: SiteGenerator[] }[] = [];
  for (const { kind, site, step, flavour } of letters.toSorted((a, b) => rankOf(a.site) - rankOf(b.site))) {
    if (factors.at(-1)?.site !== site) factors.push({ site, word: [] });
    factors[factors.length - 1].word.push(siteGenerator(kind, 0, step, flavour));
  }
  return { sign, factors };
}

export function siteLetters(word: Word): SiteGenerator[] {
  return word.map((letter) => {
    if (letter.kind !== "grassmann") return letter;
    throw new WickError("bad-operator", `the Grassmann variable ${letter.text} is on no site`);
  });
}
