import { describe, expect, test } from "vitest";
import type { Network } from "../../compiler/network/network.js";
import { scheduleNetwork } from "../../compiler/network/schedule.js";
import { signForm } from "../../compiler/network/signs.js";
import { verifySchedule } from "../../compiler/network/verify.js";
import { bra, contraction, ket, random, space, symmetry, withSettings } from "../../runtime/index.js";
import { Random } from "../../runtime/random.js";
import { BACKENDS, backendsAt, TYPES } from "../support/backends.js";
import { randomNetwork, randomPlan, shuffled } from "../support/random-networks.js";
import { evaluate, expectEntries } from "../support/reference.js";

function scheduleAtRandom(stream, network, tensors) {
  const form = signForm(
    network,
    tensors.map(({ legs }) => legs),
  );
  const schedule = scheduleNetwork(network, form, randomPlan(stream, tensors.length));
  expect(verifySchedule(schedule)).toEqual([]);
  return schedule;
}

function expectOn(backends, schedule, tensors, expected) {
  for (const backend of backends)
    expectEntries(
      withSettings({ backend }, () => contraction(schedule)(...tensors)),
      expected,
    );
}

const carries = (schedule) => schedule.steps.some(({ carried }) => carried);

/** Whether some step joins two tensors with directed legs and closes none of them. */
function hasOuterProduct({ inputs, steps }, tensors) {
  const directed = inputs.map(({ indices }, input) => {
    const own = indices.filter((_, position) => tensors[input].legs[position].flow !== 0);
    return own.filter((index) => own.indexOf(index) === own.lastIndexOf(index));
  });
  return steps.some(({ operands }) => {
    const [left, right = []] = operands.map((slot) => directed[slot]);
    const open = [...left, ...right].filter((index) => left.includes(index) !== right.includes(index));
    directed.push(open);
    return left.length > 0 && right.length > 0 && open.length === left.length + right.length;
  });
}

describe.each([
  { name: "many small tensors", cases: 600, limits: { factors: 6, indices: 10, sectorSize: 1, volume: 6000 } },
  {
    name: "a few tensors with large blocks",
    cases: 160,
    limits: { factors: 3, indices: 6, sectorSize: 6, volume: 60_000 },
  },
])("$name", ({ cases, limits }) => {
  test("in random orders equal the sum over all terms", () => {
    let [nonzero, carrying] = [0, 0];
    for (let seed = 0; seed < cases; seed++) {
      const stream = new Random(seed);
      const { network, tensors } = randomNetwork(stream, limits, TYPES[seed % 4]);
      const expected = evaluate(network, tensors);
      nonzero += Number(expected.some((value) => value !== 0));
      for (let order = 0; order < 3; order++) {
        const schedule = scheduleAtRandom(stream, network, tensors);
        if (carries(schedule)) {
          carrying++;
          const hasCause = network.swaps.length > 0 || hasOuterProduct(schedule, tensors);
          expect(hasCause, "only a written swap or an outer product may need a parity carried").toBe(true);
        }
        expectOn(backendsAt(order), schedule, tensors, expected);
      }
    }
    expect(nonzero).toBe(cases);
    expect(carrying).toBeGreaterThan(0);
  });
});

test("the crossings of a drawing never need a parity carried", () => {
  const V = space(symmetry("Z2(p) swap p"), [
    [0, 1],
    [1, 1],
  ]);
  let crossings = 0;
  for (let seed = 0; seed < 60; seed++) {
    // Tensors stand on a circle and bonds are chords, which cross when their ends alternate.
    const stream = new Random(seed);
    const sites = [0, 1, 2, 3, 4, 5];
    const chords = shuffled(
      stream,
      sites.flatMap((a) => sites.slice(a + 1).map((b) => [a, b])),
    ).slice(0, 10);
    const at = (site) => chords.filter((chord) => chord.includes(site));
    const swaps = chords.flatMap(([a, b]) =>
      chords.filter(([c, d]) => a < c && c < b && b < d).map((other) => [String([a, b]), String(other)] as const),
    );
    crossings += swaps.length;
    const factors = sites.map((site) => ({ name: `T${site}`, indices: at(site).map(String) }));
    const network: Network = { factors, output: [], swaps, planar: true };
    const tensors = sites.map((site) =>
      random(
        at(site).map(([a]) => (a === site ? ket(V) : bra(V))),
        { seed: stream.uint32(), charge: Number(site < 2) },
      ),
    );
    const schedule = scheduleAtRandom(stream, network, tensors);
    expect(carries(schedule)).toBe(false);
    expectOn(BACKENDS, schedule, tensors, evaluate(network, tensors));
  }
  expect(crossings).toBeGreaterThan(100);
});
