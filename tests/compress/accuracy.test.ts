import { describe, expect, test } from "vitest";
import { grid, isingFactors, isingLnZ } from "../../benchmarks/suites/ising-lattice.js";
import { compressNetwork } from "../../compiler/compress/index.js";
import { compressedSearches } from "../../compiler/compress/plans.js";
import { Random, Scalar, scale, space, symmetry, usage, withSettings } from "../../runtime/index.js";
import { shuffled } from "../support/random-networks.js";
import { doubleLayer, networkOf, paddedNetwork, relativeError } from "./networks.js";

const compress = ({ product, tensors }, options) => compressNetwork(product, tensors, options);
const errorOf = ({ value }, lnZ) => Math.abs(value.item().log().re - lnZ);

describe("the Ising model", () => {
  const factors = isingFactors(grid(4, 4, 4), 0.22);
  const [cube, exact] = [networkOf(factors), isingLnZ([4, 4, 4], 0.22)];

  test("the transfer matrix gives the closed form of a ring of four", () => {
    expect(isingLnZ([2, 2], 0.3)).toBeCloseTo(Math.log(16 * (Math.cosh(0.3) ** 4 + Math.sinh(0.3) ** 4)), 13);
  });

  test.each([true, false])("with late: %s, the error and the discarded weight fall with chi", (late) => {
    const results = [2, 4, 8].map((keep) => compress(cube, { keep, late }));
    for (const [at, bound] of [0.2, 1e-2, 3e-4].entries()) {
      expect(errorOf(results[at], exact)).toBeLessThan(bound);
      expect(results[at].error).toBeGreaterThan(10 * (results[at + 1]?.error ?? 0));
    }
  });

  test("a chi too large to truncate needs no factorisation", () => {
    const result = compress(cube, { keep: 2 ** 20 });
    expect(result).toEqual({ value: result.value, error: 0 });
    expect(errorOf(result, exact)).toBeLessThan(1e-10);
  });

  test("a cutoff discards more", () => {
    expect(compress(cube, { keep: 8, cutoff: 0.05 }).error).toBeGreaterThan(10 * compress(cube, { keep: 8 }).error);
  });

  test.each([900, -900])("tensors of the size e^%i only shift the logarithm", (shift) => {
    const scaled = networkOf(factors.map((own) => ({ ...own, tensor: scale(own.tensor, Scalar.of(shift).exp()) })));
    expect(errorOf(compress(scaled, { keep: 8 }), exact + 64 * shift)).toBeLessThan(3e-4);
  });

  test("single precision stays single", () => {
    const result = compress(networkOf(factors.map((own) => ({ ...own, tensor: own.tensor.asType("f32") }))), {
      keep: 8,
    });
    expect(result.value.type).toBe("f32");
    expect(errorOf(result, exact)).toBeLessThan(1e-3);
  });

  test("a tensor of zeros gives zero", () => {
    const result = compress(networkOf(factors.with(21, { ...factors[21], tensor: scale(factors[21].tensor, 0) })), {
      keep: 4,
    });
    expect([result.value.item().isZero, Number.isFinite(result.error)]).toEqual([true, true]);
  });

  test("the same network in another sequence takes no new search", () => {
    compress(cube, { keep: 8 });
    const before = compressedSearches.count;
    expect(errorOf(compress(networkOf(shuffled(new Random(1), factors)), { keep: 8 }), exact)).toBeLessThan(3e-4);
    expect(compressedSearches.count).toBe(before);
  });

  test("a cap is kept by a leaner plan, and one below every plan is refused", () => {
    const lattice = networkOf(isingFactors(grid(5, 5, 4), 0.22));
    const free = compress(lattice, { keep: 8 });
    const memory = 8 * free.plan.peak - 1;
    usage.reset();
    const capped = withSettings({ memory }, () => compress(lattice, { keep: 8 }));
    expect(usage.peakBytes).toBeLessThanOrEqual(memory);
    expect(errorOf(capped, free.value.item().log().re)).toBeLessThan(1e-2);
    expect(() => withSettings({ memory: 2 ** 15 }, () => compress(lattice, { keep: 8 }))).toThrow(
      /bonds of 8 does not fit in 32 KiB of memory: the leanest plan that was found needs [\d.]+ .iB/,
    );
  });
});

describe("a fermionic double layer", () => {
  const cases = [
    [
      "U1(n) swap n",
      [
        [-1, 1],
        [0, 2],
        [1, 1],
      ],
      [
        [0, 1],
        [1, 2],
        [2, 1],
      ],
      "f64",
    ],
    [
      "Z2(p) swap p",
      [
        [0, 2],
        [1, 2],
      ],
      [
        [0, 2],
        [1, 2],
      ],
      "c128",
    ],
  ];
  test.each(cases)("with %s, the error of a density matrix falls with chi", (text, bond, physical, type) => {
    const group = symmetry(text);
    const network = doubleLayer(grid(4, 6), {
      bondOf: (edge) => space(group, edge % 3 ? bond : bond.map(([charge, size]) => [charge, charge ? 1 : size])),
      physical: space(group, physical),
      chargeOf: () => 1,
      open: [0, 1],
      decay: 0.4,
      type,
    });
    const errors = [2, 8, 32, 2 ** 20].map((keep) => relativeError(compress(network, { keep }).value, network));
    expect(errors).toEqual(errors.toSorted((a, b) => b - a));
    expect(errors[0]).toBeGreaterThan(1e-3);
    expect(errors[2]).toBeLessThan(1e-3);
    expect(errors[3]).toBeLessThan(1e-10);
  });
});

test("bad options and a written swap are refused", () => {
  const network = paddedNetwork(new Random(0), grid(2, 2), "f64");
  expect(() => compress(network, { keep: 0 })).toThrow("'keep' of compress must be a whole number from 1 up, not 0");
  expect(() => compress(network, { keep: 2, gauge: -1 })).toThrow("'gauge' of compress must be a whole number");
  expect(() => compress(network, { keep: 2, cutoff: 2 })).toThrow("'cutoff' of compress must be a number from 0 to 1");
  const swapped = { ...network, product: { ...network.product, swaps: [["i0", "i1"]] } };
  expect(() => compress(swapped, { keep: 2 })).toThrow("swap(i0, i1) cannot stand in a product that is compressed");
});
