// The C of the built-in factorisations in a program of its own: under sanitisers, and for other processors than this one.
import { execFile, execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import { FACTORISATIONS } from "../../generated/linalg/c.js";
import { findCompiler } from "../../runtime/backends/toolchain.js";
import { builtinRunner, builtinSolver, runnerOn, solverOn } from "../../runtime/linalg/builtin.js";
import type { Unit } from "../../runtime/linalg/builtin-unit.js";
import { workNeeded } from "../../runtime/linalg/builtin-workspace.js";
import { LONG } from "../support/long.js";
import { expectFactors, expectLeadingTriples, hardCases, hardMatrices, OPERATIONS } from "./builtin-cases.js";

const DRIVER = fileURLToPath(new URL("builtin-driver.c", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "wick-factorisations-"));
writeFileSync(join(folder, "factorisations.c"), FACTORISATIONS);
afterAll(() => rmSync(folder, { recursive: true }));

const isInstalled = (command: string) => spawnSync(command, ["--version"]).status === 0;
const cc = findCompiler() ?? [];
const SANITISED = [...cc, "-O0", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

/** Without WICK_LONG each is tested with one `width`, the number of reals in an entry. */
const BUILDS = [
  { name: "sanitised", width: 2, compile: SANITISED, emulator: [], works: cc.length > 0 },
  {
    name: "sanitised with the tile and vectors of AVX-512",
    width: 1,
    compile: [...SANITISED, "-D__AVX512F__"],
    emulator: [],
    works: cc.length > 0 && process.arch === "x64",
  },
  {
    name: "NEON",
    width: 1,
    compile: ["aarch64-linux-gnu-gcc", "-O2", "-static"],
    emulator: ["qemu-aarch64"],
    works: isInstalled("aarch64-linux-gnu-gcc") && isInstalled("qemu-aarch64"),
  },
];

function unitOf([command, ...args]: string[]): Unit {
  return (name, complex) => (_count, shapes, rightShapes, data, first, second, third, _work, _indices, sweeps) => {
    const [reals, integers] = workNeeded(name, { complex, shapes, data }, rightShapes);
    const bytes = [shapes, rightShapes, data, first, second, third].map(({ byteLength }) => byteLength);
    const view = (part: ArrayBufferView) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
    const output = execFileSync(command, [...args, name, sweeps, ...bytes, 8 * reals, 4 * integers].map(String), {
      input: Buffer.concat([shapes, rightShapes, data].map(view)),
      env: { ...process.env, ASAN_OPTIONS: "detect_leaks=0" },
      maxBuffer: 2 ** 28,
      timeout: 300_000,
    });
    let at = 0;
    for (const part of [first, second, third]) at += output.copy(view(part), 0, at);
    return true;
  };
}

/** One batch each, since a batch gets the workspace of its largest matrix. They are long, or fill the packed block. */
const ALONE = [
  [130, 130],
  [9000, 1],
  [5000, 3],
  [3000, 9],
  [2, 6000],
  [10, 3000],
  [700, 45],
];

for (const [number, { name, width: usual, compile, emulator, works }] of BUILDS.entries()) {
  if (!works) console.warn(`the ${name} build cannot run here: its factorisations are not tested`);

  describe.runIf(works)(`the ${name} build`, { timeout: 600_000 }, () => {
    test.each(LONG ? [1, 2] : [usual])("factorises with %i reals in an entry", async (width) => {
      const program = join(folder, `${number}-${width}`);
      const flags = ["-std=gnu11", "-ffp-contract=fast", "-DREAL_BITS=64", `-DCOMPLEX=${width - 1}`, "-I", folder];
      await promisify(execFile)(compile[0], [...compile.slice(1), ...flags, DRIVER, "-o", program, "-lm"]);
      const unit = unitOf([...emulator, program]);
      for (const operation of OPERATIONS) {
        expectFactors(
          solverOn(unit),
          operation,
          hardCases(operation, width, ["random", "zero", "multiplets", "wild band"]),
        );
        expectFactors(solverOn(unit, 0), operation, hardMatrices(11, 11, width));
        for (const [rows, columns] of operation === "eigh" ? ALONE.slice(0, 1) : ALONE) {
          expectFactors(solverOn(unit), operation, hardMatrices(rows, columns, width, ["random"]));
        }
      }
      for (const size of [2, 70]) {
        const [[, { data }]] = hardMatrices(size, size, width, ["random"]);
        const batch = { complex: width === 2, shapes: Int32Array.of(size, size), data };
        for (const routine of ["determinantPivots", "pfaffianPivots", "antisymmetricSchur"].slice(0, 4 - width)) {
          const [found, wanted] = [runnerOn(unit), builtinRunner].map((run) => {
            const values = new Float64Array((routine === "determinantPivots" ? size : size / 2) * width);
            run(routine, batch, [values, new Float64Array(size * size)]);
            return [...values];
          });
          expect(found).toEqual(wanted.map((value) => expect.closeTo(value, 8)));
        }
      }
      for (const [rows, columns] of [[1, 1], [5, 3], [53, 53], [61, 200], ...ALONE]) {
        const [[kind, a]] = hardMatrices(rows, columns, width, ["random"]);
        for (const keep of [2, 26])
          expectLeadingTriples(builtinSolver(), runnerOn(unit), `${kind}, ${rows} by ${columns},`, a, keep);
      }
    });
  });
}
