import type { Network } from "../../compiler/network/network.js";
import { scheduleNetwork } from "../../compiler/network/schedule.js";
import { signForm } from "../../compiler/network/signs.js";
import { Deferred } from "../../runtime/deferred.js";
import { adapterName, compute } from "../../runtime/gpu/index.js";
import { contraction, random, space, type Tensor } from "../../runtime/index.js";
import { Outline } from "../../runtime/slicing/outline.js";
import { type Row, relativeError, type Suite } from "../harness/suite.js";
import { type Contestant, race, TIMING, timed } from "../harness/timing.js";
import { installWebGpu, jaxGpuProduct, textbookProduct } from "../peers/webgpu.js";
import { TOLERANCE } from "./compare-einsum.js";
import { PAIR, pairOf } from "./fermionic-pair.js";
import { grid, isingFactors, isingLnZ } from "./ising-lattice.js";

const SIZES = [64, 128, 256, 512, 1024, 2048, 4096];
/** The larger sizes are left out once a peer's call takes this long, as it soon does in software. */
const LONG_SECONDS = 2;
const ROUNDS = 3;

const MATRICES: Network = {
  factors: [
    { name: "A", indices: ["i", "j"] },
    { name: "B", indices: ["j", "k"] },
  ],
  output: ["i", "k"],
};

export async function gpuSuites(): Promise<Suite<void>[]> {
  await installWebGpu();
  console.log(`adapter: ${await adapterName()}\nEach call uploads its inputs and reads its result back.`);
  return [
    { name: "products", description: "beside gpu.js's textbook kernel and jax-js's WebGPU", run: products },
    { name: "networks", description: "beside Wick's default back end on the CPU", run: networks },
  ];
}

async function* products(): AsyncIterable<Row> {
  for (const size of SIZES) {
    const leg = space(size).leg(0);
    const [left, right] = [1, 2].map((seed) => random([leg, leg], { seed, type: "f32" }));
    const product = inWrittenOrder(MATRICES, [left, right]);
    const expected = inDoubles(product);
    const wick = async (): Promise<ArrayLike<number>[]> => [(await compute(product)).toScaledDense().dense.data];
    const calls = [wick, await textbookProduct(left, right), await jaxGpuProduct(left, right)];
    const errors: number[] = [];
    for (const call of calls) errors.push(relativeError(await call(), expected));
    const [seconds, ...others] = await race(calls.map(timedAsync), size < 512 ? 4 * ROUNDS : ROUNDS);
    for (const [peer, name] of ["gpu.js", "jax-js"].entries()) {
      yield {
        name: `${size} x ${size}, ${name}`,
        type: "f32",
        seconds,
        peerSeconds: others[peer],
        error: Math.max(errors[0], errors[peer + 1]),
        tolerance: TOLERANCE[32],
        target: 1,
        notes: [`${((2 * size ** 3) / seconds / 1e9).toPrecision(3)} GFLOP/s`],
      };
    }
    if (Math.max(...others) > LONG_SECONDS) return;
  }
}

async function* networks(): AsyncIterable<Row> {
  const [side, beta] = [12, 0.44];
  const sites = isingFactors(grid(side, side), beta);
  const factors = sites.map(({ indices }) => ({ name: "T", indices }));
  const tensors = sites.map(({ tensor }) => tensor.asType("f32"));
  const ising = inWrittenOrder({ factors, output: [] }, tensors);
  const { data, exponent } = await compute(ising);
  const lnZ = Math.log(data[0]) + exponent * Math.LN2;
  yield await besideCpu(`Ising model, ${side} x ${side}`, ising, Math.abs(lnZ - isingLnZ([side, side], beta)));

  const bond = [2, 5, 10, 5, 2].map((size, sector) => [sector - 2, size] as const);
  const physical = [0, 1].map((charge) => [charge, 1] as const);
  const operands = pairOf("U1(n) swap n", physical, () => bond).map((operand) => operand.asType("f32"));
  const pair = inWrittenOrder(PAIR, operands);
  const found = (await compute(pair)).toDense().data;
  yield await besideCpu("fermionic pair, U1, D = 24", pair, relativeError([found], inDoubles(pair)));
}

async function besideCpu(name: string, product: Deferred, error: number): Promise<Row> {
  const onCpu = contraction(product.schedule);
  const contestants = [timedAsync(() => compute(product)), timed(() => onCpu(...product.operands))];
  const [seconds, peerSeconds] = await race(contestants, ROUNDS);
  return { name, type: "f32", seconds, peerSeconds, error, tolerance: TOLERANCE[32] };
}

function inWrittenOrder(network: Network, tensors: readonly Tensor[]): Deferred {
  const steps = tensors.slice(1).map((_, step) => [step === 0 ? 0 : tensors.length + step - 1, step + 1] as const);
  const legs = tensors.map((tensor) => tensor.legs);
  const schedule = scheduleNetwork(network, signForm(network, legs), { steps });
  const structures = tensors.map(({ structure }) => structure);
  return new Deferred(schedule, tensors, new Outline(schedule, structures, "f32").result.structure, "f32");
}

function inDoubles({ schedule, operands }: Deferred): ArrayLike<number> {
  return contraction(schedule)(...operands.map((operand) => operand.asType("f64"))).toDense().data;
}

/** The fastest call of a turn. */
function timedAsync(call: () => Promise<unknown>): Contestant {
  return async () => {
    let best = Number.POSITIVE_INFINITY;
    for (const end = performance.now() + 1000 * TIMING.seconds; performance.now() < end; ) {
      const start = performance.now();
      await call();
      best = Math.min(best, (performance.now() - start) / 1000);
    }
    return best;
  };
}
