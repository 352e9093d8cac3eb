import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { manifest, root } from "../cli/workspace.js";
import { project } from "./support.js";

const { folder, write, wick } = project();

/** For browsers, so an import of a Node built-in is an error. */
function bundle(contents: string): string {
  const stdin = { contents, resolveDir: folder };
  return buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0].text;
}

const run = (code: string) =>
  spawnSync(process.execPath, [write("bundle.mjs", code)], { cwd: folder, encoding: "utf8" });

test("one dense contraction with the runtime is under 100 kB, and runs on wasm", () => {
  write("product.wick", "export fn main(A: [64, 64]) {\n  let R[i, k] = A[i, j] * A[j, k]\n  return { R }\n}");
  expect(wick(["build", "product.wick", "--out", "built", "--js"]).status).toBe(0);
  const code = bundle(`import { activeBackend, tensor } from "wick";
    import { main } from "./built/product.js";
    const A = tensor(new Float64Array(64 * 64).fill(2), { shape: [64, 64] });
    console.log(activeBackend(), main({ A }).R.toArray()[5][7]);`);
  expect(Buffer.byteLength(code)).toBeLessThan(100_000);
  expect(run(code)).toMatchObject({ stdout: "wasm 256\n", stderr: "" });
});

test("every entry bundles whole, and the js back end says how to get it", () => {
  const code = bundle(`import * as wick from "wick";
    import * as dynamic from "wick/dynamic";
    import * as reverse from "wick/reverse";
    import * as waiting from "wick/async";
    import * as library from "wick/hubbard";
    globalThis.kept = [dynamic, reverse, waiting, library, wick];
    console.log(wick.toGraphology(wick.petersen()).size);
    wick.withSettings({ backend: "js" }, () => wick.einsum("i->", wick.tensor([1])));`);
  expect(run(code)).toMatchObject({ stdout: "15\n", stderr: expect.stringContaining('help: add: import "wick/js"') });
});

test.each(Object.entries<string>(manifest.browser))("the stand-in for %s exports all that it does", async (...pair) => {
  const [original, standIn] = await Promise.all(pair.map((path) => import(join(root, path))));
  expect(Object.keys(standIn)).toEqual(expect.arrayContaining(Object.keys(original)));
  expect(readFileSync(join(root, pair[1]), "utf8")).not.toContain("node:");
});
