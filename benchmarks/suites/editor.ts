import { execFileSync, spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection, PublishDiagnosticsNotification } from "vscode-languageserver-protocol/node.js";
import { BIN } from "../harness/command.js";
import type { Suite } from "../harness/suite.js";

const FUNCTIONS = 100;
const CHANGES = 21;
const BUILDS = 3;

/** Ten lines each, with a product, a factorisation and a loop. */
const step = (k: number): string => `/// Step ${k}.
export fn step${k}(A: [V, P, ~V], E: [V, ~V], chi: Int = ${k + 1}) {
  let F[r', r] = conj(A)[l', s, r'] * E[l', l] * A[l, s, r]
  let U[l, s, a], S[a], W[a, r] = svd(A[l, s, r], keep: chi)
  var size = real(norm(F))
  for turn in 0..${k} {
    size += real(norm(S)) / (turn + 1)
  }
  return { F, U, W, size }
}
`;

const PROGRAM = `symmetry Parity = Z2(p) swap p
space P = Parity { 0: 1, 1: 1 }
space V = Parity { 0: 8, 1: 8 }
${Array.from({ length: FUNCTIONS }, (_, k) => step(k)).join("")}`;

export const editor: Suite = {
  name: "editor",
  description: `from a change in a file of 1,000 lines to its diagnostics, as the median of the first ${CHANGES}, beside the fastest cold \`wick build\``,
  async *run({ scratch }) {
    const file = join(scratch, "long.wick");
    writeFileSync(file, PROGRAM);
    const builds = Array.from({ length: BUILDS }, (_, k) => {
      const [env, started] = [{ ...process.env, WICK_CACHE: join(scratch, `cold-${k}`) }, performance.now()];
      execFileSync(process.execPath, [BIN, "build", file, "--out", scratch], { env });
      return (performance.now() - started) / 1000;
    });
    const { seconds, wrong } = await timeChanges(pathToFileURL(file).href);
    const median = seconds.toSorted((a, b) => a - b)[CHANGES >> 1];
    const notes = [`the slowest took ${(1000 * Math.max(...seconds)).toFixed(0)} ms`];
    yield {
      name: "a change",
      type: "f64",
      seconds: median,
      peerSeconds: Math.min(...builds),
      error: wrong,
      tolerance: 0,
      target: 10,
      notes,
    };
  },
};

/** Each change misspells a name anew, which must give that one error. */
async function timeChanges(uri: string): Promise<{ seconds: number[]; wrong: number }> {
  const server = spawn(process.execPath, [BIN, "lsp"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const messagesAfter = (method: string, given: object): Promise<string[]> =>
    new Promise((resolve) => {
      connection.onNotification(PublishDiagnosticsNotification.type, ({ diagnostics }) =>
        resolve(diagnostics.map(({ message }) => message)),
      );
      connection.sendNotification(`textDocument/${method}`, given);
    });
  try {
    connection.listen();
    await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
    let wrong = (
      await messagesAfter("didOpen", { textDocument: { uri, version: 0, languageId: "wick", text: PROGRAM } })
    ).length;
    const seconds: number[] = [];
    for (let version = 1; version <= CHANGES; version++) {
      const [text, started] = [PROGRAM.replace("0..50", `0..typo${version}`), performance.now()];
      const messages = await messagesAfter("didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
      seconds.push((performance.now() - started) / 1000);
      if (messages.length !== 1 || !messages[0].includes(`'typo${version}'`)) wrong++;
    }
    return { seconds, wrong };
  } finally {
    server.kill();
  }
}
