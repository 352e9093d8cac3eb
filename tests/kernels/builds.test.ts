// The emitted C in a program of its own: under sanitisers, and for other processors than this one.
import { execFile, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, describe, expect, test, vi } from "vitest";
import { GENERAL_KERNELS } from "../../generated/kernels/c.js";
import { findCompiler } from "../../runtime/backends/toolchain.js";
import { ELEMENTS, type ElementType, isComplex } from "../../runtime/element.js";
import { TYPES } from "../support/backends.js";
import { LONG } from "../support/long.js";
import { expectEveryStrategy, expectExact, type Outcome, realsOf, type Trial, trialsFor } from "./trials.js";

vi.setConfig({ maxConcurrency: Math.min(8, availableParallelism()), testTimeout: 600_000 });

const DRIVER = fileURLToPath(new URL("driver.c", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "wick-builds-"));
writeFileSync(join(folder, "kernels.c"), GENERAL_KERNELS);
afterAll(() => rmSync(folder, { recursive: true }));

const start = async ([command, ...args]: string[]) =>
  (
    await promisify(execFile)(command, args, {
      timeout: 500_000,
      env: { ...process.env, ASAN_OPTIONS: "detect_leaks=0" },
    })
  ).stdout;
const isInstalled = (command: string) => spawnSync(command, ["--version"]).status === 0;
const processor = existsSync("/proc/cpuinfo") ? readFileSync("/proc/cpuinfo", "latin1") : "";
const has = (feature: string) => new RegExp(`\\b${feature}\\b`).test(processor);

const cc = findCompiler() ?? [];
const forX86 = cc.length > 0 && process.arch === "x64";
const SANITISED = ["-O0", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

interface Build {
  readonly name: string;
  readonly compile: string[];
  /** The one that is tested without WICK_LONG. strategies.test.ts takes every type through the native build and wasm. */
  readonly type: ElementType;
  readonly vectorBytes?: number;
  readonly canCompile: boolean;
  readonly canRun?: boolean;
  readonly emulator?: string;
  /** This processor's own build, which strategies.test.ts takes through the same trials. */
  readonly isNative?: boolean;
}

const BUILDS: Build[] = [
  { name: "sanitised", type: "c128", compile: [...cc, ...SANITISED], canCompile: cc.length > 0 },
  {
    name: "sanitised with the tile and vectors of AVX-512",
    type: "f64",
    compile: [...cc, ...SANITISED, "-D__AVX512F__"],
    vectorBytes: 64,
    canCompile: forX86,
  },
  {
    name: "AVX2",
    type: "f64",
    compile: [...cc, "-O3", "-march=x86-64", "-mavx2", "-mfma"],
    vectorBytes: 32,
    canCompile: forX86,
    canRun: has("avx2") && has("fma"),
    isNative: has("avx2") && has("fma") && !has("avx512f"),
  },
  {
    name: "baseline x86-64",
    type: "c64",
    compile: [...cc, "-O3", "-march=x86-64"],
    vectorBytes: 16,
    canCompile: forX86,
  },
  {
    name: "AVX-512",
    type: "f32",
    compile: [...cc, has("avx512f") ? "-O3" : "-O0", "-march=x86-64", "-mavx512f", "-mfma"],
    vectorBytes: 64,
    canCompile: forX86,
    canRun: has("avx512f"),
    isNative: has("avx512f"),
  },
  {
    name: "NEON",
    type: "f32",
    compile: ["aarch64-linux-gnu-gcc", "-O2", "-static"],
    vectorBytes: 16,
    canCompile: isInstalled("aarch64-linux-gnu-gcc"),
    canRun: isInstalled("qemu-aarch64"),
    emulator: "qemu-aarch64",
  },
];

function encode(type: ElementType, trials: readonly Trial[]): Buffer {
  const parts = trials.flatMap(({ tape, inputs, result, arenaBytes }) => [
    Int32Array.of(inputs.length),
    ...[tape, ...inputs].flatMap((given) => [Int32Array.of(given.byteLength), given]),
    Int32Array.of(result.size * ELEMENTS[type].bytes, arenaBytes),
  ]);
  return Buffer.concat(parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength)));
}

function decode(type: ElementType, trials: readonly Trial[], bytes: Buffer): Outcome[] {
  let at = 0;
  return trials.map(({ result }) => {
    const data = realsOf(type, result.size * ELEMENTS[type].width);
    const shift = bytes.readDoubleLE(at);
    at += 8 + bytes.copy(new Uint8Array(data.buffer), 0, at + 8, at + 8 + data.byteLength);
    return { data, shift };
  });
}

for (const [
  number,
  { name, type: usual, compile, vectorBytes, canCompile, canRun = true, emulator, isNative },
] of BUILDS.entries()) {
  if (isNative && !process.env.WICK_CFLAGS) continue;
  if (!canCompile) console.warn(`no compiler for the ${name} build: its tests are skipped`);
  else if (!canRun) console.warn(`the ${name} build cannot run here: it is only compiled`);

  describe.runIf(canCompile).concurrent(`the ${name} build`, () => {
    test.each(LONG ? TYPES : [usual])(canRun ? "is exact in %s" : "compiles in %s", async (type) => {
      const { bits, bytes, width } = ELEMENTS[type];
      const program = join(folder, `${number}-${type}`);
      const flags = ["-std=gnu11", "-ffp-contract=fast", `-DREAL_BITS=${bits}`, `-DCOMPLEX=${Number(isComplex(type))}`];
      await start([...compile, ...flags, "-pthread", "-I", folder, DRIVER, "-o", program, "-lm"]);
      expect(existsSync(program)).toBe(true);
      if (!canRun) return;

      const command = emulator ? [emulator, program] : [program];
      const tile = JSON.parse(await start(command));
      if (vectorBytes) expect(tile.vectorElements * bytes).toBe(vectorBytes);
      const geometry = { ...tile, multiplyAdds: 1.8 * tile.vectorElements * width, canFetchAhead: true };
      const trials = trialsFor(type, geometry);
      const files = [`${program}.in`, `${program}.out`];
      writeFileSync(files[0], encode(type, trials));
      await start([...command, ...files]);
      const outcomes = decode(type, trials, readFileSync(files[1]));
      for (const file of files) rmSync(file);
      expectExact(type, trials, outcomes);
      expectEveryStrategy(geometry, trials, outcomes);
    });
  });
}
