import { describe, expect, test } from "vitest";
import { bra, ket, random, space, symmetry, tensor, withSettings } from "wick";
import { atrg, atrg3d } from "wick/atrg";
import { hotrg, hotrg3d } from "wick/hotrg";
import { atrgImpurity, specificHeat, trgImpurity } from "wick/impurities";
import { ising, ising3d } from "wick/ising";
import { mdtrg } from "wick/mdtrg";
import { trg } from "wick/trg";
import { expectClose, run, thrown } from "../language/harness.js";
import { CRITICAL_BETA, cubicSeries, kaufman, onsager, relativeError } from "./references/ising.js";
import { periodsAfter, torusOf } from "./references/torus.js";

const Parity = symmetry("Z2(p) swap p");
const mode = space(Parity, [
  [0, 1],
  [1, 1],
]);
const fermions = (seed, d = 2) =>
  random([...Array(d).fill(ket(mode)), ...Array(d).fill(bra(mode))], { seed, type: "c128" });
const plain = (seed) => random(Array(4).fill(space(2)), { seed });
const native = { backend: "native", threads: 1 };

/** A step doubles the first period, and a shifted one shears it too. The turn then orders the two. */
function stepOf({ shifted = false, turn = shifted ? "rotation" : "flip" }) {
  const [merged, across] = [
    [2, shifted ? -1 : 0],
    [0, 1],
  ];
  const signs = { flip: [1, 1], antiflip: [-1, -1], rotation: [1, -1], antirotation: [-1, 1] }[turn];
  return [across, merged].map((period, k) => period.map((n) => signs[k] * n));
}
const DIAGONALS = [
  [1, 1],
  [1, -1],
];

const turns = ["flip", "antiflip", "rotation", "antirotation"];
const schemes = [
  ["trg", trg, {}],
  ["hotrg", hotrg, {}],
  ["hotrg", hotrg, { boundary: true }],
  ...[false, true].flatMap((shifted) => [
    ...turns.map((turn) => ["atrg", atrg, { shifted, turn }]),
    ["atrg", atrg, { shifted, isometric: true }],
    ["mdtrg", mdtrg, { shifted }],
    ["mdtrg", mdtrg, { shifted, boundary: true }],
  ]),
].map(([name, method, options]) => ({ name, method, options }));

describe.each(schemes)("$name $options", ({ method, options }) => {
  test("is exact on a small torus of any tensor when nothing is cut", async () => {
    // The ranks of a shifted site that is flipped grow fastest.
    const steps = options.shifted && options.turn?.endsWith("flip") ? 2 : 3;
    const exact = await torusOf(periodsAfter(steps, method === trg ? DIAGONALS : stepOf(options)));
    for (const T of [plain(1), fermions(2)])
      expect(method({ T, chi: 256, steps, ...options }, native).lnZ).toBeCloseTo(exact(T).lnZ, 9);
  });

  test("comes near Onsager's value", () => {
    const result = method({ T: ising({ beta: 0.3 }).T, chi: 8, ...options }, native);
    expect(relativeError(result, onsager(0.3, 100))).toBeLessThan(2e-4);
    expect(result.error).toBeGreaterThan(0);
  });
});

test.each([
  ["hotrg3d", hotrg3d, {}],
  ["boundary hotrg3d", hotrg3d, { boundary: true }],
  ["atrg3d", atrg3d, {}],
  ["isometric atrg3d", atrg3d, { isometric: true }],
])("%s is exact on a small torus of fermions, and near the series of a hot lattice", async (_, method, options) => {
  const T = fermions(3, 3);
  const slab = `export fn main<X>(T: [X, X, X, ~X, ~X, ~X]) {
    let Z = prod(x in 0..2, y in 0..2) T[a(x, y), b(x, y), c(x, y), a(1 - x, y), b(x, 1 - y), c(x, y)]
    return { lnZ: log(abs(Z)) / 4 }
  }`;
  expect(method({ T, chi: 256, steps: 2, ...options }, native).lnZ).toBeCloseTo((await run(slab, { T })).lnZ, 9);
  const hot = method({ T: ising3d({ beta: 0.1 }).T, chi: 4, steps: 30, ...options }, native);
  expect(Math.abs(hot.lnZ - cubicSeries(0.1))).toBeLessThan(2e-4);
});

