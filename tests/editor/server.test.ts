import { afterAll, beforeAll, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { workspace } from "../cli/workspace.js";
import { startServer } from "./client.js";

const { folder, write } = workspace();
const PARTS = `/// Twice <b>x</b>.
export fn double(x: Real, extra: Real = 0) { return 2 * x + extra }
`;
const MODEL = `import { double } from "./parts.wick"
symmetry Parity = Z2(p) swap p
space V = Parity { 0: 2, 1: 2 }
export fn main(A: [V, ~V], M: [30, 20], N: [20, 10]) {
  /* 😀 */ let B[i, k] = A[i, j] * A[j, k]
  let R[a, c] = M[a, b] * N[b, c]
  let pair = { B, size: double(1, extra: 2) }
  return { R, size: pair.size, B }
}
`;
const OTHER = 'import { double as twice } from "./parts.wick"\nexport fn main() { return twice(1, extra: 3) }\n';

let client = { logged: [] };
beforeAll(async () => {
  write("parts.wick", PARTS);
  write("closed.wick", OTHER);
  client = await startServer(folder);
});
afterAll(async () => expect([await client.stop(), client.logged]).toEqual([0, []]));

const hover = async (at) => (await client.ask("hover", "model.wick", at)).contents.value.replaceAll("\\", "");

test("an error comes and goes with the text, and its quick fix mends it", async () => {
  expect(await client.type("model.wick", MODEL)).toEqual([]);
  const [problem, ...others] = await client.type("model.wick", MODEL.replace("A[j, k]\n", "A[j, kk]\n"));
  expect(others).toEqual([]);
  expect(problem).toMatchObject({ code: "missing-index", range: { start: { line: 4, character: 20 } } });
  const [fix] = await client.ask("codeAction", "model.wick", "B[i, |k]", { context: { diagnostics: [problem] } });
  expect(client.edited("model.wick", fix.edit.changes[client.uriOf("model.wick")])).toBe(MODEL);
  expect(await client.type("model.wick", MODEL)).toEqual([]);
});

test("hover gives legs, the cost and memory of a product, and doc comments as text", async () => {
  expect(await hover("let |B")).toContain("B: [V, ~V]");
  expect(await hover("A[i, |j]")).toContain("j is summed: ~V (4 states) on A; V (4 states) on A");
  expect(await hover("M[a, b] |* N")).toMatch(/Cost: 6,000 multiply-adds.*Peak memory: [\d.]+ KiB/);
  const { contents } = await client.ask("hover", "model.wick", "size: |double");
  expect(contents.value).toContain("export fn double(x: Real, extra: Real = 0)");
  expect(contents.value).toContain("\\<b\\>");
});

test("definitions are found in this file and in an imported one", async () => {
  const find = (at) => client.ask("definition", "model.wick", at);
  expect(await find("* |N[")).toMatchObject({
    uri: client.uriOf("model.wick"),
    range: { start: { line: 3, character: 40 } },
  });
  expect(await find("size: |double")).toMatchObject({
    uri: client.uriOf("parts.wick"),
    range: { start: { line: 1, character: 10 } },
  });
  expect(await find("|extra: 2")).toMatchObject({
    uri: client.uriOf("parts.wick"),
    range: { start: { line: 1, character: 26 } },
  });
});

test("a rename reaches files that are not open, and a refusal gives its reason", async () => {
  const { changes } = await client.ask("rename", "model.wick", "size: |double", { newName: "doubled" });
  const after = (name, text) =>
    TextDocument.applyEdits(TextDocument.create("", "wick", 0, text), changes[client.uriOf(name)]);
  expect(after("model.wick", MODEL)).toBe(MODEL.replaceAll("double", "doubled"));
  expect(after("parts.wick", PARTS)).toBe(PARTS.replace("double", "doubled"));
  expect(after("closed.wick", OTHER)).toBe(OTHER.replace("double", "doubled"));
  await expect(client.ask("rename", "model.wick", "let |R", { newName: "B" })).rejects.toThrow(
    /already means something else/,
  );
});

test("an unsaved change to an imported file shows in its importer", async () => {
  const importer = client.nextDiagnostics("model.wick");
  await client.type("parts.wick", PARTS.replace("extra: Real = 0", "more: Real = 0").replace("+ extra", "+ more"));
  expect((await importer).map(({ code }) => code)).toEqual(["wrong-arguments"]);
});

test("a half-typed file gets completion, and no formatting", async () => {
  await client.type("untitled:1", "export fn main(A: [2, 2]) {\n  let pair = { first: A, second: 1 }\n  let z = pair.");
  const items = await client.ask("completion", "untitled:1", "= pair.|");
  expect(items.map(({ label, detail }) => [label, detail])).toEqual([
    ["first", "[2, 2]"],
    ["second", "Int"],
  ]);
  expect(await client.ask("formatting", "untitled:1", "|export")).toEqual([]);
  await client.type("untitled:1", "let  x=1 // one");
  expect(client.edited("untitled:1", await client.ask("formatting", "untitled:1", "|let"))).toBe("let x = 1 // one\n");
});

test("the server answers at every stage of typing a file", async () => {
  for (let length = 1; length < MODEL.length; length += 9) {
    const text = MODEL.slice(0, length);
    expect(await client.type("typed.wick", text)).toBeInstanceOf(Array);
    for (const method of ["hover", "completion", "definition", "codeAction"])
      await client.ask(method, "typed.wick", `${text}|`);
  }
});
