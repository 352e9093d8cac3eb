/** One run of the suite `ptebd`. It takes a `Case` as its argument, and prints the `Outcome`. */

import { createHash } from "node:crypto";
import { configure } from "wick";
import { randomChain } from "wick/circuit-families";
import { ptebd } from "wick/ptebd";

export interface Case {
  readonly qubits: number;
  readonly depth: number;
  readonly chi: number;
  readonly threads: number;
}

export interface Outcome {
  readonly seconds: number;
  readonly fidelity: number;
  /** Of every bit of the final state. */
  readonly hash: string;
  /** The peak of the whole process. */
  readonly residentBytes: number;
}

const { qubits, depth, chi, threads }: Case = JSON.parse(process.argv[process.argv.length - 1]);
configure({ backend: "native", threads });
// A short run first, so that the kernels are loaded.
ptebd({ circuit: randomChain({ qubits: 8, depth: 4 }), chi });

const circuit = randomChain({ qubits, depth });
const start = performance.now();
const { state, fidelity } = ptebd({ circuit, chi });
const seconds = (performance.now() - start) / 1000;
const hash = createHash("sha256");
for (const { data, exponent } of state) hash.update(data).update(String(exponent));
const residentBytes = 1024 * process.resourceUsage().maxRSS;
console.log(JSON.stringify({ seconds, fidelity, hash: hash.digest("hex"), residentBytes } satisfies Outcome));
