import { formatSeconds } from "../../compiler/cli/terminal.js";
import { formatBytes } from "../../runtime/memory.js";
import { AS_COMMAND, runScript } from "../harness/script.js";
import { type Suite, verdict } from "../harness/suite.js";
import type { Case, Outcome } from "./ptebd-case.js";

const CIRCUIT = { qubits: 101, depth: 60, chi: 128 } as const;
const TARGET = 1.7;
/** How far from proportional still counts as linear. */
const SLACK = 1.3;

const inWick = (request: Case): Promise<Outcome> =>
  runScript(new URL("./ptebd-case.ts", import.meta.url), request, AS_COMMAND);

export const ptebd: Suite = {
  name: "ptebd",
  description: `a random circuit of ${CIRCUIT.depth} layers on a chain of ${CIRCUIT.qubits} qubits, up to the final canonical form. The peer is Wick on one thread, and the error is 0 if all bits of the states agree`,
  async *run() {
    const [alone, shared] = [await inWick({ ...CIRCUIT, threads: 1 }), await inWick({ ...CIRCUIT, threads: 2 })];
    yield {
      name: `chi = ${CIRCUIT.chi}`,
      type: "c128",
      threads: 2,
      seconds: shared.seconds,
      peerSeconds: alone.seconds,
      target: TARGET,
      error: Number(alone.hash !== shared.hash),
      tolerance: 0,
      notes: [`estimated fidelity ${alone.fidelity.toPrecision(4)}`],
    };
    const short = { depth: 30, chi: 32, threads: 2 };
    const [small, large] = [await inWick({ ...short, qubits: 100 }), await inWick({ ...short, qubits: 1000 })];
    const [time, memory] = [large.seconds / small.seconds, large.residentBytes / small.residentBytes];
    yield `chi = ${short.chi}, 100 and 1000 qubits: ${formatSeconds(small.seconds)} and ${formatSeconds(large.seconds)} (${time.toFixed(1)} times), with ${formatBytes(small.residentBytes)} and ${formatBytes(large.residentBytes)} resident (${memory.toFixed(1)} times), ${verdict("linear", Math.max(time, memory) <= 10 * SLACK)}`;
  },
};
