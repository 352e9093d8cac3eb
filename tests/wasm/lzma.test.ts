import { compress } from "lzma1";
import { expect, test } from "vitest";
import { Random } from "../../runtime/random.js";
import { decodeLzma } from "../../runtime/wasm/lzma.js";

/** Noise mixed with copies of every length and distance, some of them with a byte changed. */
function sample(seed: number, size: number): Uint8Array {
  const stream = new Random(seed);
  const below = (limit: number) => stream.below(Math.max(1, limit));
  const bytes = [];
  while (bytes.length < size) {
    const distance = 1 + below(Math.min(bytes.length, 2 ** below(17)));
    for (let left = 2 ** below(10) + below(8); left > 0; left--)
      bytes.push(below(12) === 0 && seed % 2 ? below(256) : (bytes.at(-distance) ?? 0));
    for (let left = below(20); left > 0; left--) bytes.push(below(256));
  }
  return Uint8Array.from(bytes);
}

test.each([1, 2, 3, 4])("the decoder reads what a library wrote, whole or in part (seed %i)", (seed) => {
  const data = sample(seed, 30 * 7 ** seed);
  const stream = compress(data, 5).subarray(13);
  for (const size of [data.length, data.length >> 1])
    expect(Buffer.compare(decodeLzma(stream, size), data.subarray(0, size))).toBe(0);
});
