import { spawnSync } from "node:child_process";
import { createHash, randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { cpus, homedir, tmpdir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";
import { ToolchainError } from "./backend.js";

const FLAGS = ["-std=gnu11", "-O3", "-ffp-contract=fast", "-fvisibility=hidden", "-shared", "-fPIC", "-pthread"];

/** Where this user's compiled kernels and builds are kept. It may not exist yet, or not be writable. */
export function cacheDirectory(): string {
  const { WICK_CACHE, XDG_CACHE_HOME } = process.env;
  return WICK_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "wick");
}

/** The command that starts the C compiler: `CC` if that is set, and otherwise the first usual name on the path. */
export function findCompiler(): string[] | undefined {
  const given = process.env.CC?.trim();
  const candidates = given ? [[given], given.split(/\s+/)] : [["cc"], ["gcc"], ["clang"]];
  for (const [name, ...flags] of candidates) {
    const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => isAbsolute(folder));
    const found = (name.includes("/") ? [name] : folders.map((folder) => join(folder, name))).find(isProgram);
    if (found) return [found, ...flags];
  }
  return undefined;
}

function isProgram(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.X_OK);
    return fs.statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * Compiles C to a shared library, or finds it in the cache, and hands its path to `load`.
 *
 * A library's name ends in the hash of its own bytes. A damaged one is so never loaded, and two processes that compile
 * at once cannot mix their files.
 */
export function withLibrary<Library>(
  compiler: readonly string[],
  source: string,
  defines: readonly string[],
  load: (path: string) => Library,
): Library {
  const extra = process.env.WICK_CFLAGS?.split(/\s+/).filter(Boolean);
  const flags = [...compiler.slice(1), ...FLAGS, ...defines, ...(extra ?? nativeFlags())];
  const { size, mtimeMs } = fs.statSync(compiler[0]);
  const folder = join(
    cacheDirectory(),
    "kernels",
    hash(JSON.stringify([source, flags, compiler[0], size, mtimeMs, processor()])),
  );
  const cached = findIntact(folder);
  if (cached) {
    try {
      return load(cached);
    } catch {
      // A cache on a file system that cannot run programs is no reason to fail.
    }
  }

  const scratch = scratchFolder();
  try {
    const built = join(scratch, "kernels.so");
    const run = spawnSync(compiler[0], [...flags, "-x", "c", "-", "-o", built, "-lm"], {
      input: source,
      encoding: "utf8",
      env: { ...process.env, TMPDIR: scratch },
    });
    if (run.status !== 0) {
      throw new ToolchainError(
        `${compiler[0]} failed: ${run.stderr?.trim() || run.error?.message || `status ${run.status}`}`,
      );
    }
    const kept = cached ? undefined : keep(folder, fs.readFileSync(built));
    return loadFirst([built, ...(kept ? [kept] : [])], load);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** A container or a batch job may have no temporary folder that can be written, and the cache then stands in. */
function scratchFolder(): string {
  try {
    return fs.mkdtempSync(join(tmpdir(), "wick-"));
  } catch {
    try {
      fs.mkdirSync(cacheDirectory(), { recursive: true, mode: 0o700 });
      return fs.mkdtempSync(join(cacheDirectory(), "scratch-"));
    } catch {
      throw new ToolchainError(`the C compiler can write neither to ${tmpdir()} nor to ${cacheDirectory()}`);
    }
  }
}

function loadFirst<Library>([path, ...others]: readonly string[], load: (path: string) => Library): Library {
  try {
    return load(path);
  } catch (error) {
    if (others.length > 0) return loadFirst(others, load);
    throw new ToolchainError(`the compiled kernels do not load: ${error instanceof Error ? error.message : error}`);
  }
}

function findIntact(folder: string): string | undefined {
  try {
    const owner = process.getuid?.();
    // Loading a library runs it, so it must be one that no other user could have put there.
    if (owner !== undefined && (fs.statSync(folder).uid !== owner || fs.statSync(folder).mode & 0o022))
      return undefined;
    const name = fs
      .readdirSync(folder)
      .find((name) => name.endsWith(".so") && name === `${hash(fs.readFileSync(join(folder, name)))}.so`);
    return name && join(folder, name);
  } catch {
    return undefined;
  }
}

/** Gives nothing if the cache cannot be written, which only costs the next run its compile time. */
function keep(folder: string, library: Uint8Array): string | undefined {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const [partial, path] = [join(folder, randomUUID()), join(folder, `${hash(library)}.so`)];
    fs.writeFileSync(partial, library, { mode: 0o700 });
    fs.renameSync(partial, path);
    return path;
  } catch {
    return undefined;
  }
}

function hash(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 32);
}

/** Tuned for some processors, GCC turns loops over tables of offsets into gather instructions, which are slower. */
function nativeFlags(): string[] {
  return process.arch === "x64" ? ["-march=native", "-mtune=generic"] : ["-mcpu=native"];
}

/** The nodes of a cluster share a home folder but not an instruction set, and virtual ones can share a model name. */
function processor(): string {
  let features = "";
  try {
    features = /^(?:flags|Features)\s*:.*$/m.exec(fs.readFileSync("/proc/cpuinfo", "latin1"))?.[0] ?? "";
  } catch {
    // Only Linux has that file.
  }
  return `${process.platform} ${process.arch} ${features || cpus()[0]?.model}`;
}
