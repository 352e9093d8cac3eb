import { spawnSync } from "node:child_process";
import { afterEach, describe, expect, test, vi } from "vitest";
import { openGpu } from "../../runtime/gpu/device.js";
import { compute } from "../../runtime/gpu/index.js";
import { imposeLimits } from "../../runtime/gpu/limits.js";
import { bra, ket, random, space, symmetry, withSettings } from "../../runtime/index.js";
import { usage } from "../../runtime/memory.js";
import { HAS_GPU } from "../support/gpu.js";
import { expectEntries } from "../support/reference.js";
import { inDoubles, plain, product, reference, single, transfers } from "./support.js";

afterEach(() => {
  imposeLimits({});
  vi.restoreAllMocks();
});

const TETRAHEDRON = "abc,ade,bdf,cef->";
const cubes = (size) => [1, 2, 3, 4].map((seed) => plain(seed, "f32", size, size, size));
const capped = (memory, own) => withSettings({ memory }, () => compute(own));
const timesUploaded = (uploads, { data }) => uploads.filter((uploaded) => uploaded === data).length;

describe.skipIf(!HAS_GPU)("the GPU", () => {
  test.each([
    { name: "whole", chunks: {}, memory: undefined },
    { name: "in its own slices", chunks: { a: 3, f: 2 }, memory: undefined },
    { name: "sliced by the cap", chunks: {}, memory: 28_000 },
  ])("gets each input of a network once, and is read once: $name", async ({ chunks, memory }) => {
    const [a, b, c] = cubes(8);
    const [left, right] = [4, 5].map((seed) => plain(seed, "f32", 8, 8));
    const inner = product("cx,xy,yef->cef", [left, right, a]);
    const { result, uploads, reads, buffers, grids } = await transfers(() =>
      capped(memory, product(TETRAHEDRON, [a, b, c, inner], chunks)),
    );
    expectEntries(result, inDoubles(product("cx,xy,yef,abc,ade,bdf->", [left, right, a, a, b, c])));
    expect([a, b, c, left, right].map((input) => timesUploaded(uploads, input))).toEqual([1, 1, 1, 1, 1]);
    // Tables and gauges are integers. The only other floats are the number 1.
    expect(uploads.filter((data) => data instanceof Float32Array && data.length > 1)).toHaveLength(5);
    expect(buffers.some(({ mappedAtCreation }) => mappedAtCreation)).toBe(false);
    expect(reads).toBe(1);
    expect(grids.length > 20).toBe(memory !== undefined || "a" in chunks);
  });

  test("keeps to the cap of the moment of the call, and names the least that it can meet", async () => {
    const inputs = cubes(12);
    const own = product(TETRAHEDRON, inputs);
    const inputBytes = 4 * 4 * 12 ** 3;
    usage.reset();
    await compute(own);
    const whole = usage.peakBytes;
    for (const memory of [whole - 1, 2.5 * inputBytes, 1.5 * inputBytes]) {
      usage.reset();
      const { result, buffers } = await transfers(() => capped(memory, own));
      // Tables can be bound as uniforms, and tensors cannot.
      const allocated = buffers.reduce((sum, { size, usage }) => sum + (usage & 64 ? 0 : size), 0);
      expect(inputBytes + allocated).toBeLessThanOrEqual(usage.peakBytes + 32 * buffers.length);
      expect(usage.peakBytes).toBeLessThanOrEqual(memory);
      expectEntries(result, inDoubles(own));
    }
    const small = product("ij,jk->ik", [plain(1, "f32", 3, 4), plain(2, "f32", 4, 2)]);
    const { message } = await capped(50, small).catch((error) => error);
    const least = Number(message.match(/\((\d+) bytes\)/)[1]);
    await expect(capped(least - 1, small)).rejects.toMatchObject({ code: "too-large" });
    expectEntries(await capped(least, small), inDoubles(small));
  });

  test.each([
    { name: "an intermediate", own: () => product(TETRAHEDRON, cubes(10)), isReadOnce: true },
    {
      name: "an input",
      own: () => product("ij,j->i", [plain(1, "c64", 900, 2), plain(2, "c64", 2)]),
      isReadOnce: true,
    },
    {
      name: "the result",
      own: () => product("ij,kj->ki", [plain(1, "f32", 90, 3), plain(2, "f32", 70, 3)]),
      isReadOnce: false,
    },
  ])("keeps to the limits of a smaller card, where $name exceeds a buffer", async ({ own, isReadOnce }) => {
    imposeLimits({
      maxBufferSize: 12_000,
      maxStorageBufferBindingSize: 8192,
      maxComputeWorkgroupsPerDimension: 6,
      minStorageBufferOffsetAlignment: 512,
    });
    const { result, reads, buffers, grids, bindings } = await transfers(() => compute(own()));
    expectEntries(result, inDoubles(own()));
    expect(reads === 1).toBe(isReadOnce);
    expect(Math.max(...buffers.map(({ size }) => size))).toBeLessThanOrEqual(12_000);
    expect(Math.max(...bindings.map(({ buffer, size = buffer.size }) => size))).toBeLessThanOrEqual(8192);
    expect(bindings.filter(({ offset = 0 }) => offset % 512 !== 0)).toEqual([]);
    expect(Math.max(...grids.flat())).toBeLessThanOrEqual(6);
    expect(grids.some(([, rows]) => rows > 1)).toBe(true);
  });

  test("refuses an input that is disposed between two of its pieces", async () => {
    const input = plain(1, "f32", 300, 300);
    const { queue } = (await openGpu()).device;
    const { submit } = queue;
    vi.spyOn(Object.getPrototypeOf(queue), "submit").mockImplementation((work) => {
      input.dispose();
      submit.call(queue, work);
    });
    await expect(capped(400_000, product("ij,j->i", [input, plain(2, "f32", 300)]))).rejects.toMatchObject({
      code: "disposed",
    });
  });

  test("passes a nested result that exceeds a buffer through the host", async () => {
    imposeLimits({ maxStorageBufferBindingSize: 8192 });
    const [a, b, c] = [plain(1, "f32", 90), plain(2, "f32", 70), plain(3, "c64", 70)];
    const result = await compute(product("ij,j->i", [product("i,j->ij", [a, b]), c]));
    expectEntries(result, reference("i,j,j->i", [a, b, c]));
  });

  test("compiles nothing when a truncation changes the sizes of sectors, and counts compiling as preparation", async () => {
    const truncated = (even, odd) => {
      const V = space(symmetry("Z2(p)"), [
        [0, even],
        [1, odd],
      ]);
      const tensors = [1, 2].map((seed) => random([ket(V), ket(V), bra(V), bra(V)], { seed, type: "c64" }));
      return transfers(() => compute(product("aibj,jckd->abcdik", tensors)));
    };
    const before = usage.preparingSeconds;
    const started = performance.now();
    expect((await truncated(2, 1)).shaders).not.toEqual([]);
    expect(usage.preparingSeconds - before).toBeGreaterThan((performance.now() - started) / 2000);
    for (const [even, odd] of [
      [1, 2],
      [2, 2],
      [3, 1],
    ])
      expect((await truncated(even, odd)).shaders).toEqual([]);
  });

  test("serves calls at the same time, whether or not others fail", async () => {
    const factors = [1, 2, Number.NaN, 4].map((entry) => single([entry, 1]));
    const outcomes = await Promise.allSettled(factors.map((own) => compute(product("i,i->", [own, own], { i: 1 }))));
    expect(outcomes.map(({ value, reason }) => value?.toArray() ?? reason.code)).toEqual([2, 5, "not-finite", 17]);
  });

  const square = () => compute(product("i,i->", [single([3, 4]), single([3, 4])]));

  test("gives an error for work that WebGPU drops, and not its zeros", async () => {
    const { device } = await openGpu();
    const { createBindGroup } = device;
    vi.spyOn(Object.getPrototypeOf(device), "createBindGroup").mockImplementationOnce(({ layout }) =>
      createBindGroup.call(device, { layout, entries: [] }),
    );
    await expect(square()).rejects.toThrow(/WebGPU refused the work/);
    expect((await square()).toArray()).toBe(25);
  });

  test("says so when it runs out of memory", async () => {
    const { device } = await openGpu();
    const { popErrorScope } = device;
    vi.spyOn(Object.getPrototypeOf(device), "popErrorScope").mockImplementationOnce(async () => {
      await popErrorScope.call(device);
      return { message: "no room" };
    });
    await expect(square()).rejects.toThrow(/the GPU ran out of memory \(no room\)\nhelp: .*memory cap/);
  });

  test("reports a lost device, and opens another for the next call", async () => {
    const { device } = await openGpu();
    vi.spyOn(Object.getPrototypeOf(device.queue), "submit").mockImplementationOnce(() => device.destroy());
    await expect(square()).rejects.toMatchObject({ name: "WickError", code: "gpu-lost" });
    expect((await square()).toArray()).toBe(25);
    const second = (await openGpu()).device;
    expect(second).not.toBe(device);
    second.destroy();
    await second.lost;
    expect((await square()).toArray()).toBe(25);
  });

  test("lets the process end, even after a collection", () => {
    const script = `
      const { adapterName } = await import("./runtime/gpu/index.ts");
      const { openGpu } = await import("./runtime/gpu/device.ts");
      await adapterName();
      gc();
      await (await openGpu()).device.queue.onSubmittedWorkDone();
      console.log(typeof globalThis.navigator?.gpu);`;
    const flags = ["--import=tsx", "--expose-gc", "--input-type=module", "--eval", script];
    const { status, stdout } = spawnSync(process.execPath, flags, { encoding: "utf8", timeout: 60_000 });
    expect([status, stdout]).toEqual([0, "undefined\n"]);
  });
});
