// Slow and obvious evaluators. They work on dense entries, and share no arithmetic with the compiler or the kernels.
import { expect } from "vitest";
import type { Network } from "../../compiler/network/network.js";
import type { Tensor } from "../../runtime/index.js";

/** Every tuple below `sizes`, in row-major order. The same array is yielded each time. */
export function* tuples(sizes: readonly number[]): Generator<number[]> {
  if (sizes.includes(0)) return;
  const tuple = sizes.map(() => 0);
  for (let axis = 0; axis >= 0; ) {
    yield tuple;
    for (axis = sizes.length - 1; axis >= 0 && ++tuple[axis] === sizes[axis]; axis--) tuple[axis] = 0;
  }
}

/** Dense entries as (re, im) pairs, whatever the element type. */
export function complexEntries(tensor: Tensor): Float64Array {
  const { data, type } = tensor.toDense();
  if (type[0] === "c") return Float64Array.from(data);
  const pairs = new Float64Array(2 * data.length);
  for (let at = 0; at < data.length; at++) pairs[2 * at] = data[at];
  return pairs;
}

/** Sums over every value of every index, and signs each term by sorting its word one exchange at a time. */
export function evaluate(network: Network, tensors: readonly Tensor[]): Float64Array {
  const spaces = new Map(
    network.factors.flatMap((f, t) => f.indices.map((index, leg) => [index, tensors[t].legs[leg].space])),
  );
  const names = [...spaces.keys()];
  const size = (name: string) => spaces.get(name).size;
  const exchanges = exchangesOf(network, tensors).map((pair) => pair.map((name) => names.indexOf(name)));
  // For each value of each index, one bit for each rule of exchange under which it is odd.
  const oddUnder = names.map((name) =>
    spaces.get(name).sectors.flatMap(({ charge, size }) => {
      const values = (spaces.get(name).symmetry?.rules ?? []).map((rule) =>
        rule.reduce((sum, c, f) => sum + c * charge[f], 0),
      );
      return Array(size).fill(values.reduce((bits, value, rule) => bits | ((value & 1) << rule), 0));
    }),
  );
  const entries = tensors.map(complexEntries);
  const sizes = names.map(size);
  const state = names.map(() => 0);
  const axesOf = (indices: readonly string[]) => indices.map((name) => names.indexOf(name));
  const [axes, outputAxes] = [network.factors.map(({ indices }) => axesOf(indices)), axesOf(network.output)];
  const lastAxes = axes.map((own) => Math.max(-1, ...own));
  const result = new Float64Array(2 * network.output.reduce((total, name) => total * size(name), 1));

  function placeOf(own: readonly number[]): number {
    let at = 0;
    for (const axis of own) at = at * sizes[axis] + state[axis];
    return 2 * at;
  }

  function signOfTerm(): number {
    let bits = 0;
    for (const pair of exchanges) bits ^= oddUnder[pair[0]][state[pair[0]]] & oddUnder[pair[1]][state[pair[1]]];
    let sign = 1;
    for (; bits !== 0; bits >>>= 1) if (bits & 1) sign = -sign;
    return sign;
  }

  /** The indices before `axis` have their values, and the factors before `t` have the product (re, im). */
  function addTerms(t: number, axis: number, re: number, im: number): void {
    if (re === 0 && im === 0) return;
    if (t === tensors.length) {
      const at = placeOf(outputAxes);
      const sign = signOfTerm();
      result[at] += sign * re;
      result[at + 1] += sign * im;
    } else if (axis <= lastAxes[t]) {
      for (state[axis] = 0; state[axis] < sizes[axis]; state[axis]++) addTerms(t, axis + 1, re, im);
    } else {
      const at = placeOf(axes[t]);
      const a = entries[t][at];
      const b = (network.factors[t].conj ? -1 : 1) * entries[t][at + 1];
      addTerms(t + 1, axis, re * a - im * b, re * b + im * a);
    }
  }

  addTerms(0, 0, 1, 0);
  return result;
}

function exchangesOf(network: Network, tensors: readonly Tensor[]): string[][] {
  const exchanges = (network.swaps ?? []).map((pair) => [...pair]);
  const word = network.factors.flatMap(({ indices, conj }, t) => {
    const legs = indices
      .map((index, leg) => ({ index, stored: tensors[t].legs[leg].direction }))
      .filter((l) => l.stored !== "none");
    for (const { index, stored } of legs) {
      if (!conj && stored === "bra")
        exchanges.push(...(network.metric ?? []).filter((m) => m === index).map((m) => [m, m]));
    }
    const letters = legs.map(({ index, stored }) => ({ index, isKet: (stored === "ket") !== Boolean(conj) }));
    return conj ? letters.reverse() : letters;
  });
  if (network.planar) return exchanges;
  const order = [
    ...new Set(word.map(({ index }) => index).filter((index) => !network.output.includes(index))),
    ...network.output,
  ];
  const rank = ({ index, isKet }) => 2 * order.indexOf(index) + Number(isKet);
  for (let pass = 0; pass < word.length; pass++) {
    for (let at = 0; at + 1 < word.length; at++) {
      if (rank(word[at]) <= rank(word[at + 1])) continue;
      exchanges.push([word[at].index, word[at + 1].index]);
      [word[at], word[at + 1]] = [word[at + 1], word[at]];
    }
  }
  return exchanges;
}

/** The error is relative to the largest expected entry, or to 1 if that is smaller. */
export function expectEntries(found: Tensor, expected: Float64Array): void {
  const entries = complexEntries(found);
  expect(entries.length).toBe(expected.length);
  const scale = expected.reduce((largest, value) => Math.max(largest, Math.abs(value)), 1);
  const error = entries.reduce((largest, value, at) => Math.max(largest, Math.abs(value - expected[at])), 0);
  expect(error / scale).toBeLessThan(found.type === "f32" || found.type === "c64" ? 2e-4 : 1e-12);
}
