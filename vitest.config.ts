import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vitest/config";
import { builtPackage } from "./scripts/built-package.js";
import { LongestFirst } from "./tests/support/longest-first.js";
import { lightOptimiser } from "./tests/support/v8-flags.js";

const own = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const ALIASES = [
  { find: /^wick$/, replacement: own("./index.ts") },
  { find: /^wick\/runtime$/, replacement: own("./runtime/index.ts") },
  { find: /^wick\/dynamic$/, replacement: own("./compiler/dynamic.ts") },
  { find: /^wick\/reverse$/, replacement: own("./compiler/reverse.ts") },
  { find: /^wick\/async$/, replacement: own("./runtime/asynchronous/index.ts") },
  { find: /^wick\/([a-z0-9-]+)$/, replacement: own("./generated/lib/$1.ts") },
];

/** A built module cannot be mocked, and workers load a test's own modules from their sources. */
function needsSources(file: string): boolean {
  return (
    file.startsWith("tests/parallel/") ||
    /vi\.(mock|resetModules)\(|spyOn\(memory,/.test(readFileSync(own(file), "utf8"))
  );
}

/** The other folders' tests share processes, and so load and warm up the compiler and the runtime only once. */
const APART = /^tests\/(asynchronous|browser|cli|explain|gpu|kernels|linalg|package|slicing|wasm)\//;

/** What changes the process, or reads a count that depends on what ran before. */
const STATEFUL = /\b(vi\.(?!fn\()|process\.(?!env\.WICK_LONG)|usage\.|\w+Searches\.)/;

function projectOf(file: string): "sources" | "shared" | "built" {
  if (needsSources(file)) return "sources";
  const touchesProcess = STATEFUL.test(readFileSync(own(file), "utf8"));
  return APART.test(file) || touchesProcess ? "built" : "shared";
}

export default defineConfig(({ mode }) => {
  const [ending, timeout] = mode === "papers" ? [".paper.ts", 900_000] : [".test.ts", 400_000];
  const files = readdirSync(own("./tests"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(ending))
    .map((name) => `tests/${name.replaceAll("\\", "/")}`);
  const execArgv = lightOptimiser();
  const project = (name: ReturnType<typeof projectOf>, plugins: Plugin[], options = {}) => ({
    plugins,
    resolve: { alias: ALIASES },
    test: {
      name,
      include: files.filter((file) => projectOf(file) === name),
      execArgv,
      testTimeout: timeout,
      hookTimeout: timeout,
      server: { deps: { external: [/\/dist\//] } },
      ...options,
    },
  });
  return {
    test: {
      // The default leaves one core idle, which on two is half of them.
      maxWorkers: "100%",
      globalSetup: "tests/support/build.ts",
      sequence: { sequencer: LongestFirst },
      projects: [
        project("built", [builtPackage]),
        project("shared", [builtPackage], { isolate: false, setupFiles: "tests/support/fresh-settings.ts" }),
        project("sources", []),
      ],
    },
  };
});
