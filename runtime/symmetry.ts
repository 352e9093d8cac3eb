import { type ChargeGraph, chargeGraph } from "./charge-graph.js";
import { WickError } from "./errors.js";
import type { Leg } from "./space.js";

/** One integer for each factor of a symmetry. */
export type Charge = readonly number[];

export interface SymmetryFactor {
  readonly name: string;
  /** n for Zn, and 0 for U1. */
  readonly modulus: number;
}

/** Parities are bit masks, one bit for each swap rule. */
const MAX_SWAP_RULES = 30;

const interned = new Map<string, Symmetry>();

/** A product of U1 and Zn factors, with the swap rules that make some charges anticommute. Equal ones are identical. */
export class Symmetry {
  readonly neutral: Charge;

  private constructor(
    readonly factors: readonly SymmetryFactor[],
    /** For each rule, the coefficient of each factor, modulo 2. */
    readonly rules: readonly (readonly number[])[],
    private readonly text: string,
  ) {
    this.neutral = factors.map(() => 0);
  }

  static of(factors: readonly SymmetryFactor[], rules: readonly (readonly number[])[] = []): Symmetry {
    checkFactors(factors);
    const reduced = rules.map((rule) => reduceRule(factors, rule)).filter((rule) => rule.includes(1));
    if (reduced.length > MAX_SWAP_RULES) throw badSymmetry(`a symmetry can have ${MAX_SWAP_RULES} swap rules at most`);
    const ruleText = (rule: readonly number[]): string =>
      factors.flatMap(({ name }, position) => (rule[position] ? [name] : [])).join(" + ");
    const product = factors.map(({ name, modulus }) => `${modulus ? `Z${modulus}` : "U1"}(${name})`).join(" * ");
    const text = reduced.length > 0 ? `${product} swap ${reduced.map(ruleText).join(", ")}` : product;
    const known = interned.get(text) ?? new Symmetry(structuredClone(factors), reduced, text);
    interned.set(text, known);
    return known;
  }

  /** `a + times * b`, with each Zn entry brought into 0..n-1. */
  combine(a: Charge, b: Charge, times: number): Charge {
    const charge: number[] = [];
    for (let position = 0; position < this.factors.length; position++) {
      const { modulus } = this.factors[position];
      // A product of 0 and -1 is no small integer, and would make doubles of all charges.
      const sum = a[position] + (b[position] && times * b[position]);
      charge.push(modulus ? ((sum % modulus) + modulus) % modulus : sum + 0);
    }
    return charge;
  }

  /** A method, so that a bundle of dense tensors can leave it out. */
  chargeGraph(legs: readonly Leg[], charge: Charge): ChargeGraph {
    return chargeGraph(legs, this, charge);
  }

  /** Bit f is swap rule f of the charge. */
  parity(charge: Charge): number {
    let mask = 0;
    this.rules.forEach((rule, bit) => {
      for (let position = 0; position < rule.length; position++) mask ^= (rule[position] & charge[position] & 1) << bit;
    });
    return mask;
  }

  toString(): string {
    return this.text;
  }
}

/** Reads a symmetry as the language writes it: `symmetry("U1(up) * U1(down) swap up + down")`. */
export function symmetry(text: string): Symmetry {
  const parts = /^(.*?\))(?:\s*swap\s+(.*))?$/su.exec(text.trim());
  if (!parts) throw badSymmetry(`cannot read the symmetry '${text}'`);
  const factors = parts[1].split("*").map(readFactor);
  return Symmetry.of(factors, parts[2]?.split(",").map((rule) => readRule(factors, rule)) ?? []);
}

export function formatCharge(charge: Charge): string {
  return charge.length === 1 ? String(charge[0]) : `(${charge.join(", ")})`;
}

/** Whether exchanging two parities costs a minus sign, as 0 or 1. */
export function exchangeBit(first: number, second: number): number {
  let shared = first & second;
  let bit = 0;
  for (; shared !== 0; shared &= shared - 1) bit ^= 1;
  return bit;
}

function readFactor(text: string): SymmetryFactor {
  const parts = /^(?:U1|Z([1-9]\d*))\s*\(\s*([^\s(),+*-]+)\s*\)$/u.exec(text.trim());
  if (!parts) throw badSymmetry(`'${text.trim()}' is not a factor of a symmetry`);
  return { name: parts[2], modulus: Number(parts[1] ?? 0) };
}

function readRule(factors: readonly SymmetryFactor[], text: string): number[] {
  const rule = factors.map(() => 0);
  for (const term of text.trim().replace(/^-/, "").split(/[+-]/)) {
    const parts = /^(?:(\d+)\s*\*\s*)?(\S+)$/u.exec(term.trim());
    const position = factors.findIndex(({ name }) => name === parts?.[2]);
    if (position < 0) throw badSymmetry(`'${term.trim()}' in the swap rule '${text.trim()}' names no factor`);
    rule[position] += Number(parts?.[1] ?? 1);
  }
  return rule;
}

function checkFactors(factors: readonly SymmetryFactor[]): void {
  if (factors.length === 0) throw badSymmetry("a symmetry needs at least one factor");
  factors.forEach(({ name, modulus }, position) => {
    if (!Number.isSafeInteger(modulus) || modulus < 0) throw badSymmetry(`Z${modulus}(${name}) is not a group`);
    if (factors.findIndex((other) => other.name === name) < position) {
      throw badSymmetry(`two factors of a symmetry are named '${name}'`);
    }
  });
}

function reduceRule(factors: readonly SymmetryFactor[], rule: readonly number[]): number[] {
  if (rule.length !== factors.length || !rule.every(Number.isSafeInteger)) {
    throw badSymmetry("a swap rule needs one whole coefficient for each factor");
  }
  return factors.map(({ name, modulus }, position) => {
    const odd = Math.abs(rule[position] % 2);
    if (odd && modulus % 2 === 1) {
      throw new WickError("bad-swap-rule", `'${name}' is defined modulo ${modulus}, so it has no parity`, {
        hint: "a swap rule can use U1 factors, and Zn factors with even n",
      });
    }
    return odd;
  });
}

function badSymmetry(reason: string): WickError {
  return new WickError("bad-symmetry", reason, { hint: "write it like 'U1(up) * U1(down) swap up + down'" });
}
