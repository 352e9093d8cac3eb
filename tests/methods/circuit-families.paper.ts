import { expect, test } from "vitest";
import {
  exchangeChain,
  exchangeSquare,
  fourierCircuit,
  randomChain,
  randomSquare,
} from "../../generated/lib/circuit-families.js";
import { routed } from "../../generated/lib/circuits.js";
import { distance, minimalStandardAngles, simulate } from "../circuits/simulate.js";

test("RQC-1D of 13 qubits and 20 layers has the reference amplitude and magnetisation", () => {
  const circuit = randomChain({ qubits: 13, depth: 20, angle: minimalStandardAngles() });
  const state = simulate(circuit);
  expect(circuit.layers).toHaveLength(20);
  expect(distance([state[0]], [{ re: 0.0057641235, im: -0.0005910009 }])).toBeLessThan(1e-9);
  const Z = state.reduce((sum, { re, im }, x) => sum + (re * re + im * im) * (x & (1 << 6) ? -1 : 1), 0);
  expect(Z).toBeCloseTo(-0.046690663, 9);
});

test("PQC-1D of 12 qubits and 20 layers has the reference exchange", () => {
  const state = simulate(exchangeChain({ qubits: 12, depth: 20, angle: minimalStandardAngles() }));
  const swapped = (x) => state[((x >> 5) ^ (x >> 6)) & 1 ? x ^ 0b1100000 : x];
  const exchange = state.reduce((sum, { re, im }, x) => sum + re * swapped(x).re + im * swapped(x).im, 0);
  expect(exchange).toBeCloseTo(0.4480098064, 9);
});

// The paper prints 192 for 5 by 5 at depth 60, against the rule of its own text.
test.each([
  [4, 6, 28, 133],
  [4, 6, 60, 285],
  [5, 5, 28, 112],
  [5, 5, 60, 240],
  [12, 12, 40, 370],
  [12, 12, 100, 925],
  [32, 32, 100, 2425],
])("Table I: %i by %i qubits at depth %i compile to %i layers", (width, height, depth, compiled) => {
  const sizes = { width, height, depth, angle: () => 1 };
  // The layer of singlets is not counted.
  const [circuit, extra] = height % 2 ? [randomSquare(sizes), 0] : [exchangeSquare(sizes), 1];
  expect(routed({ circuit }).layers).toHaveLength(compiled + extra);
});

test.each([
  [16, 136, 946],
  [96, 4656, 31493],
])("Table II: the QFT of %i qubits has depth %i, and compiles to no more than %i layers", (qubits, depth, compiled) => {
  const circuit = fourierCircuit({ qubits, swaps: false });
  expect(circuit.layers).toHaveLength(depth);
  expect(routed({ circuit }).layers.length).toBeLessThanOrEqual(compiled);
});
