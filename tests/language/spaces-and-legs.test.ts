import { expect, test } from "vitest";
import { load, parity, run, thrown } from "./harness.js";

test("legs compare in space and direction, and a space stands for its ket", async () => {
  const found = await run(`${parity}
    fn compared(A: Tensor) {
      return [leg(A, 0) == leg(A, 1), leg(A, 0) == ~leg(A, 1), leg(A, 0) == V, leg(A, 1) != V, spaceOf(A, 1) == V, leg(A, 0) == leg(A, 2)]
    }
    export fn main(n: Int = 4) {
      let A = random([V, ~V, 4], seed: 1)
      return { late: compared(A), early: [leg(A, 0) == leg(A, 1), leg(A, 0) == V, leg(A, 2) == ~leg(A, 2)] }
    }`);
  expect(found).toEqual({ late: [false, true, true, true, true, false], early: [false, true, true] });
});

test("a message can name a leg", async () => {
  const { main } = await load(`${parity} export fn main() { fail("it is", leg(identity(V), 1)) }`);
  expect(thrown(() => main()).message).toContain("it is ~{ 0: 3, 1: 1 }");
});

test("whole numbers stand for spaces in a list and in a record that are made at run time", async () => {
  const source = `fn total(spaces: List(Space), model: { P: Space, J: Real }) { return model.J * dim(model.P) + sum(P in spaces) dim(P) }
    export fn main(n: Int = 3) {
      var model = { P: n, J: 0.5 }
      model.J = 100.0
      return total([k + 1 for k in 0..n], model)
    }`;
  expect(await run(source)).toEqual({ result: 306 });
});
