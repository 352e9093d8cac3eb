import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { main as amplitudes } from "../generated/examples/circuit-amplitude.js";
import type { Complex } from "../runtime/index.js";
import { callPeer, preparePython } from "./harness/python.js";

interface Options {
  readonly seed: number;
  readonly count: number;
  readonly keep?: string;
}

interface Reference {
  readonly order: string;
  /** Whether the file holds the global phase. */
  readonly hasPhase: boolean;
  readonly state: readonly (readonly [re: number, im: number])[];
}

const METHODS = ["exact", "vector", "ptebd"];
const TOLERANCE = 1e-10;

function largestError(file: string, { order, hasPhase, state }: Reference, method: string): number {
  const bits = state.map((_, x) => x.toString(2).padStart(Math.log2(state.length), "0")).join();
  const found = amplitudes({ circuit: file, bits, order, method, chi: state.length }).amplitudes.map(
    (z): Complex => (typeof z === "number" ? { re: z, im: 0 } : z),
  );
  const overlap = (part: (own: Complex, re: number, im: number) => number): number =>
    found.reduce((sum, own, x) => sum + part(own, ...state[x]), 0);
  const real = overlap((own, re, im) => own.re * re + own.im * im);
  const phase = hasPhase
    ? 0
    : Math.atan2(
        overlap((own, re, im) => own.im * re - own.re * im),
        real,
      );
  const [c, s] = [Math.cos(phase), Math.sin(phase)];
  return Math.max(
    ...state.map(([re, im], x) => Math.hypot(found[x].re - c * re + s * im, found[x].im - s * re - c * im)),
  );
}

function compare({ seed, count, keep }: Options): void {
  preparePython();
  const folder = keep ? resolve(process.env.INIT_CWD ?? "", keep) : mkdtempSync(join(tmpdir(), "wick-circuits-"));
  mkdirSync(folder, { recursive: true });
  try {
    console.log(`seed ${seed}: the largest error of any amplitude, by ${METHODS.join(", ")}`);
    for (const name of callPeer<string[]>("circuit_files.py", "files", { folder, seed, count })) {
      const reference: Reference = JSON.parse(readFileSync(join(folder, `${name}.json`), "utf8"));
      const errors = METHODS.map((method) => largestError(join(folder, `${name}.qasm`), reference, method));
      const isRight = errors.every((error) => error <= TOLERANCE);
      const notes = `${reference.hasPhase ? "" : "  up to a phase"}${isRight ? "" : "  WRONG"}`;
      console.log(`${name.padEnd(18)}${errors.map((error) => error.toExponential(1).padStart(9)).join("")}${notes}`);
      if (!isRight) process.exitCode = 1;
    }
  } finally {
    if (!keep) rmSync(folder, { recursive: true });
  }
}

new Command("npm run bench:circuits --")
  .description("Compares Wick's amplitudes with those of Qiskit and Cirq, on circuits that they write.")
  .option("--seed <n>", "the default is a fresh one", Number, Date.now() % 2 ** 31)
  .option("--count <n>", "how many random circuits Qiskit draws", Number, 30)
  .option("--keep <folder>", "leave the files here")
  .action(compare)
  .parse();
