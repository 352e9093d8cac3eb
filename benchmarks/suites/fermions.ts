import { dynamicContraction } from "../../compiler/network/dynamic.js";
import type { Contraction, Tensor } from "../../runtime/index.js";
import type { SectorList } from "../../runtime/space.js";
import type { Rivals } from "../harness/rivals.js";
import { formatMean, type Row, type Suite, verdict } from "../harness/suite.js";
import { pairedRatio, race, timed } from "../harness/timing.js";
import { TOLERANCE } from "./compare-einsum.js";
import { multiplyAddsOf, PAIR, pairOf, SHARED_AXES } from "./fermionic-pair.js";

const ROUNDS = 8;
const TARGETS = { each: 50, mean: 100, first: 3, signs: 1.05 } as const;

/** Keyed by symmray's names. */
// biome-ignore format: one symmetry a line
const SYMMETRIES = {
  Z2: { group: "Z2(p)", swap: "p", physical: [[0, 2], [1, 2]] },
  U1: { group: "U1(n)", swap: "n", physical: [[0, 1], [1, 2], [2, 1]] },
  U1U1: { group: "U1(up) * U1(down)", swap: "up + down", physical: [[[0, 0], 1], [[0, 1], 1], [[1, 0], 1], [[1, 1], 1]] },
} as const;

type SymmetryName = keyof typeof SYMMETRIES;

function from(first: number, sizes: readonly number[]): [number, number][] {
  return sizes.map((size, at) => [first + at, size]);
}

const SPIN = from(-1, [1, 2, 1]);
const CASES: readonly (readonly [string, SymmetryName, SectorList])[] = [
  ["Z2, D = 8", "Z2", from(0, [4, 4])],
  ["U1, D = 8", "U1", from(-1, [1, 3, 3, 1])],
  ["U1, D = 16", "U1", from(-2, [1, 4, 6, 4, 1])],
  ["U1xU1, D = 16", "U1U1", SPIN.flatMap(([up, m]) => SPIN.map(([down, n]) => [[up, down], m * n] as const))],
];

export const fermions: Suite = {
  name: "fermions",
  description: "two rank-5 tensors over three bonds beside symmray's tensordot, with the result's allocation",
  async *run(bench) {
    const rivals = bench.rivals(1);
    const speeds: number[] = [];
    for (const [name, symmetry, bond] of CASES) {
      const { group, swap, physical } = SYMMETRIES[symmetry];
      const signed = `${group} swap ${swap}`;
      const [[a, b], [c, d]] = [signed, group].map((text) => pairOf(text, physical, () => bond));
      const [run, runUnsigned] = [newContraction(), newContraction()];
      const { error } = await load(rivals, symmetry, [a, b], run(a, b));
      const [seconds, peerSeconds] = await race([timed(() => run(a, b)), rivals.contestant("symmray")], ROUNDS);
      const common = {
        type: "f64",
        threads: 1,
        tolerance: TOLERANCE[64],
        rooflineSeconds: bench.roofline.seconds("f64", multiplyAddsOf([a, b]), 0),
      } as const;
      const signs = pairedRatio(
        () => run(a, b),
        () => runUnsigned(c, d),
      );
      const notes = [
        `${signs.toFixed(3)} times the time without signs`,
        verdict(String(TARGETS.signs), signs < TARGETS.signs),
      ];
      speeds.push(peerSeconds / seconds);
      yield { ...common, name, seconds, peerSeconds, error, target: TARGETS.each, notes };

      // Each bit of a round's number moves one state of one bond, so no round has the sizes of another.
      const resized = Array.from({ length: ROUNDS }, (_, round) =>
        pairOf(signed, physical, (number) => (((round + 1) >> number) & 1 ? withStateMoved(bond) : bond)),
      );
      yield {
        ...common,
        name: `${name}, first call`,
        target: TARGETS.first,
        ...(await firstCalls(rivals, symmetry, run, resized)),
      };
    }
    yield formatMean("of repeated calls beside symmray", speeds, TARGETS.mean);
  },
};

/** What a generated module calls when its sizes come at run time. */
function newContraction(): Contraction {
  return dynamicContraction(PAIR, undefined, [[[0, 1]]]);
}

/** From the middle sector to the first. */
function withStateMoved(bond: SectorList): SectorList {
  return bond.map(([charge, size], at) => [charge, size + Number(at === 0) - Number(at === bond.length >> 1)]);
}

async function firstCalls(
  rivals: Rivals,
  symmetry: SymmetryName,
  run: Contraction,
  pairs: readonly Tensor[][],
): Promise<Pick<Row, "seconds" | "peerSeconds" | "error">> {
  let [seconds, peerSeconds, error] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY, 0];
  for (const tensors of pairs) {
    const start = performance.now();
    const result = run(...tensors);
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
    const peer = await load(rivals, symmetry, tensors, result);
    peerSeconds = Math.min(peerSeconds, peer.firstSeconds);
    error = Math.max(error, peer.error);
  }
  return { seconds, peerSeconds, error };
}

function load(
  rivals: Rivals,
  symmetry: SymmetryName,
  tensors: readonly Tensor[],
  result: Tensor,
): Promise<{ error: number; firstSeconds: number }> {
  const legs = [...tensors, result].map((tensor) =>
    tensor.legs.map(({ direction, space }) => ({
      isBra: direction === "bra",
      charges: space.sectors.flatMap(({ charge, size }) => Array.from({ length: size }, () => charge)),
    })),
  );
  return rivals.load("fermions", { symmetry, legs, axes: SHARED_AXES }, tensors, result);
}
