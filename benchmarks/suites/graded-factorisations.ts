import { dynamicContraction } from "../../compiler/network/dynamic.js";
import { norm, qr, subtract, svd, type Tensor, tensor } from "../../runtime/index.js";
import type { SectorList } from "../../runtime/space.js";
import type { Suite } from "../harness/suite.js";
import { race, timed } from "../harness/timing.js";
import { TOLERANCE } from "./compare-einsum.js";
import { pairOf } from "./fermionic-pair.js";

const ROUNDS = 32;
const TARGET = 3;

// biome-ignore format: one space a line
const [PHYSICAL, BOND]: readonly SectorList[] = [
  [[0, 1], [1, 2], [2, 1]],
  [[-2, 1], [-1, 4], [0, 6], [1, 4], [2, 1]],
];

/** How many legs are the rows. A simple update parts three legs from two, and a canonical form four from one. */
const CUTS = [3, 4] as const;

export const gradedFactorisations: Suite = {
  name: "graded-factorisations",
  description: "a rank-5 fermionic U1 tensor with D = 16, beside symmray's fuse, factorisation and unfuse",
  async *run(bench) {
    const rivals = bench.rivals(1);
    const [given] = pairOf("U1(n) swap n", PHYSICAL, () => BOND);
    const legs = given.legs.map(({ direction, space }) => ({
      isBra: direction === "bra",
      charges: space.sectors.flatMap(({ charge, size }) => Array.from({ length: size }, () => charge)),
    }));
    for (const rows of CUTS) {
      for (const method of ["qr", "svd"] as const) {
        const run = method === "qr" ? () => qr(given, rows) : () => svd(given, rows);
        const { left, right } = method === "qr" ? qr(given, rows) : svd(given, rows, { absorb: "right" });
        // The right factor has the singular values of the whole only if the left one is an isometry.
        const values = tensor(svd(right, 1).values.toDense().data.sort());
        const peerError = await rivals.load<number>("graded_factorisation", { method, legs, rows }, [given], values);
        const error = Math.max(peerError, residualOf(given, left, right));
        const [seconds, peerSeconds] = await race([timed(run), rivals.contestant("symmray")], ROUNDS);
        const name = `${method}, ${rows} legs by ${legs.length - rows}`;
        yield { name, type: "f64", threads: 1, seconds, peerSeconds, error, tolerance: TOLERANCE[64], target: TARGET };
      }
    }
  },
};

function residualOf(given: Tensor, left: Tensor, right: Tensor): number {
  const [output, rows] = [[..."pabcd"], left.legs.length - 1];
  const factors = [
    { name: "left", indices: [...output.slice(0, rows), "k"] },
    { name: "right", indices: ["k", ...output.slice(rows)] },
  ];
  return norm(subtract(dynamicContraction({ factors, output })(left, right), given)).over(norm(given)).re;
}
