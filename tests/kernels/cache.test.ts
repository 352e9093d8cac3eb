// The cache of compiled kernels, as separate processes meet it.
import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import { findCompiler } from "../../runtime/backends/toolchain.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const SCRIPT = `import { activeBackend, einsum } from "./dist/index.js";
const product = einsum("ij,jk->ik", [[1, 2], [3, 4]], [[5, 6], [7, 8]]).toArray();
console.log(JSON.stringify([activeBackend(), product]));`;

const scratch = fs.mkdtempSync(join(tmpdir(), "wick-cache-"));
afterAll(() => fs.rmSync(scratch, { recursive: true }));
const newHome = () => fs.mkdtempSync(join(scratch, "home-"));

function runIn(home: string, variables = {}) {
  // Without optimisation a compilation is quick.
  const env = { ...process.env, HOME: home, WICK_CACHE: "", XDG_CACHE_HOME: "", WICK_CFLAGS: "-O0", ...variables };
  return promisify(execFile)(process.execPath, ["--input-type=module", "-e", SCRIPT], { env, cwd: ROOT });
}

async function expectRightOnNative(home: string, variables = {}): Promise<void> {
  const run = await runIn(home, variables);
  expect([run.stdout.trim(), run.stderr]).toEqual(['["native",[[19,22],[43,50]]]', ""]);
}

function entriesOf(home: string): string[] {
  const kernels = join(home, ".cache", "wick", "kernels");
  const paths = fs.readdirSync(kernels, { recursive: true, encoding: "utf8" }).map((name) => join(kernels, name));
  return paths.filter((path) => fs.statSync(path).isFile());
}

describe.runIf(findCompiler())("the cache of kernels", () => {
  test("is used when it is intact, and mended when it is damaged", async () => {
    const home = newHome();
    await expectRightOnNative(home);
    const [entry] = entriesOf(home);
    const [intact, { ino }] = [fs.readFileSync(entry), fs.statSync(entry)];
    await expectRightOnNative(home);
    expect(fs.statSync(entry).ino).toBe(ino);
    const garbled = intact.map((byte, at) => (at > 4096 && at < intact.length / 2 ? 0xcc : byte));
    for (const damaged of [new Uint8Array(), intact.subarray(0, 5000), garbled]) {
      fs.writeFileSync(entry, damaged);
      await expectRightOnNative(home);
      expect(entriesOf(home).some((path) => fs.readFileSync(path).equals(intact))).toBe(true);
    }
  });

  test("is done without in a read-only home folder", async () => {
    const home = newHome();
    fs.chmodSync(home, 0o500);
    await expectRightOnNative(home);
    if (process.getuid?.() !== 0) expect(fs.readdirSync(home)).toEqual([]);
  });

  test("is done without where not even the superuser can make its folder", async () => {
    const home = newHome();
    fs.writeFileSync(join(home, ".cache"), "a file");
    await expectRightOnNative(home);
    expect(fs.readFileSync(join(home, ".cache"), "utf8")).toBe("a file");
  });

  test("stands in for a temporary folder that is missing", async () => {
    const home = newHome();
    await expectRightOnNative(home, { TMPDIR: join(home, "missing") });
    expect(fs.readdirSync(join(home, ".cache", "wick"))).toEqual(["kernels"]);
  });

  test("leaves the work to the wasm back end where nothing at all can be written", async () => {
    const home = newHome();
    fs.writeFileSync(join(home, ".cache"), "a file");
    const run = await runIn(home, { TMPDIR: join(home, "missing") });
    expect(run.stdout.trim()).toBe('["wasm",[[19,22],[43,50]]]');
    expect(run.stderr).toMatch(/can write neither to .*missing nor to .*slower wasm back end/);
  });

  test("is left whole by processes that compile at once", async () => {
    const home = newHome();
    await Promise.all([home, home, home].map((shared) => expectRightOnNative(shared)));
    expect(entriesOf(home)).toEqual([expect.stringMatching(/\.so$/)]);
    await expectRightOnNative(home);
  });
});
