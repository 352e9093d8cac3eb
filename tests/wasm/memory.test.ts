import { afterEach, expect, test, vi } from "vitest";
import { wasmBackend } from "../../runtime/backends/wasm.js";
import { configure, contraction, usage, withSettings } from "../../runtime/index.js";
import { Random } from "../../runtime/random.js";
import { Heap } from "../../runtime/wasm/heap.js";
import { leastCap, ones, plainSchedule, scheduleFor } from "../slicing/support.js";
import { TYPES } from "../support/backends.js";
import { randomNetwork, randomPlan } from "../support/random-networks.js";
import { evaluate, expectEntries } from "../support/reference.js";

configure({ backend: "wasm" });
afterEach(() => vi.restoreAllMocks());

const LIMITS = { factors: 5, indices: 7, sectorSize: 4, volume: 30_000 };

/** The most bytes of tensors that one run had in WebAssembly's memory. */
function copiedDuring(type, call) {
  const run = vi.spyOn(wasmBackend.engine(type), "run");
  const result = call();
  const sizes = run.mock.calls.map(([, buffers, arena]) => buffers.reduce((sum, own) => sum + own.byteLength, arena));
  run.mockRestore();
  return { result, bytes: sizes.reduce((most, own) => Math.max(most, own), 0) };
}

function withRoom(type, totalBytes) {
  const device = { name: "a small memory", tensorBytes: totalBytes, totalBytes };
  return vi.spyOn(wasmBackend.engine(type), "device", "get").mockReturnValue(device);
}

function* networks(count) {
  for (let seed = 0; seed < count; seed++) {
    const [stream, type] = [new Random(seed), TYPES[seed % 4]];
    const { network, tensors } = randomNetwork(stream, LIMITS, type);
    const schedule = scheduleFor(network, tensors, randomPlan(stream, tensors.length));
    yield { type, tensors, call: () => contraction(schedule)(...tensors), expected: evaluate(network, tensors) };
  }
}

test("the copies count against the memory cap", () => {
  for (const { type, tensors, call, expected } of networks(24)) {
    const cap = Math.ceil(1.1 * leastCap(call));
    usage.reset();
    const { result, bytes } = copiedDuring(type, () => withSettings({ memory: cap }, call));
    expectEntries(result, expected);
    expect([...tensors, result].reduce((sum, { data }) => sum + data.byteLength, bytes)).toBeLessThanOrEqual(
      usage.peakBytes,
    );
    expect(usage.peakBytes).toBeLessThanOrEqual(cap);
  }
});

test("inputs, intermediates and results beyond the address space go in pieces", () => {
  const room = 2048;
  let sliced = 0;
  for (const { type, call, expected } of networks(40)) {
    sliced += Number(copiedDuring(type, call).bytes > room);
    const device = withRoom(type, room);
    const { result, bytes } = copiedDuring(type, call);
    device.mockRestore();
    expectEntries(result, expected);
    expect(bytes).toBeLessThanOrEqual(room);
  }
  expect(sliced).toBeGreaterThan(10);
});

test("a large product is cut into few pieces", () => {
  const tensors = [ones(300, 300), ones(300, 300)];
  withRoom("f64", 300 * 300 * 8);
  const run = vi.spyOn(wasmBackend.engine("f64"), "run");
  const result = contraction(plainSchedule("ij,jk->ik", tensors, [[0, 1]]))(...tensors);
  expect(new Set(result.data)).toEqual(new Set([300]));
  expect(run.mock.calls.length).toBeGreaterThan(1);
  expect(run.mock.calls.length).toBeLessThanOrEqual(32);
});

test("what no slicing can fit is refused", () => {
  withRoom("f64", 64);
  const tensors = [ones(4, 4), ones(4, 4)];
  expect(() => contraction(plainSchedule("ij,jk->ik", tensors, [[0, 1]]))(...tensors)).toThrow(
    /no slicing brings the contraction into the 64 B of a small memory/,
  );
});

test("a factorisation beyond the address space is refused, and the next call works", () => {
  expect(() => new Heap([5 * 2 ** 30], "the factorisation")).toThrow(/the factorisation needs 5 GiB.*4 GiB at most/s);
  const tensors = [ones(3), ones(3)];
  expect(contraction(plainSchedule("i,i->", tensors, [[0, 1]]))(...tensors).toArray()).toBe(3);
});
