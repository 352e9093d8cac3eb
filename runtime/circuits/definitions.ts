/** The gates that a program can apply: the standard ones, and those that it defines. */
import { closestName } from "../arguments-spelling.js";
import { BoundedCache } from "../bounded-cache.js";
import { type Expression, expression, type Scope } from "./expressions.js";
import { composed, inPhaseWith, type Step } from "./matrices.js";
import { addedGates, type GateKind, headerGates, languageGates, underdefinedGates } from "./standard-gates.js";
import { counted, refuse, type Token, type Tokens } from "./tokens.js";

export interface Definition {
  readonly parameters: number;
  readonly qubits: number;
  /** The gates that one use expands to, with those on the way. */
  readonly size: number;
  /** How deep definitions nest in it. */
  readonly depth: number;
  readonly readsParameters: boolean;
  /** Where the file defines it. */
  readonly at?: Token;
  /** An opaque gate has none. */
  readonly steps?: GateKind["steps"];
}

/** A gate with its parameters, and its qubits in any form. */
export interface Call<Operand> {
  readonly name: Token;
  readonly gate: Definition;
  readonly operands: readonly Operand[];
  steps(parameters: readonly number[]): readonly Step[];
}

const DEEPEST = 200;

const STATEMENTS = ["OPENQASM", "include", "qreg", "creg", "gate", "opaque", "measure", "reset", "barrier", "if"];

const VERSION_3 = ["qubit", "bit", "input", "output", "const", "def", "for", "while", "ctrl", "inv", "pow", "gphase"];

export const WRITE_VERSION_2 = "write the circuit with qiskit.qasm2.dump, or with Cirq's to_qasm(version='2.0')";

/** Qiskit tells the gates of one name apart by a number at the end. */
export function stem(name: string): string {
  return name.replace(/(_\d{6,})+$/, "");
}

export class Definitions {
  private readonly gates = new Map<string, Definition>();
  private readonly header = new Map(Object.entries(headerGates()));
  private readonly standard = new Map([...this.header, ...Object.entries(addedGates())]);
  private readonly known = new Map([...this.standard, ...Object.entries(underdefinedGates())]);
  private readonly recent = new BoundedCache<string, readonly Step[]>(10_000, (steps) => 1 + steps.length);

  constructor() {
    this.provide(Object.entries(languageGates()));
  }

  includeStandardGates(): void {
    this.provide(this.standard);
  }

  /** Reads what follows the word `opaque`. */
  declare(tokens: Tokens): void {
    const { name, parameters, qubits } = this.signature(tokens);
    tokens.expect(";");
    const counts = { parameters: parameters.length, qubits: qubits.length };
    const steps = stem(name.text) === "delay" ? this.namesake(name, counts)?.steps : undefined;
    this.gates.set(name.text, { ...counts, size: 1, depth: 0, readsParameters: true, at: name, steps });
  }

  /** Reads what follows the word `gate`. */
  define(tokens: Tokens): void {
    const { name, parameters, qubits } = this.signature(tokens);
    const operand = (): number => {
      const { text, ...at } = tokens.name("a qubit");
      if (!qubits.includes(text)) refuse(at, `'${text}' is not among the qubits of the gate '${name.text}'`);
      return qubits.indexOf(text);
    };
    const scope = { parameters, isRead: false };
    const body: Call<number>[] = [];
    tokens.expect("{");
    while (!tokens.skip("}")) {
      const word = tokens.name(`a gate, or the '}' that ends '${name.text}'`);
      if (word.text === "barrier") {
        tokens.list(operand);
        tokens.expect(";");
        continue;
      }
      if (word.text === name.text) refuse(word, `the gate '${name.text}' is defined by itself`);
      if (STATEMENTS.includes(word.text)) refuse(word, `'${word.text}' cannot stand in the definition of a gate`);
      const call = this.call(word, tokens, scope, operand);
      checkDistinct(word, call.operands, (qubit) => qubits[qubit]);
      body.push(call);
    }
    const depth = 1 + body.reduce((most, { gate }) => Math.max(most, gate.depth), 0);
    if (depth > DEEPEST) refuse(name, `the definition of '${name.text}' nests more than ${DEEPEST} others`);
    const counts = { parameters: parameters.length, qubits: qubits.length };
    this.gates.set(name.text, {
      ...counts,
      size: body.reduce((size, { gate }) => size + gate.size, 1),
      depth,
      readsParameters: scope.isRead,
      at: name,
      steps: expansion(body, qubits.length, this.namesake(name, counts)),
    });
  }

