// Node spends most of a short command on finding and parsing modules, and the tests start hundreds. So they run the built
// command as one script with V8's code cache, each time in a new process. tests/package runs it as it is shipped.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const own = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const CACHE = own("../../node_modules/.cache/wick-command");
const LAUNCHER = own("launch-cached.cjs");

/** V8 checks a code cache only by the length of its script, so each build has a folder of its own. */
function scriptFolder() {
  const hash = createHash("sha256");
  for (const file of [own("../../dist/.sources"), own("quick-command.ts"), LAUNCHER]) hash.update(readFileSync(file));
  return join(CACHE, hash.digest("hex"));
}

/** The arguments for Node that stand for `wick`. */
export const quickCommand = () => [LAUNCHER, scriptFolder()];

/** Each module keeps its own address, so workers, packages and the library are found where they are. */
const inPlace = {
  name: "in-place",
  setup(build) {
    build.onLoad({ filter: /dist.dsl.syntax.chevrotain\.js$/ }, () => ({ contents: 'export * from "chevrotain";' }));
    build.onLoad({ filter: /\.js$/ }, ({ path }) => {
      if (!path.startsWith(own("../../dist/"))) return undefined;
      const contents = readFileSync(path, "utf8")
        .replace(/(?<!")import\.meta\.url/g, JSON.stringify(pathToFileURL(path).href))
        .replace(/await import\((?!")/g, "await importModule(");
      return { contents };
    });
  },
};

/** A recent one may serve tests that are still running. */
function removeOldBuilds() {
  for (const path of existsSync(CACHE) ? readdirSync(CACHE).map((name) => join(CACHE, name)) : [])
    if (Date.now() - statSync(path).mtimeMs > 3_600_000) rmSync(path, { recursive: true, force: true });
}

export async function buildQuickCommand() {
  const folder = scriptFolder();
  if (existsSync(folder)) return;
  removeOldBuilds();
  const partial = `${folder}.${process.pid}`;
  const { build } = await import("esbuild");
  const options = {
    outdir: partial,
    format: "cjs",
    bundle: true,
    platform: "node",
    minifyWhitespace: true,
    supported: { "dynamic-import": false },
    logLevel: "error",
  };
  const command = own("../../dist/compiler/cli/main.js");
  await build({ ...options, entryPoints: { command }, external: ["ts-morph"], plugins: [inPlace] });
  await build({ ...options, entryPoints: { "ts-morph": "ts-morph" } });
  // The code cache holds the functions that this run reaches.
  const example = ["run", "ising-trg", "--set", "chi=2", "--backend", "js"];
  execFileSync(process.execPath, [LAUNCHER, partial, ...example], {
    env: { ...process.env, WICK_CACHE: partial },
    stdio: "pipe",
  });
  if (!existsSync(folder)) renameSync(partial, folder);
}
