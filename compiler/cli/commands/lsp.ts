import { type Command, Option } from "commander";
import { packageVersion } from "../version.js";

export function define(command: Command): void {
  command
    .description("serve an editor by the Language Server Protocol, on standard input and output")
    // Clients add these unasked.
    .addOption(new Option("--stdio").hideHelp())
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async () => {
      const { createConnection } = await import("vscode-languageserver/node.js");
      const { serve } = await import("../../../dsl/editor/server.js");
      serve(createConnection(process.stdin, process.stdout), packageVersion());
    });
}