describe.each([
  ["TRG", trgImpurity, {}],
  ["ATRG", atrgImpurity, {}],
  ["shifted ATRG", atrgImpurity, { shifted: true }],
])("an impurity in %s", (_, method, options) => {
  test.each([2, 3, 4])("is exact after %i steps when nothing is cut", async (steps) => {
    const exact = await torusOf(periodsAfter(steps, method === trgImpurity ? DIAGONALS : stepOf(options)));
    const halved = `export fn main<X>(T: [X, X, ~X, ~X]) {
      let A[x, y, a], B[a, x', y'] = svd(T[x, y, x', y'], keep: 2)
      let half[x, y, x', y'] = A[x, y, a] * B[a, x', y']
      return { half }
    }`;
    const [T, impurity] = await Promise.all(
      [4, 5].map(async (seed) => (await run(halved, { T: fermions(seed) })).half),
    );
    expectClose(method({ T, impurity, chi: 128, steps, ...options }, native).mean, exact(T, impurity).mean, 1e-8);
  });

  test("gives the energy and the specific heat of the Ising model", () => {
    const slope = (beta) => {
      const { T, dT } = ising({ beta });
      return method({ T, impurity: dT, chi: 10, steps: 16, ...options }, native).mean;
    };
    const [below, at, above] = [0.2999, 0.3, 0.3001].map((beta) => onsager(beta, 100));
    expect(Math.abs(slope(0.3) - (above - below) / 2e-4)).toBeLessThan(2e-3);
    const heat = specificHeat({ slope, beta: 0.3, delta: 0.01 }).result;
    expect(Math.abs(heat / ((0.09 * (above - 2 * at + below)) / 1e-8) - 1)).toBeLessThan(0.02);
  });
});

test("the difference for the specific heat is exact for a quartic", () => {
  const { result } = specificHeat({ slope: (beta) => beta ** 4, beta: 2, delta: 0.5 });
  expect(result).toBeCloseTo(2 ** 2 * 4 * 2 ** 3, 10);
});

test("the Ising tensor gives Kaufman's value, for either sign of beta", () => {
  for (const beta of [CRITICAL_BETA, 0.2, 0.9, -0.3])
    expect(hotrg({ T: ising({ beta }).T, chi: 16, steps: 4 }).lnZ).toBeCloseTo(kaufman(Math.abs(beta), 4), 12);
  expect(hotrg({ T: ising({ beta: 0 }).T, chi: 2 }).lnZ).toBeCloseTo(Math.LN2, 12);
});

test("a method calls back after each step, and says whether the lattice was large enough", () => {
  const seen = [];
  const { T } = ising({ beta: CRITICAL_BETA });
  const small = hotrg({ T, chi: 4, steps: 4, onStep: (step, lnZ) => seen.push([step, lnZ]) });
  expect(seen.map(([step]) => step)).toEqual([1, 2, 3, 4]);
  expect(seen[1][1]).toBeCloseTo(Math.log(80) / 4, 12);
  expect([small.lnZ, small.converged]).toEqual([seen[3][1], false]);
  expect(hotrg({ T, chi: 4 }).converged).toBe(true);
});

test("a memory cap slices the steps and leaves the value", () => {
  const { T } = ising({ beta: CRITICAL_BETA });
  for (const method of [trg, hotrg, atrg]) {
    const free = method({ T, chi: 14, steps: 8 }, native).lnZ;
    expect(withSettings({ ...native, memory: 2 ** 20 }, () => method({ T, chi: 14, steps: 8 })).lnZ).toBeCloseTo(
      free,
      11,
    );
  }
});

test.each([
  [{ chi: 0 }, /keep|chi/],
  [{ steps: -1 }, /steps, not -1/],
  [{ turn: "left" }, /a turn is flip.*not left/],
  [{ probes: 0 }, /oversample/],
  [{ T: tensor(new Float64Array(16), { shape: [2, 2, 2, 2] }) }, /zero/],
  [
    {
      T: random(
        [2, 3, 3, 2].map((size) => space(size)),
        { seed: 1 },
      ),
    },
    /must have shape/,
  ],
])("%o is refused", (change, message) => {
  expect(thrown(() => atrg({ T: plain(1), chi: 4, ...change })).message).toMatch(message);
});
