import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^wick$/, replacement: source("./index.ts") },
      { find: /^wick\/runtime$/, replacement: source("./runtime/index.ts") },
      { find: /^wick\/dynamic$/, replacement: source("./compiler/dynamic.ts") },
      { find: /^wick\/async$/, replacement: source("./runtime/asynchronous/index.ts") },
      { find: /^wick\/([a-z0-9-]+)$/, replacement: source("./generated/lib/$1.ts") },
    ],
  },
  test: {
    // The default leaves one core idle, which on two is half of them.
    maxWorkers: "100%",
    ...(mode === "papers"
      ? { include: ["tests/**/*.paper.ts"], testTimeout: 600_000, hookTimeout: 600_000 }
      : { include: ["tests/**/*.test.ts"], testTimeout: 240_000, hookTimeout: 240_000 }),
  },
}));
