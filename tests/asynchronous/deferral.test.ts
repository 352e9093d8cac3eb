import { beforeEach, expect, test, vi } from "vitest";
import { einsum, einsumAsync } from "../../index.js";
import { bra, norm, random, space, symmetry, tensor, WickError, withSettings } from "../../runtime/index.js";
import { Repetition } from "../../runtime/repetition.js";
import { currentSettings } from "../../runtime/settings.js";
import { expectClose, thrown } from "../language/harness.js";
import { adapterName, calls, faults } from "./stand-in.js";
import { loadAs, rejection } from "./support.js";

vi.mock("../../runtime/gpu/index.js", () => import("./stand-in.js"));

const source = `
  export fn chain(A: [_, _]) {
    let B[i, k] = A[i, j] * A[j, k]
    let C[i, l] = B[i, j] * A[j, k] * A[k, l]
    return C[i, i]
  }
  export fn shared(A: [_, _]) {
    let B[i, k] = A[i, j] * A[j, k]
    return B[i, j] * B[j, i]
  }
  export fn looped(A: [_, _]) {
    let B[i, k] = A[i, j] * A[j, k]
    var total = 0
    for k in 0..2 * dim(legs(A)[0]) { total += B[i, i] }
    return total
  }
  export fn listed(A: [_, _], n: Int = 2) {
    let B[i, k] = A[i, j] * A[j, k]
    return B[b(n), b(0)] * prod(k in 0..n) A[b(k), b(k + 1)]
  }
  export fn probed<X>(P: [X, X, ~X], Q: [X, ~X, ~X], M: [X, ~X]) {
    let _[a, b, k], S[k], _[k, x, y] = partialSvd(P[a, b, c] * M[c, d] * M[d, e] * Q[e, x, y], keep: 6)
    return S
  }
  export fn watched(A: [_, _], seen: fn()) {
    for k in 0..3 { if real(A[i, j] * A[j, i]) > 0 { seen() } }
    return 0
  }
  export fn idle() { return 1 }`;
const [sync, async] = [await loadAs("sync", source), await loadAs("async", source)];
const A = tensor(
  [
    [1, 2],
    [3, 4],
  ],
  { type: "f32" },
);
const GPU = { backend: "gpu" };

beforeEach(() => {
  calls.length = 0;
});

test.each([
  ["chain", 833, [[2, 3, 1]]],
  ["listed", 833, [[2, 3]]],
  ["shared", 833, [[2], [2]]],
  ["looped", 116, [[2], [1], [1], [1], [1]]],
])("%s: a product stays on the device only if one other product is its only use", async (name, value, products) => {
  expect(await async[name]({ A }, GPU)).toEqual({ result: value });
  expect(calls.map((call) => call.products)).toEqual(products);
});

const V = space(symmetry("Z2(p) swap p"), [
  [0, 3],
  [1, 3],
]);
const [P, Q, M] = [
  [V, V, bra(V)],
  [V, bra(V), bra(V)],
  [V, bra(V)],
].map((legs, seed) => random(legs, { seed, type: "f32" }));

test("the fixed parts of a repeated product are computed once", async () => {
  const { result } = await async.probed({ P, Q, M }, { ...GPU, precision: "single" });
  expectClose(result, sync.probed({ P, Q, M }).result, 1e-5);
  const operands = calls.map(({ products }) => products.at(-1));
  expect(Math.max(...operands), "the product as written has five").toBeLessThan(5);
  expect(calls.length, "six calls, and what was hoisted from them").toBeLessThanOrEqual(6 + 2);
  expect(calls.length).toBeGreaterThan(6);
});

test("a failure of the device reaches the caller, and leaves nothing behind", async () => {
  const before = currentSettings();
  faults.push(new WickError("gpu-lost", "gone"));
  const error = await rejection(async.probed({ P, Q, M }, { ...GPU, precision: "single" }));
  expect([error.code, error.at.line]).toEqual(["gpu-lost", 22]);
  expect([currentSettings(), Repetition.current]).toEqual([before, undefined]);
});

test("calls that overlap keep their own settings, and nobody else sees them", async () => {
  const outside = currentSettings();
  const seen = [];
  const running = [1e6, 2e6].map((memory) =>
    async.watched({ A, seen: () => seen.push([memory, currentSettings().memory]) }, { ...GPU, memory }),
  );
  let isDone = false;
  const done = Promise.all([
    ...running,
    async.probed({ P, Q, M }, { ...GPU, precision: "single", memory: 3e6 }),
  ]).finally(() => {
    isDone = true;
  });
  while (!isDone) {
    // Microtasks run between any two steps of the calls.
    for (let tick = 0; tick < 20; tick++) {
      expect([currentSettings(), Repetition.current]).toEqual([outside, undefined]);
      await undefined;
    }
    expect(sync.shared({ A }).result).toBe(833);
    await new Promise(setImmediate);
  }
  await done;
  expect(seen).toEqual([1e6, 2e6, 1e6, 2e6, 1e6, 2e6].map((memory) => [memory, memory]));
  expect(calls.slice(0, 6).map(({ settings }) => settings.memory)).toEqual([1e6, 2e6, 3e6, 1e6, 2e6, 3e6]);
});

test("synchronous code refuses gpu, even with no product", () => {
  for (const call of [() => sync.idle({}, GPU), () => withSettings(GPU, () => einsum("ii", A))]) {
    expect(thrown(call)).toMatchObject({ code: "needs-async", hint: expect.stringMatching(/--async.*einsumAsync/) });
  }
  expect(withSettings(GPU, () => norm(tensor([3, 4]))).toValue()).toBe(5);
});

test("a missing device is an error even with no product, and only on gpu", async () => {
  adapterName.mockRejectedValueOnce(new WickError("no-gpu", "none"));
  expect(await async.idle()).toEqual({ result: 1 });
  expect((await rejection(async.idle({}, GPU))).code).toBe("no-gpu");
  expect(await async.idle({}, GPU)).toEqual({ result: 1 });
});

test("double precision is rounded only on request", async () => {
  const wide = tensor([1 + 2 ** -30, { re: 0, im: 2 }]);
  const error = await rejection(withSettings(GPU, () => einsumAsync("i,i", wide, wide)));
  expect(error).toMatchObject({ code: "needs-single", hint: expect.stringContaining("--precision single") });
  for (const backend of ["gpu", "js"]) {
    const result = await withSettings({ backend, precision: "single" }, () => einsumAsync("i,i", wide, wide));
    expect([result.type, result.toArray()]).toEqual(["c64", { re: -3, im: 0 }]);
  }
  expect(calls.length).toBe(1);
  const inner = () => withSettings({ precision: "input" }, () => einsum("i,i", wide, wide));
  expect(withSettings({ precision: "single" }, inner).type).toBe("c128");
  expect(wide.toArray()[0].re).toBe(1 + 2 ** -30);
  expect((await rejection(async.idle({}, { precision: "half" }))).code).toBe("bad-setting");
});

test("refuses to lay settings over an async function, which would lose them at its first await", () => {
  expect(thrown(() => withSettings({ backend: "gpu" }, async () => 1))).toMatchObject({
    code: "bad-setting",
    message: expect.stringContaining("await"),
  });
});
