import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver-protocol/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { bin } from "../cli/workspace.js";

/** `wick lsp` in a process of its own, as an editor sees it. */
export async function startServer(folder) {
  const server = spawn(process.execPath, [bin, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const [documents, waiting, logged] = [new Map(), new Map(), []];
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) =>
    waiting.get(uri)?.(diagnostics),
  );
  connection.onNotification("window/logMessage", ({ message }) => logged.push(message));
  connection.listen();
  const rootUri = pathToFileURL(folder).href;
  await connection.sendRequest("initialize", { processId: null, rootUri, capabilities: {} });
  await connection.sendNotification("initialized", {});

  const uriOf = (name) => (name.startsWith("untitled:") ? name : pathToFileURL(`${folder}/${name}`).href);
  const nextDiagnostics = (name) => new Promise((resolve) => waiting.set(uriOf(name), resolve));

  /** Opens a file or replaces its text, and gives its diagnostics. */
  function type(name, text) {
    const [uri, before] = [uriOf(name), documents.get(name)];
    const version = (before?.version ?? 0) + 1;
    documents.set(name, TextDocument.create(uri, "wick", version, text));
    const diagnostics = nextDiagnostics(name);
    if (before)
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      });
    else
      connection.sendNotification("textDocument/didOpen", { textDocument: { uri, version, languageId: "wick", text } });
    return diagnostics;
  }

  /** `at` is some text of the file, with a bar for the cursor. */
  function ask(method, name, at, more = {}) {
    const document = documents.get(name);
    const start = document.getText().indexOf(at.replace("|", ""));
    if (start < 0) throw new Error(`${name} lacks ${at}`);
    const position = document.positionAt(start + at.indexOf("|"));
    const range = { start: position, end: position };
    return connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: document.uri },
      position,
      range,
      ...more,
    });
  }

  async function stop() {
    await connection.sendRequest("shutdown");
    const ended = new Promise((resolve) => server.on("exit", resolve));
    await connection.sendNotification("exit");
    return ended;
  }

  const edited = (name, edits) => TextDocument.applyEdits(documents.get(name), edits);
  return { type, ask, edited, uriOf, nextDiagnostics, logged, stop };
}
