import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { type ExtensionContext, workspace } from "vscode";
import { LanguageClient, type ServerOptions } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const start = async (): Promise<void> => {
    const fileEvents = workspace.createFileSystemWatcher("**/*.wick");
    context.subscriptions.push(fileEvents);
    const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "wick" }));
    client = new LanguageClient("wick", "Wick", findServer(), { documentSelector, synchronize: { fileEvents } });
    await client.start();
  };
  if (workspace.isTrusted) await start();
  else context.subscriptions.push(workspace.onDidGrantWorkspaceTrust(start));
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

/** The project's own copy comes before any other, so that the editor and the build agree. */
function findServer(): ServerOptions {
  const [command, ...args] = workspace.getConfiguration("wick").get<string[]>("command", []);
  if (command) return { command, args: [...args, "lsp"] };
  for (const { uri } of workspace.workspaceFolders ?? []) {
    try {
      const require = createRequire(join(uri.fsPath, "package.json"));
      const { bin } = require("wick/package.json") as { bin: { wick: string } };
      return { command: "node", args: [join(dirname(require.resolve("wick/package.json")), bin.wick), "lsp"] };
    } catch {
      // This folder has none.
    }
  }
  // On Windows npm installs a command as a batch file.
  return { command: "wick", args: ["lsp"], options: { shell: process.platform === "win32" } };
}
