import { afterEach, describe, expect, test, vi } from "vitest";
import { verifySchedule } from "../../compiler/network/verify.js";
import { jsBackend } from "../../runtime/backends/js.js";
import { bra, contraction, ket, random, space, symmetry, Tensor, tensor, withSettings } from "../../runtime/index.js";
import { Random } from "../../runtime/random.js";
import { BACKENDS, backendsAt, TYPES } from "../support/backends.js";
import { randomNetwork, randomPlan, shuffled } from "../support/random-networks.js";
import { complexEntries, evaluate, expectEntries } from "../support/reference.js";
import { ones, outlineOf, plainSchedule, predicted, scheduleFor } from "./support.js";

afterEach(() => vi.restoreAllMocks());

test.each([
  { name: "many small tensors", cases: 400, limits: { factors: 6, indices: 10, sectorSize: 1, volume: 6000 } },
  { name: "large blocks", cases: 160, limits: { factors: 4, indices: 6, sectorSize: 6, volume: 40_000 } },
])(
  "graded networks of $name, sliced at random, equal the unsliced and the sum over all terms",
  ({ cases, limits }) => {
    const seen = { carried: 0, hoisted: 0, open: 0, ragged: 0, compensated: 0 };
    for (let seed = 0; seed < cases; seed++) {
      const stream = new Random(seed);
      const { network, tensors } = randomNetwork(stream, limits, TYPES[seed % 4]);
      const whole = scheduleFor(network, tensors, randomPlan(stream, tensors.length));
      const outline = outlineOf(whole, tensors);
      const sizeOf = (index) => outline.spaceOf(index).size;
      const slices = shuffled(stream, outline.indices)
        .slice(0, 1 + stream.below(4))
        .map((index) => ({ index, chunk: stream.below(2) ? 1 : 1 + stream.below(sizeOf(index)) }));
      const schedule = { ...whole, slices };
      expect(verifySchedule(schedule)).toEqual([]);
      const expected = evaluate(network, tensors);
      for (const backend of backendsAt(seed)) {
        withSettings({ backend }, () => {
          const sliced = contraction(schedule)(...tensors);
          const unsliced = contraction(whole)(...tensors);
          expect(sliced.structure.equals(unsliced.structure)).toBe(true);
          expectEntries(sliced, expected);
          expectEntries(sliced, complexEntries(unsliced));
        });
      }
      const { hoisted, isCompensated } = predicted(schedule, tensors);
      seen.carried += Number(whole.steps.some(({ carried }) => slices.some(({ index }) => carried?.includes(index))));
      seen.hoisted += Number(hoisted.length > 0);
      seen.open += Number(slices.some(({ index }) => network.output.includes(index)));
      seen.ragged += Number(slices.some(({ index, chunk }) => sizeOf(index) % chunk !== 0));
      seen.compensated += Number(isCompensated);
    }
    for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(0);
  },
  120_000,
);

/** The tapes that the js back end runs during a call. */
function tapesRun(call) {
  const tapes = [];
  const { engine } = jsBackend;
  vi.spyOn(jsBackend, "engine").mockImplementation((...given) => {
    const { geometry, run } = engine(...given);
    return { geometry, run: (tape, ...rest) => tapes.push(tape) && run(tape, ...rest) };
  });
  return { result: withSettings({ backend: "js" }, call), tapes };
}

test("steps that no sliced index reaches run once, and all full chunks share one tape", () => {
  const tensors = [ones(3, 4), ones(4, 5), ones(5, 11), ones(11)];
  const steps = [
    [0, 1],
    [4, 2],
    [5, 3],
  ];
  const { result, tapes } = tapesRun(() =>
    contraction(plainSchedule("ab,bc,cd,d->a", tensors, steps, { d: 2 }))(...tensors),
  );
  expect(result.toArray()).toEqual([220, 220, 220]);
  expect([...new Set(tapes)].map((tape) => tapes.filter((other) => other === tape).length)).toEqual([1, 5, 1]);
});

