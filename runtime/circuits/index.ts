export { type BitOrder, bitStrings } from "./bit-strings.js";
export type { Circuit, Gate } from "./layers.js";
export { parseCircuit } from "./program.js";
