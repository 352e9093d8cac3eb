import { describe, expect, test } from "vitest";
import { onePoint, twoPoint } from "wick/grassmann-hotrg";
import { wilsonDensity, wilsonPsi, wilsonPsiBar, wilsonSite } from "wick/wilson";
import { main } from "../../generated/examples/wilson-fermions.js";
import { exactCondensate, exactCorrelator, exactLnZ } from "./references/wilson.js";

const complex = (value) => (typeof value === "number" ? { re: value, im: 0 } : value);
const distance = (a, b) => Math.hypot(complex(a).re - complex(b).re, complex(a).im - complex(b).im);

/** The arguments for ⟨ψ̄(0, 0) ψ(R e₁, spinor)⟩. */
const correlator = ({ mass, ...lattice }, spinor, R) => ({
  T: wilsonSite({ mass }).result,
  I1: wilsonPsiBar({ mass, spinor: 0 }).result,
  n1: [0, 0, 0],
  I2: wilsonPsi({ mass, spinor }).result,
  n2: [R, 0, 0],
  ...lattice,
});

describe("4 × 2 × 2 at m = 0.5, without truncation", () => {
  const model = { mass: 0.5, size: [4, 2, 2], antiperiodic: [2] };
  const chi = 256;

  test("ln Z and the condensate", () => {
    expect(exactLnZ(model)).toBeCloseTo(2.52672248691327, 13);
    expect(exactCondensate(model)).toBeCloseTo(-0.544098834103498, 13);
    const { mass, ...lattice } = model;
    const found = onePoint({ T: wilsonSite({ mass }).result, I: wilsonDensity({ mass }).result, chi, ...lattice });
    expect(distance(found.lnZ, exactLnZ(model))).toBeLessThan(1e-10);
    expect(distance(found.value, exactCondensate(model))).toBeLessThan(1e-10);
    expect(distance(found.phase, 1)).toBeLessThan(1e-10);
    expect(found.error).toBe(0);
  });

  test.each([
    [0, 1, -0.035692307692],
    [1, 1, -0.041538985359],
    [0, 2, -0.019410670031],
    [1, 2, 0],
  ])("the correlator with the component %i at R = %i", (spinor, R, wanted) => {
    expect(distance(exactCorrelator(model, 0, spinor, [R, 0, 0]), wanted)).toBeLessThan(1e-12);
    expect(distance(twoPoint({ ...correlator(model, spinor, R), chi }).value, wanted)).toBeLessThan(1e-10);
  });

  test.each([1, 2])("exchanging the two fields at R = %i flips the sign", (R) => {
    const wanted = exactCorrelator(model, 0, 0, [R, 0, 0]);
    const { I1, n1, I2, n2, ...rest } = correlator(model, 0, R);
    expect(
      distance(twoPoint({ I1: I2, n1: n2, I2: I1, n2: n1, chi, ...rest }).value, -complex(wanted).re),
    ).toBeLessThan(1e-10);
  });
});

test.each([
  [0, 2.2347038066108, 1e-2, -0.5912179264123, 1e-1],
  [1, 2.7808034651397, 1e-3, -0.4901580559898, 1.5e-2],
  [2, 3.2218189567076, 4e-4, -0.3973819236822, 5e-3],
])("256³ at m = %i and chi = 6", (mass, lnZ, lnZTolerance, condensate, condensateTolerance) => {
  const model = { mass, size: [256, 256, 256], antiperiodic: [2] };
  expect(exactLnZ(model)).toBeCloseTo(lnZ, 11);
  expect(exactCondensate(model)).toBeCloseTo(condensate, 11);
  const found = main({ mass, chi: 6 });
  expect(Math.abs(found.lnZ / lnZ - 1)).toBeLessThan(lnZTolerance);
  expect(Math.abs(found.condensate / condensate - 1)).toBeLessThan(condensateTolerance);
});

// The paper gives no figure for these. The bounds leave room above the measured errors, which grow with the distance.
const bounds = { 1: 0.04, 2: 0.15, 4: 0.65 };

test.each([
  [0, 1, -0.029028618972],
  [0, 2, -0.00820866849],
  [0, 4, -0.000842944298],
  [1, 1, -0.035589914979],
  [1, 2, -0.010161350242],
  [1, 4, -0.001044066446],
])("64³ at m = 1 and chi = 6: the correlator with the component %i at R = %i", (spinor, R, wanted) => {
  const model = { mass: 1, size: [64, 64, 64], antiperiodic: [2] };
  expect(distance(exactCorrelator(model, 0, spinor, [R, 0, 0]), wanted)).toBeLessThan(1e-12);
  const { value } = twoPoint({ ...correlator(model, spinor, R), chi: 6 });
  expect(distance(value, wanted) / Math.abs(wanted)).toBeLessThan(bounds[R]);
});
