/** The real expressions that OpenQASM 2 gives to gates. */
import { closestName } from "../arguments-spelling.js";
import { refuse, type Tokens } from "./tokens.js";

/** A value, given those of the parameters of the gate in whose body it stands. */
export type Expression = (parameters: readonly number[]) => number;

/** The parameters that an expression can name, and whether one has. */
export interface Scope {
  readonly parameters: readonly string[];
  isRead: boolean;
}

const DEEPEST = 200;

// The inverse functions are Qiskit's addition.
const FUNCTIONS = ["sin", "cos", "tan", "exp", "ln", "sqrt", "asin", "acos", "atan"] as const;

const OPERATIONS: Readonly<Record<string, (x: number, y: number) => number>> = {
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  "*": (x, y) => x * y,
  "/": (x, y) => x / y,
};

/**
 * Reads one expression. Qiskit also writes complex numbers and Pauli strings, for gates whose definitions do not read
 * them: if the expression is `unread`, these stand for NaN.
 */
export function expression(tokens: Tokens, scope: Scope, unread: boolean): Expression {
  const { parameters } = scope;
  let depth = 0;

  const chain = (signs: readonly string[], operand: () => Expression): Expression => {
    const first = operand();
    const rest: [string, Expression][] = [];
    while (signs.includes(tokens.next.text)) rest.push([tokens.take().text, operand()]);
    if (rest.length === 0) return first;
    return (values) => rest.reduce((x, [sign, y]) => OPERATIONS[sign](x, y(values)), first(values));
  };
  const sum = (): Expression => chain(["+", "-"], () => chain(["*", "/"], factor));

  const factor = (): Expression => {
    if (++depth > DEEPEST) refuse(tokens.next, `an expression nests more than ${DEEPEST} levels deep`);
    const found = tokens.skip("-") ? applied((x) => -x, factor()) : tokens.skip("+") ? factor() : power();
    depth--;
    return found;
  };

  const power = (): Expression => {
    const base = atom();
    if (!tokens.skip("^")) return base;
    const exponent = factor();
    return (values) => base(values) ** exponent(values);
  };

  const enclosed = (): Expression => {
    tokens.expect("(");
    const inner = sum();
    tokens.expect(")");
    return inner;
  };

  const atom = (): Expression => {
    if (tokens.next.text === "(") return enclosed();
    if (tokens.next.kind !== "number" && tokens.next.kind !== "name") tokens.unexpected("a number");
    const token = tokens.take();
    const place = parameters.indexOf(token.text);
    scope.isRead ||= place >= 0;
    if (place >= 0) return (values) => values[place];
    const known = FUNCTIONS.find((name) => name === token.text);
    if (known) return applied(Math[known === "ln" ? "log" : known], enclosed());
    const value = token.text === "pi" ? Math.PI : token.kind === "number" ? Number(token.text) : Number.NaN;
    if (unread || !Number.isNaN(value)) return () => value;
    if (token.kind === "number") refuse(token, `the parameters of a gate are real, but ${token.text} is imaginary`);
    const near = closestName(token.text, ["pi", ...parameters, ...FUNCTIONS]);
    const hint = near ? `did you mean '${near}'?` : "give each parameter of the circuit a value before writing it";
    return refuse(token, `no parameter or function is named '${token.text}'`, hint);
  };

  return sum();
}

function applied(operation: (x: number) => number, operand: Expression): Expression {
  return (values) => operation(operand(values));
}
