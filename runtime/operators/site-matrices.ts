import { WickError } from "../errors.js";
import type { Scalar } from "../scalar.js";
import { ket, type Space } from "../space.js";
import { symmetryOf } from "../structure.js";
import { type Charge, formatCharge, type Symmetry } from "../symmetry.js";
import { formatWord } from "./generators.js";
import { monomial, type Operator } from "./operator.js";
import { bySite, type Factor } from "./product-terms.js";
import { Sites } from "./sites.js";

/** A one-site operator on the states of its site. */
export interface SiteMatrix {
  /** Equal for the same word on the same space. */
  readonly id: number;
  readonly entries: readonly { readonly row: number; readonly column: number; readonly value: number }[];
  /** Undefined if the entries do not agree. */
  readonly charge: Charge | undefined;
}

export interface MatrixTerm {
  readonly text: string;
  readonly coefficient: Scalar;
  readonly factors: readonly { readonly site: number; readonly matrix: SiteMatrix }[];
  readonly charge: Charge;
}

/** The terms of an operator as products of small matrices, so that a term on many sites costs no more than its length. */
export class SiteMatrices {
  readonly symmetry: Symmetry | undefined;
  readonly neutral: Charge;
  private readonly known = new Map<string, SiteMatrix>();

  constructor(
    private readonly operator: Operator,
    private readonly spaces: readonly Space[],
  ) {
    this.symmetry = symmetryOf(spaces.map(ket));
    this.neutral = this.symmetry?.neutral ?? [];
    // It refuses what the spaces cannot hold, in the user's own numbers of sites.
    new Sites(operator, spaces);
  }

  /** Those that do not vanish on these spaces, with their factors in ascending `rankOf`. */
  terms(rankOf: (site: number) => number): MatrixTerm[] {
    return [...this.operator.terms].flatMap(([text, { word, coefficient }]) => {
      const { sign, factors: words } = bySite(word, rankOf);
      const factors = words.map((factor) => ({ site: factor.site, matrix: this.matrix(factor) }));
      if (factors.some(({ matrix }) => matrix.entries.length === 0)) return [];
      const charge = factors.reduce(
        (sum, { matrix }) => this.added(sum, matrix.charge ?? this.refuse(text, "it has no single charge")),
        this.neutral,
      );
      return [{ text, coefficient: coefficient.times(sign), factors, charge }];
    });
  }

  /** Refuses the first term that has another charge. */
  checkCharges(terms: readonly MatrixTerm[], charge: Charge, beside = ""): void {
    const other = terms.find((term) => String(term.charge) !== String(charge));
    if (other) this.refuse(other.text, `it has the charge ${formatCharge(other.charge)}${beside}`);
  }

  matrix({ site, word }: Factor): SiteMatrix {
    const space = this.spaces[site];
    const key = `${ket(space).id} ${formatWord(word)}`;
    const matrix = this.known.get(key) ?? this.made(word, space);
    this.known.set(key, matrix);
    return matrix;
  }

  added(first: Charge, second: Charge): Charge {
    return this.symmetry?.combine(first, second, 1) ?? first;
  }

  private made(word: Factor["word"], space: Space): SiteMatrix {
    const sites = new Sites(monomial(word), [space]);
    const entries = Array.from({ length: space.size }, (_, column) => {
      const states = [column];
      const value = sites.apply(word, states);
      return { row: states[0], column, value };
    }).filter(({ value }) => value !== 0);
    const chargeOf = (state: number): Charge => space.sectors[space.sectorOf(state)].charge;
    const [charge = this.neutral, ...others] = entries.map(
      ({ row, column }) => space.symmetry?.combine(chargeOf(row), chargeOf(column), -1) ?? this.neutral,
    );
    const isSingle = others.every((other) => String(other) === String(charge));
    return { id: this.known.size, entries, charge: isSingle ? charge : undefined };
  }

  private refuse(text: string, reason: string): never {
    throw new WickError("broken-symmetry", `the term ${text} breaks the symmetry ${this.symmetry}: ${reason}`, {
      hint: "use spaces of a symmetry that every term keeps",
    });
  }
}
