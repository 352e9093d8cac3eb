/** Berezin integrals, and Grassmann polynomials as tensors. */
import { WickError } from "../errors.js";
import { bra, ket, type Space, space } from "../space.js";
import type { Symmetry } from "../symmetry.js";
import type { Tensor } from "../tensor.js";
import { type Entry, tensorOfEntries } from "./entries.js";
import { Operator, type OperatorLike } from "./operator.js";
import { addTerm, type Term } from "./polynomial.js";

/** The states of a leg are numbered by the bits of a 32-bit integer. */
const MOST_ON_A_LEG = 30;

/** The integral ∫ dv0 dv1 ... f, with the last variable innermost and ∫ dv v = 1. */
export function berezin(f: OperatorLike, variables: readonly Operator[]): Operator {
  const innermostFirst = textsOf(variables).reverse();
  const sum = new Map<string, Term>();
  for (const { word, coefficient } of Operator.of(f).terms.values()) {
    const rest = [...word];
    let passed = 0;
    const hasAll = innermostFirst.every((wanted) => {
      const at = rest.findIndex(({ text }) => text === wanted);
      passed += at;
      return at >= 0 && rest.splice(at, 1);
    });
    if (hasAll) addTerm(sum, rest, passed % 2 === 1 ? coefficient.neg() : coefficient);
  }
  return new Operator(sum);
}

/**
 * The coefficients of `f`, with one leg for each list of variables. Joining a ket leg (η1..ηn) to a bra leg (η̄1..η̄n)
 * is then the integral with the measure ∏ dη̄ dη exp(-η̄ η).
 *
 * A state is a set of variables, with bit k for variable k; each sector lists its sets in ascending order. On a ket it
 * stands for η1 η2 ..., and on a bra for ... (-η̄2) (-η̄1), so that a bra followed by its ket integrates to 1.
 */
export function grassmannTensor(
  f: OperatorLike,
  legs: readonly (readonly Operator[])[],
  bras: readonly boolean[],
  symmetry: Symmetry,
): Tensor {
  if (symmetry.factors.length !== 1 || symmetry.factors[0].modulus !== 2 || symmetry.rules.length !== 1) {
    throw new WickError("wrong-statistics", `a Grassmann tensor is graded by parity alone, not by ${symmetry}`, {
      hint: "declare a symmetry like 'Z2(p) swap p'",
    });
  }
  if (bras.length !== legs.length) {
    throw new WickError("bad-operator", `there are ${legs.length} lists of variables, but ${bras.length} directions`);
  }
  const spaces = legs.map((variables) => spaceOfSets(symmetry, variables.length));
  const texts = textsOf(legs.flat());
  const slots = legs.flatMap((variables, leg) => variables.map((_, bit) => ({ leg, bit })));
  const slotOf = new Map(texts.map((text, position) => [text, slots[position]]));

  const entries = Array.from(Operator.of(f).terms, ([term, { word, coefficient }]): Entry => {
    const sets = legs.map(() => 0);
    const odd = legs.map(() => 0);
    const ranks: number[] = [];
    let signs = 0;
    for (const { text } of word) {
      const slot = slotOf.get(text);
      if (!slot) {
        throw new WickError("bad-operator", `the polynomial holds ${text}, which is on none of the legs`, {
          hint: "list every variable on a leg, or integrate it out with berezin",
        });
      }
      const { leg, bit } = slot;
      const rank = 2 * MOST_ON_A_LEG * leg + (bras[leg] ? -bit : bit);
      for (const earlier of ranks) if (earlier > rank) signs++;
      if (bras[leg]) signs++;
      ranks.push(rank);
      sets[leg] |= 1 << bit;
      odd[leg] ^= 1;
    }
    // The parity fixes the lowest bit, so the others number the sets of one sector.
    const states = sets.map((set, leg) => (odd[leg] * spaces[leg].size) / 2 + (set >> 1));
    return { states, value: signs % 2 === 1 ? coefficient.neg() : coefficient, term };
  });
  const directed = spaces.map((own, leg) => (bras[leg] ? bra(own) : ket(own)));
  return tensorOfEntries(directed, entries, "a tensor is even or odd: make one for each part");
}

function spaceOfSets(symmetry: Symmetry, count: number): Space {
  if (count > MOST_ON_A_LEG) {
    throw new WickError("too-large", `a leg can hold ${MOST_ON_A_LEG} Grassmann variables at most, not ${count}`);
  }
  if (count === 0) return space(symmetry, [[0, 1]]);
  return space(
    symmetry,
    [0, 1].map((parity) => [parity, 2 ** (count - 1)] as const),
  );
}

function textsOf(variables: readonly Operator[]): string[] {
  const texts = new Set<string>();
  for (const given of variables) {
    const [term, ...others] = Operator.of(given).terms.values();
    const isBare = term?.word.length === 1 && others.length === 0 && term.coefficient.minus(1).isZero;
    if (!isBare || term.word[0].kind !== "grassmann") {
      throw new WickError("bad-operator", `${Operator.of(given)} is not a single Grassmann variable`);
    }
    const { text } = term.word[0];
    if (texts.has(text)) throw new WickError("bad-operator", `the Grassmann variable ${text} is listed twice`);
    texts.add(text);
  }
  return [...texts];
}
