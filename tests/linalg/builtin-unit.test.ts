// When the C of the built-in factorisations is compiled, and what happens if it cannot be.
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { findCompiler } from "../../runtime/backends/toolchain.js";

const COLUMN = { complex: false, shapes: Int32Array.of(2, 1), data: Float64Array.of(3, 4) };

let cache = "";
const libraries = () => (existsSync(join(cache, "kernels")) ? readdirSync(join(cache, "kernels")).length : 0);

beforeEach(() => {
  cache = mkdtempSync(join(tmpdir(), "wick-unit-"));
  vi.resetModules();
  vi.stubEnv("WICK_CACHE", cache);
  vi.stubEnv("WICK_BACKEND", undefined);
  // Without optimisation a compilation is quick.
  vi.stubEnv("WICK_CFLAGS", "-O0");
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(cache, { recursive: true });
});

describe.runIf(findCompiler())("the unit of factorisations", { timeout: 120_000 }, () => {
  test("is compiled by the first factorisation of each element type", async () => {
    const solver = (await import("../../runtime/linalg/builtin.js")).builtinSolver();
    expect(libraries()).toBe(0);
    expect([solver.svd(COLUMN).values[0], solver.qr(COLUMN).r.data[0], libraries()]).toEqual([5, 5, 1]);
    expect([solver.svd({ ...COLUMN, complex: true, shapes: Int32Array.of(1, 1) }).values[0], libraries()]).toEqual([
      5, 2,
    ]);
  });

  test("gives way to its TypeScript twin if the compiler does not work", async () => {
    vi.stubEnv("CC", "false");
    const solver = (await import("../../runtime/linalg/builtin.js")).builtinSolver();
    const { activeBackend } = await import("../../runtime/backends/select.js");
    expect([solver.svd(COLUMN).values[0], activeBackend(), libraries()]).toEqual([5, "wasm", 0]);
  });
});
