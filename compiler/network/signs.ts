import { directionIn, type FactorLegs, type Network } from "./network.js";
import { QuadraticForm } from "./quadratic-form.js";

/**
 * The sign of one term of a network, as -1 to a quadratic form in the parities of its indices. With this form beside
 * it, the network is a product of ordinary arrays. The same form holds for each swap rule.
 */
export interface SignForm {
  /** The indices that have a parity. The form's variables are positions in this list. */
  readonly indices: readonly string[];
  readonly form: QuadraticForm;
  /** For each factor, the variables whose parities add up to the factor's own. */
  readonly laws: readonly ReadonlySet<number>[];
}

/** A directed leg in the Grassmann word. */
interface Letter {
  readonly variable: number;
  readonly isKet: boolean;
}

export function signForm(network: Network, legs: FactorLegs): SignForm {
  const variables = new Map<string, number>();
  const words = network.factors.map((factor, number) => {
    const letters: Letter[] = [];
    factor.indices.forEach((index, position) => {
      const leg = legs[number][position];
      if (!leg.space.symmetry?.rules.length) return;
      const variable = variables.get(index) ?? variables.size;
      variables.set(index, variable);
      if (leg.direction !== "none") letters.push({ variable, isKet: directionIn(factor, leg) === "ket" });
    });
    return factor.conj ? letters.reverse() : letters;
  });

  const form = new QuadraticForm();
  if (!network.planar)
    sortWord(
      words.flat(),
      network.output.flatMap((index) => variables.get(index) ?? []),
      form,
    );
  for (const [first, second] of [...(network.swaps ?? []), ...metricTwists(network, legs)]) {
    const [a, b] = [variables.get(first), variables.get(second)];
    if (a !== undefined && b !== undefined) form.toggle(a, b);
  }
  const laws = words.map((letters) => {
    const law = new Set<number>();
    for (const { variable } of letters) if (!law.delete(variable)) law.add(variable);
    return law;
  });
  return { indices: [...variables.keys()], form, laws };
}

/** Adds the cost of closing each summed pair as (bra, ket), and then of ordering the open legs. */
function sortWord(word: readonly Letter[], output: readonly number[], form: QuadraticForm): void {
  const waiting: Letter[] = [];
  for (const letter of word) {
    const partner = waiting.findLastIndex(({ variable }) => variable === letter.variable);
    if (partner < 0) {
      waiting.push(letter);
      continue;
    }
    // The earlier leg moves right to meet this one. A closed pair is even, so it leaves the word at no cost.
    const [earlier] = waiting.splice(partner, 1);
    for (const passed of waiting.slice(partner)) form.toggle(letter.variable, passed.variable);
    if (earlier.isKet) form.toggle(letter.variable, letter.variable);
  }
  const place = (letter: Letter): number => output.indexOf(letter.variable);
  waiting.forEach((letter, position) => {
    for (const later of waiting.slice(position + 1)) {
      if (place(later) < place(letter)) form.toggle(letter.variable, later.variable);
    }
  });
}

/** `metric(i)` is `twist(i)` where the unconjugated factor's leg is a bra. */
export function metricTwists({ factors, metric = [] }: Network, legs: FactorLegs): [string, string][] {
  const bras = new Set(
    factors.flatMap((factor, number) =>
      factor.conj ? [] : factor.indices.filter((_, position) => legs[number][position].direction === "bra"),
    ),
  );
  return metric.filter((index) => bras.has(index)).map((index) => [index, index]);
}

/** For example `(-1)^(i + i j)`, where a name stands for the parity of its index. */
export function formatSignForm({ indices, form }: SignForm): string {
  const terms = indices.flatMap((name, variable) =>
    [...form.partners(variable)]
      .filter((partner) => partner >= variable)
      .sort((a, b) => a - b)
      .map((partner) => (partner === variable ? name : `${name} ${indices[partner]}`)),
  );
  return terms.length > 0 ? `(-1)^(${terms.join(" + ")})` : "+1";
}
