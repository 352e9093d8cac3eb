import { einsum } from "../../compiler/einsum/einsum.js";
import { withSettings } from "../../runtime/index.js";
import { type Suite, verdict } from "../harness/suite.js";
import { fastest, race } from "../harness/timing.js";
import { compareEinsum, type EinsumCase, operandsOf } from "./compare-einsum.js";

const ROUNDS = 4;
/** Both cores are seldom undisturbed at once. */
const GAIN_ROUNDS = 12;
const LEAST_GAIN = 1.7;

function square(size: number): Omit<EinsumCase, "type"> {
  return { name: `${size} x ${size} product`, equation: "ij,jk->ik", sizes: { ijk: size } };
}

const INTERLEAVED = { name: "interleaved rank-4 pair", equation: "aibj,jcid->dacb" } as const;

export const products = suiteOf("products", "einsum on native beside NumPy's matmul", "OpenBLAS", [
  { ...square(2048), type: "f64", target: 0.9 },
  { ...square(2048), type: "c128", target: 0.9 },
  { ...square(1024), type: "f64", target: 0.7 },
  { ...square(1024), type: "c128" },
  { ...square(1024), type: "f32" },
  { ...square(1024), type: "c64" },
]);

export const contractions = suiteOf(
  "contractions",
  "einsum on native beside NumPy's, with its order found beforehand",
  "NumPy",
  [
    { ...INTERLEAVED, sizes: { abcdij: 28 }, type: "f64" },
    { name: "batch of small products", equation: "bij,bjk->bik", sizes: { b: 4096, ijk: 16 }, type: "f64" },
    { name: "gate on 22 qubits", equation: "aibjc,klij->akblc", sizes: { a: 64, bc: 128, ijkl: 2 }, type: "c128" },
    {
      name: "MPS environment step",
      equation: "awb,asc,wstv,btd->cvd",
      sizes: { abcd: 256, wv: 5, st: 2 },
      type: "f64",
    },
    { name: "TRG plaquette", equation: "aij,bjk,ckl,dli->abcd", sizes: { abcdijkl: 24 }, type: "f64" },
  ],
);

const COMPUTE_BOUND: readonly EinsumCase[] = [
  { ...square(2048), type: "f64" },
  { ...square(1024), type: "c128" },
  { ...INTERLEAVED, sizes: { abcdij: 36 }, type: "f64" },
];

export const threads: Suite = {
  name: "threads",
  description: "two threads beside NumPy's two, and their gain over one",
  async *run(bench) {
    for (const each of COMPUTE_BOUND) {
      const { row } = await compareEinsum(bench, { ...each, threads: 2 }, ["NumPy"], ROUNDS);
      const tensors = operandsOf(each);
      const on = (threads: number) => (): number =>
        withSettings({ backend: "native", threads }, () => fastest(() => einsum(each.equation, ...tensors)));
      // The cores of a shared host may not be whole ones, which the peer's own gain shows. No rounds only load its case.
      await compareEinsum(bench, each, ["NumPy"], 0);
      const peers = [1, 2].map((count) => bench.rivals(count).contestant("NumPy"));
      const [one, two, peerOne, peerTwo] = await race([on(1), on(2), ...peers], GAIN_ROUNDS);
      const gain = `${(one / two).toFixed(2)} times one thread (NumPy ${(peerOne / peerTwo).toFixed(2)})`;
      yield { ...row, notes: [gain, verdict(String(LEAST_GAIN), one / two >= LEAST_GAIN)] };
    }
  },
};

function suiteOf(name: string, description: string, library: string, cases: readonly EinsumCase[]): Suite {
  return {
    name,
    description,
    async *run(bench) {
      for (const each of cases) yield (await compareEinsum(bench, each, [library], ROUNDS)).row;
    },
  };
}
