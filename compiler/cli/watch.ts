import { statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { Option } from "commander";
import { reportFailure } from "./failure.js";
import { tell } from "./terminal.js";

/** To be called with each file that a build is about to read. */
export type WillRead = (path: string) => void;

/** In milliseconds. Polling a few files costs nothing, and also sees those that an editor replaces or that are yet to be made. */
const INTERVAL = 150;

export function watchOption(): Option {
  return new Option("--watch", "do it again whenever a file or one of its imports changes");
}

/** Runs `build` once, or with `watches` until the process is ended. Errors are then shown and waited out. */
export async function repeatOnChanges(
  files: readonly string[],
  watches: boolean | undefined,
  build: (willRead: WillRead) => Promise<void>,
): Promise<void> {
  if (!watches) return build(() => {});
  for (;;) {
    // Each stamp is taken before the file is read, so a change during the build is not missed.
    const stamps = new Map(files.map((path) => [path, stampOf(path)]));
    await build((path) => stamps.has(path) || stamps.set(path, stampOf(path))).catch(reportFailure);
    tell("watching for changes; Ctrl-C ends it");
    while ([...stamps].every(([path, stamp]) => stampOf(path) === stamp)) await setTimeout(INTERVAL);
  }
}

function stampOf(path: string): string {
  try {
    const { ino, size, ctimeMs } = statSync(path);
    return `${ino} ${size} ${ctimeMs}`;
  } catch {
    return "missing";
  }
}
