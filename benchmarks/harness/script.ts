import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** What `wick run` sets. Without it, large temporaries start many full collections. */
export const AS_COMMAND = ["--no-concurrent-array-buffer-sweeping"];

/** Runs a script on the built package in a process of its own. It takes JSON as its argument, and prints JSON. */
export async function runScript<Answer>(script: URL, request: object, more: readonly string[] = []): Promise<Answer> {
  // Loaded late, since its heap would slow every collection in the other suites.
  const { ts } = await import("ts-morph");
  const compilerOptions = { module: ts.ModuleKind.ES2022, target: ts.ScriptTarget.ES2022 };
  const { outputText } = ts.transpileModule(readFileSync(script, "utf8"), { compilerOptions });
  const flags = [...more, "--expose-gc", "--input-type=module", "--eval", outputText, JSON.stringify(request)];
  const output = execFileSync(process.execPath, flags, { cwd: fileURLToPath(new URL("../..", import.meta.url)) });
  return JSON.parse(output.toString());
}
