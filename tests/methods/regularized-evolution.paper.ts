import { expect, test } from "vitest";
import { space } from "wick";
import { regularizedStep, rtebd } from "wick/rtebd";
import { basisCell, chainOf, exchange, exponential, HalfSpin, native, upTo } from "./references/infinite-chains.js";

const SITES = 12;
const bit = (site) => 1 << (SITES - 1 - (site % SITES));

function heisenbergRing(ψ) {
  return ψ.map((own, state) =>
    upTo(SITES).reduce((sum, x) => {
      const isParallel = !(state & bit(x)) === !(state & bit(x + 1));
      return sum + (isParallel ? own / 4 : ψ[state ^ bit(x) ^ bit(x + 1)] / 2 - own / 4);
    }, 0),
  );
}

function afterGate(ψ, gate, first, L) {
  const [G, q] = [gate.toArray(), 2 ** (L / 2)];
  const placed = upTo(q * q).map((k) => upTo(L).reduce((sum, j) => sum + ((k >> (L - 1 - j)) & 1) * bit(first + j), 0));
  const all = placed.at(-1);
  return ψ.map((_, state) => {
    const row = placed.indexOf(state & all);
    const entries = G[Math.floor(row / q)][row % q];
    return placed.reduce((sum, bits, k) => sum + entries[k % q][Math.floor(k / q)] * ψ[(state & ~all) | bits], 0);
  });
}

const half = chainOf(exchange(0, 1), [space(2)]);
const start = upTo(2 ** SITES).map((state) => Number(state === 0b000101101101));
const exact = new Map([0.01, 0.02].map((tau) => [tau, exponential(heisenbergRing, start, -tau, 14)]));

function stepError(L, tau, options) {
  let ψ = start;
  for (const { offset, gates } of regularizedStep({ chain: half, L, tau, ...options }, native).result) {
    for (let first = (offset * L) / 2; first < SITES; first += L) ψ = afterGate(ψ, gates[0], first, L);
  }
  return Math.hypot(...ψ.map((entry, k) => entry - exact.get(tau)[k]));
}

test.each([
  [2, false, 4.718e-5],
  [4, false, 9.418e-8],
  [4, true, 1.738e-7],
  [6, false, 1.448e-10],
  [6, true, 2.078e-10],
])("one step with L = %i, periodic: %s, errs by %d, in the order L / 2 + 1", (L, periodic, wanted) => {
  expect(Math.abs(stepError(L, 0.01, { periodic }) / wanted - 1)).toBeLessThan(0.01);
  for (const reversed of [false, true]) {
    const exponent = Math.log2(stepError(L, 0.02, { periodic, reversed }) / stepError(L, 0.01, { periodic, reversed }));
    expect(Math.abs(exponent - (L / 2 + 1))).toBeLessThan(0.1);
  }
});

const WholeSpin = space(HalfSpin.symmetry, [
  [2, 1],
  [0, 1],
  [-2, 1],
]);

function energyOf(P, chi, L, stages) {
  const schedule = stages.map(([tau, steps]) => ({ tau, steps }));
  const [chain, neel] = [chainOf(exchange(0, 1), [P]), basisCell(P, [0, P.size - 1])];
  return rtebd({ chain, start: neel, chi, L, schedule, tol: 0 }, native).energy;
}

test.each([
  [
    2,
    -1.401459,
    [
      [0.1, 300],
      [0.02, 500],
      [0.004, 1500],
    ],
  ],
  [
    4,
    -1.4014702,
    [
      [0.1, 300],
      [0.02, 400],
      [0.005, 600],
    ],
  ],
])("Table I: spins 1 at D = 20 and L = %i have the energy %d", (L, wanted, stages) => {
  const energy = energyOf(WholeSpin, 20, L, stages);
  expect(Math.abs(energy - wanted)).toBeLessThan(1e-6);
});

test("Table I: spins 1/2 at D = 30 and L = 2", () => {
  const energy = energyOf(
    HalfSpin,
    30,
    2,
    [0.1, 0.02, 0.005].map((tau) => [tau, 2000]),
  );
  expect(Math.abs(energy + 0.4431382)).toBeLessThan(1e-6);
  expect(energy).toBeGreaterThan(0.25 - Math.LN2);
});
