import { afterEach, expect, test, vi } from "vitest";
import { replan } from "../../compiler/network/replan.js";
import { verifySchedule } from "../../compiler/network/verify.js";
import { einsum } from "../../index.js";
import { ReusedArena } from "../../runtime/backends/arena.js";
import { layOutArena } from "../../runtime/bind/arena.js";
import { host } from "../../runtime/host.js";
import { contraction, random, space, usage, withSettings } from "../../runtime/index.js";
import * as memory from "../../runtime/memory.js";
import { Random } from "../../runtime/random.js";
import { fit, fitOrder } from "../../runtime/slicing/fit.js";
import { SlicingModel } from "../../runtime/slicing/model.js";
import { structureOf } from "../../runtime/structure.js";
import { IN_PLACE_BACKENDS, TYPES } from "../support/backends.js";
import { randomNetwork, randomPlan } from "../support/random-networks.js";
import { evaluate, expectEntries } from "../support/reference.js";
import { leastCap, ones, outlineOf, plainSchedule, predicted, scheduleFor } from "./support.js";

afterEach(() => vi.restoreAllMocks());

const LIMITS = { factors: 5, indices: 7, sectorSize: 4, volume: 30_000 };

/** Stands in for a tensor that is too large to make. */
const unmade = (...shape) => {
  const legs = shape.map((size) => space(size).leg(0));
  return { legs, structure: structureOf(legs), type: "f64" };
};

/** Adds up the inputs, and what the call really asks for. */
function reserved(call, tensors) {
  const allocate = vi.spyOn(memory, "allocate");
  const reserve = vi.spyOn(ReusedArena.prototype, "reserve");
  usage.reset();
  const result = call(...tensors);
  const isScratch = (k) => !["the intermediate tensors", "the result"].includes(allocate.mock.calls[k][2]);
  const buffers = allocate.mock.results.filter((_, k) => isScratch(k));
  const bytes = [...[...tensors, result].map(({ data }) => data), ...buffers.map(({ value }) => value)].map(
    (data) => data.byteLength,
  );
  const arena = reserve.mock.calls.reduce((most, [asked]) => Math.max(most, asked), 0);
  vi.restoreAllMocks();
  return { result, bytes: bytes.reduce((sum, own) => sum + own, arena) };
}

test("under any cap that can be met, the value is right and the reported peak is what was reserved", () => {
  let sliced = 0;
  for (let seed = 0; seed < 80; seed++) {
    const stream = new Random(seed);
    const { network, tensors } = randomNetwork(stream, LIMITS, TYPES[seed % 4]);
    const schedule = scheduleFor(network, tensors, randomPlan(stream, tensors.length));
    const call = contraction(schedule);
    const [least, most] = [leastCap(() => call(...tensors)), predicted(schedule, tensors).peakBytes];
    expect(() => withSettings({ memory: least - 1 }, () => call(...tensors))).toThrow(/least cap/);
    const expected = evaluate(network, tensors);
    for (const cap of [least, Math.ceil(least + (most - least) * stream.uniform()), most]) {
      const peaks = IN_PLACE_BACKENDS.map((backend) => {
        vi.spyOn(host(), "free").mockImplementation(() => {});
        const { result, bytes } = withSettings({ memory: cap, backend }, () => reserved(call, tensors));
        expectEntries(result, expected);
        expect(bytes).toBe(usage.peakBytes);
        return bytes;
      });
      expect(new Set(peaks).size).toBe(1);
      expect(peaks[0]).toBeLessThanOrEqual(cap);
      sliced += Number(peaks[0] < most);
    }
  }
  expect(sliced).toBeGreaterThan(50);
}, 120_000);

test("promoted copies count, and leave the caller's tensors whole", () => {
  const tensors = [random([space(100), space(100)], { seed: 1 }), random([space(100)], { seed: 2, type: "c128" })];
  const call = contraction(plainSchedule("ij,j->i", tensors, [[0, 1]]));
  vi.spyOn(host(), "free").mockImplementation(() => {});
  expect(reserved(call, tensors).bytes).toBe(usage.peakBytes);
  expect(usage.peakBytes).toBeGreaterThan(100 * 100 * (8 + 16));
  withSettings({ memory: 2 ** 20 }, () => call(...tensors));
  expect(tensors.map(({ data }) => data.length)).toEqual([10_000, 200]);
});

