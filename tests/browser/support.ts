import { cpSync, existsSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { root, workspace } from "../cli/workspace.js";

/** A user's project that has this package installed. */
export function project() {
  const own = workspace();
  // A link would lead bundlers to this repository's tsconfig.json, and from there to the sources.
  const installed = own.path("node_modules/wick");
  for (const part of ["dist", "dsl/lib", "package.json"])
    cpSync(join(root, part), join(installed, part), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(installed, "node_modules"));
  return own;
}

export const CHROMIUM =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find(existsSync);

if (!CHROMIUM && process.env.CI) throw new Error("CI needs Chromium");

export async function launch(...flags) {
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath: CHROMIUM,
    args: ["--disable-quic", "--disable-background-networking", "--disable-component-update", ...flags],
  });
}
