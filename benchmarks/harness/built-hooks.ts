import type { ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { builtTwinOf } from "../../scripts/built-package.js";

export const resolve: ResolveHook = async (specifier, context, next) => {
  const found = await next(specifier, context);
  const built = found.url.startsWith("file:") && builtTwinOf(fileURLToPath(found.url));
  return built ? { url: pathToFileURL(built).href, format: "module" } : found;
};
