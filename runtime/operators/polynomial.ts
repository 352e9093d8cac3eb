import type { Scalar } from "../scalar.js";
import { bracket, compare, formatWord, type Generator, isOdd, type Word } from "./generators.js";

export interface Term {
  /** In normal order. */
  readonly word: Word;
  /** Never zero. */
  readonly coefficient: Scalar;
}

/** Terms by the text of their words. */
export type Polynomial = ReadonlyMap<string, Term>;

/** Adds a multiple of a word that is in normal order. */
export function addTerm(sum: Map<string, Term>, word: Word, coefficient: Scalar, key = formatWord(word)): void {
  const total = sum.get(key)?.coefficient.plus(coefficient) ?? coefficient;
  if (total.isZero) sum.delete(key);
  else sum.set(key, { word, coefficient: total });
}

export function addAll(sum: Map<string, Term>, terms: Polynomial): void {
  for (const [key, { word, coefficient }] of terms) addTerm(sum, word, coefficient, key);
}

/** Adds a multiple of any word, which it sorts in place. The first `sorted` letters are in order already. */
export function addWord(sum: Map<string, Term>, word: Generator[], coefficient: Scalar, sorted = 1): void {
  let sign = 1;
  for (let next = Math.max(sorted, 1); next < word.length; next++) {
    for (let at = next; at > 0; at--) {
      const [left, right] = [word[at - 1], word[at]];
      const order = compare(left, right);
      if (order === 0 && isOdd(left)) return;
      if (order <= 0) break;
      const rest = bracket(left, right);
      if (rest) addWord(sum, word.toSpliced(at - 1, 2, ...rest.word), coefficient.times(sign * rest.factor), at - 1);
      if (isOdd(left) && isOdd(right)) sign = -sign;
      word[at - 1] = right;
      word[at] = left;
    }
  }
  addTerm(sum, word, sign < 0 ? coefficient.neg() : coefficient);
}

export function mapCoefficients(terms: Polynomial, change: (coefficient: Scalar) => Scalar): Polynomial {
  const result = new Map<string, Term>();
  for (const [key, { word, coefficient }] of terms) addTerm(result, word, change(coefficient), key);
  return result;
}

/** The product of a polynomial and a term, in this order. */
export function timesTerm(terms: Polynomial, { word, coefficient }: Term): Polynomial {
  if (word.length === 0) return mapCoefficients(terms, (own) => own.times(coefficient));
  // Like terms are collected after each operator, or their brackets would branch without end. Variables have none.
  const pieces = word.every(({ kind }) => kind === "grassmann") ? [word] : word.map((letter) => [letter]);
  return pieces.reduce((sofar: Polynomial, piece, position) => {
    const product = new Map<string, Term>();
    for (const term of sofar.values()) {
      const factor = position === 0 ? term.coefficient.times(coefficient) : term.coefficient;
      addWord(product, term.word.concat(piece), factor, term.word.length);
    }
    return product;
  }, terms);
}
