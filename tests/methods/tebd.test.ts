import { describe, expect, test } from "vitest";
import { annihilate, configure, create, operatorTensor, scale, space, spin, symmetry, tensor } from "wick";
import { basisKet, basisMps, bondSizes, entropies, productMps, randomMps } from "wick/mps";
import { expectations } from "wick/mps-measurements";
import { exchange } from "wick/operators";
import { canonicalDistance, cutBonds, cutBounds, parallelCompressed, regauged } from "wick/parallel-compression";
import { ptebd, ptebdLayer, sequentialTebd } from "wick/ptebd";
import { tebd } from "wick/tebd";
import { bondEntropies, updatedBonds, vidalForm } from "wick/vidal";
import { distance, exponentiated, fidelity, lengthOf, scaledBy, vectorOf } from "./references/amplitudes.js";
import { complex, sumOf, upTo } from "./references/chain-vectors.js";

configure({ threads: 1 });

const Spin = space(symmetry("U1(m)"), [
  [1, 1],
  [-1, 1],
]);
const Fermion = space(symmetry("U1(n) swap n"), [
  [0, 1],
  [1, 1],
]);
const Electrons = space(symmetry("U1(up) * U1(down) swap up + down"), [
  [[0, 0], 1],
  [[1, 0], 1],
  [[0, 1], 1],
  [[1, 1], 1],
]);
const Parity = space(symmetry("Z2(p) swap p"), [
  [0, 1],
  [1, 1],
]);

const hermitian = (term) => term.plus(term.conj());
const hop = (k, flavour = 0) => create(k, flavour).times(annihilate(k + 1, flavour));
const count = (k, flavour = 0) => create(k, flavour).times(annihilate(k, flavour));
const overBonds = (n, term) => sumOf(upTo(n - 1).map(term));
const overSites = (n, term) => sumOf(upTo(n).map(term));
const heisenberg = (n) => overBonds(n, (i) => exchange({ i, j: i + 1 }).result);
const kets = (spaces, states) => spaces.map((V, k) => basisKet({ V, state: states[k] }).result);

const MODELS = {
  "spins of two sizes in fields": {
    spaces: [2, 3, 2, 3, 2].map((size) => space(size)),
    states: [0, 2, 1, 0, 0],
    H: heisenberg(5)
      .plus(overSites(5, (k) => spin("xy"[k % 2], k).times(0.2 + 0.1 * k)))
      .plus(0.7),
  },
  "spins with U1": { spaces: Array(6).fill(Spin), states: [0, 1, 0, 0, 1, 0], H: heisenberg(6) },
  "three electrons with complex hopping": {
    spaces: Array(4).fill(Electrons),
    states: [3, 0, 1, 0],
    H: overBonds(4, (k) => hermitian(hop(k, 0).times({ re: -0.4, im: 0.3 }).minus(hop(k, 1).times(0.5)))).plus(
      overSites(4, (k) => count(k, 0).times(count(k, 1))),
    ),
  },
  "an odd number of fermions with pairing": {
    spaces: Array(5).fill(Parity),
    states: [1, 0, 1, 1, 0],
    H: overBonds(5, (k) =>
      hermitian(
        hop(k)
          .times(0.5)
          .plus(
            create(k)
              .times(create(k + 1))
              .times(0.3),
          ),
      ),
    ).plus(count(2)),
  },
};

describe.each(Object.entries(MODELS))("TEBD of %s", (_, { spaces, states, H }) => {
  const ψ = randomMps({ vectors: kets(spaces, states), chi: 3 }).result.map((site) => scale(site, 1.1));
  const exactly = (z) => exponentiated(operatorTensor(H, spaces), z, vectorOf(ψ));
  const found = (options) => {
    const { state, logNorm } = tebd({ ψ, H, time: 0.8, chi: 64, ...options });
    expect(lengthOf(vectorOf(state))).toBeCloseTo(1, 12);
    return scaledBy(vectorOf(state), Math.exp(logNorm));
  };

  test.each([
    ["real", false, { re: 0, im: -0.8 }],
    ["imaginary", true, { re: -0.8, im: 0 }],
  ])("tends to the exact state in %s time, at each order", (_, imaginary, z) => {
    const wanted = exactly(z);
    for (const [order, steps, most] of [
      [1, 8, 0.1],
      [2, 4, 0.02],
      [4, 2, 1e-4],
    ]) {
      const [coarse, fine] = [steps, 2 * steps].map((own) => distance(found({ order, steps: own, imaginary }), wanted));
      expect(Math.log2(coarse / fine)).toBeCloseTo(order, 0);
      expect(fine / lengthOf(wanted)).toBeLessThan(most / 2);
    }
  });

  test("is the same whether or not it stops to measure", () => {
    for (const order of [1, 2, 4])
      expect(distance(found({ order, steps: 3, every: 2 }), found({ order, steps: 3 }))).toBeLessThan(1e-11);
  });
});

