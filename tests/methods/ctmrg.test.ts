import { describe, expect, test } from "vitest";
import { annihilate, create, einsum, ket, random, space, tensor } from "wick";
import { ctmrg, ctmrgFrom } from "wick/ctmrg";
import { ising } from "wick/ising";
import { localMeans, normCell, normStart } from "wick/nested";
import { correlationLength, impurityMean, lnZPerSite } from "wick/patches";
import { extrapolate } from "wick/power-law";
import { gaussianPeps } from "./references/gaussian-peps.js";
import { onsager } from "./references/ising.js";

const complex = (value) => (typeof value === "number" ? { re: value, im: 0 } : value);
const distance = (a, b) => Math.hypot(complex(a).re - complex(b).re, complex(a).im - complex(b).im);

describe("classical lattices", () => {
  /** The Ising site with `spin` as a factor. Its bonds carry the two terms of cosh β + s s' sinh β. */
  function site(beta, spin = [1, 1]) {
    const [c, s] = [Math.sqrt(Math.cosh(beta)), Math.sqrt(Math.sinh(beta))];
    const W = tensor([
      [c, s],
      [c, -s],
    ]);
    return einsum("s,sl,su,sr,sd->lurd", tensor(spin), W, W, W, W);
  }

  test.each([
    ["with its symmetry", (beta) => ising({ beta }).T],
    ["dense", site],
  ])("ln Z and the correlation length of the Ising model, %s", (_, siteAt) => {
    const beta = 0.3;
    const T = [[siteAt(beta)]];
    const { env, converged } = ctmrg({ T, chi: 16 });
    expect(converged).toBe(true);
    expect(lnZPerSite({ T, env }).result).toBeCloseTo(onsager(beta), 11);
    // A finite chi falls short of the edge of the continuum. The even sector alone would give half.
    const exact = 1 / (-Math.log(Math.tanh(beta)) - 2 * beta);
    const { horizontal, vertical } = correlationLength({ T, env });
    for (const length of [horizontal, vertical]) {
      expect(length / exact).toBeGreaterThan(0.9);
      expect(length / exact).toBeLessThan(1);
    }
  });

  test("a cell with a different space on each bond has Yang's magnetisation", () => {
    const beta = 0.55;
    // Each bond is widened by a matrix and its left inverse.
    const widened = (size, shear) => {
      const rows = (entry) => Array.from({ length: size }, (_, k) => entry(k));
      const up = tensor(
        rows(
          (k) =>
            [
              [1, shear],
              [0, 1],
            ][k] ?? [0.1 * k, 0.2],
        ),
      );
      return {
        up,
        down: tensor(
          rows(
            (k) =>
              [
                [1, 0],
                [-shear, 1],
              ][k] ?? [0, 0],
          ),
        ),
      };
    };
    const bond = (y, x, axis) => widened(2 + (((y % 2) * 3 + (x % 3) + 2 * axis) % 4), 0.1 * ((x % 3) - (y % 2)));
    const place = (own, y, x) =>
      einsum(
        "lurd,al,bu,cr,ed->abce",
        own,
        bond(y, x, 0).up,
        bond(y, x, 1).up,
        bond(y, x + 1, 0).down,
        bond(y + 1, x, 1).down,
      );
    const T = [0, 1].map((y) => [0, 1, 2].map((x) => place(site(beta), y, x)));
    const { env, converged } = ctmrg({ T, chi: 12 });
    expect(converged).toBe(true);
    expect(lnZPerSite({ T, env }).result).toBeCloseTo(onsager(beta), 10);
    const impurities = [{ y: 1, x: 2, T: place(site(beta, [1, -1]), 1, 2) }];
    expect(Math.abs(impurityMean({ T, env, impurities }).result)).toBeCloseTo(
      (1 - Math.sinh(2 * beta) ** -4) ** 0.125,
      7,
    );
  });

  test("no trace of the start's order is left at the tolerance", () => {
    const T = [[site(0.3)]];
    const impurities = [{ y: 0, x: 0, T: site(0.3, [1, -1]) }];
    expect(Math.abs(impurityMean({ T, env: ctmrg({ T, chi: 8 }).env, impurities }).result)).toBeLessThan(1e-7);
  });

  test("too few sweeps have not converged, and a run goes on from where it stopped", () => {
    const [T, seen] = [[[site(0.3)]], []];
    const first = ctmrg({ T, chi: 8, maxSweeps: 3, onStep: (sweep) => seen.push(sweep) });
    expect([first.converged, seen]).toEqual([false, [1, 2, 3]]);
    expect(3 + ctmrgFrom({ T, start: first.env, chi: 8 }).sweeps).toBe(ctmrg({ T, chi: 8 }).sweeps);
  });

  const wide = random(
    [2, 2, 3, 2].map((size) => ket(space(size))),
    { seed: 1 },
  );
  const T = [[site(0.3)]];
  test.each([
    [{ T: [] }, /needs one site/],
    [{ T: [[site(0.3), site(0.3)], [site(0.3)]] }, /row 1 of the unit cell has 1 sites/],
    [{ T: [[wide]] }, /bond to the right of the site in row 0 and column 0 has the space 3/],
    [{ T: [[site(0.3, [0, 0])]] }, /the network vanishes/],
    [{ T, chi: 0 }, /a chi of 1 or more/],
    [{ T, maxSweeps: 0 }, /1 sweep or more/],
    [{ T, cutoff: 0 }, /a cutoff between 0 and 1/],
  ])("bad input %# is named", (given, message) => {
    expect(() => ctmrg({ chi: 4, ...given })).toThrow(message);
  });

  test("the environment of another cell is refused", () => {
    const { env } = ctmrg({ T, chi: 4 });
    expect(() => lnZPerSite({ T: [[...T[0], ...T[0]]], env })).toThrow(/not that of a unit cell of 1 rows and 2/);
  });
});

