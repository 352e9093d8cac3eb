import type { Tensor } from "./tensor.js";

/**
 * A method that yields each thing that its caller's operator is to be applied to, and is resumed with the image. So it is
 * written once for operators that answer at once and for those that wait for a device.
 */
export type Applying<Result, Request = Tensor> = Generator<Request, Result, Tensor>;

export function applied<Result, Request>(
  method: Applying<Result, Request>,
  apply: (request: Request) => Tensor,
): Result {
  for (let step = method.next(); ; step = method.next(apply(step.value))) if (step.done) return step.value;
}
