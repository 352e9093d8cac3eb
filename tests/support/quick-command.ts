// Node spends most of a short command on finding and parsing modules, and the tests start hundreds. So they run the built
// command as one script with V8's code cache, each time in a new process. tests/package runs it as it is shipped.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { lightOptimiser } from "./v8-flags.js";

const own = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const CACHE = own("../../node_modules/.cache/wick-command");
const [BUNDLER, LAUNCHER] = [own("bundle-command.mjs"), own("launch-cached.cjs")];

/** V8 checks a code cache only by the length of its script, so each build has a folder of its own. */
function scriptFolder() {
  const hash = createHash("sha256");
  for (const file of [own("../../dist/.sources"), BUNDLER, LAUNCHER, own("v8-flags.ts")])
    hash.update(readFileSync(file));
  return join(CACHE, hash.digest("hex"));
}

let flags: string[] | undefined;

/** The arguments for Node that stand for `wick`. The first test to ask has the script made. */
export function quickCommand() {
  const folder = scriptFolder();
  flags ??= lightOptimiser();
  if (!existsSync(folder)) execFileSync(process.execPath, [...flags, BUNDLER, folder], { stdio: "pipe" });
  return [...flags, LAUNCHER, folder];
}
