// Sun, Shirakawa and Yunoki, "Improved real-space parallelizable matrix-product state compression and its application to
// unitary quantum dynamics simulation". The paper's draws are not known, so the figures are those of a stated sequence.
import { describe, expect, test } from "vitest";
import { configure, scale, spin, tensor, withSettings } from "wick";
import { exchangeChain, fourierCircuit, randomChain, randomSquare } from "wick/circuit-families";
import { overlap } from "wick/mps";
import { expectation } from "wick/mps-measurements";
import { exchange } from "wick/operators";
import { canonicalDistance, cutBonds, cutBounds, regauged } from "wick/parallel-compression";
import { ptebd, ptebdLayer, sequentialTebd } from "wick/ptebd";
import { vidalForm } from "wick/vidal";
import { minimalStandardAngles, simulate } from "../circuits/simulate.js";
import { distance, dot, fidelity, lengthOf, scaledBy, vectorOf } from "./references/amplitudes.js";
import { complex } from "./references/chain-vectors.js";

configure({ threads: 1 });

const angle = minimalStandardAngles();

const near = (value, wanted, tolerance) => expect(Math.abs(value - wanted)).toBeLessThan(tolerance);
const mean = (ψ, O) => complex(expectation({ ψ, O }).result).re;
const circuit = randomChain({ qubits: 13, depth: 20, angle });
const exact = simulate(circuit);
const uncut = ptebd({ circuit, chi: 64 });

describe("without truncation", () => {
  test("the random circuit gives the state vector", () => {
    const found = vectorOf(uncut.state);
    expect(distance(found, exact)).toBeLessThan(1e-11);
    near(found[0].re, 0.0057641235, 1e-9);
    near(found[0].im, -0.0005910009, 1e-9);
    near(mean(uncut.state, spin("z", 6).times(2)), -0.046690663, 1e-9);
    expect(uncut.converged).toBe(true);
  });

  test("so does the circuit of exchanges", () => {
    const { state } = ptebd({ circuit: exchangeChain({ qubits: 12, depth: 20, angle }), chi: 64 });
    near(mean(state, exchange({ i: 5, j: 6 }).result.times(2).plus(0.5)), 0.4480098064, 1e-9);
  });

  test("and one on the square lattice, which is routed", () => {
    const square = randomSquare({ width: 3, height: 3, depth: 8, angle });
    for (const run of [ptebd, sequentialTebd])
      expect(distance(vectorOf(run({ circuit: square, chi: 16 }).state), simulate(square))).toBeLessThan(1e-11);
  });

  test("and the Fourier transform of a random state with bonds of 10", () => {
    const size = (k) => (k === 0 || k === 10 ? 1 : 10);
    let drawn = 0;
    const list = (length, item) => Array.from({ length }, (_, k) => item(k));
    const entry = () => ({ re: Math.cos(angle(drawn++)), im: Math.cos(angle(drawn++)) });
    const start = list(10, (k) => tensor(list(size(k), () => list(2, () => list(size(k + 1), entry)))));
    const before = vectorOf(start);
    const wave = (y) =>
      list(1024, (x) => ({ re: Math.cos((Math.PI * x * y) / 512), im: -Math.sin((Math.PI * x * y) / 512) }));
    const wanted = scaledBy(
      list(1024, (y) => dot(wave(y), before)),
      1 / 32 / lengthOf(before),
    );
    const { state } = ptebd({ circuit: fourierCircuit({ qubits: 10 }), start, chi: 32 });
    expect(distance(vectorOf(state), wanted)).toBeLessThan(1e-10);
  });
});

test.each([
  [8, 0.778713, [0.77785, 0.778017, 0.778395]],
  [16, 0.971596, [0.971418, 0.971428, 0.971474]],
])("at chi = %i, pTEBD is as accurate as the sequential method", (chi, sequential, byRounds) => {
  const baseline = fidelity(exact, vectorOf(sequentialTebd({ circuit, chi }).state));
  near(baseline, sequential, 1e-5);
  byRounds.forEach((wanted, rounds) => {
    const [one, two] = [1, 2].map((threads) => withSettings({ threads }, () => ptebd({ circuit, chi, rounds })));
    const found = fidelity(exact, vectorOf(one.state));
    near(found, wanted, 1e-5);
    near(found, baseline, 2e-3);
    expect(two.state.map(({ data }) => data)).toEqual(one.state.map(({ data }) => data));
    expect(one.converged).toBe(false);
  });
});

describe("a cut of every bond to 8", () => {
  const { state } = vidalForm({ ψ: uncut.state });
  const [plain, stabilised] = [false, true].map((stabilise) => cutBonds({ state, chi: 8, stabilise }));
  const [cut, bounds] = [vectorOf(plain.state.B), cutBounds({ errors: plain.errors })];

  test("keeps within the bounds of theorems 1 and 2", () => {
    const [n, stable] = [lengthOf(cut), lengthOf(vectorOf(stabilised.state.B))];
    near(plain.error, 0.35273639, 1e-7);
    near(n, 0.89664154, 1e-7);
    near(stable, 1.07680169, 1e-7);
    near(distance(cut, exact) ** 2, 0.19774274, 1e-7);
    near(fidelity(cut, exact), 0.80225835, 1e-7);
    near(stable, n * stabilised.factor, 1e-12);
    near(bounds.leastNorm, 1 - Math.sqrt(2 * 0.35273639), 1e-7);
    expect(distance(cut, exact) ** 2).toBeLessThan(bounds.squaredDistance);
    expect(fidelity(cut, exact)).toBeGreaterThan(bounds.fidelity);
    expect(bounds.fidelity).toBeGreaterThan(bounds.sequentialFidelity);
    expect(n).toBeGreaterThan(bounds.leastNorm);
    expect(stable).toBeLessThan(stabilised.factor);
  });

  test("is canonical again after 6 rounds, as theorem 3 says", () => {
    const { B, λ } = plain.state;
    const start = { B: B.with(0, scale(B[0], 1 / lengthOf(cut))), λ };
    const [five, six] = [5, 6].map((rounds) => regauged({ start, rounds }));
    near(canonicalDistance({ state: five }).result, 2.6e-2, 5e-4);
    expect(canonicalDistance({ state: six }).result).toBeLessThan(1e-10);
    expect(distance(vectorOf(six.B), scaledBy(cut, 1 / lengthOf(cut)))).toBeLessThan(1e-12);
  });
});

describe("over 200 layers on 41 qubits at chi = 8, the norm", () => {
  const { layers } = randomChain({ qubits: 41, depth: 200, angle });
  const normOf = ({ B }) => Math.sqrt(complex(overlap({ φ: B, ψ: B }).result).re);
  function states(stabilise) {
    let { state } = vidalForm({ ψ: Array(41).fill(tensor([[[1], [0]]])) });
    return layers.map((layer) => {
      state = ptebdLayer({ start: state, layer, chi: 8, stabilise }).state;
      return state;
    });
  }

  test("stays near 1 when it is stabilised", () => {
    const norms = states(true).map(normOf);
    expect(Math.min(...norms)).toBeGreaterThan(0.9);
    expect(Math.max(...norms)).toBeLessThan(1.15);
  });

  test("and otherwise vanishes", () => expect(normOf(states(false).at(-1))).toBeLessThan(1e-14));
});
