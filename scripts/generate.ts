/**
 * Rewrites generated/ from the Wick sources and the kernel descriptions. With --check it only says what is stale.
 * Given paths of .wick files, it rewrites only their modules, and with --kernels only the kernels.
 * `npm run generate` loads the large packages before tsx, which would spend seconds on transforming them.
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { compile, renderDiagnostics } from "../compiler/compile.js";
import { generalKernelFiles } from "../compiler/emit/kernels/general.js";
import { factorisationFiles } from "../compiler/emit/linalg/unit.js";
import * as wasmTools from "./wasm-tools.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const generated = join(root, "generated");

function filesIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll("\\", "/"))
    .sort();
}

const only = process.argv.filter((argument) => argument.endsWith(".wick")).map((path) => resolve(path));
const onlyKernels = process.argv.includes("--kernels");
const kernelFiles = only.length > 0 ? [] : [...generalKernelFiles(wasmTools), ...factorisationFiles(wasmTools)];
const wanted = new Map(kernelFiles.map(({ path, text }) => [path, text]));
for (const folder of onlyKernels ? [] : ["lib", "examples"]) {
  for (const name of filesIn(join(root, "dsl", folder)).filter((path) => path.endsWith(".wick"))) {
    const file = `dsl/${folder}/${name}`;
    if (only.length > 0 && !only.includes(join(root, file))) continue;
    const source = readFileSync(join(root, file), "utf8");
    const { diagnostics, imports, module } = await compile(source, { file: join(root, file) });
    if (!module) {
      console.error(renderDiagnostics(diagnostics, source, { file, imports }));
      process.exit(1);
    }
    wanted.set(`${folder}/${name.replace(/\.wick$/, ".ts")}`, module.typescript);
  }
}

const present = filesIn(generated);
const leftOver = present.filter((path) => only.length === 0 && !onlyKernels && !wanted.has(path));
const stale = [...wanted].filter(
  ([path, text]) => !present.includes(path) || readFileSync(join(generated, path), "utf8") !== text,
);

if (process.argv.includes("--check")) {
  for (const [path] of stale) console.error(`generated/${path} is stale or missing`);
  for (const path of leftOver) console.error(`generated/${path} has no source`);
  if (stale.length + leftOver.length > 0) {
    console.error("run: npm run generate");
    process.exitCode = 1;
  }
} else {
  for (const path of leftOver) rmSync(join(generated, path));
  for (const [path, text] of stale) {
    mkdirSync(dirname(join(generated, path)), { recursive: true });
    writeFileSync(join(generated, path), text);
  }
  console.error(`generated/: ${stale.length} written, ${leftOver.length} removed`);
}
