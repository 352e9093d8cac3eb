/** The statements of OpenQASM 2 (Cross, Bishop, Smolin and Gambetta, "Open Quantum Assembly Language"). */
import { WickError } from "../errors.js";
import { host } from "../host.js";
import { checkDistinct, Definitions, placed, WRITE_VERSION_2 } from "./definitions.js";
import { type Circuit, Layers } from "./layers.js";
import { broadcast, Registers } from "./registers.js";
import { refuse, type Source, type Token, Tokens } from "./tokens.js";

/** Finds the file that `from` includes. */
type Includer = (name: string, from: string) => Source;

/** Definitions that each use the last one twice would otherwise fill the memory. */
const MOST_GATES = 2_000_000;

const DEEPEST_INCLUDE = 32;

const ONLY_UNITARY = "only unitary circuits have amplitudes, so measurements must come last";

/** Reads the text of an OpenQASM 2 program. `name` is for messages. */
export function parseCircuit(text: string, name = "circuit"): Circuit {
  return readProgram({ file: name, text: text.replace(/\r\n?/g, "\n") }, () => {
    throw new WickError("no-files", "a circuit that is given as text can include only qelib1.inc");
  });
}

export function readProgram(source: Source, includer: Includer): Circuit {
  const program = new Program(includer);
  const end = program.read(source, []);
  const qubits = program.registers.counts.qubit;
  if (qubits === 0) refuse(end, "the circuit has no qubits", "declare them like qreg q[2];");
  for (const warning of program.warnings.values()) host().warn(warning);
  return { qubits, layers: program.gates.layers };
}

class Program {
  readonly registers = new Registers();
  readonly gates = new Layers();
  /** The first of each kind. */
  readonly warnings = new Map<"phase" | "order", string>();
  private readonly definitions = new Definitions();
  private readonly measured = new Map<number, Token>();
  private size = 0;

  constructor(private readonly includer: Includer) {}

  /** Gives the end of the text. `within` lists the files that include it. */
  read(source: Source, within: readonly string[]): Token {
    const tokens = new Tokens(source);
    if (tokens.skip("OPENQASM")) this.version(tokens);
    while (tokens.next.kind !== "end") {
      if (tokens.skip("include")) this.include(tokens, [...within, source.file]);
      else if (!tokens.skip(";")) this.statement(tokens.name("a statement of OpenQASM 2"), tokens);
    }
    return tokens.next;
  }

  private version(tokens: Tokens): void {
    const version = tokens.next.kind === "number" ? tokens.take() : tokens.unexpected("the version, 2.0");
    if (Number(version.text) !== 2) {
      refuse(version, `this is OpenQASM ${version.text}, and only version 2.0 is read`, WRITE_VERSION_2);
    }
    tokens.expect(";");
  }

  private include(tokens: Tokens, within: readonly string[]): void {
    const token = tokens.next.kind === "string" ? tokens.take() : tokens.unexpected("a file name in straight quotes");
    const name = token.text.slice(1, -1);
    tokens.expect(";");
    if (name === "stdgates.inc") refuse(token, "stdgates.inc belongs to OpenQASM 3", WRITE_VERSION_2);
    if (name === "qelib1.inc") {
      this.definitions.includeStandardGates();
      return;
    }
    let source: Source;
    try {
      source = this.includer(name, token.file);
    } catch (error) {
      throw error instanceof WickError ? refuse(token, error.reason, error.hint) : error;
    }
    if (within.includes(source.file) || within.length > DEEPEST_INCLUDE) refuse(token, `${name} includes itself`);
    this.read(source, within);
  }

  private statement(word: Token, tokens: Tokens): void {
    switch (word.text) {
      case "qreg":
      case "creg":
        this.registers.declare(tokens, word.text === "qreg" ? "qubit" : "bit");
        break;
      case "gate":
        this.checkPhase(tokens.next);
        this.definitions.define(tokens);
        break;
      case "opaque":
        this.definitions.declare(tokens);
        break;
      case "barrier":
        if (tokens.next.text !== ";") tokens.list(() => this.registers.operand(tokens, "qubit"));
        tokens.expect(";");
        break;
      case "measure":
        this.measure(word, tokens);
        break;
      default:
        if (word.text === "OPENQASM") refuse(word, "OPENQASM can only be the first statement of a file");
        if (word.text === "reset") refuse(word, "'reset' is not a unitary gate", "every qubit starts in the state 0");
        if (word.text === "if") refuse(word, "'if' makes a gate depend on a measurement", ONLY_UNITARY);
        this.apply(word, tokens);
    }
  }

  private apply(name: Token, tokens: Tokens): void {
    const { registers } = this;
    const scope = { parameters: [], isRead: false };
    const call = this.definitions.call(name, tokens, scope, () => registers.operand(tokens, "qubit"));
    const uses = broadcast(call.operands);
    this.size += Math.max(1, uses.length) * call.gate.size;
    if (this.size > MOST_GATES) refuse(name, `with '${name.text}' the circuit expands to over ${MOST_GATES} gates`);
    const steps = call.steps([]);
    const onlyWaits = name.text === "delay" && call.gate.depth === 0;
    for (const qubits of uses) {
      checkDistinct(name, qubits, (qubit) => registers.nameOf(qubit));
      const late = qubits.find((qubit) => this.measured.has(qubit));
      if (late !== undefined && !onlyWaits) {
        const measurement = `its measurement on line ${this.measured.get(late)?.line}`;
        refuse(name, `the gate '${name.text}' acts on ${registers.nameOf(late)} after ${measurement}`, ONLY_UNITARY);
      }
      for (const step of placed(steps, qubits)) this.gates.add(step.qubits, step.matrix);
    }
  }

  private measure(word: Token, tokens: Tokens): void {
    const from = this.registers.operand(tokens, "qubit");
    tokens.expect("->");
    const to = this.registers.operand(tokens, "bit");
    tokens.expect(";");
    if ((from.size ?? 1) !== (to.size ?? 1) && (from.size === undefined || to.size === undefined)) {
      refuse(word, "a measurement takes a qubit to a bit, or a register to a register");
    }
    for (const [qubit, bit] of broadcast([from, to])) {
      if (!this.measured.has(qubit)) this.measured.set(qubit, word);
      if (qubit === bit) continue;
      this.warn(
        "order",
        word,
        `qubit ${qubit} is measured into bit ${bit}, but bit strings list qubits, not measured bits`,
      );
    }
  }

  private checkPhase(name: Token): void {
    if (!/^(unitary|state_preparation|isometry|multiplexer|diagonal)(_|\d|$)/.test(name.text)) return;
    const reason = `Qiskit writes '${name.text}' without its global phase`;
    this.warn("phase", name, `${reason}, so all amplitudes may differ from Qiskit's by one common phase`);
  }

  private warn(kind: "phase" | "order", { file, line }: Token, message: string): void {
    if (!this.warnings.has(kind)) this.warnings.set(kind, `${file}: line ${line}: ${message}`);
  }
}
