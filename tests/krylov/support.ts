import { einsum } from "../../compiler/einsum/einsum.js";
import { combine, norm, random, space, tensor } from "../../runtime/index.js";

export const draw = (n, seed, type = "f64") => random([space(n)], { seed, type });
export const vector = (n, entry) => tensor(Array.from({ length: n }, (_, i) => entry(i)));

/** Multiplies by a matrix, and counts its calls. One complex entry makes it complex. */
export function operator(n, entry, type?) {
  const matrix = tensor(
    Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j))),
    { type },
  );
  const apply = (x) => {
    apply.calls++;
    apply.types.add(x.type);
    return einsum("ij,j->i", matrix, x);
  };
  return Object.assign(apply, { calls: 0, types: new Set() });
}

export const diagonal = (values) => operator(values.length, (i, j) => (i === j ? values[i] : 0));

/** Its eigenvalues are middle + 2 sqrt(below above) cos(k pi / (n + 1)). */
export function chain(n, below, middle, above, type?) {
  return operator(n, (i, j) => [below, middle, above][j - i + 1] ?? 0, type);
}

export const edge = (n) => 2 * Math.cos(Math.PI / (n + 1));
export const phase = (angle, size = 1) => ({ re: size * Math.cos(angle), im: size * Math.sin(angle) });

export function eigenResidual(apply, { value, vector }) {
  const rest = combine([1, apply(vector)], [typeof value === "number" ? -value : value.neg(), vector]);
  return norm(rest).over(value).abs().toValue();
}

export function linearResidual(apply, solution, b) {
  return norm(combine([1, apply(solution)], [-1, b]))
    .over(norm(b))
    .toValue();
}

export function codeOf(action) {
  try {
    action();
  } catch (error) {
    return error.code ?? error;
  }
  return "no error";
}