test("another order of a schedule is signed as the product was written", () => {
  for (let seed = 0; seed < 150; seed++) {
    const stream = new Random(seed);
    const { network, tensors } = randomNetwork(stream, { ...LIMITS, sectorSize: 2, volume: 3000 }, "c128");
    const structures = tensors.map(({ structure }) => structure);
    const other = replan(scheduleFor(network, tensors, randomPlan(stream, tensors.length)), structures, 64);
    expect(verifySchedule(other)).toEqual([]);
    expectEntries(contraction(other)(...tensors), evaluate(network, tensors));
  }
}, 120_000);

test("an order that slices badly gives way to another", () => {
  const tensors = [unmade(3000, 8), unmade(8, 3000), unmade(3000, 3000), unmade(3000, 8)];
  const outline = outlineOf(
    plainSchedule("ab,bc,cd,de->ae", tensors, [
      [0, 3],
      [4, 1],
      [5, 2],
    ]),
    tensors,
  );
  const seconds = ({ outline: own, cuts }) => new SlicingModel(own).estimate(cuts).seconds;
  const cap = 70 * 2 ** 20;
  expect(seconds(fit(outline, cap))).toBeLessThan(seconds(fitOrder(outline, cap)) / 10);
});

test("the tetrahedron of ones is 32^6 within the memory of its inputs and 2^17 elements more", () => {
  const T = ones(32, 32, 32);
  const cap = 8 * (4 * 32 ** 3 + 2 ** 17);
  usage.reset();
  expect(withSettings({ memory: cap }, () => einsum("abc,ade,bdf,cef->", T, T, T, T)).toArray()).toBe(1073741824);
  expect(usage.peakBytes).toBeLessThanOrEqual(cap);
});

test("an intermediate that kernels cannot address is sliced, whatever the cap", () => {
  const tensors = [unmade(2 ** 20), unmade(2 ** 20), unmade(2 ** 20), unmade(2 ** 20, 2)];
  const schedule = plainSchedule("a,b,c,ad->d", tensors, [
    [0, 1],
    [4, 2],
    [5, 3],
  ]);
  const steps = [
    { operands: [0, 1], indices: ["a", "b"] },
    { operands: [4, 2], indices: ["a", "b", "c"] },
    { operands: [5, 3], indices: ["d"] },
  ];
  expect(predicted({ ...schedule, steps }, tensors).peakBytes).toBeGreaterThan(2 ** 63);
  const { sizes } = fitOrder(outlineOf({ ...schedule, steps }, tensors), Infinity).footprint;
  expect(Math.max(...sizes)).toBeLessThan(2 ** 31);
  expect(Math.max(...sizes)).toBeGreaterThanOrEqual(2 ** 30);
});

test("buffers that are alive together never overlap, and a chain needs room for two", () => {
  for (const [count, span] of [
    [60, 10],
    [900, 900],
  ]) {
    const stream = new Random(count);
    const lifetimes = Array.from({ length: count }, (_, from) => ({
      size: stream.below(50),
      from,
      to: from + stream.below(span),
    }));
    const { offsets, size } = layOutArena(lifetimes);
    const ends = offsets.map((offset, k) => offset + lifetimes[k].size);
    const clashes = lifetimes.flatMap(({ to }, a) =>
      lifetimes.filter(
        ({ from }, b) => b > a && from <= to && Math.max(offsets[a], offsets[b]) < Math.min(ends[a], ends[b]),
      ),
    );
    expect(clashes).toEqual([]);
    expect(size).toBe(Math.max(...ends));
  }
  expect(layOutArena(Array.from({ length: 10_000 }, (_, from) => ({ size: 7, from, to: from + 1 }))).size).toBe(14);
});
