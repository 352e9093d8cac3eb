import { readFileSync } from "node:fs";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { host } from "../../runtime/host.js";
import { bitStrings, parseCircuit, readCircuit } from "../../runtime/index.js";
import { workspace } from "../cli/workspace.js";
import { errorOf, SAMPLES, sample } from "./samples.js";
import { distance, simulate } from "./simulate.js";

const { path, write } = workspace();
let warnings = [];
beforeEach(() => {
  warnings = [];
  vi.spyOn(host(), "warn").mockImplementation((message) => warnings.push(message));
});
afterEach(() => vi.restoreAllMocks());

const HEAD = 'OPENQASM 2.0; include "qelib1.inc"; qreg q[2]; qreg r[3]; creg c[2];\n';
const stateOf = (body, start = 0) => simulate(parseCircuit(`include "qelib1.inc"; ${body}`), start);
const polar = (angle) => ({ re: Math.cos(angle), im: Math.sin(angle) });

function thrown(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

test.each(SAMPLES)("%s gives the amplitudes of the library that wrote it", (name) => {
  const wanted = sample(name);
  const state = simulate(readCircuit(wanted.file));
  const found = wanted.strings.map((bits) => state[Number.parseInt(bits.join(""), 2)]);
  expect(errorOf(found, wanted)).toBeLessThan(1e-13);
  expect(warnings).toEqual(name === "matrix-gates" ? [expect.stringContaining("without its global phase")] : []);
});

// Qiskit writes these three with definitions of their own, so no sample uses them.
test.each([
  ["c3x", 4, { 14: [15, 1], 15: [14, 1] }],
  ["c4x", 5, { 30: [31, 1], 31: [30, 1] }],
  ["rc3x", 4, { 12: [12, { re: 0, im: 1 }], 13: [13, { re: 0, im: -1 }], 14: [15, -1], 15: [14, 1] }],
])("%s changes only the states that it should", (gate, qubits, changes) => {
  const circuit = parseCircuit(
    `include "qelib1.inc"; qreg q[${qubits}]; ${gate} ${Array.from({ length: qubits }, (_, k) => `q[${k}]`)};`,
  );
  for (let x = 0; x < 2 ** qubits; x++) {
    const [to, factor] = changes[x] ?? [x, 1];
    const wanted = Array.from({ length: 2 ** qubits }, (_, y) => (y === to ? factor : 0));
    expect(distance(simulate(circuit, x), wanted)).toBeLessThan(1e-14);
  }
});

test.each([
  ["1 - 2 - 3", -4],
  ["8 / 4 / 2 * 3", 3],
  ["-2^2", -4],
  ["2^3^0", 2],
  ["2^-1 + +.5e1 + 1.", 6.5],
  ["-(pi/2) + 1E-1", 0.1 - Math.PI / 2],
  ["ln(exp(2)) * sqrt(4) + sin(1) - cos(2) * tan(3)", 4 + Math.sin(1) - Math.cos(2) * Math.tan(3)],
  ["asin(1) + acos(0.5) + atan(1)", (13 * Math.PI) / 12],
  [`0${"+0.5".repeat(20000)}`, 10000],
])("expression %# has its value", (text, value) => {
  expect(distance(stateOf(`qreg q[1]; U(0, 0, ${text}) q[0];`, 1), [0, polar(value)])).toBeLessThan(1e-14);
});

test("definitions nest, with their own parameters and qubits", () => {
  const defined = `gate f(a, b) x, y { ry(a / b) y; barrier x, y; CX y, x; } gate none() x { }
    gate g(b) x, y, z { f(b, 2) z, x; none y; f(1, b^2) x, y; u0(1) z; } qreg q[3]; g(0.7) q[2], q[0], q[1];`;
  const plain = "qreg q[3]; ry(0.35) q[2]; cx q[2], q[1]; ry(1 / 0.49) q[0]; cx q[0], q[2];";
  expect(distance(stateOf(defined), stateOf(plain))).toBeLessThan(1e-15);
});

test("registers number their qubits in turn, and a gate on whole ones is repeated", () => {
  const { qubits, layers } = parseCircuit(`${HEAD} qreg s[2]; cx q, s; barrier q, r[0]; cz r[1], q; measure q -> c;`);
  expect(qubits).toBe(7);
  expect(layers.map((layer) => layer.map(({ sites }) => sites.join("-")))).toEqual([["0-5", "1-6"], ["3-0"], ["3-1"]]);
});

test("a definition takes the phase of Qiskit's gate of that name only if nothing else differs", () => {
  const rzz = (name) => `gate ${name}(t) a, b { cx a, b; u1(t) b; cx a, b; } qreg q[2]; ${name}(1) q[0], q[1];`;
  expect(distance(stateOf(rzz("rzz")), [polar(-0.5), 0, 0, 0])).toBeLessThan(1e-15);
  expect(distance(stateOf(rzz("mine")), [1, 0, 0, 0])).toBeLessThan(1e-15);
  expect(distance(stateOf("qreg q[1]; sx q; sxdg q; gate sx a { x a; } sx q;"), [0, 1])).toBeLessThan(1e-15);
});

test("a measurement into another bit gets a warning", () => {
  parseCircuit(`${HEAD}measure q[0] -> c[1];\nmeasure q[1] -> c[0];`, "f");
  expect(warnings).toEqual([expect.stringContaining("f: line 2: qubit 0 is measured into bit 1")]);
});

const doubling = Array.from({ length: 80 }, (_, k) => `gate g${k + 1} a { g${k} a; g${k} a; }`).join(" ");
const nesting = Array.from({ length: 300 }, (_, k) => `gate g${k + 1} a { g${k} a; }`).join("\n");

test.each(
  [
    ["h q[0];\n  cxx q[0], q[1];", "3:3", "no gate is named 'cxx'\nhelp: did you mean 'cx'?"],
    ["H q[0];", "2:1", "did you mean 'h'?"],
    ["mesure q -> c;", "2:1", "did you mean 'measure'?"],
    ["constructor q[0];", "2:1", "no gate is named 'constructor'"],
    ["gate f a { g a; }\ngate g a { f a; }", "2:12", "no gate is named 'g'"],
    ["rx q[0];", "2:1", "'rx' takes 1 parameter, not 0"],
    ["h(1) q[0];", "2:1", "'h' takes 0 parameters, not 1"],
    ["cx q[0];", "2:1", "'cx' acts on 2 qubits, not 1"],
    ["cx r[1], r[1];", "2:1", "the qubit r[1] twice"],
    ["cx q[1], q;", "2:1", "the qubit q[1] twice"],
    ["gate f a, b { cx a, a; }", "2:15", "the qubit a twice"],
    ["gate f a, a { }", "2:11", "'a' is already taken"],
    ["gate f a { h q; }", "2:14", "'q' is not among the qubits"],
    ["h q[2];", "2:3", "q[2] is out of range"],
    ["\u200bh q[0];", "2:1", "found '\\u{200b}'"],
    ["h q[-1];", "2:5", "expected an index"],
    ["h c[0];", "2:3", "holds bits, not qubits"],
    ["h qq[0];", "2:3", "no register is named 'qq'"],
    ["cx q, r;", "2:7", "the sizes 2 and 3"],
    ["measure q -> c[0];", "2:1", "a register to a register"],
    ["qreg q[1];", "2:6", "already declared on line 1"],
    ["qreg big[99999999999];", "2:6", "1000000 qubits at most"],
    ["gate h a { }", "2:6", "already defined as a standard gate"],
    ["gate f a { }\ngate f a { }", "3:6", "already defined on line 2"],
    ["opaque magic a;\nmagic q[0];", "3:1", "'magic' is opaque: line 2"],
    ["reset q[0];", "2:1", "'reset' is not a unitary gate"],
    ["gate initialize a { reset a; }", "2:21", "'reset' cannot stand in the definition"],
    ["if (c == 1) x q[0];", "2:1", "depend on a measurement"],
    ["measure q -> c;\ncx r[0], q[1];", "3:1", "acts on q[1] after its measurement on line 2"],
    ["qubit[2] s;", "2:1", "OpenQASM 3"],
    ["gate swap a, b { swap a, b; }", "2:18", "defined by itself"],
    [`gate g0 a { } ${doubling}\ng80 q[0];`, "3:1", "expands to over 2000000 gates"],
    [`gate g0 a { }\n${nesting}`, "202:6", "nests more than 200"],
    [`rx(${"(".repeat(9999)}`, "2:204", "nests more than 200"],
    ["rx(theta) q[0];", "2:4", "no parameter or function is named 'theta'"],
    ["rx(2j) q[0];", "2:4", "imaginary"],
    ["rx(2pi) q[0];", "2:5", "expected ')'"],
    ["gate f(t) a { rx(1 / t) a; }\nf(0) q[0];", "2:15", "is Infinity, not a finite number"],
    ["h q[0]\nh q[1];", "2:7", "expected ';' after ']', but found 'h'"],
    ["gate f a { h a;", "2:16", "found the end of the file"],
    ['include "other.inc";', "2:9", "only qelib1.inc"],
    ["OPENQASM 2.0;", "2:1", "first statement"],
  ].map(([body, at, message]) => [message, at, body]),
)("%j is reported at %s", (message, at, body) => {
  const error = thrown(() => parseCircuit(HEAD + body, "f.qasm"));
  expect([error.code, `${error.at.line}:${error.at.column}`]).toEqual(["bad-circuit", at]);
  expect(error.message).toContain(message);
});

test.each([
  ['OPENQASM 3.0;\ninclude "stdgates.inc";', "this is OpenQASM 3.0"],
  ["OPENQASM 2.0; qreg q[1]; h q;", 'put include "qelib1.inc"; above it'],
  ["", "no qubits"],
  ['{"cirq_type": "Circuit"}', "expected a statement of OpenQASM 2"],
])("the file %j is refused", (text, message) => {
  expect(() => parseCircuit(text)).toThrow(message);
});

test("a file may include others beside it, but not itself", () => {
  write("flip.inc", "gate flip a { U(pi, 0, 0) a; }");
  const circuit = readCircuit(path(write("main.qasm", 'include "flip.inc"; qreg q[1]; flip q;')));
  expect(distance(simulate(circuit), [0, 1])).toBeLessThan(1e-15);
  expect(() => readCircuit(path(write("loop.qasm", 'include "loop.qasm";')))).toThrow("includes itself");
  expect(() => readCircuit(path(write("lost.qasm", '\ninclude "lost.inc";')))).toThrow(/lost\.qasm:2:9: .*lost\.inc/);
});

test("a mark, UTF-16 and other line endings change nothing", () => {
  const { file } = sample("cirq-gates");
  const text = readFileSync(file, "utf8");
  const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
  const forms = [
    windows,
    text.replaceAll("\n", "\r"),
    Buffer.from(windows, "utf16le"),
    Buffer.from(text, "utf16le").swap16(),
  ];
  const circuits = [...forms.map((form, k) => readCircuit(path(write(`${k}.qasm`, form)))), parseCircuit(windows)];
  for (const circuit of circuits) expect(simulate(circuit)).toEqual(simulate(readCircuit(file)));
});

test("a bit string needs its order, unless both readings agree", () => {
  expect(bitStrings("001, 1 10", 3, "qiskit").join(" ")).toBe("1,0,0 0,1,1");
  expect(bitStrings("001", 3, "cirq")).toEqual([[0, 0, 1]]);
  expect(bitStrings("010", 3, "")).toEqual([[0, 1, 0]]);
  expect(() => bitStrings("010,001", 3, "")).toThrow('"001" can be read from either end');
  expect(() => bitStrings("010", 3, "little")).toThrow("no order of bits");
  expect(() => bitStrings("01", 3, "cirq")).toThrow("has 2 digits, but the circuit has 3 qubits");
  expect(() => bitStrings("012", 3, "cirq")).toThrow("more than 0 and 1");
});
