import { expect, test } from "vitest";
import { appliedCircuit, circuitAmplitudes, circuitState } from "../../generated/lib/circuit-amplitudes.js";
import { fourierCircuit, randomSquare } from "../../generated/lib/circuit-families.js";
import { parseCircuit, tensor, usage } from "../../runtime/index.js";
import { arbitraryCircuit, distance, simulate } from "./simulate.js";

const bitsOf = (x, qubits) => Array.from({ length: qubits }, (_, q) => (x >> (qubits - 1 - q)) & 1);
const amplitudes = (circuit, strings, settings) => circuitAmplitudes({ circuit, strings }, settings).result;
const entries = ({ result }) => result.toArray().flat(Number.POSITIVE_INFINITY);

test("networks and state vectors agree with the slow simulator, idle qubits included", () => {
  for (let seed = 0; seed < 8; seed++) {
    const circuit = arbitraryCircuit(1 + (seed % 5), seed, seed);
    const state = simulate(circuit);
    const strings = state.map((_, x) => bitsOf(x, circuit.qubits));
    expect(distance(amplitudes(circuit, strings), state)).toBeLessThan(1e-12);
    expect(distance(entries(circuitState({ circuit })), state)).toBeLessThan(1e-12);
  }
});

test("a circuit acts on any state", () => {
  const circuit = fourierCircuit({ qubits: 3 });
  const state = tensor([0, 0, 0, 1, 0, 0, 0, 0], { shape: [2, 2, 2] });
  expect(distance(entries(appliedCircuit({ circuit, state })), simulate(circuit, 3))).toBeLessThan(1e-14);
  expect(() => appliedCircuit({ circuit, state: tensor([1, 0]) })).toThrow("as many legs of size 2");
});

test("a ring of 100 qubits with diagonal gates has the amplitude of its transfer matrix", () => {
  const ring = Array.from({ length: 100 }, (_, k) => `rzz(0.2) q[${k}], q[${(k + 1) % 100}];`).join("");
  const circuit = parseCircuit(`include "qelib1.inc"; qreg q[100]; h q; ${ring} h q;`);
  const [found] = amplitudes(circuit, [Array(100).fill(0)]);
  expect(distance([found], [Math.cos(0.1) ** 100 + Math.sin(0.1) ** 100])).toBeLessThan(1e-12);
  expect(() => circuitState({ circuit })).toThrow("29 qubits at most");
  expect(() => amplitudes(circuit, [[0, 1]])).toThrow("each of 100 qubits");
});

test("the QFT of 40 qubits on a basis state needs no large tensor", () => {
  const { qubits, layers } = fourierCircuit({ qubits: 40 });
  const flip = {
    sites: [39],
    U: tensor([
      [0, 1],
      [1, 0],
    ]),
  };
  const [found] = amplitudes({ qubits, layers: [[flip], ...layers] }, [[0, 0, 1, ...Array(37).fill(0)]], {
    memory: 2 ** 20,
  });
  expect(distance([found], [{ re: Math.SQRT1_2 / 2 ** 20, im: Math.SQRT1_2 / 2 ** 20 }])).toBeLessThan(1e-18);
});

test("a small memory cap slices the network, and keeps the amplitude", () => {
  const circuit = randomSquare({ width: 4, height: 4, depth: 12 });
  const peakOf = (settings) => {
    usage.peakBytes = 0;
    const found = amplitudes(circuit, [bitsOf(12345, 16)], settings);
    return [found, usage.peakBytes];
  };
  const [whole, peak] = peakOf({});
  const [sliced, capped] = peakOf({ memory: Math.floor(peak / 2) });
  expect(capped).toBeLessThanOrEqual(peak / 2);
  expect(distance([...whole, ...sliced], Array(2).fill(simulate(circuit)[12345]))).toBeLessThan(1e-14);
});
