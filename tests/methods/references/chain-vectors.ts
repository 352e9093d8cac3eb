// States and operators of short chains as plain complex vectors and matrices.
import { Operator, operatorTensor } from "wick";
import { complexEntries } from "../../support/reference.js";

export const upTo = (length) => Array.from({ length }, (_, at) => at);
export const sumOf = (terms) => terms.reduce((total, term) => total.plus(term), Operator.of(0));
export const complex = (value) => (typeof value === "number" ? { re: value, im: 0 } : value);

/** The operator as a function on vectors of interleaved real and imaginary parts. */
export function actionOf(operator, spaces) {
  const entries = complexEntries(operatorTensor(operator, spaces));
  const sizes = spaces.map(({ size }) => size);
  const size = sizes.reduce((all, own) => all * own);
  // The bras are mirrored.
  const mirrored = upTo(size).map((column) => {
    let [rest, place] = [column, 0];
    for (const own of sizes.toReversed()) [rest, place] = [Math.floor(rest / own), place * own + (rest % own)];
    return place;
  });
  return (x) => {
    const y = new Float64Array(2 * size);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++) {
        const at = 2 * (row * size + mirrored[column]);
        y[2 * row] += entries[at] * x[2 * column] - entries[at + 1] * x[2 * column + 1];
        y[2 * row + 1] += entries[at] * x[2 * column + 1] + entries[at + 1] * x[2 * column];
      }
    }
    return y;
  };
}

export function dot(x, y) {
  let [re, im] = [0, 0];
  for (let at = 0; at < x.length; at += 2) {
    re += x[at] * y[at] + x[at + 1] * y[at + 1];
    im += x[at] * y[at + 1] - x[at + 1] * y[at];
  }
  return { re, im };
}

export const distance = (x, y) => Math.hypot(...x.map((value, at) => value - y[at]));