test("the densities of free fermions follow their closed form along the way", () => {
  const [n, states] = [10, [1, 1, 1, 0, 1, 0, 0, 1, 0, 0]];
  const operators = upTo(n).map((k) => count(k));
  const steps = [];
  const { records, state, converged } = tebd({
    ψ: basisMps({ P: Fermion, states }).result,
    H: overBonds(n, (k) => hermitian(hop(k))),
    ...{ time: 1.25, steps: 5, order: 4, chi: 32, every: 2 },
    measure: (ψ) => expectations({ ψ, operators }).result,
    onStep: (step) => void steps.push(step),
  });
  const mode = (q, x) => Math.sqrt(2 / (n + 1)) * Math.sin((Math.PI * (q + 1) * (x + 1)) / (n + 1));
  const part = (f, x, y, t) =>
    upTo(n).reduce((sum, q) => sum + mode(q, x) * mode(q, y) * f(2 * t * Math.cos((Math.PI * (q + 1)) / (n + 1))), 0);
  expect([records.map(({ time }) => time), steps, converged]).toEqual([[0, 0.5, 1, 1.25], [1, 2, 3, 4, 5], true]);
  for (const { time, values } of records) {
    for (const x of upTo(n)) {
      const density = (sum, filled, y) =>
        sum + filled * (part(Math.cos, x, y, time) ** 2 + part(Math.sin, x, y, time) ** 2);
      expect(complex(values[x]).re).toBeCloseTo(states.reduce(density, 0), 4);
    }
  }
  for (const [k, S] of entropies({ ψ: state }).result.entries()) expect(records[3].entropies[k]).toBeCloseTo(S, 10);
});

test("a real Hamiltonian cools a real state to its ground state", () => {
  const ψ = basisMps({ P: Fermion, states: [1, 0, 1, 0, 1, 0] }).result;
  const H = overBonds(6, (k) => hermitian(hop(k)));
  const measure = (own) => expectations({ ψ: own, operators: [H] }).result;
  const { records, state } = tebd({ ψ, H, time: 12, steps: 40, order: 4, chi: 8, imaginary: true, measure });
  const ground = [1, 2, 3].reduce((sum, q) => sum - 2 * Math.cos((Math.PI * q) / 7), 0);
  expect(records[1].values[0]).toBeCloseTo(ground, 6);
  expect(state.map(({ type }) => type)).toEqual(Array(6).fill("f64"));
});

test("bonds that are too small are reported, and the error tells their cost", () => {
  const options = {
    ψ: basisMps({ P: Spin, states: upTo(10).map((k) => k % 2) }).result,
    H: heisenberg(10),
    time: 2,
    steps: 10,
  };
  const [cut, whole] = [6, 32].map((chi) => tebd({ ...options, chi }));
  expect([cut.converged, whole.converged, Math.max(...bondSizes({ ψ: cut.state }).result)]).toEqual([false, true, 6]);
  const lost = 1 - fidelity(vectorOf(cut.state), vectorOf(whole.state));
  // The cuts of successive steps add up in part as amplitudes do.
  expect(lost).toBeGreaterThan(cut.error / 2);
  expect(lost).toBeLessThan(cut.error * 10);
});

