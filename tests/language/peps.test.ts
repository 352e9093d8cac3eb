import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { random, tensor } from "../../runtime/index.js";
import { expectClose, load } from "./harness.js";
import { bondOperator, referenceEnergy } from "./peps-reference.js";

const source = readFileSync(new URL("../../dsl/examples/fermionic-peps.wick", import.meta.url), "utf8");
const couplings = { hopping: 1, interaction: 0.5 };
const h = tensor(bondOperator(couplings), { shape: [2, 2, 2, 2] });

async function peps(L, D, oddSites = []) {
  const { main, V } = await load(source, { params: { L: String(L), D: String(D) } });
  const T = main.entryPoint.parameters[0].type.elements.map(({ legs }, seed) =>
    random(legs, { seed, charge: oddSites.includes(seed) ? 1 : 0 }),
  );
  const bondParities = V.sectors.flatMap(({ parity, size }) => Array(size).fill(parity));
  return { main, T, state: { side: L, bondParities, sites: T.map((site) => site.toDense().data) } };
}

test("the reference gives the closed form for one fermion spread over two sites", () => {
  // Only the bond from site 0 to site 1 is ever odd, and then site 0 is empty and site 1 filled.
  const site = (...ones) => Array.from({ length: 8 }, (_, k) => (ones.includes(k) ? 1 : 0));
  const sites = [site(0b100, 0b010), site(0b000, 0b110), site(0), site(0)];
  // The word for the odd bond is ket, site 1, bra: sorting it to bra, ket, site 1 takes two exchanges.
  expectClose(referenceEnergy({ side: 2, bondParities: [0, 1], sites }, couplings), -1);
});

test.each([
  [2, 3, [1]],
  [3, 2, []],
  [3, 2, [0, 4, 5]],
])("L = %i, D = %i with odd sites %j has the Jordan-Wigner energy", async (L, D, oddSites) => {
  const { main, T, state } = await peps(L, D, oddSites);
  expectClose(main({ T, h }).energy, referenceEnergy(state, couplings), 1e-10);
});

test("L = 4 builds and runs, and the identity counts its 24 bonds", async () => {
  const { main, T } = await peps(4, 2, [6]);
  const identity = Float64Array.from({ length: 16 }, (_, k) => ([0b0000, 0b0110, 0b1001, 0b1111].includes(k) ? 1 : 0));
  expectClose(main({ T, h: tensor(identity, { shape: [2, 2, 2, 2] }) }).energy, 24, 1e-10);
  expect(Math.abs(main({ T, h }).energy)).toBeLessThan(24);
});
