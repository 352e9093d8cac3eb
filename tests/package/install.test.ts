import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { root, workspace } from "../cli/workspace.js";
import { LONG } from "../support/long.js";

const { folder, path, write } = workspace();

// The settings that `npm test` exports would point the inner npm back at this repository.
const { npm_config_local_prefix, ...inherited } = process.env;
const env = {
  ...inherited,
  XDG_CACHE_HOME: path("cache"),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
};
const attempt = (cwd, command, ...args) => spawnSync(command, args, { cwd, env, encoding: "utf8" });

function succeed(...given) {
  const { status, stdout, stderr } = attempt(...given);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const TARBALL = path("wick-0.1.0.tgz");

beforeAll(() => {
  succeed(root, "npm", "pack", "--pack-destination", folder);
});

/** The files as they stand, committed or not, in a repository of their own. */
function gitUrl() {
  const copy = path("repository");
  cpSync(root, copy, {
    recursive: true,
    filter: (from) => !["node_modules", "dist", ".git", ".venv"].includes(basename(from)),
  });
  const git = (...args) =>
    succeed(copy, "git", "-c", "user.name=Wick", "-c", "user.email=", "-c", "commit.gpgsign=false", ...args);
  git("init", "--quiet");
  git("add", "--all");
  git("commit", "--quiet", "--message", "Copy");
  return `git+${pathToFileURL(copy).href}`;
}

const MODEL = "export fn main(A: [2, 2]) {\n  let R[i, k] = A[i, j] * A[j, k]\n  return { R }\n}";
const CALLER = `import { einsum, tensor } from "wick";
import { ising } from "wick/ising";
import { trg } from "wick/trg";
import { main } from "./built/model.js";
const A = tensor([[1, 2], [3, 4]]);
console.log(JSON.stringify([main({ A }).R.toArray(), einsum("ij,ji->", A, A).toArray(), trg({ T: ising({ beta: 0.1 }).T, chi: 4 }).lnZ]));
`;
/** Of the Ising model at beta = 0.1, by its high-temperature series. */
const LN_Z = Math.log(2 * Math.cosh(0.1) ** 2) + Math.tanh(0.1) ** 4 + 2 * Math.tanh(0.1) ** 6;

// From a git URL, npm installs every development tool and builds the package again.
test.each([["npm pack", () => TARBALL], ...(LONG ? [["a git URL", gitUrl]] : [])])(
  "installed from %s, it builds a module, runs a method of the library, and runs an example by name",
  (name, source) => {
    const project = path(name);
    // As `npm init` writes it.
    write(`${name}/package.json`, { type: "commonjs" });
    write(`${name}/model.wick`, MODEL);
    write(`${name}/call.mjs`, CALLER);
    succeed(project, "npm", "install", source());
    const wick = (...args) => succeed(project, join(project, "node_modules/.bin/wick"), ...args);
    wick("build", "model.wick", "--out", "built", "--js");
    expect(JSON.parse(succeed(project, process.execPath, "call.mjs"))).toEqual([
      [
        [7, 10],
        [15, 22],
      ],
      29,
      expect.closeTo(LN_Z, 4),
    ]);
    expect(
      JSON.parse(wick("run", "ising-trg", "--set", "beta=0.1", "--set", "chi=4", "--json")).result.lnZ,
    ).toBeCloseTo(LN_Z, 4);
  },
);

const tool = (name, ...args) => succeed(folder, join(root, "node_modules/.bin", name), ...args);

test("the exports pass publint", () => {
  expect(tool("publint", "run", TARBALL, "--strict", "--level", "warning")).toContain("All good");
});

test.runIf(LONG)("the exports pass arethetypeswrong", () => {
  expect(tool("attw", TARBALL, "--profile", "esm-only", "--include-entrypoints", "./trg")).toContain("wick/plugin");
});

test.each(["package-lock.json", "editors/vscode/package-lock.json"])("%s names no registry", (file) => {
  expect(readFileSync(join(root, file), "utf8")).not.toContain('"resolved"');
});

describe("the tutorial", () => {
  const blocks = [...readFileSync(join(root, "docs/tutorial.md"), "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms)];
  /** Numbers count to the digits that the page shows, which "..." may cut short. */
  const patternOf = (line) =>
    new RegExp(
      line
        .trim()
        .replace(/[^\w\s]/g, "\\$&")
        .replaceAll("\\.\\.\\.", ".*")
        .replace(/\s+/g, "\\s+"),
    );

  test("does all that it says", () => {
    const project = path("tutorial");
    write("tutorial/.npmrc", "");
    let printed = "";
    expect(blocks.length).toBeGreaterThan(10);
    for (const [k, [, language, text]] of blocks.entries()) {
      if (language === "text") for (const line of text.trim().split("\n")) expect(printed).toMatch(patternOf(line));
      else if (language === "sh") {
        const { status, stdout, stderr } = attempt(
          project,
          "sh",
          "-ec",
          text.replace("path/to/", "../").replaceAll("npx ", "node_modules/.bin/"),
        );
        printed = stdout + stderr;
        expect(status, printed).toBe(blocks[k + 1]?.[2].startsWith("error") ? 2 : 0);
      } else write(`tutorial/${/^\/\/ (\S+)\n/.exec(text)[1]}`, text);
    }
  });
});
