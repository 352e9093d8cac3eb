// One suite for every back end. Each program is built once, in the asynchronous form.
import { describe, expect, test } from "vitest";
import { compileNetwork } from "../../compiler/network/dynamic.js";
import { einsumAsync } from "../../index.js";
import { computed } from "../../runtime/asynchronous/index.js";
import { start } from "../../runtime/asynchronous/waiting.js";
import { bra, diag, Random, random, space, tensor, usage, withSettings } from "../../runtime/index.js";
import { expectClose } from "../language/harness.js";
import { onsager } from "../methods/references/ising.js";
import { BACKENDS } from "../support/backends.js";
import { HAS_GPU } from "../support/gpu.js";
import { randomNetwork } from "../support/random-networks.js";
import { evaluate, expectEntries } from "../support/reference.js";
import { loadAs } from "./support.js";

const programs = await loadAs(
  "async",
  `import { ising } from "wick/ising"
  import { trg } from "wick/trg"
  symmetry Charge = U1(up) * U1(down) swap up + down
  space P = Charge { (0, 0): 1, (1, 0): 1, (0, 1): 1, (1, 1): 1 }
  space V = Charge { (0, 0): 2, (1, 0): 2, (0, 1): 1, (1, 1): 2 }

  export fn transfer(A: [V, P, ~V], E: [V, ~V], w: diag V) {
    let B[l', s, r] = E[l', l] * A[l, s, r] * w[r]
    let F[r', r] = conj(A)[l', s, r'] * B[l', s, r] * twist(s)
    return F
  }
  export fn factorised(A: [V, P, ~V], E: [V, ~V]) {
    let U[l, s, a], S[a], W[a, r] = svd(A[l, s, m] * E[m, r])
    let R[l, s, r] = U[l, s, a] * S[a] * W[a, r]
    return R
  }
  export fn longChain(M: [2, 2], n: Int) {
    var R = M
    for k in 1..n { R[i, l] = R[i, j] * M[j, l] }
    return { stepwise: log(R[i, i]), atOnce: log(prod(k in 0..n) M[b(k), b((k + 1) % n)]) }
  }
  export fn square(beta: Real) { return trg(ising(beta).T, 6, 24) }`,
);

const { P, V } = programs;
const factor = (indices, conj = false) => ({ name: "T", indices: [...indices], conj });
const SETTINGS = [...BACKENDS.map((backend) => [backend, "input"]), ["gpu", "single"]];

describe.for(SETTINGS)("%s", ([backend, precision]) => {
  const it = test.skipIf(backend === "gpu" && !HAS_GPU);
  const settings = { backend, precision };
  const isSingle = precision === "single";
  const digits = isSingle ? 1e-5 : 1e-12;

  it("random signed networks agree with the reference evaluator", async () => {
    const stream = new Random(11);
    for (let round = 0; round < 12; round++) {
      const limits = { factors: 4, indices: 6, sectorSize: 2, volume: 3000 };
      const { network, tensors } = randomNetwork(stream, limits, round % 2 ? "c128" : "f64");
      const product = compileNetwork(
        network,
        tensors.map(({ legs }) => legs),
      );
      const found = await withSettings(settings, () => start(computed(product, ...tensors)));
      expectEntries(found, evaluate(network, tensors));
    }
  });

  it.for(["f64", "c128"])("an odd block-sparse %s tensor goes through two products", async (type) => {
    const A = random([V, P, bra(V)], { seed: 1, type, charge: [1, 0] });
    const [E, w] = [random([V, bra(V)], { seed: 2 }), random([diag(V)], { seed: 3 })];
    const { result } = await programs.transfer({ A, E, w }, settings);
    const factors = [factor("msq", true), factor("ml"), factor("lsr"), factor("r")];
    expect(result.type).toBe(isSingle ? { f64: "f32", c128: "c64" }[type] : type);
    expectEntries(result, evaluate({ factors, output: [..."qr"], swaps: [["s", "s"]] }, [A, E, A, w]));
  });

  it("the factors of an SVD multiply to the product", async () => {
    const [A, E] = [random([V, P, bra(V)], { seed: 4, type: "c128" }), random([V, bra(V)], { seed: 5 })];
    const { result } = await programs.factorised({ A, E }, settings);
    expectEntries(result, evaluate({ factors: [factor("lsm"), factor("mr")], output: [..."lsr"] }, [A, E]));
  });

  it("a product is sliced to fit a cap", async () => {
    const T = random([space(9), space(9), space(9)], { seed: 6 });
    const inputs = ["abc", "ade", "bdf", "cef"];
    const wanted = evaluate({ factors: inputs.map((own) => factor(own)), output: [] }, [T, T, T, T])[0];
    const within = async (memory) => {
      usage.reset();
      const found = await withSettings({ ...settings, memory }, () => einsumAsync(String(inputs), T, T, T, T));
      expectClose(found, wanted, 100 * digits);
      return usage.peakBytes;
    };
    const cap = Math.floor(0.7 * (await within(undefined)));
    expect(await within(cap)).toBeLessThanOrEqual(cap);
  });

  it.for([1e30, 1e-30])("24 factors of size %d keep their exponent", async (size) => {
    // Its eigenvalues are 3 and 1 times the size.
    const M = tensor([
      [2 * size, size],
      [size, 2 * size],
    ]);
    const { stepwise, atOnce } = await programs.longChain({ M, n: 24 }, settings);
    const wanted = 24 * Math.log(size) + Math.log(3 ** 24 + 1);
    for (const found of [stepwise, atOnce]) expect(Math.abs(found - wanted)).toBeLessThan(10 * digits);
  });

  it("TRG gives Onsager's free energy", async () => {
    const { lnZ } = await programs.square({ beta: 0.2 }, settings);
    expect(Math.abs(lnZ - onsager(0.2, 1000))).toBeLessThan(2e-6);
  });
});
