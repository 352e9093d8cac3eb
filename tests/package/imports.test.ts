import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { root } from "../cli/workspace.js";

const OWN_ENTRIES = {
  wick: "index.ts",
  "wick/runtime": "runtime/index.ts",
  "wick/dynamic": "compiler/dynamic.ts",
  "wick/reverse": "compiler/reverse.ts",
};

function sourcesUnder(folder) {
  const names = readdirSync(join(root, folder), { recursive: true }).filter((name) => name.endsWith(".ts"));
  expect(names, folder).not.toEqual([]);
  return names.map((name) => posix.join(folder, name.replaceAll("\\", "/")));
}

/** Static, dynamic and type imports alike, as written. */
function specifiersOf(file) {
  // The scanner overlooks a named export of a whole module.
  const text = readFileSync(join(root, file), "utf8").replace(/^export \* as /gm, "import * as ");
  return ts.preProcessFile(text, true, true).importedFiles.map((i) => i.fileName);
}

/** Every file and package that the given files import, directly or not. */
function reachedFrom(files) {
  const reached = new Set(files);
  for (const file of reached) {
    if (!file.endsWith(".ts") || !existsSync(join(root, file))) continue;
    for (const name of specifiersOf(file)) {
      const relative = posix.join(posix.dirname(file), name).replace(/\.js$/, ".ts");
      reached.add(name.startsWith(".") ? relative : (OWN_ENTRIES[name] ?? name));
    }
  }
  return [...reached];
}

const matching = (names, pattern) => names.filter((name) => pattern.test(name));

test("the search for imports follows lazy ones too", () => {
  expect(reachedFrom(["compiler/compile.ts"])).toEqual(expect.arrayContaining(["chevrotain", "ts-morph"]));
});

test("the runtime imports neither the language nor the compiler", () => {
  expect(matching(reachedFrom(sourcesUnder("runtime")), /^(dsl|compiler|generated(?!\/(kernels|linalg)\/))/)).toEqual(
    [],
  );
});

test("a generated module imports only the runtime and the light entries", () => {
  const modules = sourcesUnder("generated").filter((file) => !/^generated\/(kernels|linalg)\//.test(file));
  expect(modules.flatMap(specifiersOf)).toContain("wick/runtime");
  expect(matching(modules.flatMap(specifiersOf), /^(?!wick\/(runtime|dynamic|reverse)$)/)).toEqual([]);
});

test("a synchronous module reaches neither the asynchronous runtime nor the gpu back end", () => {
  const pattern = /^runtime\/(asynchronous|gpu)\//;
  expect(matching(reachedFrom(["runtime/asynchronous/index.ts"]), pattern)).toContain("runtime/gpu/index.ts");
  expect(matching(reachedFrom(["runtime/index.ts", "compiler/dynamic.ts", "compiler/reverse.ts"]), pattern)).toEqual(
    [],
  );
});

test("only a module that differentiates reaches the derivatives", () => {
  const pattern = /^runtime\/derivatives\//;
  expect(matching(reachedFrom(["generated/lib/symmetric-descent.ts"]), pattern)).toContain(
    "runtime/derivatives/index.ts",
  );
  expect(matching(reachedFrom(["generated/lib/vumps.ts"]), pattern)).toEqual([]);
});

test.each(["index.ts", "compiler/dynamic.ts", "compiler/reverse.ts"])(
  "%s reaches neither the parser nor ts-morph",
  (entry) => {
    const reached = reachedFrom([entry]);
    expect(reached).toContain("compiler/plan/index.ts");
    expect(matching(reached, /^(dsl\/syntax\/|chevrotain|ts-morph)/)).toEqual([]);
  },
);

test("the planner touches no files and no parser", () => {
  const reached = reachedFrom(sourcesUnder("compiler/plan"));
  expect(matching(reached, /^((node:)?(fs|child_process)\b|runtime\/files\/|dsl\/)/)).toEqual([]);
});
