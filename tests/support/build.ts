import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** So that a single test file, too, never runs on a stale build. */
export function setup(): void {
  const script = fileURLToPath(new URL("../../scripts/bootstrap.mjs", import.meta.url));
  execFileSync(process.execPath, [script, "--no-install"], { stdio: "inherit" });
}
