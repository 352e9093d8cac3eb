import { expect, test } from "vitest";
import { SeriesRecorder } from "../../compiler/report/series.js";
import { shortNames } from "../../dsl/diagnostics.js";
import { Scalar } from "../../runtime/index.js";

function recorded(calls) {
  const recorder = new SeriesRecorder();
  for (const figures of calls) recorder.record("t", figures);
  return recorder.series;
}

test("a count that starts again begins a new run", () => {
  const [{ names, runs }] = recorded([1, 2, 3, 1, 2].map((step) => ({ step, text: "a", energy: -step })));
  expect([names, runs.map(({ length }) => length), runs[1][1]]).toEqual([
    ["step", "energy"],
    [3, 2],
    [2, -2],
  ]);
});

test("figures without a count go by call, and a complex one has two parts", () => {
  const [{ names, runs }] = recorded([0, -1, -2].map((energy) => ({ energy, z: Scalar.of({ re: 3, im: 4 }) })));
  expect([names, runs.length, runs[0][2]]).toEqual([["call", "energy", "real(z)", "imag(z)"], 1, [3, -2, 3, 4]]);
});

test("a long series is thinned evenly, and keeps both its ends", () => {
  const [{ runs }] = recorded(Array.from({ length: 5003 }, (_, step) => ({ step, error: 1 })));
  expect(runs[0].map(([step]) => step)).toEqual([...Array.from({ length: 1251 }, (_, k) => 4 * k), 5002]);
});

test("files of one name stay apart in a profile and in messages", () => {
  expect(shortNames(["x/m.wick", "a/m.wick", "b/a/m.wick", "a/k.wick"])).toEqual([
    "m.wick",
    "a/m.wick",
    "a/m.wick (3)",
    "k.wick",
  ]);
});
