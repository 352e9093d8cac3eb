import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { importsFromDisk } from "../../compiler/imports.js";
import { checkSource } from "../../dsl/check/index.js";
import { load } from "./harness.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const programs = (text) => [...text.matchAll(/```wick\n(.*?)```/gs)].map((match) => match[1]);

const [introduction, ...sections] = read("docs/errors.md").split(/^### /m);
const [prelude] = programs(introduction);
const entries = sections.map((section) => [section.split("\n")[0], ...programs(section)[0].split("// repaired\n")]);

function codes(program) {
  const params = Object.fromEntries([...program.matchAll(/--set (\w+)=(\S+)/g)].map((match) => match.slice(1)));
  return checkSource(prelude + program, { params, readImport: importsFromDisk() }).diagnostics.map(({ code }) => code);
}

test.each(entries)("the entry for %s fails with that code, and its repair passes", (code, failing, repaired) => {
  expect(codes(failing)).toEqual([code]);
  expect(codes(repaired)).toEqual([]);
});

test("every code has an entry", () => {
  const files = ["dsl/check", "dsl/syntax", "compiler/network"].flatMap((folder) =>
    readdirSync(new URL(`../../${folder}`, import.meta.url))
      .filter((name) => folder.startsWith("dsl") || name.startsWith("check"))
      .map((name) => read(`${folder}/${name}`)),
  );
  const used = files.flatMap((text) => [...text.matchAll(/\bcode(?::| =) "([a-z-]+)"/g)].map((match) => match[1]));
  expect([...new Set(used)].sort()).toEqual(entries.map(([code]) => code).sort());
});

const pages = readdirSync(new URL("../../docs", import.meta.url)).filter(
  (name) => name.endsWith(".md") && name !== "errors.md" && name !== "tutorial.md",
);
const examples = ["README.md", ...pages.map((name) => `docs/${name}`)].flatMap((page) =>
  programs(read(page)).map((program, k) => [page, k, program]),
);

test.each(examples)("%s, program %i, compiles, and runs if it needs no argument", async (_, __, program) => {
  const { main } = await load(program);
  expect(main === undefined).toBe(!program.includes("export fn main"));
  if (!main?.entryPoint.parameters.every((parameter) => parameter.default)) return;
  const numbers = JSON.stringify(
    main({}, { backend: "native", threads: 1 }),
    (_, value) => value?.toArray?.() ?? value,
  );
  expect(numbers).toMatch(/\d/);
  expect(numbers).not.toContain("null");
});