describe.each([false, true])("a Gaussian fermionic PEPS, nested: %s", (nested) => {
  test("has the free correlations on a cell of 2 × 3", () => {
    const { A, hopping, pair } = gaussianPeps(2, 3, 5);
    const [T, start] = [normCell({ A, nested }).result, normStart({ A, nested }).result];
    const { env, converged } = ctmrgFrom({ T, start, chi: 16 });
    expect(converged).toBe(true);
    const cases = [
      [
        [0, 0],
        [0, 1],
      ],
      [
        [1, 2],
        [0, 2],
      ],
      [
        [1, 1],
        [2, 2],
      ],
      [
        [0, 1],
        [1, 0],
      ],
    ].flatMap((places) => [
      [create(0).times(annihilate(1)), places, hopping(...places)],
      [annihilate(0).times(annihilate(1)), places, pair(...places)],
    ]);
    cases.push([create(0).times(annihilate(0)), [[1, 2]], hopping([1, 2], [1, 2])]);
    const found = localMeans({ A, env, terms: cases.map(([O, places]) => ({ O, places })), nested }).result;
    for (const [k, [, , exact]] of cases.entries()) {
      expect(distance(exact, 0)).toBeGreaterThan(1e-3);
      expect(distance(found[k], exact)).toBeLessThan(1e-8);
    }
  });
});

describe("a power law", () => {
  const D = [2, 3, 4, 6, 9];

  test("is found again from its values", () => {
    const found = extrapolate({ D, values: D.map((size) => -0.67 + 0.1 * size ** -3.3) });
    expect(found.converged).toBe(true);
    expect(found.limit).toBeCloseTo(-0.67, 10);
    expect(found.power).toBeCloseTo(3.3, 7);
  });

  test("does not fit values that have no limit, or too few", () => {
    expect(extrapolate({ D, values: D }).converged).toBe(false);
    expect(() => extrapolate({ D: [2, 3, 3], values: [1, 2, 2] })).toThrow(/three different bond dimensions, not 2/);
  });
});
