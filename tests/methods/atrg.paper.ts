// Adachi, Okubo and Todo, "Anisotropic tensor renormalization group".

import { expect, test } from "vitest";
import { tensor } from "wick";
import { atrg, atrg3d } from "wick/atrg";
import { hotrg } from "wick/hotrg";
import { ising, ising3d } from "wick/ising";
import { usage } from "wick/runtime";
import { trg } from "wick/trg";
import { load } from "../language/harness.js";
import { CRITICAL_BETA, cubicSeries, kaufman, onsager, relativeError } from "./references/ising.js";

const native = { backend: "native" };
const dense = (T) => tensor(T.toArray());
const { T: symmetric } = ising({ beta: CRITICAL_BETA });
const exact = onsager(CRITICAL_BETA);
const errorOf = (method, T, chi) => relativeError(method({ T, chi, steps: 30 }, native), exact);
const tensors = [
  ["with its symmetry", symmetric],
  ["dense", dense(symmetric)],
];

test("the references agree with the closed form", () => {
  expect(exact).toBeCloseTo(0.9296953983416, 11);
  expect(kaufman(CRITICAL_BETA, 2 ** 15) - exact).toBeCloseTo(6e-10, 10);
});

test.each(tensors)("ATRG at the critical point, %s", (_, T) => {
  expect(errorOf(atrg, T, 16)).toBeLessThan(5e-6);
  expect(errorOf(atrg, T, 24)).toBeLessThan(1e-6);
  expect(errorOf(atrg, T, 32)).toBeLessThan(6e-7);
});

test.each(tensors)("the error of ATRG lies between those of HOTRG and TRG, %s", (_, T) => {
  const errors = [hotrg, atrg, trg].map((method) => errorOf(method, T, 16));
  expect(errors).toEqual(errors.toSorted((a, b) => a - b));
  const found = [...errors, errorOf(trg, T, 24), errorOf(trg, T, 32)];
  for (const [k, known] of [5.61e-7, 2.7e-6, 4.63e-6, 1.11e-6, 5.27e-7].entries())
    expect(Math.abs(Math.log(found[k] / known))).toBeLessThan(Math.log(1.5));
});

test.each(tensors)("partial SVDs give what Eqs. 1 to 12 do with full ones and explicit squeezers, %s", async (_, T) => {
  const { main } = await load(`
    import { squeezers } from "wick/coarse-graining"
    export fn main<P, Q>(start: [P, Q, ~P, ~Q], chi: Int = 16) {
      var (T, lnZ) = (start, 0.0)
      for n in 1..31 {
        let A[x, t, a], S[a], D[a, x', t'] = svd(T[x, t, x', t'], keep: chi, cutoff: 1e-14)
        let X[α, j, m], Y[m, i, β] = svd(S[α] * D[α, b, i] * A[b, j, β] * S[β], keep: chi, cutoff: 1e-14)
        let _, L[p, i, j] = qr(Y[m, i, β] * D[β, x', j])
        let R[i, j, q], _ = lq(A[x, i, α] * X[α, j, m])
        let { E, F } = squeezers(L, R, chi)
        T[t, x, t', x'] = E[t, i, j] * A[x, i, α] * X[α, j, m] * Y[m, k, β] * D[β, x', l] * F[k, l, t']
        lnZ += real(log(norm(T)) / 2^n)
        T /= norm(T)
      }
      return { lnZ: lnZ + real(log(T[x, y, x, y]) / 2^30) }
    }`);
  expect(Math.abs(atrg({ T, chi: 16 }, native).lnZ - main({ start: T }, native).lnZ)).toBeLessThan(1e-8);
});

test.each([
  ["the square lattice", atrg, symmetric, 32, 3, 9],
  ["the cubic lattice", atrg3d, ising3d({ beta: 1 / 4.5115 }).T, 16, 4, 7],
])("ATRG on %s fits in a few arrays of the size of its factors", (_, method, T, chi, power, steps) => {
  const memory = 12 * 8 * chi ** power;
  const free = method({ T: dense(T), chi, steps }, native).lnZ;
  usage.peakBytes = 0;
  expect(method({ T: dense(T), chi, steps }, { ...native, memory }).lnZ).toBeCloseTo(free, 9);
  expect(usage.peakBytes).toBeLessThanOrEqual(memory);
  expect(memory).toBeLessThan(8 * chi ** (power + 1));
});

test("HOTRG at chi = 24 is sliced to fit in 32 MiB, and keeps its value", () => {
  const memory = 2 ** 25;
  const [free, capped] = [{}, { memory }].map((cap) => {
    usage.peakBytes = 0;
    return { ...hotrg({ T: symmetric, chi: 24, steps: 8 }, { ...native, ...cap }), peak: usage.peakBytes };
  });
  expect(free.peak).toBeGreaterThan(memory);
  expect(capped.peak).toBeLessThanOrEqual(memory);
  expect(capped.lnZ).toBeCloseTo(free.lnZ, 10);
});

// It takes a minute.
test.runIf(process.env.WICK_LONG)("HOTRG at chi = 48 is sliced to fit in 1 GiB", () => {
  usage.peakBytes = 0;
  const { lnZ } = hotrg({ T: symmetric, chi: 48, steps: 8 }, { ...native, memory: 2 ** 30 });
  expect(Math.abs(lnZ / kaufman(CRITICAL_BETA, 16) - 1)).toBeLessThan(1e-7);
  expect(usage.peakBytes).toBeLessThanOrEqual(2 ** 30);
});

test("ATRG on the cubic lattice at T = 10 meets the series", () => {
  expect(cubicSeries(0.1)).toBeCloseTo(0.7084419, 7);
  const { lnZ } = atrg3d({ T: ising3d({ beta: 0.1 }).T, chi: 12, steps: 45 }, native);
  expect(Math.abs(lnZ - cubicSeries(0.1))).toBeLessThan(5e-5);
});

test.each([
  [8, -3.5034],
  [12, -3.5048],
  [16, -3.506],
])("ATRG on the critical cubic lattice at chi = %i is near an independent implementation's", (chi, known) => {
  const { lnZ } = atrg3d({ T: ising3d({ beta: 1 / 4.5115 }).T, chi, steps: 45 }, native);
  expect(Math.abs(-4.5115 * lnZ - known)).toBeLessThan(1e-3);
});
