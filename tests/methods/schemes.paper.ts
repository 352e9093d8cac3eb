// Nakayama and Schneider, "Initial tensor construction and dependence of the tensor renormalization group on initial tensors".

import { expect, test } from "vitest";
import { configure } from "wick";
import { atrg } from "wick/atrg";
import { hotrg } from "wick/hotrg";
import { atrgImpurity, specificHeat, trgImpurity } from "wick/impurities";
import { ising } from "wick/ising";
import { mdtrg } from "wick/mdtrg";
import { isingDelta } from "wick/spin-models";
import { trg } from "wick/trg";
import { slab, z2Gauge } from "wick/z2-gauge";
import { CRITICAL_BETA, kaufman, relativeError } from "./references/ising.js";

// Other files have the other cores, where more threads would only spin.
configure({ threads: 1 });

const exact = kaufman(CRITICAL_BETA, 1024);
const tensors = [ising, isingDelta].map((model) => model({ beta: CRITICAL_BETA }).T);
/** For the expanded tensor, and for that of the delta construction. */
const errors = (method, options, chi = 16) =>
  tensors.map((T) => relativeError(method({ T, chi, steps: 20, ...options }), exact));

test("squeezers remove the dependence of HOTRG on the initial tensor", () => {
  expect(exact).toBeCloseTo(0.92969600860927, 12);
  expect(Math.max(...errors(hotrg, { boundary: true }))).toBeLessThan(1e-6);
  const [expanded, delta] = errors(hotrg, {});
  expect(delta).toBeGreaterThan(10 * expanded);
});

test.each([
  ["TRG", trg, {}],
  ["ATRG", atrg, {}],
  ["boundary MDTRG", mdtrg, { boundary: true }],
])("%s depends little on the initial tensor", (_, method, options) => {
  const both = errors(method, options);
  expect(Math.max(...both)).toBeLessThan(Math.min(5e-6, 1.5 * Math.min(...both)));
});

test.each([
  ["isometric ATRG", atrg, { isometric: true }],
  ["MDTRG", mdtrg, {}],
])("%s is worse on the tensor that is not symmetric", (_, method, options) => {
  const [expanded, delta] = errors(method, options);
  expect(expanded).toBeLessThan(5e-6);
  expect(delta).toBeGreaterThan(3 * expanded);
});

test("shifted isometric ATRG reaches the order of the paper's table at chi = 30", () => {
  expect(Math.max(...errors(atrg, { shifted: true, isometric: true }, 30))).toBeLessThan(1e-5);
});

// It takes minutes.
test.runIf(process.env.WICK_LONG)("shifted MDTRG reaches the order of the paper's table at chi = 30", () => {
  expect(Math.max(...errors(mdtrg, { shifted: true }, 30))).toBeLessThan(1e-5);
});

test("shifted ATRG needs a rotation", () => {
  for (const turn of ["rotation", "antirotation"])
    expect(Math.max(...errors(atrg, { shifted: true, turn }))).toBeLessThan(5e-6);
  for (const turn of ["flip", "antiflip"])
    expect(Math.min(...errors(atrg, { shifted: true, turn }))).toBeGreaterThan(5e-5);
});

const layers = (beta, form) => slab(z2Gauge({ beta, form }));
/** By duality with an Ising model of two layers. */
const SLAB = 0.662438;

test("the Z2 gauge theory on two layers", () => {
  const sites = ["exp", "delta"].map((form) => layers(0.6561, form).T);
  const shifted = sites.map((T) => atrg({ T, chi: 32, shifted: true }).lnZ / 2);
  for (const lnZ of shifted) expect(Math.abs(lnZ - SLAB)).toBeLessThan(3e-3);
  expect(Math.abs(shifted[0] - shifted[1])).toBeLessThan(5e-5);
  for (const T of sites) expect(Math.abs(trg({ T, chi: 32, steps: 22 }).lnZ / 2 - SLAB)).toBeLessThan(1e-4);
});

const slopeBy = (method) => (beta) => {
  const { T, dT } = layers(beta, "delta");
  return method({ T, impurity: dT, chi: 128, steps: 2 }).mean / 2;
};

test.each([
  ["TRG", trgImpurity],
  ["ATRG", atrgImpurity],
])("the impurity of %s gives the energy of the gauge theory on 2 × 2 × 2", (_, method) => {
  expect(slopeBy(method)(0.6561)).toBeCloseTo(2.66544405324, 9);
});

test("differences of that energy give the specific heat", () => {
  const slope = slopeBy(trgImpurity);
  expect(specificHeat({ slope, beta: 0.6561, delta: 0.002 }).result).toBeCloseTo(1.22462816918, 6);
});
