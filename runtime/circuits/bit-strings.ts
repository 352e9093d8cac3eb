import { WickError } from "../errors.js";

/** Qiskit writes qubit 0 last, and Cirq first. */
export type BitOrder = "qiskit" | "cirq";

const ORDERS = 'give the order "qiskit" if qubit 0 is the last digit, or "cirq" if it is the first';

/**
 * For each string of a list such as "0011, 0101", the bit of each qubit from 0 up. Spaces within a string, which Qiskit
 * puts between registers, are dropped. The order may be empty only where it makes no difference.
 */
export function bitStrings(text: string, qubits: number, order: BitOrder | (string & {})): number[][] {
  if (!["qiskit", "cirq", ""].includes(order)) throw refusal(`no order of bits is named "${order}"`, ORDERS);
  return text.split(",").map((written) => {
    const digits = written.replace(/\s/g, "");
    if (!/^[01]*$/.test(digits)) {
      throw refusal(`the bit string "${written.trim()}" holds more than 0 and 1`, "put commas between strings");
    }
    if (digits.length !== qubits) {
      const reason = `the bit string "${written.trim()}" has ${digits.length} digits, but the circuit has ${qubits} qubits`;
      throw refusal(reason, "give a digit for every qubit, measured or not, and put commas between strings");
    }
    const bits = Array.from(digits, Number);
    if (order === "" && bits.some((bit, k) => bit !== bits[qubits - 1 - k])) {
      throw refusal(`the bit string "${digits}" can be read from either end`, ORDERS);
    }
    return order === "qiskit" ? bits.reverse() : bits;
  });
}

function refusal(reason: string, hint: string): WickError {
  return new WickError("bad-bits", reason, { hint });
}
