import { expect } from "vitest";
import { compileNetwork } from "../../compiler/network/dynamic.js";
import { configure, Operator, space, symmetry, WickError } from "../../runtime/index.js";

configure({ backend: "js" });

export const Parity = symmetry("Z2(p) swap p");
export const graded = (text, ...sectors) => space(symmetry(text), sectors);
export const Spinless = graded("Z2(p) swap p", [0, 1], [1, 1]);
export const sum = (terms) => terms.reduce((total, term) => total.plus(term), Operator.of(0));
export const range = (count) => Array.from({ length: count }, (_, at) => at);

/** A factor is `[indices, tensor]`, with a third entry for `conj`. */
export function contract(written, output = "", extras = {}) {
  const factors = written.map(([indices, , conj]) => ({ name: "T", indices: [...indices], conj: Boolean(conj) }));
  const tensors = written.map(([, given]) => given);
  const legs = tensors.map((given) => given.legs);
  return compileNetwork({ factors, output: [...output], ...extras }, legs)(...tensors);
}

export function expectEntries(tensor, wanted) {
  const [got, expected] = [[tensor.toArray()].flat(99), [wanted].flat(99)];
  expect(got.length).toBe(expected.length);
  for (const [at, value] of expected.entries()) expect(got[at]).toBeCloseTo(value, 12);
}

export function codeOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof WickError) return error.code;
    throw error;
  }
  return "no error";
}
