import { expect, test } from "vitest";
import { compiled, expectClose, load } from "./harness.js";

// The matrices are large enough to be freed.
const program = (loop) => `
  fn squared(A: [_, _]) { let B[i, k] = A[i, j] * A[j, k]; return B }
  fn same(A: [_, _]) { return A }
  fn turn(A: [_, _], v: [_]) {
    let read[i, k] = A[i, j] * v[j] * v[k]
    let returned[i, k] = v[i] * A[j, k] * v[j]
    let passedOn[i, k] = A[i, k] * v[k]
    let captured[i, k] = A[i, k] * v[i]
    let later = fn () => squared(captured)
    let (first, kept) = (squared(read), same(passedOn))
    let second = 2 * returned
    return [first, second, returned, kept, later()]
  }
  export fn main() {
    let (A, v) = (random([130, 130], seed: 1), random([130], seed: 2))
    return ${loop}
  }`;

test("a turn of a parallel loop frees the products that it only reads, and no others", async () => {
  const [parallel, serial] = ["parallel for k in 0..1 { return turn(A, v) }", "[turn(A, v)]"].map(program);
  expect((await compiled(parallel)).typescript.match(/releaseProduct\(\w+\)/g)).toEqual(["releaseProduct(read)"]);
  const [found, wanted] = [await load(parallel), await load(serial)].map(({ main }) => main({}).result[0]);
  for (const [k, T] of found.entries()) expectClose(T.toArray()[7], wanted[k].toArray()[7]);
});
