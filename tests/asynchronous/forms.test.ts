import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { bra, diag, random, space } from "../../runtime/index.js";
import { root } from "../cli/workspace.js";
import { compiled, thrown } from "../language/harness.js";
import { randomProgram } from "../language/random-programs.js";
import { calls } from "./stand-in.js";
import { loadAs, plain, rejection } from "./support.js";

vi.mock("../../runtime/gpu/index.js", () => import("./stand-in.js"));
// What surrounds a product then gives the same bits under `gpu` as under `wasm`.
vi.mock("../../runtime/backends/toolchain.js", async (original) => ({
  ...(await original()),
  findCompiler: () => undefined,
}));

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const source = read("waits.wick");
const later = (value) => new Promise((resolve) => setImmediate(resolve, value));
const sync = await loadAs("sync", source, { heard: (x) => 3 * x });
const async = await loadAs("async", source, { heard: (x) => later(3 * x) });

const { V } = sync;
const A = random([space(3), space(3)], { seed: 1 });
const CASES = {
  control: { A },
  lists: { A },
  solvers: { A, b: random([space(3)], { seed: 2 }) },
  factors: { T: random([V, V, bra(V), bra(V)], { seed: 3, type: "c128" }) },
  rings: { M: random([V, bra(V)], { seed: 4 }), w: random([diag(V)], { seed: 5 }) },
  compressed: { A },
};
const CPU = { backend: "js", threads: 1 };
const SINGLE = { backend: "wasm", precision: "single", threads: 1 };
const GPU = { backend: "gpu", precision: "single" };

test.each(Object.keys(CASES))("%s: both forms give the same bits, whether or not the products wait", async (name) => {
  expect(plain(await async[name](CASES[name], CPU))).toEqual(plain(sync[name](CASES[name], CPU)));
  calls.length = 0;
  expect(plain(await async[name](CASES[name], GPU))).toEqual(plain(sync[name](CASES[name], SINGLE)));
  expect(calls.length > 0).toBe(name !== "compressed");
});

test("callbacks and externs are called in the same order, and may return promises", async () => {
  const [wanted, heard] = [[], []];
  const f = (B) => B.toArray()[0][1];
  const expected = sync.closures({ A, f, seen: (x) => wanted.push(x) }, SINGLE);
  const seen = async (x) => heard.push(await later(x));
  expect(plain(await async.closures({ A, f: (B) => later(f(B)), seen }, GPU))).toEqual(plain(expected));
  expect([heard, wanted.length]).toEqual([wanted, 2]);
  expect((await rejection(async.closures({ A, f: async () => "x", seen }))).reason).toMatch(
    /result of f' must be Real/,
  );
  const fault = new Error("mine");
  await expect(async.closures({ A, f: () => Promise.reject(fault), seen })).rejects.toBe(fault);
});

test("a function that is returned gives promises, on the back end of the call that made it", async () => {
  const { apply } = await async.maker({ A }, GPU);
  calls.length = 0;
  const wanted = sync.maker({ A }).apply(2, (y) => y + 1);
  expect(await apply(2, (y) => later(y + 1))).toBeCloseTo(wanted, 4);
  expect(calls.length).toBeGreaterThan(0);
  const { main } = await loadAs("async", "export fn main() { return { then: fn (x: Int) => x } }");
  expect((await rejection(main())).code).toBe("bad-export");
});

test("random programs give the values of their evaluator", async () => {
  for (let seed = 0; seed < 6; seed++) {
    const { source, wanted } = randomProgram(seed);
    const { result } = await (await loadAs("async", source)).main({}, GPU);
    expect(
      result.map((x) => x + 0),
      source,
    ).toEqual(wanted.map((x) => x + 0));
  }
});

test("errors keep their code and their place, after a wait too", async () => {
  const failing = `fn endless(A: [3, 3]) -> Real { return endless(A) + A[i, i] }
    export fn deep(A: [3, 3]) { return endless(A) }
    export fn late(A: [3, 3], b: [3]) {
      return lanczos(fn (x) { let y[i] = A[i, j] * x[j]; return y }, b)
    }
    export fn legs(A: [_, _], b: [_]) { let c[i] = A[i, j] * b[j]; return c }`;
  const [first, second] = [await loadAs("sync", failing), await loadAs("async", failing)];
  const b = random([space(3)], { seed: 1 });
  const cases = [
    ["deep", { A }, "recursion"],
    ["late", { A, b }, "not-hermitian"],
    ["legs", { A, b: random([space(2)], { seed: 1 }) }, "size-mismatch"],
    ["late", { A }, "missing-argument"],
  ];
  for (const [name, args, code] of cases) {
    const { message } = thrown(() => first[name](args, SINGLE));
    expect(await rejection(second[name](args, GPU))).toMatchObject({ code, message });
  }
});

test("only what waits is a generator, and strict tsc accepts the modules and types their callers", async () => {
  const module = await compiled(source, { async: true, sourceMap: true });
  expect(module.typescript).toContain("function quiet(");
  expect(module.typescript).toContain("function* raised(");
  const folder = mkdtempSync(join(tmpdir(), "wick-async-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const write = (name, text) => writeFileSync(join(folder, name), text);
  write("waits.ts", module.typescript);
  write("built.d.ts", module.declarations());
  write("everything.ts", (await compiled(read("../language/programs/everything.wick"), { async: true })).typescript);
  write(
    "names.ts",
    (
      await compiled("export fn wick(item: Int) { return parallel for wick in 0..item { return wick + item } }", {
        async: true,
      })
    ).typescript,
  );
  write("host.ts", "export const hypot = Math.hypot; export const heard = async (x: number) => x;");
  write(
    "caller.ts",
    `import { tensor } from "wick";
     import { closures, control, maker } from "./built.js";
     const A = tensor([[1]]);
     export const turns: number = (await control({ A })).turns;
     export const value: number = await (await maker({ A })).apply(1, async (y) => y);
     await closures({ A, f: async () => 1, g: () => 2, seen: () => {} });
     // @ts-expect-error: it is a promise
     control({ A }).turns;`,
  );
  write("package.json", '{ "type": "module" }');
  const typeRoots = [join(root, "node_modules/@types")];
  const compilerOptions = { noEmit: true, noUnusedLocals: true, rootDir: "/", typeRoots };
  write("tsconfig.json", JSON.stringify({ extends: join(root, "tsconfig.json"), compilerOptions, include: ["*.ts"] }));
  const { status, stdout } = spawnSync(join(root, "node_modules/.bin/tsc"), ["-p", folder], { encoding: "utf8" });
  expect([status, stdout]).toEqual([0, ""]);
});
