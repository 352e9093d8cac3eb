import { formatSeconds } from "../../compiler/cli/terminal.js";
import { callPeer } from "../harness/python.js";
import { runScript } from "../harness/script.js";
import { relativeError, type Suite, verdict } from "../harness/suite.js";
import type { Case, Outcome } from "./tebd-case.js";

const QUENCH = { sites: 32, steps: 50, dt: 0.1, chi: 64, cutoff: 1e-10 } as const;
const TARGET = 2;
/** The libraries leave the canonical form in different ways, so their cuts part a little. */
const TOLERANCE = 1e-5;
/** How far from proportional still counts as linear. */
const SLACK = 1.3;

/** The first gives the values. The others take the quicker, rougher ways that the libraries offer. quimb's TEBD takes no symmetric arrays. */
const WAYS = [
  { library: "TeNPy", way: "svd" },
  { library: "TeNPy", way: "qr" },
  { library: "TeNPy", way: "qr and eig" },
  { library: "quimb", way: "svd" },
  { library: "quimb", way: "svd:eig" },
] as const;

const inWick = (request: Case): Promise<Outcome> => runScript(new URL("./tebd-case.ts", import.meta.url), request);

export const tebd: Suite = {
  name: "tebd",
  description: `a quench of ${QUENCH.sites} Heisenberg spins from the Néel state, in ${QUENCH.steps} second-order steps of ${QUENCH.dt} at chi = ${QUENCH.chi}, beside the fastest way of TeNPy and quimb. The error is that of all Sz`,
  async *run() {
    for (const symmetric of [false, true]) {
      const request = { ...QUENCH, symmetric };
      const { seconds, Sz } = await inWick(request);
      const peers = WAYS.filter(({ library }) => !symmetric || library === "TeNPy").map((own) => ({
        name: `${own.library} by ${own.way}`,
        ...callPeer<Outcome>("tebd.py", "run", { ...request, ...own }),
      }));
      yield {
        name: symmetric ? "U1" : "dense",
        type: "c128",
        threads: 1,
        seconds,
        peerSeconds: Math.min(...peers.map((peer) => peer.seconds)),
        target: TARGET,
        error: relativeError([Sz], peers[0].Sz),
        tolerance: TOLERANCE,
        notes: peers.map((peer) => `${peer.name} ${formatSeconds(peer.seconds)}`),
      };
    }
    const short = { ...QUENCH, steps: 30, chi: 16, symmetric: false };
    const [small, large] = [await inWick({ ...short, sites: 100 }), await inWick({ ...short, sites: 1000 })];
    const ratio = large.seconds / small.seconds;
    yield `chi = ${short.chi}, 100 and 1000 sites: ${formatSeconds(small.seconds)} and ${formatSeconds(large.seconds)} (${ratio.toFixed(1)} times), ${verdict("linear", ratio <= 10 * SLACK)}`;
  },
};