  /** Reads the use of a gate, from after its name. */
  call<Operand>(name: Token, tokens: Tokens, scope: Scope, operand: () => Operand): Call<Operand> {
    const gate = this.gates.get(name.text) ?? this.unknown(name);
    const angles = tokens.optionalList(() => expression(tokens, scope, !gate.readsParameters));
    const operands = tokens.list(operand);
    tokens.expect(";");
    if (angles.length !== gate.parameters) {
      refuse(name, `the gate '${name.text}' takes ${counted(gate.parameters, "parameter")}, not ${angles.length}`);
    }
    if (operands.length !== gate.qubits) {
      refuse(name, `the gate '${name.text}' acts on ${counted(gate.qubits, "qubit")}, not ${operands.length}`);
    }
    return { name, gate, operands, steps: (values) => this.expand(name, gate, angles, values) };
  }

  private expand(
    name: Token,
    gate: Definition,
    given: readonly Expression[],
    values: readonly number[],
  ): readonly Step[] {
    const { steps, at } = gate;
    if (!steps) {
      const hint = "decompose it into other gates before writing the circuit";
      refuse(name, `the gate '${name.text}' is opaque: line ${at?.line} declares it, but not what it does`, hint);
    }
    const angles = given.map((angle) => angle(values));
    const bad = gate.readsParameters ? angles.findIndex((angle) => !Number.isFinite(angle)) : -1;
    if (bad >= 0)
      refuse(name, `parameter ${bad + 1} of the gate '${name.text}' is ${angles[bad]}, not a finite number`);
    return this.recent.obtain(`${name.text} ${at !== undefined} ${angles}`, () => steps(angles));
  }

  private provide(kinds: Iterable<readonly [string, GateKind]>): void {
    for (const [name, kind] of kinds) {
      const size = kind.qubits > 2 ? kind.steps([]).length : 1;
      if (!this.gates.has(name)) this.gates.set(name, { ...kind, size, depth: 0, readsParameters: true });
    }
  }

  private signature(tokens: Tokens): { name: Token; parameters: string[]; qubits: string[] } {
    const name = tokens.name("the name of a gate");
    const earlier = this.gates.get(name.text);
    if (STATEMENTS.includes(name.text)) refuse(name, `'${name.text}' is a keyword, and cannot name a gate`);
    if (earlier && (earlier.at || this.header.has(name.text) || !this.standard.has(name.text))) {
      const where = earlier.at ? `on line ${earlier.at.line} of ${earlier.at.file}` : "as a standard gate";
      refuse(name, `the gate '${name.text}' is already defined ${where}`);
    }
    const seen = new Set(["pi"]);
    const fresh = (what: string): string => {
      const token = tokens.name(what);
      if (seen.has(token.text)) refuse(token, `the name '${token.text}' is already taken in the gate '${name.text}'`);
      seen.add(token.text);
      return token.text;
    };
    const parameters = tokens.optionalList(() => fresh("the name of a parameter"));
    return { name, parameters, qubits: tokens.list(() => fresh("the name of a qubit")) };
  }

  /** Qiskit's gate of this name and signature. */
  private namesake(name: Token, { parameters, qubits }: Omit<GateKind, "steps">): GateKind | undefined {
    const kind = this.known.get(stem(name.text));
    return kind?.parameters === parameters && kind.qubits === qubits ? kind : undefined;
  }

  private unknown(name: Token): never {
    if (VERSION_3.includes(name.text)) refuse(name, `'${name.text}' belongs to OpenQASM 3`, WRITE_VERSION_2);
    const near = closestName(name.text, [...this.standard.keys(), ...this.gates.keys(), ...STATEMENTS]);
    const hint = this.standard.has(name.text)
      ? 'put include "qelib1.inc"; above it'
      : `${near ? `did you mean '${near}'? Otherwise ` : ""}define it above its first use`;
    return refuse(name, `no gate is named '${name.text}'`, hint);
  }
}

/** A gate on one or two qubits becomes one matrix, with the phase of its namesake if that is all that differs. */
function expansion(body: readonly Call<number>[], qubits: number, namesake?: GateKind): GateKind["steps"] {
  return (angles) => {
    const steps = body.flatMap((call) => placed(call.steps(angles), call.operands));
    if (qubits > 2) return steps;
    const matrix = composed(steps, qubits);
    const wanted = namesake?.steps(angles)[0].matrix;
    return [{ qubits: [0, 1].slice(0, qubits), matrix: wanted ? inPhaseWith(matrix, wanted) : matrix }];
  };
}

export function placed(steps: readonly Step[], operands: readonly number[]): Step[] {
  return steps.map(({ qubits, matrix }) => ({ qubits: qubits.map((qubit) => operands[qubit]), matrix }));
}

export function checkDistinct(gate: Token, qubits: readonly number[], nameOf: (qubit: number) => string): void {
  const twice = qubits.find((qubit, k) => qubits.indexOf(qubit) < k);
  if (twice !== undefined) refuse(gate, `the gate '${gate.text}' is given the qubit ${nameOf(twice)} twice`);
}
