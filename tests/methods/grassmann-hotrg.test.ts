import { describe, expect, test } from "vitest";
import { bra, ket, random, space, symmetry, tensor } from "wick";
import { grassmannHotrg, onePoint, twoPoint } from "wick/grassmann-hotrg";
import { wilsonDensity, wilsonPsi, wilsonPsiBar, wilsonSite } from "wick/wilson";
import { main } from "../../generated/examples/wilson-fermions.js";
import { contractTorus } from "./references/graded-torus.js";
import { exactCondensate, exactCorrelator, exactLnZ } from "./references/wilson.js";

const complex = (value) => (typeof value === "number" ? { re: value, im: 0 } : value);
const distance = (a, b) => Math.hypot(complex(a).re - complex(b).re, complex(a).im - complex(b).im);
const expectNear = (found, wanted) => expect(distance(found, wanted)).toBeLessThan(1e-9 * distance(wanted, 0));
const siteLegs = (...spaces) => [...spaces.map(ket), ...spaces.map(bra)];

const Mode = space(symmetry("Z2(p) swap p"), [
  [0, 1],
  [1, 1],
]);
const uncut = 256;

describe("Wilson fermions without truncation", () => {
  const mass = 0.3;
  const T = wilsonSite({ mass }).result;

  test.each([
    [
      [1, 1, 1],
      [0, 1],
    ],
    [[8, 2, 1], [2]],
    [[1, 4, 2], [1]],
    [
      [2, 1, 4],
      [0, 1, 2],
    ],
    [[4, 1, 2], []],
  ])("ln Z and the condensate on %j, antiperiodic along %j", (size, antiperiodic) => {
    const model = { mass, size, antiperiodic };
    const { lnZ, phase } = grassmannHotrg({ T, chi: uncut, size, antiperiodic });
    expectNear(lnZ, exactLnZ(model));
    expectNear(phase, 1);
    const { value } = onePoint({ T, I: wilsonDensity({ mass }).result, chi: uncut, size, antiperiodic });
    expectNear(value, exactCondensate(model));
  });

  test.each([
    [[8, 2, 1], [0, 0, 0], [3, 0, 0], 0, 1],
    [[1, 8, 2], [0, 5, 0], [0, 2, 0], 0, 1],
    [[1, 8, 2], [0, 1, 1], [0, 2, 1], 1, 0],
    [[2, 1, 4], [0, 0, 3], [1, 0, 0], 1, 1],
    [[2, 2, 1], [1, 0, 0], [1, 1, 0], 0, 0],
  ])("the correlator on %j from %j to %j, components %i and %i", (size, n1, n2, first, second) => {
    const antiperiodic = [2];
    const offset = n2.map((own, axis) => own - n1[axis]);
    const { re, im } = exactCorrelator({ mass, size, antiperiodic }, first, second, offset);
    const [I1, I2] = [wilsonPsiBar({ mass, spinor: first }).result, wilsonPsi({ mass, spinor: second }).result];
    expectNear(twoPoint({ T, I1, n1, I2, n2, chi: uncut, size }).value, { re, im });
    expectNear(twoPoint({ T, I1: I2, n1: n2, I2: I1, n2: n1, chi: uncut, size }).value, { re: -re, im: -im });
  });
});

describe("random tensors against the whole network", () => {
  const Particle = space(symmetry("U1(n) swap n"), [
    [0, 1],
    [1, 1],
  ]);

  test.each([
    ["odd", Mode, [1, 1], [4, 2, 2], [0, 2], [1, 1, 0]],
    ["odd", Mode, [1, 1], [2, 2, 2], [1], [0, 1, 1]],
    ["odd", Mode, [1, 1], [4, 4, 1], [1], [2, 3, 0]],
    ["charged", Particle, [1, -1], [1, 4, 4], [2], [0, 0, 0]],
    ["even", Mode, [0, 0], [2, 2, 2], [], [1, 0, 0]],
  ])("%s impurities, case %#, with the second on every other site", (_, V, charges, size, antiperiodic, n1) => {
    const [T, I1, I2] = [0, ...charges].map((charge, seed) =>
      random(siteLegs(V, V, V), { seed, charge, type: "c128" }),
    );
    const Z = contractTorus(T, [], size, antiperiodic);
    const { lnZ, phase } = grassmannHotrg({ T, chi: uncut, size, antiperiodic });
    expectNear(lnZ, Z.log().toValue().re / (size[0] * size[1] * size[2]));
    expectNear(phase, Z.over(Z.abs()).toValue());
    for (let site = 0; site < size[0] * size[1] * size[2]; site++) {
      const n2 = [site % size[0], Math.floor(site / size[0]) % size[1], Math.floor(site / (size[0] * size[1]))];
      if (String(n1) === String(n2)) continue;
      const wanted = contractTorus(
        T,
        [
          [I1, n1],
          [I2, n2],
        ],
        size,
        antiperiodic,
      ).over(Z);
      expectNear(twoPoint({ T, I1, n1, I2, n2, chi: uncut, size, antiperiodic }).value, wanted.toValue());
    }
  });
});

