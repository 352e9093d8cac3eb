import { describe, expect, test } from "vitest";
import { compute } from "../../runtime/gpu/index.js";
import { Tensor } from "../../runtime/index.js";
import { HAS_GPU } from "../support/gpu.js";
import { filled, product, single } from "./support.js";

const log10Of = ({ data, exponent }, at = 0) => Math.log10(Math.abs(data[at])) + exponent * Math.log10(2);

/** A vector times a diagonal, again and again. */
function chain(start, factors) {
  return factors.reduce((vector, factor) => product("i,i->i", [vector, factor]), start);
}

describe.skipIf(!HAS_GPU)("on the GPU", () => {
  test.each([10, 1e-10, 2 ** -149])("a chain of 400 factors of %d has the right logarithm", async (value) => {
    const factor = single([value, -value]);
    const expected = 400 * Math.log10(Math.fround(value));
    const flat = product(`${Array(400).fill("i")}->i`, Array(400).fill(factor));
    for (const own of [flat, chain(factor, Array(399).fill(factor))]) {
      const result = await compute(own);
      expect(Math.abs(log10Of(result) - expected)).toBeLessThan(2e-5);
      expect(result.data[1]).toBe(result.data[0]);
    }
  });

  test("the exponents of inputs count, and a result in range has none", async () => {
    const scaled = (exponent) => new Tensor(single([0, 0]).structure, "f32", Float32Array.of(3, 4), exponent);
    const result = await compute(product("i,i->", [scaled(5000), scaled(-4999)]));
    expect([result.data[0], result.exponent]).toEqual([50, 0]);
  });

  test("a long sum of the largest numbers does not overflow", async () => {
    const huge = filled(3e38, 2 ** 16);
    expect(log10Of(await compute(product("i,i->", [huge, huge])))).toBeCloseTo(Math.log10(2 ** 16 * 9e76), 5);
  });

  test("small entries survive beside large ones, denormals too", async () => {
    const result = await compute(product("i,i->i", [single([1e20, 1e-25, 0]), single([1e-25, 1e20, 1])]));
    expect(result.toArray().map((entry) => Math.round(entry * 1e10))).toEqual([1e5, 1e5, 0]);
    const tiny = await compute(product("i,i->", [single([1, 2 ** -140]), single([0, 3])]));
    expect(tiny.data[0] * 2 ** tiny.exponent).toBe(3 * 2 ** -140);
  });

  test("a result that rests on flushed entries is refused, and one that does not is kept", async () => {
    const [falling, rising] = [single([1, 1e-10]), single([1e-10, 1])];
    const there = () => chain(falling, Array(9).fill(falling));
    expect((await compute(there())).toArray()).toEqual([1, 0]);
    const long = await compute(chain(there(), Array(300).fill(single([1.5, 1]))));
    expect(log10Of(long)).toBeCloseTo(300 * Math.log10(1.5), 4);
    for (const lost of [
      chain(there(), Array(10).fill(rising)),
      product("i,i->", [there(), single([0, 1])], { i: 1 }),
      product("i,i->i", [single([1e30, 1e-30]), single([1e-30, 1e30])]),
    ]) {
      await expect(compute(lost)).rejects.toMatchObject({ code: "out-of-range" });
    }
  });

  test.each([Number.NaN, Infinity, -Infinity])("an entry of %d is refused", async (entry) => {
    const own = product("i,i->", [single([1, 2]), single([entry, 0])]);
    await expect(compute(own)).rejects.toMatchObject({ name: "WickError", code: "not-finite" });
  });

  test("slices may differ in size by any factor", async () => {
    const powers = (values, chunks, output) =>
      product(`${Array(12).fill("i")}->${output}`, Array(12).fill(single(values)), chunks);
    for (const values of [
      [0, 2 ** -40, 1, 2 ** 40, 2 ** 40],
      [2 ** 40, 1, 2 ** 40, 2 ** -40, 0],
    ]) {
      expect(log10Of(await compute(powers(values, { i: 1 }, "")))).toBeCloseTo(481 * Math.log10(2), 6);
    }
    // The total is rescaled after its first entries are written.
    const open = await compute(powers([2 ** 20, 2 ** 23, 2 ** 26], { i: 1 }, "i"));
    expect([0, 1, 2].map((at) => Math.log2(open.data[at]) + open.exponent)).toEqual([240, 276, 312]);
  });

  test("long sums keep their digits", async () => {
    const count = 2 ** 20 + 3;
    const [tenths, exact] = [filled(0.1, count), count * Math.fround(0.1)];
    const relativeError = async (own, expected) => Math.abs((await compute(own)).data[0] / expected - 1);
    // Added one by one in single precision, they are out by a hundredth.
    expect(await relativeError(product("i->", [tenths]), exact)).toBeLessThan(1e-5);
    expect(await relativeError(product("i->", [filled(0.1, 500)], { i: 1 }), 500 * Math.fround(0.1))).toBeLessThan(
      2e-7,
    );
  });
});
