// A small project that imports a .wick file, by each route.
import { spawn, spawnSync } from "node:child_process";
import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test, vi } from "vitest";
import { project } from "../browser/support.js";
import { bin, root } from "../cli/workspace.js";

const { folder, path, write, wick } = project();
const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined, XDG_CACHE_HOME: path("cache") };
const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, env, encoding: "utf8" });

function output(...args) {
  const { status, stdout, stderr } = node(...args);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const parts = (factor) => `export fn scaled(x: Scalar) { return ${factor} * x }\n`;
const caller = (argument) => `import { tensor } from "wick";
import { energy } from "./model.wick";
const M = tensor([[1, 2], [3, 4]]);
console.log(energy(${argument}).result);
`;

beforeAll(() => {
  for (const name of ["vite", "esbuild", "rollup", "tsx", "vitest"])
    symlinkSync(join(root, "node_modules", name), path(`node_modules/${name}`));
  write("package.json", { type: "module" });
  write("src/parts.wick", parts(1));
  write(
    "src/model.wick",
    'import { scaled } from "./parts.wick"\nparam shift = 0\nexport fn energy(M: [2, 2]) { return scaled(M[i, j] * M[j, i]) + shift }\n',
  );
  write("src/app.ts", caller("{ M }"));
  write("src/app.js", caller("{ M }"));
});

const BUNDLERS = {
  vite: `import { build } from "vite";
    await build({ plugins: [wick.vite()], logLevel: "error", build: { outDir: "out", sourcemap: true, lib: { entry: "src/app.ts", formats: ["es"], fileName: "vite" } } });`,
  esbuild: `import { build } from "esbuild";
    await build({ plugins: [wick.esbuild()], entryPoints: ["src/app.ts"], bundle: true, sourcemap: true, format: "esm", outfile: "out/esbuild.js" });`,
  rollup: `import { rollup } from "rollup";
    const bundle = await rollup({ plugins: [wick.rollup()], input: "src/app.js", external: /^wick/ });
    for (const name of ["model.wick", "parts.wick"]) if (!bundle.watchFiles.some((file) => file.endsWith(name))) throw new Error(name + " is not watched");
    await bundle.write({ file: "out/rollup.js", sourcemap: true });`,
};

test.each(Object.entries(BUNDLERS))("%s bundles it, with its types and a map to its source", (name, script) => {
  rmSync(path("src/model.d.wick.ts"), { force: true });
  output(write("bundle.js", `import { wick } from "wick/plugin";\n${script}`));
  expect(output(`out/${name}.js`)).toBe("29\n");
  expect(readFileSync(path("src/model.d.wick.ts"), "utf8")).toContain("export declare const energy");
  expect(JSON.parse(readFileSync(path(`out/${name}.js.map`), "utf8")).sources).toContain("../src/model.wick");
});

test("esbuild watches the import that broke a build, and a param that nothing declares is told", () => {
  const script = `import { writeFileSync } from "node:fs";
    import { context } from "esbuild";
    import { wick } from "wick/plugin";
    const told = { name: "told", setup: (build) => build.onEnd(({ errors }) => {
      console.log(errors.length);
      if (errors.length > 0) setTimeout(() => writeFileSync("src/parts.wick", ${JSON.stringify(parts(1))}), 100);
      else process.exit();
    }) };
    const plugins = [wick.esbuild({ params: { shfit: 1 } }), told];
    await (await context({ plugins, entryPoints: ["src/model.wick"], write: false, logLevel: "silent" })).watch();
    setTimeout(() => process.exit(1), 60000);`;
  write("src/parts.wick", parts("two"));
  expect(node(write("watch.js", script))).toMatchObject({
    status: 0,
    stdout: "1\n0\n",
    stderr: expect.stringContaining("param 'shfit'"),
  });
});

test("a wrong argument is an error of tsc", () => {
  const files = [
    write("src/wrong-type.ts", caller('{ M: "a" }')),
    write("src/wrong-name.ts", caller("{ N: M }")),
    "src/app.ts",
  ];
  const flags = ["--noEmit", "--strict", "--allowArbitraryExtensions", "--module", "nodenext", "--pretty", "false"];
  const { stdout } = spawnSync(join(root, "node_modules/.bin/tsc"), [...flags, ...files], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(stdout.match(/^\S+\(\d+/gm).sort()).toEqual(["src/wrong-name.ts(4", "src/wrong-type.ts(4"]);
});

test("vitest imports it, with a param", () => {
  write(
    "vitest.config.js",
    'import { wick } from "wick/plugin";\nexport default { plugins: [wick.vite({ params: { shift: 100 } })], test: { globals: true } };',
  );
  write(
    "src/model.test.js",
    'import "./app.js";\nimport { energy } from "./model.wick";\ntest("it loads", () => expect(energy).toBeTypeOf("function"));',
  );
  expect(output("node_modules/vitest/vitest.mjs", "run")).toMatch(/^129$/m);
});

test("Node and tsx import it, and see a change to a file that it imports", () => {
  expect(output("--import", "tsx", "--import", "wick/register", "src/app.ts")).toBe("29\n");
  write("src/parts.wick", parts("two"));
  const { status, stderr } = node("--import", "wick/register", "src/app.js");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/nothing is named 'two'.*parts.wick:1:38/s)]);
});

