import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { build } from "vite";
import { afterEach, expect, test, vi } from "vitest";
import { project } from "../browser/support.js";
import { root } from "../cli/workspace.js";
import { HAS_GPU } from "../support/gpu.js";

const { folder, json, path, write } = project();

afterEach(() => {
  vi.doUnmock("gpu.js");
  vi.doUnmock("webgpu");
  vi.resetModules();
});

const open = async () => (await import("../../runtime/gpu/index.js")).adapterName();

test.each(["gpu.js", "webgpu"])("without %s, the error gives the command that installs it", async (name) => {
  vi.doMock(name, () => {
    throw new Error("not installed");
  });
  const error = await open().catch((thrown) => thrown);
  expect(error).toMatchObject({ name: "WickError", code: "no-gpu", hint: "npm install gpu.js@2.24 webgpu@0.6" });
  expect(error.reason).toContain(`needs the package ${name}`);
});

test("without an adapter, the error says so", async () => {
  vi.doMock("webgpu", () => ({ create: () => ({ requestAdapter: async () => null }) }));
  await expect(open()).rejects.toThrow("the gpu back end cannot run, since WebGPU finds no adapter");
});

test("doctor tries the GPU and names its adapter, or says what is missing", () => {
  const { backends, adapter } = json(["doctor"]);
  if (HAS_GPU) expect([backends.gpu, typeof adapter]).toEqual(["works", "string"]);
  else expect([backends.gpu, adapter]).toEqual([expect.stringContaining("the gpu back end"), null]);
});

test("a project without the packages bundles with esbuild and Vite, and is told what to install", async () => {
  const installed = path("node_modules/wick/node_modules");
  rmSync(installed);
  mkdirSync(installed);
  for (const name of readdirSync(join(root, "node_modules")).filter((own) => own !== "gpu.js" && own !== "webgpu"))
    symlinkSync(join(root, "node_modules", name), join(installed, name));
  const entry = path(
    write(
      "entry.js",
      `import { einsumAsync, tensor, withSettings } from "wick";
      withSettings({ backend: "gpu" }, () => einsumAsync("i->", tensor([1], { type: "f32" })))
        .catch((error) => console.log(error.name, error.hint));`,
    ),
  );
  buildSync({ entryPoints: [entry], bundle: true, format: "esm", outfile: path("esbuild/entry.mjs") });
  const lib = { entry, formats: ["es"], fileName: "entry" };
  write("package.json", { name: "page", type: "module" });
  await build({ root: folder, configFile: false, logLevel: "error", build: { lib, outDir: "vite" } });
  for (const bundle of ["esbuild/entry.mjs", "vite/entry.js"]) {
    const { stdout } = spawnSync(process.execPath, [path(bundle)], { encoding: "utf8" });
    expect(stdout, bundle).toMatch(/^WickError npm install gpu\.js@2\.24/);
  }
});
