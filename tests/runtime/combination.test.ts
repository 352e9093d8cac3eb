import { describe, expect, test } from "vitest";
import { combine, norm, random, scale, space, tensor, withSettings } from "../../runtime/index.js";
import { BACKENDS, TYPES } from "../support/backends.js";
import { complexEntries, expectEntries } from "../support/reference.js";

describe.each(BACKENDS)("a sum of scaled tensors on %s", (backend) => {
  const on = (body) => withSettings({ backend }, body);

  test.each(TYPES)("equals the sum of its entries in %s, at any length", (type) => {
    const factors =
      type[0] === "c"
        ? [
            { re: 2, im: -3 },
            { re: -0.5, im: 0 },
            { re: 0, im: 1 },
          ]
        : [2, -0.5, 0];
    for (const length of [1, 7, 512, 1024, 2500]) {
      const terms = factors.map((factor, seed) => [factor, random([space(length)], { seed, type })]);
      const expected = new Float64Array(2 * length);
      for (const [factor, term] of terms) {
        const { re, im } = typeof factor === "number" ? { re: factor, im: 0 } : factor;
        const entries = complexEntries(term);
        for (let at = 0; at < expected.length; at += 2) {
          expected[at] += re * entries[at] - im * entries[at + 1];
          expected[at + 1] += re * entries[at + 1] + im * entries[at];
        }
      }
      expectEntries(
        on(() => combine(...terms)),
        expected,
      );
    }
  });

  test("gets an exponent where it leaves the range of its type", () => {
    const log10Norm = (of) => norm(of).log().re / Math.LN10;
    const [huge, tiny] = [tensor([0, 1e308]), tensor([0, 1e-300])];
    on(() => {
      expect(log10Norm(combine([9, huge], [1, huge]))).toBeCloseTo(309, 10);
      expect(log10Norm(scale(tiny, 1e-60))).toBeCloseTo(-360, 10);
      expect(log10Norm(combine([1, scale(huge, 1e10)], [1e10, huge], [8e10, huge]))).toBeCloseTo(319, 10);
    });
  });

  test("leaves room for all its terms, when each is just in range", () => {
    on(() => {
      for (const [type, entry, count] of [
        ["f64", 2.2e307, 40],
        ["f32", 2e37, 40],
        ["c128", 1.1e307, 5],
      ] as const) {
        const isComplex = type === "c128";
        const term = tensor([isComplex ? { re: entry, im: entry } : entry], { type });
        const sum = combine(...Array(count).fill([isComplex ? { re: 1.9, im: 1.9 } : 0.95, term]));
        expect(norm(sum).log().re).toBeCloseTo(Math.log(entry) + Math.log(count * (isComplex ? 3.8 : 0.95)), 4);
      }
    });
  });

  test("takes zero times a tensor beyond the range of its type as zero", () => {
    on(() => {
      const huge = scale(tensor([1e300, -1e300]), 1e300);
      expect(scale(huge, 0).toArray()).toEqual([0, 0]);
      expect(combine([0, huge], [1, tensor([1, 2])]).toArray()).toEqual([1, 2]);
    });
  });

  test("needs a term", () => {
    expect(() => on(() => combine())).toThrow("at least one term");
  });
});
