import { expect, test } from "vitest";
import { errors, expectClose, parity, run } from "../language/harness.js";

test("packing keeps inner products, and unpacking gives back charges, types and exponents", async () => {
  const found = await run(`${parity}export fn main() {
    let draw = fn (seed: Int) => [[random([V, ~V], seed: seed, charge: 1), 1i * random([V], seed: seed)], [exp(800) * zeros([V])]]
    let (x, y) = (draw(1), draw(2))
    let huge = exp(1000) * x
    let back = unpacked(packed(huge), like: y)
    return { whole: inner(packed(x), packed(y)), parts: inner(x, y), size: dim(leg(packed(x), 0)), lost: norm(back - huge) / norm(huge) }
  }`);
  expectClose(found.whole, found.parts);
  expect(found).toMatchObject({ size: 6 + 3 + 3, lost: 0 });
});

test("a vector of another length, and anything but tensors, is refused", async () => {
  await expect(run("export fn main() { return unpacked(zeros([5]), [zeros([2, 2])]) }")).rejects.toThrow(/4 entries/);
  expect(errors("export fn main() { return packed([1.5]) }")).toEqual([["type-mismatch", 1, "[1.5]"]]);
});
