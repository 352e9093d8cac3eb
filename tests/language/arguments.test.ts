import { expect, test } from "vitest";
import { bra, ket, random, Scalar, tensor } from "../../runtime/index.js";
import { diagonal, load, parity, thrown } from "./harness.js";

const { main } = await load(`${parity}export fn main(rho: [V, ~V], steps: Int = 2, shift: Scalar = 1i) {
  return { t: steps * rho[i, i] + shift }
}`);
const rho = diagonal(1, 1, 1, 1);

test("defaults fill in, and scalars come back as numbers or { re, im }", () => {
  expect(main({ rho })).toEqual({ t: { re: 4, im: 1 } });
  expect(main({ rho, steps: 3, shift: 0.5 }, { backend: "js" })).toEqual({ t: 6.5 });
});

test.each([
  [{}, /needs the argument 'rho'/],
  [{ rho, stpes: 1 }, /no argument 'stpes'\nhelp: did you mean 'steps'/],
  [{ rho, steps: 1.5 }, /'steps' must be Int, not 1.5/],
  [{ rho: diagonal(1, 1) }, /'rho' must have shape \(4, 4\), but its shape is \(2, 2\)/],
  [{ rho: tensor([1, 2, 3, 4]) }, /'rho' must have 2 legs/],
  [{ rho: [[1]] }, /'rho' must be a tensor/],
  [{ rho: tensor(new Float64Array(16).fill(1), { shape: [4, 4] }) }, /rho/],
  [rho, /takes one object/],
])("bad arguments are named (%#)", (args, message) => {
  expect(thrown(() => main(args)).message).toMatch(message);
});

test("the entry point converts once, and keeps exponents", () => {
  const { accept, call } = main.entryPoint;
  const accepted = accept({ rho });
  expect(accepted.rho.legs.map(({ direction }) => direction)).toEqual(["ket", "bra"]);
  expect(accept(accepted).rho).toBe(accepted.rho);
  expect(call(accepted).t).toBeInstanceOf(Scalar);
});

test("a Leg may point either way, and its product is checked on the real legs", async () => {
  const { main, V } = await load(`${parity}export fn main(M: [Leg, Leg]) { return M[i, i] }`);
  const traceOn = (legs) => main({ M: tensor(rho.toArray(), { legs }) }).result;
  expect([traceOn([ket(V), bra(V)]), traceOn([bra(V), ket(V)])]).toEqual([2, 4]);
  expect(thrown(() => main({ M: random([ket(V), ket(V)], { seed: 1 }) })).code).toBe("same-direction");
});
