import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cacheDirectory } from "../../runtime/backends/toolchain.js";

const COMPILER_FOLDERS = ["compiler", "dsl", "runtime", "generated"];
const KEEP_MILLISECONDS = 30 * 24 * 3600 * 1000;

/** Text that this build of the compiler made from `inputs`. A cache that cannot be read or written only costs time. */
export class BuildCache {
  private readonly compiler = compilerFingerprint();

  get(inputs: unknown): string | undefined {
    const key = this.keyOf(inputs);
    try {
      const entry = readFileSync(join(buildFolder(), key), "utf8");
      const text = entry.slice(entry.indexOf("\n") + 1);
      return entry === sealed(key, text) ? text : undefined;
    } catch {
      return undefined;
    }
  }

  set(inputs: unknown, text: string): void {
    const key = this.keyOf(inputs);
    try {
      const folder = buildFolder();
      // Entries are code that a later run executes, so nobody else may write here.
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      const temporary = join(folder, `${key}.${process.pid}.tmp`);
      writeFileSync(temporary, sealed(key, text), { mode: 0o600 });
      renameSync(temporary, join(folder, key));
      removeOldEntries(folder);
    } catch {
      // The next run builds again.
    }
  }

  private keyOf(inputs: unknown): string {
    return digest(JSON.stringify([this.compiler, inputs]));
  }
}

function buildFolder(): string {
  return join(cacheDirectory(), "builds");
}

/** The first line vouches for the rest, so that a damaged entry is never run. */
function sealed(key: string, text: string): string {
  return `${digest(key + text)}\n${text}`;
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** Changes whenever a file of the compiler does, which a version number would not. */
function compilerFingerprint(): string {
  const stamps: string[] = [];
  const visit = (folder: string): void => {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) visit(path);
      else if (!path.endsWith(".d.ts")) {
        const { size, ctimeMs } = statSync(path);
        stamps.push(`${path} ${size} ${ctimeMs}`);
      }
    }
  };
  const root = fileURLToPath(new URL("../..", import.meta.url));
  for (const folder of readdirSync(root)) if (COMPILER_FOLDERS.includes(folder)) visit(root + folder);
  return digest(stamps.join("\n"));
}

function removeOldEntries(folder: string): void {
  for (const name of readdirSync(folder)) {
    const path = join(folder, name);
    if (Date.now() - statSync(path).mtimeMs > KEEP_MILLISECONDS) rmSync(path, { force: true });
  }
}
