import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { honeycomb } from "wick";
import { breakdown, freeGroundState, safeTime, safetyMargin, unshiftedEnergy } from "wick/parity-sectors";
import { main } from "../../generated/examples/honeycomb-hubbard.js";
import { groundEnergy } from "../../scripts/hubbard-reference.js";

const small = { Lx: 2, Ly: 2, U: 4, D: 16, finalTau: 0.05 };
const exact = (U, up, down) =>
  groundEnergy(
    [
      [0, 1],
      [2, 3],
      [0, 2],
    ],
    { sites: 4, U, up, down },
  ) -
  (U / 2) * (up + down - 4);

test("an odd state gives the energy of its sector once the shift is undone", () => {
  const fields = { mu: 0.2, B: 0.3 };
  const { energy, particles, magnetisation, warnings } = main({ ...small, ...fields, parity: "odd" });
  expect(warnings).toEqual([]);
  expect(unshiftedEnergy({ energy, particles, magnetisation, sites: 4, ...fields }).result).toBeCloseTo(
    exact(4, 1, 2),
    3,
  );
});

test.each([
  [0.3, 2],
  [1.5, 1],
])("a start in both sectors finds the lower one at mu = %d", (mu, up) => {
  const { energy, particles } = main({ ...small, mu, B: 0.1, parity: "both", sweeps: 400 });
  expect(particles).toBeCloseTo(up + 2, 2);
  expect(energy).toBeCloseTo(exact(4, up, 2) + (mu + 0.1) * (up - 2), 2);
});

test("a saved state is measured again, grown, and refused where it does not fit", () => {
  const folder = mkdtempSync(join(tmpdir(), "wick-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const from = join(folder, "state.npz");
  const first = main({ ...small, D: 2, to: from });
  expect(main({ ...small, from, update: "none" }).energy).toBeCloseTo(first.energy, 10);
  expect(first.energy).toBeGreaterThan(exact(4, 2, 2) + 0.1);
  expect(main({ ...small, from }).energy).toBeCloseTo(exact(4, 2, 2), 3);
  expect(() => main({ ...small, from, Ly: 3 })).toThrow(/does not fit the graph/);
  expect(() => main({ ...small, from, conserved: "U1" })).toThrow(/does not fit the model/);
  expect(() => main({ ...small, from, parity: "odd" })).toThrow(/is even and not odd/);
});

test.each([
  [{ parity: "neither" }, /no parity is named/],
  [{ parity: "odd", filling: 4 }, /4 electrons is not odd/],
  [{ parity: "both", conserved: "U1" }, /need the symmetry Z2/],
  [{ update: "fast" }, /no update is named/],
])("%j is refused", (wrong, reason) => {
  expect(() => main({ ...small, ...wrong })).toThrow(reason);
});

test("the free ground state is that of the levels, in either sector", () => {
  const g = honeycomb(2, 2);
  expect(freeGroundState({ g, parity: "even" }).energy).toBeCloseTo(exact(0, 2, 2), 9);
  const odd = freeGroundState({ g, parity: "odd", mu: 0.1, B: 0.2 });
  expect([odd.particles, odd.energy]).toEqual([3, expect.closeTo(exact(0, 1, 2) - 0.3, 9)]);
  expect(freeGroundState({ g: honeycomb(30, 15), parity: "both", mu: 0.5 }).energy).toBeCloseTo(-692.275204, 5);
});

test("each sign of a breakdown is named", () => {
  const sound = { spread: 1e-4, imaginary: 0, particles: 10.999, magnetisation: -1.001 };
  const faults = [{}, { spread: 0.3 }, { imaginary: 0.01 }, { particles: 11.4 }, { magnetisation: -0.8 }];
  expect(faults.map((fault) => breakdown({ ...sound, ...fault }).result.join())).toEqual([
    "",
    "the norms of the bonds differ",
    "an energy is not real",
    "the number of particles is not whole",
    "the magnetisation is not whole",
  ]);
});

test("the safe time is that in which the gap suppresses a sector to the precision", () => {
  expect(Math.exp(-0.5 * safeTime({ gap: 0.5 }).result) / 1e-8).toBeCloseTo(1, 12);
  expect(safetyMargin({ gap: 2, excitation: 0.5 }).result).toBeCloseTo(0.5, 12);
});