test("slices that symmetry makes empty are not run", () => {
  const V = space(symmetry("U1(n) swap n"), [
    [0, 2],
    [1, 3],
    [2, 1],
  ]);
  const tensors = [1, 2].map((seed) => random([ket(V), bra(V)], { seed }));
  const network = {
    factors: [
      { name: "A", indices: ["i", "j"] },
      { name: "B", indices: ["j", "i"] },
    ],
    output: [],
  };
  const slices = ["i", "j"].map((index) => ({ index, chunk: 1 }));
  const schedule = { ...scheduleFor(network, tensors, { steps: [[0, 1]] }), slices };
  const { result, tapes } = tapesRun(() => contraction(schedule)(...tensors));
  expectEntries(result, evaluate(network, tensors));
  expect(tapes.length).toBe(2 * 2 + 3 * 3 + 1);
});

describe.each(BACKENDS)("on %s", (backend) => {
  const run = (equation, tensors, chunks) => {
    const steps = tensors.slice(1).map((_, k) => [k === 0 ? 0 : tensors.length + k - 1, k + 1]);
    return withSettings({ backend }, () => contraction(plainSchedule(equation, tensors, steps, chunks))(...tensors));
  };
  const log10 = ({ data, exponent }, at = 0) => Math.log10(data[at]) + exponent * Math.log10(2);

  test.each([
    [[1e-300, 1, 1e300, 2e300], 900 + Math.log10(9)],
    [[2e300, 1e300, 1, 1e-300], 900 + Math.log10(9)],
    [[0, 1e-300, 1e-200, 2e-200, 0], -600 + Math.log10(9)],
    [[1e-200, 3, 1e-200], Math.log10(27)],
  ])("the sum of the cubes of %j keeps its exponent", (entries, expected) => {
    const v = tensor(entries);
    expect(log10(run("i,i,i->", [v, v, v], { i: 1 }))).toBeCloseTo(expected, 10);
  });

  test("a sum may overflow where no slice does", () => {
    expect(log10(run("i->", [tensor(Array(100).fill(1.5e308))], { i: 1 }))).toBeCloseTo(310 + Math.log10(1.5), 10);
    const single = tensor(Array(100).fill(3e38), { type: "f32" });
    expect(log10(run("i->", [single], { i: 1 }))).toBeCloseTo(40 + Math.log10(3), 6);
  });

  test("slices of an open index keep entries of every size that the type holds", () => {
    const entries = [1e-300, 1.7e308, 1, 1e-300];
    expect(run("i,i->i", [tensor(entries), ones(4)], { i: 1 }).toArray()).toEqual(entries);
  });

  test("the exponents of inputs and of hoisted values count", () => {
    const big = tensor([1e200, 1e200]);
    const scaled = new Tensor(big.structure, "f64", Float64Array.of(1, 3), 5000);
    expect(log10(run("i,i,j->", [big, big, scaled], { j: 1 }))).toBeCloseTo(400 + 5003 * Math.log10(2), 9);
  });

  test("infinities and NaN come through", () => {
    const sum = (last) => run("i->", [tensor([last, ...Array(50).fill(1)])], { i: 1 }).toArray();
    expect([sum(Infinity), sum(NaN)]).toEqual([Infinity, NaN]);
  });

  test("200,000 slices add up to the last digit", () => {
    for (const [type, tenth, digits] of [
      ["f32", Math.fround(0.1), 2e-7],
      ["f64", 0.1, 4e-16],
    ]) {
      const sum = run("i->", [tensor(new Float64Array(200_000).fill(tenth), { type })], { i: 1 }).toArray();
      expect(Math.abs(sum / (200_000 * tenth) - 1)).toBeLessThan(digits);
    }
  });

  test("an empty index gives zeros, or an empty result", () => {
    expect(run("ij,jk->ik", [ones(2, 0), ones(0, 2)], { i: 1, j: 1 }).toArray()).toEqual([
      [0, 0],
      [0, 0],
    ]);
    expect(run("ij,jk->ik", [ones(0, 3), ones(3, 2)], { j: 1 }).shape).toEqual([0, 2]);
  });
});
