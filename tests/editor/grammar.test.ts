import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const source = JSON.parse(readFileSync(new URL("../../dsl/editor/wick.tmLanguage.json", import.meta.url), "utf8"));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => source,
}).loadGrammar("source.wick");

test.each([
  ["export fn c†(σ: Int) {", { export: "storage.modifier", "c†": "entity.name.function", Int: "support.type" }],
  [
    "let B[in, x'] = conj(A2) * 1e-3i // if",
    {
      in: "variable.other",
      "x'": "variable.other",
      A2: "variable.other",
      conj: "keyword.other",
      "1e-3i": "constant.numeric",
      "// if": "comment.line.double-slash",
    },
  ],
  [
    "for k in 0..9 { space: 1 }",
    {
      in: "keyword.control",
      0: "constant.numeric",
      "..": "keyword.operator",
      9: "constant.numeric",
      space: "variable.other",
    },
  ],
  [
    'import { a as b } from "x//y"',
    { as: "keyword.control.import", from: "keyword.control.import", "x//y": "string.quoted.double" },
  ],
])("VS Code's engine scopes %s", (line, wanted) => {
  const { tokens } = grammar.tokenizeLine(line, textmate.INITIAL);
  const found = tokens.map(({ startIndex, endIndex, scopes }) => [
    line.slice(startIndex, endIndex),
    scopes.at(-1).replace(/\.wick$/, ""),
  ]);
  expect(Object.fromEntries(found)).toMatchObject(wanted);
});