describe("the Vidal form of an odd number of electrons", () => {
  const ψ = randomMps({ vectors: kets(Array(5).fill(Electrons), [3, 0, 1, 2, 1]), chi: 12 }).result;
  const { state, logNorm } = vidalForm({ ψ: ψ.map((site) => scale(site, { re: 0, im: 2 })) });
  const [whole, distanceOf] = [vectorOf(state.B), (own) => canonicalDistance({ state: own }).result];

  test("is canonical, and the same state", () => {
    expect(logNorm).toBeCloseTo(5 * Math.log(2), 12);
    expect(distance(whole, vectorOf(ψ.with(0, scale(ψ[0], { re: 0, im: 1 }))))).toBeLessThan(1e-12);
    expect(distanceOf(state)).toBeLessThan(1e-10);
    const wanted = entropies({ ψ }).result;
    expect(bondEntropies({ state }).result).toEqual(wanted.map((S) => expect.closeTo(S, 10)));
  });

  test("is cut within the bounds, and regauged without a change", () => {
    const cut = cutBonds({ state, chi: 5, stabilise: false });
    const [vector, bounds] = [vectorOf(cut.state.B), cutBounds({ errors: cut.errors })];
    expect(Math.max(...bondSizes({ ψ: cut.state.B }).result)).toBe(5);
    expect(distance(vector, whole) ** 2).toBeGreaterThan(0.99 * Math.max(...cut.errors));
    expect(distance(vector, whole) ** 2).toBeLessThan(bounds.squaredDistance);
    const start = { B: cut.state.B.with(0, scale(cut.state.B[0], 1 / lengthOf(vector))), λ: cut.state.λ };
    const restored = regauged({ start, rounds: 2 });
    expect(distanceOf(start)).toBeGreaterThan(1e-3);
    expect(distanceOf(restored)).toBeLessThan(1e-10);
    expect(distance(vectorOf(restored.B), vectorOf(start.B))).toBeLessThan(1e-12);
    const improved = vectorOf(parallelCompressed({ state, chi: 5 }).state.B);
    expect(distance(improved, scaledBy(vector, cutBonds({ state, chi: 5 }).factor))).toBeLessThan(1e-12);
  });
});

describe("bad input", () => {
  const ψ = basisMps({ P: Spin, states: [0, 1, 0] }).result;
  const plain = basisMps({ P: space(2), states: [0, 1, 0] }).result;
  const run = (options) => () => tebd({ ψ, H: heisenberg(3), time: 1, steps: 1, chi: 4, ...options });
  const U = operatorTensor(heisenberg(2), [space(2), space(2)]);
  const { state } = vidalForm({ ψ: plain });
  const circuit = { qubits: 3, layers: [[{ sites: [0, 1], U }]] };
  const nothing = {
    qubits: 3,
    layers: [
      [
        {
          sites: [0],
          U: tensor([
            [0, 0],
            [0, 1],
          ]),
        },
      ],
    ],
  };

  test.each([
    [run({ H: exchange({ i: 0, j: 2 }).result }), /two neighbours, but one acts on the sites \[0, 2\]/],
    [run({ H: heisenberg(4) }), /site 3/],
    [run({ H: spin("+", 0).times(spin("-", 1)) }), /Hermitian/],
    [run({ H: spin("x", 1) }), /symmetry|charge/],
    [run({ order: 3 }), /order 1, 2 or 4, not 3/],
    [run({ steps: 0 }), /1 step or more/],
    [run({ chi: 0 }), /chi must be 1 or more/],
    [run({ every: -1 }), /every -1/],
    [run({ ψ: productMps({ vectors: kets([Spin], [0]) }).result }), /2 sites or more/],
    [run({ ψ: ψ.with(1, scale(ψ[1], 0)) }), /the state is zero/],
    [() => updatedBonds({ state, gates: [0, 1].map((site) => ({ site, U })), chi: 4 }), /shares a site/],
    [() => updatedBonds({ state, gates: [{ site: 2, U }], chi: 4 }), /only 0 to 2/],
    [() => ptebdLayer({ start: state, layer: [{ sites: [0, 2], U }], chi: 4 }), /routed first/],
    [() => ptebd({ circuit, chi: 4, rounds: -1 }), /rounds must be 0 or more/],
    [() => ptebd({ circuit, chi: 4, start: plain.slice(1) }), /2 sites, but 3/],
    [() => sequentialTebd({ circuit, chi: 1, start: ptebd({ circuit, chi: 4, start: plain }).state }), /more than chi/],
    [() => ptebd({ circuit: nothing, chi: 4 }), /the state is zero/],
  ])("%# is refused", (action, message) => expect(action).toThrow(message));
});
