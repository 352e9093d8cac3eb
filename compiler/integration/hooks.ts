import type { LoadHook } from "node:module";
import { fileURLToPath } from "node:url";
import { type ImportedModule, importedModule } from "./imported-module.js";

export const load: LoadHook = async (url, context, nextLoad) => {
  const { protocol, pathname } = new URL(url);
  if (protocol !== "file:" || !/\.wick$/i.test(pathname)) return nextLoad(url, context);
  const module = await importedModule(fileURLToPath(url), {});
  return { format: "module", source: module.javascript + forWorkers(module), shortCircuit: true };
};

/** Workers have no loader, so they get the module's text. No name of a program holds a `$`. */
function forWorkers({ commonjs, hostModules }: ImportedModule): string {
  if (commonjs === undefined) return "";
  const entries = ["wick/dynamic", "wick/reverse"].filter((name) => commonjs.includes(name));
  const imports = JSON.stringify([...entries, ...hostModules]);
  return `import { registerModule as $register } from "wick/runtime";
$register(import.meta.url, ${JSON.stringify(commonjs)}, globalThis.Object.fromEntries(${imports}.map((name) => [name, import.meta.resolve(name)])));
`;
}
