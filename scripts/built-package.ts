import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";

const own = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The built twin of a source file of the package, or nothing for any other file. */
export function builtTwinOf(file: string): string | undefined {
  const path = relative(own("."), file).replaceAll("\\", "/");
  const isBuilt = /^(index|(compiler|dsl|generated|runtime)\/.*)\.ts$/.test(path);
  return isBuilt ? own(`dist/${path.replace(/\.ts$/, ".js")}`) : undefined;
}

/**
 * Leads imports of the sources to the built package, which is what users run. Only there does the `browser` field apply,
 * and in a test on transformed sources each call between files would go through a getter.
 */
export const builtPackage: Plugin = {
  name: "built-package",
  enforce: "pre",
  async resolveId(specifier, importer) {
    const found = await this.resolve(specifier, importer);
    return (found && builtTwinOf(found.id)) ?? found;
  },
};
