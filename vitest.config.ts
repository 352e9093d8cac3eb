import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vitest/config";
import { builtPackage } from "./scripts/built-package.js";
import { LongestFirst } from "./tests/support/longest-first.js";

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

/** These folders' tests are many and short. In one process they load and warm up the compiler only once. */
const SHARING = /^tests\/(editor|factorisations|graphs|krylov|language|operators|runtime|shaping)\//;

function projectOf(file: string): "sources" | "shared" | "built" {
  if (needsSources(file)) return "sources";
  const touchesProcess = /vi\.|process\.|usage\./.test(readFileSync(own(file), "utf8"));
  return SHARING.test(file) && !touchesProcess ? "shared" : "built";
}

export default defineConfig(({ mode }) => {
  const [ending, timeout] = mode === "papers" ? [".paper.ts", 900_000] : [".test.ts", 400_000];
  const files = readdirSync(own("./tests"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(ending))
    .map((name) => `tests/${name.replaceAll("\\", "/")}`);
  const project = (name: ReturnType<typeof projectOf>, plugins: Plugin[], options = {}) => ({
    plugins,
    resolve: { alias: ALIASES },
    test: {
      name,
      include: files.filter((file) => projectOf(file) === name),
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
