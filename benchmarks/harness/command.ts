import { execFile, execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { callPeer } from "./python.js";

export const BIN = fileURLToPath(new URL("../../dist/compiler/cli/main.js", import.meta.url));
const OPTIONS = { encoding: "utf8", maxBuffer: Number.POSITIVE_INFINITY } as const;

/** Runs the built command in a process of its own, with `--json`. */
export function wick<Answer>(...args: readonly string[]): Answer {
  return JSON.parse(execFileSync(process.execPath, [BIN, ...args, "--json"], OPTIONS));
}

/** Like `wick`, but it lets other work go on. */
export async function startWick<Answer>(...args: readonly string[]): Promise<Answer> {
  return JSON.parse((await promisify(execFile)(process.execPath, [BIN, ...args, "--json"], OPTIONS)).stdout);
}

/** Like `wick`, with the peak resident memory of the process. */
export function wickResident<Answer>(...args: readonly string[]): { answer: Answer; bytes: number } {
  const command = [process.execPath, BIN, ...args, "--json"];
  const { output, bytes } = callPeer<{ output: string; bytes: number }>("resident.py", "run", { command });
  return { answer: JSON.parse(output), bytes };
}
