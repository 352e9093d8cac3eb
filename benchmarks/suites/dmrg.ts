import { formatSeconds } from "../../compiler/cli/terminal.js";
import { formatBytes } from "../../runtime/memory.js";
import { callPeer } from "../harness/python.js";
import { AS_COMMAND, runScript } from "../harness/script.js";
import { type Suite, verdict } from "../harness/suite.js";
import type { Case, Outcome } from "./dmrg-case.js";

const COMMON = { U: 4, tol: 1e-10, cutoff: 1e-14 } as const;
const MODELS = [
  { model: "heisenberg", sites: 100 },
  { model: "hubbard", sites: 32 },
] as const;
/** TeNPy is quicker with combined legs at a small chi, and without at a large one. */
const SIZES = [
  { chi: 64, target: 3, peer: { combine: true, iterations: 4 } },
  { chi: 512, target: 1.3, peer: { combine: false, iterations: 4 } },
];
/** At chi = 64 the Hubbard chain has minima 2e-7 apart, and the truncation costs 8e-6. */
const TOLERANCE = 1e-6;
/** How far from proportional still counts as linear. */
const SLACK = 1.3;

/** A process of its own, so that every plan and binding is made within the time. */
const inWick = (request: Case): Promise<Outcome> =>
  runScript(new URL("./dmrg-case.ts", import.meta.url), request, AS_COMMAND);

const total = (times: readonly number[]): number => times.reduce((sum, time) => sum + time);

export function dmrg(onlyChi: number | undefined): Suite {
  return {
    name: "dmrg",
    description: `two-site DMRG from a Néel state beside TeNPy, with U1 for spins and U1 x U1 for electrons. On both sides chi stays at 64 until the energy has nearly settled, and then doubles, until a sweep changes the energy by under ${COMMON.tol} of it`,
    async *run() {
      for (const { chi, target, peer } of SIZES.filter((size) => size.chi === (onlyChi ?? size.chi))) {
        for (const model of MODELS) {
          const request = { ...COMMON, ...model, chi };
          const ours = await inWick(request);
          const theirs = callPeer<Outcome>("dmrg.py", "run", { ...request, ...peer });
          const name = `${model.model}, ${model.sites} sites, chi = ${chi}`;
          const error = Math.abs(ours.energy / theirs.energy - 1);
          const common = { type: "f64", threads: 1, error, tolerance: TOLERANCE } as const;
          const notes = [ours, theirs].map(
            ({ energy, sweeps, bond }) => `${energy.toFixed(9)} in ${sweeps.length} sweeps, bond ${bond}`,
          );
          yield { name, ...common, seconds: total(ours.sweeps), peerSeconds: total(theirs.sweeps), target, notes };
          const [seconds, peerSeconds] = [ours, theirs].map(({ sweeps }) => sweeps[sweeps.length - 1]);
          yield { name: "  its last sweep", ...common, seconds, peerSeconds };
        }
      }
    },
  };
}

export const chainLength: Suite = {
  name: "chain-length",
  description: "six sweeps of DMRG at chi = 64 on Heisenberg chains of 100 and 1000 sites, with the making of the MPO",
  async *run() {
    const [short, long] = [
      await inWick({ ...COMMON, model: "heisenberg", sites: 100, chi: 64, tol: 0, sweeps: 6 }),
      await inWick({ ...COMMON, model: "heisenberg", sites: 1000, chi: 64, tol: 0, sweeps: 6 }),
    ];
    const [shorter, longer] = [short, long].map(({ sweeps, mpoSeconds }) => total(sweeps) + mpoSeconds);
    const [time, memory] = [longer / shorter, long.liveBytes / short.liveBytes];
    yield `${formatSeconds(shorter)} and ${formatSeconds(longer)} (${time.toFixed(1)} times), with ${formatBytes(short.liveBytes)} and ${formatBytes(long.liveBytes)} alive (${memory.toFixed(1)} times), ${verdict("linear", Math.max(time, memory) <= 10 * SLACK)}`;
  },
};
