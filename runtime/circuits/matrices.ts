/** The matrices of gates on one or two qubits. The first qubit is the more significant bit of a row or column. */
import type { Complex } from "../element.js";

export type Matrix = readonly (readonly Complex[])[];

/** A matrix, and the qubits that it acts on. */
export interface Step {
  readonly qubits: readonly number[];
  readonly matrix: Matrix;
}

export type Entry = Complex | number;

export function matrix(...rows: readonly (readonly Entry[])[]): Matrix {
  return rows.map((row) => row.map((entry) => (typeof entry === "number" ? { re: entry, im: 0 } : entry)));
}

export function polar(angle: number, size = 1): Complex {
  return { re: size * Math.cos(angle), im: size * Math.sin(angle) };
}

function times(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

function plus(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

function tabulate(size: number, entry: (row: number, column: number) => Entry): Matrix {
  const states = Array.from({ length: size }, (_, k) => k);
  return matrix(...states.map((row) => states.map((column) => entry(row, column))));
}

export function diagonal(...entries: readonly Entry[]): Matrix {
  return tabulate(entries.length, (row, column) => (row === column ? entries[row] : 0));
}

export function scaled(A: Matrix, factor: Complex): Matrix {
  return A.map((row) => row.map((entry) => times(entry, factor)));
}

export function product(A: Matrix, B: Matrix): Matrix {
  return tabulate(A.length, (row, column) => A[row].map((entry, k) => times(entry, B[k][column])).reduce(plus));
}

/** U on the second qubit where the first is 1. */
export function controlled(U: Matrix): Matrix {
  return tabulate(4, (row, column) => (row > 1 && column > 1 ? U[row - 2][column - 2] : Number(row === column)));
}

/** The one matrix of steps that all lie on the first `count` qubits. */
export function composed(steps: readonly Step[], count: number): Matrix {
  const size = 2 ** count;
  const widened = ({ qubits, matrix: U }: Step): Matrix => {
    const shifts = qubits.map((qubit) => count - 1 - qubit);
    const others = shifts.reduce((mask, shift) => mask & ~(1 << shift), size - 1);
    const own = (state: number): number => shifts.reduce((bits, shift) => 2 * bits + ((state >> shift) & 1), 0);
    return tabulate(size, (row, column) => ((row ^ column) & others ? 0 : U[own(row)][own(column)]));
  };
  return steps.reduce(
    (whole, step) => product(widened(step), whole),
    tabulate(size, (row, column) => Number(row === column)),
  );
}

/** A times the phase that makes it B, if there is one. Otherwise A. */
export function inPhaseWith(A: Matrix, B: Matrix): Matrix {
  const [own, wanted] = [A.flat(), B.flat()];
  const overlap = own.map(({ re, im }, k) => times({ re, im: -im }, wanted[k])).reduce(plus);
  const turned = scaled(A, polar(Math.atan2(overlap.im, overlap.re)));
  const agrees = turned.flat().every(({ re, im }, k) => Math.hypot(re - wanted[k].re, im - wanted[k].im) < 1e-9);
  return agrees ? turned : A;
}
