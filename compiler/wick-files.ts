/** Finds .wick files: those that come with the package, and those of a project. */
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

type Shipped = "lib" | "examples";

export function packageFolder(): string {
  return dirname(createRequire(import.meta.url).resolve("wick/package.json"));
}

export function shippedNames(folder: Shipped): string[] {
  return readdirSync(join(packageFolder(), "dsl", folder)).flatMap((entry) => /^(.*)\.wick$/.exec(entry)?.[1] ?? []);
}

export function shippedFile(folder: Shipped, name: string): string {
  return join(packageFolder(), "dsl", folder, `${name}.wick`);
}

/** It skips links, hidden and unreadable folders, and node_modules. */
export function wickFilesUnder(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
      const path = join(folder, entry.name);
      return entry.isDirectory() ? wickFilesUnder(path) : entry.isFile() && /\.wick$/i.test(entry.name) ? path : [];
    });
  } catch {
    return [];
  }
}
