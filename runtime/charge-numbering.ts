import type { Charge, Symmetry } from "./symmetry.js";

/** Numbers charges from 0 as they are first met. It makes no array and no text for a sum, since binding forms millions. */
export class ChargeNumbering {
  count = 0;
  readonly #moduli: number[] = [];
  /** The charges end to end, and then the one that is being looked up. */
  readonly #parts: number[] = [];
  /** Open addressing. An entry is a number plus 1. */
  #table = new Array<number>(64).fill(0);

  constructor(symmetry: Symmetry | undefined) {
    for (const { modulus } of symmetry?.factors ?? []) this.#moduli.push(modulus);
  }

  numberOf(charge: Charge): number {
    const width = this.#moduli.length;
    for (let part = 0; part < width; part++) this.#parts[this.count * width + part] = charge[part];
    return this.#found();
  }

  /** The number of one of the charges of `among`, plus `times` another. */
  sumOf(among: ChargeNumbering, number: number, charge: Charge, times: number): number {
    const width = this.#moduli.length;
    for (let part = 0; part < width; part++) {
      const sum = among.#parts[number * width + part] + (charge[part] && times * charge[part]);
      const modulus = this.#moduli[part];
      this.#parts[this.count * width + part] = modulus ? ((sum % modulus) + modulus) % modulus : sum;
    }
    return this.#found();
  }

  chargeOf(number: number): Charge {
    return this.#parts.slice(number * this.#moduli.length, (number + 1) * this.#moduli.length);
  }

  #found(): number {
    const place = this.#placeOf(this.count);
    if (this.#table[place] > 0) return this.#table[place] - 1;
    this.#table[place] = ++this.count;
    if (2 * this.count > this.#table.length) {
      this.#table = new Array<number>(4 * this.#table.length).fill(0);
      for (let number = 0; number < this.count; number++) this.#table[this.#placeOf(number)] = number + 1;
    }
    return this.count - 1;
  }

  /** Where an equal charge stands in the table, or else a free place. */
  #placeOf(number: number): number {
    const parts = this.#parts;
    const table = this.#table;
    const width = this.#moduli.length;
    let hash = 0;
    for (let part = 0; part < width; part++) hash = Math.imul(hash ^ parts[number * width + part], 0x9e3779b1);
    for (let place = hash >>> Math.clz32(table.length - 1); ; place = (place + 1) & (table.length - 1)) {
      if (table[place] === 0) return place;
      let part = 0;
      while (part < width && parts[(table[place] - 1) * width + part] === parts[number * width + part]) part++;
      if (part === width) return place;
    }
  }
}