// The pure tensor has only empty bonds, so at chi = 1 its isometries drop the fermion that passes between the impurities.
test.each([
  [1, [0, 0, 0], [0, 1, 0], 1],
  [2, [5, 2, 3], [5, 2, 4], 1],
  [0, [3, 1, 6], [4, 1, 6], 1],
  [1, [1, 7, 0], [1, 0, 0], 1],
  [2, [0, 0, 7], [0, 0, 0], -1],
])("neighbours along axis %i, on %j and %j, keep their bond by an isometry of its own", (axis, n1, n2, wanted) => {
  const filled = (leg) => {
    const data = new Float64Array(64);
    data[leg === undefined ? 0 : 32 >> leg] = 1;
    return tensor(data, { legs: siteLegs(Mode, Mode, Mode) });
  };
  const [T, I1, I2] = [filled(), filled(3 + axis), filled(axis)];
  expectNear(twoPoint({ T, I1, n1, I2, n2, chi: 1, size: [8, 8, 8] }).value, wanted);
  expectNear(twoPoint({ T, I1: I2, n1: n2, I2: I1, n2: n1, chi: 1, size: [8, 8, 8] }).value, -wanted);
});

test("a large chi keeps the states that only an impurity reaches", () => {
  // No fermion arrives at a pure site along y, so that side of the bonds has rank one.
  const legs = siteLegs(Mode, Mode, Mode);
  const { data } = random(legs, { seed: 5 }).toDense();
  const T = tensor(
    data.map((entry, at) => (at & 16 ? 0 : entry)),
    { legs },
  );
  const I = random(legs, { seed: 6 });
  const [size, antiperiodic] = [[2, 4, 2], [2]];
  const wanted = contractTorus(T, [[I, [0, 0, 0]]], size, antiperiodic).over(contractTorus(T, [], size, antiperiodic));
  expectNear(onePoint({ T, I, chi: uncut, size, antiperiodic }).value, wanted.toValue());
});

test("an impurity that is zero, or odd and alone, has the expectation zero", () => {
  const [T, odd] = [wilsonSite({ mass: 1 }).result, wilsonPsi({ mass: 1, spinor: 0 }).result];
  const zero = tensor(new Float64Array(4 ** 6), { legs: T.legs });
  const lattice = { T, chi: 3, size: [4, 4, 4] };
  const { value, error } = twoPoint({ ...lattice, I1: zero, n1: [0, 0, 0], I2: odd, n2: [0, 1, 0] });
  expect(distance(value, 0)).toBe(0);
  expect(error).toBeGreaterThan(0);
  expect(distance(onePoint({ ...lattice, I: odd }).value, 0)).toBe(0);
});

test("the example is near the exact values at a small chi", () => {
  const model = { mass: 2, size: [16, 16, 16], antiperiodic: [2] };
  const { lnZ, condensate, error } = main({ mass: 2, chi: 4, side: 16 });
  expect(Math.abs(lnZ / exactLnZ(model) - 1)).toBeLessThan(1e-3);
  expect(Math.abs(condensate / exactCondensate(model) - 1)).toBeLessThan(1e-2);
  expect(error).toBeGreaterThan(0);
});

test("each step is reported", () => {
  const seen = [];
  const onStep = (step, lnZ) => void seen.push([step, lnZ]);
  const { lnZ } = grassmannHotrg({ T: wilsonSite({ mass: 1 }).result, chi: 2, size: [4, 2, 8], onStep });
  expect(seen.map(([step]) => step)).toEqual([1, 2, 3, 4, 5, 6]);
  expect(seen.at(-1)[1]).toBe(lnZ);
});

describe("bad arguments", () => {
  const odd = wilsonPsi({ mass: 1, spinor: 0 }).result;
  const good = {
    T: wilsonSite({ mass: 1 }).result,
    I1: odd,
    n1: [0, 0, 0],
    I2: odd,
    n2: [1, 0, 0],
    chi: 16,
    size: [2, 2, 1],
  };

  test.each([
    [/power of two, not 6/, { size: [2, 6, 2] }],
    [/power of two, not 0/, { size: [2, 0, 2] }],
    [/chi of 1 or more/, { chi: 0 }],
    [/3 cannot be antiperiodic/, { antiperiodic: [3] }],
    [/axis 0 are 0 to 1.* at 2/, { n2: [2, 0, 0] }],
    [/axis 1 are 0 to 1.* at -1/, { n1: [0, -1, 0] }],
    [/cannot share a site/, { n2: [0, 0, 0] }],
    [/must be even/, { T: odd }],
    [/vanishes/, { T: wilsonSite({ mass: 0 }).result, antiperiodic: [] }],
  ])("%s", (message, bad) => expect(() => twoPoint({ ...good, ...bad })).toThrow(message));

  test("a third component", () => expect(() => wilsonPsi({ mass: 1, spinor: 2 })).toThrow(/0 and 1, not 2/));
});
