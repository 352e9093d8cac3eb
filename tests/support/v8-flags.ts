import { execFileSync } from "node:child_process";

const WANTED = ["--interrupt-budget=400000", "--max-inlined-bytecode-size-cumulative=150", "--no-turbo-escape"];

/**
 * V8 optimises on a spare core, but the tests leave none, and most of them end before the work pays. These flags make it
 * optimise later and more cheaply. Node refuses one that its version lacks.
 */
export function lightOptimiser(): string[] {
  const known = execFileSync(process.execPath, ["--v8-options"], { encoding: "utf8" });
  return WANTED.filter((flag) => known.includes(`  ${flag.replace(/^--(?:no-)?([^=]+).*/, "--$1")} `));
}
