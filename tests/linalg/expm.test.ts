import { describe, expect, test } from "vitest";
import { withSettings } from "../../runtime/index.js";
import { expm } from "../../runtime/linalg/expm.js";
import { BACKENDS } from "../support/backends.js";
import {
  build,
  codeOf,
  diagonal,
  expectNear,
  gaussian,
  identity,
  pack,
  plus,
  scaled,
  times,
  unpack,
  written,
} from "./solvers-support.js";

function taylor(a) {
  let [sum, term] = [identity(a.rows), identity(a.rows)];
  for (let k = 1; k < 60; k++) {
    term = scaled(times(term, a), 1 / k);
    sum = plus(sum, term);
  }
  return sum;
}

describe.each(BACKENDS)("on %s", (backend) => {
  const exp = (matrices, complex = false) => unpack(withSettings({ backend }, () => expm(pack(matrices, complex))));

  test.each([false, true])("of zero is exactly the identity (complex: %s)", (complex) => {
    const sizes = [3, 0, 1, 20];
    expect(
      exp(
        sizes.map((n) => build(n, n, () => 0)),
        complex,
      ),
    ).toEqual(sizes.map(identity));
  });

  test.each([false, true])("agrees with the series at every degree (complex: %s)", (complex) => {
    const matrices = [2, 5, 15].flatMap((n) =>
      [1e-200, 1e-3, 0.1, 0.4, 1, 2.5, 8].map((size) => scaled(gaussian(n, n, complex, n), size / n)),
    );
    for (const [k, found] of exp(matrices, complex).entries()) expectNear(found, taylor(matrices[k]), 1e-13);
  });

  test.each([0.014, 0.25, 0.95, 2, 5.3, 100, 1e4])("rotates by %d", (angle) => {
    const [c, s, tolerance] = [Math.cos(angle), Math.sin(angle), 1e-15 * (1 + angle)];
    expectNear(
      exp([
        written([
          [0, -angle],
          [angle, 0],
        ]),
      ])[0],
      written([
        [c, -s],
        [s, c],
      ]),
      tolerance,
    );
    const pauli = written([
      [0, [0, angle]],
      [[0, angle], 0],
    ]);
    expectNear(
      exp([pauli], true)[0],
      written([
        [c, [0, s]],
        [[0, s], c],
      ]),
      tolerance,
    );
  });

  test.each([1e3, 1e8, 1e17])("is not scaled too far by an entry of %d off the diagonal", (b) => {
    const [upper, swap] = exp([
      written([
        [1, b],
        [0, -1],
      ]),
      written([
        [0, b],
        [1 / b, 0],
      ]),
    ]);
    expectNear(
      upper,
      written([
        [Math.E, b * Math.sinh(1)],
        [0, 1 / Math.E],
      ]),
      1e-15,
    );
    expectNear(
      swap,
      written([
        [Math.cosh(1), b * Math.sinh(1)],
        [Math.sinh(1) / b, Math.cosh(1)],
      ]),
      1e-15,
    );
    expect(swap.at[0][0][0]).toBeCloseTo(Math.cosh(1), 14);
  });

  test("keeps a slow decay beside a fast one", () => {
    const [both, coupled] = exp([
      diagonal([-1e300, 1]),
      written([
        [-1e12, 1e12],
        [0, -1],
      ]),
    ]);
    expectNear(both, diagonal([0, Math.E]), 1e-15);
    expectNear(
      coupled,
      written([
        [0, 1 / Math.E / (1 - 1e-12)],
        [0, 1 / Math.E],
      ]),
      1e-14,
    );
  });

  test.each([-30, 0.5, 600])("of a projector times %d", (t) => {
    const projector = build(20, 20, () => 1 / 20);
    expectNear(exp([scaled(projector, t)])[0], plus(identity(20), scaled(projector, Math.expm1(t))), 1e-12);
  });

  test("refuses what has no exponential in range", () => {
    expect(codeOf(() => exp([diagonal([1, Number.NaN])]))).toBe("not-finite");
    expect(codeOf(() => exp([gaussian(2, 3, false, 1)]))).toBe("not-square");
    for (const a of [diagonal([800]), build(2, 2, () => 400), build(20, 20, () => 1e300)]) {
      expect(codeOf(() => exp([a]))).toBe("out-of-range");
    }
  });
});
