/** The registers of a program. Qubits are numbered through them in the order of declaration, and so are classical bits. */
import { closestName } from "../arguments-spelling.js";
import { counted, refuse, type Token, type Tokens } from "./tokens.js";

export type Unit = "qubit" | "bit";

interface Register {
  readonly name: Token;
  readonly unit: Unit;
  readonly first: number;
  readonly size: number;
}

/** One qubit or bit, or with a size a whole register. */
export interface Operand {
  readonly name: Token;
  readonly first: number;
  readonly size?: number;
}

const MOST = 1_000_000;

export class Registers {
  readonly counts: Record<Unit, number> = { qubit: 0, bit: 0 };
  private readonly registers = new Map<string, Register>();

  /** Reads what follows the word `qreg` or `creg`. */
  declare(tokens: Tokens, unit: Unit): void {
    const name = tokens.name("the name of a register");
    const earlier = this.registers.get(name.text);
    if (earlier) refuse(name, `the register '${name.text}' is already declared on line ${earlier.name.line}`);
    tokens.expect("[");
    const size = tokens.wholeNumber("the size of the register");
    tokens.expect("]");
    tokens.expect(";");
    this.registers.set(name.text, { name, unit, first: this.counts[unit], size });
    this.counts[unit] += size;
    if (this.counts[unit] > MOST) refuse(name, `a circuit can have ${MOST} ${unit}s at most`);
  }

  operand(tokens: Tokens, unit: Unit): Operand {
    const name = tokens.name(`a ${unit} or a register`);
    const register = this.registers.get(name.text);
    if (!register) {
      const near = closestName(name.text, this.registers.keys());
      refuse(name, `no register is named '${name.text}'`, near && `did you mean '${near}'?`);
    }
    const { first, size } = register;
    if (register.unit !== unit) refuse(name, `the register '${name.text}' holds ${register.unit}s, not ${unit}s`);
    if (!tokens.skip("[")) return { name, first, size };
    const index = tokens.wholeNumber("an index from 0 up");
    tokens.expect("]");
    if (index >= size) {
      refuse(name, `${name.text}[${index}] is out of range: '${name.text}' has ${counted(size, unit)}, counted from 0`);
    }
    return { name, first: first + index };
  }

  nameOf(qubit: number): string {
    const holds = ({ unit, first, size }: Register): boolean => unit === "qubit" && qubit < first + size;
    const { name, first } = [...this.registers.values()].find(holds) as Register;
    return `${name.text}[${qubit - first}]`;
  }
}

/** A statement on whole registers stands for one on each of their places. */
export function broadcast(operands: readonly Operand[]): number[][] {
  const [whole, ...others] = operands.filter(({ size }) => size !== undefined);
  const odd = others.find(({ size }) => size !== whole.size);
  if (odd) {
    const names = `'${whole.name.text}' and '${odd.name.text}'`;
    refuse(odd.name, `the registers ${names} go together here, but have the sizes ${whole.size} and ${odd.size}`);
  }
  return Array.from({ length: whole?.size ?? 1 }, (_, k) =>
    operands.map(({ first, size }) => (size === undefined ? first : first + k)),
  );
}
