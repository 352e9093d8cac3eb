/**
 * The time model, in seconds, for f64 on one thread of the native back end. It is a committed table, so that a plan
 * does not depend on the machine that made it. Only the ratios steer a search. `npm run bench -- rates` measures it.
 */
export const RATES = {
  multiplyAdd: 5e-11,
  /** Reading an element of an operand, or writing one of a result. */
  element: 5e-10,
  step: 3e-7,
  /** Starting one slice, and copying an element of its piece of an input or of the result. */
  slice: 1e-6,
  copiedElement: 8e-9,
} as const;
