import { WickError } from "../errors.js";
import type { Space } from "../space.js";
import { exchangeBit } from "../symmetry.js";
import type { SiteGenerator } from "./generators.js";
import { type Occupations, occupationsOf } from "./occupations.js";
import type { Operator } from "./operator.js";

/** The sites of an operator, checked to hold it with the right statistics, and how its generators act on their states. */
export class Sites {
  private readonly fermions = new Map<number, Occupations>();
  /** For each site, the parity of each state. */
  private readonly parities: readonly (readonly number[])[];

  constructor(
    operator: Operator,
    private readonly spaces: readonly Space[],
  ) {
    this.parities = spaces.map(({ sectors }) => sectors.flatMap(({ size, parity }) => Array(size).fill(parity)));
    const firsts = new Map<number, SiteGenerator>();
    for (const { word } of operator.terms.values()) {
      for (const generator of word) {
        if (generator.kind === "grassmann") {
          throw new WickError("bad-operator", `the Grassmann variable ${generator.text} acts on no site`, {
            hint: "use grassmannTensor",
          });
        }
        const first = firsts.get(generator.site) ?? generator;
        firsts.set(generator.site, first);
        this.admit(generator, first);
      }
    }
    this.checkAnticommutation();
  }

  /** No fermions, no bosons, and every spin at its highest m. */
  vacuum(): number[] {
    return this.spaces.map((space, site) => {
      const empty = this.mixesParities(site)
        ? space.sectors.find(({ charge, size }) => size > 0 && charge.every((part) => part === 0))
        : space.sectors.find(({ size }) => size > 0);
      if (empty) return empty.start;
      throw new WickError("wrong-space", `the space ${space} of site ${site} has no empty state`, {
        hint: "the vacuum of fermions has charge zero",
      });
    });
  }

  /** Applies a word to a basis state, in place, and gives the amplitude. After a zero the state means nothing. */
  apply(word: readonly SiteGenerator[], states: number[]): number {
    // One root at the end keeps whole numbers whole.
    let [factor, square] = [1, 1];
    for (let at = word.length - 1; at >= 0 && factor !== 0; at--) {
      const { kind, site, step } = word[at];
      const { size } = this.spaces[site];
      if (kind === "fermion") factor *= this.applyFermion(word[at], states);
      else if (step === 0) factor *= (size - 1) / 2 - states[site];
      else {
        const next = states[site] + (kind === "boson" ? step : -step);
        if (next < 0 || next >= size) return 0;
        const higher = Math.max(next, states[site]);
        square *= kind === "boson" ? higher : higher * (size - higher);
        if (square > Number.MAX_SAFE_INTEGER) [factor, square] = [factor * Math.sqrt(square), 1];
        states[site] = next;
      }
    }
    return factor * Math.sqrt(square);
  }

  private applyFermion({ site, flavour, step }: SiteGenerator, states: number[]): number {
    const { stateOf, occupationOf, parities } = this.fermions.get(site) as Occupations;
    const occupation = occupationOf[states[site]];
    const bit = 1 << flavour;
    if ((occupation & bit) !== (step > 0 ? 0 : bit)) return 0;
    let passed = this.parities[site][stateOf[occupation & (bit - 1)]];
    for (let earlier = 0; earlier < site; earlier++) passed ^= this.parities[earlier][states[earlier]];
    states[site] = stateOf[occupation ^ bit];
    return exchangeBit(passed, parities[flavour]) ? -1 : 1;
  }

  private admit({ kind, site, flavour, text }: SiteGenerator, first: SiteGenerator): void {
    const space = this.spaces[site];
    if (!space) {
      const count = this.spaces.length;
      const reason = `${text} acts on site ${site}, but there ${count === 1 ? "is 1 space" : `are ${count} spaces`}`;
      throw new WickError("wrong-space", reason, { hint: "sites count from 0, and each needs its space" });
    }
    const asFermions = "write the spin or the pair of fermions with create and annihilate";
    if (kind !== first.kind) {
      throw new WickError("wrong-space", `site ${site} cannot hold both ${first.text} and ${text}`, {
        hint: `give each kind a site of its own, or ${asFermions}`,
      });
    }
    if (kind !== "fermion") {
      if (!this.mixesParities(site)) return;
      const reason = `${text} is a ${kind} operator, but the swap rules make fermions of the states of ${space}`;
      throw new WickError("wrong-statistics", reason, { hint: `use charges with no swap rule, or ${asFermions}` });
    }
    const occupations = this.fermions.get(site) ?? occupationsOf(space, site);
    this.fermions.set(site, occupations);
    if (flavour >= occupations.parities.length) {
      const reason = `${text} needs ${2 ** (flavour + 1)} states on its site, but ${space} has ${space.size}`;
      throw new WickError("wrong-space", reason, { hint: "flavours count from 0" });
    }
  }

  private checkAnticommutation(): void {
    const all = [...this.fermions].flatMap(([site, { parities }]) =>
      parities.map((parity, flavour) => ({ parity, site, name: `flavour ${flavour} of site ${site}` })),
    );
    // One of each parity will do.
    const modes = [...new Set(all.map(({ parity }) => parity))].flatMap(
      (own) => all.find(({ parity }) => parity === own) ?? [],
    );
    for (const first of modes) {
      const second = modes.find(({ parity }) => !exchangeBit(first.parity, parity));
      if (!second) continue;
      const reason = `under ${this.spaces[first.site].symmetry}, ${first.name} commutes with ${second.name}, but fermions anticommute`;
      throw new WickError("wrong-statistics", reason, { hint: "use one swap rule for all, like 'swap up + down'" });
    }
  }

  private mixesParities(site: number): boolean {
    return this.parities[site].some((parity) => parity !== this.parities[site][0]);
  }
}
