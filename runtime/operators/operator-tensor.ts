import { checkAddressable } from "../memory.js";
import { bra, ket, type Space } from "../space.js";
import { product, structureOf, symmetryOf } from "../structure.js";
import type { Tensor } from "../tensor.js";
import { type Entry, tensorOfEntries } from "./entries.js";
import type { SiteGenerator } from "./generators.js";
import { Operator, type OperatorLike } from "./operator.js";
import { Sites } from "./sites.js";

const HINT = "use spaces of a symmetry that the operator keeps, or make one tensor for each charge";

/**
 * An operator on the sites 0..n-1, with the legs [P0, P1, ..., ~P1, ~P0]. The mirrored bras close on a state for free,
 * so the entries are the matrix elements between states that are created in ascending order of site and flavour.
 */
export function operatorTensor(op: OperatorLike, spaces: readonly Space[]): Tensor {
  const operator = Operator.of(op);
  const legs = [...spaces.map(ket), ...spaces.map(bra).reverse()];
  checkAddressable("the tensor of the operator", "f64", structureOf(legs).size);
  const sites = new Sites(operator, spaces);
  const entries: Entry[] = [];
  const column = spaces.map(() => 0);
  for (let left = product(spaces.map(({ size }) => size)); left > 0; left--) {
    const mirrored = column.toReversed();
    for (const row of applied(operator, sites, column)) entries.push({ ...row, states: row.states.concat(mirrored) });
    for (let site = spaces.length - 1; site >= 0 && ++column[site] === spaces[site].size; site--) column[site] = 0;
  }
  return tensorOfEntries(legs, entries, HINT);
}

/** An operator applied to the vacuum, with the legs [P0, P1, ...]. In the vacuum a spin has its highest m. */
export function stateTensor(op: OperatorLike, spaces: readonly Space[]): Tensor {
  const operator = Operator.of(op);
  const legs = spaces.map(ket);
  // Parities of two symmetries could not be compared.
  symmetryOf(legs);
  const sites = new Sites(operator, spaces);
  return tensorOfEntries(legs, applied(operator, sites, sites.vacuum()), HINT);
}

function applied(operator: Operator, sites: Sites, basisState: readonly number[]): Entry[] {
  const rows = new Map<string, Entry>();
  for (const [term, { word, coefficient }] of operator.terms) {
    const states = [...basisState];
    const amplitude = sites.apply(word as readonly SiteGenerator[], states);
    if (amplitude === 0) continue;
    const key = String(states);
    rows.set(key, { states, term, value: coefficient.times(amplitude).plus(rows.get(key)?.value ?? 0) });
  }
  return [...rows.values()].filter(({ value }) => !value.isZero);
}
