#!/usr/bin/env node
import { Command } from "commander";
import { EXIT, reportFailure } from "./failure.js";
import { watchStreams } from "./terminal.js";
import { packageVersion } from "./version.js";

interface CommandModule {
  define(command: Command): void;
}

const COMMANDS = new Map<string, () => Promise<CommandModule>>([
  ["run", () => import("./commands/run.js")],
  ["contract", () => import("./commands/contract.js")],
  ["plan", () => import("./commands/plan.js")],
  ["build", () => import("./commands/build.js")],
  ["check", () => import("./commands/check.js")],
  ["explain", () => import("./commands/explain.js")],
  ["types", () => import("./commands/types.js")],
  ["fmt", () => import("./commands/fmt.js")],
  ["init", () => import("./commands/init.js")],
  ["lsp", () => import("./commands/lsp.js")],
  ["doctor", () => import("./commands/doctor.js")],
]);

const FOOTER = `
Examples:
  wick run ising-trg --set chi=24
  wick run model.wick --in tensors.npz --out results.npz
  wick contract "ij,jk->ik" --size 512 --random 1
  wick plan network.json --time 10

Exit status: 0 on success, ${EXIT.badInput} for bad input, ${EXIT.fault} for anything else.`;

async function main(args: readonly string[]): Promise<void> {
  const program = new Command("wick")
    .description("A language and compiler for tensor networks.")
    .version(packageVersion())
    .addHelpText("after", FOOTER)
    .exitOverride();
  // Start-up time counts, so a command loads only its own code. Help and suggestions need every command.
  for (const [name, load] of COMMANDS) {
    if (name === args[0] || !COMMANDS.has(args[0])) (await load()).define(program.command(name));
  }
  await program.parseAsync(args, { from: "user" });
}

watchStreams();
// Setting the status, where exiting would not, lets a slow pipe take all of the output.
main(process.argv.slice(2)).catch((error: unknown) => {
  process.exitCode = reportFailure(error);
});
