import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { shippedFile, shippedNames } from "../../compiler/wick-files.js";
import { format } from "../../dsl/syntax/format.js";
import { parse } from "../../dsl/syntax/parser.js";
import { lexer } from "../../dsl/syntax/tokens.js";
import { workspace } from "../cli/workspace.js";

const shipped = ["lib", "examples"].flatMap((folder) =>
  shippedNames(folder).map((name) => readFileSync(shippedFile(folder, name), "utf8")),
);

/** All that the checker and a reader get from a text. */
function meaningOf(text) {
  const { tree, diagnostics } = parse(text);
  const declarations = JSON.stringify(tree.declarations, (key, value) => (/span$/i.test(key) ? undefined : value));
  return {
    declarations,
    diagnostics,
    comments: tree.comments.map((comment) => comment.text.trimEnd().replaceAll("\r", "")),
  };
}

/** The same program with other space, comments and line breaks wherever they are allowed. */
function scrambled(text, choices, fillers, breaks) {
  const { tokens, groups } = lexer.tokenize(text);
  const all = [...tokens, ...groups.comments].sort((a, b) => a.startOffset - b.startOffset);
  const parts = all.map(({ image }, k) => {
    const options = image.startsWith("//") ? [""] : /^[,([*+]$/.test(image) ? ["", ...fillers, ...breaks] : fillers;
    const filler = options[choices[k % choices.length] % options.length];
    return image + filler;
  });
  return parts.join("");
}

const programs = fc.constantFrom(...shipped);
const choices = fc.array(fc.nat(99), { minLength: 7, maxLength: 60 });

test("formatting keeps the meaning and the comments, and a second time changes nothing", () => {
  const property = fc.property(programs, choices, (program, picks) => {
    const text = scrambled(
      program,
      picks,
      [" ", "\t  ", " /* a */ ", " /* b\n c */ "],
      ["\n", "\r\n\n\n  ", " // d \n"],
    );
    const before = meaningOf(text);
    expect(before.declarations).toBe(meaningOf(program).declarations);
    const once = format(text).text;
    expect(once).not.toBe(text);
    expect(meaningOf(once)).toEqual(before);
    expect(format(once).text).toBe(once);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("the library is formatted, and comes back from any spacing", () => {
  for (const [k, program] of shipped.entries())
    expect(format(scrambled(program, [k, 1, 2, k + 3, 0], [" ", "   "], [])).text).toBe(program);
});

test.each([
  ["fn f < X,Y >( g:fn (x:Real)->Real=fn(x)=>x ){}", "fn f<X, Y>(g: fn(x: Real) -> Real = fn (x) => x) {}\n"],
  [
    "let z=sum(i in 0 .. 3)(1+i)*- 2 ^ - 1-A[i,= 1,.. rest]",
    "let z = sum(i in 0..3) (1 + i) * -2^-1 - A[i, =1, ..rest]\n",
  ],
  ["symmetry S=U1( n ) swap - n", "symmetry S = U1(n) swap -n\n"],
  ["let r = 1. .. 3", "let r = 1. ..3\n"],
  [
    "\r\nfn f(){\r\n\r\nlet a=1+\r\n2;let b=[\r\n1,\r\n]\r\n\r\n\r\n// c\r\n}",
    "fn f() {\r\n  let a = 1 +\r\n    2; let b = [\r\n      1,\r\n    ]\r\n\r\n  // c\r\n}\r\n",
  ],
  [" \n", ""],
])("%j is laid out", (text, wanted) => expect(format(text).text).toBe(wanted));

const { write, path, wick, expectRefusal } = workspace();

test("wick fmt rewrites the files of a folder, unless one does not parse or it only checks", () => {
  const read = () => readFileSync(path("src/a.wick"), "utf8");
  write("src/a.wick", "let  a=1");
  write("src/node_modules/b.wick", "let b =");
  expectRefusal(["fmt", "src", write("broken.wick", "let c =")], /broken.wick:1/);
  expect([wick(["fmt", "src", "--check"]).status, read()]).toEqual([2, "let  a=1"]);
  expect([wick(["fmt", "src"]).status, read()]).toEqual([0, "let a = 1\n"]);
});
