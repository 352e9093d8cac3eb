import { einsum, qr, random, space, tensor } from "../../index.js";
import { diagonal, expectClose, load } from "../language/harness.js";
import { expectGradient } from "./differences.js";

/** Compiles function bodies that take `p`, which has the given type, to real numbers, with their gradients. */
export async function loadLosses(head: string, type: string, losses: Record<string, string>) {
  const functions = Object.entries(losses).map(
    ([name, body]) => `
      fn ${name}Of(p) {\n${body}\n}
      export fn ${name}(p: ${type}) { return { value: ${name}Of(p) } }
      export fn ${name}Gradient(p: ${type}) {
        let (value, gradient) = valueAndGrad(${name}Of)(p)
        return { value, gradient }
      }`,
  );
  const module = await load(head + functions.join("\n"));
  const lossOf = (name) => (p) => module[name]({ p }).value;
  return {
    lossOf,
    gradientOf: (name, p) => module[`${name}Gradient`]({ p }).gradient,
    check(name, p, options = {}) {
      const { value, gradient } = module[`${name}Gradient`]({ p });
      expectClose(value, lossOf(name)(p), 1e-7);
      expectGradient(gradient, lossOf(name), p, { label: name, ...options });
    },
  };
}

export const drawn = (rows, columns, seed, type) => random([space(rows).leg(0), space(columns).leg(0)], { seed, type });

/** A matrix with these singular values, or if it is `normal` eigenvalues, in random bases, and a random G of its shape. */
export function withValues(values, type, { rows = values.length, columns = values.length, normal = false } = {}) {
  const U = qr(drawn(rows, values.length, 1, type), 1).left;
  const V = normal ? U : qr(drawn(columns, values.length, 2, type), 1).left;
  const conjugate = tensor(
    V.toArray().map((row) => row.map((z) => (typeof z === "number" ? z : { re: z.re, im: -z.im }))),
  );
  return { A: einsum("ia,ab,jb->ij", U, diagonal(...values), conjugate), G: drawn(rows, columns, 3, type) };
}
