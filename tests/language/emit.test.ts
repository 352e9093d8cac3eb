import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { printProgram } from "../../compiler/ir/print.js";
import { pipeline, runPasses } from "../../compiler/passes/index.js";
import { checkSource } from "../../dsl/check/index.js";
import { tensor } from "../../runtime/index.js";
import { derivatives } from "../derivatives/sample.js";
import { compiled, expectClose, load } from "./harness.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const read = (name) => readFileSync(new URL(`programs/${name}.wick`, import.meta.url), "utf8");
const [hopping, hostile, everything] = ["hopping", "hostile", "everything"].map(read);
const hostileFile = 'a*/\n\u2028throw 1;"`.wick';
const hostileSource = `/// */ throw 1 /* \u2028 throw 2 // @ts-expect-error\n${hostile}`;

test("a hopping term keeps its sign", async () => {
  await expect(printProgram(runPasses(checkSource(hopping).program))).toMatchFileSnapshot("golden/hopping.ir.txt");
  const { typescript } = await compiled(hopping, { file: "/some/where/hopping.wick" });
  // The kernels have tests of their own.
  await expect(typescript.replace(/^const kernels.*?^};\n\n/ms, "")).toMatchFileSnapshot("golden/hopping.ts.txt");

  // In (c0† c1† + c1† c2†) |0> / √2 the hop from site 2 to site 0 passes a filled site.
  const psi = tensor(Float64Array.of(0, 0, 0, 1, 0, 0, 1, 0), { shape: [2, 2, 2] });
  const [create, destroy] = [
    tensor([
      [0, 0],
      [1, 0],
    ]),
    tensor([
      [0, 1],
      [0, 0],
    ]),
  ];
  expectClose((await load(hopping)).main({ psi, create, destroy }).hop, -0.5);
});

test("a build is the same every time, wherever the file lives", async () => {
  const [first, second] = await Promise.all(["/a/b.wick", "c\\b.wick"].map((file) => compiled(everything, { file })));
  expect(first.typescript).toBe(second.typescript);
});

test("a pass that breaks the program is named", () => {
  const careless = { name: "careless", run: (program) => ({ ...program, products: [] }) };
  expect(() => runPasses(checkSource(hopping).program, [...pipeline(), careless])).toThrow(/the pass 'careless' broke/);
});

test("hostile names stay names", async () => {
  const module = await load(hostileSource, { file: hostileFile });
  const v = tensor([1, 2]);
  const result = module.class(
    Object.fromEntries([
      ["__proto__", v],
      ["a'", v],
      ["aPrime", tensor([3, 4])],
    ]),
  );
  expect(Object.entries(result)).toEqual([
    ["__proto__", 5],
    ["toString", 11],
    ["名前", 14],
    ["text", '"; throw 3; "*/\\'],
  ]);
  expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
  expect([module["f'"]().result, module.add().result, module.Math.size]).toEqual([1, 2, 2]);
});

test("modules pass strict tsc and the linter, and their declarations type their callers", async () => {
  const folder = mkdtempSync(join(tmpdir(), "wick-emit-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const write = (name, text) => writeFileSync(join(folder, name), text);
  write("hopping.ts", (await compiled(hopping)).typescript);
  write("hostile.ts", (await compiled(hostileSource, { file: hostileFile })).typescript);
  write("derivatives.ts", (await compiled(derivatives)).typescript);
  write("waiting.ts", (await compiled(derivatives, { async: true })).typescript);
  write("empty.ts", (await compiled("// nothing")).typescript);
  const module = await compiled(everything, { sourceMap: true });
  write("everything.ts", module.typescript);
  write("host.ts", "export const hypot = Math.hypot;");
  write("built.d.ts", module.declarations());
  write(
    "caller.ts",
    `import { numbers } from "./built.js";
     export const count: number = numbers().count;
     // @ts-expect-error: n is a number
     numbers({ n: "3" });`,
  );
  write("package.json", '{ "type": "module" }');
  const compilerOptions = {
    noEmit: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    rootDir: "/",
    typeRoots: [join(root, "node_modules/@types")],
  };
  write("tsconfig.json", JSON.stringify({ extends: join(root, "tsconfig.json"), compilerOptions, include: ["*.ts"] }));
  write("biome.json", "{}");
  const tool = (name, ...args) => {
    const { status, stdout, stderr } = spawnSync(join(root, "node_modules/.bin", name), args, {
      cwd: folder,
      encoding: "utf8",
    });
    return status === 0 ? "" : `${status}: ${stdout}${stderr}`;
  };
  expect(tool("tsc", "-p", ".")).toBe("");
  expect(tool("biome", "lint", "--error-on-warnings", "hopping.ts", "hostile.ts", "empty.ts", "everything.ts")).toBe(
    "",
  );
});

test("sums and scalings whose parts nothing else reads are one pass", async () => {
  const source = `export fn main(A: [2], B: [2], x: Real) {
    let kept = A - B
    let R = 2 * (x * A - B / 4) - kept + x * kept
    return { R }
  }`;
  expect((await compiled(source)).typescript.match(/combine\(/g)).toHaveLength(2);
  expectClose((await load(source)).main({ A: tensor([1, 2]), B: tensor([8, 4]), x: 3 }).R, [-12, 6]);
});
