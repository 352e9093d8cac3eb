import { expect } from "vitest";
import { type Leg, random, space, type Tensor, withSettings } from "../../runtime/index.js";
import { activeLapack } from "../../runtime/linalg/dense.js";
import { Random } from "../../runtime/random.js";
import { fromDense } from "../../runtime/tensor.js";
import { BACKENDS, TYPES } from "../support/backends.js";
import { pick, SYMMETRIES } from "../support/random-networks.js";
import { complexEntries, evaluate } from "../support/reference.js";

/** The `js` back end always takes the built-in factorisations. */
export const SOLVERS = [
  { solver: "built-in", backend: "js" },
  ...(BACKENDS.includes("native")
    ? [{ solver: activeLapack() ? "LAPACK" : "native built-in", backend: "native" }]
    : []),
] as const;

/** Runs `body` on seeded cases of every type and symmetry, and names the seed of one that fails. */
export function forCases(count: number, backend, body: (draw: Draw) => void): void {
  for (let seed = 0; seed < count; seed++) {
    try {
      withSettings({ backend }, () => body(new Draw(seed)));
    } catch (error) {
      error.message = `seed ${seed}: ${error.message}`;
      throw error;
    }
  }
}

export class Draw {
  readonly stream: Random;
  readonly type;
  readonly group;

  constructor(seed: number) {
    this.stream = new Random(seed);
    this.type = TYPES[seed % 4];
    this.group = [...SYMMETRIES, undefined][seed % 7];
  }

  below(n: number): number {
    return this.stream.below(n);
  }

  flag(): boolean {
    return this.below(2) === 0;
  }

  /** Some legs are plain, and some sectors are empty. */
  leg(): Leg {
    const { group } = this;
    if (!group || this.below(6) === 0) return space(this.below(25) === 0 ? 0 : 1 + this.below(3)).leg(0);
    const charges = new Map();
    for (let tries = 2 + this.below(2); tries > 0; tries--) {
      const charge = group.factors.map(({ modulus }) => (modulus ? this.below(modulus) : this.below(3) - 1));
      charges.set(String(charge), [charge, this.below(8) === 0 ? 0 : 1 + this.below(2)]);
    }
    return space(group, [...charges.values()]).leg(pick(this.stream, [1, -1]));
  }

  legs(least: number, most: number): Leg[] {
    return Array.from({ length: least + this.below(most - least + 1) }, () => this.leg());
  }

  /** Has the charge of one sector on each leg, so it is often odd. */
  tensor(legs: readonly Leg[]): Tensor {
    const charge = legs.reduce(
      (sum, { space, flow }) => (flow ? this.group.combine(sum, pick(this.stream, space.sectors).charge, flow) : sum),
      this.group?.neutral,
    );
    return random(legs, { seed: this.stream.uint32(), type: this.type, charge });
  }

  neutral(legs: readonly Leg[]): Tensor {
    return random(legs, { seed: this.stream.uint32(), type: this.type });
  }

  /** One in three goes through a narrow bond, and so has deficient rank. */
  matrix(rows: readonly Leg[], columns: readonly Leg[]): Tensor {
    if (this.below(3) > 0) return this.tensor([...rows, ...columns]);
    const [bond, r, c] = [this.leg(), names("r", rows), names("c", columns)];
    return product(
      [...r, ...c],
      [this.tensor([...rows, bond]), [...r, "a"]],
      [this.tensor([bond.dual, ...columns]), ["a", ...c]],
    );
  }
}

export function names(stem: string, items: { length: number }): string[] {
  return Array.from({ length: items.length }, (_, at) => `${stem}${at}`);
}

export function mirrored(legs: readonly Leg[]): Leg[] {
  return legs.map(({ dual }) => dual).reverse();
}

type Written = readonly [tensor: Tensor, indices: readonly string[], conj?: "conj"];

/** A product by the reference evaluator. */
export function product(output: readonly string[], ...factors: Written[]): Tensor {
  return productWith({}, output, ...factors);
}

export function productWith(signs: object, output: readonly string[], ...factors: Written[]): Tensor {
  const network = {
    ...signs,
    output,
    factors: factors.map(([, indices, conj]) => ({ name: "T", indices, conj: !!conj })),
  };
  const tensors = factors.map(([tensor]) => tensor);
  const legs = output.map((index) => {
    const found = factors.flatMap(([{ legs }, indices, conj]) =>
      indices.flatMap((own, at) => (own === index ? [conj ? legs[at].dual : legs[at]] : [])),
    );
    return found.find(({ flow }) => flow !== 0) ?? found[0];
  });
  const pairs = evaluate(network, tensors);
  const complex = tensors.some(({ type }) => type[0] === "c");
  const data = complex ? pairs : pairs.filter((_, at) => at % 2 === 0);
  const wide = fromDense({ type: complex ? "c128" : "f64", shape: legs.map((leg) => leg.space.size), data }, legs);
  return tensors.some(isSingle) ? wide.asType(complex ? "c64" : "f32") : wide;
}

/** The map `first` after the map `second`, whose first `count` legs it closes. */
export function compose(first: Tensor, second: Tensor, count: number): Tensor {
  const [rows, inner] = [names("r", { length: first.legs.length - count }), names("i", { length: count })];
  const rest = names("x", second.legs.slice(count));
  return product([...rows, ...rest], [first, [...rows, ...inner.toReversed()]], [second, [...inner, ...rest]]);
}

export function isSingle({ type }: Tensor): boolean {
  return type === "f32" || type === "c64";
}

/** `slack` widens the tolerance where a random matrix's condition enters. */
export function expectSame(found: Tensor, expected: Tensor, slack = 1): void {
  expect(found.legs.map(String)).toEqual(expected.legs.map(String));
  const [a, b] = [found, expected].map(complexEntries);
  const scale = b.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  const error = a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);
  expect(error / scale).toBeLessThan(slack * (isSingle(found) || isSingle(expected) ? 1e-5 : 1e-13));
}

/** The stored entries are orthonormal over all legs but the first or the last. */
export function expectIsometry(factor: Tensor, bond: "first" | "last"): void {
  const entries = complexEntries(factor);
  const size = factor.shape.at(bond === "first" ? 0 : -1);
  const length = entries.length / 2 / size;
  const place = (a: number, i: number) => 2 * (bond === "first" ? a * length + i : i * size + a);
  let error = 0;
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) {
      let [re, im] = [a === b ? -1 : 0, 0];
      for (let i = 0; i < length; i++) {
        const [x, y] = [place(a, i), place(b, i)];
        re += entries[x] * entries[y] + entries[x + 1] * entries[y + 1];
        im += entries[x] * entries[y + 1] - entries[x + 1] * entries[y];
      }
      error = Math.max(error, Math.hypot(re, im));
    }
  }
  expect(error).toBeLessThan(isSingle(factor) ? 1e-5 : 1e-13);
}

export function numbers(tensor: Tensor): number[] {
  return Array.from(tensor.toDense().data, (value) => value + 0);
}

export function expectNumbers(found: readonly number[], expected: readonly number[], tolerance = 1e-13): void {
  expect(found.length).toBe(expected.length);
  for (const [at, value] of expected.entries()) expect(Math.abs(found[at] - value)).toBeLessThanOrEqual(tolerance);
}

export function codeOf(action: () => unknown): string | undefined {
  try {
    action();
  } catch (error) {
    return error.code ?? error.message;
  }
  return undefined;
}
