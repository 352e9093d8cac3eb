/** `npm start`: the ground state of the Hubbard model on the Petersen graph, beside its exact energy. */
import { energy } from "../generated/lib/clusters.js";
import { hamiltonian } from "../generated/lib/hamiltonian.js";
import { ByNumber, hubbard, neelState } from "../generated/lib/hubbard.js";
import { simpleUpdate } from "../generated/lib/simple-update.js";
import { activeBackend, petersen } from "../index.js";
import { groundEnergy } from "./hubbard-reference.js";

const [U, D, TOLERANCE] = [8, 6, 0.05];
const g = petersen();
const filling = { up: g.sites.length / 2, down: g.sites.length / 2 };
const started = performance.now();

console.log(`The Hubbard model on the Petersen graph at U = ${U} and half filling, as a fermionic PEPS with D = ${D}`);
const H = hamiltonian({ g, P: ByNumber, H: hubbard({ g, U }).result });
const { state } = simpleUpdate({
  state: neelState({ g, P: ByNumber, ...filling }),
  H,
  D,
  onStep(sweep, tau, estimate) {
    // A terminal shows every sweep in one line.
    if (process.stderr.isTTY || (sweep !== 1 && sweep % 100 !== 0)) return;
    console.log(`  sweep ${String(sweep).padStart(4)}, step ${tau.toFixed(3)}, estimate ${estimate.toFixed(5)}`);
  },
});
const found = Number(energy({ state, H }).energy);
const seconds = (performance.now() - started) / 1000;

const edges = g.edges.map(({ from, to }) => [from, to]);
const exact = groundEnergy(edges, { sites: g.sites.length, U, ...filling });
const excess = 1 - found / exact;
console.log(`PEPS energy   ${found.toFixed(6)}, in ${seconds.toFixed(1)} s on the back end ${activeBackend()}`);
console.log(`exact energy  ${exact.toFixed(6)}, which is ${(100 * excess).toFixed(1)}% lower`);
console.log("Try your own graph: npx wick run dsl/examples/hubbard-graph.wick --set graph=edges.txt --set D=8");
if (!(excess >= 0 && excess <= TOLERANCE)) {
  console.error(`The PEPS energy should lie above the exact one, by ${100 * TOLERANCE}% at most.`);
  process.exitCode = 1;
}
