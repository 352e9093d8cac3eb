import type * as runtime from "../../runtime/index.js";
import type * as reverse from "../network/reverse.js";

/** The operations that are operators or methods, each with its number of operands. */
export const primitiveArity = {
  // On Int, Real and Bool.
  "+": 2,
  "-": 2,
  "*": 2,
  "/": 2,
  "==": 2,
  "!=": 2,
  "<": 2,
  "<=": 2,
  ">": 2,
  ">=": 2,
  "&&": 2,
  "||": 2,
  not: 1,
  negative: 1,
  /** The name of a function of `Math`, and the list of its arguments. */
  math: 2,

  operator: 1,

  // On Scalars and Operators. A second operand may be a number.
  scalar: 1,
  complex: 2,
  plus: 2,
  minus: 2,
  times: 2,
  over: 2,
  pow: 2,
  neg: 1,
  conj: 1,
  abs: 1,
  sqrt: 1,
  log: 1,
  exp: 1,
  real: 1,
  imag: 1,

  // On tensors.
  item: 1,
  /** A list of pairs of a factor and a tensor. */
  combine: 1,
  /** A pairing and two tensors; gives the second once their legs are seen to agree. */
  matching: 3,
  /** The parts of a product, its open indices, and whether it is planar. */
  contractParts: 3,
  /** The same with options in place of the last. */
  compressParts: 3,

  // On spaces and lists.
  legAt: 2,
  equals: 2,
  map: 2,
  flatMap: 2,
  toReversed: 1,

  /** An object, the name of its method, and the list of the arguments. */
  method: 3,
} as const;

export type Primitive = keyof typeof primitiveArity;

export type RuntimeFunction = keyof typeof runtime;

export type DerivativeFunction = keyof typeof reverse;

/** A call of one of these is made even if its value is not used. */
export const effectful: ReadonlySet<RuntimeFunction> = new Set([
  "fail",
  "print",
  "progress",
  "draw",
  "save",
  "releaseProduct",
  "checkSameLength",
  "checkHamiltonian",
] as const);

/** These call the function that is their operand at this place. */
export const callingBack: Partial<Record<RuntimeFunction, number>> = {
  mapEntries: 1,
  lanczos: 0,
  arnoldi: 0,
  cg: 0,
  gmres: 0,
};
