import { times } from "../../kernels/description/variant.js";
import { type Dialect, sweep } from "./dialect.js";

/** Copies, and the like. */
export function moves(dialect: Dialect): string {
  const signed = (value: string): string => `entry(re(${value}), imaginarySign * im(${value}))`;
  const strip = (count: number): string => `
    if (j + ${count} <= right) {
      for (let i = top; i < bottom; i++) {
        ${times(count, (k) => `const value${k} = from[(j + ${k}) * fromStride + i];`)}
        ${times(count, (k) => `to[i * toStride + j + ${k}] = ${signed(`value${k}`)};`)}
      }
      j += ${count};
    }`;
  return `
/** A stride for so many rows that keeps columns aligned, and spreads a row over the sets of the cache. It adds under 12. */
function padded(rows: Int): Int {
  const whole = rows + 3 - ((rows + 3) % 4);
  return whole % 64 === 0 ? whole + 8 : whole;
}

function larger(first: Real, second: Real): Real {
  if (first > second) return first;
  return second;
}

function copyReals(count: Int, from: Reals, to: Reals): void {
  ${sweep(dialect, "count", "to[i] = from[i];", "store(to + i, load(from + i));", "LANES")}
}

function clearReals(count: Int, to: Reals): void {
  for (let i = 0; i < count; i++) to[i] = 0.0;
}

function scaleReals(count: Int, factor: Real, x: Reals): void {
  ${sweep(dialect, "count", "x[i] *= factor;", "store(x + i, load(x + i) * factor);", "LANES")}
}

function copy(count: Int, from: Entries, to: Entries): void {
  copyReals(count * WIDTH, reals(from), reals(to));
}

function clear(count: Int, to: Entries): void {
  clearReals(count * WIDTH, reals(to));
}

function copyMatrix(rows: Int, columns: Int, from: Entries, fromStride: Int, to: Entries, toStride: Int): void {
  for (let j = 0; j < columns; j++) copy(rows, from + j * fromStride, to + j * toStride);
}

function setIdentity(rows: Int, columns: Int, a: Entries, stride: Int): void {
  clear((columns - 1) * stride + rows, a);
  for (let j = 0; j < min(rows, columns); j++) a[j * stride + j] = 1.0;
}

/** Of a matrix that is rows by columns. It conjugates too if imaginarySign is -1. */
function transpose(rows: Int, columns: Int, from: Entries, fromStride: Int, to: Entries, toStride: Int, imaginarySign: Real): void {
  for (let top = 0; top < rows; top += 64) {
    const bottom = min(top + 64, rows);
    for (let left = 0; left < columns; left += 8) {
      const right = min(left + 8, columns);
      let j = left;
      ${[8, 4, 2, 1].map(strip).join("")}
    }
  }
}`;
}
