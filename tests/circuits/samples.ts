import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { bitStrings } from "../../runtime/index.js";

/** `npm run bench:circuits -- --seed 1 --count 0 --keep FOLDER` writes these, with Qiskit 2.6.3 and Cirq 1.7.0. */
export const SAMPLES = ["standard-gates", "composite-gates", "transpiled", "matrix-gates", "cirq-gates"];

/** A file, all its bit strings as its writer spells them, and the amplitudes that the writer computes for them. */
export function sample(name) {
  const path = (ending) => fileURLToPath(new URL(`samples/${name}.${ending}`, import.meta.url));
  const { order, hasPhase, state } = JSON.parse(readFileSync(path("json"), "utf8"));
  const qubits = Math.log2(state.length);
  const bits = state.map((_, x) => x.toString(2).padStart(qubits, "0")).join();
  const amplitudes = state.map(([re, im]) => ({ re, im }));
  return { file: path("qasm"), order, bits, strings: bitStrings(bits, qubits, order), hasPhase, amplitudes };
}

/** The largest error of an amplitude, after one common phase where the file does not hold it. */
export function errorOf(found, { hasPhase, amplitudes }) {
  const parts = found.map((z) => [z.re ?? z, z.im ?? 0]);
  const [re, im] = amplitudes.reduce(
    ([x, y], { re, im }, k) => [x + re * parts[k][0] + im * parts[k][1], y + re * parts[k][1] - im * parts[k][0]],
    [0, 0],
  );
  const [c, s] = hasPhase ? [1, 0] : [re / Math.hypot(re, im), im / Math.hypot(re, im)];
  return Math.max(
    ...amplitudes.map(({ re, im }, k) => Math.hypot(parts[k][0] - c * re + s * im, parts[k][1] - s * re - c * im)),
  );
}
