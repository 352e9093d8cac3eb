import { basename } from "node:path";
import { readNetworkFile } from "../../compiler/cli/network-file.js";
import { randomInputs } from "../../compiler/cli/network-inputs.js";
import type { SavedPlan } from "../../compiler/cli/plan-file.js";
import { compileNetwork } from "../../compiler/network/dynamic.js";
import type { Network } from "../../compiler/network/network.js";
import { fromLinearPath, type Plan } from "../../compiler/plan/index.js";
import { reverse } from "../../compiler/reverse.js";
import { inner, random, type Space, space, symmetry, type Tensor } from "../../runtime/index.js";
import { wick } from "../harness/command.js";
import { type Row, type Suite, verdict } from "../harness/suite.js";
import { race, timed } from "../harness/timing.js";

const ROUNDS = 5;
const MOST = 4;

interface Case {
  readonly name: string;
  readonly network: Network;
  readonly tensors: readonly Tensor[];
  readonly plan?: Plan;
}

export function gradients(paths: readonly string[]): Suite {
  return {
    name: "gradients",
    description: "the value and the gradient by all tensors, beside the value alone as the peer",
    async *run() {
      for (const make of [...generated(), ...paths.map((path) => () => fromFile(path))]) yield await compare(make());
    },
  };
}

function generated(): (() => Case)[] {
  const halves = (size: number): Space =>
    space(symmetry("Z2(p) swap p"), [
      [0, size / 2],
      [1, size / 2],
    ]);
  return [
    () => closed("square 6x6, D = 8", grid(6, 6), space(8)),
    () => closed("square 6x6, D = 8, fermions", grid(6, 6), halves(8)),
    () => closed("square 4x4, D = 24", grid(4, 4), space(24)),
    () => closed("ladder 2x50, D = 64", grid(2, 50), space(64)),
    () => closed("ladder 2x50, D = 16", grid(2, 50), space(16)),
    () => closed("ladder 2x50, D = 4", grid(2, 50), space(4)),
  ];
}

/** The bonds of each site of an open square lattice. */
function grid(width: number, height: number): string[][] {
  return Array.from({ length: width * height }, (_, site) => {
    const [x, y] = [site % width, Math.floor(site / width)];
    const bonds = [
      x > 0 && `h${site - 1}`,
      y > 0 && `v${site - width}`,
      x + 1 < width && `h${site}`,
      y + 1 < height && `v${site}`,
    ];
    return bonds.filter((bond) => bond !== false);
  });
}

function closed(name: string, inputs: readonly string[][], bond: Space): Case {
  const legOf = (index: string, at: number): ReturnType<Space["leg"]> =>
    bond.leg(inputs.findIndex((own) => own.includes(index)) === at ? 1 : -1);
  const tensors = inputs.map((indices, seed) =>
    random(
      indices.map((index) => legOf(index, seed)),
      { seed },
    ),
  );
  return { name, tensors, network: { factors: inputs.map((indices) => ({ name: "T", indices })), output: [] } };
}

function fromFile(file: string): Case {
  const sized = readNetworkFile(file);
  const { inputs, output } = sized;
  return {
    name: basename(file, ".json"),
    network: { factors: inputs.map((indices) => ({ name: "T", indices })), output },
    tensors: randomInputs(sized, 1, "f64"),
    plan: fromLinearPath(wick<SavedPlan>("plan", file).path, inputs.length),
  };
}

async function compare({ name, network, tensors, plan }: Case): Promise<Row> {
  const run = compileNetwork(
    network,
    tensors.map(({ legs }) => legs),
    plan,
  );
  const value = run(...tensors);
  const differentiate = (): readonly Tensor[] =>
    reverse.valueAndGrad((own) => reverse.inner(value, reverse.contract(run, ...own)), tensors)[1];
  // A product is linear in each factor, so every gradient times its tensor is the value again.
  const errors = differentiate().map((own, at) => inner(own, tensors[at]).over(inner(value, value)).minus(1).abs().re);
  const [seconds, peerSeconds] = await race([timed(differentiate), timed(() => run(...tensors))], ROUNDS);
  const cost = seconds / peerSeconds;
  const notes = [`costs ${cost.toFixed(2)} values`, verdict(String(MOST), cost <= MOST)];
  return { name, type: "f64", threads: 1, seconds, peerSeconds, error: Math.max(...errors), tolerance: 1e-9, notes };
}
