// Whole processes on the built package, as a user runs them.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { root } from "../cli/workspace.js";

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true });
});

function run(files, args = ["main.js"], packages = []) {
  const cwd = mkdtempSync(join(tmpdir(), "wick été "));
  folders.push(cwd);
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(root, join(cwd, "node_modules", "wick"));
  for (const name of packages) symlinkSync(join(root, "node_modules", name), join(cwd, "node_modules", name));
  const all = { "package.json": '{ "type": "module" }', "meeting.js": MEETING, ...files };
  for (const [name, text] of Object.entries(all)) writeFileSync(join(cwd, name), text);
  const env = { ...process.env, NODE_PATH: "" };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8", timeout: 90_000 });
  return { status, stdout, stderr };
}

/** `meet` holds the caller until a worker has an item too. */
const MEETING = `import { existsSync, writeFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
export const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
export function meet() {
  if (!isMainThread) writeFileSync("met", "");
  while (!existsSync("met")) sleep(5);
  return isMainThread;
}`;

const model = (body) => `import { configure, norm, parallelFor, tensor } from "wick/runtime";
import { meet, sleep } from "./meeting.js";
function body(item) { ${body} }
export const parallelBodies = { body };
export function main(items) {
  configure({ threads: 2 });
  return parallelFor(import.meta.url, "body", body, items, []);
}`;
const NORMS = model("meet(); return norm(tensor([3 * item, 4 * item])).toValue();");
const caller = (file) => `import { main } from "./${file}"; console.log(String(main([1, 2])));`;
const clean = (stdout) => ({ status: 0, stdout, stderr: "" });

test("a built module runs on workers, and the process then ends", () => {
  expect(run({ "model.js": NORMS, "main.js": caller("model.js") })).toEqual(clean("5,10\n"));
  expect(run({ "model.js": NORMS }, ["--input-type=module", "-e", caller("model.js")])).toEqual(clean("5,10\n"));
});

test("so does a TypeScript module under tsx", () => {
  const files = { "model.ts": NORMS.replace("body(item)", "body(item: number)"), "main.ts": caller("model.js") };
  expect(run(files, ["--import", "tsx", "main.ts"], ["tsx"])).toEqual(clean("5,10\n"));
});

test("a registered text runs with its imports, and can be replaced", () => {
  const main = `import { rmSync } from "node:fs";
    import * as runtime from "wick/runtime";
    import * as meeting from "./meeting.js";
    runtime.configure({ threads: 2 });
    for (const factor of [2, 3]) {
      const text = \`const { Scalar } = require("wick/runtime"), { meet } = require("./extern.js");
        exports.parallelBodies = { body: (item) => (meet(), Scalar.of(item).times(\${factor})) };\`;
      runtime.registerModule("a.wick", text, { "./extern.js": new URL("meeting.js", import.meta.url).href });
      const exports = {};
      new Function("exports", "require", text)(exports, (name) => (name === "wick/runtime" ? runtime : meeting));
      const results = runtime.parallelFor("a.wick", "body", exports.parallelBodies.body, [1, 2], []);
      console.log(String(results.map((result) => result.toValue())));
      rmSync("met");
    }`;
  expect(run({ "main.js": main })).toEqual(clean("2,4\n3,6\n"));
});

test("what a worker prints is shown before the loop returns", () => {
  const files = {
    "model.js": model('if (!meet()) console.log("worker"); return item;'),
    "main.js": caller("model.js"),
  };
  expect(run(files)).toEqual(clean("worker\n1,2\n"));
});

test("a worker that runs out of memory gives an error", () => {
  const files = {
    "model.js": model("if (!meet()) for (let chain; ; ) chain = { chain, load: Array(100).fill(item) };"),
    "main.js": `import { main } from "./model.js"; try { main([1, 2]) } catch (error) { console.log(error.code, error.reason) }`,
  };
  expect(run(files, ["--max-old-space-size=64", "main.js"])).toEqual(
    clean(expect.stringMatching(/^worker-died .*memory/)),
  );
});

test("a bundle runs once, in place, with one warning", () => {
  const bundle = `${model("return item;").replaceAll("export ", "")} console.log(String([main([1, 2]), main([3, 4])]));`;
  const stderr = expect.stringMatching(/^wick: the parallel loops of .* run on one thread.*\n$/);
  expect(run({ "main.js": bundle })).toEqual({ status: 0, stdout: "1,2,3,4\n", stderr });
});

test.each([
  ["throws", 'throw new Error("no loader")', "no loader"],
  ["exits", "process.exit(4)", "status 4"],
])("a module that %s in a worker runs in place, with one warning", (_, statement, reason) => {
  const files = {
    "model.js": `import { isMainThread } from "node:worker_threads"; if (!isMainThread) ${statement};
      ${model("sleep(10); return item;")}`,
    "main.js": `import { main } from "./model.js";
      let warnings = "";
      process.stderr.write = (text) => { warnings += text };
      while (!warnings) main([1, 2]);
      console.log(String(main([1, 2])), warnings);`,
  };
  expect(run(files)).toEqual(clean(expect.stringMatching(new RegExp(`^1,2 wick: .*${reason}\n\n$`))));
});

test("importing the runtime, or a loop on one thread, loads no worker_threads", () => {
  const main = `import { configure, parallelFor } from "wick/runtime";
    const isLoaded = () => process.moduleLoadList.includes("NativeModule worker_threads");
    configure({ threads: 1 });
    console.log(String(parallelFor(import.meta.url, "body", (item) => item, [1, 2], [])), isLoaded());
    await import("node:worker_threads");
    console.log(isLoaded());`;
  expect(run({ "main.js": main })).toEqual(clean("1,2 false\ntrue\n"));
});
