import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { bin, manifest, workspace } from "./workspace.js";

const { wick, json, write, path, expectRefusal } = workspace();

test("--version is the package's", () => {
  expect(wick(["--version"])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
});

test.each(["run", "contract", "plan", "build", "check", "doctor"])(
  "%s is listed, and has help with examples",
  (name) => {
    expect(wick(["--help"]).stdout).toMatch(new RegExp(`^  ${name} `, "m"));
    expect(wick([name, "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining(`  wick ${name}`) });
  },
);

test.each([
  [[], /Usage: wick/],
  [["contarct"], /Did you mean contract\?/],
  [["run"], /missing required argument 'file'/],
  [["run", "a.wick", "--bakend", "js"], /Did you mean --backend\?/],
  [["run", "a.wick", "--backend", "abacus"], /js, wasm, native, gpu/],
  [["run", "a.wick", "--threads", "0"], /from 1 up/],
  [["run", "a.wick", "--memory", "lots"], /512MiB/],
  [["run", "a.wick", "--set", "D"], /name=value/],
  [["run", "a.wick", "--in", "a", "--in", "b"], /given twice/],
  [["run", "a.wick"], /cannot read a.wick: no such file/],
  [["plan", "a.json", "--seed", "−1"], /typographic minus/],
])("%j is refused", (args, cause) => expectRefusal(args, cause));

test("doctor names the back end that a contraction then uses", () => {
  const report = json(["doctor"]);
  expect(report.backend).toBe(json(["contract", "i,i", "--size", "2", "--random", "1"]).backend);
  expect(wick(["doctor"]).stdout).toContain(report.cacheDirectory);
  expect(json(["doctor"], { PATH: "", CC: "" })).toMatchObject({ backend: "wasm", compiler: null });
});

/** Starts a run that prints more than a pipe holds. */
function longReport() {
  const program = write("long.wick", "export fn main(t: String) { return { a: t, b: t, c: t, d: t, e: t, h: t } }");
  const args = ["run", path(program), "--set", `t=${"x".repeat(100_000)}`, "--backend", "js", "--json"];
  return spawn(process.execPath, [bin, ...args], { env: { ...process.env, XDG_CACHE_HOME: path("cache") } });
}

test("a slow reader gets all of a long output", async () => {
  const child = longReport();
  await once(child.stdout, "readable");
  await setTimeout(300);
  const { result } = JSON.parse(Buffer.concat(await child.stdout.toArray()).toString());
  expect(result.h).toHaveLength(100_000);
});

test("a reader that leaves early is no failure", async () => {
  const child = longReport();
  child.stdout.destroy();
  const [messages, [status]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
  expect({ status, messages: messages.join("") }).toEqual({ status: 0, messages: "" });
});
