// Gao, Zhai, Gray, Peng, Park, Liu, Kjønstad and Chan, "Fermionic tensor network contraction for arbitrary geometries".

import { describe, expect, test } from "vitest";
import { bra, graphOf, ket, petersen, Random, random, space, symmetry, tensor } from "wick";
import { energy } from "wick/clusters";
import { hamiltonian } from "wick/hamiltonian";
import { ByNumber, hubbard, neelState } from "wick/hubbard";
import { simpleUpdate } from "wick/simple-update";
import { compileNetwork } from "../../compiler/network/dynamic.js";
import { orderNetwork } from "../../compiler/network/order.js";
import { scheduleNetwork } from "../../compiler/network/schedule.js";
import { signForm } from "../../compiler/network/signs.js";
import { groundEnergy } from "../../scripts/hubbard-reference.js";
import { randomPlan, shuffled } from "../support/random-networks.js";

describe("graded tensors on the Petersen graph", () => {
  const Parity = symmetry("Z2(p) swap p");
  const [V, Odd] = [
    space(Parity, [
      [0, 1],
      [1, 1],
    ]),
    space(Parity, [[1, 1]]),
  ];
  const g = petersen();
  const odd = [1, 2, 6, 9];
  const legsOf = (v) => g.edgesAt(v).map(({ from }) => (from === v ? ket(V) : bra(V)));
  const tensors = g.sites.map((v) => random(legsOf(v), { seed: v, charge: Number(odd.includes(v)) }));
  const factors = g.sites.map((v) => ({ name: `T${v}`, indices: g.bondsAt(v).map((k) => `b${k}`) }));
  const letters = g.sites.flatMap((v) => g.bondsAt(v).map((bond) => ({ bond, isKet: g.edges[bond].from === v })));
  const entries = tensors.map((T) => T.toDense().data);

  /** Each term has the sign of the permutation that sorts its odd legs into pairs of a bra and its ket. */
  let wanted = 0;
  for (let values = 0; values < 2 ** 15; values++) {
    const places = letters
      .filter(({ bond }) => (values >> bond) & 1)
      .map(({ bond, isKet }) => 2 * bond + Number(isKet));
    const inversions = places.reduce(
      (count, place, k) => count + places.slice(k).filter((later) => later < place).length,
      0,
    );
    const entryOf = (v) => entries[v][g.bondsAt(v).reduce((at, bond) => 2 * at + ((values >> bond) & 1), 0)];
    wanted += g.sites.reduce((product, v) => product * entryOf(v), (-1) ** inversions);
  }

  function expectOnRandomTrees(make) {
    const stream = new Random(7);
    for (let tree = 0; tree < 20; tree++) {
      const [network, given] = make(stream);
      const legs = given.map((T) => T.legs);
      const { data, exponent } = compileNetwork(network, legs, randomPlan(stream, given.length))(...given);
      expect(Math.abs((data[0] * 2 ** exponent) / wanted - 1)).toBeLessThan(1e-12);
    }
  }

  test("in one global order", () => expectOnRandomTrees(() => [{ factors, output: [] }, tensors]));

  test("in any order, once each odd tensor has an odd leg of size 1", () => {
    const even = tensors.map((T, v) => (odd.includes(v) ? tensor(entries[v], { legs: [Odd, ...T.legs] }) : T));
    const withLeg = factors.map(({ name, indices }, v) => ({
      name,
      indices: odd.includes(v) ? [`o${v}`, ...indices] : indices,
    }));
    expectOnRandomTrees((stream) => {
      const order = shuffled(stream, g.sites);
      return [
        { factors: order.map((v) => withLeg[v]), output: odd.map((v) => `o${v}`).reverse() },
        order.map((v) => even[v]),
      ];
    });
  });

  test("with some arrows reversed, and a parity on each of those", () => {
    expectOnRandomTrees((stream) => {
      const reversed = g.bonds.filter(() => stream.below(2) === 1);
      const turned = tensors.map((T, v) =>
        tensor(entries[v], { legs: T.legs.map((leg, k) => (reversed.includes(g.bondsAt(v)[k]) ? leg.dual : leg)) }),
      );
      return [{ factors, output: [], swaps: reversed.map((k) => [`b${k}`, `b${k}`]) }, turned];
    });
  });

  // The legs stand on a line, and each bond is an arc above it.
  const arcs = g.bonds.map((k) => letters.flatMap(({ bond }, place) => (bond === k ? [place] : [])));
  const crossings = g.bonds.flatMap((j) =>
    g.bonds
      .filter((k) => arcs[j][0] < arcs[k][0] && arcs[k][0] < arcs[j][1] && arcs[j][1] < arcs[k][1])
      .map((k) => [`b${j}`, `b${k}`]),
  );
  const twists = g.bonds.filter((k) => letters[arcs[k][0]].isKet).map((k) => [`b${k}`, `b${k}`]);
  const drawn = { factors, output: [], planar: true, swaps: [...crossings, ...twists] };

  test("drawn in the plane, with a swap gate on each crossing", () => expectOnRandomTrees(() => [drawn, tensors]));

  test("the swap gates add no step and no leg to the bosonic plan", () => {
    const legs = tensors.map((T) => T.legs);
    const [fermionic, bosonic] = [drawn, { ...drawn, swaps: [] }].map((network) =>
      scheduleNetwork(network, signForm(network, legs), orderNetwork(network, legs)).steps.map(
        ({ sign, ...step }) => step,
      ),
    );
    expect(crossings.length).toBeGreaterThan(20);
    expect(fermionic).toEqual(bosonic);
  });
});

function solved(g, D) {
  const sites = g.sites.length;
  const filling = { up: sites / 2, down: sites / 2 };
  const H = hamiltonian({ g, P: ByNumber, H: hubbard({ g, U: 8 }).result });
  const { state } = simpleUpdate({ state: neelState({ g, P: ByNumber, ...filling }), H, D });
  const exact = groundEnergy(
    g.edges.map(({ from, to }) => [from, to]),
    { sites, U: 8, ...filling },
  );
  return { exact, measure: (options = {}) => energy({ state, H, ...options }).energy };
}

test("the chain of 4 at D = 16 is exact", () => {
  const { exact, measure } = solved(
    graphOf([
      [0, 1],
      [1, 2],
      [2, 3],
    ]),
    16,
  );
  expect(exact).toBeCloseTo(-1.117172413, 8);
  expect(Math.abs(measure() - exact)).toBeLessThan(1e-4);
});

const cube = graphOf(
  [1, 2, 4].flatMap((bit) => [0, 1, 2, 3, 4, 5, 6, 7].filter((v) => !(v & bit)).map((v) => [v, v | bit])),
);

test.each([
  ["the Petersen graph", petersen(), 6, -3.876067468],
  ["the cube", cube, 8, -3.467173437],
])("%s lies within 5% above the exact energy, however it is contracted", (_, g, D, known) => {
  const { exact, measure } = solved(g, D);
  expect(exact).toBeCloseTo(known, 8);
  const found = measure();
  expect(found).toBeGreaterThan(exact);
  expect(found).toBeLessThan(0.95 * exact);
  expect(measure({ radius: 3 })).toBeCloseTo(found, 9);
  expect(measure({ chi: 10 ** 9 })).toBeCloseTo(found, 9);
  expect(Math.abs(measure({ chi: 64 }) / found - 1)).toBeLessThan(0.02);
});
