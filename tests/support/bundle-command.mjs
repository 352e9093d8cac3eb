// Writes the built command as one script, into the folder that the argument names. See quick-command.ts.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const own = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = process.argv[2];
const CACHE = dirname(folder);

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

removeOldBuilds();
const partial = `${folder}.${process.pid}`;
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
// The code cache holds the functions that this run reaches, and serves only processes with the same flags.
const example = ["run", "ising-trg", "--set", "chi=2", "--backend", "js"];
execFileSync(process.execPath, [...process.execArgv, own("launch-cached.cjs"), partial, ...example], {
  env: { ...process.env, WICK_CACHE: partial },
  stdio: "pipe",
});
try {
  renameSync(partial, folder);
} catch (error) {
  // Another test may have made it meanwhile.
  if (!existsSync(folder)) throw error;
}
