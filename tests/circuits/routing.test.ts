import { expect, test } from "vitest";
import {
  exchangeChain,
  exchangeSquare,
  fourierCircuit,
  randomChain,
  randomSquare,
} from "../../generated/lib/circuit-families.js";
import { checkCircuit, fused, routed } from "../../generated/lib/circuits.js";
import { parseCircuit, random, space } from "../../runtime/index.js";
import { arbitraryCircuit, distance, simulate } from "./simulate.js";

const sitesOf = ({ layers }) => layers.map((layer) => layer.map(({ sites }) => sites.join("-")).join(" "));

function expectRouted(circuit) {
  const chain = routed({ circuit });
  checkCircuit({ circuit: chain });
  expect(chain.layers.flat().filter(({ sites: [a, b = a + 1] }) => b !== a + 1)).toEqual([]);
  expect(distance(simulate(chain, 1), simulate(circuit, 1))).toBeLessThan(1e-12);
}

test("routing keeps the state, for gates of any range and direction", () => {
  for (let seed = 0; seed < 20; seed++) expectRouted(arbitraryCircuit(1 + (seed % 8), 6, seed));
  expectRouted(randomSquare({ width: 3, height: 3, depth: 8 }));
  expectRouted(exchangeSquare({ width: 3, height: 2, depth: 7 }));
  expectRouted(fourierCircuit({ qubits: 7 }));
});

test("routing leaves a circuit of neighbours as it is", () => {
  const circuit = randomChain({ qubits: 5, depth: 2 });
  expect(sitesOf(routed({ circuit }))).toEqual(["0-1 2-3 4", "1-2 3-4 0"]);
});

test("fusing keeps the state, and leaves no gate that its predecessor could hold", () => {
  for (let seed = 0; seed < 12; seed++) {
    const circuit = arbitraryCircuit(1 + (seed % 4), 8, seed);
    const shorter = fused({ circuit });
    checkCircuit({ circuit: shorter });
    expect(distance(simulate(shorter, 1), simulate(circuit, 1))).toBeLessThan(1e-12);
  }
  const text = "qreg q[4]; h q[0]; t q[0]; cx q[0], q[1]; h q[1]; cx q[1], q[0]; cx q[1], q[2]; h q; cz q[3], q[0];";
  expect(sitesOf(fused({ circuit: parseCircuit(`include "qelib1.inc"; ${text}`) }))).toEqual(["0 3", "0-1", "1-2 0-3"]);
});

test("the layers A, B, C and D cover each bond of the square lattice once", () => {
  const layers = sitesOf(exchangeSquare({ width: 3, height: 4, depth: 3 }));
  expect(layers).toEqual(["0-1 2-3 4-5 6-7 8-9 10-11", "1-2 5-6 9-10", "0-4 1-5 2-6 3-7", "4-8 5-9 6-10 7-11"]);
});

test("the first layer of exchanges makes a singlet", () => {
  const state = simulate(exchangeChain({ qubits: 2, depth: 0 }));
  expect(distance(state, [0, Math.SQRT1_2, -Math.SQRT1_2, 0])).toBeLessThan(1e-15);
});

test.each([1, 2, 5])("the QFT of %i qubits is the discrete Fourier transform", (qubits) => {
  const [circuit, size] = [fourierCircuit({ qubits }), 2 ** qubits];
  for (let x = 0; x < size; x++) {
    const angles = Array.from({ length: size }, (_, y) => (2 * Math.PI * x * y) / size);
    const wave = angles.map((angle) => ({ re: Math.cos(angle) / size ** 0.5, im: Math.sin(angle) / size ** 0.5 }));
    expect(distance(simulate(circuit, x), wave)).toBeLessThan(1e-13);
  }
});

test.each([
  [[[0], [0, 1]], "layer 0 acts twice on qubit 0"],
  [[[1, 1]], "layer 0 acts twice on qubit 1"],
  [[[3]], "acts on qubit 3 but the qubits are 0 to 2"],
  [[[0, 1, 2]], "one qubit or two"],
])("a layer with gates on %j is refused", (gates, message) => {
  const layer = gates.map((sites) => ({
    sites,
    U: random(
      [...sites, ...sites].map(() => space(2)),
      { seed: 1 },
    ),
  }));
  expect(() => routed({ circuit: { qubits: 3, layers: [layer] } })).toThrow(message);
});

test("a gate of the wrong shape, and singlets on an odd chain, are refused", () => {
  const layers = [[{ sites: [0], U: random([space(2), space(3)], { seed: 1 }) }]];
  expect(() => checkCircuit({ circuit: { qubits: 1, layers } })).toThrow("needs 2 legs of size 2");
  expect(() => exchangeChain({ qubits: 5, depth: 2 })).toThrow("even number");
});
