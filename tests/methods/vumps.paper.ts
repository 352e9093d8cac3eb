// Nietner, Vanhecke, Verstraete, Eisert and Vanderstraeten, "Efficient variational contraction of two-dimensional tensor
// networks with a non-trivial unit cell"; and Vanderstraeten, Burgelman, Ponsioen, Van Damme, Vanhecke, Corboz, Haegeman
// and Verstraete, "Variational methods for contracting projected entangled-pair states".

import { describe, expect, test } from "vitest";
import { tensor } from "wick";
import { antiferromagnet } from "wick/antiferromagnet";
import { dimerCell } from "wick/dimers";
import { rotatedHeisenbergBond } from "wick/ipeps";
import { ising } from "wick/ising";
import { multisiteVumps, vumps } from "wick/vumps";
import { bondExpectation, expectation, vumpsEnvironment } from "wick/vumps-measurements";
import { main as dimers } from "../../generated/examples/interacting-dimers.js";
import { run } from "../language/harness.js";
import { GAPPED, gappedSite } from "./references/ipeps.js";
import { CRITICAL_BETA, onsager } from "./references/ising.js";

const native = { backend: "native", threads: 1 };
const expectNear = (found, exact, most) => expect(Math.abs(found - exact)).toBeLessThan(most);
const upTo = (length) => Array.from({ length }, (_, at) => at);

describe("the Ising antiferromagnet", () => {
  function solved(beta, h, chi, update) {
    const { T, spin } = antiferromagnet({ beta, h });
    const row = [T, T];
    const environment = vumpsEnvironment({ cell: [row, row], chi, update }, native);
    expect(environment.converged).toBe(true);
    expect(environment.error).toBeLessThan(1e-10);
    const at = (x, y) => expectation({ environment, impurity: spin, x, y }, native).result;
    expectNear(at(0, 0), at(1, 1), 1e-9);
    expectNear(at(0, 1), at(1, 0), 1e-9);
    return { lnZ: environment.lnZ, m: [at(0, 0), at(1, 0)].toSorted((a, b) => b - a) };
  }

  test.each(["parallel", "sequential", "power"])("has Onsager's ln Z and Yang's order, by the %s update", (update) => {
    const { lnZ, m } = solved(0.5, 0, 20, update);
    expectNear(lnZ, 1.0257928126949, 1e-10);
    expectNear(m[0], 0.9113193778775, 1e-9);
    expectNear(m[1], -0.9113193778775, 1e-9);
  });

  test.each([
    [0.6, [0.69369, -0.61323]],
    [0.9, [0.06752, 0.06752]],
  ])("in a field of %d has the magnetisations %j", (h, known) => {
    for (const [k, found] of solved(0.45, h, 12, "parallel").m.entries()) expectNear(found, known[k], 1e-3);
  });
});

describe("dimers", () => {
  test("without interaction have the entropy G / pi, and no preferred link", () => {
    const { lnZ, links, error, converged } = dimers({ beta: 0, chi: 16, tol: 1e-8 }, native);
    expect(converged).toBe(true);
    expect(error).toBeLessThan(1e-8);
    expectNear(lnZ, 0.291560904, 2e-5);
    for (const chance of links) expectNear(chance, 1 / 4, 1e-5);
  });

  test("on a torus of 4 by 4 sum over their 272 coverings", async () => {
    const source = `export fn main(cells: List(List(List(Tensor)))) {
      return [prod(x in 0..4, y in 0..4) cell[y % 2][x % 2][h(x, y), v(x, y), h((x + 1) % 4, y), v(x, (y + 1) % 4)] for cell in cells]
    }`;
    const { result } = await run(source, { cells: [0, 1].map((beta) => dimerCell({ beta }).result) });
    expectNear(result[0] / 272, 1, 1e-12);
    expectNear(result[1] / 38937.33099778, 1, 1e-12);
  });

  test("order in columns at T = 0.5", () => {
    const { lnZ, links, order, converged } = dimers({ beta: 2, chi: 16 }, native);
    expect(converged).toBe(true);
    expectNear(lnZ, 1.01237168, 1e-4);
    const first = links.indexOf(Math.max(...links));
    for (const [k, known] of [0.92262, 0.03848, 0.00043, 0.03848].entries())
      expectNear(links[(first + k) % 4], known, 1e-4);
    expectNear(order, first % 2 === 1 ? 0.42305 : -0.42305, 1e-4);
  });
});

test("at the critical point the eigenvalue rises with chi, and stays under the exact one", () => {
  const T = tensor(ising({ beta: CRITICAL_BETA }).T.toArray());
  const found = [2, 4, 8].map((chi) => vumps({ T, chi }, native).lnZ);
  for (const [k, known] of [0.9295507026, 0.9296853479, 0.9296948656].entries()) expectNear(found[k], known, 1e-8);
  expect([...found, 0.9296953983416]).toEqual([...found, 0.9296953983416].toSorted((a, b) => a - b));
});

test("a PEPS with D = 2 has its norm and its energy at chi = 8", () => {
  const environment = vumpsEnvironment({ cell: [[gappedSite()]], chi: 8 }, native);
  expect(environment.converged).toBe(true);
  expectNear(environment.lnZ, GAPPED.lnNorm, 1e-10);
  const bond = (vertical) =>
    bondExpectation({ environment, h: rotatedHeisenbergBond({}).result, vertical }, native).result;
  expectNear(2 * bond(false), GAPPED.energy, 1e-10);
  expectNear(2 * bond(true), GAPPED.energy, 1e-10);
});

test.each(["parallel", "power"])(
  "three rows that make one of the Ising model at 0.95 Tc, by the %s update",
  (update) => {
    const beta = CRITICAL_BETA / 0.95;
    const weight = (coupling, s, t) => Math.exp(s === t ? coupling : -coupling);
    const site = (bond, entry) =>
      tensor(upTo(bond).map((l) => upTo(2).map((u) => upTo(bond).map((r) => upTo(2).map((d) => entry(l, u, r, d))))));
    const horizontal = site(2, (l, u, r, d) => (l === u && u === d ? weight(beta / 2, u, r) : 0));
    const vertical = site(1, (_l, u, _r, d) => weight(beta, u, d));
    const { lnZ, converged } = multisiteVumps(
      { cell: [[horizontal], [vertical], [horizontal]], chi: 12, update },
      native,
    );
    expect(converged).toBe(true);
    expectNear(onsager(beta), 0.9650509783886, 1e-12);
    expectNear(3 * lnZ, 0.9650509783886, 1e-8);
  },
);
