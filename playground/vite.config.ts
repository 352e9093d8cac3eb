import { defineConfig } from "vite";
import { builtPackage } from "../scripts/built-package.js";

export default defineConfig({
  // The built files work from any folder of any static host.
  base: "./",
  plugins: [builtPackage],
  worker: { format: "es", plugins: () => [builtPackage] },
  // Workers are not scanned, and finding these late would reload the page.
  optimizeDeps: { include: ["chevrotain", "graphology", "ts-morph", "@jridgewell/sourcemap-codec"] },
  // TypeScript itself is one chunk, which loads when code is first generated.
  build: { chunkSizeWarningLimit: 8000, reportCompressedSize: false },
});
