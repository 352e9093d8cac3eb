import { availableParallelism, cpus } from "node:os";
import type { Command } from "commander";
import { cacheDirectory, findCompiler } from "../../../runtime/backends/toolchain.js";
import { WickError } from "../../../runtime/errors.js";
import { adapterName } from "../../../runtime/gpu/index.js";
import { activeLapack } from "../../../runtime/linalg/dense.js";
import { formatBytes, memoryCap } from "../../../runtime/memory.js";
import { type BackendName, CPU_BACKENDS, withSettings } from "../../../runtime/settings.js";
import { type Tensor, tensor } from "../../../runtime/tensor.js";
import { einsum } from "../../einsum/einsum.js";
import { einsumAsync } from "../../einsum/einsum-async.js";
import { examples, jsonOption } from "../options.js";
import { formatTable, print, printJson } from "../terminal.js";
import { packageVersion } from "../version.js";

const WORKS = "works";
const MATRIX = [
  [1, 2],
  [3, 4],
];

export function define(command: Command): void {
  command
    .description("show what this machine offers, and try each back end")
    .addOption(jsonOption())
    .addHelpText("after", examples("wick doctor", "CC=clang wick doctor --json"))
    .action(doctor);
}

async function doctor({ json }: { readonly json?: boolean }): Promise<void> {
  const gpu = await tryGpu();
  const backends = Object.fromEntries(CPU_BACKENDS.map((name) => [name, tryBackend(name)]));
  backends.gpu = gpu.state;
  const backend = (["native", "wasm"] as const).find((name) => backends[name] === WORKS) ?? "js";
  const report = {
    version: packageVersion(),
    node: process.versions.node,
    processor: cpus()[0]?.model.trim() ?? process.arch,
    threads: availableParallelism(),
    memoryCap: memoryCap(),
    compiler: findCompiler()?.join(" ") ?? null,
    cacheDirectory: cacheDirectory(),
    backends,
    backend,
    adapter: gpu.adapter,
    ...tryLapack(backend),
  };
  if (json) {
    printJson(report);
    return;
  }
  print(
    formatTable([
      ["wick", `${report.version} on Node ${report.node}`],
      ["processor", `${report.processor}, ${report.threads} threads`],
      ["memory cap", formatBytes(report.memoryCap)],
      ["C compiler", report.compiler ?? "none found: install gcc or clang, or name one in CC"],
      ["cache", report.cacheDirectory],
      ...Object.entries(backends).map(([name, state]) => [`${name} back end`, state] as const),
      ...(report.adapter ? [["GPU adapter", report.adapter] as const] : []),
      ["default", report.backend],
      ["LAPACK", report.lapack ?? report.lapackError ?? withoutLapack(backend)],
    ]),
  );
}

function tryLapack(backend: BackendName): { lapack: string | null; lapackError?: string } {
  try {
    return { lapack: withSettings({ backend }, activeLapack)?.description ?? null };
  } catch (error) {
    if (error instanceof WickError) return { lapack: null, lapackError: error.reason };
    throw error;
  }
}

function withoutLapack(backend: BackendName): string {
  if (backend !== "native") return `built-in, as always on the ${backend} back end`;
  if (process.env.WICK_LAPACK) return "built-in, as WICK_LAPACK asks";
  return "built-in; OpenBLAS (on Debian, libopenblas0) is faster for large matrices";
}

function tryBackend(backend: BackendName): string {
  const matrix = tensor(MATRIX);
  try {
    return verdictOn(withSettings({ backend }, () => einsum("ij,ji", matrix, matrix)));
  } catch (error) {
    if (error instanceof WickError) return error.message;
    throw error;
  }
}

async function tryGpu(): Promise<{ state: string; adapter: string | null }> {
  const matrix = tensor(MATRIX, { type: "f32" });
  try {
    const trace = await withSettings({ backend: "gpu" }, () => einsumAsync("ij,ji", matrix, matrix));
    return { state: verdictOn(trace), adapter: await adapterName() };
  } catch (error) {
    if (error instanceof WickError) return { state: [error.reason, error.hint].join("; "), adapter: null };
    throw error;
  }
}

function verdictOn(result: Tensor): string {
  const trace = result.toArray();
  return trace === 29 ? WORKS : `gives ${String(trace)} for a trace of 29`;
}
