import type { Problem } from "./problem.js";

/**
 * Colours tensors by their surroundings, and breaks each remaining tie by hand. Any order contracts any network of as
 * many tensors, so a collision of hashes could cost time, but no value.
 */
export function canonicalForm({ inputs, output, sizes }: Problem): { sequence: number[]; fingerprint: string } {
  // One order serves legs within a factor of √2, as truncation gives them.
  const kinds = Int32Array.from(sizes, (size) => 2 * Math.round(2 * Math.log2(size + 0.01)));
  for (const label of output) kinds[label]++;
  const colours = new Int32Array(inputs.length);
  const sums = new Int32Array(sizes.length);
  const refine = (): void => {
    for (let classes = 0, found = 1; found > classes; ) {
      classes = found;
      sums.set(kinds);
      for (const [tensor, labels] of inputs.entries())
        for (const label of labels) sums[label] += mix(colours[tensor] + 1);
      for (const [tensor, labels] of inputs.entries())
        colours[tensor] = labels.reduce(
          (colour, label) => (colour + mix(sums[label])) | 0,
          mix(colours[tensor] ^ 0x5bd1e995),
        );
      found = new Set(colours).size;
    }
  };
  const sequence = inputs.map((_, tensor) => tensor);
  for (let round = 0; round <= inputs.length; round++) {
    refine();
    sequence.sort((a, b) => colours[a] - colours[b]);
    const tie = sequence.find((tensor, place) => place > 0 && colours[tensor] === colours[sequence[place - 1]]);
    if (tie === undefined) break;
    colours[tie] = mix(colours[tie] + 7);
  }
  const hashes = [1, 2].map((salt) => colours.reduce((hash, colour) => (hash + mix(colour + salt)) | 0, 0));
  return { sequence, fingerprint: String(hashes) };
}

function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  const second = Math.imul(first ^ (first >>> 15), 0x846ca68b);
  return second ^ (second >>> 16);
}
