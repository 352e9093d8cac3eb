import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { host } from "../../runtime/host.js";
import {
  bra,
  create,
  diag,
  grassmann,
  parallelFor,
  random,
  Scalar,
  scale,
  space,
  symmetry,
  usage,
  WickError,
  withSettings,
} from "../../runtime/index.js";
import { BACKENDS } from "../support/backends.js";
import { origin, parallelBodies } from "./bodies.js";

const folder = mkdtempSync(join(tmpdir(), "wick-parallel-"));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

const range = (count) => Array.from({ length: count }, (_, at) => at);
let meetings = 0;

/** With more than one thread, a worker takes at least one item. */
function loop(name, items, captures = [], settings = {}) {
  const file = settings.threads === 1 ? "" : join(folder, String(meetings++));
  if (file) writeFileSync(file, "");
  return withSettings({ threads: 3, backend: "js", ...settings }, () =>
    parallelFor(origin, name, parallelBodies[name], items, [file, ...captures]),
  );
}

function thrown(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

const Charge = symmetry("U1(n) * Z3(k) swap n");
const V = space(Charge, [
  [[1, 2], 2],
  [[0, 0], 3],
  [[2, 1], 0],
]);

test("every kind of value goes to a worker and comes back the same", () => {
  const odd = random([V, V, bra(V), space(2)], { seed: 1, type: "c128", charge: [1, 2] });
  const values = [
    [-0, Number.NaN, true, "é", undefined, null, [[]], { kind: "tensor", nested: { re: 1, im: 2 } }],
    [Scalar.of(3), Scalar.of({ re: 5000, im: 1 }).exp(), random([], { seed: 1, type: "f32" }).item()],
    [V, space(4), bra(V), Charge, new Map([["a", V]])],
    [
      odd,
      scale(odd, Scalar.of(5000).exp()),
      random([diag(V)], { seed: 2, type: "f32" }),
      random([space(0)], { seed: 1 }),
    ],
    create(1, 1).times(grassmann("η", 2)).plus({ re: 1, im: 2 }),
  ];
  const results = loop("echo", [values, values, values], values);
  expect(results.some((result) => !result.isMainThread)).toBe(true);
  for (const { item, captures } of results) expect([item, captures]).toStrictEqual([values, values]);
  expect(values[3][1].exponent).not.toBe(0);
});

test("many items come back in order", () => {
  expect(loop("add", range(3000), [0.5])).toEqual(range(3000).map((item) => item + 0.5));
  expect(loop("add", [], [1])).toEqual([]);
});

test.each(BACKENDS)("on %s, no bit depends on the threads, with a capture in shared memory", (backend) => {
  for (const [seed, type] of ["f64", "c128", "f64"].entries()) {
    const A = random([space(400), space(400)], { seed, type });
    const bytes = (threads) =>
      loop("product", range(12), [A], { backend, threads }).map(({ data }) => Buffer.from(data.slice().buffer));
    const alone = Buffer.concat(bytes(1));
    for (const threads of [2, 4]) expect(Buffer.concat(bytes(threads)).equals(alone)).toBe(true);
  }
});

test("graded tensors from the caller contract in a worker", () => {
  const [A, ...items] = range(5).map((seed) => random([V, V, bra(V)], { seed, charge: [1, 2] }));
  expect(loop("overlap", items, [A])).toEqual(loop("overlap", items, [A], { threads: 1 }));
});

test("large items are read where they lie, and what is returned of them outlasts the next loop", () => {
  const [items, others] = [0, 10].map((first) => range(4).map((k) => random([space(2 ** 15)], { seed: first + k })));
  const echoes = loop("echo", items);
  expect(loop("overlap", others, [items[0]])).toEqual(loop("overlap", others, [items[0]], { threads: 1 }));
  expect(echoes.map(({ item }) => item.data.join())).toEqual(items.map(({ data }) => data.join()));
});

test("a body may dispose of its item", () => {
  const items = range(3).map((seed) => random([space(2 ** 18)], { seed }));
  expect(loop("dispose", items)).toHaveLength(3);
});

test.each(BACKENDS)("a body has one thread, its share of the cap, and the back end %s", (backend) => {
  expect(loop("settings", range(6), [], { backend, memory: 3e6 })).toEqual(Array(6).fill([1, 1e6, backend]));
});

test("the peak counts the workers, and stays under the cap", () => {
  const peak = (threads) => {
    usage.reset();
    loop("norm", [1e5, 1e5], [], { threads, memory: 1e7 });
    return usage.peakBytes;
  };
  const alone = peak(1);
  expect(alone).toBeGreaterThan(8e5);
  expect(peak(2)).toBe(2 * alone);
});

test("an item too large for its share gets the whole cap", () => {
  const sizes = [10, 1e5, 10, 1e5, 10];
  expect(thrown(() => loop("norm", sizes, [], { threads: 1, memory: 7e5 })).code).toBe("too-large");
  expect(loop("norm", sizes, [], { memory: 2.1e6 })).toEqual(loop("norm", sizes, [], { threads: 1 }));
});

test("a nested loop runs in place", () => {
  expect(loop("nested", [10, 20, 30])).toEqual([10, 20, 30].map((outer) => [outer + 1, outer + 2, outer + 3]));
});

test("a worker's error keeps its class and every field", () => {
  const error = thrown(() => loop("fail", [7, 7, 7]));
  expect(error).toBeInstanceOf(WickError);
  const at = { file: "a.wick", line: 2, column: 3 };
  expect({ ...error }).toEqual({ name: "WickError", code: "some-code", reason: "item 7", hint: "h", at, extra: [7] });
  expect(error.message).toBe("a.wick:2:3: item 7\nhelp: h");
  expect(error.stack).toContain("bodies.ts");
});

test("the first failure in order wins, though a later one is sooner", () => {
  const error = thrown(() => loop("failInOrder", range(1e4)));
  expect([error instanceof RangeError, error.message]).toEqual([true, "item 1"]);
});

test("a worker that exits gives an error, and the next loop has another", () => {
  const error = thrown(() => loop("exit", range(2), [], { threads: 2 }));
  expect([error.code, error.reason]).toEqual(["worker-died", expect.stringContaining("status 3")]);
  expect(loop("add", [1, 2], [1], { threads: 2 })).toEqual([2, 3]);
});

test("a failure does not wait for a later item that never ends", () => {
  // The worker is new, so the caller has the first item.
  thrown(() => loop("exit", range(2), [], { threads: 2 }));
  expect(thrown(() => loop("hang", range(2), [], { threads: 2 })).message).toBe("the caller's");
  expect(loop("add", [1, 2], [1], { threads: 2 })).toEqual([2, 3]);
});

test("values that threads cannot exchange cost one warning, and nothing else", () => {
  const warn = vi.spyOn(host(), "warn").mockImplementation(() => {});
  expect(loop("closure", range(5)).map((closure) => closure())).toEqual(range(5));
  for (const _ of range(2)) {
    const results = withSettings({ threads: 2 }, () =>
      parallelFor(origin, "echo", parallelBodies.echo, [1, 2], ["", range]),
    );
    expect(results.map(({ captures }) => captures)).toEqual([[range], [range]]);
  }
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/closure.*a function/)], [expect.stringMatching(/echo/)]]);
});
