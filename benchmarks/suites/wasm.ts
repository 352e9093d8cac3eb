import { readFileSync } from "node:fs";
import { einsum } from "../../compiler/einsum/einsum.js";
import { type BackendName, type Tensor, withSettings } from "../../runtime/index.js";
import { formatMean, type Row, relativeError, type Suite, speedOf } from "../harness/suite.js";
import { race, timed } from "../harness/timing.js";
import { jaxProduct, type Peer, tensorflowContraction } from "../peers/webassembly.js";
import { type EinsumCase, operandsOf, TOLERANCE } from "./compare-einsum.js";

const SIDE = 512;

function wickOn(backend: BackendName, { equation }: EinsumCase, tensors: readonly Tensor[]): Peer {
  const call = (): Tensor => withSettings({ backend, threads: 1 }, () => einsum(equation, ...tensors));
  return { call, values: () => call().data, dispose() {} };
}

/** Wick's time has the copies into WebAssembly's memory and out of it. A peer's operands stay there. */
async function compare(
  given: EinsumCase,
  makePeer: (tensors: readonly Tensor[]) => Peer | Promise<Peer>,
  rounds: number,
): Promise<Row> {
  const { name, type, target } = given;
  const tensors = operandsOf(given);
  const [wick, peer] = [wickOn("wasm", given, tensors), await makePeer(tensors)];
  const error = relativeError([wick.values()], peer.values());
  const [seconds, peerSeconds] = await race([timed(wick.call), timed(peer.call)], rounds);
  peer.dispose();
  return {
    name,
    type,
    threads: 1,
    seconds,
    peerSeconds,
    error,
    target,
    tolerance: TOLERANCE[type === "f64" ? 64 : 32],
  };
}

/** The file lists `{name, equation, sizes}` for each contraction. */
export function wasmSuites(path: string | undefined): Suite<void>[] {
  const product = { equation: "ij,jk->ik", sizes: { ijk: SIDE } };
  return [
    {
      name: "products",
      description: `a ${SIDE} x ${SIDE} product on the wasm back end`,
      async *run() {
        const besideJs: EinsumCase = { ...product, name: "beside the js back end", type: "f64", target: 4 };
        yield await compare(besideJs, (tensors) => wickOn("js", besideJs, tensors), 15);
        yield await compare({ ...product, name: "beside jax-js's wasm", type: "f64", target: 10 }, jaxProduct, 15);
        yield await compare({ ...product, name: "beside jax-js's wasm", type: "f32", target: 1 }, jaxProduct, 15);
      },
    },
    {
      name: "kernels",
      description: "pairwise contractions on the wasm back end, beside TensorFlow.js's, which has only f32",
      async *run() {
        if (path === undefined) return yield "skipped: give --kernels FILE";
        const cases: Omit<EinsumCase, "type">[] = JSON.parse(readFileSync(path, "utf8"));
        const speeds: number[] = [];
        for (const each of cases) {
          const row = await compare({ ...each, type: "f32" }, (own) => tensorflowContraction(each.equation, own), 3);
          speeds.push(speedOf(row));
          yield row;
        }
        yield formatMean("beside TensorFlow.js", speeds, 1);
      },
    },
  ];
}
