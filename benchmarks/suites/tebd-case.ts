/** Wick's side of one case of the suite `tebd`. It takes a `Case` as its argument, and prints the `Outcome`. */

import { configure, type Operator, space, spin, symmetry, type Tensor } from "wick";
import { basisMps } from "wick/mps";
import { expectations } from "wick/mps-measurements";
import { exchange } from "wick/operators";
import { tebd } from "wick/tebd";

export interface Case {
  readonly sites: number;
  readonly steps: number;
  readonly dt: number;
  readonly chi: number;
  readonly cutoff: number;
  readonly symmetric: boolean;
}

export interface Outcome {
  readonly seconds: number;
  readonly Sz: readonly number[];
}

const request: Case = JSON.parse(process.argv[process.argv.length - 1]);
const { dt, chi, cutoff, symmetric } = request;
configure({ backend: "native", threads: 1 });

const P = symmetric
  ? space(symmetry("U1(m)"), [
      [1, 1],
      [-1, 1],
    ])
  : space(2);

function quench(sites: number, steps: number): readonly Tensor[] {
  const ψ = basisMps({ P, states: Array.from({ length: sites }, (_, k) => k % 2) }).result;
  const H = Array.from({ length: sites - 1 }, (_, i): Operator => exchange({ i, j: i + 1 }).result);
  return tebd({ ψ, H: H.reduce((sum, term) => sum.plus(term)), time: steps * dt, steps, chi, cutoff }).state;
}

// As the peers have, a short run first, so that no loading is timed.
quench(8, 4);
const start = performance.now();
const state = quench(request.sites, request.steps);
const seconds = (performance.now() - start) / 1000;
const found = expectations({ ψ: state, operators: state.map((_, k) => spin("z", k)) }).result;
const outcome: Outcome = { seconds, Sz: found.map((value) => (typeof value === "number" ? value : value.re)) };
console.log(JSON.stringify(outcome));
