/** The entry `wick/plugin`, which lets a bundler import .wick files. */
import { existsSync } from "node:fs";
import { createUnplugin, type UnpluginInstance } from "unplugin";
import { type ImportOptions, importedModule, writeTypes } from "./imported-module.js";

export interface PluginOptions extends ImportOptions {
  /** Whether to keep NAME.d.wick.ts beside each NAME.wick, outside node_modules. The default is true. */
  readonly types?: boolean;
}

const INLINE_MAP = /^\/\/# \w+=data:application\/json;base64,(.*)\n$/m;

/** `wick.vite()`, `wick.rollup()`, `wick.esbuild()` and so on. */
export const wick: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin((options = {}) => ({
  name: "wick",
  enforce: "pre",
  load: {
    filter: { id: /\.wick$/i },
    async handler(file) {
      const { javascript, declarations } = await importedModule(file, options, (path) => {
        // Vite takes a watched file for an import, which must exist.
        if (existsSync(path)) this.addWatchFile(path);
      });
      if (options.types !== false && !/[/\\]node_modules[/\\]/.test(file)) writeTypes(file, declarations);
      const [, map = ""] = INLINE_MAP.exec(javascript) ?? [];
      return { code: javascript.replace(INLINE_MAP, ""), map: JSON.parse(Buffer.from(map, "base64").toString()) };
    },
  },
}));
