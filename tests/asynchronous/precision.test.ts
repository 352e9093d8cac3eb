import { expect, test } from "vitest";
import { random, space } from "../../runtime/index.js";
import { expectClose, load } from "../language/harness.js";

// Each sum is double by its type, and has the errors of its single term.
const { main } = await load(`export fn main(A: [12, 12], w: [12], b: [12]) {
  let H[i, k] = A[i, j] * w[j] * w[j] * A[k, j] + identity(12)[i, k]
  let U[i, a], values[a], conj(U)[k, a] = eigh(H[i, k])
  let apply = fn (x) { let y[i] = H[i, j] * x[j] + x[i]; return y }
  return { values, highest: lanczos(apply, b, which: "highest"), solved: cg(apply, b) }
}`);

test("in single precision, checks and solvers allow for its rounding in double tensors too", () => {
  const [A, w, b] = [2, 1, 1].map((rank, seed) => random(Array(rank).fill(space(12)), { seed }));
  const [wanted, found] = [main({ A, w, b }), main({ A, w, b }, { precision: "single" })];
  expect([found.values.type, found.highest.converged, found.solved.converged]).toEqual(["f64", true, true]);
  expectClose(found.values, wanted.values, 1e-5);
  expectClose(found.highest.value, wanted.highest.value, 1e-5);
  expectClose(found.solved.solution, wanted.solved.solution, 1e-3);
});
