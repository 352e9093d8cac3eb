/** The operations that the runtime provides, each with its number of operands. */
export const primitiveArity = {
  // On Int, Real and Bool.
  "+": 2,
  "-": 2,
  "*": 2,
  "/": 2,
  "%": 2,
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

  // On Scalars. A second operand may be a number.
  scalar: 1,
  complex: 2,
  realValue: 1,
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
  inner: 2,
  norm: 1,
  fixIndex: 3,
  random: 2,
  /** A pairing and two tensors; gives the second once their legs are seen to agree. */
  matching: 3,

  // On spaces and lists.
  spaceOf: 2,
  size: 1,
  ket: 1,
  bra: 1,
  diag: 1,
  length: 1,
  element: 2,
} as const;

export type Primitive = keyof typeof primitiveArity;