test("require is told what to do, and a linked file imports from where it really is", () => {
  const { stderr } = node("--import", "wick/register", write("src/old.cjs", 'require("./model.wick");'));
  expect(stderr).toContain("only an ES module can import");
  write("linked/parts.wick", parts(1));
  symlinkSync(path("src/model.wick"), path("linked/model.wick"));
  write("src/parts.wick", parts("two"));
  expect(wick(["check", "linked/model.wick"]).stderr).toContain("nothing is named 'two'");
});

test("under Node's loader a parallel loop still runs on workers", () => {
  // The caller's own turn lasts until a worker has had one.
  write(
    "src/thread.js",
    `import { existsSync, writeFileSync } from "node:fs";
    import { threadId } from "node:worker_threads";
    export function thread() {
      if (threadId > 0) writeFileSync("worked", "");
      for (const end = Date.now() + 30000; !existsSync("worked") && Date.now() < end; );
      return threadId;
    }`,
  );
  write(
    "src/loop.wick",
    'extern fn thread() -> Int from "./thread.js"\nexport fn main() { return parallel for k in 0..8 { return thread() } }',
  );
  write(
    "src/loop.js",
    'import { main } from "./loop.wick";\nconsole.log(main({}, { threads: 2 }).result.some((id) => id > 0));',
  );
  expect(node("--import", "wick/register", "src/loop.js")).toMatchObject({ stdout: "true\n", stderr: "" });
});

test("build --watch waits out a missing import, and follows its changes", async () => {
  rmSync(path("src/parts.wick"));
  const watcher = spawn(process.execPath, [bin, "build", "src/model.wick", "--out", "built", "--watch"], {
    cwd: folder,
    env,
  });
  let said = "";
  watcher.stderr.on("data", (text) => (said += text));
  const soon = (check) => vi.waitFor(check, { timeout: 120_000, interval: 100 });
  try {
    await soon(() => expect(said).toMatch(/bad-import.*watching/s));
    for (const factor of [123, 456]) {
      write("src/parts.wick", parts(factor));
      await soon(() => expect(readFileSync(path("built/model.ts"), "utf8")).toContain(String(factor)));
    }
  } finally {
    watcher.kill();
  }
});

test("wick/compiler compiles and formats a text", async () => {
  const { compile, format } = await import("../../compiler/index.js");
  expect((await compile("export fn main(x: [3]) { return x[i] * x[i] }")).module.typescript).toContain(
    "export const main",
  );
  expect((await compile("let a = b")).diagnostics.map(({ code }) => code)).toEqual(["unknown-name"]);
  expect((await format("let a=1")).text).toBe("let a = 1\n");
});

test("init and types leave the user's files alone", () => {
  expect(wick(["init"])).toMatchObject({ status: 2, stderr: expect.stringContaining("model.wick exists already") });
  write("own/a.wick", "export fn main() { return 1 }");
  write("own/a.d.wick.ts", "// mine");
  expect([wick(["types", "own"]).status, readFileSync(path("own/a.d.wick.ts"), "utf8")]).toEqual([2, "// mine"]);
});
