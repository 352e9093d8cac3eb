import { formatSeconds } from "../../compiler/cli/terminal.js";
import { formatBytes } from "../../runtime/memory.js";
import { callPeer } from "../harness/python.js";
import { runScript } from "../harness/script.js";
import { type Row, type Suite, verdict } from "../harness/suite.js";
import type { Case, Outcome } from "./simple-update-case.js";

const COMMON = { U: 8, tau: 0.1, sweeps: 30 } as const;
const TARGETS = { sweep: 10, energy: 5 } as const;
/** Equal singular values can fall on either side of a cut, so the two runs part a little. */
const TOLERANCE = 1e-4;
/** How far from proportional still counts as linear. */
const SLACK = 1.3;

/** A process of its own, so that every plan and binding is made within the time. */
const inWick = (request: Case): Promise<Outcome> =>
  runScript(new URL("./simple-update-case.ts", import.meta.url), request);

const mean = (times: readonly number[]): number => times.reduce((sum, time) => sum + time) / times.length;

export const simpleUpdate: Suite = {
  name: "simple-update",
  description: `the U1 Hubbard model on a random 3-regular graph, beside quimb with symmray: ${COMMON.sweeps} second-order sweeps from a Néel state, and then the first cluster energy of each radius`,
  async *run() {
    for (const D of [8, 16]) {
      // At D = 16 the peer needs many minutes for radius 2.
      const request = { ...COMMON, sites: 64, D, radii: D === 8 ? [0, 1, 2] : [0, 1] };
      const ours = await inWick(request);
      const theirs = callPeer<Outcome>("simple_update.py", "run", { ...request, edges: ours.edges, isUp: ours.isUp });
      const row = (name: string, seconds: number, peerSeconds: number, radius: number, target?: number): Row => {
        const [{ energy }, peer] = [ours.measurements[radius], theirs.measurements[radius].energy];
        const outcome = {
          error: Math.abs(energy / peer - 1),
          tolerance: TOLERANCE,
          notes: [`energy ${energy.toFixed(6)}`],
        };
        return { name: `D = ${D}, ${name}`, type: "f64", threads: 1, seconds, peerSeconds, target, ...outcome };
      };
      yield row("the mean sweep", mean(ours.sweeps), mean(theirs.sweeps), 0);
      yield row(
        "one of the last ten sweeps",
        mean(ours.sweeps.slice(-10)),
        mean(theirs.sweeps.slice(-10)),
        0,
        TARGETS.sweep,
      );
      for (const radius of request.radii) {
        const [own, peer] = [ours, theirs].map(({ measurements }) => measurements[radius].seconds);
        yield row(`the energy at radius ${radius}`, own, peer, radius, TARGETS.energy);
      }
    }
    for (const D of [8, 16]) {
      const small = await inWick({ ...COMMON, sites: 64, D, radii: [] });
      const large = await inWick({ ...COMMON, sites: 640, D, radii: [] });
      const [shorter, longer] = [small, large].map(({ sweeps }) => mean(sweeps.slice(-10)));
      const [time, memory] = [longer / shorter, large.liveBytes / small.liveBytes];
      yield `D = ${D}, 64 and 640 sites: a sweep takes ${formatSeconds(shorter)} and ${formatSeconds(longer)} (${time.toFixed(1)} times), with ${formatBytes(small.liveBytes)} and ${formatBytes(large.liveBytes)} alive (${memory.toFixed(1)} times), ${verdict("linear", Math.max(time, memory) <= 10 * SLACK)}`;
    }
  },
};
