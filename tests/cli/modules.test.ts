import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { root, workspace } from "./workspace.js";

const { folder, path, write, wick, json, expectRefusal } = workspace();
const run = (file, ...flags) => json(["run", file, "--backend", "js", ...flags]).result;

function node(script, ...flags) {
  mkdirSync(path("node_modules"), { recursive: true });
  try {
    symlinkSync(root, path("node_modules/wick"));
  } catch (error) {
    expect(error.code).toBe("EEXIST");
  }
  return spawnSync(process.execPath, [...flags, write("script.mjs", script)], { cwd: folder, encoding: "utf8" });
}

test("imports count from the importing file, may go round, and a changed one is built again", () => {
  write(
    "a/main.wick",
    'import { f as g, V } from "../b/part.wick"\nparam k = 1\nspace W = 5\nexport fn main() { return g() + dim(V) }',
  );
  const part = (size) =>
    `import { k } from "../a/main.wick"\nspace V = ${size}\nspace W = 2\nexport fn f() { return 100 * k + 10 * dim(W) }`;
  write("b/part.wick", part(3));
  expect(run("a/main.wick")).toEqual({ result: 123 });
  write("b/part.wick", part(4));
  expect([run("a/main.wick"), run(path("a/main.wick"), "--set", "k=2")]).toEqual([{ result: 124 }, { result: 224 }]);
});

test("imported files of one name keep their own spaces and symmetries", () => {
  const model = (symmetry) =>
    `symmetry S = ${symmetry}\nspace V = S { 0: 3, 1: 1 }\nexport fn trace() { return identity(V)[i, i] }`;
  write("fermions/model.wick", model("Z2(p) swap p"));
  write("bosons/model.wick", model("Z2(p)"));
  const user = `import { trace } from "./fermions/model.wick"
    import { trace as other } from "./bosons/model.wick"
    export fn main() { return [trace(), other()] }`;
  expect(run(write("both.wick", user))).toEqual({ result: [2, 4] });
});

test("errors in an imported file name both places", () => {
  write(
    "lib.wick",
    "\nexport fn at(xs: List(Int), k: Int) { return xs[k] }\nexport fn trace(A) { return A[i, i] }\nfn hidden() { return 1 }",
  );
  const user = (names, value, from = "./lib.wick") => [
    "run",
    write("user.wick", `import { ${names} } from "${from}"\n\nexport fn main() { return ${value} }`),
  ];
  expectRefusal(user("at", "at([1], 2)"), /lib\.wick:2:49: there is no item 2.*\ncalled from user\.wick:3:27/);
  expectRefusal(
    user("trace", "trace(tensor([1]))"),
    /--> lib\.wick:3:29.*A\[i, i\].*--> user\.wick:3:27.*this call to 'trace'/s,
  );
  expectRefusal(user("hidden", "hidden()"), /does not export 'hidden'.*write 'export'/s);
  expectRefusal(user("at", "1", "./absent.wick"), /absent\.wick/);
  expectRefusal(user("c", "1", "wick/operator"), /did you mean "wick\/operators"/);
});

const PARALLEL = `extern fn thread(pause: Int) -> Int from "./host.mjs"
export fn main(n: Int = 40, pause: Int = 0) {
  let A = random([3, 3], seed: 1)
  let turns = parallel for k in 0..n { return (A[i, j] * A[j, i] * uniform(stream(7, k)), thread(pause)) }
  return { total: sum((x, _) in turns) x, helped: sum((_, id) in turns if id > 0) 1 }
}`;
const HOST = `import { threadId } from "node:worker_threads";
export const thread = (pause) => (Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, threadId ? 0 : pause), threadId);`;

test("a parallel loop with an extern runs on workers, from run and from a built module, with the same result", () => {
  write("src/host.mjs", HOST);
  const file = write("src/loop.wick", PARALLEL);
  const { total, helped } = run(file, "--threads", "1");
  expect(helped).toBe(0);
  const shared = run(file, "--threads", "2", "--set", "pause=1000");
  expect([shared.total, shared.helped > 0]).toEqual([total, true]);
  expect(wick(["build", file, "--out", "out/deep", "--js"]).status).toBe(0);
  const { stdout, stderr } = node(`import { main } from "./out/deep/loop.js";
    console.log(JSON.stringify(main({ pause: 1000 }, { backend: "js", threads: 2 })));`);
  expect([JSON.parse(stdout).total, JSON.parse(stdout).helped > 0, stderr]).toEqual([total, true, ""]);
  expectRefusal(["run", write("lost.wick", PARALLEL)], /cannot load ".\/host.mjs"/);
  write("src/host.mjs", "export const other = 1;");
  expectRefusal(["run", file], /'thread' must be a function/);
});

test("a source map leads a stack trace to the line of the program", () => {
  const file = write(
    "mapped.wick",
    "export fn main(f: fn(k: Int)) {\n  for k in 0..3 {\n\n    if k == 2 {\n      f(k)\n    }\n  }\n  return 1\n}",
  );
  for (const flags of [[], ["--js"]]) expect(wick(["build", file, "--out", "out", ...flags]).status).toBe(0);
  const { stderr } = node(
    'import { main } from "./out/mapped.js"; main({ f() { throw new Error("mine"); } });',
    "--enable-source-maps",
  );
  expect(stderr).toMatch(/mainBody .*mapped\.wick:5:7/);
  expect(readFileSync(path("out/mapped.ts"), "utf8")).toMatch(/\n\/\/# sourceMappingURL=data:\S+\n$/);
});

test("--json spells an operator as the text does, and refuses a stream or a function", () => {
  const file = (value) => write("kinds.wick", `export fn main() { return { x: ${value} } }`);
  const { x } = run(file("2 * create(0)"));
  expect(x).toMatch(/^2.*†/);
  expect(wick(["run", "kinds.wick", "--backend", "js"]).stdout).toContain(x);
  for (const value of ["stream(1)", "fn (k: Int) => k"])
    expectRefusal(["run", file(value), "--backend", "js", "--json"], /'x' is a function or a random stream/);
});
