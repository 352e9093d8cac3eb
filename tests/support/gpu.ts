import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const PROBE = `
  import "gpu.js";
  import { create } from "webgpu";
  globalThis.dawn = create([]);
  if (!(await globalThis.dawn.requestAdapter())) throw new Error("WebGPU finds no adapter");
`;

const probe = spawnSync(process.execPath, ["--input-type=module", "--eval", PROBE], {
  cwd: fileURLToPath(new URL("../..", import.meta.url)),
  encoding: "utf8",
});

/** Whether gpu.js, webgpu and an adapter are all there. docs/gpu.md says how to get an adapter in software. */
export const HAS_GPU = probe.status === 0;

if (!HAS_GPU) {
  const cause = probe.stderr?.match(/^\w*Error.*/m)?.[0] ?? probe.stderr;
  if (process.env.CI) throw new Error(`the tests of the gpu back end cannot run: ${cause}`);
  console.warn(`the tests of the gpu back end are skipped: ${cause}`);
}
