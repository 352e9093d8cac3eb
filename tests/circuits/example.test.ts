import { expect, test } from "vitest";
import { main } from "../../generated/examples/circuit-amplitude.js";
import { workspace } from "../cli/workspace.js";
import { errorOf, SAMPLES, sample } from "./samples.js";
import { distance } from "./simulate.js";

test.each(SAMPLES.flatMap((name) => ["exact", "vector", "ptebd"].map((method) => [name, method])))(
  "%s has its writer's amplitudes by the method %s",
  (name, method) => {
    const wanted = sample(name);
    const { amplitudes, converged } = main({ circuit: wanted.file, bits: wanted.bits, order: wanted.order, method });
    expect(errorOf(amplitudes, wanted)).toBeLessThan(1e-10);
    expect(converged).toBe(true);
  },
);

test("the default circuit needs no file", () => {
  expect(distance(main({}).amplitudes, main({ method: "vector" }).amplitudes)).toBeLessThan(1e-14);
});

test("a bond that is too small, and a string without its order, do not pass in silence", () => {
  const circuit = sample("transpiled").file;
  expect(main({ circuit, method: "ptebd", chi: 1 })).toMatchObject({ converged: false });
  expect(() => main({ circuit, bits: "0001" })).toThrow("either end");
});

const { write, expectRefusal } = workspace();

test("the command names the line of an unknown gate", () => {
  const file = write("typo.qasm", 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[2];\nswpa q[0], q[1];\n');
  const program = write("width.wick", "export fn main(circuit: String) { return readCircuit(circuit).qubits }");
  expectRefusal(
    ["run", program, "--set", `circuit=${file}`],
    /typo\.qasm:4:1: no gate is named 'swpa'.*did you mean 'swap'/s,
  );
});
