import { WickError } from "../errors.js";
import { describeMagnitude, timesPowerOfTwo } from "../exponent.js";
import { Opaque } from "../opaque.js";
import { Scalar, type ScalarLike } from "../scalar.js";
import { formatWord, type Generator, siteGenerator, type Word } from "./generators.js";
import { addAll, addTerm, addWord, mapCoefficients, type Polynomial, type Term, timesTerm } from "./polynomial.js";
import { type ScalarData, scalarFromData, scalarToData } from "./scalar-data.js";

export type OperatorLike = Operator | ScalarLike;

/** An operator as plain data, which survives structured cloning. */
export type OperatorData = readonly { readonly word: Word; readonly coefficient: ScalarData }[];

/**
 * An immutable polynomial in fermions, bosons, spins and Grassmann variables, kept in normal order. Fermions and
 * Grassmann variables all anticommute with each other.
 */
export class Operator extends Opaque {
  /** Use `Operator.of`, `create`, `spin`, `grassmann` and the like. */
  constructor(readonly terms: Polynomial) {
    super();
  }

  get kind(): "operator" {
    return "operator";
  }

  static of(value: OperatorLike): Operator {
    return value instanceof Operator ? value : monomial([], value);
  }

  static fromData(data: OperatorData): Operator {
    const terms = new Map<string, Term>();
    for (const { word, coefficient } of data) addTerm(terms, word, scalarFromData(coefficient));
    return new Operator(terms);
  }

  toData(): OperatorData {
    return Array.from(this.terms.values(), ({ word, coefficient }) => ({
      word,
      coefficient: scalarToData(coefficient),
    }));
  }

  plus(value: OperatorLike): Operator {
    const sum = new Map(this.terms);
    addAll(sum, Operator.of(value).terms);
    return new Operator(sum);
  }

  minus(value: OperatorLike): Operator {
    return this.plus(Operator.of(value).neg());
  }

  times(value: OperatorLike): Operator {
    const sum = new Map<string, Term>();
    for (const term of Operator.of(value).terms.values()) addAll(sum, timesTerm(this.terms, term));
    return new Operator(sum);
  }

  over(value: ScalarLike): Operator {
    if (Scalar.of(value).isZero) throw new WickError("division-by-zero", "division by zero");
    return new Operator(mapCoefficients(this.terms, (coefficient) => coefficient.over(value)));
  }

  neg(): Operator {
    return new Operator(mapCoefficients(this.terms, (coefficient) => coefficient.neg()));
  }

  pow(power: number): Operator {
    if (!Number.isSafeInteger(power) || power < 0) {
      throw new WickError("bad-operator", `the power of an operator must be a whole number from 0 up, not ${power}`);
    }
    let result = Operator.of(1);
    for (let done = 0; done < power && result.terms.size > 0; done++) result = result.times(this);
    return result;
  }

  /** The adjoint. */
  conj(): Operator {
    const sum = new Map<string, Term>();
    for (const { word, coefficient } of this.terms.values()) {
      addWord(sum, word.map(adjoint).reverse(), coefficient.conj());
    }
    return new Operator(sum);
  }

  /** The exponential of a constant plus an even polynomial in Grassmann variables. */
  exp(): Operator {
    const product = new Map(Operator.of(constantOf(this).exp()).terms);
    for (const [text, term] of this.terms) {
      if (term.word.length === 0) continue;
      const hasOperators = term.word.some(({ kind }) => kind !== "grassmann");
      if (hasOperators || term.word.length % 2 === 1) {
        const fault = hasOperators ? "holds operators" : "is odd";
        throw new WickError("bad-operator", `exp needs an even Grassmann polynomial, but the term ${text} ${fault}`, {
          hint: "for an operator, make its tensor with operatorTensor and use expm",
        });
      }
      // Even terms commute and square to zero, so the exponential is the product of all (1 + term).
      addAll(product, timesTerm(product, term));
    }
    return new Operator(product);
  }

  override toString(): string {
    const sorted = [...this.terms].sort(([a, s], [b, t]) => s.word.length - t.word.length || (a < b ? -1 : 1));
    const texts = sorted.map(([text, { coefficient }]) => {
      const factor = formatCoefficient(coefficient);
      if (text === "") return factor;
      return factor === "1" ? text : factor === "-1" ? `-${text}` : `${factor} ${text}`;
    });
    const signed = (text: string): string => (text.startsWith("-") ? ` - ${text.slice(1)}` : ` + ${text}`);
    return texts.map((text, position) => (position === 0 ? text : signed(text))).join("") || "0";
  }
}

/** A multiple of a word that is in normal order. */
export function monomial(word: Word, coefficient: ScalarLike = 1): Operator {
  const terms = new Map<string, Term>();
  addTerm(terms, word, Scalar.of(coefficient));
  return new Operator(terms);
}

/** The term with no generator, in normal order. */
export function constantOf(polynomial: OperatorLike): Scalar {
  return Operator.of(polynomial).terms.get(formatWord([]))?.coefficient ?? Scalar.of(0);
}

function adjoint(generator: Generator): Generator {
  if (generator.kind !== "grassmann") {
    return siteGenerator(generator.kind, generator.site, 0 - generator.step, generator.flavour);
  }
  throw new WickError("bad-operator", `the Grassmann variable ${generator.text} has no adjoint`, {
    hint: "a barred variable is independent: give it a name of its own",
  });
}

function formatCoefficient({ re, im, exponent }: Scalar): string {
  const part = (mantissa: number): string => {
    const value = timesPowerOfTwo(mantissa, exponent);
    if (exponent === 0 || (value !== 0 && Number.isFinite(value))) return String(value);
    return `${mantissa < 0 ? "-" : ""}(${describeMagnitude(Math.abs(mantissa), exponent)})`;
  };
  if (im === 0) return part(re);
  return re === 0 ? `${part(im)}i` : `(${part(re)} ${im < 0 ? "-" : "+"} ${part(Math.abs(im))}i)`;
}
