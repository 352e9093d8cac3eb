/** The entry `wick/plugin`, which lets a bundler import .wick files. */
import { existsSync } from "node:fs";
import { createUnplugin, type UnpluginInstance } from "unplugin";
import { WickError } from "../../runtime/errors.js";
import { type ImportOptions, importedModule, writeTypes } from "./imported-module.js";

export interface PluginOptions extends ImportOptions {
  /** Whether to keep NAME.d.wick.ts beside each NAME.wick, outside node_modules. The default is true. */
  readonly types?: boolean;
}

const INLINE_MAP = /^\/\/# \w+=data:application\/json;base64,(.*)\n$/m;

/** `wick.vite()`, `wick.rollup()`, `wick.esbuild()` and so on. */
export const wick: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin(
  (options = {}, { framework }) => {
    /** Of all the files so far, once there is one. */
    let declared: Set<string> | undefined;

    async function load(file: string, watch: (path: string) => void): Promise<{ code: string; map: string }> {
      const { javascript, declarations, params } = await importedModule(file, options, watch);
      declared = new Set([...(declared ?? []), ...params]);
      if (options.types !== false && !/[/\\]node_modules[/\\]/.test(file)) writeTypes(file, declarations);
      const [, map = ""] = INLINE_MAP.exec(javascript) ?? [];
      return { code: javascript.replace(INLINE_MAP, ""), map: JSON.parse(Buffer.from(map, "base64").toString()) };
    }

    return {
      name: "wick",
      enforce: "pre",
      load: {
        filter: { id: /\.wick$/i },
        async handler(file) {
          try {
            // Vite takes a watched file for an import, which must exist and be another file.
            if (framework !== "vite") this.addWatchFile(file);
            return await load(file, (path) => (framework !== "vite" || existsSync(path)) && this.addWatchFile(path));
          } catch (error) {
            if (framework !== "esbuild" || !(error instanceof WickError)) throw error;
            // After a throw, esbuild would forget which files to watch.
            this.error(error.message);
            return "export {};";
          }
        },
      },
      buildEnd() {
        for (const name of Object.keys(options.params ?? {}))
          if (declared?.has(name.normalize("NFC")) === false)
            console.warn(`wick: no imported file declares the param '${name}', so it has no effect`);
      },
    };
  },
);
