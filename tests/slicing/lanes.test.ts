import { expect, test, vi } from "vitest";
import { selectBackend } from "../../runtime/backends/select.js";
import { bra, contraction, random, space, symmetry, usage, withSettings } from "../../runtime/index.js";
import { complexEntries, expectEntries } from "../support/reference.js";
import { predicted, scheduleFor } from "./support.js";

const U1 = symmetry("U1(n) swap n");
const network = {
  factors: ["abc", "cde", "ebf"].map((term, k) => ({ name: `T${k}`, indices: [...term] })),
  output: [..."fda"],
};
const steps = [
  [0, 1],
  [3, 2],
];
const slices = [
  { index: "b", chunk: 7 },
  { index: "d", chunk: 11 },
  { index: "e", chunk: 13 },
];

/** The result, with the sizes of the batches that ran side by side. */
function run(schedule, tensors, settings) {
  return withSettings({ backend: "native", ...settings }, () => {
    const backend = selectBackend();
    const engine = backend.engine(tensors[0].type);
    const batches = vi.spyOn(engine, "runSideBySide");
    const given = vi.spyOn(backend, "engine").mockReturnValue(engine);
    usage.reset();
    const result = contraction(schedule)(...tensors);
    given.mockRestore();
    return { result, batches: batches.mock.calls.map(([jobs]) => jobs.length), peakBytes: usage.peakBytes };
  });
}

test.each([
  ["plain", "f64", space(30)],
  [
    "fermionic",
    "c128",
    space(U1, [
      [-1, 17],
      [0, 20],
      [1, 15],
    ]),
  ],
])("%s slices that run side by side give the sum of those that take turns", (_, type, V) => {
  const tensors = [
    [V, V, bra(V)],
    [V, V, bra(V)],
    [V, bra(V), bra(V)],
  ].map((legs, seed) => random(legs, { seed, type }));
  const whole = scheduleFor(network, tensors, { steps });
  const schedule = { ...whole, slices };
  const inTurn = run(schedule, tensors, { threads: 1 });
  expect(inTurn.batches).toEqual([]);
  expectEntries(inTurn.result, complexEntries(contraction(whole)(...tensors)));
  for (const threads of [2, 3, 7]) {
    const { result, batches, peakBytes } = run(schedule, tensors, { threads });
    expect(Math.max(...batches)).toBeGreaterThanOrEqual(threads);
    expect(Buffer.from(result.data.slice().buffer).equals(Buffer.from(inTurn.result.data.slice().buffer))).toBe(true);
    expect(peakBytes).toBe(inTurn.peakBytes);
  }
  const memory = predicted(schedule, tensors).peakBytes;
  expect(run(schedule, tensors, { threads: 2, memory })).toMatchObject({ batches: [], peakBytes: memory });
});
