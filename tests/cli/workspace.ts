import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";
import { cacheDirectory } from "../../runtime/backends/toolchain.js";
import { bufferSource } from "../../runtime/files/bytes.js";
import { decodeArrays, encodeNpz } from "../../runtime/files/npz.js";
import { quickCommand } from "../support/quick-command.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
export const bin = join(root, manifest.bin.wick);

export const array = (shape, data, type = "f64") => ({ type, shape, data });
export const filled = (shape, value) => array(shape, Array(shape.reduce((a, b) => a * b, 1)).fill(value));
export const M = array([2, 2], [1, 2, 3, 4]);

/** A folder in which the built command runs as a user runs it. Its name has a space and an accent. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), "wick été "));
  afterAll(() => rmSync(folder, { recursive: true }));
  const path = (name) => join(folder, name);
  // Builds are this folder's own, but compiling the kernels anew for each would take minutes.
  const kernels = join(cacheDirectory(), "kernels");
  for (const made of [kernels, path("cache/wick")]) mkdirSync(made, { recursive: true, mode: 0o700 });
  symlinkSync(kernels, path("cache/wick/kernels"));

  function write(name, contents) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(
      path(name),
      typeof contents === "string" || Buffer.isBuffer(contents) ? contents : JSON.stringify(contents),
    );
    return name;
  }

  /** Like numpy.savez: a list is saved as arr_0, arr_1, ... */
  function save(name, arrays) {
    const entries = Object.entries(arrays).map(([key, { type, shape, data }]) => [
      Array.isArray(arrays) ? `arr_${key}` : key,
      { type, shape, data: (type === "f32" || type === "c64" ? Float32Array : Float64Array).from(data) },
    ]);
    return write(name, Buffer.concat(encodeNpz(entries)));
  }

  function load(name) {
    const arrays = [...decodeArrays(bufferSource(readFileSync(path(name))), name)].map(([key, read]) => [key, read()]);
    return Object.fromEntries(arrays.map(([key, dense]) => [key, { ...dense, data: [...dense.data] }]));
  }

  function wick(args, env = {}, command = quickCommand()) {
    const cache = { XDG_CACHE_HOME: path("cache"), WICK_CACHE: undefined };
    // No command opens a connection, and Node would parse these at each start.
    const { NODE_EXTRA_CA_CERTS, ...inherited } = process.env;
    const options = { cwd: folder, env: { ...inherited, ...cache, ...env }, maxBuffer: 2 ** 28 };
    return spawnSync(process.execPath, [...command, ...args], { ...options, encoding: "utf8" });
  }

  function json(args, env) {
    const { status, stdout, stderr } = wick([...args, "--json"], env);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }

  /** Exit status 2, the cause, no stack trace and no result. */
  function expectRefusal(args, cause) {
    const { status, stdout, stderr } = wick(args);
    expect(stderr).toMatch(cause);
    expect(stderr).not.toMatch(/^\s+at .*:\d+:\d+/m);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  }

  /** A refusal that also leaves an existing output as it was, and nothing beside it. */
  function expectHarmlessRefusal(args, cause) {
    const out = write("kept/result", "precious");
    expectRefusal([...args, "--out", out], cause);
    expect(readFileSync(path(out), "utf8")).toBe("precious");
    expect(readdirSync(path("kept"))).toEqual(["result"]);
  }

  return { folder, path, write, save, load, wick, json, expectRefusal, expectHarmlessRefusal };
}
